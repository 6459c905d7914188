//! The values of `%Initial` and `%Final`.

use super::tokens::name;
use crate::automata::State;
use crate::base::error::Result;
use crate::io::read::draft::Draft;

/// The states that `%Initial` or `%Final` names: those listed, and all but those in each exception.
#[derive(Default)]
pub struct StateSet {
    listed: Vec<State>,
    /// A state stands here once for each of the `all_but` lines that leaves it out.
    excepted: Vec<State>,
    all_but: usize,
}

impl StateSet {
    pub fn members(mut self, draft: &Draft) -> Vec<State> {
        let mut counts = vec![0; draft.states().count()];
        self.excepted.iter().for_each(|state| counts[state.index()] += 1);
        self.listed.extend(draft.states().filter(|state| counts[state.index()] < self.all_but));
        self.listed
    }

    /// Reads `p q`, `p | q`, `!p & !q`, `\true` or `\false`.
    pub fn add<'a>(&mut self, key: &str, values: &[&'a str], draft: &mut Draft<'a>) -> Result<()> {
        let (mut plain, mut negated, mut negate) = (Vec::new(), Vec::new(), false);
        let (mut ands, mut ors, mut all, mut odd) = (0, 0, false, false);
        for piece in values.iter().flat_map(|token| pieces(token)) {
            match piece {
                "&" => ands += 1,
                "|" => ors += 1,
                "!" => negate = !negate,
                "(" | ")" => odd |= negate,
                "\\true" | "\\false" | "true" | "false" if draft.find_state(piece).is_none() => {
                    all |= piece.ends_with("true") != std::mem::take(&mut negate);
                    odd |= values.len() > 1 || ands + ors > 0;
                }
                _ if std::mem::take(&mut negate) => negated.push(draft.at(piece).state(name(piece))?),
                _ => plain.push(draft.at(piece).state(name(piece))?),
            }
        }
        let is_list = negated.is_empty() && ands == 0;
        let is_exception = plain.is_empty() && ors == 0 && ands + 1 == negated.len();
        if odd || negate || !(is_list || is_exception) {
            return Err(draft
                .at(key)
                .error("only a list of states, \\true, or a formula such as !p & !q is supported"));
        }
        negated.sort_unstable();
        negated.dedup();
        self.all_but += usize::from(all || is_exception);
        self.listed.extend(plain);
        self.excepted.extend(negated);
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
