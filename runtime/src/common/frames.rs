//! The control stack, and the values that scopes put aside.

use crate::error::{Error, Result};
use crate::kit::frames::Frame;
use crate::runtime::Runtime;
use crate::text::Text;

routines! {
    pure frame_height() -> Int;
    pure frame_top(base: Int) -> Int;
    acts frame_push(site: Int, key: Int);
    acts frame_pop();
    acts frame_truncate(height: Int);
    acts frame_find(base: Int, key: Int) -> Int;
    acts frame_forget(base: Int, key: Int);
    acts stash_int(value: Int);
    acts unstash_int() -> Int;
    fails stash_str(value: Str);
    acts unstash_str() -> Str;
}

impl Runtime {
    #[inline]
    pub fn frame_height(&self) -> i64 {
        self.frames.open.len() as i64
    }

    #[inline]
    pub fn frame_top(&self, base: i64) -> i64 {
        let visible = self.frames.open.get(base as usize..).unwrap_or_default();
        visible.last().map_or(0, |frame| frame.site)
    }

    #[inline]
    pub fn frame_push(&mut self, site: i64, key: i64) {
        self.frames.open.push(Frame { site, key });
    }

    #[inline]
    pub fn frame_pop(&mut self) {
        self.frames.open.pop();
    }

    #[inline]
    pub fn frame_truncate(&mut self, height: i64) {
        self.frames.open.truncate(height as usize);
    }

    /// The site of the frame with `key`, which becomes the top one.
    #[inline]
    pub fn frame_find(&mut self, base: i64, key: i64) -> i64 {
        self.frames.position(base, key).map_or(0, |position| {
            self.frames.open.truncate(position + 1);
            self.frames.open[position].site
        })
    }

    /// Removes the frame with `key` and keeps those above it.
    #[inline]
    pub fn frame_forget(&mut self, base: i64, key: i64) {
        if let Some(position) = self.frames.position(base, key) {
            self.frames.open.remove(position);
        }
    }

    #[inline]
    pub fn stash_int(&mut self, value: i64) {
        self.frames.ints.push(value);
    }

    #[inline]
    pub fn unstash_int(&mut self) -> i64 {
        self.frames.ints.pop().unwrap_or_default()
    }

    pub fn stash_str(&mut self, value: &[u8]) -> Result {
        let mut copy = Text::new();
        copy.set(value)?;
        let strings = &mut self.frames.strings;
        strings.try_reserve(1).map_err(|_| Error::out_of_memory())?;
        strings.push(copy);
        Ok(())
    }

    pub fn unstash_str(&mut self, value: &mut Text) {
        *value = self.frames.strings.pop().unwrap_or_default();
    }
}
