//! Leaving for another of the linked programs, and arriving from one.
//!
//! Variables pass through the runtime by name. An array is its rank, its highest subscripts, then its
//! elements. What was not passed is zero or empty.

use super::Lowering;
use super::departures::Departure;
use super::value::from_double;
use super::variables::Slot;
use crate::dialects::gw::links::stem;
use crate::dialects::gw::syntax::ast::{Chain, Passes};
use crate::ir::routines::gw::{self, OMITTED, faults};
use crate::ir::{BlockId, Exit, Expr, FunctionId, LineId, Place, Relation, Type};
use crate::kit::builder::Builder;

/// The name under which `OPTION BASE` passes. It has no suffix, so no variable has it.
const BASE: &str = "BASE";

/// The functions that pass the variables of `COMMON`, and all of them.
#[derive(Default)]
pub(super) struct Passing([Option<FunctionId>; 2]);

/// The code before the first line of a linked program, which is filled in last.
pub(super) struct Arrival {
    start: BlockId,
    first_line: BlockId,
}

impl Arrival {
    pub fn new(b: &mut Builder) -> Option<Self> {
        b.options.linkage.as_ref()?;
        let (start, first_line) = (b.block(), b.block());
        b.jump(start);
        b.enter(first_line);
        Some(Self { start, first_line })
    }
}

impl Lowering<'_> {
    pub(super) fn chain(&mut self, chain: &Chain) {
        let file = self.typed(&chain.file, Type::Str);
        let line = chain.line.as_ref().map(|line| self.value(line));
        let line = line.map_or(OMITTED.into(), |line| self.unsigned(line));
        self.b.run(&gw::gw_chain, [file, line]);
        if self.b.options.linkage.is_none() {
            return self.b.exit(Exit::Halt);
        }
        if chain.passes == Passes::Nothing {
            self.b.run(&gw::gw_keep_common, ["".into()]);
        } else {
            let pass = &mut self.passing.0[usize::from(chain.passes == Passes::All)];
            let pass =
                *pass.get_or_insert_with(|| self.b.helper("pass variables", Vec::new(), None));
            self.b.call(pass, []);
        }
        self.clear_runtime(chain.closes_files);
        self.depart(Departure::Finish);
    }

    pub(super) fn define_passing(&mut self) {
        for (function, all) in self.passing.0.into_iter().zip([false, true]) {
            let Some(function) = function else {
                continue;
            };
            let outer = self.b.begin(function);
            self.pass_variables(all);
            self.b.exit(Exit::Return(None));
            self.b.go_back(outer);
        }
    }

    fn pass_variables(&mut self, all: bool) {
        let common = self.survey.common.clone();
        if !all {
            let names: Vec<_> = common.iter().map(String::as_str).collect();
            self.b.run(&gw::gw_keep_common, [names.join(" ").as_str().into()]);
        }
        let passes = |name: &String| all || common.contains(name);
        for (name, slot) in self.variables.scalars.clone().iter().filter(|it| passes(it.0)) {
            self.b.run(&gw::gw_pass, [name.as_str().into()]);
            self.pass(slot);
        }
        for (name, storage) in self.arrays.known.clone().iter().filter(|it| passes(it.0)) {
            self.b.run(&gw::gw_pass, [name.as_str().into()]);
            self.pass_number(storage.rank.into());
            self.by_rank(name, storage.rank.into(), |this, rank| {
                let sizes = this.sizes(storage, rank);
                sizes.iter().for_each(|&size| this.pass_number(size - 1));
                let count = sizes.into_iter().fold(Expr::Int(1), |count, size| count * size);
                this.each_element(count, |this, index| this.pass(&storage.slot(index)));
            });
        }
        if let Some([base, _]) = self.base_variables().filter(|_| all || !common.is_empty()) {
            self.b.run(&gw::gw_pass, [BASE.into()]);
            self.pass_number(base.into());
        }
    }

    fn pass(&mut self, slot: &Slot) {
        match self.read(slot) {
            text if text.ty() == Type::Str => self.b.run(&gw::gw_pass_text, [text]),
            number => self.pass_number(number),
        }
    }

    fn pass_number(&mut self, number: Expr) {
        self.b.run(&gw::gw_pass_number, [number.into_float(Type::F64)]);
    }

    pub(super) fn define_arrival(&mut self, arrival: Option<Arrival>) {
        let (Some(Arrival { start, first_line }), Some(linkage)) =
            (arrival, &self.b.options.linkage)
        else {
            return;
        };
        self.b.set_line(LineId::NONE);
        self.b.set_on_error(None);
        self.b.enter(start);
        if let Some(line) = self.flow.overlong_line {
            self.b.start_line(line, line.number);
            return self.b.fail(faults::LINE_TOO_LONG);
        }
        self.receive_variables(|name| {
            linkage.variables.includes(stem(name.trim_end_matches("()")))
        });
        let is_entry =
            |number: &u32| linkage.enters_anywhere || linkage.entry_lines.contains(number);
        let entries = self.flow.index.iter().filter(|(number, _)| is_entry(number));
        let mut cases: Vec<_> =
            entries.map(|(number, at)| (number.into(), self.lines.at(at))).collect();
        cases.push((OMITTED, first_line));
        let (line, missing) = (self.b.evaluate(&gw::gw_entry_line, []), self.b.cold_block());
        self.b.switch(line, cases, missing);
        self.b.enter(missing);
        self.b.fail(faults::UNDEFINED_LINE);
    }

    fn receive_variables(&mut self, may_come: impl Fn(&str) -> bool) {
        if let Some([base, _]) = self.base_variables() {
            self.receive(&base.into(), BASE, 0.into());
        }
        for (name, slot) in self.variables.scalars.clone().iter().filter(|it| may_come(it.0)) {
            self.receive(&slot.place, name, 0.into());
        }
        for (name, storage) in self.arrays.known.clone().iter().filter(|it| may_come(it.0)) {
            let rank = self.received_number(name, 0.into(), Type::Int);
            self.by_rank(name, rank, |this, rank| {
                let sizes = (1..=rank as i64).map(|at| {
                    (this.received_number(name, at.into(), Type::Int) & i64::from(i16::MAX)) + 1
                });
                let sizes = sizes.collect();
                let count = this.create(storage, sizes);
                this.each_element(count, |this, index| {
                    this.receive(
                        &storage.slot(index.clone()).place,
                        name,
                        index + (1 + rank as i64),
                    );
                });
            });
        }
    }

    /// Assigns the value at `position` of those that were passed under `name`.
    fn receive(&mut self, place: &Place, name: &str, position: Expr) {
        if place.ty() == Type::Str {
            let text = self.b.evaluate(&gw::gw_received_text, [name.into(), position]);
            self.b.transfer(place.clone(), text);
        } else {
            let number = self.received_number(name, position, place.ty());
            self.b.assign(place.clone(), number);
        }
    }

    /// It was passed as the type `ty`, and so fits that.
    fn received_number(&mut self, name: &str, position: Expr, ty: Type) -> Expr {
        let number = self.b.evaluate(&gw::gw_received_number, [name.into(), position]);
        from_double(number.into(), ty)
    }

    /// Emits `body` for each rank with which the program uses the array `name`, to run for `actual`.
    pub(super) fn by_rank(&mut self, name: &str, actual: Expr, body: impl Fn(&mut Self, usize)) {
        for rank in self.survey.ranks.get(name).cloned().unwrap_or_default() {
            self.only_if(actual.clone().compare(Relation::Eq, rank as i64), |this| {
                body(this, rank)
            });
        }
    }

    pub(super) fn each_element(&mut self, count: Expr, action: impl FnOnce(&mut Self, Expr)) {
        let (index, count) = (self.b.local("index", Type::Int), self.b.hold(count));
        self.b.assign(index, 0);
        let top = self.b.block();
        self.b.enter(top);
        self.only_if(index.compare(Relation::Lt, count), |this| {
            action(this, index.into());
            this.b.assign(index, index + 1);
            this.b.jump(top);
        });
    }

    pub(super) fn only_if(&mut self, condition: Expr, body: impl FnOnce(&mut Self)) {
        let done = self.b.block();
        self.b.jump_if(!condition, done);
        body(self);
        self.b.enter(done);
    }
}
