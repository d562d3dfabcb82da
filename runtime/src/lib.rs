//! The run-time library of programs compiled by bascc.
