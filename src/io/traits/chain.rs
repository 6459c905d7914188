//! Setting [`ReadOptions`] in one expression.

use crate::base::limits::Limits;
use crate::io::read::{InputFormat, ReadOptions};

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

    /// Sets [`limits`](Self::limits).
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }
}
