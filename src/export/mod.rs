//! Formulas for other solvers, and their models back.
