//! The compile-time checks of Vintage BASIC.
