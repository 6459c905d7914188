//! The libFuzzer target for every parser; the variable `PARSER` picks one.
#![no_main]

#[path = "../../formats/robustness.rs"]
mod robustness;

use std::sync::LazyLock;

static PARSER: LazyLock<String> = LazyLock::new(|| std::env::var("PARSER").expect("set PARSER"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| robustness::check(&PARSER, bytes));
