//! The parser of MINI BASIC.
