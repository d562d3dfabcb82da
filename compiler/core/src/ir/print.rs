//! The IR as text, for `--emit ir` and for tests.

use std::collections::HashMap;
use std::fmt::{self, Display, Formatter};

use super::{Array, Binary, BlockId, Exit, Expr, Function, LineId, Op, Place, Program, Var};

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut variables: Vec<Var> = self.functions.iter().flat_map(Function::variables).collect();
        variables.sort_unstable();
        variables.dedup();
        let printer = Printer::new(self, &variables);
        for &var in variables.iter().filter(|&&var| self[var].global) {
            writeln!(f, "global {}: {:?}", printer.var(var), var.ty)?;
        }
        for array in &self.arrays {
            let size = array.fixed.map_or(String::new(), |size| format!("; {size}"));
            writeln!(f, "array {}: [{:?}{size}]", array.name, array.element)?;
        }
        self.functions.iter().try_for_each(|function| printer.function(f, function))
    }
}

impl Display for BlockId {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "b{}", self.index())
    }
}

struct Printer<'a> {
    program: &'a Program,
    names: HashMap<Var, String>,
}

impl<'a> Printer<'a> {
    /// Temporaries, and variables that share a name, are told apart by a number.
    fn new(program: &'a Program, variables: &[Var]) -> Self {
        let mut uses: HashMap<&str, usize> = HashMap::new();
        let names = variables.iter().map(|&var| {
            let name = program[var].name.as_str();
            match (name, *uses.entry(name).and_modify(|count| *count += 1).or_insert(1)) {
                ("", count) => (var, format!("%{count}")),
                (_, 1) => (var, name.to_owned()),
                (_, count) => (var, format!("{name}'{count}")),
            }
        });
        Self { program, names: names.collect() }
    }

    fn function(&self, f: &mut Formatter<'_>, function: &Function) -> fmt::Result {
        let parameters =
            function.parameters.iter().map(|&var| format!("{}: {:?}", self.var(var), var.ty));
        let result = function.result.map_or(String::new(), |ty| format!(" -> {ty:?}"));
        let cold = if function.cold { " cold" } else { "" };
        writeln!(f, "\nfunction {}({}){result}{cold}", function.name, list(parameters))?;
        for (id, block) in function.block_ids().zip(&function.blocks) {
            let cold = if block.cold { " cold" } else { "" };
            let handler =
                block.on_error.map_or(String::new(), |handler| format!(" on error {handler}"));
            writeln!(f, "{id}:{cold}{handler}")?;
            for stmt in &block.stmts {
                self.line(f, stmt.line, self.op(&stmt.op))?;
            }
            self.line(f, block.line, self.exit(&block.exit))?;
        }
        Ok(())
    }

    fn line(&self, f: &mut Formatter<'_>, line: LineId, text: String) -> fmt::Result {
        let number = self.program[line].number.map_or(String::new(), |number| number.to_string());
        writeln!(f, "{number:>7}  {text}")
    }

    fn op(&self, op: &Op) -> String {
        let assigned = |result: &Option<Var>| {
            result.map_or(String::new(), |var| format!("{} = ", self.var(var)))
        };
        match op {
            Op::Assign(place, value) => format!("{} = {}", self.place(place), self.expr(value)),
            Op::Append(place, value) => format!("{} += {}", self.place(place), self.expr(value)),
            Op::Overwrite(place, operands) => {
                format!("overwrite {}, {}", self.place(place), self.exprs(operands))
            }
            Op::Swap(place, var) => format!("swap {}, {}", self.place(place), self.var(*var)),
            Op::Check(condition, fault) => {
                format!("check {} else {:?}", self.expr(condition), fault.message)
            }
            Op::Allocate(array, length) => format!("allocate {}", self.element(*array, length)),
            Op::Grow(array, length) => format!("grow {}", self.element(*array, length)),
            Op::Exchange(a, b) => {
                format!("exchange {}, {}", self.program[*a].name, self.program[*b].name)
            }
            Op::Runtime { routine, arguments, result } => {
                format!("{}runtime {}({})", assigned(result), routine.name, self.exprs(arguments))
            }
            Op::Call { function, arguments, result } => {
                format!(
                    "{}call {}({})",
                    assigned(result),
                    self.program[*function].name,
                    self.exprs(arguments)
                )
            }
            Op::Gosub { entry, result } => format!("{}gosub {entry}", assigned(result)),
        }
    }

    fn exit(&self, exit: &Exit) -> String {
        let value = exit.expr().map_or(String::new(), |value| format!(" {}", self.expr(value)));
        match exit {
            Exit::Jump(target) => format!("jump {target}"),
            Exit::Branch(_, [then, otherwise]) => format!("if{value} then {then} else {otherwise}"),
            Exit::Switch { cases, default, .. } => {
                let cases = cases.iter().map(|(case, target)| format!("{case}: {target}"));
                format!("switch{value} [{}] else {default}", list(cases))
            }
            Exit::Return(_) => format!("return{value}"),
            Exit::ReturnFromGosub { otherwise, .. } => {
                format!("return from gosub{value} else {otherwise}")
            }
            Exit::Fail(fault) => format!("fail {:?}", fault.message),
            Exit::Reraise => "reraise".to_owned(),
            Exit::Halt => "halt".to_owned(),
        }
    }

    fn var(&self, var: Var) -> &str {
        &self.names[&var]
    }

    fn place(&self, place: &Place) -> String {
        self.expr(&place.clone().into())
    }

    fn element(&self, array: Array, index: &Expr) -> String {
        format!("{}[{}]", self.program[array].name, self.expr(index))
    }

    fn exprs(&self, exprs: &[Expr]) -> String {
        list(exprs.iter().map(|expr| self.expr(expr)))
    }

    fn expr(&self, expr: &Expr) -> String {
        let applied =
            |name: &str| format!("{}({})", name.to_lowercase(), self.exprs(expr.operands()));
        match (expr, sign(expr)) {
            (_, Some(sign)) => {
                let operand = |operand| match self::sign(operand) {
                    Some(_) => format!("({})", self.expr(operand)),
                    None => self.expr(operand),
                };
                format!("{} {sign} {}", operand(&expr.operands()[0]), operand(&expr.operands()[1]))
            }
            (Expr::Bool(value), _) => value.to_string(),
            (Expr::Int(value), _) => value.to_string(),
            (Expr::F32(value), _) => format!("{value:?}f"),
            (Expr::F64(value), _) => format!("{value:?}"),
            (Expr::Str(bytes), _) => format!("\"{}\"", bytes.escape_ascii()),
            (Expr::Var(var), _) => self.var(*var).to_owned(),
            (Expr::Load(array, index), _) => self.element(*array, index),
            (Expr::Unary(op, _), _) => applied(&format!("{op:?}")),
            (Expr::Binary(op, _), _) => applied(&format!("{op:?}")),
            (Expr::Select(_), _) => applied("select"),
            (Expr::Slice(_) | Expr::Compare(..), _) => applied("slice"),
        }
    }
}

/// The sign that stands between the operands of `expr`, if it has one.
fn sign(expr: &Expr) -> Option<&'static str> {
    Some(match expr {
        Expr::Compare(relation, _) => relation.sign(),
        Expr::Binary(op, _) => match op {
            Binary::Add => "+",
            Binary::Sub => "-",
            Binary::Mul => "*",
            Binary::Div => "/",
            Binary::Rem => "%",
            Binary::And => "&",
            Binary::Or => "|",
            Binary::Xor => "^",
            _ => return None,
        },
        _ => return None,
    })
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}
