//! Open files, by the number of their channel.

use super::data_file::{DataFile, Reading};
use super::failure::{BAD_MODE, IO, OUT_OF_RANGE, fail, fail_in_data, file_error, quoted};
use super::page::{Layout, Page};
use crate::error::Result;
use crate::host::{Access, Files, Lock};
use crate::kit::buffered_file::BufferedFile;
use crate::kit::channels;
use crate::kit::record::Record;
use crate::runtime::Runtime;

pub(super) const CONSOLE: i64 = 0;
/// The channel of `LPRINT`. A program cannot name a negative one.
const PRINTER: i64 = -1;

// The bits of the `access` and `lock` of `OPEN`.
const READ: i64 = 1;
const WRITE: i64 = 2;

pub(super) enum Mode {
    Input(Reading),
    Output { column: usize, layout: Layout, appends: bool },
    Random(Record),
    Binary,
}

pub(super) struct Channel {
    pub(super) file: BufferedFile,
    pub(super) mode: Mode,
}

impl Channel {
    /// How many bytes `LOC` and `LOF` count as one.
    pub(super) fn unit(&self) -> u64 {
        match &self.mode {
            Mode::Random(record) => record.bytes.len() as u64,
            _ => 1,
        }
    }
}

#[derive(Default)]
pub(super) struct Channels {
    pub(super) open: channels::Channels<Channel>,
    /// How many random files have been opened.
    records: i64,
}

#[cold]
pub(super) fn wrong_mode<T>(channel: i64, needed: &str) -> Result<T> {
    fail(IO, format!("channel #{channel} is not open for {needed}"))
}

#[cold]
fn not_open<T>(channel: i64) -> Result<T> {
    match channel {
        CONSOLE => fail(IO, "channel #0 is the console, not a file"),
        _ => fail(IO, format!("channel #{channel} is not open")),
    }
}

impl Channels {
    fn is_open(&self, channel: i64) -> bool {
        channel == CONSOLE || self.open.get(channel).is_some()
    }

    pub(super) fn get(&mut self, channel: i64) -> Result<&mut Channel> {
        self.open.get_mut(channel).map_or_else(|| not_open(channel), Ok)
    }

    #[inline(never)]
    pub(super) fn page(&mut self, channel: i64) -> Result<Page<'_>> {
        match self.get(channel)? {
            Channel { file, mode: Mode::Output { column, layout, .. } } => {
                Ok(Page { sink: file.sink()?, column, layout })
            }
            _ => wrong_mode(channel, "output"),
        }
    }

    pub(super) fn input(&mut self, channel: i64) -> Result<DataFile<'_>> {
        match self.get(channel)? {
            Channel { file, mode: Mode::Input(reading) } => {
                Ok(DataFile { reader: file.reader()?, reading })
            }
            _ => wrong_mode(channel, "input"),
        }
    }

    #[cold]
    pub(super) fn end_of_file<T>(&self, channel: i64) -> Result<T> {
        let message = format!("end of file on channel #{channel}");
        let Some(Channel { file, .. }) = self.open.get(channel) else {
            return fail(IO, message);
        };
        match file.row() {
            0 => fail_in_data(IO, message, file.label.clone()),
            row => fail_in_data(IO, message, format!("{}, after row {row}", file.label)),
        }
    }

    /// Writes out all files, and gives the first failure.
    pub(super) fn flush(&mut self) -> Result {
        self.open.values_mut().map(|channel| channel.file.flush()).fold(Ok(()), Result::and)
    }
}

/// Opens the file `name`, and takes its lock without waiting.
fn open_locked(files: &dyn Files, name: &[u8], access: Access, lock: i64) -> Result<BufferedFile> {
    // A file is emptied only once no other process has proved to hold it.
    let first_access = Access { truncate: access.truncate && lock == 0, ..access };
    // A text that is added to must be read to find its end, where that is allowed.
    let looks_at_text = access.append && files.is_file(name);
    let opened = match looks_at_text {
        true => files
            .open(name, Access { read: true, ..first_access })
            .or_else(|_| files.open(name, first_access)),
        false => files.open(name, first_access),
    };
    let opened = opened.map_err(|error| file_error("open", name, &error))?;
    let mut file = BufferedFile::new(opened, quoted(name));
    if lock != 0 {
        file.lock(if lock == READ { Lock::Shared } else { Lock::Exclusive }, false)?;
        if access.truncate {
            file.truncate(0)?;
        }
    }
    if looks_at_text {
        file.seek_end_of_text()?;
    }
    Ok(file)
}

impl Runtime {
    /// Opens `file` in the mode whose first letter is that of `mode`. `access` says what the program
    /// may do, and `lock` what it locks the file for, each as the sum of 1 for reading and 2 for
    /// writing.
    pub fn bas_open(
        &mut self,
        channel: i64,
        mode: &[u8],
        file: &[u8],
        record_length: i64,
        access: i64,
        lock: i64,
    ) -> Result {
        let channels = &mut self.dialects.bas.channels;
        if channels.is_open(channel) {
            return fail(IO, format!("channel #{channel} is already open"));
        }
        // The file may be one that another channel has been writing.
        channels.flush()?;
        let (read, write) = (access & READ != 0, access & WRITE != 0);
        let as_asked = Access { read, write, ..Access::default() };
        let output = |appends| Mode::Output { column: 0, layout: Layout::default(), appends };
        let (mode, access) = match mode.first().map(u8::to_ascii_uppercase) {
            Some(b'I') if read => (Mode::Input(Reading::default()), Access::READ),
            Some(b'O') if write => (output(false), Access::REPLACE),
            Some(b'A') if write => (output(true), Access::APPEND),
            Some(b'R') if record_length < 1 => {
                return fail(OUT_OF_RANGE, "the record length is below 1");
            }
            Some(b'R') => {
                channels.records += 1;
                (Mode::Random(Record::new(channels.records, record_length as usize)?), as_asked)
            }
            Some(b'B') => (Mode::Binary, as_asked),
            Some(b'I' | b'O' | b'A') => return fail(BAD_MODE, "the ACCESS contradicts the mode"),
            _ => return fail(BAD_MODE, "the mode of OPEN is not I, O, A, R or B"),
        };
        let file = open_locked(self.host.files(), file, access, lock)?;
        channels.open.insert(channel, Channel { file, mode });
        Ok(())
    }

    /// Sends `LPRINT` to `file`, unless an earlier command has done so.
    pub fn bas_open_printer(&mut self, file: &[u8]) -> Result {
        match self.dialects.bas.channels.is_open(PRINTER) {
            true => Ok(()),
            false => self.bas_open(PRINTER, b"O", file, 0, WRITE, 0),
        }
    }

    pub fn bas_close(&mut self, channel: i64) -> Result {
        let closed = self.dialects.bas.channels.open.remove(channel);
        closed.map_or_else(|| not_open(channel), |mut closed| closed.file.flush())
    }

    pub fn bas_close_all(&mut self) -> Result {
        let channels = &mut self.dialects.bas.channels;
        let flushed = channels.flush();
        channels.open.retain(|number| number == PRINTER);
        flushed
    }

    pub fn bas_lock(&mut self, channel: i64) -> Result {
        self.console.output.flush()?;
        self.dialects.bas.channels.get(channel)?.file.lock(Lock::Exclusive, true)
    }

    pub fn bas_unlock(&mut self, channel: i64) -> Result {
        self.dialects.bas.channels.get(channel)?.file.lock(Lock::Released, false)
    }

    /// Cuts off what lies ahead. A binary file keeps the byte at its current position.
    pub fn bas_truncate(&mut self, channel: i64) -> Result {
        let Channel { file, mode } = self.dialects.bas.channels.get(channel)?;
        match mode {
            Mode::Input(_) => wrong_mode(channel, "output"),
            // Such a file is always written at its end.
            Mode::Output { appends: true, .. } => file.flush(),
            Mode::Output { .. } | Mode::Random(_) => file.truncate(0),
            Mode::Binary => file.truncate(1),
        }
    }

    pub fn bas_eof(&mut self, channel: i64) -> Result<bool> {
        if channel == CONSOLE {
            self.console.flush_before_waiting()?;
            return Ok(self.console.input.fill()?.is_empty());
        }
        let Channel { file, mode } = self.dialects.bas.channels.get(channel)?;
        match mode {
            Mode::Input(reading) => DataFile { reader: file.reader()?, reading }.is_at_end(),
            Mode::Output { .. } => wrong_mode(channel, "input"),
            _ => Ok(file.position()? >= file.length()?),
        }
    }

    pub fn bas_loc(&mut self, channel: i64) -> Result<i64> {
        let channel = self.dialects.bas.channels.get(channel)?;
        Ok((channel.file.position()? / channel.unit()) as i64)
    }

    pub fn bas_lof(&mut self, channel: i64) -> Result<i64> {
        if channel == CONSOLE {
            return Ok(0);
        }
        let channel = self.dialects.bas.channels.get(channel)?;
        Ok((channel.file.length()? / channel.unit()) as i64)
    }

    pub fn bas_free_file(&self) -> i64 {
        self.dialects.bas.channels.open.first_free()
    }
}
