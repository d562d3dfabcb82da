//! Tests of the `bascc` command as a user runs it.

mod support;

mod build;
mod commands;
mod docs;
mod generated;
mod limits;
mod messages;
mod source_forms;
mod streams;
mod test_command;
