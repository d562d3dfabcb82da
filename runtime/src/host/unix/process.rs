//! The environment of this process, and starting others.

use std::ffi::{OsStr, OsString};
use std::io;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::process::Command;

use super::{System, clock, signal};
use crate::host::interface::{Environment, Processes, Variable};

const BOURNE_SHELL: &[u8] = b"/bin/sh";

impl Environment for System {
    fn variable(&self, name: &str) -> Option<Vec<u8>> {
        std::env::var_os(name).map(OsString::into_vec)
    }

    fn variables(&self) -> Vec<Variable> {
        std::env::vars_os().map(|(name, value)| (name.into_vec(), value.into_vec())).collect()
    }

    fn entropy(&self) -> u64 {
        clock::since_epoch().as_nanos() as u64 ^ (u64::from(std::process::id()) << 40)
    }
}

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
