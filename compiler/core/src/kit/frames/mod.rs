//! Loops and scopes whose ends find their beginnings at run time.
//!
//! A `FOR` *opens* a frame at its *site*. A `NEXT` *asks* for a frame, and what it does depends on
//! the site it finds. In general that needs the runtime's control stack. Once the rest of the program
//! is lowered, [`Frames::resolve`] follows the flow of control to learn which sites each question can
//! find, and has the dialect emit the code for each such pair. A question with one answer becomes a
//! plain jump, and a site that only such questions see never touches the stack. Where the pairs are
//! too many, the program takes the form in `general` instead.
//!
//! A frame's values, such as a loop's limit, live in local variables of its site, so the body of a
//! loop is the same either way. Each subroutine call starts with no frames.
//!
//! Here the `NEXT` can find only one site, so it knows its limit and where to jump:
//!
//! ```text
//! BASIC              IR
//! -----              --
//! 10 FOR I=1 TO 3        I = 1.0f
//! 20 NEXT            b1: I = I + 1.0f
//!                        if I <= 3.0f then b1 else b2
//! ```
//!
//! Here it can find two. Each pushes its number, and the `NEXT` has an answer for each:
//!
//! ```text
//! BASIC                                IR
//! -----                                --
//! 10 IF A THEN FOR I=1 TO 2:GOTO 30    b1: I = 1.0f
//!                                          runtime frame_push(1, 0)
//!                                          jump b3
//! 20 FOR I=5 TO 6                      b2: I = 5.0f
//!                                          runtime frame_push(2, 0)
//!                                          jump b3
//! 30 NEXT                              b3: %1 = runtime frame_top(base)
//!                                          switch %1 [1: b5, 2: b7] else b4
//!                                      b5: I = I + 1.0f
//!                                          if I <= 2.0f then b3 else b6
//!                                      b6: runtime frame_pop()
//!                                          jump b9
//!                                      b7: I = I + 1.0f
//!                                          if I <= 6.0f then b3 else b8
//!                                      b8: runtime frame_pop()
//!                                          jump b9
//! ```

mod analysis;
mod answers;
mod expand;
mod general;
mod pairs;
mod shape;
mod stack;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::ops::Index;

use super::builder::{Builder, Cursor};
use crate::ir::{BlockId, Exit, Fault, Var};
use answers::{Code, Gap};
pub(crate) use answers::{Found, Opener};

/// What opening a frame does to those already open.
#[derive(Clone, Copy)]
pub(crate) enum Discipline {
    /// Nothing, so one site can have many. Too many of those are the given error.
    Stacked(Fault),
    /// It drops the frame with the same key.
    Keyed,
}

/// Which frame a question asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Search {
    Top,
    /// The one with this key. Finding it drops those above it. For [`Discipline::Keyed`].
    Key(u32),
}

/// A place in the program that opens a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Site(usize);

/// The frames of the main function. `S` is what the dialect knows of a site, `Q` of a question.
pub(crate) struct Frames<S: Opener, Q> {
    plan: Plan,
    sites: Vec<S>,
    kinds: Vec<S::Kind>,
    questions: Vec<Q>,
}

/// What the analysis needs to know.
struct Plan {
    discipline: Discipline,
    sites: Vec<Opening>,
    questions: Vec<Question>,
    /// What happens at the end of each of these blocks.
    events: BTreeMap<BlockId, Event>,
}

struct Opening {
    key: u32,
    /// Its position among the kinds that the program has.
    kind: usize,
    values: Vec<Var>,
    at: Cursor,
}

struct Question {
    search: Search,
    at: Cursor,
    /// The question that this one repeats, or else itself.
    origin: usize,
    /// The code for each site that it can find; `None` is for finding none.
    answers: BTreeMap<Option<Site>, BlockId>,
}

#[derive(Clone, Copy)]
enum Event {
    Open(Site),
    Close(Site),
    Ask(usize),
}

impl<S: Opener, Q> Frames<S, Q> {
    pub fn new(discipline: Discipline) -> Self {
        let plan =
            Plan { discipline, sites: Vec::new(), questions: Vec::new(), events: BTreeMap::new() };
        Self { plan, sites: Vec::new(), kinds: Vec::new(), questions: Vec::new() }
    }

    /// Opens a frame here. `values` are the site's own local variables: assign them only after this.
    /// With [`Discipline::Stacked`] they must be integers or strings, and `key` must be 0.
    pub fn open(&mut self, b: &mut Builder, key: u32, values: Vec<Var>, site: S) {
        let kind = self.kinds.iter().position(|&kind| kind == site.kind()).unwrap_or_else(|| {
            self.kinds.push(site.kind());
            self.kinds.len() - 1
        });
        self.plan.events.insert(b.current_id(), Event::Open(Site(self.sites.len())));
        self.plan.sites.push(Opening { key, kind, values, at: Cursor { block: None, ..b.at } });
        self.sites.push(site);
        let next = b.block();
        b.enter(next);
    }

    /// Ends the current block with a question, whose answers [`resolve`](Self::resolve) will ask for.
    pub fn ask(&mut self, b: &mut Builder, search: Search, question: Q) {
        let start = b.block();
        b.enter(start);
        self.plan.add_question(b, search, self.questions.len());
        self.questions.push(question);
    }

    /// Finishes the main function. `answer` emits what a question does on finding a frame, or on
    /// finding none, and ends that code with an exit or [`Found::ask_again`]. `act` emits a site's
    /// own code, for [`Found::act`].
    pub fn resolve(
        self,
        b: &mut Builder,
        answer: impl Fn(&mut Builder, &Q, Option<&mut Found<S::Kind>>),
        act: impl Fn(&mut Builder, &S),
    ) {
        let Self { mut plan, sites, questions, .. } = self;
        b.halt_at_end();
        if plan.events.is_empty() {
            return;
        }
        let code = DialectCode { sites, questions, answer, act };
        match pairs::answer_each(b, &mut plan, &code) {
            Some(analysis) => expand::expand(b, &plan, &analysis),
            None => general::emit(b, &plan, &code),
        }
    }
}

struct DialectCode<S, Q, A, B> {
    sites: Vec<S>,
    questions: Vec<Q>,
    answer: A,
    act: B,
}

impl<S: Opener, Q, A, B> Code for DialectCode<S, Q, A, B>
where
    A: Fn(&mut Builder, &Q, Option<&mut Found<S::Kind>>),
    B: Fn(&mut Builder, &S),
{
    fn answer(&self, b: &mut Builder, question: usize, found: Option<Site>) -> Vec<Gap> {
        let mut found =
            found.map(|site| Found { kind: self.sites[site.0].kind(), gaps: Vec::new() });
        (self.answer)(b, &self.questions[question], found.as_mut());
        found.map_or(Vec::new(), |found| found.gaps)
    }

    fn act(&self, b: &mut Builder, site: Site) {
        (self.act)(b, &self.sites[site.0]);
    }
}

impl Plan {
    fn site_ids(&self) -> impl Iterator<Item = Site> {
        (0..self.sites.len()).map(Site)
    }

    /// Makes the current block, which must be empty, a question.
    fn add_question(&mut self, b: &mut Builder, search: Search, origin: usize) {
        self.events.insert(b.current_id(), Event::Ask(self.questions.len()));
        b.exit(Exit::Halt);
        self.questions.push(Question { search, at: b.at, origin, answers: BTreeMap::new() });
    }
}

impl Index<Site> for Plan {
    type Output = Opening;

    fn index(&self, site: Site) -> &Opening {
        &self.sites[site.0]
    }
}
