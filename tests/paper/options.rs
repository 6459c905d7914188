//! Each search of the paper's honours an option or refuses it.

use std::sync::{Arc, Mutex};

use dsamin::reduction::{Graph, Reduction};
use dsamin::{Bounds, Dfa, Encoding, ErrorKind, Limits, Options, comparison, derivation, dga, families};

fn m_star() -> Dfa {
    families::m_star(10, &Limits::default()).unwrap()
}

#[test]
fn searches_without_a_solver_refuse_the_choice_of_one() {
    let (mut direct, mut external) = (Options::default(), Options::default());
    direct.encoding = Encoding::Direct;
    external.external = Some("no-such-solver {}".parse().unwrap());
    for (options, setting) in [(direct, "encoding"), (external, "external")] {
        let errors = [
            derivation::best(&m_star(), &options).unwrap_err(),
            dga::fewest_states(&m_star(), &options).unwrap_err(),
            dga::smallest(&m_star(), &options).unwrap_err(),
        ];
        for error in errors {
            assert_eq!(error.kind(), ErrorKind::Input);
            assert_eq!(error.message().settings().next().unwrap().name(), setting);
        }
    }
}

#[test]
fn the_last_report_of_progress_is_the_result() {
    let last = Arc::new(Mutex::new(None));
    let shared = last.clone();
    let options = Options::default().with_progress(move |bounds: Bounds| *shared.lock().unwrap() = Some(bounds));
    let check = |value: u64| assert_eq!(last.lock().unwrap().take().map(|b| (b.lower, b.upper)), Some((value, value)));
    check(derivation::best(&m_star(), &options).unwrap().dsa.size());
    check(dga::smallest(&m_star(), &options).unwrap().size);
    check(dga::fewest_states(&m_star(), &options).unwrap().kept.len() as u64);
}

#[test]
fn without_memory_a_derivation_is_left_unproved() {
    let mut options = Options::default();
    options.limits.solver_bytes = 1;
    let derived = derivation::best(&m_star(), &options).unwrap();
    assert!(!derived.is_best() && derived.lower_bound <= 67 && derived.dsa.size() >= 67);
}

#[test]
fn results_pass_on_what_the_engines_did() {
    let options = Options::default();
    let compared = comparison::compare(&m_star(), &options).unwrap();
    assert!(!compared.statistics.is_empty() && !compared.lower_bound_on_trust);
    let triangle = Graph::new(3, [(1, 2), (2, 3), (1, 3)]).unwrap();
    let cover = Reduction::new(&triangle, None, &options.limits).unwrap().cover(&options).unwrap();
    assert!(!cover.statistics.is_empty() && !cover.lower_bound_on_trust);
}
