//! What a caller may ask of a search, and what comes back.

mod chain;
mod external;
mod options;
mod outcome;
mod statistics;
mod technique;

pub use external::External;
pub(crate) use options::EXTERNAL;
pub use options::{Encoding, Options};
pub(crate) use outcome::Goal;
pub use outcome::{Answer, Bounds, Decision, Minimum};
pub use statistics::EngineStatistics;
pub use technique::Technique;
