//! What statements and expressions do to abstract values. `None` means that control does not get
//! past them, as far as is known yet.

use super::Tracker;
use super::state::{State, Value};
use crate::dialects::minbasic::syntax::ast::{
    Builtin, Call, Expr, Function, Kind, MAX_NUMBER, Slot, Variable,
};
use crate::syntax::ast::{BinaryOp, ExprKind, UnaryOp};

impl Tracker<'_> {
    /// Applies all of a statement but its jumps, and gives the value of its last operand.
    pub(super) fn execute(&mut self, kind: &Kind, state: &mut State) -> Option<Value> {
        let mut last = Value::Known(0);
        match kind {
            Kind::Data(_) | Kind::Def(_) => {}
            Kind::Clear => state.clear(),
            Kind::Dim(arrays) => {
                for array in arrays {
                    self.dimension(array, state)?;
                }
            }
            Kind::Let(pairs) => {
                for (variable, value) in pairs {
                    let slot = self.locate(variable, state)?.0;
                    let value = self.evaluate(value, state)?;
                    self.store(variable, slot, value, state);
                }
            }
            Kind::Local(pairs) => {
                for (variable, value) in pairs {
                    self.shadow(variable, value, state)?;
                }
            }
            Kind::For(counting) => {
                let slot = self.locate(&counting.counter, state)?.0;
                let start = self.evaluate(&counting.bounds[0], state)?;
                self.store(&counting.counter, slot, start, state);
                for bound in kind.operands().skip(1) {
                    if let unknown @ Value::Unknown(_) = self.evaluate(bound, state)? {
                        self.store(&counting.counter, slot, unknown, state);
                    }
                }
            }
            _ => {
                for operand in kind.operands() {
                    last = self.evaluate(operand, state)?;
                }
                for input in kind.variables() {
                    let slot = self.locate(input, state)?.0;
                    self.store(input, slot, Value::Unknown(input.span), state);
                }
                if let Kind::Poke(..) = kind {
                    state.forget_constants();
                }
            }
        }
        Some(last)
    }

    fn dimension(&mut self, array: &Variable, state: &mut State) -> Option<()> {
        let length = &array.subscripts[0];
        let value = self.evaluate(length, state)?;
        if let Value::Unknown(cause) = value {
            self.unknown_lengths.entry(length.span).or_insert(cause);
        }
        let size = state.size.known().zip(value.known());
        let size = size.map(|(size, length)| size.max(array.base().index + length));
        let greatest = self.sizes.greatest.zip(size);
        self.sizes.greatest = greatest.map(|(greatest, size)| greatest.max(size));
        state.size = size.map_or(Value::Varies, Value::Known);
        self.sizes.at.push((array.span, state.size));
        Some(())
    }

    /// The slot of `variable` if it is known, and the value of its subscript.
    fn locate(&mut self, variable: &Variable, state: &mut State) -> Option<(Option<Slot>, Value)> {
        let mut offset = Value::Known(0);
        if let Some(subscript) = variable.subscripts.first() {
            offset = self.evaluate(subscript, state)?;
            self.sizes.at.push((variable.span, state.size));
        }
        let slot = offset.known().map(|by| variable.base().offset(by));
        Some((slot, offset))
    }

    fn index(&self, slot: Slot) -> Option<usize> {
        self.slots.binary_search(&slot).ok()
    }

    fn load(&mut self, variable: &Variable, state: &mut State) -> Option<Value> {
        let (slot, offset) = self.locate(variable, state)?;
        let index = slot.and_then(|slot| self.index(slot));
        Some(match index.map(|index| state.values[index]) {
            Some(value) if value != Value::Varies || variable.subscripts.is_empty() => value,
            _ => offset.mix(state.elements),
        })
    }

    fn store(&self, variable: &Variable, slot: Option<Slot>, value: Value, state: &mut State) {
        if !variable.subscripts.is_empty() {
            state.elements.widen_to(value);
        }
        match slot.map(|slot| self.index(slot)) {
            Some(Some(index)) => state.values[index] = value,
            None if !variable.base().string => state.forget_constants(),
            _ => {}
        }
    }

    /// Steps the counter of a loop.
    pub(super) fn step_counter(&self, counter: &Variable, state: &mut State) {
        match counter.slot().map(|slot| self.index(slot)) {
            Some(Some(index)) => drop(state.values[index].widen_to(Value::Varies)),
            Some(None) => {}
            None => state.forget_constants(),
        }
    }

    fn shadow(&mut self, variable: &Variable, value: &Expr, state: &mut State) -> Option<()> {
        let before = state.values.clone();
        let value = self.evaluate(value, state)?;
        self.bind(variable, value, &before, state);
        Some(())
    }

    /// Gives a variable a value until [`State::restore`] puts back the one that it had `before` that
    /// value was evaluated.
    fn bind(&self, variable: &Variable, value: Value, before: &[Value], state: &mut State) {
        if let Some(index) = self.index(variable.base()) {
            state.values[index] = value;
            state.saved.push((index, before[index]));
        }
    }

    fn evaluate(&mut self, expr: &Expr, state: &mut State) -> Option<Value> {
        let value = match &expr.kind {
            ExprKind::Integer(value) => Value::Known(*value),
            ExprKind::String(_) | ExprKind::Real { .. } => Value::Varies,
            ExprKind::Variable(variable) if variable.base().string => {
                self.load(variable, state)?.mix(Value::Varies)
            }
            ExprKind::Variable(variable) => self.load(variable, state)?,
            ExprKind::Unary(op, operand) => match (op, self.evaluate(operand, state)?) {
                (UnaryOp::Not, Value::Known(value)) => Value::Known((value == 0).into()),
                (_, Value::Known(value)) => Value::Known(-value),
                (_, other) => other,
            },
            ExprKind::Binary(op, left, right) => {
                let (left, right) = (self.evaluate(left, state)?, self.evaluate(right, state)?);
                let operands = left.known().zip(right.known());
                let result = operands.and_then(|(left, right)| fold(*op, left, right));
                result.map_or(left.mix(right), Value::Known)
            }
            ExprKind::Apply(Function::Builtin(builtin), arguments) => {
                self.builtin(*builtin, arguments, expr, state)?
            }
            ExprKind::Apply(Function::Defined(name), arguments) => {
                self.apply(*name, &arguments[0], state)?
            }
            ExprKind::Apply(Function::Call(call), values) => self.invoke(call, values, state)?,
        };
        Some(match value {
            Value::Known(value) if value.abs() > MAX_NUMBER => Value::Varies,
            value => value,
        })
    }

    fn builtin(
        &mut self,
        builtin: Builtin,
        arguments: &[Expr],
        whole: &Expr,
        state: &mut State,
    ) -> Option<Value> {
        let mut value = self.evaluate(&arguments[0], state)?;
        for argument in &arguments[1..] {
            value = value.mix(self.evaluate(argument, state)?);
        }
        Some(match (builtin, &arguments[0].kind, value) {
            (Builtin::Eof | Builtin::Fre | Builtin::Peek | Builtin::Rnd, ..) => {
                Value::Unknown(whole.span)
            }
            (Builtin::Abs, _, Value::Known(value)) => Value::Known(value.abs()),
            (Builtin::Len, ExprKind::String(text), _) => Value::Known(text.len() as i64),
            (Builtin::Asc, ExprKind::String(text), _) => {
                Value::Known(text.bytes().next().map_or(0, i64::from))
            }
            _ => value.mix(Value::Varies),
        })
    }

    fn invoke(&mut self, call: &Call, values: &[Expr], state: &mut State) -> Option<Value> {
        let kept = state.saved.len();
        for (variable, value) in call.variables.iter().zip(values) {
            self.shadow(variable, value, state)?;
        }
        let result = match self.flow.position_of(&call.target) {
            Some(entry) => self.call(entry, state)?,
            None => Value::Varies,
        };
        state.restore(kept);
        Some(result)
    }

    /// Any `DEF` of the name may be the one in force.
    fn apply(&mut self, name: char, argument: &Expr, state: &mut State) -> Option<Value> {
        let before = state.values.clone();
        let argument = self.evaluate(argument, state)?;
        self.spend(1 + self.definitions.len() / 8)?;
        if self.expanding.contains(&name) {
            self.complete = false;
            return None;
        }
        self.expanding.push(name);
        let mut outcome: Option<(State, Value)> = None;
        let definitions = self.definitions.clone().into_iter();
        for definition in definitions.filter(|definition| definition.name == name) {
            let mut inner = state.clone();
            self.bind(&definition.parameter, argument, &before, &mut inner);
            let paid = self.spend(definition.body.span.range().len() / 16);
            if let Some(result) = paid.and_then(|()| self.evaluate(&definition.body, &mut inner)) {
                inner.restore(state.saved.len());
                let (after, joined) = outcome.get_or_insert_with(|| (inner.clone(), result));
                after.widen_to(&inner);
                joined.widen_to(result);
            }
        }
        self.expanding.pop();
        let (after, result) = outcome?;
        *state = after;
        Some(result)
    }
}

fn fold(op: BinaryOp, left: i64, right: i64) -> Option<i64> {
    use crate::syntax::ast::Relation::*;
    let truth = match op {
        BinaryOp::Add => return left.checked_add(right),
        BinaryOp::Subtract => return left.checked_sub(right),
        BinaryOp::Multiply => return left.checked_mul(right),
        BinaryOp::Divide => return left.checked_div(right),
        BinaryOp::And => left != 0 && right != 0,
        BinaryOp::Or => left != 0 || right != 0,
        BinaryOp::Compare(Equal) => left == right,
        BinaryOp::Compare(NotEqual) => left != right,
        BinaryOp::Compare(Less) => left < right,
        BinaryOp::Compare(LessOrEqual) => left <= right,
        BinaryOp::Compare(Greater) => left > right,
        BinaryOp::Compare(GreaterOrEqual) => left >= right,
        _ => return None,
    };
    Some(truth.into())
}
