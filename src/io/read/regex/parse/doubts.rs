//! Notes on what engines read differently, and on what looks like another notation.

use regex_syntax::hir::ClassUnicode;

use super::findings::Findings;
use super::sets::Shorthand;
use crate::base::message::{Message, message};
use crate::io::read::pattern_options::Syntax;
use crate::io::read::regex::expression::set_of;
use crate::io::read::regex::settings::syntax;

/// How a pattern was read in the end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    Rust,
    /// With PCRE's constructs, but Rust's `.`, anchors and `\w`.
    Mixed,
    Pcre,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Doubt {
    Possessive,
    BracketInClass,
    /// The same, in a pattern that has a `]` to spare.
    NestedClass,
    /// `&&`, `--` or `~~` in a class.
    SetOperator,
    /// Such an operator before a bracket, which can only be meant as one.
    SetOperation,
    RangeFromBracket,
    SpaceInClass,
    SpaceInCount,
    SpaceInQuantifier,
    AngleEscape,
    VerticalSpace,
    Dot,
    Dollar,
    CapitalZ,
    LineStart,
    Shorthand(Shorthand),
    BarePosixClass,
    Subtraction,
    MixedCaseRange,
    BrokenCount,
    Complement,
    Intersection,
    Delimiters,
    Power,
    TextbookSign,
}

impl Doubt {
    pub fn report(self, reading: Reading, findings: &mut Findings) {
        if let Some(message) = self.slip().or_else(|| self.difference(reading)) {
            findings.remark(message, || self.letters_concerned());
        }
    }

    fn letters_concerned(self) -> Option<ClassUnicode> {
        match self {
            Self::Dot | Self::Dollar | Self::CapitalZ | Self::LineStart => Some(set_of([('\n', '\n')])),
            Self::Shorthand(kind) => {
                let mut beyond_ascii = kind.members(true).clone();
                beyond_ascii.difference(kind.members(false));
                Some(beyond_ascii)
            }
            _ => None,
        }
    }

    fn slip(self) -> Option<Message> {
        let textbook = || syntax(Syntax::Textbook);
        Some(match self {
            Self::BarePosixClass => {
                "a name such as [:digit:] was read as a set of its characters; the class is written [[:digit:]]".into()
            }
            Self::Subtraction => message![
                "-[…] in a class subtracts nothing, as it would in XML Schema and .NET; write [a-e--[bd]], under ",
                syntax(Syntax::Rust)
            ],
            Self::MixedCaseRange => "the range A-z holds [ \\ ] ^ _ and ` too; the letters alone are A-Za-z".into(),
            Self::BrokenCount => "a { that starts no count such as {2}, {2,} or {2,5} was read as a letter".into(),
            Self::Complement => {
                message!["~ was read as a letter; for a complement write (?!(…)$).* or use ", textbook()]
            }
            Self::Intersection => {
                message!["& was read as a letter; for an intersection write (?=(…)$)… or use ", textbook()]
            }
            Self::Delimiters => {
                message!["the slashes were read as letters; for a pattern written /…/i use ", syntax(Syntax::Delimited)]
            }
            Self::Power => message!["^ was read as the start of the word; for a^3, a^* or a^+ use ", textbook()],
            Self::TextbookSign => message!["∪, ∩ and Σ were read as letters; for their meanings use ", textbook()],
            _ => return None,
        })
    }

    fn difference(self, reading: Reading) -> Option<Message> {
        use Reading::{Mixed, Pcre, Rust};
        let as_rust = |ours: &str, theirs: &str| message![ours, "; with ", syntax(Syntax::Pcre), " ", theirs];
        let as_pcre = |ours: &str| message![ours, ", as in PCRE, because the pattern is not in Rust's syntax"];
        Some(match (self, reading) {
            (Self::Possessive, Rust) => message![
                as_rust("+ after a repetition was read as \"one or more\"", "it is possessive"),
                ", and with ",
                syntax(Syntax::Textbook),
                " it is union"
            ],
            (Self::BracketInClass, Rust) => as_rust("[ inside a class opens another class", "it is a letter"),
            (Self::NestedClass, Mixed) => as_pcre("[ inside a class was read as a letter"),
            (Self::SetOperator, Rust) | (Self::SetOperation, Rust | Mixed) => {
                as_rust("&&, -- and ~~ in a class are operators on sets", "they are letters or ranges")
            }
            (Self::SetOperator, Mixed) => as_pcre("&&, -- and ~~ in a class were read as letters or ranges"),
            (Self::RangeFromBracket, Rust) => as_rust("the - in []-…] is a letter", "it makes a range"),
            (Self::SpaceInClass, Rust) => {
                as_rust("under (?x), spaces and # comments in a class are ignored", "they count")
            }
            (Self::SpaceInClass, Mixed) => as_pcre("under (?x), spaces and # in a class were read as letters"),
            (Self::SpaceInCount, Rust | Mixed) => {
                as_rust("braces such as {2, 5} are a count", "a space makes them letters")
            }
            (Self::SpaceInCount, Pcre) => {
                "braces with a space, such as {2, 5}, were read as letters, as in Python; Perl 5.34 sees a count".into()
            }
            (Self::SpaceInQuantifier, Rust) => "a space before the ? or + that ends a repetition is read differently \
                                                by each engine; take it out"
                .into(),
            (Self::AngleEscape, Rust) => as_rust("\\< and \\> are word boundaries", "they are letters"),
            (Self::AngleEscape, Mixed) => as_pcre("\\< and \\> were read as letters"),
            (Self::VerticalSpace, Rust | Mixed) => as_rust("\\v is the vertical tab", "it is any vertical space"),
            (Self::VerticalSpace, Pcre) => "\\v is any vertical space, as in PCRE; Python's is written \\x0b".into(),
            (Self::Dot, Rust | Mixed) => as_rust(". matches a line break too", "it does not"),
            (Self::Dollar | Self::CapitalZ, Rust | Mixed) => {
                as_rust("$ and \\Z are the very end of the word", "they also match before a final line break")
            }
            (Self::CapitalZ, Pcre) => {
                "\\Z also matches before a final line break, as in PCRE; Python's is written \\z".into()
            }
            (Self::LineStart, Rust | Mixed) => as_rust("under (?m), ^ matches after a final line break", "it does not"),
            (Self::LineStart, Pcre) => {
                "under (?m), ^ does not match after a final line break, as in PCRE; in Python it does".into()
            }
            (Self::Shorthand(kind), Rust | Mixed) => {
                as_rust(&format!("{} holds letters beyond ASCII", kind.name()), "it does not")
            }
            (Self::Shorthand(kind), Pcre) => {
                format!("{} holds only ASCII, as in PCRE; for Python's reading start with (?u)", kind.name()).into()
            }
            _ => return None,
        })
    }
}
