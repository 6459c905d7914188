//! Anchors and word boundaries, as look-around.

use super::sets::Shorthand;
use crate::io::read::regex::expression::{Count, Expressions, Id, Side};

/// Which places beside letters of `\w` are meant.
#[derive(Clone, Copy)]
pub(super) enum Boundary {
    Either,
    Neither,
    /// The end of a run that has no letter of `\w` on this side.
    Edge(Side),
    /// Any place with no letter of `\w` on this side.
    Half(Side),
}

/// The start or the end of the word.
pub(super) fn edge(all: &mut Expressions, side: Side) -> Id {
    let letter = all.any_letter();
    all.not_beside(side, letter)
}

/// The start or the end of a line.
pub(super) fn line_edge(all: &mut Expressions, side: Side) -> Id {
    let other = within_line(all);
    all.not_beside(side, other)
}

/// The same where a line ends in CR, LF or both.
pub(super) fn crlf_edge(all: &mut Expressions, side: Side) -> Id {
    let other = all.ranges(&[('\0', '\t'), ('\x0b', '\x0c'), ('\x0e', char::MAX)]);
    let (cr, lf) = (all.letter('\r'), all.letter('\n'));
    let outside_a_pair = [all.not_beside(Side::Behind, cr), all.not_beside(Side::Ahead, lf)];
    let parts = [all.not_beside(side, other), all.choice(outside_a_pair)];
    all.sequence(parts)
}

/// PCRE's start of a line: a line break at the end of the word starts none.
pub(super) fn start_of_nonfinal_line(all: &mut Expressions) -> Id {
    let (line_break, letter) = (all.letter('\n'), all.any_letter());
    let between = [all.beside(Side::Behind, line_break), all.beside(Side::Ahead, letter)];
    let places = [edge(all, Side::Behind), all.sequence(between)];
    all.choice(places)
}

/// PCRE's `$`: the end of the word, or the place before a line break that ends it.
pub(super) fn end_or_final_break(all: &mut Expressions) -> Id {
    let line_break = all.letter('\n');
    let rest = [all.repeat(line_break, Count::OPTIONAL), edge(all, Side::Ahead)];
    let rest = all.sequence(rest);
    all.beside(Side::Ahead, rest)
}

/// Any letter but a line break.
pub(super) fn within_line(all: &mut Expressions) -> Id {
    all.ranges(&[('\0', '\t'), ('\x0b', char::MAX)])
}

pub(super) fn boundary(all: &mut Expressions, kind: Boundary, unicode: bool) -> Id {
    let word = all.set(Shorthand::Word.members(unicode));
    let sides: &[(bool, bool)] = match kind {
        Boundary::Half(side) => return all.not_beside(side, word),
        Boundary::Either => &[(false, true), (true, false)],
        Boundary::Neither => &[(false, false), (true, true)],
        Boundary::Edge(Side::Behind) => &[(false, true)],
        Boundary::Edge(Side::Ahead) => &[(true, false)],
    };
    let place = |&(behind, ahead): &(bool, bool)| {
        let look = |(side, is_word)| if is_word { all.beside(side, word) } else { all.not_beside(side, word) };
        let looks = [(Side::Behind, behind), (Side::Ahead, ahead)].map(look);
        all.sequence(looks)
    };
    let places: Vec<Id> = sides.iter().map(place).collect();
    all.choice(places)
}
