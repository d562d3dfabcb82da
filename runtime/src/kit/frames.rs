//! The control stack, for loops and scopes whose pairing the compiler could not prove.
//!
//! A frame names the site in the program that opened it. A subroutine sees only the frames above
//! its `base`, the height at which it was entered. Site 0 stands for none.

use crate::text::Text;

#[derive(Default)]
pub(crate) struct Frames {
    pub(crate) open: Vec<Frame>,
    pub(crate) ints: Vec<i64>,
    pub(crate) strings: Vec<Text>,
}

#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub(crate) site: i64,
    pub(crate) key: i64,
}

impl Frames {
    #[inline]
    pub(crate) fn position(&self, base: i64, key: i64) -> Option<usize> {
        let visible = self.open.get(base as usize..)?;
        Some(base as usize + visible.iter().rposition(|frame| frame.key == key)?)
    }
}
