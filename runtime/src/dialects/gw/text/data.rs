//! `READ`. The items are as the program has them, with their quotes and blanks.

use super::input::split_string;
use crate::dialects::gw::LONGEST_STRING;
use crate::dialects::gw::errors::faults;
use crate::dialects::gw::numbers::scan::Scanned;
use crate::error::{Error, Result};
use crate::runtime::Runtime;
use crate::text::Text;

routines! {
    acts gw_data_lines(table: Str);
    fails gw_read_number(is_integer: Bool) -> F64;
    fails gw_read_text() -> Str;
}

/// The error for the item just read, placed in its line. The next `READ` meets that item again.
#[cold]
fn bad_item(runtime: &mut Runtime) -> Error {
    runtime.data.position -= 1;
    let table = String::from_utf8_lossy(&runtime.dialects.gw.data_lines);
    let mut numbers = table.split(' ').filter_map(|number| number.parse::<usize>().ok());
    let mut items = 0;
    while let (Some(line), Some(count)) = (numbers.next(), numbers.next()) {
        items += count;
        if runtime.data.position < items {
            return faults::SYNTAX.at(line as u32);
        }
    }
    faults::SYNTAX.into()
}

impl Runtime {
    /// `10 3 50 4` says that line 10 has three items and line 50 four.
    pub fn gw_data_lines(&mut self, table: &[u8]) {
        table.clone_into(&mut self.dialects.gw.data_lines);
    }

    /// An item that does not fit an integer stays the next one.
    pub fn gw_read_number(&mut self, is_integer: bool) -> Result<f64> {
        let number = Scanned::new(self.data.next_item().ok_or(faults::OUT_OF_DATA)?)?;
        if !number.is_whole_text {
            return Err(bad_item(self));
        }
        if is_integer && i16::try_from(number.value.round() as i64).is_err() {
            self.data.position -= 1;
            return Err(faults::OVERFLOW.into());
        }
        number.in_range(self)
    }

    pub fn gw_read_text(&mut self, result: &mut Text) -> Result {
        let item = self.data.next_item().ok_or(faults::OUT_OF_DATA)?.trim_ascii_start();
        let (string, rest) = match item {
            [b'"', ..] => split_string(item),
            // Quotes further on may hold a comma.
            _ => (item.trim_ascii_end(), &[][..]),
        };
        match rest {
            [] if string.len() > LONGEST_STRING => Err(faults::STRING_TOO_LONG.into()),
            [] => result.set(string),
            _ => Err(bad_item(self)),
        }
    }
}
