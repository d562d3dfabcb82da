//! Follows the flow of control to find the [`Shape`] of the control stack in every block.

use std::collections::{BTreeSet, HashMap};

use fixedbitset::FixedBitSet;

use super::shape::Shape;
use super::{Discipline, Event, Plan, Search, Site};
use crate::ir::{BlockId, Function, FunctionId, LineId, Op, Program};

pub(super) struct Analysis {
    /// For each block that can be reached.
    pub shapes: HashMap<BlockId, Shape>,
    /// The blocks at which the program and its subroutines start.
    pub entries: BTreeSet<BlockId>,
    /// In the order of the source, which mostly settles a loop before what follows it.
    pending: BTreeSet<(LineId, BlockId)>,
    unanswered: Vec<Unanswered>,
    /// For each site, those whose frames may lie under its own.
    pub beneath: Vec<FixedBitSet>,
    /// For each site, the blocks whose outcome depends on what is beneath it.
    watchers: Vec<BTreeSet<BlockId>>,
    sites_by_key: HashMap<u32, FixedBitSet>,
    no_sites: FixedBitSet,
    /// How many more times a shape may flow along an edge.
    steps: usize,
}

/// Something that a question can find, and that has no code yet.
pub(super) struct Unanswered {
    pub index: usize,
    pub found: Option<Site>,
    /// So far it can find nothing else.
    pub certain: bool,
}

impl Analysis {
    pub fn new(plan: &Plan, steps: usize) -> Self {
        let no_sites = FixedBitSet::with_capacity(plan.sites.len());
        let mut sites_by_key = HashMap::new();
        for (site, opening) in plan.sites.iter().enumerate() {
            sites_by_key.entry(opening.key).or_insert_with(|| no_sites.clone()).insert(site);
        }
        Self {
            shapes: HashMap::from([(BlockId::ENTRY, Shape::empty(plan.sites.len()))]),
            entries: BTreeSet::from([BlockId::ENTRY]),
            pending: BTreeSet::from([(LineId::NONE, BlockId::ENTRY)]),
            unanswered: Vec::new(),
            beneath: vec![no_sites.clone(); plan.sites.len()],
            watchers: vec![BTreeSet::new(); plan.sites.len()],
            sites_by_key,
            no_sites,
            steps,
        }
    }

    /// Goes on until a question needs code for a new answer, all is known, or no steps are left.
    pub fn next_unanswered(&mut self, plan: &Plan, program: &Program) -> Option<Unanswered> {
        while self.unanswered.is_empty() && self.steps > 0 {
            let (_, block) = self.pending.pop_first()?;
            self.visit(plan, &program[FunctionId::MAIN], block);
        }
        self.unanswered.pop()
    }

    pub fn is_complete(&self) -> bool {
        self.pending.is_empty()
    }

    pub fn sites_with_key(&self, key: u32) -> &FixedBitSet {
        self.sites_by_key.get(&key).unwrap_or(&self.no_sites)
    }

    /// What `search` may find at the end of `block`.
    pub fn search(
        &self,
        plan: &Plan,
        block: BlockId,
        search: Search,
    ) -> Vec<(Option<Site>, Shape)> {
        let keyed = match search {
            Search::Top => &self.no_sites,
            Search::Key(key) => self.sites_with_key(key),
        };
        self.shapes[&block].search(search, keyed, matches!(plan.discipline, Discipline::Keyed))
    }

    fn visit(&mut self, plan: &Plan, function: &Function, block: BlockId) {
        for stmt in &function[block].stmts {
            if let Op::Gosub { entry, .. } = stmt.op
                && self.entries.insert(entry)
            {
                self.flow(function, entry, &Shape::empty(plan.sites.len()));
            }
        }
        let mut shape = self.shapes[&block].clone();
        if let Some(handler) = function[block].on_error {
            self.flow(function, handler, &shape);
        }
        match plan.events.get(&block) {
            Some(&Event::Open(site)) => self.open(plan, function, site, &mut shape),
            Some(&Event::Close(site)) => {
                self.watchers[site.0].insert(block);
                shape.pop(&self.beneath[site.0]);
            }
            Some(&Event::Ask(question)) => self.ask(plan, function, block, question),
            None => {}
        }
        for target in function[block].exit.targets() {
            self.flow(function, target, &shape);
        }
    }

    fn open(&mut self, plan: &Plan, function: &Function, site: Site, shape: &mut Shape) {
        if let Discipline::Keyed = plan.discipline {
            shape.remove(self.sites_with_key(plan[site].key));
            shape.drop_empty_gaps();
        }
        if !shape.sites.is_subset(&self.beneath[site.0]) {
            self.beneath[site.0].union_with(&shape.sites);
            let watchers = self.watchers[site.0].iter();
            self.pending.extend(watchers.map(|&block| (function[block].line, block)));
        }
        shape.push(site);
    }

    fn ask(&mut self, plan: &Plan, function: &Function, block: BlockId, index: usize) {
        let question = &plan.questions[index];
        let outcomes = self.search(plan, block, question.search);
        let certain = outcomes.len() == 1;
        for (found, mut shape) in outcomes {
            let Some(&answer) = question.answers.get(&found) else {
                self.unanswered.push(Unanswered { index, found, certain });
                self.pending.insert((function[block].line, block));
                continue;
            };
            if let Some(site) = found {
                self.watchers[site.0].insert(block);
                shape.sites.intersect_with(&self.beneath[site.0]);
                shape.sites.insert(site.0);
            }
            self.flow(function, answer, &shape);
        }
    }

    fn flow(&mut self, function: &Function, target: BlockId, shape: &Shape) {
        self.steps = self.steps.saturating_sub(1);
        let changed = match self.shapes.get_mut(&target) {
            Some(known) => known.join(shape),
            None => self.shapes.insert(target, shape.clone()).is_none(),
        };
        if changed {
            self.pending.insert((function[target].line, target));
        }
    }
}
