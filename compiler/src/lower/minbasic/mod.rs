//! Lowers MINBASIC to IR.
