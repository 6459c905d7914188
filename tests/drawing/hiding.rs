//! Leaving out the dead states.

use dsamin::formats::{ReadOptions, read_bytes};
use dsamin::output::{OutputFormat, to_json, write};
use dsamin::{Alphabet, Automaton};

use crate::labels::{texts, texts_in};
use crate::samples::{self, drawn, drawn_with, dsa};

fn hiding(automaton: &Automaton, format: OutputFormat) -> String {
    drawn_with(automaton, format, |options| options.hide_dead = true)
}

#[test]
fn the_dead_state_goes_with_its_edges_and_the_caption_says_so() {
    let (mut whole, mut live) = (texts(&samples::paper()), texts_in(&hiding(&samples::paper(), OutputFormat::Svg)));
    let note = "Not shown: the dead state s3 and the edges into it";
    assert_eq!(live.remove("alphabet").unwrap(), format!("{}\n{note}", whole.remove("alphabet").unwrap()));
    whole.retain(|id, _| !id.contains("s3"));
    assert_eq!(live, whole);
    let tikz = hiding(&samples::paper(), OutputFormat::Tikz);
    assert!(tikz.contains(note) && !tikz.contains("(s3"), "{tikz}");
}

#[test]
fn dot_hides_them_and_still_reads_back() {
    let dot = hiding(&samples::paper(), OutputFormat::Dot);
    assert!(dot.contains("Not shown"));
    assert!(dot.lines().all(|line| line.contains("s3 [") == line.contains("style=invis")), "{dot}");
    let read = read_bytes(dot.as_bytes(), &ReadOptions::default()).unwrap();
    assert_eq!(to_json(&read.automaton), to_json(&samples::paper()));
}

#[test]
fn a_state_is_dead_if_no_path_leads_to_acceptance() {
    let alphabet = || Alphabet::new(["a", "b"]).unwrap();
    let edges = [(0, vec![0], 1), (0, vec![1], 2), (2, vec![0], 4), (4, vec![0], 2), (3, vec![0], 4)];
    let live = texts_in(&hiding(&dsa(alphabet(), 5, edges).into(), OutputFormat::Svg));
    assert_eq!(live.keys().collect::<Vec<_>>(), ["alphabet", "s0", "s0-s1", "s1", "s3", "start"]);
    assert!(live["alphabet"].ends_with("2 dead states and the edges into them"));
    let empty = dsa(alphabet(), 1, [(0, vec![0], 0)]).into();
    assert_eq!(hiding(&empty, OutputFormat::Svg), drawn(&empty, OutputFormat::Svg));
}

#[test]
fn a_refusal_says_when_hiding_would_help() {
    let suggests_hiding = |automaton: Automaton| {
        let error = write(&automaton, OutputFormat::Svg, &mut Vec::new()).unwrap_err();
        error.message().settings().any(|setting| setting.name() == "hide_dead")
    };
    assert!(suggests_hiding(dsa(Alphabet::new(["a"]).unwrap(), 160, [(0, vec![0], 1)]).into()));
    assert!(!suggests_hiding(samples::ring(151, 151)));
}
