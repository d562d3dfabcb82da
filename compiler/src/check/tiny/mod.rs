//! The compile-time checks of Tiny BASIC.
