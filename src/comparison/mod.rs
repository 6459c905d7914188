//! The size of one language in each model.
