//! Lowers MINI BASIC to IR.
