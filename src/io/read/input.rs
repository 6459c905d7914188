//! What every reader returns.

use super::options::InputFormat;
use crate::automata::Automaton;
use crate::base::message::Message;

/// A language, and how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// A DFA or DSA as the source gave it, or the DFA made from an NFA or a regular expression.
    pub automaton: Automaton,
    /// The format that it was read as.
    pub format: InputFormat,
    /// One line for each choice between plausible readings. Show them to the user.
    pub notes: Vec<String>,
    messages: Vec<Message>,
}

impl Input {
    pub(crate) fn new(automaton: Automaton, format: InputFormat, messages: Vec<Message>) -> Self {
        Self { automaton, format, notes: messages.iter().map(Message::to_string).collect(), messages }
    }

    /// The [`notes`](Self::notes), for a front end that has its own names for the options that they mention.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    /// The same input with these notes before its own.
    pub(crate) fn after(self, notes: impl IntoIterator<Item = Message>) -> Self {
        Self::new(self.automaton, self.format, notes.into_iter().chain(self.messages).collect())
    }
}
