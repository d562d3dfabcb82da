//! The environment of this process.

use std::env;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::interface::{Environment, Variable};
use super::system::{System, bytes_of};

pub(super) fn since_epoch() -> Duration {
    SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default()
}

/// Windows ignores letter case, and spells `PATH` as `Path`.
pub(crate) fn is_same_variable(name: &[u8], other: &[u8]) -> bool {
    if cfg!(windows) { name.eq_ignore_ascii_case(other) } else { name == other }
}

impl Environment for System {
    fn variable(&self, name: &str) -> Option<Vec<u8>> {
        env::var_os(name).map(bytes_of)
    }

    fn variables(&self) -> Vec<Variable> {
        let all = env::vars_os().map(|(name, value)| (bytes_of(name), bytes_of(value)));
        // `cmd.exe` keeps the current folder of each drive under a name such as `=C:`.
        all.filter(|(name, _)| !name.starts_with(b"=")).collect()
    }

    fn entropy(&self) -> u64 {
        since_epoch().as_nanos() as u64 ^ (u64::from(std::process::id()) << 40)
    }
}
