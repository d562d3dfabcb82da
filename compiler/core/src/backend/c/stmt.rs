//! C for statements.

use super::Generator;
use super::inlining::Inline;
use crate::backend::text::precedence::Code;
use crate::backend::text::structure::Jump;
use crate::ir::{Array, Expr, Op, Place, Stmt, Type, Unary, Var};

impl Generator<'_> {
    pub(super) fn stmt(&mut self, stmt: &Stmt, handler: Option<Jump>) {
        self.start_line(stmt.line);
        let fatal = handler.is_none() && !self.returns_error_in(stmt.line);
        let Some(failed) = self.op(&stmt.op, fatal.then(|| self.line_number(stmt.line))) else {
            return;
        };
        let fault = match stmt.op {
            Op::Check(_, fault) => Some(fault),
            _ => None,
        };
        let statement = match &self.failure(fault, stmt.line, handler)[..] {
            [single] => format!("if ({failed}) {single}"),
            several => format!("if ({failed}) {{ {} }}", several.join(" ")),
        };
        self.write(statement);
    }

    /// Writes what comes before the test for failure, and gives that test if there is one. If a failure
    /// ends the program, `fatal_in` is the line to report.
    fn op(&mut self, op: &Op, fatal_in: Option<String>) -> Option<String> {
        let mut fails = op.can_fail();
        match op {
            Op::Check(condition, _) => return Some(self.expr(&!condition.clone()).to_string()),
            Op::Assign(place, value) if fails => return self.copy("set", place, value, fatal_in),
            Op::Append(place, value) => return self.copy("append", place, value, fatal_in),
            Op::Assign(place, _) if place.ty() == Type::Str => {
                self.write(format!("{}.len = 0;", self.place(place)))
            }
            Op::Assign(place, value) => {
                self.write(format!("{} = {};", self.place(place), self.expr(value)))
            }
            Op::Overwrite(place, [offset, text]) => {
                self.write(format!(
                    "rt_overwrite({}, {}, {});",
                    self.place(place),
                    self.expr(offset),
                    self.expr(text)
                ));
            }
            Op::Swap(place, var) => self.write(format!(
                "{}(&{}, &{});",
                self.string_function("swap", Inline::All),
                self.place(place),
                self.names.var(*var)
            )),
            Op::Allocate(array, length) | Op::Grow(array, length) => {
                fails = self.program[*array].fixed.is_none();
                self.resize(*array, length, matches!(op, Op::Grow(..)));
            }
            Op::Exchange(first, second) => {
                self.write(format!(
                    "rt_exchange({}, {});",
                    self.names.array(*first),
                    self.names.array(*second)
                ));
            }
            Op::Runtime { routine, arguments, result } => {
                let text = result.filter(|var| var.ty == Type::Str);
                let target = text.map(|var| Code::atom(format!("&{}", self.names.var(var))));
                let line = fatal_in.filter(|_| self.routines[routine.name].1);
                let prefix = if line.is_some() { "must" } else { "rt" };
                fails &= line.is_none();
                let arguments =
                    target.into_iter().chain(self.exprs(arguments)).chain(line.map(Code::atom));
                self.invoke(
                    Code::call(&format!("{prefix}_{}", routine.name), arguments),
                    result.filter(|_| text.is_none()),
                );
            }
            Op::Call { function, arguments, result } => {
                self.invoke(
                    Code::call(self.names.function(*function), self.exprs(arguments)),
                    *result,
                );
                fails = self.returns_errors(*function);
            }
            Op::Gosub { .. } => unreachable!("subroutines have become functions"),
        }
        fails.then(|| "rt_failed".to_owned())
    }

    /// Sets or appends to a string, and gives the test for failure if one is still needed.
    fn copy(
        &mut self,
        verb: &str,
        place: &Place,
        value: &Expr,
        fatal_in: Option<String>,
    ) -> Option<String> {
        let operands = format!("&{}, {}", self.place(place), self.expr(value));
        let level = if matches!(value, Expr::Unary(Unary::Character, _)) {
            Inline::Cheap
        } else {
            Inline::All
        };
        match fatal_in.filter(|_| self.current.inline < level) {
            Some(line) => {
                self.write(format_args!("must_{verb}({operands}, {line});"));
                None
            }
            None => Some(format!("!{}({operands})", self.string_function(verb, level))),
        }
    }

    fn invoke(&mut self, call: Code, result: Option<Var>) {
        let target = result.map_or(String::new(), |var| format!("{} = ", self.names.var(var)));
        self.write(format_args!("{target}{call};"));
    }

    fn resize(&mut self, array: Array, length: &Expr, keep: bool) {
        let (name, count) = (self.names.array(array), self.expr(length));
        let statement = match (self.program[array].fixed, array.ty, keep) {
            (Some(_), _, true) => format!("(void){name};"),
            (Some(size), Type::Str, false) => format!("rt_release_all({name}, {size});"),
            (Some(_), _, false) => format!("__builtin_memset({name}, 0, sizeof {name});"),
            (None, _, true) => format!("rt_grow({name}, {count});"),
            (None, Type::Str, false) => format!("rt_allocate_texts({name}, {count});"),
            (None, _, false) => format!("rt_allocate({name}, {count});"),
        };
        if self.program[array].fixed.is_some() && !length.is_constant() {
            self.write(format_args!("(void)({count});"));
        }
        self.write(statement);
    }
}
