//! Regular expressions, matched against whole words.

mod letters;
mod thompson;

use itertools::Itertools;
use regex_syntax::ast::{self, parse::ParserBuilder};
use regex_syntax::hir::translate::TranslatorBuilder;
use rustc_hash::FxHashSet;

use super::{Input, InputFormat, ReadOptions};
use crate::automata::Alphabet;
use crate::base::error::{Error, Result};
use crate::base::limits::MAX_TABLE;

/// Stack for each level of nesting: building the NFA recurses.
const STACK_PER_LEVEL: usize = 16 << 10;
/// Bytes of syntax tree that one byte of pattern can take, in table entries of four bytes.
const ENTRIES_PER_BYTE: usize = 100;

pub(super) fn read(pattern: &str, options: &ReadOptions) -> Result<Input> {
    let operators = pattern.bytes().filter(|byte| b"([{*+?".contains(byte)).count();
    super::with_stack(options.limits.nesting.min(operators), STACK_PER_LEVEL, || compile(pattern, options))
}

fn compile(pattern: &str, options: &ReadOptions) -> Result<Input> {
    let limits = &options.limits;
    let longest = (limits.table_entries / ENTRIES_PER_BYTE).max(1 << 10);
    if pattern.len() > longest {
        return Err(Error::past(MAX_TABLE, format!("the pattern has more than {longest} bytes")));
    }
    // One bracket is up to four levels of syntax: repetition, group, alternation and concatenation.
    let levels = u32::try_from(limits.nesting.saturating_add(1).saturating_mul(4)).unwrap_or(u32::MAX);
    let tree = ParserBuilder::new().nest_limit(levels).build().parse(pattern).map_err(|error| {
        match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => limits.too_deep(),
            cause => Error::input(cause.to_string()),
        }
        .at(pattern, error.span().start.offset)
    })?;
    let survey = letters::survey(pattern, &tree, limits)?;
    let hir = TranslatorBuilder::new()
        .dot_matches_new_line(true)
        .build()
        .translate(pattern, &tree)
        .map_err(|error| Error::input(error.kind().to_string()).at(pattern, error.span().start.offset))?;
    let named = survey.letters.iter().flat_map(|range| range.start()..=range.end()).map(String::from);
    // The added letters keep their order, even where the pattern names them too.
    let added: FxHashSet<&String> = options.extra_letters.iter().collect();
    let others = named.filter(|letter| !added.contains(letter));
    let alphabet = Alphabet::new(others.chain(options.extra_letters.iter().cloned()).unique())?;
    let dfa = thompson::nfa(&hir, &alphabet, limits)?.determinize(&alphabet, limits)?.canonical();
    let mut notes = survey.notes;
    if let Some(open) = survey.open.filter(|_| options.extra_letters.is_empty()) {
        let shown =
            alphabet.letters().take(12).map(|a| alphabet.symbol(a).to_string().escape_debug().to_string()).join(" ");
        let more = if alphabet.len() > 12 { format!(" … ({} letters)", alphabet.len()) } else { String::new() };
        notes.push(format!("{open} ranges only over the letters named, {{{shown}{more}}}; add others with --alphabet"));
    }
    Ok(Input::new(dfa.into(), InputFormat::Regex, notes.into_iter().map(Into::into).collect()))
}
