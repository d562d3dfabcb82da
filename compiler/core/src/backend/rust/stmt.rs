//! Rust for statements, and for the ways their failure can go.

use super::expr::cast;
use super::{Generator, element_type};
use crate::backend::text::precedence::Code;
use crate::backend::text::structure::Jump;
use crate::ir::{Array, Element, Expr, Fault, LineId, Op, Place, Stmt, Type, Unary, Var};

/// An expression with an effect, before it is known where its failure goes.
struct Action {
    code: String,
    result: Option<Var>,
    fails: bool,
}

impl Generator<'_> {
    pub(super) fn stmt(&mut self, stmt: &Stmt, handler: Option<Jump>) {
        self.start_line(stmt.line);
        if let Op::Check(condition, fault) = &stmt.op {
            let failure = self.failure(self.raise(*fault, stmt.line), handler);
            return self.out.line(format!("if {} {{ {failure} }}", self.expr(&!condition.clone())));
        }
        let Some(Action { code, result, fails }) = self.action(&stmt.op) else {
            return;
        };
        let target = result.map_or(String::new(), |var| format!("{} = ", self.var(var)));
        let at = self.at(stmt.line);
        let statement = match handler {
            _ if !fails => format!("{target}{code};"),
            None => format!("{target}{code}{at}?;"),
            Some(_) => {
                let failure = self.failure(format!("error{at}"), handler);
                match result {
                    Some(_) => format!(
                        "{target}match {code} {{ Ok(value) => value, Err(error) => {{ {failure} }} }};"
                    ),
                    None => format!("if let Err(error) = {code} {{ {failure} }}"),
                }
            }
        };
        self.out.line(statement);
    }

    /// The statements that send `error` to `handler`, or out of the function.
    pub(super) fn failure(&self, error: String, handler: Option<Jump>) -> String {
        match handler {
            Some(jump) => format!("rt.recover({error}); {}", self.jump(jump)),
            None => format!("return Err({error});"),
        }
    }

    pub(super) fn raise(&self, fault: Fault, line: LineId) -> String {
        match self.at(line).as_str() {
            "" => format!("{}.into()", self.names.fault(fault)),
            at => format!("{}{at}", self.names.fault(fault)),
        }
    }

    /// The call that places an error in `line`.
    pub(super) fn at(&self, line: LineId) -> String {
        self.program[line].number.map_or(String::new(), |number| format!(".at({number})"))
    }

    fn action(&mut self, op: &Op) -> Option<Action> {
        let mut action = Action { code: String::new(), result: None, fails: op.can_fail() };
        action.code = match op {
            Op::Assign(place, value) if action.fails => {
                format!("{}.set{}({})", self.place(place), self.inline, self.argument(value))
            }
            Op::Assign(place, _) if place.ty() == Type::Str => {
                format!("{}.clear()", self.place(place))
            }
            Op::Assign(place, value) => {
                format!("{} = {}", self.place(place), self.stored(place, value))
            }
            Op::Append(place, Expr::Unary(Unary::Character, code)) => {
                format!("{}.push({})", self.place(place), cast(self.typed(code), "u8"))
            }
            Op::Append(place, value) => {
                format!("{}.append{}({})", self.place(place), self.inline, self.argument(value))
            }
            Op::Overwrite(place, [offset, text]) => {
                format!(
                    "{}.overwrite({}, {})",
                    self.place(place),
                    self.expr(offset),
                    self.argument(text)
                )
            }
            Op::Swap(place, var) => {
                format!("std::mem::swap(&mut {}, &mut {})", self.place(place), self.var(*var))
            }
            Op::Exchange(first, second) => {
                format!(
                    "std::mem::swap(&mut g.{}, &mut g.{})",
                    self.names.array(*first),
                    self.names.array(*second)
                )
            }
            Op::Grow(array, _) if self.program[*array].fixed.is_some() => return None,
            Op::Allocate(array, _) if self.program[*array].fixed.is_some() => {
                action.fails = false;
                format!("g.{}.fill({})", self.names.array(*array), self.zero(array.ty))
            }
            Op::Allocate(array, length) | Op::Grow(array, length) => {
                let function = if matches!(op, Op::Grow(..)) { "grow" } else { "allocate" };
                let length = self.apart_from(*array, length, "length");
                format!("rt::{function}(&mut g.{}, {length})", self.names.array(*array))
            }
            Op::Runtime { routine, arguments, result } => {
                let text = result.filter(|var| var.ty == Type::Str);
                action.result = result.filter(|_| text.is_none());
                let text = text.map(|var| Code::atom(format!("&mut {}", self.var(var))));
                let arguments = text
                    .into_iter()
                    .chain(arguments.iter().map(|argument| self.argument(argument)));
                Code::call(&format!("rt.{}", routine.name), arguments).to_string()
            }
            Op::Call { function, arguments, result } => {
                (action.result, action.fails) = (*result, self.fallible[function.index()]);
                let arguments = arguments.iter().map(|argument| self.expr(argument));
                let state = ["rt"].into_iter().chain(self.has_globals.then_some("g"));
                Code::call(self.names.function(*function), arguments.chain(state.map(Code::atom)))
                    .to_string()
            }
            Op::Check(..) | Op::Gosub { .. } => {
                unreachable!("checks are dealt with, and subroutines are functions")
            }
        };
        Some(action)
    }

    fn place(&mut self, place: &Place) -> String {
        match place {
            Place::Var(var) => self.var(*var),
            Place::Element(array, index) => {
                let index = self.apart_from(*array, index, "index");
                self.element(*array, index)
            }
        }
    }

    /// `value`, worked out beforehand under `name` if it reads the array that is about to be borrowed.
    fn apart_from(&mut self, array: Array, value: &Expr, name: &str) -> Code {
        if !value.loads(array) {
            return self.expr(value);
        }
        self.out.line(format!("let {name} = {};", self.expr(value)));
        Code::atom(name)
    }

    /// `value` in the type in which `place` holds it.
    fn stored(&self, place: &Place, value: &Expr) -> Code {
        match *place {
            Place::Element(array, _)
                if array.ty == Type::Int && self.program[array].element != Element::I64 =>
            {
                cast(self.typed(value), element_type(self.program[array].element))
            }
            _ => self.expr(value),
        }
    }
}
