//! Lowers Tiny BASIC to IR.
