use std::time::Duration;

use dsamin::formats::ReadOptions;
use dsamin::reduction::{Graph, Reduction, plain_cover};
use dsamin::{Answer, Limits, Options, decide, derivation, families};
use itertools::Itertools;

use crate::support::{Seeded, project, rows};

fn cover_number(graph: &Graph) -> usize {
    let covers = |set: &u32| graph.edges().iter().all(|(u, v)| (set >> (u - 1) | set >> (v - 1)) & 1 == 1);
    (0..1u32 << graph.vertex_count()).filter(covers).map(u32::count_ones).min().unwrap() as usize
}

fn reduce(graph: &Graph) -> Reduction {
    Reduction::new(graph, None, &Limits::default()).unwrap()
}

fn assert_cover(graph: &Graph, expected: usize) {
    let cover = reduce(graph).cover(&Options::default()).unwrap();
    assert!(graph.edges().iter().all(|(u, v)| cover.vertices.contains(u) || cover.vertices.contains(v)));
    assert_eq!((cover.vertices.len(), cover.lower_bound), (expected, expected), "{graph}");
}

fn all_graphs(vertices: usize, loops: bool) -> impl Iterator<Item = Graph> {
    let pairs = (1..=vertices).cartesian_product(1..=vertices).filter(move |(u, v)| u < v || (loops && u == v));
    pairs.powerset().map(move |edges| Graph::new(vertices, edges).unwrap())
}

#[test]
fn covers_agree_with_brute_force_on_all_small_graphs() {
    for graph in (0..=5).flat_map(|n| all_graphs(n, false)).chain((1..=4).flat_map(|n| all_graphs(n, true))) {
        assert_cover(&graph, cover_number(&graph));
    }
}

#[test]
fn covers_agree_with_brute_force_on_random_graphs() {
    let mut seeded = Seeded(7);
    for vertices in (6..=14).cycle().take(90) {
        let edges = (0..seeded.below(3 * vertices)).map(|_| (1 + seeded.below(vertices), 1 + seeded.below(vertices)));
        let graph = Graph::new(vertices, edges).unwrap();
        let plain = plain_cover(&graph, &Options::default()).unwrap();
        assert_eq!((plain.vertices.len(), plain.is_optimal()), (cover_number(&graph), true));
        assert_cover(&graph, cover_number(&graph));
    }
}

#[test]
fn the_instances_have_their_cover_numbers_and_minima() {
    for row in rows(&project("instances/graphs/covers.tsv")) {
        let graph = Graph::read_file(project("instances/graphs").join(&row[0]), &ReadOptions::default()).unwrap();
        assert_eq!([graph.vertex_count(), graph.edges().len(), cover_number(&graph)].map(|n| n.to_string()), row[1..4]);
        let (cover, minimum) = reduce(&graph).cover_with_minimum(&Options::default()).unwrap();
        assert!(cover.is_optimal() && minimum.is_optimal());
        assert_eq!([cover.vertices.len().to_string(), minimum.dsa.size().to_string()], row[3..5]);
    }
}

#[test]
fn the_corrected_threshold_decides_and_the_papers_does_not() {
    let options = Options::default();
    for graph in (1..=4).flat_map(|n| all_graphs(n, false)) {
        let least_delta = Reduction::new(&graph, Some(reduce(&graph).sufficient_delta()), &options.limits).unwrap();
        for reduction in [reduce(&graph), least_delta] {
            let answer = |size| decide(reduction.dfa(), size, &options).unwrap().answer;
            let number = cover_number(&graph);
            assert_eq!(answer(reduction.threshold(number)), Answer::Yes);
            if let Some(too_few) = number.checked_sub(1) {
                assert_eq!(answer(reduction.threshold(too_few)), Answer::No);
                let band = 2 * reduction.delta();
                assert_eq!(answer((too_few as u64 + 2) * band + band - 1), Answer::Yes);
            }
        }
    }
}

#[test]
fn the_best_derivation_lies_one_band_above_the_minimum() {
    let options = Options::default();
    for seed in 0..20 {
        let graph = families::random_graph(10, 16, seed, &options.limits).unwrap();
        let reduction = reduce(&graph);
        let size = derivation::best(reduction.dfa(), &options).unwrap().dsa.size();
        assert_eq!(size / (2 * reduction.delta()), cover_number(&graph) as u64 + 2);
    }
}

#[test]
fn a_delta_that_is_too_small_or_too_large_is_refused() {
    let (options, triangle) = (Options::default(), Graph::new(3, [(1, 2), (2, 3), (1, 3)]).unwrap());
    let with = |delta| Reduction::new(&triangle, Some(delta), &options.limits);
    assert!(with(0).is_err() && with(u64::MAX).is_err() && with(5).unwrap().cover(&options).is_err());
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn the_corpus_gives_its_outcomes() {
    let corpus = project("../shared/corpus");
    let mut graphs = rows(&corpus.join("SOURCES.tsv"));
    graphs.retain(|row| row[0].starts_with("gr/") || row[0].starts_with("dimacs/"));
    assert_eq!(graphs.len(), 15);
    for row in graphs {
        let graph = Graph::read_file(corpus.join(&row[0]), &ReadOptions::default());
        assert_eq!(graph.is_ok(), row[6] == "ok", "{}", row[0]);
        match graph {
            Ok(graph) if row[0].contains("vc-exact") => {
                let mut options = Options::default();
                options.time_limit = Some(Duration::from_secs(2));
                let cover = reduce(&graph).cover(&options).unwrap();
                assert!(graph.is_covered_by(&cover.vertices) && cover.lower_bound > 0);
                assert!(
                    row[7]
                        .parse::<usize>()
                        .ok()
                        .is_none_or(|n| (cover.lower_bound..=cover.vertices.len()).contains(&n))
                );
            }
            Ok(graph) => assert_cover(&graph, row[7].parse().unwrap()),
            Err(_) => {}
        }
    }
}
