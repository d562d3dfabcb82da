//! The blocks at which lines start, for dialects whose jumps may lead to any line.

use crate::ir::{BlockId, Exit, LineId};
use crate::kit::builder::Builder;
use crate::kit::lines::LineIndex;
use crate::syntax::line::{Line, Outline};

pub(crate) struct LineBlocks {
    pub index: LineIndex,
    /// One for each line, and one for the end of the program.
    starts: Vec<BlockId>,
    /// The position of the direct line of an interactive session.
    direct: Option<usize>,
    position: usize,
    /// What error messages call the current line.
    pub number: Option<u32>,
    pub id: LineId,
}

impl LineBlocks {
    /// Ends the code that runs before any line.
    pub fn new<S>(b: &mut Builder, lines: &[Line<S>]) -> Self {
        let starts: Vec<_> = (0..=lines.len()).map(|_| b.block()).collect();
        let direct = lines.len().checked_sub(1).filter(|_| b.options.interactive);
        b.jump(starts[direct.unwrap_or(0)]);
        Self {
            index: LineIndex::new(lines),
            starts,
            direct,
            position: 0,
            number: None,
            id: LineId::NONE,
        }
    }

    /// Goes on in the line at `position`. One without a number is called after its row.
    pub fn enter(&mut self, b: &mut Builder, position: usize, outline: &Outline) {
        let is_direct = self.direct == Some(position);
        if is_direct {
            b.exit(Exit::Halt);
        }
        b.enter(self.starts[position]);
        self.position = position;
        self.number = outline.number.or((!is_direct).then_some(outline.row));
        self.id = b.start_line(outline, self.number);
    }

    /// The start of the stored line at `position`, or the end of the program after the last.
    pub fn at(&self, position: usize) -> BlockId {
        match self.direct == Some(position) {
            true => self.starts[position + 1],
            false => self.starts[position],
        }
    }

    pub fn following(&self) -> BlockId {
        self.at(self.position + 1)
    }

    pub fn numbered(&self, number: u32) -> Option<BlockId> {
        self.index.position(number).map(|position| self.at(position))
    }

    /// The current line as routines take it: -1 for a direct one.
    pub fn argument(&self) -> i64 {
        self.number.map_or(-1, i64::from)
    }
}
