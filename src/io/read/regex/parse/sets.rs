//! The sets of characters that have names.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicode, HirKind};

use super::findings::ascii_part;
use crate::io::read::regex::expression::set_of;

/// Table entries to charge for a class such as `\p{L}`, which is spelt out over all of Unicode.
pub(super) const ENTRIES_PER_UNICODE_CLASS: usize = 2000;

/// The members of a class that has a name in the `regex` crate, such as `[[:alpha:]]` or `\p{Greek}`.
pub(super) fn called(name: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(name).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        HirKind::Class(Class::Bytes(class)) => class.to_unicode_class(),
        HirKind::Literal(bytes) => Some(set_of(String::from_utf8_lossy(&bytes.0).chars().map(|c| (c, c)))),
        _ => None,
    }
}

pub(super) fn negated_if(negated: bool, mut set: ClassUnicode) -> ClassUnicode {
    if negated {
        set.negate();
    }
    set
}

/// `\d`, `\s` or `\w`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Shorthand {
    Digit,
    Space,
    Word,
}

impl Shorthand {
    pub fn name(self) -> &'static str {
        [r"\d", r"\s", r"\w"][self as usize]
    }

    pub fn members(self, unicode: bool) -> &'static ClassUnicode {
        static SETS: [LazyLock<[ClassUnicode; 2]>; 3] = [
            LazyLock::new(|| Shorthand::Digit.both_sets()),
            LazyLock::new(|| Shorthand::Space.both_sets()),
            LazyLock::new(|| Shorthand::Word.both_sets()),
        ];
        &SETS[self as usize][usize::from(unicode)]
    }

    fn both_sets(self) -> [ClassUnicode; 2] {
        let unicode = called(self.name()).unwrap_or_else(ClassUnicode::empty);
        [ascii_part(&unicode), unicode]
    }

    /// Table entries to charge for spelling it out.
    pub fn entries(self) -> usize {
        3 * self.members(true).ranges().len()
    }
}
