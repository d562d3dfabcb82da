//! Printing to standard output, and reading lines.

use crate::error::Result;
use crate::kit::digits::decimal;
use crate::runtime::Runtime;
use crate::text::Text;

routines! {
    prints print(text: Str);
    fails print_int(value: Int);
    fails print_spaces(count: Int);
    fails print_zone(width: Int);
    pure column() -> Int;
}

impl Runtime {
    pub fn print(&mut self, text: &[u8]) -> Result {
        self.console.write(text)
    }

    /// Prints the digits, with no padding.
    pub fn print_int(&mut self, value: i64) -> Result {
        self.print(decimal(value, &mut [0; 20]))
    }

    pub fn print_spaces(&mut self, mut count: i64) -> Result {
        while count > 0 {
            self.print(&[b' '; 64][..count.min(64) as usize])?;
            count -= 64;
        }
        Ok(())
    }

    /// Moves on to the next column that is a multiple of `width`.
    pub fn print_zone(&mut self, width: i64) -> Result {
        self.print_spaces(width - self.column() % width.max(1))
    }

    /// Writes out all that has been printed.
    pub fn flush(&mut self) -> Result {
        self.console.output.flush()
    }

    /// Reads a line of standard input, and says whether there was one.
    pub fn read_line(&mut self, line: &mut Text) -> Result<bool> {
        self.console.read_line(line)
    }

    pub fn column(&self) -> i64 {
        self.console.column as i64
    }
}
