//! The paper's derivation of a DSA from a DFA.
