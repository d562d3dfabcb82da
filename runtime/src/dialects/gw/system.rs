//! `ENVIRON`, `SHELL`, and the statements for hardware that is not there.

use super::LONGEST_STRING;
use super::errors::{self, because, faults};
use super::files::names::{from_host, to_host};
use crate::error::{Error, Result};
use crate::host;
use crate::runtime::Runtime;
use crate::text::Text;

routines! {
    fails gw_set_environ(setting: Str);
    fails gw_environ(name: Str) -> Str;
    fails gw_environ_nth(position: Int) -> Str;
    fails gw_shell(command: Str);
    fails gw_ignore_byte(operand: Int);
}

/// DOS has the names of variables in upper case.
fn variable_name(name: &[u8]) -> Result<Vec<u8>> {
    match !name.is_empty() && name.is_ascii() {
        true => Ok(name.to_ascii_uppercase()),
        false => Err(faults::ILLEGAL_CALL.into()),
    }
}

fn set_from_host(result: &mut Text, text: Option<&[u8]>) -> Result {
    let text = from_host(text.unwrap_or_default());
    result.set(&text[..text.len().min(LONGEST_STRING)])
}

impl Runtime {
    /// `NAME=VALUE`. Without a value, or with `;` for one, this removes the variable.
    pub fn gw_set_environ(&mut self, setting: &[u8]) -> Result {
        let sign = setting.iter().position(|&byte| byte == b'=').filter(|_| !setting.contains(&0));
        let (name, value) = setting.split_at(sign.ok_or(faults::ILLEGAL_CALL)?);
        let value = Some(to_host(&value[1..])).filter(|it| !matches!(it[..], [] | [b';']));
        self.dialects.gw.environment.set(&self.host, &variable_name(name)?, value.as_deref());
        Ok(())
    }

    pub fn gw_environ(&mut self, result: &mut Text, name: &[u8]) -> Result {
        let (environment, upper_case) = (&mut self.dialects.gw.environment, variable_name(name)?);
        let name =
            if environment.value(&self.host, &upper_case).is_some() { &upper_case } else { name };
        set_from_host(result, environment.value(&self.host, name))
    }

    pub fn gw_environ_nth(&mut self, result: &mut Text, position: i64) -> Result {
        let index = errors::byte(position)?.checked_sub(1).ok_or(faults::ILLEGAL_CALL)?;
        let entry = self.dialects.gw.environment.entry(&self.host, index.into());
        set_from_host(result, entry.as_deref())
    }

    /// `LCOPY` and `MOTOR`, which only check their operand.
    pub fn gw_ignore_byte(&mut self, operand: i64) -> Result {
        errors::byte(operand).map(drop)
    }

    /// Without a `command` this starts the user's shell.
    pub fn gw_shell(&mut self, command: &[u8]) -> Result {
        if self.dialects.gw.restricted {
            return Err(because(faults::PERMISSION_DENIED, "`--restricted` forbids SHELL"));
        }
        self.flush_gw_files()?;
        self.screen_suspend()?;
        let command = (!command.is_empty()).then(|| to_host(command));
        let variables = self.dialects.gw.environment.variables(&self.host);
        let outcome = self.host.processes().shell(command.as_deref(), variables);
        outcome.map_err(|error| Error::io("start the shell", &error))?;
        host::missed_interrupt()
    }
}
