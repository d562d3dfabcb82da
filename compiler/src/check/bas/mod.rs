//! The compile-time checks of Bas.
