//! `INPUT #`, `LINE INPUT #` and `INPUT$` on files, the buffers of random files, and `KYBD:`.
//!
//! A line ends in CR, LF or both, and the text at a Ctrl-Z. Nothing that is read is longer than a
//! string can be; the rest is left for the next read.

use crate::dialects::gw::LONGEST_STRING;
use crate::dialects::gw::errors::{self, faults};
use crate::dialects::gw::files::Medium;
use crate::error::{Error, Fault, Result};
use crate::kit::reader::{CTRL_Z, Reader};
use crate::runtime::Runtime;
use crate::text::Text;

routines! {
    fails gw_line_input_file(channel: Int) -> Str;
    fails gw_input_bytes_file(count: Int, file: Int) -> Str;
}

enum Source<'a> {
    Disk(&'a mut Reader),
    Record { bytes: &'a [u8], position: &'a mut usize },
    Keyboard(&'a mut Runtime),
    Empty,
}

impl<'a> Source<'a> {
    fn new(runtime: &'a mut Runtime, number: i64) -> Result<Self> {
        if let Medium::Keyboard = runtime.dialects.gw.files.get(number)?.medium {
            return Ok(Self::Keyboard(runtime));
        }
        let (file, buffer) = runtime.dialects.gw.files.with_buffer(number)?;
        Ok(match (&mut file.records, &mut file.medium) {
            (Some(records), _) => {
                Self::Record { bytes: &buffer[..records.length], position: &mut records.offset }
            }
            (None, Medium::Disk(disk)) => Self::Disk(disk.reader()?),
            _ => Self::Empty,
        })
    }

    /// `None` at the end of the text.
    #[inline]
    fn next(&mut self) -> Result<Option<u8>> {
        match self {
            Self::Keyboard(runtime) => Ok(Some(runtime.screen_read_key()?)),
            _ => self.next_if(|_| true),
        }
    }

    /// This never waits for a key.
    #[inline]
    fn next_if(&mut self, is_wanted: impl Fn(u8) -> bool) -> Result<Option<u8>> {
        Ok(match self {
            Self::Disk(reader) => {
                let byte = reader.peek(0)?.filter(|&byte| byte != CTRL_Z && is_wanted(byte));
                byte.inspect(|_| reader.consume(1))
            }
            Self::Record { bytes, position } => {
                let byte = bytes.get(**position).copied().filter(|&byte| is_wanted(byte));
                byte.inspect(|_| **position += 1)
            }
            Self::Keyboard(_) | Self::Empty => None,
        })
    }

    /// The next byte, which must exist.
    fn expect(&mut self) -> Result<u8> {
        self.next()?.ok_or_else(|| self.exhausted())
    }

    fn exhausted(&self) -> Error {
        let is_record = matches!(self, Self::Record { .. });
        Fault::into(if is_record { faults::FIELD_OVERFLOW } else { faults::INPUT_PAST_END })
    }

    /// The first byte of an item.
    fn skip_blanks(&mut self) -> Result<u8> {
        loop {
            match self.expect()? {
                b' ' | 0 => {}
                byte => return Ok(byte),
            }
        }
    }

    /// Reads from `first` on up to and with one of `ends`, and gives that one.
    fn read_until(&mut self, first: Option<u8>, ends: &[u8], out: &mut Text) -> Result<Option<u8>> {
        out.clear();
        let mut next = first;
        while let Some(byte) = next.filter(|byte| !ends.contains(byte)) {
            out.push(byte)?;
            next = if out.len() < LONGEST_STRING { self.next()? } else { None };
        }
        self.finish_line_end(next)?;
        Ok(next)
    }

    fn finish_line_end(&mut self, taken: Option<u8>) -> Result {
        match taken {
            Some(b'\r') => self.next_if(|byte| byte == b'\n').map(drop),
            _ => Ok(()),
        }
    }

    /// After an item that ended in a blank or a quote, takes the blanks and one comma or line end.
    fn skip_separator(&mut self) -> Result {
        while self.next_if(|byte| byte == b' ')?.is_some() {}
        let separator = self.next_if(|byte| b",\r\n".contains(&byte))?;
        self.finish_line_end(separator)
    }

    /// The closing quote of the longest string is taken too.
    fn read_quoted(&mut self, out: &mut Text) -> Result<Option<u8>> {
        let first = self.next()?;
        match self.read_until(first, b"\"", out)? {
            None => self.next_if(|byte| byte == b'"'),
            quote => Ok(quote),
        }
    }

    fn read_item(&mut self, is_string: bool, out: &mut Text) -> Result {
        let first = self.skip_blanks()?;
        let is_quoted = is_string && first == b'"';
        let end = match is_quoted {
            true => self.read_quoted(out)?,
            false => {
                self.read_until(Some(first), if is_string { b",\r\n" } else { b" ,\r\n" }, out)?
            }
        };
        if let Some(b' ' | b'"') = end {
            self.skip_separator()?;
        }
        let mut bytes = Vec::from(std::mem::take(out));
        bytes.retain(|&byte| byte != 0);
        while !is_quoted && bytes.pop_if(|byte| *byte == b' ').is_some() {}
        *out = bytes.into();
        Ok(())
    }
}

impl Runtime {
    pub(super) fn read_number_from(&mut self, file: i64) -> Result<Text> {
        let mut text = Text::new();
        Source::new(self, file)?.read_item(false, &mut text).map(|()| text)
    }

    pub(super) fn read_string_from(&mut self, file: i64, result: &mut Text) -> Result {
        Source::new(self, file)?.read_item(true, result)
    }

    pub fn gw_line_input_file(&mut self, result: &mut Text, channel: i64) -> Result {
        let mut source = Source::new(self, channel)?;
        let first = source.expect()?;
        source.read_until(Some(first), b"\r\n", result).map(drop)
    }

    pub fn gw_input_bytes_file(&mut self, result: &mut Text, count: i64, file: i64) -> Result {
        if errors::byte(count)? == 0 {
            return Err(faults::ILLEGAL_CALL.into());
        }
        let channel = self.gw_input_channel(file)?;
        let mut source = Source::new(self, channel)?;
        result.clear();
        (0..count).try_for_each(|_| result.push(source.expect()?))
    }
}
