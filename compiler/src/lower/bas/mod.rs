//! Lowers Bas to IR.
