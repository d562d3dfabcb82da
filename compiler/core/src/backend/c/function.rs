//! C for a function and its control flow.

use std::collections::{BTreeSet, HashSet};
use std::fmt::Display;

use super::inlining::{self, Inline};
use super::{Generator, string_literal, variable_type};
use crate::backend::text::precedence::Level;
use crate::backend::text::structure::{Jump, Node, Structure, each_jump};
use crate::ir::{BlockId, Exit, FunctionId, Line, LineId, Type, Var};

/// What is known of the function being written.
#[derive(Default)]
pub(super) struct Current {
    pub id: FunctionId,
    inline_by_block: Vec<Inline>,
    /// That of the block being written.
    pub inline: Inline,
    /// The BASIC line of the code being written.
    line: LineId,
    /// The blocks that a `goto` names, and that have not been labelled yet.
    unlabelled: BTreeSet<BlockId>,
    /// Its local strings. If there are any, every way out passes the code that frees them.
    strings: Vec<Var>,
    leaves: bool,
    /// Whether some failure goes to the code that notes its line and returns.
    pub unwinds: bool,
}

impl Generator<'_> {
    pub(super) fn function(&mut self, id: FunctionId) {
        let function = &self.program[id];
        let Structure { body, .. } = Structure::new(function);
        let locals = self.names.enter(self.program, function);
        let strings = locals.iter().copied().filter(|var| var.ty == Type::Str).collect();
        let inline_by_block = inlining::inline_by_block(function, self.small);
        self.current = Current { id, strings, inline_by_block, ..Current::default() };
        each_jump(&body, &mut |jump| {
            let direct = matches!(
                jump,
                Jump::Continue { direct: true, .. } | Jump::Break { direct: true, .. }
            );
            self.current.unlabelled.extend((!direct).then_some(jump.target()));
        });
        self.names.use_labels(self.current.unlabelled.iter().copied());

        self.out.gap();
        self.declare(&locals);
        let runs_into_release = self.body(&body);
        self.current.line = LineId::NONE;
        if self.current.unwinds {
            self.out.unindented("failed:");
            self.write("rt_at(line);");
            let way_out = self.leave_without_result();
            self.write(way_out);
        }
        if self.current.leaves {
            self.out.unindented("leave:");
        }
        if self.current.leaves || runs_into_release {
            for var in std::mem::take(&mut self.current.strings) {
                self.write(format!("rt_release({});", self.names.var(var)));
            }
            if function.result.is_some() {
                self.write("return result;");
            }
        }
        self.place_in_source();
        self.out.close();
    }

    /// Writes `body`, less a last `goto leave` where that label would come next. Returns whether it
    /// left one out.
    fn body(&mut self, body: &[Node]) -> bool {
        let [rest @ .., Node::Finish(last, handler)] = body else {
            self.nodes(body);
            return false;
        };
        self.nodes(rest);
        let block = &self.program[self.current.id][*last];
        let returns = match block.exit {
            Exit::Return(_) => true,
            Exit::Halt => self.current.id == FunctionId::MAIN,
            _ => false,
        };
        // A debugger needs the jump, to have somewhere to stop in that line.
        let needs_jump = self.current.unwinds || self.source_name.is_some();
        if !returns || needs_jump || self.current.strings.is_empty() {
            self.finish(*last, *handler);
            return false;
        }
        self.start_line(block.line);
        if let Some(value) = block.exit.expr() {
            self.write(format!("result = {};", self.expr(value)));
        }
        true
    }

    fn declare(&mut self, locals: &[Var]) {
        let function = &self.program[self.current.id];
        let declaration = |var: &Var| format!("{} {}", variable_type(var.ty), self.names.var(*var));
        let head =
            self.head(self.current.id, function.parameters.iter().map(declaration).collect());
        self.open(head);
        for ty in [Type::Int, Type::F32, Type::F64, Type::Bool, Type::Str] {
            let zero = match ty {
                Type::Str => "{0}",
                Type::Bool => "false",
                _ => "0",
            };
            let of_type = locals[function.parameters.len()..].iter().filter(|var| var.ty == ty);
            let declarators: Vec<String> =
                of_type.map(|&var| format!("{} = {zero}", self.names.var(var))).collect();
            for chunk in declarators.chunks(8) {
                self.write(format_args!("{} {};", variable_type(ty), chunk.join(", ")));
            }
        }
        if self.returns_errors(self.current.id) {
            self.write("RT_UNUSED uint32_t line;");
        }
        let returns = self.returns_errors(self.current.id)
            || function.blocks.iter().any(|block| matches!(block.exit, Exit::Return(_)));
        if let Some(ty) = function.result.filter(|_| returns && !self.current.strings.is_empty()) {
            self.write(format_args!("RT_UNUSED {} result = 0;", variable_type(ty)));
        }
        let mut read = HashSet::new();
        for block in &function.blocks {
            block.stmts.iter().for_each(|stmt| stmt.op.each_read(&mut |var| _ = read.insert(var)));
            block.exit.each_read(&mut |var| _ = read.insert(var));
        }
        for &var in locals.iter().filter(|var| !read.contains(var)) {
            self.write(format!("(void){};", self.names.var(var)));
        }
    }

    fn nodes(&mut self, nodes: &[Node]) {
        nodes.iter().for_each(|node| self.node(node));
    }

    fn node(&mut self, node: &Node) {
        let function = &self.program[self.current.id];
        match node {
            Node::Code(block, handler) => {
                self.current.inline = self.current.inline_by_block[block.index()];
                self.label(*block);
                function[*block].stmts.iter().for_each(|stmt| self.stmt(stmt, *handler));
            }
            Node::Finish(block, handler) => self.finish(*block, *handler),
            Node::If { block, condition, then, otherwise } => {
                self.start_line(function[*block].line);
                let condition = match first_block(then) {
                    Some(first) if function[first].cold => {
                        format!("unlikely({})", self.expr(condition))
                    }
                    _ => self.expr(condition).to_string(),
                };
                if let ([Node::Jump(jump)], []) = (&then[..], &otherwise[..]) {
                    return self.write(format!("if ({condition}) {}", self.jump(*jump)));
                }
                self.open(format_args!("if ({condition})"));
                self.nodes(then);
                if !otherwise.is_empty() {
                    self.out.reopen("else");
                    self.nodes(otherwise);
                }
                self.out.close();
            }
            Node::Switch { block, value, arms } => {
                self.start_line(function[*block].line);
                self.open(format!("switch ((int64_t){})", self.expr(value).at_least(Level::Atom)));
                for (values, body) in arms {
                    let cases: Vec<String> = values
                        .iter()
                        .map(|&value| format!("case {}:", self.expr(&value.into())))
                        .collect();
                    self.open(if cases.is_empty() {
                        "default:".to_owned()
                    } else {
                        cases.join(" ")
                    });
                    self.nodes(body);
                    self.out.close();
                }
                self.out.close();
            }
            Node::Loop { header, body } => {
                self.label(*header);
                self.set_line(function[*header].first_line());
                self.open("for (;;)");
                self.nodes(body);
                self.out.close();
            }
            Node::Scope { body, .. } => self.nodes(body),
            Node::Jump(jump) => self.write(self.jump(*jump)),
        }
    }

    fn label(&mut self, block: BlockId) {
        if self.current.unlabelled.remove(&block) {
            self.out.unindented(format_args!("{}:;", self.names.label(block)));
        }
    }

    fn finish(&mut self, block: BlockId, handler: Option<Jump>) {
        let block = &self.program[self.current.id][block];
        self.start_line(block.line);
        let statements = match &block.exit {
            Exit::Return(Some(value)) if self.current.strings.is_empty() => {
                vec![format!("return {};", self.expr(value))]
            }
            Exit::Return(Some(value)) => {
                vec![format!("result = {};", self.expr(value)), self.leave_without_result()]
            }
            Exit::Fail(fault) => self.failure(Some(*fault), block.line, handler),
            Exit::Reraise => {
                [vec!["rt_reraise();".to_owned()], self.failure(None, block.line, handler)].concat()
            }
            Exit::Halt if self.current.id != FunctionId::MAIN => vec!["rt_exit();".to_owned()],
            _ => vec![self.leave_without_result()],
        };
        statements.into_iter().for_each(|statement| self.write(statement));
    }

    /// The statement that leaves the function without computing a result.
    pub(super) fn leave_without_result(&mut self) -> String {
        self.current.leaves = !self.current.strings.is_empty();
        let statement = match self.program[self.current.id].result {
            _ if self.current.leaves => "goto leave;",
            Some(_) => "return 0;",
            None => "return;",
        };
        statement.to_owned()
    }

    pub(super) fn jump(&self, jump: Jump) -> String {
        match jump {
            Jump::Continue { direct: true, .. } => "continue;".to_owned(),
            Jump::Break { direct: true, .. } => "break;".to_owned(),
            _ => format!("goto {};", self.names.label(jump.target())),
        }
    }

    fn set_line(&mut self, line: LineId) {
        if line != LineId::NONE {
            self.current.line = line;
        }
    }

    /// Like [`set_line`](Self::set_line), and quotes the line in a comment.
    pub(super) fn start_line(&mut self, line: LineId) {
        self.set_line(line);
        if let Some(text) = self.out.quote(self.program, line) {
            self.out.line(format_args!("/* {text} */"));
        }
    }

    pub(super) fn write(&mut self, statement: impl Display) {
        self.place_in_source();
        self.out.line(statement);
    }

    fn open(&mut self, head: impl Display) {
        self.place_in_source();
        self.out.open(head);
    }

    /// Code of no BASIC line, such as a function's prologue, goes to line 0. Debuggers pass over
    /// that, and so never put the breakpoint of a real line there.
    fn place_in_source(&mut self) {
        if let Some(name) = &self.source_name {
            let Line { file, row, .. } = &self.program[self.current.line];
            let own = file.as_ref().map(|file| string_literal(file.as_bytes()));
            self.out.unindented(format_args!("#line {row} {}", own.as_ref().unwrap_or(name)));
        }
    }
}

/// The block that `nodes` start with.
fn first_block(nodes: &[Node]) -> Option<BlockId> {
    match nodes.first()? {
        Node::Code(block, _) => Some(*block),
        Node::Scope { body, .. } => first_block(body),
        _ => None,
    }
}
