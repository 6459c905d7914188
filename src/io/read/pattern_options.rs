//! What a user can say about patterns, and about the letters of a language.

use crate::base::choices::named_choices;

named_choices! {
    /// The notation of a regular expression.
    Syntax {
        /// That of the `regex` crate. A pattern that it does not admit is read with PCRE's constructs.
        Rust = "rust",
        /// That of Perl, PCRE2 and Python, in which `.` is no line break.
        Pcre = "pcre" | "pcre2" | "perl" | "python",
        /// The same between delimiters, with flags after them: `/abc/i`.
        Delimited = "delimited",
        /// That of textbooks: `(a+b)*a^3 ∪ ε`.
        Textbook = "textbook",
        /// Names are letters: `open (read | write)* close`.
        Events = "events",
    }
}

named_choices! {
    /// Where in a word a pattern has to match.
    Match {
        /// The word matches as a whole.
        Whole = "whole",
        /// Some part of it matches, as for grep.
        Contains = "contains",
        /// It starts with a match.
        Starts = "starts",
        /// It ends with a match.
        Ends = "ends",
    }
}

/// How to read patterns. The last two options hold for automata too.
///
/// ```
/// use dsamin::formats::ReadOptions;
/// let mut options = ReadOptions::default();
/// options.patterns.syntax = Some("pcre".parse()?);
/// options.patterns.matching = "contains".parse()?;
/// options.patterns.alphabet_classes.push("[[:print:]]".into());
/// # Ok::<(), dsamin::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PatternOptions {
    /// `--syntax`. `None` reads as [`Syntax::Rust`] does, with a note wherever another syntax may have been meant.
    pub syntax: Option<Syntax>,
    /// `--match`: where in a word a regex or a keyword has to match.
    pub matching: Match,
    /// `--alphabet-class`: more letters, each entry a class such as `[a-z]`, or `ascii`, `printable` or `bytes`.
    pub alphabet_classes: Vec<String>,
    /// `--merge-letters`: letters that the language does not tell apart become one, named by their class.
    pub merge_letters: bool,
}

impl Default for PatternOptions {
    fn default() -> Self {
        Self { syntax: None, matching: Match::Whole, alphabet_classes: Vec::new(), merge_letters: false }
    }
}
