//! The keyboard of the IBM PC, fed from standard input.

mod decoding;
pub(crate) mod key;
pub(crate) mod pacing;
pub(crate) mod usb;

use std::collections::VecDeque;
use std::time::Duration;

use self::decoding::{Decoded, decode};
use self::key::Key;
use super::reader::Reader;
use crate::error::Result;

/// The bytes of one key come no further apart than this.
const WITHIN_KEY: Duration = Duration::from_millis(30);

#[derive(Default)]
pub(crate) struct Keyboard {
    /// The keys that have been read from the input, and that the program has yet to take.
    pub(crate) waiting: VecDeque<Key>,
    /// The last read found the end of the input.
    pub(crate) has_ended: bool,
    /// A character that was read as `?` because the PC lacks it.
    pub(crate) foreign: Option<char>,
}

impl Keyboard {
    /// The next key of `input` if it comes within `limit`, or without a limit if it ever does.
    pub(crate) fn read(
        &mut self,
        input: &mut Reader,
        is_terminal: bool,
        limit: Option<Duration>,
    ) -> Result<Option<Key>> {
        loop {
            if !limit.map_or(Ok(true), |limit| input.is_ready(limit))? {
                return Ok(None);
            }
            let first = match is_terminal {
                true => input.peek(0)?,
                false => input.first_byte_of_text()?,
            };
            self.has_ended = first.is_none();
            let Some(first) = first else { return Ok(None) };
            let mut outcome = Ok(());
            let (decoded, length) = decode(first, is_terminal, |offset| {
                input.peek_within(offset, WITHIN_KEY).map_err(|error| outcome = Err(error)).ok()?
            });
            outcome?;
            input.consume(length);
            match decoded {
                Decoded::Key(key) => return Ok(Some(key)),
                Decoded::Foreign(character) => {
                    self.foreign = Some(character);
                    return Ok(Some(Key::Plain(b'?')));
                }
                Decoded::Nothing => {}
            }
        }
    }
}
