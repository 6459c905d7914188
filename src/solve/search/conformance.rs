//! What every engine must do, alone, with each SAT solver, on inputs that make it work.

use super::driver::search_by;
use super::portfolio::run_engines;
use crate::automata::{Alphabet, Dfa, State};
use crate::base::random::Random;
use crate::base::stop::Interrupt;
use crate::solve::encoding::{Classes, Labelling};
use crate::solve::engines::ENGINES;
use crate::solve::engines::board::Board;
use crate::solve::engines::engine::{Context, Kind, Proves};
use crate::solve::sat::Backend;
use crate::solve::terms::{Goal, Minimum, Options};

const TAIL: usize = 30;

/// A few random states, and perhaps a long path into them on the first letter.
fn language(random: &mut Random, tail: usize) -> Dfa {
    let (states, letters) = (tail + 4 + random.below(7), 2 + random.below(2));
    let mut target = |source: usize, letter: usize| match source < tail && letter == 0 {
        true => source + 1,
        false if source < tail => states - 1,
        false => tail + random.below(states - tail),
    };
    let table = (0..states * letters).map(|entry| State::new(target(entry / letters, entry % letters))).collect();
    let accepting = (0..states).map(|state| state == tail + 1 || state > tail && random.below(6) == 0).collect();
    Dfa::from_table(Alphabet::new(('a'..).take(letters)).unwrap(), accepting, table)
}

fn least_over_all_kept_sets(dfa: &Dfa) -> u64 {
    let canonical = dfa.canonical();
    let classes = Classes::new(&canonical, false).unwrap();
    let mut labelling = Labelling::new(&classes, 100_000);
    let size = |bits: u32| {
        let kept: Vec<bool> = classes.all().map(|class| classes.is_forced(class) || bits >> class & 1 == 1).collect();
        let roots = classes.all().filter(|&root| kept[root]);
        roots.map(|root| labelling.label(root, &kept, canonical.size()).ok()).sum::<Option<u64>>()
    };
    (0..1 << classes.count()).filter_map(size).min().unwrap()
}

fn backends() -> Vec<Options> {
    let built = [Backend::Varisat, Backend::Cadical].into_iter().filter(|backend| backend.check().is_ok());
    built.map(|backend| Options { backend, ..Options::default() }).collect()
}

/// Only this engine works. One that proves nothing is stepped by hand, as the portfolio would not wait for it.
fn alone(kind: &Kind, dfa: &Dfa, options: &Options) -> Minimum {
    let others = ENGINES.iter().map(|other| other.technique).filter(|&other| other != kind.technique);
    let options = Options { disabled: others.collect(), ..options.clone() };
    let strategy = |classes: &Classes, board: &Board| {
        let board = board.for_engine(kind.technique.name());
        let context = Context { classes, board: board.clone(), threads: options.threads, journal: None };
        if kind.proves == Proves::Nothing {
            let mut engine = (kind.prepare)(context)(options.threads - 1).unwrap();
            (0..3).for_each(|_| _ = engine.step());
            board.charge(engine.work(), std::time::Duration::ZERO);
        } else {
            run_engines(&[kind], &context, &|_| false);
        }
        Ok(())
    };
    search_by(dfa, &options, Goal::Optimum, strategy).unwrap().0
}

fn work(kind: &Kind, minimum: &Minimum) -> u64 {
    minimum.statistics.iter().filter(|entry| entry.engine == kind.technique.name()).map(|entry| entry.work).sum()
}

#[test]
fn every_engine_keeps_the_minimum_between_its_bounds_and_proves_what_it_takes_on() {
    let mut random = Random::new(11);
    let mut improved = vec![0; ENGINES.len()];
    for round in 0..60 {
        let dfa = language(&mut random, if round % 3 == 0 { TAIL } else { 0 });
        // Past brute force, the first engine is the reference for the others.
        let least = match round % 3 {
            0 => alone(&ENGINES[0], &dfa, &Options::default()).dsa.size(),
            _ => least_over_all_kept_sets(&dfa),
        };
        for (kind, improved) in ENGINES.iter().zip(&mut improved) {
            for options in backends() {
                let found = alone(kind, &dfa, &Options { threads: 1 + round % 2, ..options });
                let name = kind.technique.name();
                assert!((found.lower_bound..=found.dsa.size()).contains(&least), "{name}: {dfa:?}");
                if kind.proves.is_complete() || kind.proves != Proves::Nothing && work(kind, &found) > 0 {
                    assert!(found.is_optimal(), "{name}: {dfa:?}");
                }
                let own = found.statistics.iter().filter(|entry| entry.engine == name);
                *improved += own.filter(|entry| entry.gave_lower_bound || entry.gave_upper_bound).count();
            }
        }
    }
    assert!(improved.iter().all(|&count| count >= 3), "{improved:?}");
}

#[test]
fn every_engine_counts_the_same_work_on_every_run_and_none_after_an_interrupt() {
    let dfa = language(&mut Random::new(5), TAIL);
    let interrupt = Interrupt::default();
    interrupt.trigger();
    for kind in ENGINES {
        for options in backends() {
            let [first, second] = [0, 1].map(|_| alone(kind, &dfa, &options));
            assert!(work(kind, &first) > 0, "{}", kind.technique);
            assert_eq!((work(kind, &first), &first.kept), (work(kind, &second), &second.kept));
            let stopped = alone(kind, &dfa, &Options { interrupt: interrupt.clone(), ..options });
            assert_eq!(work(kind, &stopped), 0, "{}", kind.technique);
        }
    }
}
