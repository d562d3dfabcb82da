//! Starting other processes.

use std::io;
use std::os::windows::process::CommandExt;
use std::process::Command;

use super::{System, interrupt, os_string};
use crate::host::environment::is_same_variable;
use crate::host::interface::{Processes, Variable};

const COMMAND_PROMPT: &[u8] = b"cmd.exe";

impl Processes for System {
    fn shell(&self, command: Option<&[u8]>, variables: &[Variable]) -> io::Result<()> {
        let chosen = variables.iter().find(|(name, _)| is_same_variable(name, b"COMSPEC"));
        let mut child = Command::new(os_string(chosen.map_or(COMMAND_PROMPT, |(_, shell)| shell)));
        let variables = variables.iter().map(|(name, value)| (os_string(name), os_string(value)));
        child.env_clear().envs(variables);
        if let Some(command) = command {
            // `/s` takes off just the outer quotes, and `/d` leaves out the user's AutoRun commands.
            child.raw_arg(os_string(&[b"/d /s /c \"", command, b"\""].concat()));
        }
        interrupt::leaving_keys_to_child(|| child.status()).map(drop)
    }
}
