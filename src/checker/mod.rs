//! The certificate checker. It shares no code with the encoder or the search.
