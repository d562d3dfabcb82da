//! A program's statements in a row, and the ways that control can take through them.

use std::cell::Cell;
use std::collections::HashMap;

use super::labels;
use crate::dialects::vintage::syntax::ast::{Bugs, Directive, Statement, StatementKind, Target};
use crate::kit::lines::LineIndex;
use crate::syntax::line::Line;

/// How many steps all searches of one flow may take together for each of its own, and how many more.
const BUDGET_PER_STEP: usize = 40;
const SPARE_BUDGET: usize = 100_000;

pub(super) struct Flow<'a> {
    /// Every statement in text order, those in the branches of an `IF` included.
    pub steps: Vec<Step<'a>>,
    /// The first step of each line.
    starts: Vec<usize>,
    index: LineIndex,
    labels: HashMap<&'a str, usize>,
    budget: Cell<usize>,
}

pub(super) struct Step<'a> {
    pub statement: &'a Statement,
    /// Control may pass it by, to the statements after it.
    pub conditional: bool,
}

impl<'a> Flow<'a> {
    pub fn new(lines: &'a [Line<Statement>]) -> Self {
        let (mut steps, mut starts) = (Vec::new(), Vec::new());
        // Under `BUGS OFF` a loop may be skipped, and its end is not worth finding here.
        let (mut blocks, mut loops_skip, mut may_be_skipped) = (0, false, false);
        for line in lines {
            starts.push(steps.len());
            for outer in &line.statements {
                outer.walk(&mut |statement| {
                    match statement.kind {
                        StatementKind::BlockIf(_) => blocks += 1,
                        StatementKind::EndIf => blocks -= 1,
                        StatementKind::Directive(Directive::Bugs(Bugs::Off)) => loops_skip = true,
                        StatementKind::For(_) => may_be_skipped |= loops_skip,
                        _ => {}
                    }
                    let conditional =
                        blocks > 0 || may_be_skipped || !std::ptr::eq(outer, statement);
                    steps.push(Step { statement, conditional });
                });
            }
        }
        let budget = Cell::new(BUDGET_PER_STEP * steps.len() + SPARE_BUDGET);
        Self { steps, starts, index: LineIndex::new(lines), labels: labels(lines), budget }
    }

    /// Pays for one step of a search; `None` once searching has cost too much.
    pub fn spend(&self) -> Option<()> {
        self.budget.set(self.budget.get().checked_sub(1)?);
        Some(())
    }

    pub fn step_at(&self, target: &Target) -> Option<usize> {
        let position = match target {
            Target::Line(line) => self.index.position(line.number),
            Target::Label(name, _) => self.labels.get(name.as_str()).copied(),
        };
        position.map(|position| self.starts[position])
    }

    /// Where the step at `position` can jump to, and whether as a call.
    pub fn targets(&self, position: usize) -> impl Iterator<Item = (usize, bool)> {
        let statement = self.steps[position].statement;
        let targets = match statement.kind {
            StatementKind::Restore(_) => &[],
            _ => statement.targets(),
        };
        targets.iter().filter_map(|target| Some((self.step_at(target)?, statement.is_call())))
    }

    /// The step that control can run into from `position`, or from passing it by.
    pub fn after(&self, position: usize) -> Option<usize> {
        let Step { statement, conditional } = self.steps[position];
        let is_if = matches!(statement.kind, StatementKind::If { .. });
        (conditional || is_if || !statement.ends_flow()).then_some(position + 1)
    }
}
