//! The parser of Tiny BASIC.
