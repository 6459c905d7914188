//! The paper's reduction from vertex cover.
