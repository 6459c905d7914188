//! Seeded families of languages and graphs.
