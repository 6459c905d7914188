//! Mata's explicit NFAs.

use std::borrow::Cow;

use super::draft::{Draft, Kind, Label};
use super::sections::{Section, opened_by};
use super::{Input, InputFormat, ReadOptions};
use crate::automata::State;
use crate::base::error::Result;

/// The states that `%Initial` or `%Final` names: those listed, and all but those in each exception.
#[derive(Default)]
struct StateSet {
    listed: Vec<State>,
    /// A state stands here once for each of the `all_but` lines that leaves it out.
    excepted: Vec<State>,
    all_but: usize,
}

impl StateSet {
    fn members(mut self, draft: &Draft) -> Vec<State> {
        let mut counts = vec![0; draft.states().count()];
        self.excepted.iter().for_each(|state| counts[state.index()] += 1);
        self.listed.extend(draft.states().filter(|state| counts[state.index()] < self.all_but));
        self.listed
    }
}

struct Reader<'a> {
    draft: Draft<'a>,
    initial: StateSet,
    accepting: StateSet,
    empty_words: Vec<Label>,
}

pub(super) fn sections(text: &str) -> impl Iterator<Item = Section> {
    opened_by(text, |line| line.starts_with('@')).map(|part| {
        let keys = part.lines().map(str::trim).take_while(|line| line.is_empty() || line.starts_with(['@', '%', '#']));
        let mut pairs = keys.filter_map(|line| line.split_once([' ', '\t']));
        let value = pairs.find(|(key, _)| key.eq_ignore_ascii_case("%name")).map(|(_, value)| value);
        Section::of(text, part).named(value.map(|value| name(value.split(" #").next().unwrap_or(value).trim())))
    })
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input> {
    let draft = Draft::new(text, Kind::Nfa, options);
    let mut reader =
        Reader { draft, initial: StateSet::default(), accepting: StateSet::default(), empty_words: Vec::new() };
    let (mut tokens, mut opened) = (Vec::new(), false);
    let mut lines = text.lines().filter(|line| !line.trim().is_empty()).peekable();
    while let Some(line) = lines.next() {
        if tokenize(line, &mut tokens, &mut reader.draft)? && lines.peek().is_some() {
            continue;
        }
        match tokens[..] {
            [] => {}
            [kind, ..] if !opened => {
                reader.check_kind(kind, tokens.get(1))?;
                opened = true;
            }
            [key, ..] if key.starts_with('%') => reader.declaration(key, &tokens[1..])?,
            [source, symbol, target] if !tokens.iter().any(|token| is_formula(token)) => {
                let (source, target, letter) = (reader.state(source)?, reader.state(target)?, reader.letter(symbol)?);
                reader.draft.transition(source, &[letter], target)?;
            }
            [first, ..] => {
                return Err(reader.draft.at(first).error("expected `source symbol target`, with no formula"));
            }
        }
        tokens.clear();
    }
    if !opened {
        return Err(reader.draft.error("expected a line @NFA-explicit"));
    }
    let Reader { mut draft, initial, accepting, empty_words } = reader;
    draft.initial = initial.members(&draft);
    accepting.members(&draft).into_iter().for_each(|state| draft.set_accepting(state, true));
    if draft.initial.is_empty() && options.initial.is_none() {
        draft.note("no state is initial, so the language is empty");
        let nowhere = draft.new_state(None)?;
        draft.initial.push(nowhere);
    }
    draft.make_empty(&empty_words);
    draft.finish(InputFormat::Mata)
}

/// Adds the tokens of a line, and says whether the next line continues it.
fn tokenize<'a>(line: &'a str, tokens: &mut Vec<&'a str>, draft: &mut Draft) -> Result<bool> {
    let mut rest = line.trim_ascii();
    while !rest.is_empty() && !rest.starts_with('#') && rest != "\\" {
        let length = if rest.starts_with('"') {
            super::quoted_length(rest).ok_or_else(|| draft.at(rest).error("this quote is not closed"))?
        } else {
            let end = rest.bytes().position(|byte| byte.is_ascii_whitespace() || byte == b'#');
            end.unwrap_or(rest.len() - usize::from(rest.ends_with('\\')))
        };
        draft.options.limits.check_transitions(tokens.len())?;
        tokens.push(&rest[..length]);
        rest = rest[length..].trim_ascii_start();
    }
    Ok(rest == "\\")
}

fn is_formula(token: &str) -> bool {
    token.len() > 1 && !token.starts_with('"') && token.contains(['&', '|', '!'])
}

fn name(token: &str) -> Cow<'_, str> {
    let Some(inner) = token.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else { return token.into() };
    inner.split("\\\\").map(|piece| piece.replace("\\\"", "\"")).collect::<Vec<_>>().join("\\").into()
}

impl<'a> Reader<'a> {
    fn state(&mut self, token: &'a str) -> Result<State> {
        self.draft.at(token).state(name(token))
    }

    fn letter(&mut self, token: &'a str) -> Result<Label> {
        self.draft.at(token).letter(name(token))
    }

    fn check_kind(&mut self, kind: &str, more: Option<&&str>) -> Result<()> {
        let cause = match kind.to_ascii_lowercase().as_str() {
            "@nfa" | "@dfa" | "@nfa-explicit" | "@dfa-explicit" if more.is_none() => return Ok(()),
            other if other.starts_with("@nft") => "a transducer is not a language",
            other if other.starts_with("@afa") => "alternating automata are not supported",
            other if other.ends_with("-bits") => "a symbolic (bit-vector) alphabet is not supported",
            other if other.ends_with("-intervals") => "a symbolic alphabet of intervals is not supported",
            _ => "expected a line @NFA-explicit",
        };
        Err(self.draft.at(kind).error(cause))
    }

    fn declaration(&mut self, key: &'a str, values: &[&'a str]) -> Result<()> {
        match key.to_ascii_lowercase().as_str() {
            "%alphabet" | "%alphabet-enum" => {
                self.draft.closed_alphabet = true;
                values.iter().try_for_each(|token| self.letter(token).map(|label| _ = self.draft.declare(label)))
            }
            "%states" | "%states-enum" => {
                self.draft.closed_states = true;
                values.iter().try_for_each(|token| self.state(token).map(|state| _ = self.draft.admit_state(state)))
            }
            "%epsilon" => {
                values.iter().try_for_each(|token| self.letter(token).map(|label| self.empty_words.push(label)))
            }
            "%initial" => self.state_set(key, values, |reader| &mut reader.initial),
            "%final" => self.state_set(key, values, |reader| &mut reader.accepting),
            "%alphabet-auto" | "%alphabet-marked" | "%states-auto" | "%states-marked" | "%name" => Ok(()),
            "%alphabet-numbers" | "%alphabet-chars" | "%alphabet-utf" => {
                Err(self.draft.at(key).error("an open alphabet is not supported: use %Alphabet-auto or %Alphabet-enum"))
            }
            _ => Err(self.draft.at(key).error("this key is not known; if it does not bear on the language, remove it")),
        }
    }

    /// Reads `p q`, `p | q`, `!p & !q`, `\true` or `\false`.
    fn state_set(&mut self, key: &str, values: &[&'a str], set: fn(&mut Self) -> &mut StateSet) -> Result<()> {
        let (mut plain, mut negated, mut negate) = (Vec::new(), Vec::new(), false);
        let (mut ands, mut ors, mut all, mut odd) = (0, 0, false, false);
        for piece in values.iter().flat_map(|token| pieces(token)) {
            match piece {
                "&" => ands += 1,
                "|" => ors += 1,
                "!" => negate = !negate,
                "(" | ")" => odd |= negate,
                "\\true" | "\\false" | "true" | "false" if self.draft.find_state(piece).is_none() => {
                    all |= piece.ends_with("true") != std::mem::take(&mut negate);
                    odd |= values.len() > 1 || ands + ors > 0;
                }
                _ if std::mem::take(&mut negate) => negated.push(self.state(piece)?),
                _ => plain.push(self.state(piece)?),
            }
        }
        let is_list = negated.is_empty() && ands == 0;
        let is_exception = plain.is_empty() && ors == 0 && ands + 1 == negated.len();
        if odd || negate || !(is_list || is_exception) {
            return Err(self
                .draft
                .at(key)
                .error("only a list of states, \\true, or a formula such as !p & !q is supported"));
        }
        negated.sort_unstable();
        negated.dedup();
        let set = set(self);
        set.all_but += usize::from(all || is_exception);
        set.listed.extend(plain);
        set.excepted.extend(negated);
        Ok(())
    }
}

/// The names and operators in one token of a formula.
fn pieces(mut token: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let operator = if token.starts_with('"') { None } else { token.find(['&', '|', '!', '(', ')']) };
        let piece;
        (piece, token) = token.split_at(operator.map_or(token.len(), |offset| offset.max(1)));
        Some(piece).filter(|piece| !piece.is_empty())
    })
}
