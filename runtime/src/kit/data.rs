//! The items of a program's `DATA` statements. What an item means is up to the dialect.

#[derive(Default)]
pub(crate) struct Data {
    items: Vec<Box<[u8]>>,
    /// How many items come before the next one to be read.
    pub(crate) position: usize,
}

impl Data {
    /// Each item ends in a line feed. The position stays.
    pub(crate) fn load(&mut self, items: &[u8]) {
        let lines = items.split_inclusive(|&byte| byte == b'\n');
        self.items = lines.map(|line| line[..line.len() - 1].into()).collect();
    }

    pub(crate) fn next_item(&mut self) -> Option<&[u8]> {
        let item = self.items.get(self.position)?;
        self.position += 1;
        Some(item)
    }
}
