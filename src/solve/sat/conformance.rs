//! What every back end must do, against exhaustive search.

use std::time::Duration;

use itertools::Itertools;

use super::{Backend, Solver, Verdict};
use crate::base::random::Random;
use crate::base::stop::{Interrupt, Stop};
use crate::solve::encoding::Lit;

fn backends() -> impl Iterator<Item = Backend> {
    [Backend::Cadical, Backend::Varisat].into_iter().filter(|backend| backend.check().is_ok())
}

fn satisfies(model: &[bool], clauses: &[Vec<Lit>], assumptions: &[Lit]) -> bool {
    assumptions.iter().all(|lit| lit.holds_in(model))
        && clauses.iter().all(|clause| clause.iter().any(|lit| lit.holds_in(model)))
}

fn add_pigeonhole(solver: &mut dyn Solver, holes: usize) {
    let sits = |pigeon, hole| Lit::yes(pigeon * holes + hole);
    for pigeon in 0..=holes {
        solver.add_clause(&(0..holes).map(|hole| sits(pigeon, hole)).collect_vec());
        for (other, hole) in (0..pigeon).cartesian_product(0..holes) {
            solver.add_clause(&[!sits(pigeon, hole), !sits(other, hole)]);
        }
    }
}

#[test]
fn assumptions_last_for_one_call() {
    for backend in backends() {
        let clauses = [vec![Lit::yes(0), Lit::yes(1)], vec![Lit::no(0), Lit::yes(1)]];
        let mut solver = backend.start(&Stop::default());
        clauses.iter().for_each(|clause| solver.add_clause(clause));
        for _ in 0..2 {
            assert_eq!(solver.solve(&[], 100), Verdict::Satisfiable);
            assert!(satisfies(&solver.model(2), &clauses, &[]));
            assert_eq!(solver.solve(&[Lit::no(1)], 100), Verdict::Core(vec![Lit::no(1)]));
        }
    }
}

#[test]
fn models_and_cores_are_right_as_clauses_are_added() {
    const VARIABLES: usize = 8;
    let models = (0..VARIABLES).map(|_| [false, true]).multi_cartesian_product().collect_vec();
    for (backend, seed) in backends().collect_vec().into_iter().cartesian_product(0..150) {
        let mut random = Random::new(seed);
        let mut literals = |fewest: usize| {
            let count = fewest + random.below(4);
            (0..count).map(|_| Lit::new(random.below(VARIABLES), random.below(2) == 0)).collect_vec()
        };
        let (mut solver, mut clauses) = (backend.start(&Stop::default()), Vec::new());
        for _ in 0..25 {
            clauses.push(literals(1));
            solver.add_clause(&clauses[clauses.len() - 1]);
            let assumptions = literals(0);
            match solver.solve(&assumptions, 10_000) {
                Verdict::Satisfiable => assert!(satisfies(&solver.model(VARIABLES), &clauses, &assumptions)),
                Verdict::Core(core) => {
                    assert!(core.iter().all(|lit| assumptions.contains(lit)), "{backend:?}, seed {seed}");
                    assert!(!models.iter().any(|model| satisfies(model, &clauses, &core)), "{backend:?}, seed {seed}");
                }
                Verdict::Unknown => panic!("{backend:?} gave up on a tiny formula"),
            }
        }
    }
}

/// Variables that are fixed early and made late are what trips varisat's own cores.
#[test]
fn cores_stay_right_while_variables_are_fixed_and_added() {
    for (backend, seed) in backends().collect_vec().into_iter().cartesian_product(0..40) {
        let mut random = Random::new(seed);
        let (mut solver, mut clauses) = (backend.start(&Stop::default()), Vec::new());
        for newest in 4..80 {
            let mut older = || newest - 1 - random.below(newest.min(12));
            clauses.push(vec![Lit::no(older()), Lit::yes(older()), Lit::yes(newest)]);
            if newest % 4 == 0 {
                clauses.push(vec![Lit::yes(older())]);
            }
            clauses.iter().rev().take(2).for_each(|clause| solver.add_clause(clause));
            let assumptions = (0..6).map(|i| Lit::new(newest - random.below(newest.min(12)), i < 2)).collect_vec();
            if let Verdict::Core(core) = solver.solve(&assumptions, 10_000) {
                let mut fresh = backend.start(&Stop::default());
                clauses.iter().for_each(|clause| fresh.add_clause(clause));
                core.iter().for_each(|&lit| fresh.add_clause(&[lit]));
                assert_eq!(fresh.solve(&[], 10_000), Verdict::Core(Vec::new()), "{backend:?}, seed {seed}");
            }
        }
    }
}

#[test]
fn a_call_out_of_conflicts_can_be_repeated_to_a_verdict() {
    for backend in backends() {
        let mut solver = backend.start(&Stop::default());
        add_pigeonhole(&mut *solver, 8);
        assert_eq!(solver.solve(&[], 10), Verdict::Unknown);
        let verdict = std::iter::repeat_with(|| solver.solve(&[], 20_000)).find(|verdict| *verdict != Verdict::Unknown);
        assert_eq!(verdict, Some(Verdict::Core(Vec::new())));
        assert!(solver.work() > 0);
    }
}

#[test]
fn a_deadline_ends_a_hopeless_call() {
    for backend in backends() {
        let mut solver = backend.start(&Stop::new(Some(Duration::from_millis(50)), &Interrupt::default()));
        add_pigeonhole(&mut *solver, 16);
        assert_eq!(solver.solve(&[], u32::MAX), Verdict::Unknown);
        assert_eq!(solver.solve(&[], u32::MAX), Verdict::Unknown);
    }
}
