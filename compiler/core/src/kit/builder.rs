//! Emits IR statement by statement, and keeps its rules so that the dialects need not.

use std::collections::HashMap;

use crate::dialect::Options;
use crate::ir::{
    self, Array, Block, BlockId, Element, Exit, Expr, Fault, Floats, Function, FunctionId, LineId,
    Nesting, Op, Place, Program, Routine, Stmt, Storage, Type, Var,
};
use crate::source::Source;
use crate::syntax::ast;
use crate::syntax::line::Outline;

/// How deep subroutines nest where a dialect has no limit of its own.
pub(crate) const MAX_DEPTH: u32 = 32_000;

pub(crate) struct Builder<'a> {
    source: &'a Source,
    pub options: &'a Options,
    pub(super) program: Program,
    pub(super) at: Cursor,
    globals: HashMap<String, Var>,
    arrays: HashMap<String, Array>,
    /// The block that subroutine calls enter on their way to each target.
    entries: HashMap<(FunctionId, BlockId), BlockId>,
}

/// Where the next statement goes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Cursor {
    pub(super) function: FunctionId,
    /// `None` after an exit: whatever follows cannot be reached.
    pub(super) block: Option<BlockId>,
    pub(super) line: LineId,
    pub(super) on_error: Option<BlockId>,
}

/// The program's parts.
impl<'a> Builder<'a> {
    /// Starts in the first block of the main function. A block left without an exit halts.
    pub fn new(source: &'a Source, options: &'a Options, nesting: Nesting) -> Self {
        let mut program = Program::new(nesting);
        program.persistent = options.interactive;
        Self {
            source,
            options,
            program,
            at: Cursor { block: Some(BlockId::ENTRY), ..Cursor::default() },
            globals: HashMap::new(),
            arrays: HashMap::new(),
            entries: HashMap::new(),
        }
    }

    /// What the dialect promises about its floats.
    pub fn floats(&mut self) -> &mut Floats {
        &mut self.program.floats
    }

    pub fn finish(mut self) -> Program {
        if self.options.obfuscate {
            let program = &mut self.program;
            program.variables.iter_mut().for_each(|variable| variable.name.clear());
            program.arrays.iter_mut().for_each(|array| array.name = "array".to_owned());
            program
                .functions
                .iter_mut()
                .skip(1)
                .for_each(|function| function.name = "function".to_owned());
            program.lines.iter_mut().for_each(|line| line.text.clear());
        }
        self.program
    }

    /// The global variable called `name`, which is made on first use. Generated code names variables
    /// after this, and an interactive session keeps their values under it.
    pub fn global(&mut self, name: &str, ty: Type) -> Var {
        if let Some(&var) = self.globals.get(name) {
            return var;
        }
        let var = self.program.add_variable(name, ty, true);
        self.globals.insert(name.to_owned(), var);
        var
    }

    /// A new variable of which each call, and each subroutine call, has its own.
    pub fn local(&mut self, name: &str, ty: Type) -> Var {
        self.program.add_variable(name, ty, false)
    }

    pub fn temporary(&mut self, ty: Type) -> Var {
        self.program.add_temporary(ty)
    }

    /// The array called `name`, which is made on first use; see [`Storage`].
    pub fn array(&mut self, name: &str, element: Element, fixed: Option<usize>) -> Array {
        let storage = || Storage { name: name.to_owned(), element, fixed };
        *self.arrays.entry(name.to_owned()).or_insert_with(|| self.program.add_array(storage()))
    }

    /// Declares a function whose calls count towards the limit on nesting.
    pub fn function(
        &mut self,
        name: &str,
        parameters: Vec<Var>,
        result: Option<Type>,
    ) -> FunctionId {
        self.program.add_function(Function::new(name, parameters, result))
    }

    /// Declares a function that the program did not write, and that does not recurse.
    pub fn helper(&mut self, name: &str, parameters: Vec<Var>, result: Option<Type>) -> FunctionId {
        self.program
            .add_function(Function { nests: false, ..Function::new(name, parameters, result) })
    }

    /// Emits the code of `function`, then goes on where it was. The code starts in no line and with
    /// no failure edge; errors outside any line take that of the call.
    pub fn define<T>(&mut self, function: FunctionId, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.begin(function);
        let result = body(self);
        self.go_back(outer);
        result
    }

    /// The first half of [`define`](Self::define), for a caller that owns the builder.
    pub fn begin(&mut self, function: FunctionId) -> Cursor {
        self.begin_at(function, BlockId::ENTRY)
    }

    /// Like [`begin`](Self::begin), for a function that is emitted in several parts.
    pub fn begin_at(&mut self, function: FunctionId, block: BlockId) -> Cursor {
        let start = Cursor { function, block: Some(block), ..Cursor::default() };
        std::mem::replace(&mut self.at, start)
    }

    /// The second half of [`define`](Self::define).
    pub fn go_back(&mut self, cursor: Cursor) {
        self.at = cursor;
    }

    /// Says that what follows comes from `outline`, which error messages call `number`.
    pub fn start_line(&mut self, outline: &Outline, number: Option<u32>) -> LineId {
        let text = self.source.slice(outline.span).trim().to_owned();
        self.program.lines.push(ir::Line { number, file: None, row: outline.row, text });
        self.at.line = LineId::new(self.program.lines.len() - 1);
        self.at.line
    }

    /// Says that what follows comes from a line started earlier.
    pub fn set_line(&mut self, line: LineId) {
        self.at.line = line;
    }

    /// Sets where failures of the following statements go. `None` lets them leave the function.
    /// Gives where they went so far.
    pub fn set_on_error(&mut self, handler: Option<BlockId>) -> Option<BlockId> {
        std::mem::replace(&mut self.at.on_error, handler)
    }
}

/// Statements.
impl Builder<'_> {
    pub fn emit(&mut self, op: Op) {
        let line = self.at.line;
        match op.can_fail() {
            true => self.failing_block(),
            false => self.current(),
        }
        .stmts
        .push(Stmt { op, line });
    }

    /// Keeps the present value of `value` safe from later statements. A string is copied.
    pub fn hold(&mut self, value: Expr) -> Expr {
        if value.is_constant() {
            return value;
        }
        let held = self.temporary(value.ty());
        self.emit(Op::Assign(held.into(), value));
        held.into()
    }

    /// Makes `value` cheap to use several times, as long as nothing is assigned in between.
    pub fn share(&mut self, value: Expr) -> Expr {
        if value.is_atom() { value } else { self.hold(value) }
    }

    pub fn assign(&mut self, place: impl Into<Place>, value: impl Into<Expr>) {
        let (place, value) = (self.hold_index(place.into()), value.into());
        if place.ty() == Type::Str && place.is_read_by(&value) {
            let copy = self.temporary(Type::Str);
            self.emit(Op::Assign(copy.into(), value));
            self.emit(Op::Swap(place, copy));
        } else {
            self.emit(Op::Assign(place, value));
        }
    }

    /// Adds `value` to the end of a string, in place.
    pub fn append(&mut self, place: impl Into<Place>, value: impl Into<Expr>) {
        let (place, value) = (self.hold_index(place.into()), value.into());
        let value = if place.is_read_by(&value) { self.hold(value) } else { value };
        self.emit(Op::Append(place, value));
    }

    /// Replaces part of a string in place; see [`Op::Overwrite`].
    pub fn overwrite(&mut self, place: impl Into<Place>, offset: Expr, text: Expr) {
        let place = self.hold_index(place.into());
        let operands = [offset, text]
            .map(|operand| if place.is_read_by(&operand) { self.hold(operand) } else { operand });
        self.emit(Op::Overwrite(place, operands));
    }

    /// Moves the string in `from` to `place` without copying. `from` is left with any value.
    pub fn transfer(&mut self, place: impl Into<Place>, from: Var) {
        let place = self.hold_index(place.into());
        self.emit(Op::Swap(place, from));
    }

    fn hold_index(&mut self, place: Place) -> Place {
        match place {
            Place::Element(array, index) if array.ty == Type::Str && index.loads(array) => {
                Place::Element(array, self.hold(index))
            }
            place => place,
        }
    }

    /// Fails with `fault` unless `condition` holds.
    pub fn check(&mut self, condition: Expr, fault: Fault) {
        if condition != Expr::Bool(true) {
            self.emit(Op::Check(condition, fault));
        }
    }

    /// Calls a routine for its effect.
    pub fn run(&mut self, routine: &'static Routine, arguments: impl Into<Vec<Expr>>) {
        let result = routine.result.filter(|&ty| ty == Type::Str).map(|ty| self.temporary(ty));
        self.emit(Op::Runtime { routine, arguments: arguments.into(), result });
    }

    /// Calls a routine that has a result, and gives the temporary that holds it.
    pub fn evaluate(&mut self, routine: &'static Routine, arguments: impl Into<Vec<Expr>>) -> Var {
        // For a routine without one, the verifier objects.
        let result = self.temporary(routine.result.unwrap_or(Type::Int));
        self.emit(Op::Runtime { routine, arguments: arguments.into(), result: Some(result) });
        result
    }

    /// Calls a function, and gives the temporary that holds its result if it has one.
    pub fn call(&mut self, function: FunctionId, arguments: impl Into<Vec<Expr>>) -> Option<Var> {
        let result = self.program[function].result.map(|ty| self.temporary(ty));
        self.emit(Op::Call { function, arguments: arguments.into(), result });
        result
    }

    /// Calls the subroutine at `target`; see [`Op::Gosub`]. `result` receives the value it returns.
    pub fn gosub(&mut self, target: BlockId, result: Option<Var>) {
        let function = &mut self.program[self.at.function];
        let entry = *self
            .entries
            .entry((self.at.function, target))
            .or_insert_with(|| function.add_block(Block::new(Exit::Jump(target), LineId::NONE)));
        self.emit(Op::Gosub { entry, result });
    }
}

/// Control flow.
impl Builder<'_> {
    /// A new block of the current function, to be jumped to now and entered later.
    pub fn block(&mut self) -> BlockId {
        self.program[self.at.function].add_block(Block::new(Exit::Halt, self.at.line))
    }

    /// Like [`block`](Self::block), for a path that is seldom taken.
    pub fn cold_block(&mut self) -> BlockId {
        let block = self.block();
        self.program[self.at.function][block].cold = true;
        block
    }

    /// Goes on in `block`. If the current block has no exit yet, it runs into that one.
    pub fn enter(&mut self, block: BlockId) {
        self.jump(block);
        self.at.block = Some(block);
    }

    /// Ends the current block. Statements after this are dead until a block is entered.
    pub fn exit(&mut self, exit: Exit) {
        if self.at.block.is_none() {
            return;
        }
        let line = self.at.line;
        let block = match exit {
            Exit::Fail(_) | Exit::Reraise => self.failing_block(),
            _ => self.current(),
        };
        (block.exit, block.line) = (exit, line);
        self.at.block = None;
    }

    /// Halts where the program runs off its end, which is the doing of no line.
    pub fn halt_at_end(&mut self) {
        let line = std::mem::replace(&mut self.at.line, LineId::NONE);
        self.exit(Exit::Halt);
        self.at.line = line;
    }

    pub fn jump(&mut self, target: BlockId) {
        self.exit(Exit::Jump(target));
    }

    pub fn branch(&mut self, condition: Expr, then: BlockId, otherwise: BlockId) {
        self.exit(Exit::Branch(condition, [then, otherwise]));
    }

    /// Jumps to `target` if `condition` holds, and else goes on.
    pub fn jump_if(&mut self, condition: Expr, target: BlockId) {
        let next = self.block();
        self.branch(condition, target, next);
        self.enter(next);
    }

    pub fn switch(&mut self, value: impl Into<Expr>, cases: Vec<(i64, BlockId)>, default: BlockId) {
        self.exit(Exit::Switch { value: value.into(), cases, default });
    }

    pub fn fail(&mut self, fault: Fault) {
        self.exit(Exit::Fail(fault));
    }

    /// Returns from a subroutine, or fails with `fault` if none is running.
    pub fn return_from_gosub(&mut self, value: Option<Expr>, fault: Fault) {
        let otherwise = self.cold_block();
        self.exit(Exit::ReturnFromGosub { value, otherwise });
        self.enter(otherwise);
        self.fail(fault);
    }

    /// Runs what `body` emits only if `condition` holds.
    pub fn when(&mut self, condition: Expr, body: impl FnOnce(&mut Self)) {
        let done = self.block();
        self.jump_if(!condition, done);
        body(self);
        self.enter(done);
    }

    /// Like [`when`](Self::when), for a `condition` that seldom holds.
    pub fn seldom(&mut self, condition: Expr, body: impl FnOnce(&mut Self)) {
        let (path, done) = (self.cold_block(), self.block());
        self.branch(condition, path, done);
        self.enter(path);
        body(self);
        self.enter(done);
    }

    pub(super) fn current_id(&mut self) -> BlockId {
        let block = self.at.block.unwrap_or_else(|| self.block());
        *self.at.block.insert(block)
    }

    fn current(&mut self) -> &mut Block {
        let block = self.current_id();
        &mut self.program[self.at.function][block]
    }

    /// The current block, or a new one after it if its failures go elsewhere.
    fn failing_block(&mut self) -> &mut Block {
        let on_error = self.at.on_error;
        if self.current().on_error != on_error && self.current().can_fail() {
            let next = self.block();
            self.enter(next);
        }
        let block = self.current();
        block.on_error = on_error;
        block
    }
}

impl From<ast::Relation> for ir::Relation {
    fn from(relation: ast::Relation) -> Self {
        match relation {
            ast::Relation::Equal => Self::Eq,
            ast::Relation::NotEqual => Self::Ne,
            ast::Relation::Less => Self::Lt,
            ast::Relation::LessOrEqual => Self::Le,
            ast::Relation::Greater => Self::Gt,
            ast::Relation::GreaterOrEqual => Self::Ge,
        }
    }
}
