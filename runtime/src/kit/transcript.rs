//! What moving the cursor writes where the output is no terminal.

/// A place on the screen, counted from 0.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) row: usize,
    pub(crate) column: usize,
}

/// The line end, if any, and the number of blanks after it that stand for a move of the cursor.
///
/// Another row starts a new line, however far up or down it is. A move to the left writes nothing.
pub(crate) fn movement(from: Place, to: Place) -> (&'static [u8], usize) {
    match from.row == to.row {
        true => (b"", to.column.saturating_sub(from.column)),
        false => (b"\n", to.column),
    }
}
