//! RABIT's `.ba`: the initial state, lines `symbol,source->target`, then the accepting states.

use super::draft::{Draft, Kind};
use super::{Input, InputFormat, ReadOptions};
use crate::automata::State;
use crate::base::error::Result;

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input> {
    let mut draft = Draft::new(text, Kind::Nfa, options);
    let mut some_accept = false;
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('%')) {
        match line.split_once("->") {
            Some(_) if some_accept => {
                return Err(draft.at(line).error(
                    "a transition after the accepting states; only one initial state may precede the transitions",
                ));
            }
            Some((left, target)) => {
                let parts = left.split_once(',').filter(|(symbol, _)| !symbol.trim().is_empty());
                let (symbol, source) = parts.ok_or_else(|| draft.at(line).error("expected `symbol,source->target`"))?;
                let (source, target) = (state(source, &mut draft)?, state(target, &mut draft)?);
                let letter = draft.letter(symbol.trim())?;
                draft.transition(source, &[letter], target)?;
                if draft.initial.is_empty() {
                    draft.initial.push(source);
                }
            }
            None => {
                let state = state(line, &mut draft)?;
                if draft.initial.is_empty() {
                    draft.initial.push(state);
                } else {
                    some_accept = true;
                    draft.set_accepting(state, true);
                }
            }
        }
    }
    if some_accept {
        draft.note("the automaton was read on finite words, not as a Büchi automaton");
    } else {
        draft.note("the automaton was read on finite words; it lists no accepting state, so all accept, as in RABIT");
        draft.states().for_each(|state| draft.set_accepting(state, true));
    }
    draft.note_stray_states();
    draft.finish(InputFormat::Ba)
}

/// A comma or an arrowhead in a name is a damaged transition, unless brackets enclose it.
fn state<'a>(name: &'a str, draft: &mut Draft<'a>) -> Result<State> {
    let name = name.trim();
    let enclosed = name.starts_with(['[', '(', '{']) && name.ends_with([']', ')', '}']) && !name.contains("->");
    if name.is_empty() || name.contains([',', '>']) && !enclosed {
        return Err(draft.at(name).error("expected the name of a state, or `symbol,source->target`"));
    }
    draft.at(name).state(name)
}
