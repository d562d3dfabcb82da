//! Writes the program anew with what the ranges prove.
//!
//! A float variable gets an integer *copy*. Wherever the float is assigned a whole number the copy is
//! too, and wherever the float is known to be whole the copy can be read instead. Often no read of
//! the float is left, and its assignments fall dead. An array that holds only whole numbers becomes
//! an array of integers outright.
//!
//! A string variable that is assigned one byte at most gets a copy in the same way: that byte, or -1.

use std::collections::HashMap;

use super::env::{Env, capacity};
use super::simplify::Simplifier;
use super::solve::{Solver, edges};
use crate::ir::{
    Array, Binary, Block, BlockId, Element, Exit, Expr, FunctionId, Op, Place, Program, Stmt, Type,
    Unary, Var,
};

pub(super) fn rewrite(mut solver: Solver) -> Program {
    let original = solver.program;
    let mut copies = IntegerCopies::new(original);
    copies.narrow_arrays(&solver);
    for id in original.function_ids() {
        let added: Vec<Var> =
            whole_parameters(&solver, id).map(|(_, var)| copies.of(var)).collect();
        copies.program[id].parameters.extend(added);
        for at in original[id].block_ids() {
            copies.program[id][at] = block(&mut solver, &mut copies, id, at);
        }
    }
    copies.program
}

/// The new program, and its integers that stand for floats and strings of the old one.
pub(super) struct IntegerCopies {
    program: Program,
    variables: HashMap<Var, Var>,
    arrays: HashMap<Array, Array>,
}

impl IntegerCopies {
    pub fn new(original: &Program) -> Self {
        Self { program: original.clone(), variables: HashMap::new(), arrays: HashMap::new() }
    }

    pub fn of(&mut self, var: Var) -> Var {
        let program = &mut self.program;
        let copy =
            || program.add_variable(program[var].name.clone(), Type::Int, program[var].global);
        *self.variables.entry(var).or_insert_with(copy)
    }

    /// The array that takes the place of `array`, which may be itself.
    pub fn array(&self, array: Array) -> Array {
        *self.arrays.get(&array).unwrap_or(&array)
    }

    /// Gives each array of whole numbers the smallest element that holds them all.
    fn narrow_arrays(&mut self, solver: &Solver) {
        let original = solver.program;
        let exchanges = original.stmts().filter(|stmt| matches!(stmt.op, Op::Exchange(..)));
        let exchanged: Vec<Array> = exchanges.flat_map(|stmt| stmt.op.changed_arrays()).collect();
        for array in
            original.array_ids().filter(|array| array.ty != Type::Str && !exchanged.contains(array))
        {
            let held = solver.env.arrays[array.index()];
            let mut elements = [Element::U8, Element::I16, Element::I32, Element::I64].into_iter();
            let smallest = elements.find(|&element| {
                element == original[array].element || capacity(element).covers(held)
            });
            if let Some(element) = smallest {
                self.arrays.insert(array, self.program.retype(array, element));
            }
        }
    }
}

/// The float parameters of a function that are always whole, with their positions.
fn whole_parameters<'a>(
    solver: &'a Solver,
    id: FunctionId,
) -> impl Iterator<Item = (usize, Var)> + 'a {
    let parameters = solver.program[id].parameters.iter().copied().enumerate();
    parameters.filter(move |&(_, var)| Expr::Var(var).is_float() && solver.at_entry(id, var).whole)
}

fn block(solver: &mut Solver, copies: &mut IntegerCopies, id: FunctionId, at: BlockId) -> Block {
    let original = &solver.program[id][at];
    // Whatever cannot be reached halts, which needs no other block.
    let mut block = Block {
        cold: original.cold,
        on_error: original.on_error,
        ..Block::new(Exit::Halt, original.line)
    };
    if !solver.enter(id, at) {
        return block;
    }
    for Stmt { op, line } in &original.stmts {
        let mut ops = self::op(solver, copies, op);
        let reached = solver.step(op).is_ok();
        match *op {
            Op::Check(_, fault) if !reached => ops = vec![Op::Check(false.into(), fault)],
            Op::Call { result: Some(var), .. } | Op::Runtime { result: Some(var), .. }
                if reached && Expr::Var(var).is_float() && solver.env.get(var).whole =>
            {
                ops.push(Op::Assign(copies.of(var).into(), Expr::Var(var).unary(Unary::ToInt)));
            }
            _ => {}
        }
        block.stmts.extend(ops.into_iter().map(|op| Stmt { op, line: *line }));
        if !reached {
            return block;
        }
    }
    Block { exit: exit(solver, copies, &original.exit), ..block }
}

fn op(solver: &Solver, copies: &mut IntegerCopies, original: &Op) -> Vec<Op> {
    let env = &solver.env;
    let mut simplifier = Simplifier { env, copies };
    let mut op = original.clone();
    op.exprs_mut().for_each(|expr| *expr = simplifier.simplify(expr));
    match (&mut op, original) {
        (Op::Assign(Place::Var(var), float), Op::Assign(_, value))
            if value.is_float() && env.range(value).whole =>
        {
            let (copy, integer) = (simplifier.copies.of(*var), simplifier.integer(value));
            if env.range(value).is_integer() {
                *float = Expr::Var(copy).into_float(var.ty);
                return vec![Op::Assign(copy.into(), integer), op];
            }
            // The float is needed for the sign of its zero, and each may be computed from the other.
            let held = copies.program.add_temporary(Type::Int);
            return vec![
                Op::Assign(held.into(), integer),
                op,
                Op::Assign(copy.into(), held.into()),
            ];
        }
        (Op::Assign(Place::Var(var), text), Op::Assign(_, value))
            if env.range(value).assigned(var.ty).has_code =>
        {
            let (copy, code) = (simplifier.copies.of(*var), simplifier.code(value));
            if env.range(value).bounds.low == 1 && !text.is_constant() {
                *text = Expr::Var(copy).unary(Unary::Character);
            }
            return vec![Op::Assign(copy.into(), code), op];
        }
        (Op::Assign(Place::Element(array, _), stored), Op::Assign(_, value)) => {
            *array = simplifier.copies.array(*array);
            if array.ty != value.ty() {
                *stored = simplifier.integer(value);
            }
        }
        (Op::Allocate(array, _) | Op::Grow(array, _), _) => *array = copies.array(*array),
        (Op::Call { function, arguments, .. }, Op::Call { arguments: given, .. }) => {
            arguments.extend(
                whole_parameters(solver, *function)
                    .map(|(position, _)| simplifier.integer(&given[position])),
            );
        }
        _ => {}
    }
    vec![op]
}

fn exit(solver: &mut Solver, copies: &mut IntegerCopies, original: &Exit) -> Exit {
    let unscaled = unscaled_switch(original, &solver.env);
    let original = unscaled.as_ref().unwrap_or(original);
    let mut exit = original.clone();
    if let Some(expr) = exit.expr_mut() {
        *expr = Simplifier { env: &solver.env, copies }.simplify(expr);
    }
    let possible: Vec<bool> = edges(original)
        .iter()
        .map(|(condition, holds, _)| solver.env.assuming(condition, *holds, |_| ()).is_some())
        .collect();
    match &mut exit {
        Exit::Branch(condition, _) if possible[0] != possible[1] => *condition = possible[0].into(),
        Exit::Switch { cases, default, .. } => {
            let mut taken = possible.iter();
            cases.retain(|_| taken.next() == Some(&true));
            if let Some((_, target)) = cases.pop_if(|_| taken.next() == Some(&false)) {
                *default = target;
            }
        }
        _ => {}
    }
    exit
}

/// A switch on `100 + K * 20` as one on `K`, without the cases that no `K` gives.
fn unscaled_switch(exit: &Exit, env: &Env) -> Option<Exit> {
    let Exit::Switch { value, cases, default } = exit else { return None };
    let (mut value, mut cases, mut is_scaled) = (value, cases.clone(), false);
    while let Expr::Binary(op @ (Binary::Add | Binary::Mul), operands) = env.origin(value)
        && let [Expr::Int(constant), rest] | [rest, Expr::Int(constant)] = &**operands
    {
        let undo = |case: i64| match op {
            Binary::Add => case.checked_sub(*constant),
            _ => case.checked_div(*constant).filter(|factor| factor * constant == case),
        };
        cases = cases.iter().filter_map(|&(case, target)| Some((undo(case)?, target))).collect();
        (value, is_scaled) = (rest, is_scaled || *op == Binary::Mul);
    }
    is_scaled.then(|| Exit::Switch { value: value.clone(), cases, default: *default })
}
