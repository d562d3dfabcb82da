//! Expressions, and the assignments and calls that they are part of.
//!
//! A lowered value still reads the program's variables. It is held in a temporary only where a later
//! operand calls a subroutine, which could change them.

use super::Lowering;
use super::store::Location;
use crate::dialects::minbasic::syntax::ast::{
    self, Builtin, Call, Function, MAX_NUMBER, MAX_STRING, Variable,
};
use crate::ir::routines::{self, minbasic};
use crate::ir::{Binary, Expr, Fault, Place, Relation, Routine, Type, Unary, Var};
use crate::kit::builder::Builder;
use crate::kit::idiom;
use crate::syntax::ast::{BinaryOp, ExprKind, UnaryOp};

const OVERFLOW: Fault = Fault::new("OVF", "numeric overflow");
const DIVISION_BY_ZERO: Fault = Fault::new("DIV", "division by zero");
const EMPTY_RANGE: Fault = Fault::new("DIV", "RND(0) has no number to give");
const TOO_LONG: Fault = Fault::new("SBO", "string longer than 125 characters");

/// Whether evaluating `expr` can run other statements.
pub(super) fn calls(expr: &ast::Expr) -> bool {
    expr.any(&|part| {
        matches!(part.kind, ExprKind::Apply(Function::Call(_) | Function::Defined(_), _))
    })
}

/// Calls a routine whose result fits in 16 bits, and says so to the optimiser.
pub(super) fn number_from<const N: usize>(
    b: &mut Builder,
    routine: &'static Routine,
    arguments: [Expr; N],
) -> Expr {
    Expr::from(b.evaluate(routine, arguments)).unary(Unary::Wrap16)
}

impl Lowering<'_> {
    pub(super) fn value(&mut self, b: &mut Builder, expr: &ast::Expr) -> Expr {
        match &expr.kind {
            ExprKind::Integer(value) => Expr::Int(*value),
            ExprKind::String(text) => text.as_str().into(),
            ExprKind::Real { .. } => unreachable!("MINBASIC has whole numbers only"),
            ExprKind::Variable(variable) => {
                let location = self.locate(b, variable);
                self.store.load(b, location)
            }
            ExprKind::Unary(UnaryOp::Not, operand) => (!self.condition(b, operand)).select(1, 0),
            ExprKind::Unary(_, operand) => {
                let negation = -self.value(b, operand);
                below_limit(b, negation)
            }
            ExprKind::Binary(BinaryOp::Add, _, right) if is_string(right) => {
                let parts = self.operands(b, &parts(expr));
                let joined = b.temporary(Type::Str);
                join(b, joined.into(), parts);
                joined.into()
            }
            ExprKind::Binary(op, left, right) => match idiom::remainder(expr) {
                Some((dividend, divisor)) => {
                    self.divide(b, dividend, divisor, |a, d| a.binary(Binary::Rem32, d))
                }
                None => match idiom::multiple(expr) {
                    Some((dividend, divisor)) => self.divide(b, dividend, divisor, |a, d| {
                        a.binary(Binary::Div32, d.clone()) * d
                    }),
                    None => self.binary(b, *op, left, right),
                },
            },
            ExprKind::Apply(Function::Builtin(builtin), arguments) => {
                self.builtin(b, *builtin, arguments)
            }
            ExprKind::Apply(Function::Defined(name), arguments) => {
                self.apply(b, *name, &arguments[0])
            }
            ExprKind::Apply(Function::Call(call), values) => {
                let result = b.temporary(Type::Int);
                self.call(b, call, values, Some(result));
                result.into()
            }
        }
    }

    pub(super) fn condition(&mut self, b: &mut Builder, expr: &ast::Expr) -> Expr {
        self.value(b, expr).truth()
    }

    /// Evaluates `exprs` from left to right.
    pub(super) fn operands(&mut self, b: &mut Builder, exprs: &[&ast::Expr]) -> Vec<Expr> {
        let last_call = exprs.iter().skip(1).rposition(|expr| calls(expr));
        let values = exprs.iter().enumerate().map(|(index, expr)| {
            let value = self.value(b, expr);
            match last_call {
                Some(last) if index <= last => b.hold(value),
                _ => value,
            }
        });
        values.collect()
    }

    pub(super) fn pair(
        &mut self,
        b: &mut Builder,
        left: &ast::Expr,
        right: &ast::Expr,
    ) -> [Expr; 2] {
        let mut left = self.value(b, left);
        if calls(right) {
            left = b.hold(left);
        }
        [left, self.value(b, right)]
    }

    fn binary(
        &mut self,
        b: &mut Builder,
        op: BinaryOp,
        left: &ast::Expr,
        right: &ast::Expr,
    ) -> Expr {
        if op == BinaryOp::Divide {
            let quotient = self.divide(b, left, right, |a, d| a.binary(Binary::Div32, d));
            return match right.literal() {
                Some(1..) => b.share(quotient),
                _ => below_limit(b, quotient),
            };
        }
        let [left, right] = self.pair(b, left, right);
        let exact = match op {
            BinaryOp::Compare(relation) => {
                return left.compare(relation.into(), right).select(1, 0);
            }
            BinaryOp::And => return (left.truth() & right.truth()).select(1, 0),
            BinaryOp::Or => return (left.truth() | right.truth()).select(1, 0),
            BinaryOp::Add => left + right,
            BinaryOp::Subtract => left - right,
            _ => left * right,
        };
        let exact = b.share(exact);
        b.check(exact.clone().within(-MAX_NUMBER, MAX_NUMBER), OVERFLOW);
        exact
    }

    fn divide(
        &mut self,
        b: &mut Builder,
        dividend: &ast::Expr,
        divisor: &ast::Expr,
        operation: fn(Expr, Expr) -> Expr,
    ) -> Expr {
        let [dividend, divisor] = self.pair(b, dividend, divisor);
        let divisor = b.share(divisor);
        b.check(divisor.clone().truth(), DIVISION_BY_ZERO);
        operation(dividend, divisor)
    }

    fn builtin(&mut self, b: &mut Builder, builtin: Builtin, arguments: &[ast::Expr]) -> Expr {
        let mut values = self.operands(b, &Vec::from_iter(arguments)).into_iter();
        let mut next = || values.next().unwrap_or(Expr::Int(MAX_STRING));
        let first = next();
        match builtin {
            Builtin::Abs => below_limit(b, first.unary(Unary::Abs)),
            Builtin::Asc => first_byte(b, first),
            Builtin::Chr => {
                // Programs rely on `CHR$(ASC(''))` being empty again.
                let code = b.share(first & 0xff);
                let character = code.clone().unary(Unary::Character);
                code.truth().select(character, "")
            }
            Builtin::Eof => Expr::from(b.evaluate(&minbasic::minbasic_eof, [])) & 1,
            Builtin::Fre => self.store.free_bytes(),
            Builtin::Len => first.unary(Unary::Len),
            Builtin::Mid => {
                let (start, length) = (b.share(next()) - 1, b.share(next()));
                let negative = length.clone().compare(Relation::Lt, 0);
                first.slice(start, negative.select(MAX_STRING, length))
            }
            Builtin::Peek => self.store.peek(b, first),
            Builtin::Pos => b.share(next().binary(Binary::Find, first) + 1),
            Builtin::Rnd => {
                let bound = b.share(first);
                b.check(bound.clone().truth(), EMPTY_RANGE);
                Expr::from(b.evaluate(&routines::random_below, [bound])) & MAX_NUMBER
            }
            Builtin::Str => b.evaluate(&minbasic::minbasic_str, [first]).into(),
            Builtin::Val => number_from(b, &minbasic::minbasic_val, [first]),
        }
    }

    pub(super) fn locate(&mut self, b: &mut Builder, variable: &Variable) -> Location {
        let Some(subscript) = variable.subscripts.first() else {
            return Location::Fixed(self.store.scalar(variable));
        };
        // A store may change the very variable that is its subscript.
        let subscript = self.value(b, subscript);
        self.store.locate(variable, b.hold(subscript))
    }

    /// `LET`
    pub(super) fn assign(
        &mut self,
        b: &mut Builder,
        variable: &Variable,
        value: &ast::Expr,
    ) -> Location {
        let location = self.locate(b, variable);
        if calls(value) {
            self.store.check(b, &location);
        }
        match (&location, &value.kind) {
            (Location::Fixed(place), ExprKind::Binary(..)) if place.ty() == Type::Str => {
                let parts = self.operands(b, &parts(value));
                join(b, place.clone(), parts);
            }
            _ => {
                let value = self.value(b, value);
                self.store.assign(b, location.clone(), value);
            }
        }
        location
    }

    /// Saves `variable` in `outer` and gives it `value`, as `LOCAL` and `WITH` do.
    pub(super) fn shadow(
        &mut self,
        b: &mut Builder,
        variable: &Variable,
        value: &ast::Expr,
        outer: Var,
    ) {
        let place = self.store.scalar(variable);
        b.assign(outer, place.clone());
        let value = self.value(b, value);
        if value != place.clone().into() {
            b.assign(place, value);
        }
    }

    /// `GOSUB` and `CALL(`
    pub(super) fn call(
        &mut self,
        b: &mut Builder,
        call: &Call,
        values: &[ast::Expr],
        result: Option<Var>,
    ) {
        let saved = self.save_slots(b, &call.variables);
        for ((variable, value), (_, outer)) in call.variables.iter().zip(values).zip(&saved) {
            self.shadow(b, variable, value, *outer);
        }
        b.gosub(self.blocks.target(&call.target), result);
        restore(b, &saved);
        self.blocks.trace(b, self.position);
    }

    /// Each variable's place, and a temporary to save it in.
    pub(super) fn save_slots<'v>(
        &self,
        b: &mut Builder,
        variables: impl IntoIterator<Item = &'v Variable>,
    ) -> Vec<(Place, Var)> {
        let places = variables.into_iter().map(|each| self.store.scalar(each));
        let savings = places.map(|place| (place.clone(), b.temporary(place.ty())));
        savings.collect()
    }
}

/// Puts back what [`Lowering::shadow`] saved.
pub(super) fn restore(b: &mut Builder, saved: &[(Place, Var)]) {
    for (place, outer) in saved.iter().rev().cloned() {
        match outer.ty {
            Type::Str => b.transfer(place, outer),
            _ => b.assign(place, outer),
        }
    }
}

/// Checks a result that only -32768 can put out of range. `POKE`, `VAL(` and the last step of a
/// `FOR` can make that number.
fn below_limit(b: &mut Builder, value: Expr) -> Expr {
    let value = b.share(value);
    b.check(value.clone().compare(Relation::Le, MAX_NUMBER), OVERFLOW);
    value
}

/// `ASC(`, which needs no substring to be made for `ASC(MID$(...))`. That of nothing is 0.
fn first_byte(b: &mut Builder, text: Expr) -> Expr {
    let at_least_zero = |it: Expr| it.clone().compare(Relation::Lt, 0).select(0, it);
    at_least_zero(b.share(match text {
        Expr::Slice(slice) if matches!(slice[2], Expr::Int(1..)) => {
            let [text, start, _] = *slice;
            text.binary(Binary::Byte, at_least_zero(start))
        }
        text => text.binary(Binary::Byte, 0),
    }))
}

fn is_string(expr: &ast::Expr) -> bool {
    match &expr.kind {
        ExprKind::String(_) => true,
        ExprKind::Variable(variable) => variable.base().string,
        ExprKind::Apply(Function::Builtin(builtin), _) => builtin.gives_string(),
        ExprKind::Binary(BinaryOp::Add, _, right) => is_string(right),
        _ => false,
    }
}

/// The operands of a chain of `+`.
fn parts(mut chain: &ast::Expr) -> Vec<&ast::Expr> {
    let mut parts = Vec::new();
    while let ExprKind::Binary(BinaryOp::Add, left, right) = &chain.kind {
        parts.push(&**right);
        chain = left;
    }
    parts.push(chain);
    parts.reverse();
    parts
}

/// Sets `target` to `parts` in a row. If it is itself the first, the others are added in place.
fn join(b: &mut Builder, target: Place, parts: Vec<Expr>) {
    // Each part with the condition under which it counts, so that `CHR$(` adds a single byte.
    let parts = parts.into_iter().map(|part| match part {
        Expr::Select(choice) if choice[2] == "".into() => {
            let [condition, part, _] = *choice;
            (Some(condition), part)
        }
        part => (None, part),
    });
    let parts: Vec<_> = parts.collect();
    let lengths = parts.iter().map(|(condition, part)| {
        let condition = condition.clone().unwrap_or(true.into());
        condition.select(part.clone().unary(Unary::Len), 0)
    });
    let length = lengths.fold(Expr::Int(0), |sum, length| sum + length);
    b.check(length.compare(Relation::Le, MAX_STRING), TOO_LONG);

    let reads_itself = parts[1..].iter().any(|part| target.is_read_by(&part.1));
    let scratch = reads_itself.then(|| b.temporary(Type::Str));
    let place = scratch.map_or(target.clone(), Place::from);
    for (index, (condition, part)) in parts.into_iter().enumerate() {
        match (index, condition) {
            (0, None) if part == place.clone().into() => {}
            (0, None) => b.assign(place.clone(), part),
            (0, Some(condition)) => b.assign(place.clone(), condition.select(part, "")),
            (_, None) => b.append(place.clone(), part),
            (_, Some(condition)) => b.when(condition, |b| b.append(place.clone(), part)),
        }
    }
    if let Some(scratch) = scratch {
        b.transfer(target, scratch);
    }
}
