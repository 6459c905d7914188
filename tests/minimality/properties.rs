//! What must hold of every result, on seeded languages that are too large to enumerate.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use dsamin::{Alphabet, Answer, Dfa, Letter, Limits, Options, State, Symbol, Technique, decide, distinguish, minimize};

use crate::brute_force::Table;
use crate::support::{Seeded, assert_sound, dfa, dfa_over, each_backend, minimum, model, proved, with_copies};

#[test]
fn a_planted_dsa_is_never_smaller() {
    let mut random = Seeded(10);
    for index in 0..600 {
        let planted = random.model(1 + index % 4);
        let found = proved(&planted.language(), &Options::default());
        assert!(found.dsa.size() <= planted.size(), "{planted:?}");
        assert!(found.dsa.is_well_formed(), "{planted:?}");
    }
}

#[test]
fn renaming_states_and_letters_changes_nothing() {
    let mut random = Seeded(11);
    for language in random.languages(300) {
        let (states, letters) = (random.permutation(language.rows.len()), random.permutation(language.letters()));
        let mut accepting = vec![false; states.len()];
        states.iter().zip(&language.accepting).for_each(|(&new, &accepts)| accepting[new] = accepts);
        let names = Alphabet::new(random.permutation(letters.len()).iter().map(|n| format!("letter {n}"))).unwrap();
        let mut renamed = Dfa::new(names, State::new(states[0]), accepting).unwrap();
        let state = |old: State| State::new(states[old.index()]);
        for (source, letter, target) in dfa(&language).transitions() {
            renamed.add_transition(state(source), Letter::new(letters[letter.index()]), state(target)).unwrap();
        }
        let found = minimize(&renamed, &Options::default()).unwrap();
        assert_eq!([found.lower_bound, found.dsa.size()], [minimum(&language); 2], "{language:?}");
    }
}

#[test]
fn back_ends_and_threads_agree() {
    for language in Seeded(12).languages(200) {
        let expected = minimum(&language);
        for mut options in each_backend() {
            for threads in [1, 2] {
                options.threads = threads;
                assert_eq!(proved(&language, &options).dsa.size(), expected, "{language:?} with {options:?}");
            }
        }
    }
}

#[test]
fn techniques_switched_off_give_the_same_minimum() {
    let mut random = Seeded(18);
    for language in random.languages(120) {
        let expected = minimum(&language);
        let singly = Technique::ALL.iter().map(|&technique| vec![technique]);
        let some = Technique::ALL.iter().copied().filter(|_| random.below(2) == 0).collect();
        for disabled in singly.chain([vec![Technique::Grouping, Technique::Lassos], some, Technique::ALL.to_vec()]) {
            for mut options in each_backend() {
                options.disabled.clone_from(&disabled);
                let size = proved(&language, &options).dsa.size();
                assert_eq!(size, expected, "{language:?} with {options:?} and without {disabled:?}");
            }
        }
    }
}

#[test]
fn one_thread_gives_the_same_dsa_every_time() {
    for language in Seeded(13).languages(100) {
        for options in each_backend() {
            assert_eq!(model(&proved(&language, &options).dsa), model(&proved(&language, &options).dsa));
        }
    }
}

#[test]
fn decide_says_yes_at_the_minimum_and_no_just_below() {
    for language in Seeded(14).languages(200) {
        let least = minimum(&language);
        let cases = [(0, Answer::No), (least - 1, Answer::No), (least, Answer::Yes), (u64::MAX, Answer::Yes)];
        for options in each_backend() {
            for (size, answer) in cases {
                let decision = decide(&dfa(&language), size, &options).unwrap();
                assert_eq!(decision.answer, answer, "size {size}, {language:?} with {options:?}");
                assert_sound(&decision.best, &language);
                assert!(decision.best.lower_bound <= least);
                assert_eq!(decision.best.dsa.size() <= size, answer == Answer::Yes);
            }
        }
    }
}

/// Whether the search ended before its proof.
fn assert_true_bounds(language: &Table, least: u64, options: &Options) -> bool {
    let found = minimize(&dfa(language), options).unwrap();
    assert_sound(&found, language);
    let (bounds, bytes) = (found.lower_bound..=found.dsa.size(), options.limits.solver_bytes);
    assert!(bounds.contains(&least), "{least} is not in {bounds:?} with {options:?} and {bytes} bytes: {language:?}");
    !found.is_optimal()
}

#[test]
fn bounds_stay_true_when_stopped_at_any_improvement() {
    let mut stopped = 0;
    for language in Seeded(15).languages(80) {
        let least = minimum(&language);
        for patience in 0.. {
            let mut options = Options::default();
            let (reports, interrupt) = (Arc::new(Mutex::new(Vec::new())), options.interrupt.clone());
            let seen = Arc::clone(&reports);
            if patience == 0 {
                interrupt.trigger();
            }
            options.progress = Some(Arc::new(move |bounds| {
                let mut seen = seen.lock().unwrap();
                seen.push(bounds);
                if seen.len() >= patience {
                    interrupt.trigger();
                }
            }));
            stopped += usize::from(assert_true_bounds(&language, least, &options));
            let reports = reports.lock().unwrap();
            assert!(reports.iter().all(|b| (b.lower..=b.upper).contains(&least)), "{reports:?}, {language:?}");
            assert!(reports.is_sorted_by(|a, b| a.lower <= b.lower && a.upper >= b.upper), "{reports:?}");
            if reports.len() < patience {
                break;
            }
        }
    }
    assert!(stopped > 40, "too few searches were really stopped: {stopped}");
}

#[test]
fn bounds_stay_true_under_any_limit_of_time_or_memory() {
    let mut stopped = 0;
    for language in Seeded(16).languages(40) {
        let least = minimum(&language);
        for options in each_backend() {
            for step in 0..6 {
                let (mut hurried, mut cramped) = (options.clone(), options.clone());
                hurried.time_limit = Some(Duration::from_micros(40 * step * step));
                cramped.limits.solver_bytes = 1 << (4 * step);
                stopped += usize::from(assert_true_bounds(&language, least, &hurried));
                stopped += usize::from(assert_true_bounds(&language, least, &cramped));
            }
        }
    }
    assert!(stopped > 40, "too few searches were really stopped: {stopped}");
}

#[test]
fn a_symbolic_class_costs_what_its_letters_do() {
    let mut random = Seeded(17);
    for index in 0..300 {
        let width = 2 + index % 2;
        let language = if index % 4 < 2 { random.table(3 + index % 5, width) } else { random.model(width).language() };
        let copies: Vec<usize> = (0..width).map(|_| random.up_to(4)).collect();
        let classes = ('a'..).zip(&copies).map(|(c, &n)| Symbol::Class { prefix: c.into(), first: 1, last: n as u64 });
        let names = ('a'..).zip(&copies).flat_map(|(c, &n)| (1..=n).map(move |number| format!("{c}{number}")));
        let spelt = with_copies(&language, &copies);
        let symbolic = dfa_over(Alphabet::from_symbols(classes).unwrap(), &language);
        let found = minimize(&symbolic, &Options::default()).unwrap();
        assert_eq!([found.lower_bound, found.dsa.size()], [minimum(&spelt); 2], "{language:?} with {copies:?}");
        let spelt = dfa_over(Alphabet::new(names).unwrap(), &spelt);
        assert_eq!(distinguish(&found.dsa.into(), &spelt.into(), &Limits::default()).unwrap(), None);
    }
}

#[test]
fn a_grace_gives_up_only_a_canonical_dfa_that_takes_long() {
    let stopped = Options::default();
    stopped.interrupt.trigger();
    let impatient = stopped.clone().with_grace(Duration::ZERO);
    let mut random = Seeded(19);
    let small = random.table(30, 3);
    assert_sound(&minimize(&dfa(&small), &impatient).unwrap(), &small);

    let states = 170_000;
    let large = dfa(&Table { accepting: vec![true; states], ..random.table(states, 26) });
    assert_eq!(minimize(&large, &impatient).unwrap_err().kind(), dsamin::ErrorKind::Stopped);
    assert_eq!(minimize(&large, &stopped).unwrap().dsa.state_count(), 1);
}
