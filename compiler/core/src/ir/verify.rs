//! Checks the rules of the IR, so that a fault in lowering or in a pass shows where it was made.

use super::{
    Binary, Block, BlockId, Exit, Expr, Function, FunctionId, Op, Place, Program, Type, Unary, Var,
};

type Checked<T = ()> = Result<T, String>;

/// Says which rule `program` breaks, and where.
pub(crate) fn verify(program: &Program) -> Checked {
    for function in &program.functions {
        let verifier = Verifier { program, function };
        verifier.signature().map_err(|rule| format!("in {}: {rule}", function.name))?;
        for (id, block) in function.block_ids().zip(&function.blocks) {
            let row = program[block.first_line()].row;
            verifier
                .block(block)
                .map_err(|rule| format!("in {}, {id}, from row {row}: {rule}", function.name))?;
        }
    }
    Ok(())
}

fn require(condition: bool, rule: &str) -> Checked {
    if condition { Ok(()) } else { Err(rule.to_owned()) }
}

struct Verifier<'a> {
    program: &'a Program,
    function: &'a Function,
}

impl Verifier<'_> {
    fn signature(&self) -> Checked {
        let Function { parameters, result, .. } = self.function;
        require(parameters.iter().all(|&var| !self.program[var].global), "parameters are local")?;
        let mut types = parameters.iter().map(|var| var.ty).chain(*result);
        require(types.all(|ty| ty != Type::Str), "strings are neither parameters nor results")
    }

    fn block(&self, block: &Block) -> Checked {
        for stmt in &block.stmts {
            self.op(&stmt.op).map_err(|rule| format!("{rule}: {:?}", stmt.op))?;
        }
        block.successors().try_for_each(|target| self.target(target))?;
        match &block.exit {
            Exit::Branch(condition, _) => expect(condition, Type::Bool),
            Exit::Switch { value, cases, .. } => {
                let mut values: Vec<i64> = cases.iter().map(|&(value, _)| value).collect();
                values.sort_unstable();
                require(values.windows(2).all(|pair| pair[0] != pair[1]), "cases are distinct")?;
                expect(value, Type::Int)
            }
            Exit::Return(value) => {
                let ty = value.as_ref().map(type_of).transpose()?;
                require(ty == self.function.result, "a function returns what it declares")
            }
            Exit::ReturnFromGosub { value: Some(value), .. } => expect(value, Type::Int),
            _ => Ok(()),
        }
    }

    fn target(&self, target: BlockId) -> Checked {
        let blocks = 1..self.function.blocks.len();
        require(blocks.contains(&target.index()), "a jump leads to a block other than the first")
    }

    fn op(&self, op: &Op) -> Checked {
        match op {
            Op::Assign(place, value) => change(place, value),
            Op::Append(place, value) => change(place, value).and(expect(value, Type::Str)),
            Op::Overwrite(place, [offset, text]) => {
                require(!place.is_read_by(offset), "a string is not read while it changes")?;
                change(place, text).and(expect(text, Type::Str)).and(expect(offset, Type::Int))
            }
            Op::Swap(place, var) => {
                change(place, &(*var).into()).and(expect(&(*var).into(), Type::Str))
            }
            Op::Check(condition, _) => expect(condition, Type::Bool),
            Op::Allocate(_, length) | Op::Grow(_, length) => expect(length, Type::Int),
            Op::Exchange(first, second) => {
                let [a, b] = [first, second].map(|&array| &self.program[array]);
                let fit =
                    first != second && a.element == b.element && a.fixed.or(b.fixed).is_none();
                require(fit, "exchanged arrays are different, alike and not fixed")
            }
            Op::Runtime { routine, arguments, result } => {
                if routine.result == Some(Type::Str) {
                    let apart = result
                        .is_some_and(|var| !arguments.iter().any(|argument| argument.reads(var)));
                    require(apart, "a string result goes to a variable that no argument reads")?;
                }
                call(routine.parameters.iter().copied(), routine.result, arguments, *result)
            }
            Op::Call { function, arguments, result } => {
                require(*function != FunctionId::MAIN, "nothing calls the first function")?;
                let callee = &self.program[*function];
                call(callee.parameters.iter().map(|var| var.ty), callee.result, arguments, *result)
            }
            Op::Gosub { entry, result } => {
                let in_main = std::ptr::eq(self.function, &self.program[FunctionId::MAIN]);
                require(in_main, "only the first function has subroutines")?;
                self.target(*entry)?;
                call([].into_iter(), Some(Type::Int), &[], *result)
            }
        }
    }
}

fn change(place: &Place, value: &Expr) -> Checked {
    let index = match place {
        Place::Element(_, index) => Some(index),
        Place::Var(_) => None,
    };
    index.into_iter().try_for_each(|index| expect(index, Type::Int))?;
    let aliased = place.ty() == Type::Str
        && index.into_iter().chain([value]).any(|expr| place.is_read_by(expr));
    require(!aliased, "a string is not read while it changes")?;
    expect(value, place.ty())
}

fn call(
    parameters: impl Iterator<Item = Type>,
    declared: Option<Type>,
    arguments: &[Expr],
    result: Option<Var>,
) -> Checked {
    let given = arguments.iter().map(type_of).collect::<Checked<Vec<_>>>()?;
    require(parameters.eq(given), "arguments match the parameters")?;
    require(result.is_none_or(|var| Some(var.ty) == declared), "the result has the declared type")
}

fn expect(expr: &Expr, ty: Type) -> Checked {
    match type_of(expr)? {
        found if found == ty => Ok(()),
        found => Err(format!("expected {ty:?}, found {found:?}")),
    }
}

fn type_of(expr: &Expr) -> Checked<Type> {
    use Type::{Bool, F32, F64, Int, Str};
    let operands = expr.operands().iter().map(type_of).collect::<Checked<Vec<_>>>()?;
    let fit = match (expr, &operands[..]) {
        (_, []) | (Expr::Load(..), [Int]) | (Expr::Slice(_), [Str, Int, Int]) => true,
        (Expr::Unary(op, _), &[ty]) => match op {
            Unary::Neg | Unary::Abs | Unary::ToF32 | Unary::ToF64 => matches!(ty, Int | F32 | F64),
            Unary::Not => matches!(ty, Bool | Int),
            Unary::Wrap16 | Unary::Character => ty == Int,
            Unary::Len => ty == Str,
            _ => matches!(ty, F32 | F64),
        },
        (Expr::Binary(Binary::Byte | Binary::ByteInside, _), types) => types == [Str, Int],
        (Expr::Binary(op, _), &[ty, other]) if ty == other => match op {
            Binary::Add | Binary::Sub | Binary::Mul | Binary::Div | Binary::Rem => {
                matches!(ty, Int | F32 | F64)
            }
            Binary::And | Binary::Or | Binary::Xor => matches!(ty, Bool | Int),
            Binary::Find => ty == Str,
            _ => ty == Int,
        },
        (Expr::Compare(..), &[ty, other]) => ty == other && ty != Bool,
        (Expr::Select(_), &[Bool, ty, other]) => ty == other,
        _ => false,
    };
    match fit {
        true => Ok(expr.ty()),
        false => Err(format!("an operator does not take {operands:?}")),
    }
}
