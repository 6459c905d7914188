//! The paper's examples that grow with the alphabet.

use super::{alphabet, at_least};
use crate::automata::{Alphabet, Dfa, Dsa, Letter, State};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::ordering::Order;

/// The canonical DFA of Σ\*a₁…aₙ over n letters. Its size is quadratic in n, and a DSA's is 4 + 2n.
pub fn ends_with_alphabet(letters: usize, limits: &Limits) -> Result<Dfa> {
    at_least(1, letters, "number of letters")?;
    limits.check_table(letters.saturating_add(1), letters)?;
    let step = |&matched: &usize, letter: Letter| match letter.index() {
        next if next == matched => matched + 1,
        0 => 1,
        _ => 0,
    };
    Dfa::explore(&alphabet(letters, limits)?, limits, 0, step, |&matched| matched == letters)
}

/// M\*: a canonical DFA from which, with five letters or more, no minimal DSA can be derived.
pub fn m_star(letters: usize, limits: &Limits) -> Result<Dfa> {
    let rows = [("q0", [1, 3, 0]), ("q1", [1, 2, 0]), ("q2", [4, 0, 0]), ("p", [3, 4, 0]), ("q4", [4, 4, 4])];
    from_rows(&rows, letters, limits)
}

/// M\*\*: [`m_star`] with its state `p` split in two, from which a smaller DSA can be derived.
pub fn m_star_star(letters: usize, limits: &Limits) -> Result<Dfa> {
    let rows = [
        ("q0", [1, 5, 0]),
        ("q1", [1, 2, 0]),
        ("q2", [4, 0, 0]),
        ("p", [5, 4, 0]),
        ("q4", [4, 4, 4]),
        ("p'", [3, 4, 0]),
    ];
    from_rows(&rows, letters, limits)
}

/// A row holds the targets on `a`, on `b` and on every other letter. `q4` accepts.
fn from_rows(rows: &[(&str, [usize; 3])], letters: usize, limits: &Limits) -> Result<Dfa> {
    at_least(2, letters, "number of letters")?;
    limits.check_table(rows.len(), letters)?;
    let table = rows.iter().flat_map(|(_, row)| (0..letters).map(|letter| State::new(row[letter.min(2)])));
    let accepting = rows.iter().map(|&(name, _)| name == "q4").collect();
    let names = rows.iter().map(|&(name, _)| name.to_owned()).collect();
    Dfa::from_table(alphabet(letters, limits)?, accepting, table.collect()).with_names(names)
}

/// The paper's DSA that finds an `else` outside `if` … `endif`, over 7 to 95 letters: those of its
/// labels, then the other lower-case letters, then the rest of printable ASCII.
pub fn if_else(letters: usize) -> Result<Dsa> {
    if !(7..=95).contains(&letters) {
        return Err(Error::input(format!("the if-else example has 7 to 95 letters, not {letters}")));
    }
    let mut characters: Vec<char> = (' '..='~').collect();
    characters.order_by_key(|&c| (!"defilns".contains(c), !c.is_ascii_lowercase()));
    characters.truncate(letters);
    characters.order_by(Ord::cmp);
    let alphabet = Alphabet::new(characters.iter().copied())?;
    let mut dsa = Dsa::new(alphabet.clone(), State(0), vec![false, false, true, false])?;
    for (source, label, target) in [(0, "else", 2), (0, "if", 1), (1, "endif", 0), (1, "if", 3)] {
        let label: Vec<Letter> = label.chars().filter_map(|c| alphabet.find(&c.to_string())).collect();
        dsa.add_transition(State(source), &label, State(target))?;
    }
    alphabet.letters().try_for_each(|letter| dsa.add_transition(State(2), &[letter], State(2)))?;
    dsa.with_names((0..4).map(|number| format!("s{number}")).collect())
}
