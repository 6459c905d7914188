//! Short and unambiguous names for letters, sets of letters and sets of words.
//!
//! A bare character is always one letter. Any other letter, and any that looks like our notation,
//! stands in quotes. So a label reads the same whatever the alphabet is.

use itertools::Itertools;

use super::graph::Graph;
use super::products::{Product, factor};
use super::text::{LEFT_TO_RIGHT_MARK, Line, Text, literal, notation, plain};
use crate::automata::{Alphabet, Letter, Symbol, split_number};
use crate::base::ordering::Ordered;

/// Our notation, and what could be taken for it.
const RESERVED: &str = " ,'’{}()Σ∑∖\\–—−-·⋅…ε";
/// Clear enough inside a word, but lost by themselves beside an edge or a comma.
const FAINT: &str = ".:;\"`_^";
/// Fewer neighbours than this are listed.
const SHORTEST_RANGE: u64 = 4;
const LONGEST_CELL: usize = 60;

pub struct Notation<'a> {
    alphabet: &'a Alphabet,
    /// Whether the format has a glyph for a character.
    can_print: fn(char) -> bool,
}

/// Where a letter stands among those that it can form a range with.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Series<'a> {
    Numbered(&'a str),
    Characters,
    Alone(&'a str),
}

/// Consecutive letters of one series.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Span<'a> {
    series: Series<'a>,
    first: u64,
    last: u64,
}

impl<'a> Span<'a> {
    fn of(symbol: &'a Symbol) -> Self {
        let name = match symbol {
            Symbol::Class { prefix, first, last } => {
                return Self { series: Series::Numbered(prefix), first: *first, last: *last };
            }
            Symbol::Single(name) => name,
        };
        let (series, position) = match (name.chars().exactly_one(), split_number(name)) {
            (Ok(character), _) => (Series::Characters, u64::from(character)),
            (_, Some((prefix, number))) => (Series::Numbered(prefix), number),
            _ => (Series::Alone(name), 0),
        };
        Self { series, first: position, last: position }
    }

    fn name(self, position: u64) -> String {
        match self.series {
            Series::Numbered(prefix) => format!("{prefix}{position}"),
            Series::Characters => char::from_u32(position as u32).into_iter().collect(),
            Series::Alone(name) => name.to_owned(),
        }
    }
}

/// A set of letters, written out.
enum Set {
    /// Single letters and ranges; `true` if it is just one letter.
    Listed(Vec<Line>, bool),
    All,
    AllBut(Vec<Line>),
}

impl<'a> Notation<'a> {
    pub fn new(alphabet: &'a Alphabet, can_print: fn(char) -> bool) -> Self {
        Self { alphabet, can_print }
    }

    /// The label of an edge that stands for these distinct words.
    pub fn label(&self, words: &[Vec<Letter>]) -> Text {
        let items = factor(words, self.alphabet.len()).into_iter().flat_map(|product| self.items(&product));
        Text::list(&items.collect_vec())
    }

    /// The alphabet, and what the picture leaves out.
    pub fn caption(&self, graph: &Graph) -> Text {
        let mut caption = self.letters();
        let omitted = match graph.vertices.iter().filter(|vertex| vertex.hidden).collect_vec()[..] {
            [] => return caption,
            [dead] => match &self.state_name(&dead.name).lines[..] {
                [name] => [notation("the dead state "), name.clone(), notation(" and the edges into it")].concat(),
                _ => notation("the dead state and the edges into it"),
            },
            ref dead => notation(&format!("{} dead states and the edges into them", dead.len())),
        };
        caption.lines.push([notation("Not shown: "), omitted].concat());
        caption
    }

    /// `Σ = {…}`: the language of a DSA depends on letters that no label shows.
    fn letters(&self) -> Text {
        let letters = self.ranges(self.alphabet.letters()).join(&notation(", ")[..]);
        let size = self.alphabet.size();
        let end = if size > 10 { format!("}}, {size} letters") } else { "}".to_owned() };
        Text::cut(&[notation("Σ = {"), letters, notation(&end)].concat(), 64, 6)
    }

    pub fn state_name(&self, name: &str) -> Text {
        let bare = !name.is_empty() && name.trim() == name;
        Text::cut(&if bare { self.escaped(name, "\\") } else { self.quoted(name) }, 20, 4)
    }

    /// A letter or a set of letters for a box of its own, in which one letter needs no quotes.
    pub fn cell(&self, letters: &[Letter]) -> String {
        let line = match (letters, self.alphabet.symbol(letters[0])) {
            ([_], Symbol::Single(name)) if name == " " => notation("␣"),
            ([_], Symbol::Single(name)) if !name.is_empty() && name.trim_matches(' ') == name => self.escaped(name, ""),
            _ => self.items(&vec![letters.to_vec()]).join(&notation(",")[..]),
        };
        plain(&line[..line.len().min(LONGEST_CELL)]) + if line.len() > LONGEST_CELL { "…" } else { "" }
    }

    fn items(&self, product: &Product) -> Vec<Line> {
        let mut line = Line::new();
        let mut after_bare = true;
        for (position, letters) in product.iter().enumerate() {
            let factor = match (self.set(letters), product.len()) {
                (Set::Listed(items, _), 1) => return items,
                (Set::Listed(_, true), _) => self.letter(&self.alphabet.symbol(letters[0]).example()),
                (Set::Listed(items, false), _) => braced("{", &items, "}"),
                (Set::All, _) => notation("Σ"),
                (Set::AllBut(items), 1) => braced("Σ∖{", &items, "}"),
                (Set::AllBut(items), _) => braced("(Σ∖{", &items, "})"),
            };
            let bare = !factor[0].is_notation;
            if position > 0 && !(bare && after_bare) {
                line.extend(notation("·"));
            }
            line.extend(factor);
            after_bare = bare;
        }
        vec![line]
    }

    /// The shorter way to write these letters, which are in rising order.
    fn set(&self, letters: &[Letter]) -> Set {
        let single = matches!(letters, [letter] if self.alphabet.symbol(*letter).weight() == 1);
        if letters.len() == self.alphabet.len() && !single {
            return Set::All;
        }
        let listed = self.ranges(letters.iter().copied());
        // Only a large set is worth a pass over the whole alphabet.
        if !single && 3 * letters.len() >= self.alphabet.len() {
            let others = self.ranges(self.alphabet.letters().filter(|letter| letters.binary_search(letter).is_err()));
            let length = |items: &[Line]| items.iter().map(|item| item.len() + 2).sum::<usize>();
            if length(&others) + "Σ∖{}".chars().count() < length(&listed) {
                return Set::AllBut(others);
            }
        }
        Set::Listed(listed, single)
    }

    fn ranges(&self, letters: impl Iterator<Item = Letter>) -> Vec<Line> {
        let spans = letters.map(|letter| Span::of(self.alphabet.symbol(letter))).ordered().coalesce(|a, b| {
            if a.series == b.series && a.last + 1 == b.first { Ok(Span { last: b.last, ..a }) } else { Err((a, b)) }
        });
        let spell = |span: Span| {
            let letter = |position| match span.name(position) {
                name if name.parse().is_ok_and(|c: char| FAINT.contains(c)) => self.quoted(&name),
                name => self.letter(&name),
            };
            if span.last - span.first + 1 < SHORTEST_RANGE {
                return (span.first..=span.last).map(letter).collect();
            }
            // Bare punctuation would run into the dash.
            let end = |position| match span.name(position) {
                name if name.chars().all(char::is_alphanumeric) => self.letter(&name),
                name => self.quoted(&name),
            };
            vec![[end(span.first), notation("–"), end(span.last)].concat()]
        };
        spans.ordered_by_key(|span| span.series != Series::Characters).flat_map(spell).collect()
    }

    fn letter(&self, name: &str) -> Line {
        let bare = name.chars().exactly_one().is_ok_and(|c| self.is_visible(c) && !RESERVED.contains(c));
        let mut line = if bare { literal(name) } else { self.quoted(name) };
        if plain(&line).contains(is_right_to_left) {
            line.extend(literal(&LEFT_TO_RIGHT_MARK.to_string()));
        }
        line
    }

    fn quoted(&self, name: &str) -> Line {
        [notation("'"), self.escaped(name, "\\'"), notation("'")].concat()
    }

    fn escaped(&self, name: &str, special: &str) -> Line {
        let escape = |c: char| match c {
            _ if special.contains(c) => format!("\\{c}"),
            _ if self.is_visible(c) => c.to_string(),
            _ => c.escape_default().to_string(),
        };
        literal(&name.chars().map(escape).collect::<String>())
    }

    /// Control, unassigned and combining characters are not, nor is any space but the usual one.
    fn is_visible(&self, c: char) -> bool {
        (' '..='~').contains(&c) || (c.escape_debug().len() == 1 && (self.can_print)(c))
    }
}

fn braced(open: &str, items: &[Line], close: &str) -> Line {
    [notation(open), items.join(&notation(",")[..]), notation(close)].concat()
}

fn is_right_to_left(c: char) -> bool {
    matches!(c, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}' | '\u{10800}'..='\u{10fff}')
}
