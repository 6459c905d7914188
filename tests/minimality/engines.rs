//! The exact engines against each other, on inputs large enough that they have to work.

use dsamin::{Options, Technique};

use crate::brute_force::Table;
use crate::support::{Seeded, each_backend, proved};

/// The words over `letters` that end with one of some random keywords.
fn keywords(random: &mut Seeded, letters: usize, count: usize) -> Table {
    let mut word = || (0..2 + random.up_to(3)).map(|_| random.below(letters)).collect();
    let words: Vec<Vec<usize>> = (0..count).map(|_| word()).collect();
    let step = |read: &Vec<usize>, letter| {
        let read = [&read[..], &[letter]].concat();
        let mut suffixes = (0..=read.len()).map(|start| &read[start..]);
        suffixes.find(|suffix| words.iter().any(|word| word.starts_with(suffix))).unwrap().to_vec()
    };
    Table::explore(letters, Vec::new(), step, |read| words.iter().any(|word| read.ends_with(word)))
}

#[test]
fn branch_and_bound_agrees_with_the_core_guided_search() {
    let mut random = Seeded(41);
    for round in 0..40 {
        let language = if round % 2 == 0 { keywords(&mut random, 5, 5) } else { random.table(18, 2) };
        let mut linear = Options::default();
        linear.disabled = vec![Technique::Cores, Technique::LocalSearch];
        let size = proved(&language, &linear).dsa.size();
        for mut options in each_backend() {
            options.disabled = vec![Technique::Linear];
            assert_eq!(proved(&language, &options).dsa.size(), size, "{language:?}");
        }
    }
}

#[test]
fn threads_that_share_a_tree_find_the_same_minimum() {
    let mut random = Seeded(42);
    for _ in 0..6 {
        let language = keywords(&mut random, 8, 7);
        let size = proved(&language, &Options::default()).dsa.size();
        // The weaker bound makes for a tree deep enough to share.
        let mut options = Options::default();
        options.disabled = vec![Technique::PathCuts, Technique::Cores];
        options.threads = 3;
        assert_eq!(proved(&language, &options).dsa.size(), size, "{language:?}");
    }
}

#[test]
fn the_enumeration_agrees_with_branch_and_bound_on_long_words() {
    let mut random = Seeded(43);
    for round in 0..12 {
        let (letters, (period, is_suffix)) = (2 + round % 2, [(60, false), (5, false), (60, true)][round % 3]);
        let unit: Vec<usize> = (0..period).map(|_| random.below(letters)).collect();
        let word: Vec<usize> = unit.into_iter().cycle().take(60).collect();
        let step = |read: &Option<usize>, letter| {
            let read = [&word[..(*read)?], &[letter]].concat();
            let starts = if is_suffix { 0..read.len() + 1 } else { 0..1 };
            starts.map(|start| &read[start..]).find(|suffix| word.starts_with(suffix)).map(<[usize]>::len)
        };
        let language = Table::explore(letters, Some(0), step, |read| *read == Some(word.len()));
        let sizes = [Technique::Enumeration, Technique::Linear].map(|technique| {
            let mut options = Options::default();
            options.disabled = vec![technique];
            proved(&language, &options).dsa.size()
        });
        assert_eq!(sizes[0], sizes[1], "{word:?}");
    }
}

#[test]
fn no_bound_of_the_linear_search_changes_a_minimum_that_takes_branching() {
    use Technique::{BestBound, ClassCover, Endings, FactorCuts, ParityCuts, Prices, Trials};
    let bounds = [Prices, Endings, FactorCuts, ParityCuts, ClassCover, BestBound, Trials];
    let mut random = Seeded(44);
    let mut changed_the_work = [0; 7];
    for round in 0..24 {
        let language = match round % 3 {
            0 => keywords(&mut random, 7, 7),
            1 => random.table(60, 2),
            _ => counted_gap(&mut random),
        };
        let run = |without: &[Technique]| {
            let mut options = Options::default();
            // Without path cuts, even a small input takes a tree.
            let weaker = if round % 6 == 1 { &[Technique::PathCuts][..] } else { &[] };
            options.disabled = [&[Technique::Cores, Technique::Enumeration], weaker, without].concat();
            let minimum = proved(&language, &options);
            (minimum.dsa.size(), minimum.statistics.iter().map(|engine| engine.work).sum::<u64>())
        };
        let (size, work) = run(&[]);
        assert_eq!(run(&bounds).0, size, "{language:?}");
        for (technique, changed) in bounds.iter().zip(&mut changed_the_work) {
            let without = run(&[*technique]);
            assert_eq!(without.0, size, "{technique}: {language:?}");
            *changed += usize::from(without.1 != work);
        }
    }
    assert!(changed_the_work.iter().all(|&count| count > 0), "{changed_the_work:?}");
}

/// The words in which letter 1 follows letter 0 after a few others, of which there are several alike.
fn counted_gap(random: &mut Seeded) -> Table {
    let (most, letters) = (3 + random.below(8), 3 + random.below(4));
    let step = |&(left, is_found): &(usize, bool), letter| match letter {
        _ if is_found || letter == 1 && left > 0 => (0, true),
        0 => (most, false),
        _ => (left.saturating_sub(1), false),
    };
    Table::explore(letters, (0, false), step, |&(_, is_found)| is_found)
}

#[test]
fn the_progress_callback_may_take_its_time_and_sees_only_tighter_bounds() {
    let language = keywords(&mut Seeded(45), 8, 9);
    let seen = std::sync::Arc::new(std::sync::Mutex::new(Vec::new()));
    let (mut options, log) = (Options::default(), seen.clone());
    options.threads = 3;
    options.progress = Some(std::sync::Arc::new(move |bounds| {
        std::thread::sleep(std::time::Duration::from_millis(1));
        log.lock().unwrap().push((bounds.lower, bounds.upper));
    }));
    let minimum = proved(&language, &options);
    let seen = seen.lock().unwrap();
    assert!(seen.is_sorted_by(|a, b| a != b && a.0 <= b.0 && a.1 >= b.1), "{seen:?}");
    assert_eq!(seen.last(), Some(&(minimum.lower_bound, minimum.lower_bound)));
    assert_eq!(minimum.statistics.iter().filter(|engine| engine.gave_lower_bound).count(), 1);
    assert_eq!(minimum.statistics.iter().filter(|engine| engine.gave_upper_bound).count(), 1);
}
