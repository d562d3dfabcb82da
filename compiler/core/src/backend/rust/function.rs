//! Rust for a function and its control flow.

use super::{Generator, variable_type};
use crate::backend::text::structure::{Jump, Node, Structure};
use crate::ir::{BlockId, Exit, FunctionId, LineId};

impl Generator<'_> {
    pub(super) fn function(&mut self, id: FunctionId) {
        let function = &self.program[id];
        (self.id, self.structure) = (id, Structure::new(function));
        let locals = self.names.enter(self.program, function);
        self.names.use_labels(self.structure.left.union(&self.structure.named_loops).copied());

        let parameters = function.parameters.iter();
        let parameters: String = parameters
            .map(|&var| format!("mut {}: {}, ", self.var(var), variable_type(var.ty)))
            .collect();
        let result = match (function.result.map(variable_type), self.fallible[id.index()]) {
            (Some(ty), true) => format!(" -> Result<{ty}>"),
            (Some(ty), false) => format!(" -> {ty}"),
            (None, true) => " -> Result".to_owned(),
            (None, false) => String::new(),
        };
        let globals = if self.has_globals { ", g: &mut Globals" } else { "" };
        self.out.gap();
        if function.apart {
            self.out.line("#[inline(never)]");
        }
        self.out.open(format_args!(
            "fn {}({parameters}rt: &mut Runtime{globals}){result}",
            self.names.function(id)
        ));
        for &var in &locals[function.parameters.len()..] {
            self.out.line(format!(
                "let mut {}: {} = {};",
                self.var(var),
                variable_type(var.ty),
                self.zero(var.ty)
            ));
        }
        let body = std::mem::take(&mut self.structure.body);
        self.nodes(&body);
        self.out.close();
    }

    fn nodes(&mut self, nodes: &[Node]) {
        nodes.iter().for_each(|node| self.node(node));
    }

    fn node(&mut self, node: &Node) {
        let function = &self.program[self.id];
        match node {
            Node::Code(block, handler) => {
                if function[*block].cold {
                    self.out.line("rt::cold();");
                }
                function[*block].stmts.iter().for_each(|stmt| self.stmt(stmt, *handler));
            }
            Node::Finish(block, handler) => self.finish(*block, *handler),
            Node::If { block, condition, then, otherwise } => {
                self.start_line(function[*block].line);
                self.out.open(format!("if {}", self.expr(condition)));
                self.nodes(then);
                if !otherwise.is_empty() {
                    self.out.reopen("else");
                    self.nodes(otherwise);
                }
                self.out.close();
            }
            Node::Switch { block, value, arms } => {
                self.start_line(function[*block].line);
                self.out.open(format!("match {}", self.expr(value)));
                for (values, body) in arms {
                    let patterns: Vec<String> = values.iter().map(i64::to_string).collect();
                    let patterns =
                        if patterns.is_empty() { "_".to_owned() } else { patterns.join(" | ") };
                    self.enclosed(format!("{patterns} =>"), body);
                }
                self.out.close();
            }
            Node::Loop { header, body } if self.structure.named_loops.contains(header) => {
                self.enclosed(format!("'{}: loop", self.names.label(*header)), body);
            }
            Node::Loop { body, .. } => self.enclosed("loop".to_owned(), body),
            Node::Scope { next, body } if self.structure.left.contains(next) => {
                self.enclosed(format!("'to_{}:", self.names.label(*next)), body);
            }
            Node::Scope { body, .. } => self.nodes(body),
            Node::Jump(jump) => self.out.line(self.jump(*jump)),
        }
    }

    fn enclosed(&mut self, head: String, body: &[Node]) {
        self.out.open(head);
        self.nodes(body);
        self.out.close();
    }

    fn finish(&mut self, block: BlockId, handler: Option<Jump>) {
        let block = &self.program[self.id][block];
        self.start_line(block.line);
        let value = block.exit.expr().map(|value| self.expr(value).to_string());
        let statement = match (&block.exit, value) {
            (Exit::Fail(fault), _) => self.failure(self.raise(*fault, block.line), handler),
            (Exit::Reraise, _) => {
                self.failure(format!("rt.caught(){}", self.at(block.line)), handler)
            }
            (Exit::Halt, _) if self.id != FunctionId::MAIN => "rt.exit(Ok(()));".to_owned(),
            (_, value) if self.fallible[self.id.index()] => {
                format!("return Ok({});", value.as_deref().unwrap_or("()"))
            }
            (_, Some(value)) => format!("return {value};"),
            (_, None) => "return;".to_owned(),
        };
        self.out.line(statement);
    }

    pub(super) fn jump(&self, jump: Jump) -> String {
        match jump {
            Jump::Leave(next) => format!("break 'to_{};", self.names.label(next)),
            Jump::Continue { header, .. } => format!("continue '{};", self.names.label(header)),
            Jump::Break { header, .. } => format!("break '{};", self.names.label(header)),
        }
    }

    pub(super) fn start_line(&mut self, line: LineId) {
        if let Some(text) = self.out.quote(self.program, line) {
            self.out.line(format_args!("// {text}"));
        }
    }
}
