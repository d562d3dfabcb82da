//! The two rows of overlapping variables.
//!
//! A slot that the program names without a subscript is an IR variable; the others are elements of
//! one array per row. Each subscripted access has a fast range of slots that holds no named one. For
//! any other slot a cold call copies the variable to its unused element, or back from it.

use std::collections::{BTreeMap, BTreeSet};

use crate::dialects::minbasic::check::flow::Flow;
use crate::dialects::minbasic::check::tracking::Sizes;
use crate::dialects::minbasic::syntax::ast::{
    Builtin, Function, Kind, MAX_NUMBER, NUMERIC_SLOTS, STRING_SLOTS, Slot, Variable,
};
use crate::ir::{Array, Element, Exit, Expr, Fault, FunctionId, Place, Relation, Type, Var};
use crate::kit::builder::Builder;
use crate::syntax::ast::ExprKind;

const OUT_OF_RANGE: Fault = Fault::new("SUB", "subscript out of range");
/// A fast range starts at most this far above the variable that is subscripted.
const MAX_FAST_RANGE_OFFSET: i64 = 10;

pub(super) struct Store<'a> {
    sizes: &'a Sizes,
    pub numbers: Row,
    pub strings: Row,
    /// How many numeric slots `DIM` has added.
    pub added: Var,
}

pub(super) struct Row {
    pub array: Array,
    pub named: BTreeMap<i64, Var>,
    /// Given a slot, these copy its variable to its element and back. Only for a row that has named
    /// slots and computed subscripts.
    copiers: Option<[FunctionId; 2]>,
}

/// Where a variable is, once its subscript is known.
#[derive(Clone)]
pub(super) enum Location {
    Fixed(Place),
    /// `index` is not checked yet against `end`, the number of slots.
    Computed {
        base: Slot,
        index: Expr,
        end: Expr,
    },
}

/// What the program does with the variables.
#[derive(Default)]
struct Usage {
    named: BTreeSet<Slot>,
    /// Whether there are computed subscripts of numbers, and of strings.
    computed: [bool; 2],
    /// `PEEK(` and `POKE` reach slots that no `DIM` has added.
    addressed: bool,
}

impl Usage {
    fn of(flow: &Flow) -> Self {
        let mut usage = Self::default();
        for kind in flow.nodes.iter().map(|node| node.kind) {
            usage.addressed |= matches!(kind, Kind::Poke(..));
            if !matches!(kind, Kind::Dim(_)) {
                kind.variables().for_each(|v| usage.note(v));
            }
            kind.walk(&mut |expr| match &expr.kind {
                ExprKind::Variable(variable) => usage.note(variable),
                ExprKind::Apply(Function::Call(call), _) => {
                    call.variables.iter().for_each(|v| usage.note(v));
                }
                ExprKind::Apply(Function::Builtin(Builtin::Peek), _) => usage.addressed = true,
                _ => {}
            });
        }
        usage.computed[0] |= usage.addressed;
        usage
    }

    fn note(&mut self, variable: &Variable) {
        let base = variable.base();
        if variable.subscripts.is_empty() {
            self.named.insert(base);
        }
        self.computed[usize::from(base.string)] |= variable.slot().is_none();
    }
}

impl Row {
    fn new(b: &mut Builder, usage: &Usage, string: bool, capacity: i64) -> Self {
        let (name, element) = match string {
            true => ("strings", Element::Str),
            false => ("numbers", Element::I16),
        };
        let array = b.array(name, element, Some(capacity as usize));
        // From one direct line to the next, different slots would be named.
        let slots = usage.named.iter().filter(|_| !b.options.interactive);
        let slots: Vec<_> = slots.filter(|slot| slot.string == string).collect();
        let named = slots.into_iter().map(|&slot| {
            let variable = b.global(&slot_name(slot), array.ty);
            (slot.index, variable)
        });
        let mut row = Self { array, named: named.collect(), copiers: None };
        if usage.computed[usize::from(string)] && !row.named.is_empty() {
            let spill = row.copier(b, &format!("spill {name}"), |b, variable, element| {
                b.assign(element, variable);
            });
            let reload = row.copier(b, &format!("reload {name}"), |b, variable, element| {
                b.assign(variable, element);
            });
            row.copiers = Some([spill, reload]);
        }
        row
    }

    fn copier(
        &self,
        b: &mut Builder,
        name: &str,
        copy: fn(&mut Builder, Var, Place),
    ) -> FunctionId {
        let slot = b.local("slot", Type::Int);
        let function = b.helper(name, vec![slot], None);
        b.define(function, |b| {
            let done = b.block();
            let cases: Vec<_> = self.named.keys().map(|&slot| (slot, b.block())).collect();
            b.switch(slot, cases.clone(), done);
            for (slot, block) in cases {
                b.enter(block);
                copy(b, self.named[&slot], self.element(slot.into()));
                b.jump(done);
            }
            b.enter(done);
            b.exit(Exit::Return(None));
        });
        function
    }

    pub fn element(&self, index: Expr) -> Place {
        Place::Element(self.array, index)
    }

    /// Brings the element up to date if the slot is named.
    pub fn spill(&self, b: &mut Builder, index: Expr) {
        if let Some([spill, _]) = self.copiers {
            b.call(spill, [index]);
        }
    }

    /// Brings the variable up to date if the slot is named.
    pub fn reload(&self, b: &mut Builder, index: Expr) {
        if let Some([_, reload]) = self.copiers {
            b.call(reload, [index]);
        }
    }

    /// The longest run of unnamed slots near `base`: its first, and the one after it unless it goes
    /// on to the end of the row.
    fn fast_range(&self, base: i64) -> (i64, Option<i64>) {
        let below = self.named.range(..base).next_back();
        let starts = self.named.range(base..base + MAX_FAST_RANGE_OFFSET).map(|(slot, _)| slot + 1);
        let ranges = starts
            .chain([below.map_or(0, |(slot, _)| slot + 1)])
            .map(|start| (start, self.named.range(start..).next().map(|end| *end.0)));
        let length = |&(start, end): &(i64, Option<i64>)| end.unwrap_or(i64::MAX) - start.max(base);
        ranges.max_by_key(length).unwrap_or_default()
    }

    fn is_fast(&self, b: &mut Builder, base: Slot, index: &Expr, end: Expr) -> Expr {
        let (start, named) = self.fast_range(base.index);
        let below = |end| index.clone().compare(Relation::Lt, end);
        let from_start = index.clone().compare(Relation::Ge, start);
        match named {
            Some(named) => from_start & below(named.into()),
            None => {
                b.check(below(end), OUT_OF_RANGE);
                from_start
            }
        }
    }
}

fn slot_name(Slot { string, index }: Slot) -> String {
    let letter = |index: i64| char::from(b'A' + index as u8);
    match (string, index % 10) {
        (true, _) => format!("{}$", letter(index)),
        (false, 0) => letter(index / 10).to_string(),
        (false, digit) => format!("{}{digit}", letter(index / 10)),
    }
}

fn check_range(b: &mut Builder, index: &Expr, end: &Expr) {
    b.check(index.clone().within(0, end.clone() - 1), OUT_OF_RANGE);
}

impl<'a> Store<'a> {
    pub fn new(b: &mut Builder, flow: &Flow, sizes: &'a Sizes) -> Self {
        let usage = Usage::of(flow);
        let greatest = sizes.greatest.filter(|_| !usage.addressed);
        let capacity = greatest.unwrap_or(NUMERIC_SLOTS + MAX_NUMBER);
        Self {
            sizes,
            numbers: Row::new(b, &usage, false, capacity),
            strings: Row::new(b, &usage, true, STRING_SLOTS),
            added: b.global("added slots", Type::Int),
        }
    }

    fn row(&self, slot: Slot) -> &Row {
        match slot.string {
            true => &self.strings,
            false => &self.numbers,
        }
    }

    fn place(&self, slot: Slot) -> Place {
        let row = self.row(slot);
        let named = row.named.get(&slot.index);
        named.map_or_else(|| row.element(slot.index.into()), |&named| named.into())
    }

    pub fn scalar(&self, variable: &Variable) -> Place {
        self.place(variable.base())
    }

    /// Where `variable` is, given the value of its subscript, which must be cheap to repeat.
    pub fn locate(&self, variable: &Variable, subscript: Expr) -> Location {
        let base = variable.base();
        let (least, end) = match (base.string, self.sizes.at(variable)) {
            (true, _) => (STRING_SLOTS, STRING_SLOTS.into()),
            (false, Some(size)) => (size, size.into()),
            (false, None) => (NUMERIC_SLOTS, self.added + NUMERIC_SLOTS),
        };
        match subscript + base.index {
            Expr::Int(index) if (0..least).contains(&index) => {
                Location::Fixed(self.place(Slot { index, ..base }))
            }
            index => Location::Computed { base, index, end },
        }
    }

    /// Fails now if a later access to `location` would.
    pub fn check(&self, b: &mut Builder, location: &Location) {
        if let Location::Computed { index, end, .. } = location {
            check_range(b, index, end);
        }
    }

    pub fn load(&self, b: &mut Builder, location: Location) -> Expr {
        let (base, index, end) = match location {
            Location::Fixed(place) => return place.into(),
            Location::Computed { base, index, end } => (base, index, end),
        };
        let row = self.row(base);
        let (cold, done) = (b.cold_block(), b.block());
        let fast = row.is_fast(b, base, &index, end.clone());
        b.branch(fast, done, cold);
        b.enter(cold);
        check_range(b, &index, &end);
        row.spill(b, index.clone());
        b.enter(done);
        row.element(index).into()
    }

    pub fn assign(&self, b: &mut Builder, location: Location, value: Expr) {
        let (base, index, end) = match location {
            Location::Fixed(place) => return b.assign(place, value),
            Location::Computed { base, index, end } => (base, index, end),
        };
        let row = self.row(base);
        let (hot, cold, done) = (b.block(), b.cold_block(), b.block());
        let fast = row.is_fast(b, base, &index, end.clone());
        b.branch(fast, hot, cold);
        b.enter(cold);
        check_range(b, &index, &end);
        b.assign(row.element(index.clone()), value.clone());
        row.reload(b, index.clone());
        b.jump(done);
        b.enter(hot);
        b.assign(row.element(index), value);
        b.enter(done);
    }

    /// `DIM`: makes the numeric row long enough for `length` slots from `array`.
    pub fn dimension(&self, b: &mut Builder, array: &Variable, length: Expr) {
        let added = match self.sizes.at(array) {
            Some(size) => (size - NUMERIC_SLOTS).into(),
            None => {
                let needed = b.share(length + (array.base().index - NUMERIC_SLOTS));
                let grows = needed.clone().compare(Relation::Gt, self.added);
                grows.select(needed, self.added)
            }
        };
        b.assign(self.added, added);
    }
}
