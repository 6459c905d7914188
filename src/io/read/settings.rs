//! The options that the readers' messages mention.

use crate::base::message::Setting;

pub(super) const FORMAT: Setting = Setting::new("from", "ReadOptions::format");
pub(super) const AUTOMATON: Setting = Setting::new("automaton", "ReadOptions::automaton");
pub(super) const CHARSET: Setting = Setting::new("charset", "ReadOptions::encoding");
pub(super) const INITIAL: Setting = Setting::new("initial", "ReadOptions::initial");
pub(super) const COMMAS: Setting = Setting::new("commas", "ReadOptions::commas");
pub(super) const LAMBDA: Setting = Setting::new("lambda", "ReadOptions::lambda");
pub(super) const ZERO: Setting = Setting::new("zero", "ReadOptions::zero");
pub(super) const RANGES: Setting = Setting::new("ranges", "ReadOptions::ranges");
pub(super) const LONG_LABELS: Setting = Setting::new("long_labels", "ReadOptions::long_labels");
pub(super) const SLASH: Setting = Setting::new("slash", "ReadOptions::slash");
pub(super) const FOURTH_COLUMN: Setting = Setting::new("fourth_column", "ReadOptions::fourth_column");
pub(super) const GUARDS: Setting = Setting::new("guards", "ReadOptions::guards");
pub(super) const WILDCARDS: Setting = Setting::new("wildcards", "ReadOptions::wildcards");
pub(super) const ALPHABET: Setting = Setting::new("alphabet", "ReadOptions::extra_letters");
pub(super) const KEYWORDS: Setting = Setting::new("keywords", "InputFormat::Keywords");
pub(super) const REGEX_FILE: Setting = Setting::new("regex_file", "InputFormat::RegexList");
