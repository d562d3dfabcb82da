//! The compile-time checks of MINBASIC.
