//! What a dialect may do with a frame that a question has found.

use super::Site;
use crate::ir::BlockId;
use crate::kit::builder::{Builder, Cursor};

/// What a dialect knows of a site.
pub(crate) trait Opener {
    /// All that an answer is told of the site that it found. There must be few kinds.
    type Kind: Copy + PartialEq;

    fn kind(&self) -> Self::Kind;
}

/// A frame that a question has found. Its methods leave gaps in the answer, which are filled in later.
pub(crate) struct Found<K> {
    pub kind: K,
    pub(super) gaps: Vec<Gap>,
}

pub(super) struct Gap {
    pub request: Request,
    /// The open end of the code before it.
    pub at: Cursor,
    pub after: BlockId,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Request {
    Act,
    Close,
    AskAgain,
}

impl<K> Found<K> {
    /// Runs the site's own code, such as the step of its loop. That may jump away.
    pub fn act(&mut self, b: &mut Builder) {
        self.leave_gap(b, Request::Act);
    }

    /// Closes the frame. After this the site's code may not read its values.
    pub fn close(&mut self, b: &mut Builder) {
        self.leave_gap(b, Request::Close);
    }

    /// Ends an answer that has closed its frame, by asking the same question of the frames below.
    pub fn ask_again(&mut self, b: &mut Builder) {
        self.leave_gap(b, Request::AskAgain);
    }

    fn leave_gap(&mut self, b: &mut Builder, request: Request) {
        let (at, after) = (Cursor { block: Some(b.current_id()), ..b.at }, b.block());
        self.gaps.push(Gap { request, at, after });
        b.at.block = Some(after);
    }
}

/// The dialect's part of the code.
pub(super) trait Code {
    /// Emits what a question does on finding a site of this one's kind, or on finding none.
    fn answer(&self, b: &mut Builder, question: usize, found: Option<Site>) -> Vec<Gap>;

    fn act(&self, b: &mut Builder, site: Site);
}
