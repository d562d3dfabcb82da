//! Turns subroutines into functions.
//!
//! A subroutine is all the code that its entry leads to, and returns wherever that code says so.
//! A copy of that code is therefore always a right function, even for a subroutine that runs into
//! another or jumps back to the main program and never returns. Copies cost code, though. The
//! subroutines that would repeat too much share one function, which takes the entry as a parameter.
//!
//! ```text
//! before                             after
//! ------                             -----
//! function program()                 function program()
//!     gosub b1                           call sub30()
//!     halt                               halt
//! b1: A = 1                          function sub30()
//!     return from gosub else b2          A = 1
//! b2: fail "RETURN without GOSUB"        return
//! ```
//!
//! The original of the subroutine stays only if the main program can also run into it.

use std::collections::{BTreeMap, HashMap, HashSet};

use fixedbitset::FixedBitSet;

use crate::ir::{Block, BlockId, Exit, Expr, Function, FunctionId, LineId, Op, Program, Type, cfg};

/// How much code one subroutine may repeat.
const MAX_REPEATED: usize = 400;
/// How much all of them together may repeat, on top of the size of the program.
const MAX_REPEATED_IN_ALL: usize = 2000;

pub(super) fn run(program: &mut Program) {
    let mut main =
        std::mem::replace(&mut program[FunctionId::MAIN], Function::new("", Vec::new(), None));
    let mut calls = HashMap::new();
    let mut shared = Vec::new();
    let mut copier = Copier::new(&main);
    for (entry, has_result) in entries(&main) {
        if !copier.reserve_copy(entry) {
            shared.push(entry);
            continue;
        }
        let target = main[entry].exit.targets().next().unwrap_or(entry);
        let name = program[main[target].first_line()]
            .number
            .map_or("sub".to_owned(), |number| format!("sub{number}"));
        let function = Function::new(name, Vec::new(), has_result.then_some(Type::Int));
        calls.insert(
            entry,
            (program.add_function(copy(&main, function, Exit::Jump(entry))), Vec::new()),
        );
    }
    if let Some(&default) = shared.first() {
        let selector = program.add_variable("entry", Type::Int, false);
        let cases: Vec<(i64, BlockId)> = (0..).zip(shared).collect();
        let start = Exit::Switch { value: selector.into(), cases: cases.clone(), default };
        let function = Function::new("subroutines", vec![selector], Some(Type::Int));
        let function = program.add_function(copy(&main, function, start));
        calls.extend(cases.into_iter().map(|(case, entry)| (entry, (function, vec![case.into()]))));
    }
    for block in &mut main.blocks {
        if let Exit::ReturnFromGosub { otherwise, .. } = block.exit {
            block.exit = Exit::Jump(otherwise);
        }
    }
    program[FunctionId::MAIN] = main;
    for stmt in program.stmts_mut() {
        if let Op::Gosub { entry, result } = stmt.op {
            let (function, arguments) = calls[&entry].clone();
            stmt.op = Op::Call { function, arguments, result };
        }
    }
}

/// The entry of each subroutine, and whether any call uses its result.
fn entries(main: &Function) -> BTreeMap<BlockId, bool> {
    let mut entries = BTreeMap::new();
    for stmt in main.stmts() {
        if let Op::Gosub { entry, result } = stmt.op {
            *entries.entry(entry).or_default() |= result.is_some();
        }
    }
    entries
}

/// Where a block of a subroutine may lead.
fn successors(block: &Block) -> impl Iterator<Item = BlockId> {
    let returns = matches!(block.exit, Exit::ReturnFromGosub { .. });
    block.exit.targets().filter(move |_| !returns).chain(block.on_error)
}

/// Keeps count of the code that stands in more than one function.
struct Copier<'a> {
    main: &'a Function,
    used: FixedBitSet,
    budget: usize,
}

impl<'a> Copier<'a> {
    fn new(main: &'a Function) -> Self {
        let mut used = FixedBitSet::with_capacity(main.blocks.len());
        used.extend(cfg::reachable(&main.blocks, BlockId::ENTRY).into_iter().map(BlockId::index));
        Self { main, used, budget: main.size() + MAX_REPEATED_IN_ALL }
    }

    /// Whether the subroutine at `entry` can have a function of its own.
    fn reserve_copy(&mut self, entry: BlockId) -> bool {
        let mut seen = HashSet::from([entry]);
        let mut pending = vec![entry];
        let mut repeated = 0;
        while let Some(id) = pending.pop() {
            if self.used.put(id.index()) {
                repeated += self.main[id].size() + self.main[id].successors().count() / 4;
            }
            if repeated > self.budget.min(MAX_REPEATED) {
                return false;
            }
            pending.extend(successors(&self.main[id]).filter(|&next| seen.insert(next)));
        }
        self.budget -= repeated;
        true
    }
}

/// Gives `function` a copy of the code of `main` that `start` leads to.
fn copy(main: &Function, mut function: Function, start: Exit) -> Function {
    function.blocks = vec![Block::new(start, LineId::NONE)];
    let mut copies = HashMap::new();
    let mut next = 0;
    while let Some(block) = function.blocks.get_mut(next) {
        match &mut block.exit {
            Exit::ReturnFromGosub { value, .. } => {
                block.exit =
                    Exit::Return(function.result.map(|_| value.take().unwrap_or(Expr::Int(0))));
            }
            Exit::Return(_) => block.exit = Exit::Halt,
            _ => {}
        }
        let mut added = Vec::new();
        for target in block.successors_mut() {
            let fresh = BlockId::new(copies.len() + 1);
            *target = *copies.entry(*target).or_insert_with(|| {
                added.push(main[*target].clone());
                fresh
            });
        }
        function.blocks.append(&mut added);
        next += 1;
    }
    function
}
