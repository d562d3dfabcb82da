//! The parser of Bas.
