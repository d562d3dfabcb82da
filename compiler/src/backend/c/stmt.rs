//! C for statements.

use super::Generator;
use crate::backend::text::precedence::Code;
use crate::backend::text::structure::Jump;
use crate::ir::{Array, Effect, Expr, Op, Stmt, Type, Var};

impl Generator<'_> {
    pub(super) fn stmt(&mut self, stmt: &Stmt, handler: Option<Jump>) {
        self.start_line(stmt.line);
        let Some(failed) = self.op(&stmt.op) else {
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

    /// Writes what comes before the test for failure, and gives that test if there is one.
    fn op(&mut self, op: &Op) -> Option<String> {
        let mut fails = op.can_fail();
        match op {
            Op::Check(condition, _) => return Some(self.expr(&!condition.clone()).to_string()),
            Op::Assign(place, value) if fails => {
                return Some(format!(
                    "!bas_set(&{}, {})",
                    self.place(place),
                    self.expr(value)
                ));
            }
            Op::Append(place, value) => {
                return Some(format!(
                    "!bas_append(&{}, {})",
                    self.place(place),
                    self.expr(value)
                ));
            }
            Op::Assign(place, _) if place.ty() == Type::Str => {
                self.write(format!("{}.len = 0;", self.place(place)))
            }
            Op::Assign(place, value) => {
                self.write(format!("{} = {};", self.place(place), self.expr(value)))
            }
            Op::Overwrite(place, [offset, text]) => {
                self.write(format!(
                    "bas_overwrite({}, {}, {});",
                    self.place(place),
                    self.expr(offset),
                    self.expr(text)
                ));
            }
            Op::Swap(place, var) => self.write(format!(
                "bas_swap(&{}, &{});",
                self.place(place),
                self.names.var(*var)
            )),
            Op::Allocate(array, length) | Op::Grow(array, length) => {
                fails = self.program[*array].fixed.is_none();
                self.resize(*array, length, matches!(op, Op::Grow(..)));
            }
            Op::Exchange(first, second) => {
                self.write(format!(
                    "bas_exchange({}, {});",
                    self.names.array(*first),
                    self.names.array(*second)
                ));
            }
            Op::Runtime {
                routine,
                arguments,
                result: Some(result),
            } if result.ty == Type::Str => {
                let target = Code::atom(format!("&{}", self.names.var(*result)));
                let arguments = [target]
                    .into_iter()
                    .chain(arguments.iter().map(|argument| self.expr(argument)));
                self.write(format!(
                    "{};",
                    Code::call(&format!("bas_{}", routine.name), arguments)
                ));
                fails = routine.effect == Effect::Fails;
            }
            Op::Runtime {
                routine,
                arguments,
                result,
            } => self.invoke(format!("bas_{}", routine.name), arguments, *result),
            Op::Call {
                function,
                arguments,
                result,
            } => {
                self.invoke(
                    self.names.function(*function).to_owned(),
                    arguments,
                    *result,
                );
                fails = self.returns_errors[function.index()];
            }
            Op::Gosub { .. } => unreachable!("subroutines have become functions"),
        }
        fails.then(|| "bas_failed".to_owned())
    }

    fn invoke(&mut self, function: String, arguments: &[Expr], result: Option<Var>) {
        let target = result.map_or(String::new(), |var| format!("{} = ", self.names.var(var)));
        let call = Code::call(
            &function,
            arguments.iter().map(|argument| self.expr(argument)),
        );
        self.write(format_args!("{target}{call};"));
    }

    fn resize(&mut self, array: Array, length: &Expr, keep: bool) {
        let (name, count) = (self.names.array(array), self.expr(length));
        let statement = match (self.program[array].fixed, array.ty, keep) {
            (Some(_), _, true) => format!("(void){name};"),
            (Some(size), Type::Str, false) => format!("bas_release_all({name}, {size});"),
            (Some(_), _, false) => format!("__builtin_memset({name}, 0, sizeof {name});"),
            (None, _, true) => format!("bas_grow({name}, {count});"),
            (None, Type::Str, false) => format!("bas_allocate_texts({name}, {count});"),
            (None, _, false) => format!("bas_allocate({name}, {count});"),
        };
        if self.program[array].fixed.is_some() && !length.is_constant() {
            self.write(format_args!("(void)({count});"));
        }
        self.write(statement);
    }
}
