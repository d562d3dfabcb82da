//! Loops and scopes whose ends find their beginnings at run time.
//!
//! A `FOR` *opens* a frame at its *site*. A `NEXT` *asks* for a frame, and what it does depends on
//! the site it finds. In general that needs the runtime's control stack. Once the rest of the program
//! is lowered, [`Frames::resolve`] follows the flow of control to learn which sites each question can
//! find, and has the dialect emit the code for each such pair. A question with one answer becomes a
//! plain jump, and a site that only such questions see never touches the stack.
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
mod expand;
mod shape;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, HashMap};

use super::builder::{Builder, Cursor};
use crate::ir::{BlockId, Exit, Fault, Var};
use analysis::{Analysis, Unanswered};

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
pub(crate) struct Site(usize);

/// The frames of the main function. `S` is what the dialect knows of a site, `Q` of a question.
pub(crate) struct Frames<S, Q> {
    plan: Plan,
    sites: Vec<S>,
    /// By the index of the question's origin.
    questions: HashMap<usize, Q>,
    /// The origin of the question being answered, and the site it found if that was the only one it
    /// could. Answers that agree in both share a repeat, so a doubtful question has just one.
    answering: Option<(usize, Option<Site>)>,
    repeats: HashMap<(usize, Option<Site>), BlockId>,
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
    values: Vec<Var>,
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

impl<S: Clone, Q: Clone> Frames<S, Q> {
    pub fn new(discipline: Discipline) -> Self {
        let plan =
            Plan { discipline, sites: Vec::new(), questions: Vec::new(), events: BTreeMap::new() };
        Self {
            plan,
            sites: Vec::new(),
            questions: HashMap::new(),
            answering: None,
            repeats: HashMap::new(),
        }
    }

    /// Opens a frame here. `values` are the site's own local variables: assign them only after this.
    /// With [`Discipline::Stacked`] they must be integers or strings, and `key` is unused.
    pub fn open(&mut self, b: &mut Builder, key: u32, values: Vec<Var>, site: S) {
        self.record(b, Event::Open(Site(self.sites.len())));
        self.plan.sites.push(Opening { key, values });
        self.sites.push(site);
    }

    /// Closes the frame that a question has just found. Read the site's values before this.
    pub fn close(&mut self, b: &mut Builder, site: Site) {
        self.record(b, Event::Close(site));
    }

    /// Ends the current block with a question, whose answers [`resolve`](Self::resolve) will ask for.
    pub fn ask(&mut self, b: &mut Builder, search: Search, question: Q) {
        let origin = self.plan.questions.len();
        self.questions.insert(origin, question);
        self.add_question(b, search, origin);
    }

    /// Within an answer that has closed its frame, asks the same question of the frames below.
    pub fn ask_again(&mut self, b: &mut Builder) {
        let Some(answering @ (origin, _)) = self.answering else {
            return;
        };
        if let Some(&repeat) = self.repeats.get(&answering) {
            return b.jump(repeat);
        }
        let repeat = b.block();
        self.repeats.insert(answering, repeat);
        b.enter(repeat);
        self.add_question(b, self.plan.questions[origin].search, origin);
    }

    /// Finishes the main function. `answer` emits what a question does on finding a site, or on
    /// finding none, and ends that code with an exit or [`ask_again`](Self::ask_again).
    pub fn resolve(
        mut self,
        b: &mut Builder,
        mut answer: impl FnMut(&mut Builder, &mut Self, Q, Option<(Site, S)>),
    ) {
        b.halt_at_end();
        if self.plan.events.is_empty() {
            return;
        }
        let mut analysis = Analysis::new(&self.plan);
        while let Some(Unanswered { index, found, certain }) =
            analysis.next_unanswered(&self.plan, &b.program)
        {
            let question = &mut self.plan.questions[index];
            b.go_back(question.at);
            let block = b.block();
            b.enter(block);
            question.answers.insert(found, block);
            self.answering = Some((question.origin, found.filter(|_| certain)));
            let asked = self.questions[&question.origin].clone();
            let found = found.map(|site| (site, self.sites[site.0].clone()));
            answer(b, &mut self, asked, found);
        }
        expand::expand(b, &self.plan, &analysis);
    }

    fn add_question(&mut self, b: &mut Builder, search: Search, origin: usize) {
        self.plan.events.insert(b.current_id(), Event::Ask(self.plan.questions.len()));
        b.exit(Exit::Halt);
        self.plan.questions.push(Question { search, at: b.at, origin, answers: BTreeMap::new() });
    }

    fn record(&mut self, b: &mut Builder, event: Event) {
        self.plan.events.insert(b.current_id(), event);
        let next = b.block();
        b.enter(next);
    }
}
