//! The flags that say how to read a pattern, and over which letters.

use dsamin::formats::{Match, PatternOptions, Syntax};

use super::choice::one_of;

#[derive(clap::Args)]
#[command(next_help_heading = "Input")]
pub struct PatternArgs {
    /// Where in a word a regex or a keyword has to match
    #[arg(long = "match", value_name = "WHERE", value_parser = one_of(Match::ALL), default_value = "whole")]
    matching: Match,
    /// The notation of regexes [default: rust, with a note where another may be meant]
    ///
    /// pcre is as in Perl, PCRE2 and Python, and delimited is the same written /abc/i. textbook has + for union, as in
    /// (a+b)*a^3. In events, names are letters, as in "open (read | write)* close".
    #[arg(long, value_name = "SYNTAX", value_parser = one_of(Syntax::ALL))]
    syntax: Option<Syntax>,
    /// More letters, as a regex's class in square brackets, or ascii, printable or bytes
    #[arg(long, value_name = "CLASS")]
    alphabet_class: Vec<String>,
    /// Count letters that the language does not tell apart as one, named by their class
    #[arg(long)]
    merge_letters: bool,
}

impl PatternArgs {
    pub fn options(&self) -> PatternOptions {
        let mut options = PatternOptions::default();
        options.syntax = self.syntax;
        options.matching = self.matching;
        options.alphabet_classes.clone_from(&self.alphabet_class);
        options.merge_letters = self.merge_letters;
        options
    }
}
