//! Formats that read back.
