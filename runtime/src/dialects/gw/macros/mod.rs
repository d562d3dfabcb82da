//! What the macro languages of `DRAW` and `PLAY` share: substrings, numbers and variables.
//!
//! No routine can reach a variable. So a macro stops at a command that names one, and compiled code
//! supplies the value. The command is then read again from its start:
//!
//! ```text
//! DRAW "U=A;"     gw_draw("U=A;")
//!                 loop { match gw_macro_wants("A! B$", ...) { 0 => gw_macro_number(A), ... } }
//! ```

mod reader;

use std::collections::BTreeMap;
use std::mem::take;

pub(super) use self::reader::{Reader, Step};
use self::reader::{Reference, Stop, Value};
use super::errors::{because, faults};
use crate::error::{Cause, Error, Result};
use crate::runtime::Runtime;
use crate::text::Text;

routines! {
    fails gw_macro_wants(names: Str, types: Int) -> Int;
    pure gw_macro_rank() -> Int;
    pure gw_macro_subscript(dimension: Int) -> Int;
    fails gw_macro_number(value: F64);
    fails gw_macro_text(text: Str);
    acts gw_varptr_subscript(subscript: Int);
    fails gw_varptr(name: Str) -> Str;
}

/// A string that includes itself gets this deep. The original's stack was full sooner.
const DEEPEST_NESTING: usize = 100;
/// Strings that include each other several times would else take for ever, however shallow.
const MOST_INCLUDED_BYTES: usize = 1 << 20;

/// The suffixes by the numbers of their types, and what `VARPTR$` starts with for each.
const TYPES: [(u8, u8); 4] = [(b'%', 2), (b'!', 4), (b'#', 8), (b'$', 3)];

pub(super) struct Language {
    pub(super) name: &'static str,
    /// Carries out the command that starts with a letter, once it has read all of that.
    pub(super) obey: fn(&mut Runtime, u8, &mut Reader) -> Step,
    /// Comes after the last command of a statement.
    pub(super) finish: fn(&mut Runtime) -> Result,
}

#[derive(Default)]
pub(super) struct Macros {
    /// The macro that has stopped for a variable.
    stopped: Option<(Macro, Reference)>,
    /// What the results of `VARPTR$` stand for, and the reverse.
    pointers: Vec<Reference>,
    addresses: BTreeMap<Reference, u16>,
    /// Those of the next `VARPTR$`.
    subscripts: Vec<i64>,
}

struct Macro {
    language: &'static Language,
    /// The statement's string and those that it is in the middle of, each with how far it has been read.
    strings: Vec<(Vec<u8>, usize)>,
    included_bytes: usize,
    /// Those of the variables that the next command names, as far as they are known.
    values: Vec<Value>,
}

impl Macro {
    /// Carries out the next command, and says whether there was one.
    fn step(&mut self, runtime: &mut Runtime, pointers: &[Reference]) -> Step<bool> {
        let Some((text, position)) = self.strings.last_mut() else { return Ok(false) };
        let mut reader = Reader::new(&text[*position..], &self.values, pointers);
        let Some(letter) = reader.take() else { return Ok(self.strings.pop().is_some()) };
        let included = match letter {
            b';' => None,
            b'X' => Some(reader.string()?),
            _ => (self.language.obey)(runtime, letter, &mut reader).map(|()| None)?,
        };
        *position = text.len() - reader.rest().len();
        self.values.clear();
        included.map_or(Ok(()), |text| self.include(text))?;
        Ok(true)
    }

    fn include(&mut self, text: Vec<u8>) -> Result {
        self.included_bytes += text.len();
        if self.strings.len() == DEEPEST_NESTING || self.included_bytes > MOST_INCLUDED_BYTES {
            let cause = format!("the strings of {} include too many others", self.language.name);
            return Err(because(faults::OUT_OF_MEMORY, &cause));
        }
        self.strings.push((text, 0));
        Ok(())
    }

    /// Shows where a command has gone wrong, unless `error` has a cause already.
    fn explain(&self, error: Error) -> Error {
        let is_bare = error.cause() == Cause::Code(faults::ILLEGAL_CALL.code)
            && error.message() == faults::ILLEGAL_CALL.message;
        let Some((text, position)) = self.strings.last().filter(|_| is_bare) else { return error };
        let rest = text[*position..].trim_ascii().iter().take(12);
        let rest: String = rest.map(|&code| crate::kit::cp437::glyph(code)).collect();
        because(faults::ILLEGAL_CALL, &format!("{} cannot go on at `{rest}`", self.language.name))
    }
}

impl Runtime {
    fn macros(&mut self) -> &mut Macros {
        self.dialects.gw.macros.get_or_insert_default()
    }

    pub(super) fn start_macro(&mut self, language: &'static Language, text: &[u8]) -> Result {
        self.macros().stopped = None;
        let strings = vec![(text.to_vec(), 0)];
        self.run_macro(Macro { language, strings, included_bytes: 0, values: Vec::new() })
    }

    /// Until its end, or until it wants a variable.
    fn run_macro(&mut self, mut running: Macro) -> Result {
        let pointers = take(&mut self.macros().pointers);
        let stop = loop {
            match running.step(self, &pointers) {
                Ok(true) => {}
                outcome => break outcome.err(),
            }
        };
        self.macros().pointers = pointers;
        match stop {
            None => return (running.language.finish)(self),
            Some(Stop::Fails(error)) => return Err(running.explain(error)),
            Some(Stop::Wants(variable)) => self.macros().stopped = Some((running, variable)),
        }
        Ok(())
    }

    fn supply(&mut self, value: Value) -> Result {
        let Some((mut stopped, _)) = self.macros().stopped.take() else { return Ok(()) };
        stopped.values.push(value);
        self.run_macro(stopped)
    }

    fn wanted(&self) -> Option<&Reference> {
        Some(&self.dialects.gw.macros.as_ref()?.stopped.as_ref()?.1)
    }

    /// Which of the program's variables the macro wants, or -1 once it has ended.
    ///
    /// Their `names` are separated by blanks, and an array's ends in `()`. `types` has two bits for each
    /// letter from the lowest up, with the number of its default type.
    pub fn gw_macro_wants(&mut self, names: &[u8], types: i64) -> Result<i64> {
        while let Some(Reference { name, subscripts }) = self.wanted() {
            let mut name = name.clone();
            if !TYPES.iter().any(|(suffix, _)| name.last() == Some(suffix)) {
                name.push(TYPES[(types >> (2 * (name[0] - b'A')) & 3) as usize].0);
            }
            let unset =
                if name.ends_with(b"$") { Value::Text(Vec::new()) } else { Value::Number(0.0) };
            name.extend(if subscripts.is_empty() { &b""[..] } else { b"()" });
            match names.split(|&byte| byte == b' ').position(|known| known == name) {
                Some(position) => return Ok(position as i64),
                None => self.supply(unset)?,
            }
        }
        Ok(-1)
    }

    /// How many subscripts the wanted variable has.
    pub fn gw_macro_rank(&self) -> i64 {
        self.wanted().map_or(0, |variable| variable.subscripts.len() as i64)
    }

    pub fn gw_macro_subscript(&self, dimension: i64) -> i64 {
        self.wanted().and_then(|it| it.subscripts.get(dimension as usize)).copied().unwrap_or(0)
    }

    /// Goes on with the value of the wanted variable, as does the next.
    pub fn gw_macro_number(&mut self, value: f64) -> Result {
        self.supply(Value::Number(value))
    }

    pub fn gw_macro_text(&mut self, text: &[u8]) -> Result {
        self.supply(Value::Text(text.to_vec()))
    }

    pub fn gw_varptr_subscript(&mut self, subscript: i64) {
        self.macros().subscripts.push(subscript);
    }

    /// `VARPTR$`: a byte for the type of the variable `name`, and two that only a macro can make sense of.
    pub fn gw_varptr(&mut self, result: &mut Text, name: &[u8]) -> Result {
        let Macros { pointers, addresses, subscripts, .. } = self.macros();
        let variable = Reference { name: name.to_vec(), subscripts: take(subscripts) };
        let address = match addresses.get(&variable) {
            Some(&address) => address,
            None => {
                let address = u16::try_from(pointers.len()).map_err(|_| faults::OUT_OF_MEMORY)?;
                addresses.insert(variable.clone(), address);
                pointers.push(variable);
                address
            }
        };
        let ty = TYPES.iter().find(|(suffix, _)| name.last() == Some(suffix)).map_or(0, |it| it.1);
        let [low, high] = address.to_le_bytes();
        result.set(&[ty, low, high])
    }
}
