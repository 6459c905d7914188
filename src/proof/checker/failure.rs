//! The ways in which a check ends early.

use crate::base::error::Error;
use crate::base::stop::Stop;

pub(super) enum Failure {
    /// The certificate is wrong.
    Invalid(String),
    /// The time is up, or the check was interrupted.
    Stopped,
    /// It could not be checked.
    Error(Error),
}

impl<E: Into<Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Error(error.into())
    }
}

/// Ends the check with this reason unless the condition holds.
macro_rules! require {
    ($condition:expr, $($reason:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(Failure::Invalid(format!($($reason)+)));
        }
    };
}
pub(super) use require;

pub(super) fn go_on(stop: &Stop) -> Result<(), Failure> {
    if stop.is_due() { Err(Failure::Stopped) } else { Ok(()) }
}
