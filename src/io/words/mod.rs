//! Words and lists of letters, as people type them.
//!
//! ```
//! use dsamin::Alphabet;
//! let events: Alphabet = "open,read,close".parse()?;
//! let word = events.parse_word("open read read close")?;
//! assert_eq!(word, events.word(["open", "read", "read", "close"])?);
//! assert_eq!(events.spell(&word), "open read read close");
//! # Ok::<(), dsamin::Error>(())
//! ```

mod reader;
mod suite;
mod word;

pub use super::letters::LetterList;
pub use reader::{Listener, Place, WordReader};
pub use suite::spreadsheet_text;
