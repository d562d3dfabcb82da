//! Turns openings, closings and questions into plain IR, using the control stack only where needed.

use fixedbitset::FixedBitSet;

use super::analysis::Analysis;
use super::{Discipline, Event, Plan, Question, Site, stack};
use crate::ir::{BlockId, Exit, Expr, FunctionId, Relation, Type, Var, routines};
use crate::kit::builder::{Builder, MAX_DEPTH};

pub(super) fn expand(b: &mut Builder, plan: &Plan, analysis: &Analysis) {
    let on_stack = sites_on_stack(plan, analysis, b.options.general_form);
    let base = b.local("base", Type::Int);
    let expansion = Expansion { plan, analysis, on_stack, base };
    for block in b.program[FunctionId::MAIN].block_ids() {
        if analysis.shapes.contains_key(&block) {
            expansion.block(b, block);
        }
    }
}

/// The questions that can be reached, each with its block.
fn questions<'a>(
    plan: &'a Plan,
    analysis: &Analysis,
) -> impl Iterator<Item = (BlockId, &'a Question)> {
    plan.events.iter().filter_map(|(block, event)| match *event {
        Event::Ask(index) if analysis.shapes.contains_key(block) => {
            Some((*block, &plan.questions[index]))
        }
        _ => None,
    })
}

/// The sites whose frames must really be on the stack.
fn sites_on_stack(plan: &Plan, analysis: &Analysis, all: bool) -> FixedBitSet {
    let mut on_stack = FixedBitSet::with_capacity(plan.sites.len());
    on_stack
        .extend((0..plan.sites.len()).filter(|&site| all || analysis.beneath[site].contains(site)));
    // A site must be there if a question has to find it, or has to drop others down to it.
    let mut needed_for = vec![Vec::new(); plan.sites.len()];
    for (block, question) in questions(plan, analysis) {
        match &analysis.search(plan, block, question.search)[..] {
            [(Some(site), _)] => {
                for above in analysis.shapes[&block].above(*site) {
                    needed_for[above.0].push(site.0);
                }
            }
            several => {
                on_stack.extend(several.iter().filter_map(|(site, _)| site.map(|site| site.0)))
            }
        }
    }
    let mut pending: Vec<usize> = on_stack.ones().collect();
    while let Some(site) = pending.pop() {
        pending.extend(needed_for[site].iter().filter(|&&below| !on_stack.put(below)));
    }
    on_stack
}

struct Expansion<'a> {
    plan: &'a Plan,
    analysis: &'a Analysis,
    on_stack: FixedBitSet,
    /// The height of the stack when the running subroutine was entered.
    base: Var,
}

impl Expansion<'_> {
    fn block(&self, b: &mut Builder, id: BlockId) {
        if self.analysis.entries.contains(&id) && !self.on_stack.is_clear() {
            stack::note_base(b, id, self.base);
        }
        let returns = matches!(b.program[FunctionId::MAIN][id].exit, Exit::ReturnFromGosub { .. });
        stack::reopen(b, id);
        match self.plan.events.get(&id) {
            Some(&Event::Open(site)) => self.open(b, id, site),
            Some(&Event::Close(site)) => self.close(b, site),
            Some(&Event::Ask(index)) => self.ask(b, id, &self.plan.questions[index]),
            None if returns && !self.on_stack.is_disjoint(&self.analysis.shapes[&id].sites) => {
                b.run(&routines::frame_truncate, [self.base.into()]);
            }
            None => {}
        }
    }

    fn open(&self, b: &mut Builder, block: BlockId, site: Site) {
        let opening = &self.plan[site];
        let key = Expr::Int(opening.key.into());
        match self.plan.discipline {
            Discipline::Keyed => {
                let open = &self.analysis.shapes[&block].sites;
                let mut dropped = open.intersection(self.analysis.sites_with_key(opening.key));
                if dropped.any(|old| self.on_stack.contains(old)) {
                    b.run(&routines::frame_forget, [self.base.into(), key.clone()]);
                }
            }
            Discipline::Stacked(fault) if self.reenters(site) => {
                let count = reentered_count(b);
                b.check(count.compare(Relation::Lt, i64::from(MAX_DEPTH)), fault);
                b.assign(count, count + 1);
                stack::stash(b, &opening.values);
            }
            Discipline::Stacked(_) => {}
        }
        if self.on_stack.contains(site.0) {
            b.run(&routines::frame_push, [number(site).into(), key]);
        }
    }

    fn close(&self, b: &mut Builder, site: Site) {
        if self.on_stack.contains(site.0) {
            b.run(&routines::frame_pop, []);
        }
        if self.reenters(site) {
            let count = reentered_count(b);
            b.assign(count, count - 1);
            stack::unstash(b, &self.plan[site].values);
        }
    }

    fn ask(&self, b: &mut Builder, block: BlockId, question: &Question) {
        let found = self.analysis.search(self.plan, block, question.search);
        let answer = |index: usize| question.answers[&found[index].0];
        let search = |b: &mut Builder| stack::search(b, self.base, question.search);
        if found.len() == 1 && !b.options.general_form {
            let above =
                found[0].0.map_or(Vec::new(), |site| self.analysis.shapes[&block].above(site));
            if above.iter().any(|site| self.on_stack.contains(site.0)) {
                search(b);
            }
            return b.jump(answer(0));
        }
        let mut cases: Vec<_> = (0..found.len())
            .map(|index| (found[index].0.map_or(0, number), answer(index)))
            .collect();
        cases.sort_unstable();
        cases.dedup();
        // Without optimisation, an answer that the analysis ruled out must not pass unnoticed.
        let default = if b.options.general_form { b.block() } else { cases.remove(0).1 };
        let site = search(b);
        b.switch(site, cases, default);
    }

    /// Whether the site may open a frame while it has one, whose values must then be kept.
    fn reenters(&self, site: Site) -> bool {
        self.analysis.beneath[site.0].contains(site.0)
    }
}

/// How the runtime knows a site.
fn number(site: Site) -> i64 {
    site.0 as i64 + 1
}

/// The number of open frames whose sites can have several.
fn reentered_count(b: &mut Builder) -> Var {
    b.global("open frames", Type::Int)
}
