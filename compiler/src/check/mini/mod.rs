//! The compile-time checks of MINI BASIC.
