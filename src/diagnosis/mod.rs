//! What makes a DSA larger than it need be.
