//! The parser of Vintage BASIC.
