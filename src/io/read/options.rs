//! What a user can say about how to read a file.

use super::pattern_options::PatternOptions;
use crate::base::choices::named_choices;
use crate::base::limits::Limits;

named_choices! {
    /// A format that a language can be read from.
    InputFormat {
        /// This crate's plain text.
        Text = "text" | "txt",
        /// This crate's JSON.
        Json = "json",
        /// AT&T text, as OpenFst, foma and HFST write it.
        Att = "att",
        /// JFLAP 4 to 8.
        Jflap = "jflap" | "jff",
        /// Graphviz DOT.
        Dot = "dot" | "gv",
        /// Mata and VTF.
        Mata = "mata" | "vtf",
        /// RABIT's `.ba`.
        Ba = "ba",
        /// Walnut.
        Walnut = "walnut",
        /// A regular expression. A file is never taken for one by its content.
        Regex = "regex",
        /// A table of transitions, as a spreadsheet saves it.
        Table = "table" | "csv" | "tsv",
        /// FAdo's `.fa`.
        Fado = "fado" | "fa",
        /// Timbuk, for words.
        Timbuk = "timbuk",
        /// The Hanoi format, on finite words.
        Hoa = "hoa",
        /// MONA's printed and exported DFAs.
        Mona = "mona",
        /// The union of regular expressions, one a line. This and the next are never told by content either.
        RegexList = "regex-list",
        /// The union of literal words, one a line.
        Keywords = "keywords",
    }
}

named_choices! {
    /// What a comma in a label means.
    Commas {
        /// `a,b` is "a or b".
        List = "list",
        /// The comma is a character like any other.
        Literal = "literal",
    }
}

named_choices! {
    /// What a sign means that some write for the empty word.
    EmptySign {
        /// The empty word.
        Empty = "empty",
        /// A letter.
        Letter = "letter",
    }
}

named_choices! {
    /// What a label such as `a-z`, `0..9` or `[0-9]` means.
    Ranges {
        /// Any character from the first to the last.
        Expand = "expand",
        /// The text as it stands.
        Literal = "literal",
    }
}

named_choices! {
    /// What a label of several characters means.
    LongLabels {
        /// Its characters, one after another.
        Word = "word",
        /// One letter.
        Letter = "letter",
    }
}

named_choices! {
    /// What a slash in a label means.
    Slash {
        /// It parts input from output, so the file is a Mealy machine and is refused.
        Output = "output",
        /// It is part of a letter.
        Letter = "letter",
    }
}

named_choices! {
    /// What the last field of an AT&T arc with four fields is.
    FourthColumn {
        /// The output label, which must equal the input label.
        Output = "output",
        /// A weight, as under OpenFst's `--acceptor`.
        Weight = "weight",
    }
}

named_choices! {
    /// What a label such as `a & !b` means.
    Guards {
        /// A formula over propositions, whose valuations are the letters.
        Formula = "formula",
        /// The text as it stands.
        Letter = "letter",
    }
}

named_choices! {
    /// What a label such as `Σ`, `[^a]`, `.` or `other` means.
    Wildcards {
        /// Every letter, or every letter but some.
        Expand = "expand",
        /// The text as it stands.
        Letter = "letter",
    }
}

/// How to read a language. A choice left at `None` is made from the file's own evidence, and
/// reported in [`Input::notes`](super::Input::notes).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// `--from FORMAT`: the format, otherwise told by content.
    pub format: Option<InputFormat>,
    /// `--alphabet`: more letters. A DFA rejects them, a DSA waits through them and a regex's `.` matches them.
    pub extra_letters: Vec<String>,
    /// `--syntax`, `--match`, `--alphabet-class`, `--merge-letters`.
    pub patterns: PatternOptions,
    /// `--max-file-size`, `--max-nesting`, `--max-states`, `--max-table`.
    pub limits: Limits,
    /// `--charset NAME`: the text encoding of a file with no byte-order mark, such as `shift_jis`.
    pub encoding: Option<String>,
    /// `--automaton NUMBER|NAME`: which automaton to read from a file that holds several, counted from 1.
    pub automaton: Option<String>,
    /// `--initial STATE`: the initial state, in place of what the file marks or fails to mark.
    pub initial: Option<String>,
    /// `--commas list|literal`: `a,b` in JFLAP and DOT.
    pub commas: Option<Commas>,
    /// `--lambda empty|letter`: `λ`, `ε`, `eps` and the like in JFLAP, DOT and AT&T.
    pub lambda: Option<EmptySign>,
    /// `--zero empty|letter`: the label `0` in AT&T.
    pub zero: Option<EmptySign>,
    /// `--ranges expand|literal`: `a-z`, `0..9` and `[0-9]` in JFLAP and DOT.
    pub ranges: Option<Ranges>,
    /// `--long-labels word|letter`: `ab` in JFLAP and DOT.
    pub long_labels: Option<LongLabels>,
    /// `--slash output|letter`: `a/b` in DOT.
    pub slash: Option<Slash>,
    /// `--fourth-column output|weight`: AT&T arcs with four fields.
    pub fourth_column: Option<FourthColumn>,
    /// `--guards formula|letter`: `a & !b` in DOT.
    pub guards: Option<Guards>,
    /// `--wildcards expand|letter`: `Σ`, `[^a]`, `.` and `other` in DOT, tables and AT&T.
    pub wildcards: Option<Wildcards>,
}
