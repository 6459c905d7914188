//! The one error type: a cause, and where known the file and the place in it.

use std::fmt;

use super::message::{Message, Setting, message};

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, contradictory or of a kind that is not supported.
    Input,
    /// The input is past one of the [`Limits`](crate::Limits).
    Limit,
    /// A file or an outside program failed.
    Io,
    /// The reader of the output has gone, as `head` does once it has enough.
    ClosedPipe,
    /// A result failed its own verification: a bug in this crate.
    Internal,
    /// The time was up, or the work was interrupted, before there was any result to give.
    Stopped,
}

/// An error whose message names the file, the place and the cause.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    cause: Message,
    file: Option<String>,
    place: Option<Place>,
}

#[derive(Clone, Debug)]
struct Place {
    line: usize,
    column: usize,
    excerpt: String,
    marker: usize,
}

/// Characters of a long line shown on each side of the place.
const EXCERPT_RADIUS: usize = 60;

// Inlined, these would be compiled again at each of hundreds of places.
impl Error {
    /// An error with no file or place.
    #[cold]
    #[inline(never)]
    pub fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        Self::saying(kind, cause.into())
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn saying(kind: ErrorKind, cause: impl Into<Message>) -> Self {
        Self(Box::new(Details { kind, cause: cause.into(), file: None, place: None }))
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn input(cause: impl Into<Message>) -> Self {
        Self::saying(ErrorKind::Input, cause)
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn limit(cause: impl Into<Message>) -> Self {
        Self::saying(ErrorKind::Limit, cause)
    }

    /// A limit has been passed that `setting` would raise.
    #[cold]
    #[inline(never)]
    pub(crate) fn past(setting: Setting, cause: impl Into<Message>) -> Self {
        Self::limit(message![cause, " (raise the limit with ", setting, ")"])
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn internal(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Internal, format!("internal error: {}", cause.into()))
    }

    /// Marks the byte `offset` of `text` as the place, unless one is known already.
    #[cold]
    #[inline(never)]
    pub(crate) fn at(mut self, text: &str, offset: usize) -> Self {
        if self.0.place.is_some() {
            return self;
        }
        let offset = (0..=offset.min(text.len())).rfind(|&i| text.is_char_boundary(i)).unwrap_or(0);
        let start = text[..offset].rfind('\n').map_or(0, |i| i + 1);
        let before = text[start..offset].chars().count();
        let marker = before.min(EXCERPT_RADIUS);
        let excerpt = text[start..]
            .chars()
            .skip(before - marker)
            .take(marker + EXCERPT_RADIUS)
            .take_while(|&c| c != '\n')
            .map(|c| if c.is_control() { ' ' } else { c })
            .collect();
        let line = 1 + text[..start].bytes().filter(|&b| b == b'\n').count();
        self.0.place = Some(Place { line, column: before + 1, excerpt, marker });
        self
    }

    /// Names the file, unless one is named already.
    #[must_use]
    #[cold]
    #[inline(never)]
    pub fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.0.file.get_or_insert_with(|| file.to_string());
        self
    }

    /// What sort of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause alone.
    pub fn cause(&self) -> &str {
        self.0.cause.as_str()
    }

    /// The cause, with the options that it mentions.
    pub fn message(&self) -> &Message {
        &self.0.cause
    }

    /// The same error, with each option that it mentions as `name` gives it.
    #[must_use]
    pub fn naming(mut self, name: impl Fn(&Setting) -> String) -> Self {
        self.0.cause = self.0.cause.naming(name).into();
        self
    }

    /// The line and the column, both counted from 1.
    pub fn place(&self) -> Option<(usize, usize)> {
        self.0.place.as_ref().map(|place| (place.line, place.column))
    }
}

/// One line; the alternate form `{:#}` adds the line of input with the place marked.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { cause, file, place, .. } = &*self.0;
        match (file, place) {
            (Some(file), Some(place)) => write!(f, "{file}:{}:{}: ", place.line, place.column)?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some(place)) => write!(f, "line {}, column {}: ", place.line, place.column)?,
            (None, None) => {}
        }
        f.write_str(cause.as_str())?;
        match place {
            Some(place) if f.alternate() => {
                write!(f, "\n  | {}\n  | {}^", place.excerpt.trim_end(), " ".repeat(place.marker))
            }
            _ => Ok(()),
        }
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        let closed = error.kind() == std::io::ErrorKind::BrokenPipe;
        Self::new(if closed { ErrorKind::ClosedPipe } else { ErrorKind::Io }, error.to_string())
    }
}
