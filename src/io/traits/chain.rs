//! Setting [`ReadOptions`] in one expression.

use crate::base::limits::Limits;
use crate::io::read::{InputFormat, Match, ReadOptions, Syntax};

/// The everyday options. The choices for ambiguous files are fields.
impl ReadOptions {
    /// Sets [`format`](Self::format).
    #[must_use]
    pub fn with_format(mut self, format: InputFormat) -> Self {
        self.format = Some(format);
        self
    }

    /// Adds to [`extra_letters`](Self::extra_letters).
    #[must_use]
    pub fn with_letters(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.extra_letters.extend(names.into_iter().map(Into::into));
        self
    }

    /// Adds to the [classes of letters](crate::formats::PatternOptions::alphabet_classes).
    #[must_use]
    pub fn with_class(mut self, class: impl Into<String>) -> Self {
        self.patterns.alphabet_classes.push(class.into());
        self
    }

    /// Sets the [notation of patterns](crate::formats::PatternOptions::syntax).
    #[must_use]
    pub fn with_syntax(mut self, syntax: Syntax) -> Self {
        self.patterns.syntax = Some(syntax);
        self
    }

    /// Sets [where a pattern has to match](crate::formats::PatternOptions::matching).
    #[must_use]
    pub fn with_match(mut self, matching: Match) -> Self {
        self.patterns.matching = matching;
        self
    }

    /// Makes one letter of [those that the language treats alike](crate::formats::PatternOptions::merge_letters).
    #[must_use]
    pub fn with_merged_letters(mut self) -> Self {
        self.patterns.merge_letters = true;
        self
    }

    /// Sets [`limits`](Self::limits).
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }
}
