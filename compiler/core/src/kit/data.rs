//! A program's `DATA`: one list of items, and the places in it that `RESTORE` can name.

use std::collections::BTreeMap;

use super::builder::Builder;
use crate::ir::{Expr, Unary, routines};

#[derive(Default)]
pub(crate) struct Data {
    /// The items, each followed by a line feed. What one means is up to the dialect's runtime.
    text: Vec<u8>,
    count: i64,
    /// For each line with items, how many come before it. The dialect chooses how to count lines.
    starts: BTreeMap<usize, i64>,
    /// Some item may be a number other than a 16-bit integer.
    has_wide_number: bool,
}

impl Data {
    /// Adds an item after all others. Without a `line` no `RESTORE` can name it.
    pub fn add(&mut self, line: Option<usize>, item: &[u8]) {
        line.into_iter().for_each(|line| _ = self.starts.entry(line).or_insert(self.count));
        self.text.extend(item);
        self.text.push(b'\n');
        self.count += 1;
        self.has_wide_number |= may_be_wide_number(&String::from_utf8_lossy(item));
    }

    /// Hands the items to the runtime. In a session they replace those of the last run.
    pub fn load(&self, b: &mut Builder) {
        if self.count > 0 || b.options.interactive {
            b.run(&routines::data_load, [self.text[..].into()]);
        }
    }

    /// Goes to the first item in or after `line`, or to the first of all.
    pub fn restore(&self, b: &mut Builder, line: Option<usize>) {
        let from = |line| self.starts.range(line..).next().map_or(self.count, |(_, &start)| start);
        b.run(&routines::data_seek, [line.map_or(0, from).into()]);
    }

    /// A `number` that was read from the items, as a 16-bit integer if all of them are such. That
    /// changes no value, but tells the optimiser what a table can hold.
    pub fn narrowed(&self, number: Expr) -> Expr {
        match (self.has_wide_number, number.is_float()) {
            (true, _) => number,
            (false, true) => number.unary(Unary::TruncToInt).unary(Unary::Wrap16),
            (false, false) => number.unary(Unary::Wrap16),
        }
    }
}

fn may_be_wide_number(item: &str) -> bool {
    let item = item.trim_matches(|c: char| c.is_whitespace() || c == '"');
    let is_small = item.parse::<i16>().is_ok() && !item.starts_with("-0");
    item.starts_with(|c: char| c.is_ascii_digit() || "+-.&".contains(c)) && !is_small
}
