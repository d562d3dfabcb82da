//! Tests of the `bascc` command as a user runs it.

mod support;

mod commands;
