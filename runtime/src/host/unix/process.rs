//! Starting other processes.

use std::ffi::OsStr;
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::process::Command;

use super::{System, signal};
use crate::host::interface::{Processes, Variable};

const BOURNE_SHELL: &[u8] = b"/bin/sh";

impl Processes for System {
    fn shell(&self, command: Option<&[u8]>, variables: &[Variable]) -> io::Result<()> {
        let text = OsStr::from_bytes;
        let chosen = variables.iter().find(|(name, _)| name == b"SHELL" && command.is_none());
        let mut child = Command::new(text(chosen.map_or(BOURNE_SHELL, |(_, shell)| shell)));
        child.env_clear().envs(variables.iter().map(|(name, value)| (text(name), text(value))));
        if let Some(command) = command {
            child.arg("-c").arg(text(command));
        }
        signal::leaving_keys_to_child(|| child.status()).map(drop)
    }
}
