//! What a certificate is, and its checker. Nothing here searches.
//!
//! A release build wraps round where a debug build panics, so no arithmetic here may be unchecked.
#![forbid(
    clippy::arithmetic_side_effects,
    clippy::cast_possible_truncation,
    clippy::cast_possible_wrap,
    clippy::cast_precision_loss,
    clippy::cast_sign_loss,
    clippy::float_arithmetic,
    unsafe_code
)]

// Its pages link to `check_with`, of which callers get a wrapper that can search for a second proof.
#[allow(rustdoc::private_intra_doc_links)]
pub mod checker;
pub mod format;
