//! Holds the range analysis against real evaluation, at and around the edges of each type.
//!
//! Each trial gives a few variables a value and some range around it, and builds an expression of
//! them. What the analysis says of that expression must be true of its value.

use fastrand::Rng;

use super::env::Env;
use super::range::Range;
use super::rewrite::IntegerCopies;
use super::simplify::Simplifier;
use crate::ir::{Binary, Expr, Fault, Floats, Nesting, Program, Relation, Type, Unary, Var};

const NUMBERS: [Type; 3] = [Type::Int, Type::F32, Type::F64];
const RELATIONS: [Relation; 6] =
    [Relation::Eq, Relation::Ne, Relation::Lt, Relation::Le, Relation::Gt, Relation::Ge];
/// The powers of two at which some type or operator changes its behaviour.
const EDGES: [u32; 10] = [0, 1, 8, 15, 16, 24, 31, 32, 53, 63];
const VARIABLES_PER_TYPE: usize = 2;
const LARGEST: f32 = 1.7e38;
/// All that a dialect can promise.
const NARROW: Floats =
    Floats { largest_single: LARGEST, largest_double: LARGEST as f64, zero_has_sign: false };

/// A constant of `ty`, mostly on or beside an edge.
fn edge_value(random: &mut Rng, ty: Type) -> Expr {
    let edge = 1_i128 << EDGES[random.usize(..EDGES.len())];
    let whole = match random.u8(..3) {
        0 => random.i128(-2..=2),
        _ => (edge + random.i128(-2..=2)) * if random.bool() { 1 } else { -1 },
    };
    let special = [-0.0, 0.5, -0.5, 1e-30, -1e-30, f64::INFINITY, f64::NEG_INFINITY, f64::NAN];
    match (ty, random.u8(..8)) {
        (Type::Bool, _) => random.bool().into(),
        (Type::Str, length) => Expr::from(&"ABABCAB"[..length.into()]),
        (Type::Int, _) => Expr::Int(whole.clamp(i64::MIN.into(), i64::MAX.into()) as i64),
        (_, 0) => Expr::number(ty, special[random.usize(..special.len())]),
        (_, 1) => Expr::number(ty, whole as f64 + 0.5),
        (_, 2) => Expr::number(ty, f64::from(LARGEST) / whole as f64),
        _ => Expr::number(ty, whole as f64),
    }
}

/// The constant `value` as a program with these `floats` sees it.
fn seen(value: Expr, floats: Floats) -> Expr {
    let loses_sign = value.as_float() == Some(0.0) && !floats.zero_has_sign;
    if loses_sign { Expr::number(value.ty(), 0.0) } else { value }
}

/// Whether `range` allows for the constant `value`.
fn allows(range: Range, value: &Expr) -> bool {
    match (value, value.as_float()) {
        (Expr::Bool(value), _) => range.bounds.contains((*value).into()),
        (Expr::Int(value), _) => range.bounds.contains(*value),
        (Expr::Str(text), _) => range.bounds.contains(text.len() as i64),
        (_, Some(_)) if range.is_any() => true,
        (_, Some(value)) => {
            (range.bounds.low as f64..=range.bounds.high as f64).contains(&value)
                && (value.fract() == 0.0 || !range.whole)
                && (value.to_bits() != (-0.0_f64).to_bits() || range.minus_zero)
        }
        _ => false,
    }
}

fn same_bits(a: &Expr, b: &Expr) -> bool {
    match (a.as_float(), b.as_float()) {
        (Some(x), Some(y)) => x.to_bits() == y.to_bits() || (x.is_nan() && y.is_nan()),
        _ => a == b,
    }
}

/// Whether the constant operands of `expr` are ones that its operator may be given.
fn meets_precondition(expr: &Expr, floats: Floats) -> bool {
    match expr {
        Expr::Binary(op, operands) => match (op, &**operands) {
            (Binary::Add, &[Expr::Int(a), Expr::Int(b)]) => a.checked_add(b).is_some(),
            (Binary::Sub, &[Expr::Int(a), Expr::Int(b)]) => a.checked_sub(b).is_some(),
            (Binary::Mul, &[Expr::Int(a), Expr::Int(b)]) => a.checked_mul(b).is_some(),
            (Binary::Div | Binary::Rem, [_, Expr::Int(b)]) => *b != 0,
            (Binary::Div32 | Binary::Rem32, &[Expr::Int(a), Expr::Int(b)]) => {
                b != 0 && a.unsigned_abs().max(b.unsigned_abs()) < 1 << 31
            }
            (Binary::ByteInside, [Expr::Str(text), Expr::Int(offset)]) => {
                (0..text.len() as i64).contains(offset)
            }
            (Binary::Rem, [_, divisor]) => divisor.as_float() != Some(0.0),
            (Binary::Div, [_, divisor]) => divisor.as_float() != Some(0.0) || floats.zero_has_sign,
            _ => true,
        },
        Expr::Unary(Unary::ToInt, operand) => {
            operand.as_float().is_some_and(|value| value.abs() < 2_f64.powi(63))
        }
        _ => true,
    }
}

struct Trial {
    random: Rng,
    floats: Floats,
    values: Vec<(Var, Expr)>,
}

impl Trial {
    /// The value of `expr`, unless it breaks a precondition.
    fn evaluate(&self, expr: &Expr) -> Option<Expr> {
        if let Expr::Var(var) = expr {
            return self.values.iter().find(|each| each.0 == *var).map(|each| each.1.clone());
        }
        let mut expr = expr.clone();
        for operand in expr.operands_mut() {
            *operand = self.evaluate(operand)?;
        }
        meets_precondition(&expr, self.floats).then(|| seen(expr.folded(), self.floats))
    }

    /// A value that a variable of `ty` may hold.
    fn storable(&mut self, ty: Type) -> Expr {
        let largest = self.floats.largest_double;
        loop {
            let value = edge_value(&mut self.random, ty);
            if value.as_float().is_none_or(|it| it.abs() <= largest || largest.is_infinite()) {
                return seen(value, self.floats);
            }
        }
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn leaf(&mut self, ty: Type) -> Expr {
        let of_type = self.values.iter().map(|each| each.0).filter(|var| var.ty == ty);
        let variables: Vec<Var> = of_type.collect();
        match self.random.u8(..6) {
            0 => edge_value(&mut self.random, ty),
            1 if NUMBERS.contains(&ty) => Expr::number(ty, self.pick(&[1.0, -1.0])),
            _ => self.pick(&variables).into(),
        }
    }

    /// An expression of `ty`, as written and not folded. Every operator of the IR can come up.
    fn expr(&mut self, ty: Type, depth: u8) -> Expr {
        use {Binary::*, Unary::*};
        let Some(depth) = depth.checked_sub(1) else {
            return self.leaf(ty);
        };
        let (number, float) = (self.pick(&NUMBERS), self.pick(&NUMBERS[1..]));
        match (ty, self.random.u8(..10)) {
            (_, 0) => Expr::Select(Box::new([Type::Bool, ty, ty].map(|ty| self.expr(ty, depth)))),
            (Type::Bool, 1) => self.unary(&[Not], ty, depth),
            (Type::Bool, 2 | 3) => self.binary(&[And, Or, Xor], [ty; 2], depth),
            (Type::Bool, 5) => {
                let magnitude = self.unary(&[Abs], float, depth);
                let limits =
                    [edge_value(&mut self.random, float), Expr::number(float, LARGEST.into())];
                let limit = limits[self.random.usize(..limits.len())].clone();
                Expr::Compare(Relation::Le, Box::new([magnitude, limit]))
            }
            (Type::Bool, choice) => {
                let operands = [if choice == 4 { Type::Str } else { number }; 2];
                let operands = operands.map(|ty| self.expr(ty, depth));
                Expr::Compare(self.pick(&RELATIONS), Box::new(operands))
            }
            (Type::Str, 1 | 2) => self.unary(&[Character], Type::Int, depth),
            (Type::Str, _) => {
                Expr::Slice(Box::new([ty, Type::Int, Type::Int].map(|ty| self.expr(ty, depth))))
            }
            (Type::Int, 1) => self.unary(&[Neg, Abs, Not, Wrap16], ty, depth),
            (Type::Int, 2) => {
                self.unary(&[ToInt, TruncToInt, FloorToInt, RoundToInt], float, depth)
            }
            (Type::Int, 3) => match self.random.u8(..3) {
                0 => self.unary(&[Len], Type::Str, depth),
                1 => self.binary(&[Byte, ByteInside], [Type::Str, ty], depth),
                _ => self.binary(&[Find], [Type::Str; 2], depth),
            },
            (Type::Int, 4) => self.binary(&[And, Or, Xor], [ty; 2], depth),
            (Type::Int, 5 | 6) => {
                self.binary(&[WrappingAdd, WrappingSub, WrappingMul, Div32, Rem32], [ty; 2], depth)
            }
            (Type::F32 | Type::F64, 1 | 2) => {
                self.unary(&[Neg, Abs, Floor, Trunc, Sqrt], ty, depth)
            }
            (Type::F32, 3) => self.unary(&[ToF32], number, depth),
            (Type::F64, 3) => self.unary(&[ToF64], number, depth),
            (Type::F32 | Type::F64, 4) => {
                let (a, b) = (self.leaf(ty), self.leaf(ty));
                let multiple = (a.clone() / b.clone()).unary(self.pick(&[Floor, Trunc])) * b;
                if self.random.bool() { a - multiple } else { multiple }
            }
            _ => self.binary(&[Add, Add, Sub, Mul, Div, Rem], [ty; 2], depth),
        }
    }

    fn unary(&mut self, ops: &[Unary], operand: Type, depth: u8) -> Expr {
        Expr::Unary(self.pick(ops), Box::new(self.expr(operand, depth)))
    }

    fn binary(&mut self, ops: &[Binary], operands: [Type; 2], depth: u8) -> Expr {
        Expr::Binary(self.pick(ops), Box::new(operands.map(|ty| self.expr(ty, depth))))
    }

    /// A range that allows for `value`: its own, or one that a join or a loop has widened.
    fn range_around(&mut self, value: &Expr, env: &Env) -> Range {
        let ty = value.ty();
        let (own, other) = (env.range(value), env.range(&edge_value(&mut self.random, ty)));
        match self.random.u8(..6) {
            0 | 1 => own,
            2 => other.widen(own, self.random.u8(..8), ty),
            3 => own.widen(other, self.random.u8(..8), ty),
            _ => own.join(other),
        }
    }
}

fn try_seed(seed: u64, program: &Program, variables: &[Var]) -> bool {
    let mut trial =
        Trial { random: Rng::with_seed(seed), floats: program.floats, values: Vec::new() };
    let (mut env, mut copies) = (Env::new(program), IntegerCopies::new(program));
    let mut given = String::new();
    for &var in variables {
        let value = trial.storable(var.ty);
        let range = trial.range_around(&value, &env);
        let range = if trial.random.bool() { range.assigned(var.ty) } else { range };
        assert!(allows(range, &value), "seed {seed}: {range:?} lost {value:?}");
        env.set(var, range, None);
        given += &format!("{var:?} = {value:?} in {range:?}\n");
        trial.values.push((var, value));
    }
    let ty = trial.pick(&[Type::Bool, Type::Bool, Type::Int, Type::F32, Type::F64, Type::Str]);
    let depth = trial.pick(&[1, 1, 2, 2, 3]);
    let expr = trial.expr(ty, depth);
    let Some(value) = trial.evaluate(&expr) else {
        return false;
    };
    let context = || format!("seed {seed}: {expr:?} is {value:?}, given\n{given}");

    let range = env.range(&expr);
    assert!(allows(range, &value), "its range is {range:?}; {}", context());

    let simpler = Simplifier { env: &env, copies: &mut copies }.simplify(&expr);
    let originals = trial.values.clone();
    for (var, float) in originals.iter().filter(|each| each.1.is_float() && env.get(each.0).whole) {
        trial.values.push((copies.of(*var), float.clone().unary(Unary::ToInt)));
    }
    for (var, text) in originals.iter().filter(|each| env.get(each.0).has_code) {
        trial.values.push((copies.of(*var), text.clone().binary(Binary::Byte, 0)));
    }
    let agrees = trial.evaluate(&simpler).is_some_and(|other| same_bits(&other, &value));
    assert!(agrees, "it is simplified to {simpler:?}; {}", context());

    if let Expr::Bool(holds) = value {
        assert!(env.assume(&expr, holds).is_ok(), "that is taken to be impossible; {}", context());
        for (var, value) in &originals {
            let range = env.get(*var);
            assert!(allows(range, value), "{var:?} is narrowed to {range:?}; {}", context());
        }
    }
    true
}

fn try_seeds(floats: Floats) {
    let mut program = Program::new(Nesting { limit: 1, fault: Fault::new("", "") });
    program.floats = floats;
    let types = [Type::Bool, Type::Int, Type::F32, Type::F64, Type::Str].repeat(VARIABLES_PER_TYPE);
    let variables: Vec<Var> =
        types.iter().map(|&ty| program.add_variable("V", ty, false)).collect();
    let seeds = crate::testing::seeds(40_000);
    let count = seeds.clone().count();
    let evaluated = seeds.filter(|&seed| try_seed(seed, &program, &variables)).count();
    assert!(evaluated > count / 2, "only {evaluated} of {count} expressions had a value");
}

#[test]
fn ranges_simplifications_and_assumptions_hold_for_real_values() {
    try_seeds(Floats::IEEE);
}

#[test]
fn they_hold_for_floats_that_end_early_and_have_one_zero() {
    try_seeds(NARROW);
}
