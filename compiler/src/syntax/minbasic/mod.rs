//! The parser of MINBASIC.
