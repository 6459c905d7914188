//! Reading languages from files and regular expressions.
