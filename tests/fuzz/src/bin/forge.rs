//! The libFuzzer target for the checker: no forged certificate proves a bound above the minimum.
#![no_main]

#[path = "../../../certificates/forger.rs"]
mod forger;

libfuzzer_sys::fuzz_target!(|choices: &[u8]| drop(forger::judge(&forger::forge(choices))));
