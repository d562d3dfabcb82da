//! Open files, by the number of their channel.

use std::fs::{File, OpenOptions};
use std::io::{self, Seek};

use super::data_file::DataFile;
use super::failure::{BAD_MODE, IO, OUT_OF_RANGE, fail};
use super::page::{Layout, Page};
use super::record::Record;
use super::system::{file_error, path, quoted};
use crate::error::{Error, Result};
use crate::host::unix::lock::{self, Lock};
use crate::host::unix::sink::Sink;
use crate::kit::text_file::prepare_to_append;
use crate::runtime::Runtime;

pub(super) const CONSOLE: i64 = 0;
/// The channel of `LPRINT`. A program cannot name a negative one.
const PRINTER: i64 = -1;

// The bits of the `access` and `lock` of `OPEN`.
const READ: i64 = 1;
const WRITE: i64 = 2;

pub(super) enum Stream {
    Input(DataFile),
    Output { sink: Sink, column: usize, layout: Layout, appends: bool },
    Random(File, Record),
    Binary(File),
}

impl Stream {
    fn output(file: File, appends: bool) -> Self {
        Self::Output { sink: Sink::new(file), column: 0, layout: Layout::default(), appends }
    }

    fn flush(&mut self) -> Result {
        match self {
            Self::Output { sink, .. } => sink.flush(),
            _ => Ok(()),
        }
    }

    /// How many bytes `LOC` and `LOF` count as one.
    pub(super) fn unit(&self) -> u64 {
        match self {
            Self::Random(_, record) => record.length(),
            _ => 1,
        }
    }
}

struct Channel {
    number: i64,
    name: Vec<u8>,
    stream: Stream,
    /// A second handle of the file, if its lock needs one.
    lock_handle: Option<File>,
}

#[derive(Default)]
pub(super) struct Channels {
    open: Vec<Channel>,
    /// How many random files have been opened.
    records: i64,
}

#[cold]
pub(super) fn wrong_mode<T>(channel: i64, needed: &str) -> Result<T> {
    fail(IO, format!("channel #{channel} is not open for {needed}"))
}

impl Channels {
    fn position(&self, channel: i64) -> Result<usize> {
        match self.open.iter().position(|open| open.number == channel) {
            Some(position) => Ok(position),
            None if channel == CONSOLE => fail(IO, "channel #0 is the console, not a file"),
            None => fail(IO, format!("channel #{channel} is not open")),
        }
    }

    fn is_open(&self, channel: i64) -> bool {
        channel == CONSOLE || self.open.iter().any(|open| open.number == channel)
    }

    pub(super) fn stream(&mut self, channel: i64) -> Result<&mut Stream> {
        let position = self.position(channel)?;
        Ok(&mut self.open[position].stream)
    }

    pub(super) fn streams(&mut self) -> impl Iterator<Item = &mut Stream> {
        self.open.iter_mut().map(|open| &mut open.stream)
    }

    pub(super) fn page(&mut self, channel: i64) -> Result<Page<'_>> {
        match self.stream(channel)? {
            Stream::Output { sink, column, layout, .. } => Ok(Page { sink, column, layout }),
            _ => wrong_mode(channel, "output"),
        }
    }

    pub(super) fn input(&mut self, channel: i64) -> Result<&mut DataFile> {
        match self.stream(channel)? {
            Stream::Input(input) => Ok(input),
            _ => wrong_mode(channel, "input"),
        }
    }

    /// Does `action`, which is to `purpose`, on the file of `channel` once that is up to date.
    pub(super) fn with_file<T>(
        &mut self,
        channel: i64,
        purpose: &str,
        action: impl FnOnce(&File) -> io::Result<T>,
    ) -> Result<T> {
        let stream = self.stream(channel)?;
        stream.flush()?;
        let file = match &*stream {
            Stream::Input(input) => Some(&*input.file),
            Stream::Output { sink, .. } => sink.file(),
            Stream::Random(file, _) | Stream::Binary(file) => Some(file),
        };
        let outcome = file.map_or_else(|| Err(io::ErrorKind::Unsupported.into()), action);
        outcome.map_err(|error| Error::io(&format!("{purpose} channel #{channel}"), &error))
    }

    /// How many bytes of the file come before the next one to be read or written.
    fn offset(&mut self, channel: i64) -> Result<u64> {
        let offset = self.with_file(channel, "locate", |mut file| file.stream_position())?;
        Ok(match self.stream(channel)? {
            Stream::Input(input) => offset.saturating_sub(input.reader.read_ahead()),
            _ => offset,
        })
    }

    fn length(&mut self, channel: i64) -> Result<u64> {
        self.with_file(channel, "measure", |file| Ok(file.metadata()?.len()))
    }

    /// Waits for the lock if need be.
    fn set_lock(&mut self, channel: i64, purpose: &str, lock: Lock) -> Result {
        let position = self.position(channel)?;
        let Channel { name, lock_handle, .. } = &mut self.open[position];
        let (name, handle) = (name.clone(), lock_handle.take());
        let outcome = self.with_file(channel, purpose, |file| {
            lock::set(handle.as_ref().unwrap_or(file), path(&name), lock, true)
        });
        self.open[position].lock_handle = handle;
        outcome.map(|fresh| {
            self.open[position].lock_handle = fresh.or(self.open[position].lock_handle.take())
        })
    }

    /// The name of the file, as a message shows it.
    pub(super) fn name(&self, channel: i64) -> Result<String> {
        Ok(quoted(&self.open[self.position(channel)?].name))
    }

    #[cold]
    pub(super) fn end_of_file<T>(&mut self, channel: i64) -> Result<T> {
        let place = match self.input(channel).map(|input| input.reader.row) {
            Ok(row @ 1..) => format!(" ({}, after row {row})", self.name(channel)?),
            _ => self.name(channel).map(|name| format!(" ({name})")).unwrap_or_default(),
        };
        fail(IO, format!("end of file on channel #{channel}{place}"))
    }

    /// Writes out all files, and gives the first failure.
    pub(super) fn flush(&mut self) -> Result {
        self.streams().map(Stream::flush).fold(Ok(()), Result::and)
    }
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
        let mut lock_handle = None;
        let mut open = |options: &mut OpenOptions| -> Result<File> {
            let opened = options.open(path(file)).map_err(|e| file_error("open", file, &e))?;
            if lock != 0 {
                let lock = if lock == READ { Lock::Shared } else { Lock::Exclusive };
                let outcome = lock::set(&opened, path(file), lock, false);
                lock_handle = outcome.map_err(|error| file_error("lock", file, &error))?;
            }
            Ok(opened)
        };
        let options = &mut OpenOptions::new();
        let stream = match mode.first().map(u8::to_ascii_uppercase) {
            Some(b'I') if read => Stream::Input(DataFile::new(open(options.read(true))?)),
            Some(b'O') if write => {
                // It is emptied only once no other process has proved to hold it.
                let opened = open(options.write(true).create(true).truncate(lock == 0))?;
                if lock != 0 {
                    opened.set_len(0).map_err(|error| file_error("empty", file, &error))?;
                }
                Stream::output(opened, false)
            }
            Some(b'A') if write => {
                options.append(true).create(true);
                let opened =
                    open(options.clone().read(path(file).is_file())).or_else(|_| open(options))?;
                prepare_to_append(&opened).map_err(|error| file_error("add to", file, &error))?;
                Stream::output(opened, true)
            }
            Some(b'R') if record_length < 1 => {
                return fail(OUT_OF_RANGE, "the record length is below 1");
            }
            Some(b'R') => {
                channels.records += 1;
                let record = Record::new(channels.records, record_length)?;
                Stream::Random(open(options.read(read).write(write).create(write))?, record)
            }
            Some(b'B') => Stream::Binary(open(options.read(read).write(write).create(write))?),
            Some(b'I' | b'O' | b'A') => return fail(BAD_MODE, "the ACCESS contradicts the mode"),
            _ => return fail(BAD_MODE, "the mode of OPEN is not I, O, A, R or B"),
        };
        channels.open.push(Channel { number: channel, name: file.to_vec(), stream, lock_handle });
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
        let position = self.dialects.bas.channels.position(channel)?;
        self.dialects.bas.channels.open.remove(position).stream.flush()
    }

    pub fn bas_close_all(&mut self) -> Result {
        let flushed = self.dialects.bas.channels.flush();
        self.dialects.bas.channels.open.retain(|open| open.number == PRINTER);
        flushed
    }

    pub fn bas_lock(&mut self, channel: i64) -> Result {
        self.console.output.flush()?;
        self.dialects.bas.channels.set_lock(channel, "lock", Lock::Exclusive)
    }

    pub fn bas_unlock(&mut self, channel: i64) -> Result {
        self.dialects.bas.channels.set_lock(channel, "unlock", Lock::Released)
    }

    /// Cuts off what lies ahead. A binary file keeps the byte at its current position.
    pub fn bas_truncate(&mut self, channel: i64) -> Result {
        let channels = &mut self.dialects.bas.channels;
        let kept = match channels.stream(channel)? {
            // Such a file is always written at its end.
            stream @ Stream::Output { appends: true, .. } => return stream.flush(),
            Stream::Input(_) => return wrong_mode(channel, "output"),
            stream => u64::from(matches!(stream, Stream::Binary(_))),
        };
        let length = channels.length(channel)?.min(channels.offset(channel)? + kept);
        channels.with_file(channel, "truncate", |file| file.set_len(length))
    }

    pub fn bas_eof(&mut self, channel: i64) -> Result<bool> {
        if channel == CONSOLE {
            if self.console.input.buffered().is_empty() {
                self.console.output.flush()?;
            }
            return Ok(self.console.input.fill()?.is_empty());
        }
        let channels = &mut self.dialects.bas.channels;
        match channels.stream(channel)? {
            Stream::Input(input) => input.is_at_end(),
            Stream::Output { .. } => wrong_mode(channel, "input"),
            _ => Ok(channels.offset(channel)? >= channels.length(channel)?),
        }
    }

    pub fn bas_loc(&mut self, channel: i64) -> Result<i64> {
        let channels = &mut self.dialects.bas.channels;
        Ok((channels.offset(channel)? / channels.stream(channel)?.unit()) as i64)
    }

    pub fn bas_lof(&mut self, channel: i64) -> Result<i64> {
        let channels = &mut self.dialects.bas.channels;
        match channel {
            CONSOLE => Ok(0),
            _ => Ok((channels.length(channel)? / channels.stream(channel)?.unit()) as i64),
        }
    }

    pub fn bas_free_file(&self) -> i64 {
        let taken = (1..).take_while(|&channel| self.dialects.bas.channels.is_open(channel));
        taken.count() as i64 + 1
    }
}
