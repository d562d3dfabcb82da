//! Procedures and their calls.
//!
//! Numbers are the parameters and results of IR functions. Strings are moved through globals.

use super::survey::Body;
use super::value::Value;
use super::variable::Slot;
use super::{Epilogue, Lowering};
use crate::dialects::bas::syntax::ast::{self, Header, ProcedureKind, Type};
use crate::ir::{self, Exit, FunctionId, Place, Var};

#[derive(Clone)]
pub(super) struct Procedure {
    function: FunctionId,
    parameters: Vec<Slot>,
    result: Option<Type>,
}

impl<'a> Lowering<'a> {
    fn string_argument(&mut self, position: usize) -> Var {
        self.b.global(&format!("argument {}", position + 1), ir::Type::Str)
    }

    fn string_result(&mut self) -> Var {
        self.b.global("string result", ir::Type::Str)
    }

    pub(super) fn declare_procedure(&mut self, header: &'a Header) {
        let name = header.name.text.as_str();
        let parameters: Vec<_> =
            header.parameters.iter().map(|name| self.new_local(&name.text)).collect();
        let numbers = parameters.iter().filter_map(|parameter| match parameter.place {
            Place::Var(variable) if parameter.ty != Type::String => Some(variable),
            _ => None,
        });
        let result = (header.kind == ProcedureKind::Function).then(|| Type::of_name(name));
        let returned = result.filter(|&ty| ty != Type::String).map(Into::into);
        let procedure = Procedure {
            function: self.b.function(name, numbers.collect(), returned),
            parameters,
            result,
        };
        self.procedures.insert(name, procedure);
    }

    pub(super) fn define_procedure(&mut self, header: &'a Header, body: &'a Body<'a>) {
        let name = header.name.text.as_str();
        let procedure = self.procedures[name].clone();
        let outer = self.b.begin(procedure.function);
        for (position, (slot, name)) in
            procedure.parameters.into_iter().zip(&header.parameters).enumerate()
        {
            if slot.ty == Type::String {
                let argument = self.string_argument(position);
                self.b.transfer(slot.place.clone(), argument);
            }
            self.scope.locals.insert(&name.text, slot);
        }
        let epilogue = Epilogue {
            block: self.b.block(),
            result: procedure.result.map(|_| self.declare_local(name)),
        };
        self.scope.procedure = Some(epilogue.clone());
        self.open_scope(body);
        for piece in &body.pieces {
            self.piece(piece);
        }
        self.b.enter(epilogue.block);
        self.drop_return_addresses();
        let returned = epilogue.result.and_then(|result| {
            let value = self.read(&result);
            if result.ty != Type::String {
                return Some(value);
            }
            let global = self.string_result();
            self.b.transfer(result.place, global);
            None
        });
        self.b.exit(Exit::Return(returned));
        self.close_scope();
        self.b.go_back(outer);
    }

    pub(super) fn leave_procedure(&mut self, value: Option<&'a ast::Expr>) {
        let Some(Epilogue { block, result }) = self.scope.procedure.clone() else {
            return;
        };
        if let (Some(value), Some(result)) = (value, result) {
            let value = self.expression(value);
            self.write(&result, value);
        }
        self.b.jump(block);
    }

    /// Calls a procedure. One without a value gives 0, which the checks let nobody see.
    pub(super) fn call(&mut self, name: &str, arguments: &'a [ast::Expr]) -> Value {
        self.in_prologue = false;
        let procedure = self.procedures[name].clone();
        let mut numbers = Vec::new();
        for (position, (value, parameter)) in
            self.operands(arguments).into_iter().zip(&procedure.parameters).enumerate()
        {
            let value = self.convert(value, parameter.ty);
            if parameter.ty == Type::String {
                let argument = self.string_argument(position);
                self.b.assign(argument, value);
            } else {
                numbers.push(value);
            }
        }
        let returned = self.noting_caller(|b| b.call(procedure.function, numbers));
        if procedure.result != Some(Type::String) {
            return returned.map_or(0.into(), Value::from);
        }
        let (text, global) = (self.b.temporary(ir::Type::Str), self.string_result());
        self.b.transfer(text, global);
        text.into()
    }
}
