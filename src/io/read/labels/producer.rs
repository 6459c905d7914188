//! Whose conventions labels follow.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Producer {
    /// JFLAP 4 to 7: a label is a word, or a range in square brackets.
    Jflap,
    /// JFLAP 8: a label is a word over the declared alphabet.
    Jflap8,
    /// AALpy, LearnLib and PySimpleAutomata: a label is one letter.
    Learner,
    /// dk.brics and Lucene: a label is a character or a range.
    Brics,
    /// libfsm: a label is a byte or a class of bytes.
    Libfsm,
    /// Mata's drawings: a label lists numbers and intervals of them.
    Mata,
    /// A person with a spreadsheet, to whom a word is the name of a letter.
    Table,
    /// DOT from anywhere else, or written by hand.
    Unknown,
}
