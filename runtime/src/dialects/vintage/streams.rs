//! The files that `OPTION STDIN`, `STDOUT` and `STDERR` put in place of the standard streams.
//!
//! An option holds for a stretch of the program's text, so control may come back to a stream. Each
//! stays open, where it was, until the program ends.

use std::mem::{replace, swap, take};

use crate::error::{Error, Result};
use crate::host::{Access, File, Host};
use crate::kit::reader::Reader;
use crate::kit::sink::Sink;
use crate::runtime::Runtime;

#[derive(Default)]
pub(super) struct Streams {
    input: Switch<Reader>,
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
        open: impl FnOnce() -> Result<T>,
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
        let previous = replace(place, open()?);
        self.idle.push((replace(&mut self.current, name.to_vec()), previous, take(column)));
        Ok(())
    }

    /// Puts the standard stream back in `place`, and closes the others.
    fn close(&mut self, (place, column): (&mut T, &mut usize)) {
        let Self { idle, .. } = take(self);
        if let Some((_, stream, reached)) = idle.into_iter().find(|entry| entry.0.is_empty()) {
            (*place, *column) = (stream, reached);
        }
    }
}

fn open(host: &Host, name: &[u8], access: Access) -> Result<File> {
    let failure = |error| Error::io(&format!("open {}", String::from_utf8_lossy(name)), &error);
    host.files().open(name, access).map_err(failure)
}

impl Runtime {
    pub fn vintage_select_input(&mut self, file: &[u8]) -> Result {
        let open = || open(&self.host, file, Access::READ).map(Reader::of_file);
        self.dialects.vintage.streams.input.select(file, (&mut self.console.input, &mut 0), open)
    }

    pub fn vintage_select_output(&mut self, file: &[u8]) -> Result {
        let (switch, console) = (&mut self.dialects.vintage.streams.output, &mut self.console);
        if switch.current != file {
            console.output.flush()?;
        }
        let open = || open(&self.host, file, Access::REPLACE).map(Sink::new);
        switch.select(file, (&mut console.output, &mut console.column), open)
    }

    pub fn vintage_select_errors(&mut self, file: &[u8]) -> Result {
        let open = || open(&self.host, file, Access::REPLACE).map(Sink::new);
        self.dialects.vintage.streams.errors.select(file, (&mut self.console.errors, &mut 0), open)
    }

    /// Goes back to standard input and output. An error may still have to be reported.
    pub(super) fn vintage_close_files(&mut self) -> Result {
        let flushed = self.console.output.flush();
        let (streams, console) = (&mut self.dialects.vintage.streams, &mut self.console);
        streams.input.close((&mut console.input, &mut 0));
        streams.output.close((&mut console.output, &mut console.column));
        flushed
    }

    pub(super) fn vintage_close_error_files(&mut self) {
        self.dialects.vintage.streams.errors.close((&mut self.console.errors, &mut 0));
    }
}
