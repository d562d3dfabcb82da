//! The intermediate representation: typed functions of basic blocks over named variables.
//!
//! Expressions are pure and cannot fail. Everything that can, such as an overflow check or a call
//! of the runtime, is a statement, and its failure takes the block's [`on_error`](Block::on_error)
//! edge or leaves the function. Nothing here knows a dialect.

pub(crate) mod calls;
pub(crate) mod cfg;
mod dominators;
mod expr;
mod floats;
mod fold;
pub mod link;
pub(crate) mod loops;
mod print;
mod stmt;
pub(crate) mod verify;

use std::collections::BTreeSet;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

pub(crate) use bascc_runtime::internal::{Effect, Fault, Habit, Routine, Type, routines};
pub(crate) use expr::{Binary, Expr, Relation, Unary};
pub(crate) use floats::Floats;
pub(crate) use stmt::{Exit, Op, Place, Stmt};

#[derive(Clone, Debug)]
pub struct Program {
    /// Execution starts in the first, which nothing calls.
    pub functions: Vec<Function>,
    pub variables: Vec<Variable>,
    pub arrays: Vec<Storage>,
    pub lines: Vec<Line>,
    pub nesting: Nesting,
    pub floats: Floats,
    /// Global variables and arrays outlive the run, and may start with any value.
    pub persistent: bool,
}

/// How deep calls may nest, and the error beyond that.
#[derive(Clone, Copy, Debug)]
pub struct Nesting {
    pub limit: u32,
    pub fault: Fault,
}

/// A variable, with its type at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var {
    index: u32,
    pub ty: Type,
}

/// Variables start as zero, `false` or the empty string.
#[derive(Clone, Debug)]
pub struct Variable {
    /// Empty for a temporary.
    pub name: String,
    /// Otherwise every call of every function that mentions the variable has its own.
    pub global: bool,
}

/// An array, with the type of its values at hand. Arrays are global, flat and indexed from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Array {
    index: u32,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Storage {
    pub name: String,
    pub element: Element,
    /// A fixed array has this many zeros from the start, and is never asked to hold more. Any other
    /// starts empty.
    pub fixed: Option<usize>,
}

/// How an array holds its values. Only values that fit may be stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Element {
    U8,
    I16,
    I32,
    I64,
    F32,
    F64,
    Str,
}

/// A line of the BASIC program.
#[derive(Clone, Debug)]
pub struct Line {
    /// What error messages call it. An error in a line with none takes the line of the call.
    pub number: Option<u32>,
    /// Its file, where a program is made of several.
    pub file: Option<Arc<str>>,
    /// Its position in the file, from 1.
    pub row: u32,
    /// Empty in an obfuscated program.
    pub text: String,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    /// Local variables, none of them a string. Strings pass through globals.
    pub parameters: Vec<Var>,
    /// Never a string.
    pub result: Option<Type>,
    /// Whether a call counts towards [`Nesting::limit`]. One that does not must not recurse.
    pub nests: bool,
    /// The C or Rust compiler must not inline it.
    pub apart: bool,
    /// It does too little work to be worth the C compiler's effort.
    pub cold: bool,
    /// Which of several [linked](link) programs it belongs to, from 1; otherwise 0.
    pub origin: usize,
    /// Execution starts in the first, which nothing jumps to.
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub stmts: Vec<Stmt>,
    pub exit: Exit,
    /// The line of the exit.
    pub line: LineId,
    /// Where a failure in this block goes, once the runtime has caught the error.
    pub on_error: Option<BlockId>,
    /// It is seldom reached.
    pub cold: bool,
}

/// Declares an index type, and lets `$owner` be indexed with it.
macro_rules! id {
    ($name:ident, $owner:ident.$field:ident: $item:ident) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name {
            index: u32,
        }

        impl $name {
            pub const fn new(index: usize) -> Self {
                Self { index: index as u32 }
            }
        }

        id!(@index $name, $owner.$field: $item);
    };
    (@index $name:ident, $owner:ident.$field:ident: $item:ident) => {
        impl $name {
            pub const fn index(self) -> usize {
                self.index as usize
            }
        }

        impl Index<$name> for $owner {
            type Output = $item;

            fn index(&self, id: $name) -> &$item {
                &self.$field[id.index()]
            }
        }

        impl IndexMut<$name> for $owner {
            fn index_mut(&mut self, id: $name) -> &mut $item {
                &mut self.$field[id.index()]
            }
        }
    };
}

id!(BlockId, Function.blocks: Block);
id!(FunctionId, Program.functions: Function);
id!(LineId, Program.lines: Line);
id!(@index Var, Program.variables: Variable);
id!(@index Array, Program.arrays: Storage);

impl BlockId {
    pub const ENTRY: Self = Self::new(0);
}

impl FunctionId {
    pub const MAIN: Self = Self::new(0);
}

impl LineId {
    /// Stands for code that belongs to no line.
    pub const NONE: Self = Self::new(0);
}

impl Program {
    /// A program that does nothing.
    pub fn new(nesting: Nesting) -> Self {
        let nowhere = Line { number: None, file: None, row: 0, text: String::new() };
        Self {
            functions: vec![Function::new("program", Vec::new(), None)],
            variables: Vec::new(),
            arrays: Vec::new(),
            lines: vec![nowhere],
            nesting,
            floats: Floats::IEEE,
            persistent: false,
        }
    }

    pub fn add_variable(&mut self, name: impl Into<String>, ty: Type, global: bool) -> Var {
        let index = self.variables.len() as u32;
        self.variables.push(Variable { name: name.into(), global });
        Var { index, ty }
    }

    pub fn add_temporary(&mut self, ty: Type) -> Var {
        self.add_variable("", ty, false)
    }

    pub fn add_array(&mut self, storage: Storage) -> Array {
        let (index, ty) = (self.arrays.len() as u32, storage.element.ty());
        self.arrays.push(storage);
        Array { index, ty }
    }

    /// Changes what `array` holds, and gives the handle that all its uses must change to.
    pub fn retype(&mut self, array: Array, element: Element) -> Array {
        self[array].element = element;
        Array { ty: element.ty(), ..array }
    }

    pub fn add_function(&mut self, function: Function) -> FunctionId {
        self.functions.push(function);
        FunctionId::new(self.functions.len() - 1)
    }

    pub fn function_ids(&self) -> impl DoubleEndedIterator<Item = FunctionId> + use<> {
        (0..self.functions.len()).map(FunctionId::new)
    }

    pub fn size(&self) -> usize {
        self.functions.iter().map(Function::size).sum()
    }

    pub fn stmts(&self) -> impl Iterator<Item = &Stmt> {
        self.functions.iter().flat_map(Function::stmts)
    }

    pub fn blocks_mut(&mut self) -> impl Iterator<Item = &mut Block> {
        self.functions.iter_mut().flat_map(|function| &mut function.blocks)
    }

    pub fn stmts_mut(&mut self) -> impl Iterator<Item = &mut Stmt> {
        self.blocks_mut().flat_map(|block| &mut block.stmts)
    }

    /// Every global variable that some function mentions, in the order of their creation.
    pub fn globals(&self) -> Vec<Var> {
        let mentioned = self.functions.iter().flat_map(Function::variables);
        let globals: BTreeSet<Var> = mentioned.filter(|&var| self[var].global).collect();
        globals.into_iter().collect()
    }

    /// Every array that some function mentions, in the order of their creation.
    pub fn used_arrays(&self) -> Vec<Array> {
        let arrays: BTreeSet<Array> = self.functions.iter().flat_map(Function::arrays).collect();
        arrays.into_iter().collect()
    }

    pub fn array_ids(&self) -> impl Iterator<Item = Array> {
        (0..).zip(&self.arrays).map(|(index, storage)| Array { index, ty: storage.element.ty() })
    }
}

impl Element {
    /// The element that holds every value of `ty`.
    pub fn of(ty: Type) -> Self {
        match ty {
            Type::Bool | Type::Int => Self::I64,
            Type::F32 => Self::F32,
            Type::F64 => Self::F64,
            Type::Str => Self::Str,
        }
    }

    pub fn ty(self) -> Type {
        match self {
            Self::U8 | Self::I16 | Self::I32 | Self::I64 => Type::Int,
            Self::F32 => Type::F32,
            Self::F64 => Type::F64,
            Self::Str => Type::Str,
        }
    }
}

impl Function {
    pub fn new(name: impl Into<String>, parameters: Vec<Var>, result: Option<Type>) -> Self {
        Self {
            name: name.into(),
            parameters,
            result,
            nests: true,
            apart: false,
            cold: false,
            origin: 0,
            blocks: vec![Block::new(Exit::Halt, LineId::NONE)],
        }
    }

    pub fn add_block(&mut self, block: Block) -> BlockId {
        self.blocks.push(block);
        BlockId::new(self.blocks.len() - 1)
    }

    pub fn block_ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = BlockId> + ExactSizeIterator + use<> {
        (0..self.blocks.len()).map(BlockId::new)
    }

    pub fn stmts(&self) -> impl Iterator<Item = &Stmt> {
        self.blocks.iter().flat_map(|block| &block.stmts)
    }

    /// A rough measure of its code: statements and blocks.
    pub fn size(&self) -> usize {
        self.blocks.iter().map(Block::size).sum()
    }

    /// Every variable that it mentions, parameters included, in the order of their creation.
    pub fn variables(&self) -> Vec<Var> {
        let mut variables = self.parameters.clone();
        for block in &self.blocks {
            block.each_variable(&mut |var| variables.push(var));
        }
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    /// Every array that it mentions.
    pub fn arrays(&self) -> BTreeSet<Array> {
        let mut arrays: BTreeSet<Array> =
            self.stmts().flat_map(|stmt| stmt.op.changed_arrays()).collect();
        for expr in self.blocks.iter().flat_map(Block::exprs) {
            expr.each_load(&mut |array| _ = arrays.insert(array));
        }
        arrays
    }

    /// Replaces every variable, parameters included, with `rename`'s choice.
    pub fn rename(&mut self, rename: &mut impl FnMut(Var) -> Var) {
        self.parameters.iter_mut().for_each(|var| *var = rename(*var));
        self.blocks.iter_mut().for_each(|block| block.rename(rename));
    }
}

impl Block {
    pub fn new(exit: Exit, line: LineId) -> Self {
        Self { stmts: Vec::new(), exit, line, on_error: None, cold: false }
    }

    pub fn size(&self) -> usize {
        self.stmts.len() + 1
    }

    /// The line that it starts in.
    pub fn first_line(&self) -> LineId {
        self.stmts.first().map_or(self.line, |stmt| stmt.line)
    }

    pub fn can_fail(&self) -> bool {
        matches!(self.exit, Exit::Fail(_) | Exit::Reraise)
            || self.stmts.iter().any(|stmt| stmt.op.can_fail())
    }

    /// Where control may go next, the failure edge included. A block can appear more than once.
    pub fn successors(&self) -> impl Iterator<Item = BlockId> {
        self.exit.targets().chain(self.on_error)
    }

    pub fn successors_mut(&mut self) -> impl Iterator<Item = &mut BlockId> {
        self.exit.targets_mut().chain(&mut self.on_error)
    }

    /// The outermost expressions of its statements and exit.
    pub fn exprs(&self) -> impl Iterator<Item = &Expr> {
        let stmts = self.stmts.iter();
        stmts.flat_map(|stmt| stmt.op.exprs()).chain(self.exit.expr())
    }

    pub fn exprs_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        let stmts = self.stmts.iter_mut();
        stmts.flat_map(|stmt| stmt.op.exprs_mut()).chain(self.exit.expr_mut())
    }

    pub fn each_variable(&self, visit: &mut impl FnMut(Var)) {
        for stmt in &self.stmts {
            stmt.op.each_read(visit);
            stmt.op.written().for_each(&mut *visit);
        }
        self.exit.each_read(visit);
    }

    /// Replaces every variable, read or written, with `rename`'s choice.
    pub fn rename(&mut self, rename: &mut impl FnMut(Var) -> Var) {
        for expr in self.exprs_mut() {
            expr.rename(rename);
        }
        for var in self.stmts.iter_mut().flat_map(|stmt| stmt.op.written_mut()) {
            *var = rename(*var);
        }
    }
}
