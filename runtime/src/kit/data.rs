//! The items of a program's `DATA` statements. What an item means is up to the dialect.

use crate::runtime::Runtime;

routines! {
    acts data_load(items: Str);
    acts data_seek(position: Int);
}

#[derive(Default)]
pub(crate) struct Data {
    items: Vec<Box<[u8]>>,
    /// How many items come before the next one to be read.
    pub(crate) position: usize,
}

impl Data {
    pub(crate) fn next_item(&mut self) -> Option<&[u8]> {
        let item = self.items.get(self.position)?;
        self.position += 1;
        Some(item)
    }
}

impl Runtime {
    /// Sets the items, each of which ends in a line feed. The position stays, so that one direct
    /// line can read on after another.
    pub fn data_load(&mut self, items: &[u8]) {
        let lines = items.split_inclusive(|&byte| byte == b'\n');
        self.data.items = lines.map(|line| line[..line.len() - 1].into()).collect();
    }

    pub fn data_seek(&mut self, position: i64) {
        self.data.position = position as usize;
    }
}
