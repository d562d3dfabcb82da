//! The files that `OPTION STDIN`, `STDOUT` and `STDERR` put in place of the standard streams.
//!
//! An option holds for a stretch of the program's text, so control may come back to a stream. Each
//! stays open, where it was, until the program ends.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::mem::{replace, swap, take};
use std::os::unix::ffi::OsStrExt;

use crate::error::{Error, Result};
use crate::host::unix::sink::Sink;
use crate::kit::reader::Reader;
use crate::runtime::Runtime;

#[derive(Default)]
pub(super) struct Streams {
    input: Switch<Reader<Box<dyn Read>>>,
    output: Switch<Sink>,
    errors: Switch<Sink>,
}

/// The streams that take turns in one place of the console. The standard one has the empty name.
struct Switch<T> {
    current: Vec<u8>,
    /// Each with its name, and the column it had reached.
    idle: Vec<(Vec<u8>, T, usize)>,
}

impl<T> Default for Switch<T> {
    fn default() -> Self {
        Self { current: Vec::new(), idle: Vec::new() }
    }
}

impl<T> Switch<T> {
    /// Puts the stream called `name` in `place`.
    fn select(
        &mut self,
        name: &[u8],
        (place, column): (&mut T, &mut usize),
        open: impl FnOnce(&OsStr) -> io::Result<T>,
    ) -> Result {
        if self.current == name {
            return Ok(());
        }
        if let Some(entry) = self.idle.iter_mut().find(|entry| entry.0 == name) {
            swap(&mut entry.0, &mut self.current);
            swap(&mut entry.1, place);
            swap(&mut entry.2, column);
            return Ok(());
        }
        let path = OsStr::from_bytes(name);
        let failure = |error| Error::io(&format!("open {}", path.display()), &error);
        let previous = replace(place, open(path).map_err(failure)?);
        self.idle.push((replace(&mut self.current, name.to_vec()), previous, take(column)));
        Ok(())
    }
}

fn create(path: &OsStr) -> io::Result<Sink> {
    File::create(path).map(Sink::new)
}

impl Runtime {
    pub fn vintage_select_input(&mut self, file: &[u8]) -> Result {
        let open = |path: &OsStr| Ok(Reader::of_file(Box::new(File::open(path)?) as Box<dyn Read>));
        self.dialects.vintage.streams.input.select(file, (&mut self.console.input, &mut 0), open)
    }

    pub fn vintage_select_output(&mut self, file: &[u8]) -> Result {
        let (switch, console) = (&mut self.dialects.vintage.streams.output, &mut self.console);
        if switch.current != file {
            console.output.flush()?;
        }
        switch.select(file, (&mut console.output, &mut console.column), create)
    }

    pub fn vintage_select_errors(&mut self, file: &[u8]) -> Result {
        self.dialects.vintage.streams.errors.select(
            file,
            (&mut self.console.errors, &mut 0),
            create,
        )
    }

    /// Goes back to standard input and output. An error may still have to be reported.
    pub(super) fn vintage_close_files(&mut self) -> Result {
        let flushed = self.console.output.flush();
        let restored = self.vintage_select_input(b"").and(self.vintage_select_output(b""));
        self.dialects.vintage.streams.input.idle.clear();
        self.dialects.vintage.streams.output.idle.clear();
        flushed.and(restored)
    }

    pub(super) fn vintage_close_error_files(&mut self) {
        // The standard stream is open already, so this cannot fail.
        let _ = self.vintage_select_errors(b"");
    }
}
