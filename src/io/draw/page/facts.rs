//! The sizes at the top of the page, and what is known of minimality.

use crate::automata::{Automaton, Dsa};
use crate::base::limits::Limits;
use crate::base::message::counted;
use crate::io::draw::options::DrawOptions;

/// A table this large is made canonical in a second or so.
const LARGEST_TABLE: usize = 4_000_000;

/// A description list.
pub fn list(automaton: &Automaton, options: &DrawOptions) -> String {
    let sized = |(states, size): (usize, u64)| format!("size <b>{size}</b>, {}", counted(states as u64, "state"));
    let canonical = options.canonical.or_else(|| canonical(automaton));
    let canonical = fact("dfa", "", "Canonical DFA", &canonical.map_or("too large to work out".to_owned(), sized));
    let facts = match automaton {
        Automaton::Dfa(dfa) => vec![fact("size", "", "This DFA", &sized((dfa.state_count(), dfa.size()))), canonical],
        Automaton::Dsa(dsa) => {
            vec![
                fact("size", "", "This DSA", &sized((dsa.state_count(), dsa.size()))),
                canonical,
                minimality(dsa, options),
            ]
        }
    };
    format!("<dl>\n{}</dl>\n", facts.concat())
}

fn fact(id: &str, class: &str, term: &str, description: &str) -> String {
    format!("<div id=\"{id}\" class=\"{class}\"><dt>{term}</dt><dd>{description}</dd></div>\n")
}

fn canonical(automaton: &Automaton) -> Option<(usize, u64)> {
    let limits = Limits { table_entries: LARGEST_TABLE, ..Limits::default() };
    let canonical = automaton.to_dfa(&limits).ok()?.canonical();
    Some((canonical.state_count(), canonical.size()))
}

fn minimality(dsa: &Dsa, options: &DrawOptions) -> String {
    let (size, states) = (dsa.size(), dsa.state_count());
    let (is_proved, term, description) = match (options.lower_bound, options.lower_bound_on_states) {
        (Some(bound), _) if bound == size && options.lower_bound_on_trust => {
            (false, "Minimal, taken on trust", "by an outside solver's bound".to_owned())
        }
        (Some(bound), _) if bound == size => (true, "Proved minimal", "no smaller DSA exists".to_owned()),
        (_, Some(bound)) if bound == states && !options.lower_bound_on_trust => {
            (true, "Proved to have the fewest states", "its size may not be the least".to_owned())
        }
        (Some(bound), _) if bound < size => (false, "Not proved minimal", format!("the minimum is {bound} to {size}")),
        (_, Some(bound)) if bound < states => {
            (false, "Not proved minimal", format!("the fewest states are {bound} to {states}"))
        }
        _ => (false, "Not proved minimal", "no lower bound is given".to_owned()),
    };
    fact("minimality", if is_proved { "proved" } else { "open" }, term, &description)
}
