//! `CHAIN` and `RUN "file"`: choosing among the linked programs, and handing variables to the next.
//!
//! A variable passes under its name as a list of values, whose meaning is up to the compiled code.

use std::collections::BTreeMap;

use super::OMITTED;
use super::errors::{because, faults};
use crate::error::{Error, Result};
use crate::runtime::Runtime;
use crate::text::Text;

routines! {
    fails gw_chain(file: Str, line: Int);
    acts gw_entry_line() -> Int;
    acts gw_keep_common(names: Str);
    acts gw_pass(name: Str);
    fails gw_pass_number(value: F64);
    fails gw_pass_text(text: Str);
    pure gw_received_number(name: Str, position: Int) -> F64;
    fails gw_received_text(name: Str, position: Int) -> Str;
}

enum Passed {
    Number(f64),
    Text(Text),
}

#[derive(Default)]
pub(super) struct Common {
    /// A variable stays here while a program that does not use it runs.
    variables: BTreeMap<Vec<u8>, Vec<Passed>>,
    /// The variable being passed.
    current: Vec<u8>,
    entry_line: Option<i64>,
}

impl Common {
    fn pass(&mut self, value: Passed) -> Result {
        if let Some(values) = self.variables.get_mut(&self.current) {
            values.try_reserve(1).map_err(|_| Error::out_of_memory())?;
            values.push(value);
        }
        Ok(())
    }

    fn received(&self, name: &[u8], position: i64) -> Option<&Passed> {
        self.variables.get(name)?.get(position as usize)
    }
}

/// The parts of the path of a program, last first, as GW-BASIC compares them: in upper case, without
/// a drive, and with `.BAS` unless there is another extension.
pub fn program_name(path: &[u8]) -> Vec<Vec<u8>> {
    let parts = path.rsplit(|byte| b"/\\:".contains(byte));
    let mut parts: Vec<_> = parts.map(|part| part.trim_ascii().to_ascii_uppercase()).collect();
    match parts[0].iter().position(|&byte| byte == b'.') {
        None => parts[0].extend(b".BAS"),
        Some(dot) if dot + 1 == parts[0].len() => parts[0].truncate(dot),
        Some(_) => {}
    }
    parts
}

/// Which of `paths` a program means by `name`: the first of those with that file name that have most
/// of its folders. So it does not matter where the programs lay when they were compiled.
fn find_program<'a>(name: &[u8], paths: impl Iterator<Item = &'a [u8]>) -> Option<usize> {
    let wanted = program_name(name);
    let shared = |path| program_name(path).iter().zip(&wanted).take_while(|(a, b)| a == b).count();
    let candidates = paths.map(shared).enumerate().filter(|&(_, shared)| shared > 0);
    candidates.min_by_key(|&(_, shared)| std::cmp::Reverse(shared)).map(|(index, _)| index)
}

impl Runtime {
    /// Chooses the program that runs when this one ends, from `line` or from its start.
    pub fn gw_chain(&mut self, file: &[u8], line: i64) -> Result {
        let path = match file.trim_ascii() {
            [b'\\' | b'/', ..] | [_, b':', ..] => file.to_vec(),
            relative => [&self.disk().current_folder()[..], relative].join(&b'\\'),
        };
        let Some(unit) = find_program(&path, self.units.names.iter().map(Vec::as_slice)) else {
            let file = String::from_utf8_lossy(file);
            let cause = format!("`{file}` was not compiled in; name it with `--with`");
            return Err(because(faults::FILE_NOT_FOUND, &cause));
        };
        self.units.next = Some(unit);
        self.dialects.gw.common.entry_line = (line != OMITTED).then_some(line);
        Ok(())
    }

    pub fn gw_entry_line(&mut self) -> i64 {
        self.dialects.gw.common.entry_line.take().unwrap_or(OMITTED)
    }

    /// Forgets all variables but those of `names`, which are separated by blanks.
    pub fn gw_keep_common(&mut self, names: &[u8]) {
        let is_kept = |name: &[u8]| names.split(|&byte| byte == b' ').any(|kept| kept == name);
        self.dialects.gw.common.variables.retain(|name, _| is_kept(name));
    }

    /// Starts the values of the variable `name`.
    pub fn gw_pass(&mut self, name: &[u8]) {
        let common = &mut self.dialects.gw.common;
        common.current = name.to_vec();
        common.variables.insert(name.to_vec(), Vec::new());
    }

    pub fn gw_pass_number(&mut self, value: f64) -> Result {
        self.dialects.gw.common.pass(Passed::Number(value))
    }

    pub fn gw_pass_text(&mut self, text: &[u8]) -> Result {
        let mut copy = Text::new();
        copy.set(text)?;
        self.dialects.gw.common.pass(Passed::Text(copy))
    }

    pub fn gw_received_number(&self, name: &[u8], position: i64) -> f64 {
        match self.dialects.gw.common.received(name, position) {
            Some(Passed::Number(value)) => *value,
            _ => 0.0,
        }
    }

    pub fn gw_received_text(&self, result: &mut Text, name: &[u8], position: i64) -> Result {
        match self.dialects.gw.common.received(name, position) {
            Some(Passed::Text(text)) => result.set(text),
            _ => result.set(b""),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_finds_the_program_with_most_of_its_folders() {
        let paths = ["menu.bas", "prog/Menu.BAS", "prog/part.2"];
        let find = |name: &str| find_program(name.as_bytes(), paths.into_iter().map(str::as_bytes));
        assert_eq!(find("MENU"), Some(0));
        assert_eq!(find("b:menu.bas "), Some(0));
        assert_eq!(find("\\ham\\PROG\\menu"), Some(1));
        assert_eq!(find("part.2"), Some(2));
        assert_eq!([find("part"), find("")], [None; 2]);
    }
}
