//! Text for users that can mention an option, which each front end names in its own way.

use std::fmt;

/// An option that a message mentions, perhaps with the value to give it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    name: &'static str,
    field: &'static str,
    value: Option<String>,
}

impl Setting {
    /// `name` is what front ends derive their own from, and `field` is where Rust has the option.
    pub(crate) const fn new(name: &'static str, field: &'static str) -> Self {
        Self { name, field, value: None }
    }

    pub(crate) fn to(self, value: impl fmt::Display) -> Self {
        Self { value: Some(value.to_string()), ..self }
    }

    /// A stable name in snake case, such as `max_states`. With dashes, it is the command line's flag.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The value that the message suggests.
    pub fn value(&self) -> Option<&str> {
        self.value.as_deref()
    }
}

/// As Rust has it: `Limits::states`, or `ReadOptions::commas = list`.
impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            Some(value) => write!(f, "`{} = {value}`", self.field),
            None => write!(f, "`{}`", self.field),
        }
    }
}

/// The cause of an error, or a note. `Display` names its options as Rust has them.
///
/// ```
/// let mut options = dsamin::formats::ReadOptions::default();
/// options.limits.states = 3;
/// let error = dsamin::formats::read_regex("abcdef", &options).unwrap_err();
/// let text = error.message().naming(|setting| format!("the field {}", setting.name()));
/// assert!(text.contains("the field max_states"));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message {
    text: String,
    /// Each with the bytes of `text` that name it.
    settings: Vec<(std::ops::Range<usize>, Setting)>,
}

impl Message {
    /// The text, with the options named as Rust has them.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The options that it mentions.
    pub fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.settings.iter().map(|(_, setting)| setting)
    }

    /// The text, with each option as `name` gives it.
    pub fn naming(&self, name: impl Fn(&Setting) -> String) -> String {
        let (mut named, mut done) = (String::new(), 0);
        for (place, setting) in &self.settings {
            named += &self.text[done..place.start];
            named += &name(setting);
            done = place.end;
        }
        named + &self.text[done..]
    }

    #[inline(never)]
    pub(crate) fn then(mut self, rest: impl Into<Self>) -> Self {
        let (rest, shift) = (rest.into(), self.text.len());
        let shifted = rest.settings.into_iter().map(|(at, setting)| (at.start + shift..at.end + shift, setting));
        self.settings.extend(shifted);
        self.text += &rest.text;
        self
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self { text, settings: Vec::new() }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Setting> for Message {
    fn from(setting: Setting) -> Self {
        let text = setting.to_string();
        Self { settings: vec![(0..text.len(), setting)], text }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Joins strings, settings and messages: `message!["for a list use ", COMMAS.to("list")]`.
macro_rules! message {
    ($($part:expr),+ $(,)?) => {
        $crate::base::message::Message::default()$(.then($part))+
    };
}
pub(crate) use message;

/// `1 state`, `2 states`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
