//! The options that messages about patterns mention.

use crate::base::message::Setting;
use crate::io::read::pattern_options::Syntax;

pub(super) const ALPHABET: Setting = Setting::new("alphabet", "ReadOptions::extra_letters");
pub(super) const ALPHABET_CLASS: Setting = Setting::new("alphabet_class", "PatternOptions::alphabet_classes");
pub(super) const MATCH: Setting = Setting::new("match", "PatternOptions::matching");

pub(super) fn syntax(syntax: Syntax) -> Setting {
    Setting::new("syntax", "PatternOptions::syntax").to(syntax)
}
