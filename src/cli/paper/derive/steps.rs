//! The steps on the way to a derived DSA.

use dsamin::derivation::{Obstacle, induced, simple_words};
use dsamin::{Alphabet, Dfa, Dsa, Letter, Limits, Result, State, distinguish};
use serde_json::json;

use crate::cli::common::{Exit, Report, print, print_json, printable};

pub fn letter_names(alphabet: &Alphabet, word: &[Letter]) -> Vec<String> {
    word.iter().map(|&letter| alphabet.symbol(letter).to_string()).collect()
}

pub fn list_simple_words(dfa: &Dfa, kept: &[State], as_json: bool, limits: &Limits) -> Result<Exit> {
    // As text or JSON a word takes far more memory than in the list, and all states share the limit.
    let mut share = limits.clone();
    share.table_entries /= 8 * kept.len().max(1);
    let (mut text, mut rows) = (String::new(), Vec::new());
    for &from in kept {
        for (word, to) in simple_words(dfa, kept, from, &share)? {
            let (source, target) = (dfa.name(from), dfa.name(to));
            if as_json {
                rows.push(json!([source, letter_names(dfa.alphabet(), &word), target]));
            } else {
                let remark = if kept.binary_search(&to).is_ok() { "" } else { "  (not kept)" };
                text += &printable(&format!("{source} {} -> {target}{remark}", dfa.alphabet().spell(&word)));
                text.push('\n');
            }
        }
    }
    if as_json { print_json(&json!({"simple_words": rows})) } else { print(text) }?;
    Ok(Exit::Yes)
}

pub fn induce(dfa: &Dfa, kept: &[State], limits: &Limits) -> Result<(Report, Exit)> {
    let dsa = induced(dfa, kept, limits)?;
    let witness = distinguish(&dsa.clone().into(), &dfa.clone().into(), limits)?;
    let verdict = match &witness {
        None => format!("induced: size {}, with the language of the DFA", dsa.size()),
        Some(word) => format!("induced: size {}, NOT the language of the DFA: they differ on {word:?}", dsa.size()),
    };
    let equivalent = witness.is_none();
    let report = Report::default().line(verdict).key("equivalent", equivalent).key("witness", witness);
    Ok((with_dsa(report, dsa, dfa), Exit::answer(equivalent)))
}

pub fn with_dsa(report: Report, dsa: Dsa, dfa: &Dfa) -> Report {
    let kept: Vec<_> = dsa.states().map(|state| dsa.name(state).into_owned()).collect();
    report
        .line(format!("keeps {} of the {} states of a DFA of size {}", kept.len(), dfa.state_count(), dfa.size()))
        .key("size", dsa.size())
        .key("kept", kept)
        .automaton("dsa", dsa)
}

pub fn with_obstacle(report: Report, obstacle: &Obstacle, dfa: &Dfa) -> Report {
    let names = |word: &[Letter]| letter_names(dfa.alphabet(), word);
    let details = match obstacle {
        Obstacle::Missing(state) => json!({"kind": "missing", "state": dfa.name(*state)}),
        Obstacle::Incompatible { from, word, letter, suffix } => json!({
            "kind": "incompatible", "from": dfa.name(*from), "word": names(word),
            "letter": dfa.alphabet().symbol(*letter).to_string(), "suffix": names(suffix),
        }),
        Obstacle::IllFormed { from, label, word } => {
            json!({"kind": "ill-formed", "from": dfa.name(*from), "label": names(label), "word": names(word)})
        }
        _ => json!({"kind": "other"}),
    };
    let reason = obstacle.describe(dfa);
    report.line(format!("not suffix-tracking: {reason}")).key("reason", reason).key("obstacle", details)
}
