//! Measures the SVG text itself: nothing overlaps, nothing leaves the page, and edges join their states.

use dsamin::output::{OutputFormat, write};
use dsamin::{Alphabet, Automaton, ErrorKind};
use itertools::Itertools;
use roxmltree::Node;

use crate::samples::{self, drawn, dsa, ring};

type Point = [f64; 2];

/// Everything within `radius` of a rectangle.
#[derive(Clone, Copy, Debug)]
struct Area {
    low: Point,
    high: Point,
    radius: f64,
}

impl Area {
    fn point(at: Point) -> Self {
        Self { low: at, high: at, radius: 0.0 }
    }

    /// Zero or less where the two meet.
    fn distance(self, other: Self) -> f64 {
        let gap = |axis: usize| (self.low[axis] - other.high[axis]).max(other.low[axis] - self.high[axis]).max(0.0);
        gap(0).hypot(gap(1)) - self.radius - other.radius
    }
}

fn number(node: Node, name: &str) -> f64 {
    node.attribute(name).unwrap().parse().unwrap()
}

fn child<'a, 'b>(group: Node<'a, 'b>, tag: &str) -> Option<Node<'a, 'b>> {
    group.children().find(|node| node.has_tag_name(tag))
}

fn points(list: &str) -> Vec<Point> {
    let numbers = list.split(['M', 'C', 'L', ' ', ',']).filter(|part| !part.is_empty());
    numbers.map(|part| part.parse::<f64>().unwrap()).tuples().map(|(x, y)| [x, y]).collect()
}

fn outline(group: Node) -> Option<Area> {
    let [x, y, width, height, radius] =
        child(group, "rect").map(|rect| ["x", "y", "width", "height", "rx"].map(|name| number(rect, name)))?;
    Some(Area { low: [x + radius, y + radius], high: [x + width - radius, y + height - radius], radius })
}

/// With the metrics of DejaVu Sans Mono at 14 pixels.
fn lines(group: Node) -> Vec<Area> {
    let line = |text: Node| {
        let characters = text.descendants().filter(|n| n.is_text()).flat_map(|n| n.text().unwrap().chars());
        let half = characters.filter(|&c| c != '\u{200e}').count() as f64 * 8.43 / 2.0;
        let (x, y) = (number(text, "x"), number(text, "y"));
        Area { low: [x - half, y - 11.0], high: [x + half, y + 3.4], radius: 0.0 }
    };
    group.children().filter(|node| node.has_tag_name("text")).map(line).collect()
}

/// Points along an arrow, the last being its tip.
fn trace(group: Node) -> Vec<Point> {
    let Some(path) = child(group, "path") else { return Vec::new() };
    let mut trace = Vec::new();
    for curve in points(path.attribute("d").unwrap()).windows(4).step_by(3) {
        let steps = 4 + (Area::point(curve[0]).distance(Area::point(curve[3])) / 3.0) as usize;
        trace.extend((0..=steps).map(|step| {
            let (t, s) = (step as f64 / steps as f64, 1.0 - step as f64 / steps as f64);
            let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
            [0, 1].map(|axis| curve.iter().zip(weights).map(|(point, weight)| point[axis] * weight).sum())
        }));
    }
    trace.push(points(child(group, "polygon").unwrap().attribute("points").unwrap())[0]);
    trace
}

fn assert_tidy(automaton: &Automaton, case: &str) {
    let svg = drawn(automaton, OutputFormat::Svg);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let page = ["width", "height"].map(|name| number(document.root_element(), name));
    let groups = document.descendants().filter(|node| node.has_tag_name("g")).collect_vec();
    let id = |group: Node| group.attribute("id").or(group.attribute("class")).unwrap().to_owned();
    let mut areas = Vec::new();
    for &group in &groups {
        let Some(outline) = outline(group) else {
            areas.extend(lines(group).into_iter().map(|line| (id(group), line)));
            continue;
        };
        let corners = lines(group).into_iter().flat_map(|line| [line.low, line.high]);
        assert!({ corners }.all(|corner| outline.distance(Area::point(corner)) < -1.0), "{case}: {} spills", id(group));
        areas.push((id(group), outline));
    }
    let on_page =
        |area: Area| (0..2).all(|axis| area.low[axis] > area.radius && area.high[axis] + area.radius < page[axis]);
    assert!(areas.iter().all(|(_, area)| on_page(*area)), "{case}");
    for ((a, first), (b, second)) in areas.iter().tuple_combinations() {
        assert!(first.distance(*second) > 2.0, "{case}: {a} meets {b}");
    }
    for &group in &groups {
        let (edge, trace) = (id(group), trace(group).into_iter().map(Area::point).collect_vec());
        assert!(trace.iter().all(|&point| on_page(point)), "{case}: {edge} leaves the page");
        for (other, area) in &areas {
            let least = if area.radius > 0.0 && (edge == "start" || edge.split('-').contains(other.as_str())) {
                -0.3
            } else {
                1.0
            };
            assert!(trace.iter().all(|point| point.distance(*area) > least), "{case}: {edge} runs through {other}");
        }
        let Some((source, target)) = edge.split_once('-') else { continue };
        for (state, end) in [(source, trace[0]), (target, trace[trace.len() - 1])] {
            let (_, outline) = areas.iter().find(|(id, _)| id == state).unwrap();
            assert!(outline.distance(end).abs() < 0.3, "{case}: {edge} misses {state}");
        }
        let distances = lines(group).into_iter().flat_map(|line| trace.iter().map(move |point| point.distance(line)));
        assert!(distances.fold(f64::MAX, f64::min) < 9.0, "{case}: {edge} is far from its label");
    }
}

#[test]
fn nothing_overlaps_in_seeded_automata() {
    (0..240).for_each(|seed| assert_tidy(&samples::seeded(seed), &format!("seed {seed}")));
}

#[test]
fn nothing_overlaps_in_unusual_automata() {
    assert_tidy(&samples::paper(), "if-else");
    assert_tidy(&samples::awkward(), "awkward");
    assert_tidy(&samples::oversized(), "oversized");
    assert_tidy(&dsa(Alphabet::default(), 1, []).into(), "no letters");
    assert_tidy(&ring(9, 81), "complete graph");
    assert_tidy(&ring(20, 5), "unreachable states");
    assert_tidy(&ring(150, 400), "at the limit");
}

#[test]
fn a_chain_whose_states_all_lead_to_one_has_no_crossings() {
    let chain = (2..30).flat_map(|i| [(i, vec![0], (i + 1) % 30), (i, vec![1], 1)]).filter(|&(_, _, to)| to != 0);
    let svg =
        drawn(&dsa(Alphabet::new(["a", "b"]).unwrap(), 30, chain.chain([(0, vec![0], 2)])).into(), OutputFormat::Svg);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let traces = document.descendants().filter(|node| node.attribute("class") == Some("edge")).map(trace).collect_vec();
    let is_left = |line: &[Point], p: Point| {
        (line[1][0] - line[0][0]) * (p[1] - line[0][1]) > (line[1][1] - line[0][1]) * (p[0] - line[0][0])
    };
    let straddles = |a: &[Point], b: &[Point]| is_left(a, b[0]) != is_left(a, b[1]);
    let coarse = |trace: &Vec<Point>| trace.iter().copied().step_by(8).collect_vec();
    assert_eq!(traces.len(), 56);
    for (a, b) in traces.iter().map(coarse).tuple_combinations() {
        assert!(!a.windows(2).cartesian_product(b.windows(2)).any(|(a, b)| straddles(a, b) && straddles(b, a)));
    }
}

#[test]
fn past_the_limit_the_refusal_points_to_dot() {
    for (automaton, format) in
        [ring(151, 151), ring(30, 401)].iter().cartesian_product([OutputFormat::Svg, OutputFormat::Tikz])
    {
        let mut written = Vec::new();
        let error = write(automaton, format, &mut written).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Limit
                && error.message().settings().any(|setting| setting.value() == Some("dot"))
                && written.is_empty(),
            "{error}"
        );
        assert!(drawn(automaton, OutputFormat::Dot).ends_with("}\n"));
    }
}
