//! Certificates: a DSA with a proof that none is smaller.
