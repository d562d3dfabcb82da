//! Lowers Vintage BASIC to IR.
