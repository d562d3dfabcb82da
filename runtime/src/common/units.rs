//! What the main function of linked programs calls.

use crate::runtime::Runtime;

routines! {
    acts unit_add(name: Str);
    acts unit_next() -> Int;
}

impl Runtime {
    /// Makes a unit known. They are numbered from 0.
    pub fn unit_add(&mut self, name: &[u8]) {
        self.units.names.push(name.to_vec());
    }

    /// The unit that the last one asked for, or -1.
    pub fn unit_next(&mut self) -> i64 {
        self.units.next.take().map_or(-1, |unit| unit as i64)
    }
}
