//! The value of a string variable.

use std::mem::take;
use std::ops::{Deref, DerefMut};

use crate::error::{Error, Result};
use crate::ops::character;

/// The longest string. A fixed limit makes a runaway program fail alike on every machine, before
/// the system kills it.
pub const MAX_TEXT: usize = 1 << 30;

/// Bytes that grow without ever aborting, and keep their buffer when they shrink.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(Vec<u8>);

impl Text {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    #[inline(never)]
    pub fn set(&mut self, bytes: &[u8]) -> Result {
        self.set_inline(bytes)
    }

    #[inline(never)]
    pub fn append(&mut self, bytes: &[u8]) -> Result {
        self.append_inline(bytes)
    }

    #[inline(always)]
    pub fn set_inline(&mut self, bytes: &[u8]) -> Result {
        self.clear();
        self.append_inline(bytes)
    }

    #[inline(always)]
    pub fn append_inline(&mut self, bytes: &[u8]) -> Result {
        match *bytes {
            [byte] => return self.push(byte),
            _ if bytes.len() > self.0.capacity() - self.len() => return self.outgrow(bytes),
            [first, second] => self.0.extend_from_slice(&[first, second]),
            _ => self.0.extend_from_slice(bytes),
        }
        Ok(())
    }

    #[inline(always)]
    pub fn push(&mut self, byte: u8) -> Result {
        if self.len() == self.0.capacity() {
            return self.outgrow(character(byte.into()));
        }
        self.0.push(byte);
        Ok(())
    }

    /// Appends what does not fit. Only a copy's address is taken, so the string can live in registers.
    #[inline(always)]
    fn outgrow(&mut self, bytes: &[u8]) -> Result {
        #[cold]
        #[inline(never)]
        fn apart(text: &mut Text, bytes: &[u8]) -> Result {
            text.reserve(bytes.len()).map(|()| text.0.extend_from_slice(bytes))
        }
        let mut copy = take(self);
        let outcome = apart(&mut copy, bytes);
        *self = copy;
        outcome
    }

    /// Replaces bytes from `offset` on with `bytes`, as far as both reach.
    #[inline]
    pub fn overwrite(&mut self, offset: i64, bytes: &[u8]) {
        let rest = self.0.iter_mut().skip(offset.max(0) as usize);
        rest.zip(bytes).for_each(|(old, new)| *old = *new);
    }

    /// Cuts the string to `length`, or fills it up with `filler`.
    pub fn resize(&mut self, length: usize, filler: u8) -> Result {
        self.reserve(length.saturating_sub(self.len()))?;
        self.0.resize(length, filler);
        Ok(())
    }

    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    pub(crate) fn reserve(&mut self, more: usize) -> Result {
        if more <= self.0.capacity() - self.len() {
            return Ok(());
        }
        if more > MAX_TEXT - self.len() {
            return Err(Error::out_of_memory());
        }
        let capacity = (self.len() + more).max(2 * self.0.capacity()).clamp(16, MAX_TEXT);
        let reserved = self.0.try_reserve_exact(capacity - self.len());
        reserved.map_err(|_| Error::out_of_memory())
    }
}

impl Deref for Text {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl DerefMut for Text {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }
}

impl From<Vec<u8>> for Text {
    fn from(bytes: Vec<u8>) -> Self {
        Self(bytes)
    }
}

impl From<Text> for Vec<u8> {
    fn from(text: Text) -> Self {
        text.0
    }
}
