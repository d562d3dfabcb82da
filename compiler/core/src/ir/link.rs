//! Makes one program of several, each of which can name the one that runs after it.
//!
//! Each has been through the passes by itself, and keeps its own variables. A new main function runs
//! them, and leaves each as it was before it started:
//!
//! ```text
//! next = 0
//! loop { match next { 0 => { menu(); reset_menu() } 1 => { game(); reset_game() } _ => halt }
//!        next = unit_next() }
//! ```

use std::sync::Arc;

use super::{
    Array, Block, BlockId, Exit, Expr, Function, FunctionId, Line, LineId, Op, Place, Program,
    Stmt, Type, Var, routines,
};

pub struct Unit {
    /// What the running programs call it.
    pub name: Vec<u8>,
    /// What debuggers call its source.
    pub file: Arc<str>,
    pub program: Program,
}

/// Execution starts in `first`.
pub fn link(first: Unit, others: Vec<Unit>) -> Program {
    let mut linked = Program::new(first.program.nesting);
    let next = linked.add_variable("next unit", Type::Int, false);
    let mut main = linked[FunctionId::MAIN].clone();
    let [choose, done] = [(); 2].map(|()| main.add_block(Block::new(Exit::Halt, LineId::NONE)));
    main[BlockId::ENTRY].exit = Exit::Jump(choose);

    let mut cases = Vec::new();
    for (number, unit) in (0..).zip([first].into_iter().chain(others)) {
        let arguments = vec![unit.name[..].into()];
        let add = Op::Runtime { routine: &routines::unit_add, arguments, result: None };
        main[BlockId::ENTRY].stmts.push(outside_lines(add));

        let call = |function| Op::Call { function, arguments: Vec::new(), result: None };
        let ask = Op::Runtime {
            routine: &routines::unit_next,
            arguments: Vec::new(),
            result: Some(next),
        };
        let ops = add_unit(&mut linked, unit, cases.len() + 1).map(call).into_iter().chain([ask]);
        let run = Block {
            stmts: ops.map(outside_lines).collect(),
            ..Block::new(Exit::Jump(choose), LineId::NONE)
        };
        cases.push((number, main.add_block(run)));
    }
    main[choose].exit = Exit::Switch { value: next.into(), cases, default: done };
    linked[FunctionId::MAIN] = main;
    linked
}

fn outside_lines(op: Op) -> Stmt {
    Stmt { op, line: LineId::NONE }
}

/// Gives the unit's main function, and the one that resets it.
///
/// Its global names start with its own, so that a change to one unit renames nothing in another.
fn add_unit(linked: &mut Program, unit: Unit, origin: usize) -> [FunctionId; 2] {
    let Unit { name, file, mut program } = unit;
    let name = String::from_utf8_lossy(&name).into_owned();
    let stem = name.rsplit('/').next().and_then(|file| file.split('.').next()).unwrap_or_default();
    let reset = program.add_function(reset_function(&program));
    let offsets = Offsets {
        variables: linked.variables.len() as u32,
        arrays: linked.arrays.len() as u32,
        functions: linked.functions.len(),
        lines: linked.lines.len(),
    };
    program[FunctionId::MAIN].apart = true;
    for mut function in program.functions {
        offsets.shift(&mut function);
        function.name = format!("{stem} {}", function.name);
        linked.functions.push(Function { origin, ..function });
    }
    let globals = program.variables.iter_mut().filter(|it| it.global).map(|it| &mut it.name);
    for name in globals.chain(program.arrays.iter_mut().map(|it| &mut it.name)) {
        *name = format!("{stem} {name}");
    }
    linked.variables.extend(program.variables);
    linked.arrays.extend(program.arrays);
    linked
        .lines
        .extend(program.lines.into_iter().map(|it| Line { file: Some(file.clone()), ..it }));
    [FunctionId::MAIN, reset].map(|id| FunctionId::new(id.index() + offsets.functions))
}

fn reset_function(program: &Program) -> Function {
    let variables =
        program.globals().into_iter().map(|var| Op::Assign(var.into(), Expr::zero(var.ty)));
    let arrays = program.used_arrays().into_iter().map(|array| Op::Allocate(array, 0.into()));
    let stmts = variables.chain(arrays).map(outside_lines).collect();
    let blocks = vec![Block { stmts, ..Block::new(Exit::Return(None), LineId::NONE) }];
    let cold = program.functions.iter().any(|function| function.cold);
    Function { blocks, nests: false, apart: true, cold, ..Function::new("reset", Vec::new(), None) }
}

/// How many of each the linked program has before those of a unit.
struct Offsets {
    variables: u32,
    arrays: u32,
    functions: usize,
    lines: usize,
}

impl Offsets {
    fn shift(&self, function: &mut Function) {
        function.rename(&mut |var| Var { index: var.index + self.variables, ..var });
        for block in &mut function.blocks {
            block.exprs_mut().for_each(|expr| self.shift_loads(expr));
            block.stmts.iter_mut().for_each(|stmt| self.shift_op(&mut stmt.op));
            let lines = block.stmts.iter_mut().map(|stmt| &mut stmt.line).chain([&mut block.line]);
            for line in lines.filter(|line| **line != LineId::NONE) {
                *line = LineId::new(line.index() + self.lines);
            }
        }
    }

    fn shift_array(&self, array: &mut Array) {
        array.index += self.arrays;
    }

    fn shift_loads(&self, expr: &mut Expr) {
        if let Expr::Load(array, _) = expr {
            self.shift_array(array);
        }
        expr.operands_mut().iter_mut().for_each(|operand| self.shift_loads(operand));
    }

    fn shift_op(&self, op: &mut Op) {
        match op {
            Op::Assign(Place::Element(array, _), _)
            | Op::Append(Place::Element(array, _), _)
            | Op::Overwrite(Place::Element(array, _), _)
            | Op::Swap(Place::Element(array, _), _)
            | Op::Allocate(array, _)
            | Op::Grow(array, _) => self.shift_array(array),
            Op::Exchange(first, second) => {
                [first, second].into_iter().for_each(|it| self.shift_array(it))
            }
            Op::Call { function, .. } => {
                *function = FunctionId::new(function.index() + self.functions)
            }
            _ => {}
        }
    }
}
