//! Tests of the `bascc` command as a user runs it.

mod pty;
mod support;
mod terminal;

mod bas_files;
mod bas_terminal;
mod build;
mod cache;
mod commands;
mod detection;
mod docs;
mod export;
mod generated;
mod gw_files;
mod gw_graphics;
mod gw_linking;
mod gw_screen;
mod gw_sources;
mod gw_terminal;
mod limits;
mod listing_tools;
mod messages;
mod outputs;
mod repl;
mod repl_files;
mod repl_terminal;
mod rewriting;
mod source_forms;
mod streams;
mod targets;
mod test_command;
mod units;
