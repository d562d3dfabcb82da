//! The variables that `ENVIRON` changes and `SHELL` passes on. Those of the process stay as they are.

use crate::host::{Host, Variable, is_same_variable};

/// `None` until first used.
#[derive(Default)]
pub(crate) struct Environment(Option<Vec<Variable>>);

impl Environment {
    pub(crate) fn variables(&mut self, host: &Host) -> &mut Vec<Variable> {
        self.0.get_or_insert_with(|| host.environment().variables())
    }

    pub(crate) fn value(&mut self, host: &Host, name: &[u8]) -> Option<&[u8]> {
        let found =
            self.variables(host).iter().find(|variable| is_same_variable(&variable.0, name));
        found.map(|variable| &variable.1[..])
    }

    /// `NAME=VALUE` for the variable that has `index` others before it.
    pub(crate) fn entry(&mut self, host: &Host, index: usize) -> Option<Vec<u8>> {
        self.variables(host).get(index).map(|(name, value)| [&name[..], value].join(&b'='))
    }

    /// Without a `value` this removes the variable.
    pub(crate) fn set(&mut self, host: &Host, name: &[u8], value: Option<&[u8]>) {
        let variables = self.variables(host);
        match (variables.iter().position(|variable| is_same_variable(&variable.0, name)), value) {
            (Some(position), Some(value)) => variables[position].1 = value.into(),
            (Some(position), None) => drop(variables.remove(position)),
            (None, value) => variables.extend(value.map(|value| (name.into(), value.into()))),
        }
    }
}
