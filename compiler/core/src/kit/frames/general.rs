//! The form that needs no analysis, and whose size is the number of sites plus that of questions.
//!
//! Every frame is on the control stack. A question has one answer for each kind of site, and each
//! site's code stands once, behind a switch that all questions share. Another switch leads back.
//!
//! ```text
//! a NEXT                                 shared
//! ------                                 ------
//!     site = runtime frame_top(base)     b4: switch site [2: b5, 3: b6] else b7
//!     if site < 2 then b1 else b2        b5: I = I + 1.0f
//! b1: fail "NEXT without FOR"                if I <= limit then (its body) else b7
//! b2: asker = 0                          b6: ...
//!     jump b4                            b7: switch asker [1: ...] else b3
//! b3: runtime frame_pop()
//! ```
//!
//! Sites share the variables for their values, of which there would else be as many as sites, all
//! live everywhere. With [`Discipline::Keyed`] only one site of a key has a frame at a time, and with
//! [`Discipline::Stacked`] each frame puts aside the values that it displaces.

use std::collections::{BTreeMap, HashMap};

use super::answers::{Code, Gap, Request};
use super::{Discipline, Event, Plan, Site, stack};
use crate::ir::{BlockId, Exit, Expr, FunctionId, LineId, Op, Relation, Type, Var, routines};
use crate::kit::builder::{Builder, MAX_DEPTH};

/// How many frames all running subroutines may have together.
const MAX_FRAMES: i64 = 16 * MAX_DEPTH as i64;

pub(super) fn emit(b: &mut Builder, plan: &Plan, code: &impl Code) {
    let [base, site, asker] = ["base", "site", "asker"].map(|name| b.local(name, Type::Int));
    let (acting, closing) = (Shared::new(b), Shared::new(b));
    let slots = shared_values(plan);
    let mut form = General { plan, slots, base, site, asker, acting, closing };
    let mut examples = BTreeMap::new();
    for site in plan.site_ids() {
        examples.entry(plan[site].kind).or_insert(site);
    }
    for (&block, &event) in &plan.events {
        match event {
            Event::Open(site) => form.open(b, block, site),
            Event::Ask(index) if plan.questions[index].origin == index => {
                form.ask(b, block, index, &examples, code)
            }
            // These are in answers that were left behind.
            Event::Ask(_) | Event::Close(_) => {}
        }
    }
    form.share_acting(b, code);
    form.share_closing(b);
    form.mark_subroutines(b);
    b.program[FunctionId::MAIN].rename(&mut |var| *form.slots.get(&var).unwrap_or(&var));
}

/// The variable that takes the place of each value of each site.
fn shared_values(plan: &Plan) -> HashMap<Var, Var> {
    let (mut firsts, mut slots) = (HashMap::new(), HashMap::new());
    for opening in &plan.sites {
        for (position, &value) in opening.values.iter().enumerate() {
            slots.insert(value, *firsts.entry((opening.key, position, value.ty)).or_insert(value));
        }
    }
    slots
}

struct General<'a> {
    plan: &'a Plan,
    slots: HashMap<Var, Var>,
    /// The height of the stack when the running subroutine was entered.
    base: Var,
    /// The number of the site that the last question found.
    site: Var,
    /// Where shared code goes back to.
    asker: Var,
    acting: Shared,
    closing: Shared,
}

/// Code that many answers go through.
struct Shared {
    start: BlockId,
    end: BlockId,
    /// By the value of `asker`.
    ways_back: Vec<BlockId>,
}

impl Shared {
    fn new(b: &mut Builder) -> Self {
        Self { start: b.block(), end: b.block(), ways_back: Vec::new() }
    }

    fn go_through(&mut self, b: &mut Builder, asker: Var, after: BlockId) {
        b.assign(asker, self.ways_back.len() as i64);
        b.jump(self.start);
        self.ways_back.push(after);
    }

    fn connect(&self, b: &mut Builder, [site, asker]: [Var; 2], cases: Vec<(i64, BlockId)>) {
        b.set_line(LineId::NONE);
        b.enter(self.start);
        b.switch(site, cases, self.end);
        if let Some(&first) = self.ways_back.first() {
            b.enter(self.end);
            b.switch(asker, (0..).zip(self.ways_back.iter().copied()).skip(1).collect(), first);
        }
    }
}

impl General<'_> {
    /// How the runtime knows a site. A division gives its kind, counted from 1.
    fn number(&self, site: Site) -> i64 {
        ((self.plan[site].kind + 1) * self.plan.sites.len() + site.0) as i64
    }

    fn open(&self, b: &mut Builder, block: BlockId, site: Site) {
        let opening = &self.plan[site];
        let key = Expr::Int(opening.key.into());
        stack::reopen(b, block);
        match self.plan.discipline {
            Discipline::Keyed => b.run(&routines::frame_forget, [self.base.into(), key.clone()]),
            Discipline::Stacked(fault) => {
                let height = b.evaluate(&routines::frame_height, []);
                b.check(height.compare(Relation::Lt, MAX_FRAMES), fault);
                stack::stash(b, &opening.values);
            }
        }
        b.run(&routines::frame_push, [self.number(site).into(), key]);
        b.at.block = None;
    }

    /// `examples` has a site of each kind.
    fn ask(
        &mut self,
        b: &mut Builder,
        block: BlockId,
        index: usize,
        examples: &BTreeMap<usize, Site>,
        code: &impl Code,
    ) {
        stack::reopen(b, block);
        let number = stack::search(b, self.base, self.plan.questions[index].search);
        b.assign(self.site, number);
        let cases: Vec<_> = examples.keys().map(|&kind| (kind as i64 + 1, b.block())).collect();
        let none = b.block();
        b.switch(self.site / self.plan.sites.len().max(1) as i64, cases.clone(), none);
        let answers = examples.values().copied().map(Some).zip(cases.iter().map(|case| case.1));
        for (found, answer) in answers.chain([(None, none)]) {
            b.go_back(self.plan.questions[index].at);
            b.enter(answer);
            for Gap { request, at, after } in code.answer(b, index, found) {
                b.go_back(at);
                match request {
                    Request::Act => self.acting.go_through(b, self.asker, after),
                    Request::Close => self.close(b, after),
                    Request::AskAgain => b.jump(block),
                }
            }
        }
    }

    fn close(&mut self, b: &mut Builder, after: BlockId) {
        b.run(&routines::frame_pop, []);
        match self.plan.discipline {
            Discipline::Keyed => b.jump(after),
            Discipline::Stacked(_) => self.closing.go_through(b, self.asker, after),
        }
    }

    fn share_acting(&self, b: &mut Builder, code: &impl Code) {
        let mut cases = Vec::new();
        for site in self.plan.site_ids() {
            b.go_back(self.plan[site].at);
            let block = b.block();
            cases.push((self.number(site), block));
            b.enter(block);
            code.act(b, site);
            b.jump(self.acting.end);
        }
        self.acting.connect(b, [self.site, self.asker], cases);
    }

    /// Takes back the values that a frame displaced.
    fn share_closing(&self, b: &mut Builder) {
        b.set_line(LineId::NONE);
        let mut blocks = HashMap::new();
        let mut cases = Vec::new();
        for site in self.plan.site_ids().filter(|_| !self.closing.ways_back.is_empty()) {
            let values = self.plan[site].values.iter().map(|value| self.slots[value]);
            let block = blocks.entry(values.collect()).or_insert_with_key(|values: &Vec<Var>| {
                let block = b.block();
                b.enter(block);
                stack::unstash(b, values);
                b.jump(self.closing.end);
                block
            });
            cases.push((self.number(site), *block));
        }
        self.closing.connect(b, [self.site, self.asker], cases);
    }

    /// Each subroutine notes where its frames start, and drops them when it returns.
    fn mark_subroutines(&self, b: &mut Builder) {
        let main = &b.program[FunctionId::MAIN];
        let mut entries = vec![BlockId::ENTRY];
        for stmt in main.stmts() {
            if let Op::Gosub { entry, .. } = stmt.op {
                entries.push(entry);
            }
        }
        entries.sort_unstable();
        entries.dedup();
        let returns = |&id: &BlockId| matches!(main[id].exit, Exit::ReturnFromGosub { .. });
        for block in main.block_ids().filter(returns).collect::<Vec<_>>() {
            stack::reopen(b, block);
            b.run(&routines::frame_truncate, [self.base.into()]);
        }
        entries.into_iter().for_each(|entry| stack::note_base(b, entry, self.base));
    }
}
