//! Loading `DATA`, and `RESTORE`.

use crate::runtime::Runtime;

routines! {
    acts data_load(items: Str);
    acts data_seek(position: Int);
}

impl Runtime {
    /// Sets the items, each of which ends in a line feed. The position stays, so that one direct
    /// line can read on after another.
    pub fn data_load(&mut self, items: &[u8]) {
        self.data.load(items);
    }

    pub fn data_seek(&mut self, position: i64) {
        self.data.position = position as usize;
    }
}
