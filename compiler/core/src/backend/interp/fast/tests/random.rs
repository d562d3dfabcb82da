//! Random IR, full of the shapes that get steps of their own, and of values at the edges of their types.

use fastrand::Rng;

use crate::backend::interp;
use crate::ir::verify::verify;
use crate::ir::{
    Array, Binary, Block, BlockId, Element, Exit, Expr, Fault, FunctionId, LineId, Nesting, Op,
    Place, Program, Relation, Stmt, Storage, Type, Unary, Var, routines,
};
use crate::testing::{capture, seeds};

const FAULT: Fault = Fault::new("", "a check failed");
const NUMBERS: [Type; 3] = [Type::Int, Type::F32, Type::F64];
const INTEGERS: [i64; 9] = [0, 1, 2, 3, -1, -2, 40_000, i64::MIN, i64::MAX];
const FLOATS: [f64; 9] = [0.0, 1.0, 2.0, 2.5, -2.5, 0.1, 1e19, f64::INFINITY, f64::NAN];
const RELATIONS: [Relation; 6] =
    [Relation::Eq, Relation::Ne, Relation::Lt, Relation::Le, Relation::Gt, Relation::Ge];
const LENGTH: i64 = 16;
const BLOCKS: usize = 8;

#[test]
fn every_step_does_what_the_reference_does() {
    for seed in seeds(1500) {
        let program = Generator::new(seed).program();
        verify(&program).unwrap();
        let expected = capture("", |runtime| interp::reference::run(&program, runtime, || false));
        let outcome = capture("", |runtime| interp::run(program.clone(), runtime));
        assert_eq!(outcome, expected, "seed {seed}:\n{program}");
    }
}

struct Generator {
    rng: Rng,
    program: Program,
    variables: Vec<Var>,
    arrays: Vec<Array>,
    /// They stay 1 and 3, for use in subscripts.
    small: [Var; 2],
}

impl Generator {
    fn new(seed: u64) -> Self {
        let mut program = Program::new(Nesting { limit: 1, fault: FAULT });
        let variables = NUMBERS.repeat(3).into_iter().map(|ty| program.add_temporary(ty)).collect();
        let storage = |ty| Storage {
            name: format!("{ty:?}"),
            element: Element::of(ty),
            fixed: Some(LENGTH as usize),
        };
        let arrays = NUMBERS.map(|ty| program.add_array(storage(ty))).into();
        let small = [Type::Int; 2].map(|ty| program.add_temporary(ty));
        Self { rng: Rng::with_seed(seed), program, variables, arrays, small }
    }

    /// It sets everything, goes forward through some blocks, and prints everything.
    fn program(mut self) -> Program {
        let elements = |&array| (0..LENGTH).map(move |index| Place::Element(array, index.into()));
        let variables = self.variables.iter().map(|&var| Place::Var(var));
        let places: Vec<Place> = variables.chain(self.arrays.iter().flat_map(elements)).collect();
        let small =
            self.small.into_iter().zip([1, 3]).map(|(var, n)| Op::Assign(var.into(), n.into()));
        let set = places.iter().map(|place| Op::Assign(place.clone(), self.constant(place.ty())));
        let mut blocks = vec![block(small.chain(set), Exit::Jump(BlockId::new(1)))];
        blocks.extend((1..BLOCKS).map(|index| self.block(index)));
        blocks.push(block(places.into_iter().map(|place| print(place.into())), Exit::Halt));
        self.program[FunctionId::MAIN].blocks = blocks;
        self.program
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    /// Most of it is about one variable, which the next block may also copy.
    fn block(&mut self, index: usize) -> Block {
        let later: Vec<_> = (index + 1..=BLOCKS).take(2).map(BlockId::new).collect();
        let var = self.variables[self.rng.usize(..4)];
        let mut ops = vec![Op::Assign(self.place(var.ty), var.into())];
        for _ in 0..self.rng.usize(..6) {
            let depth = self.rng.u8(..3);
            ops.push(match self.rng.u8(..6) {
                0 | 1 => Op::Assign(var.into(), self.number(var.ty, depth)),
                2 => Op::Check(self.condition(var, depth), FAULT),
                3 => Op::Assign(self.place(var.ty), var.into()),
                _ => {
                    let ty = self.pick(&NUMBERS);
                    Op::Assign(self.place(ty), self.number(ty, depth))
                }
            });
        }
        let exit = match self.rng.u8(..6) {
            0 => Exit::Jump(later[0]),
            1 => {
                let cases =
                    [-1, 2, self.pick(&[3, i64::MAX])].map(|case| (case, self.pick(&later)));
                Exit::Switch {
                    value: self.number(Type::Int, 1),
                    cases: cases.into(),
                    default: later[0],
                }
            }
            _ => Exit::Branch(self.condition(var, 1), [self.pick(&later), self.pick(&later)]),
        };
        Block { on_error: Some(self.pick(&later)), cold: self.rng.bool(), ..block(ops, exit) }
    }

    fn constant(&mut self, ty: Type) -> Expr {
        match ty {
            Type::Int => Expr::Int(self.pick(&INTEGERS)),
            _ => Expr::number(ty, self.pick(&FLOATS)),
        }
    }

    fn variable(&mut self, ty: Type) -> Var {
        let fitting: Vec<_> = self.variables.iter().copied().filter(|var| var.ty == ty).collect();
        self.pick(&fitting)
    }

    fn place(&mut self, ty: Type) -> Place {
        let [one, three] = self.small;
        let index = match self.rng.u8(..12) {
            0 => three - 1,
            1 => (three - 1) * 4 + (one + 2),
            2 => three * three + one,
            3 => one - three + 7,
            4 => self.variable(Type::Int) & (LENGTH - 1),
            _ => return self.variable(ty).into(),
        };
        Place::Element(*self.arrays.iter().find(|array| array.ty == ty).unwrap(), index)
    }

    fn condition(&mut self, about: Var, depth: u8) -> Expr {
        let (ty, relation) = (about.ty, self.pick(&RELATIONS));
        let bound = self.number(ty, 0);
        match (self.rng.u8(..9), depth.checked_sub(1)) {
            (0, Some(depth)) => Expr::Unary(Unary::Not, Box::new(self.condition(about, depth))),
            (1 | 2, Some(depth)) => {
                let op = self.pick(&[Binary::And, Binary::Or, Binary::Xor]);
                self.condition(about, depth).binary(op, self.condition(about, depth))
            }
            (3, _) => Expr::from(about).within(bound, self.number(ty, 0)),
            (4, _) => Expr::from(about).unary(Unary::Abs).compare(Relation::Le, bound),
            (5, _) => {
                let float = self.pick(&NUMBERS[1..]);
                Expr::from(about).into_float(float).compare(relation, self.number(float, 0))
            }
            (6, _) => self.number(ty, depth).compare(relation, bound),
            _ => about.compare(relation, bound),
        }
    }

    fn number(&mut self, ty: Type, depth: u8) -> Expr {
        use Binary::{Add, And, Div, Div32, Mul, Or, Rem, Rem32, Sub, WrappingAdd, Xor};
        let Some(depth) = depth.checked_sub(1) else {
            return if self.rng.u8(..3) == 0 { self.constant(ty) } else { self.place(ty).into() };
        };
        let [a, b] = [0; 2].map(|_| {
            let depth = self.rng.u8(..=depth);
            self.number(ty, depth)
        });
        let other = self.pick(&NUMBERS[usize::from(ty == Type::Int)..]);
        match (self.rng.u8(..8), ty) {
            (0, _) => {
                let about = self.variable(other);
                self.condition(about, depth).select(a, b)
            }
            (1, Type::Int) => {
                let op = self.pick(&[Unary::TruncToInt, Unary::FloorToInt, Unary::RoundToInt]);
                self.number(other, depth).unary(op)
            }
            (1, _) => self.number(other, depth).into_float(ty),
            (2, Type::Int) => {
                a.unary(self.pick(&[Unary::Neg, Unary::Abs, Unary::Not, Unary::Wrap16]))
            }
            (2, _) => a.unary(self.pick(&[
                Unary::Neg,
                Unary::Abs,
                Unary::Floor,
                Unary::Trunc,
                Unary::Sqrt,
            ])),
            (3, Type::Int) => {
                let [a, b] = [a, b].map(|operand| operand.unary(Unary::Wrap16));
                a.binary(self.pick(&[Div, Rem, Div32, Rem32]), b | 1)
            }
            (4, Type::Int) => a.clone() + a.compare(Relation::Ne, self.constant(ty)).select(1, 0),
            (_, Type::Int) => a.binary(self.pick(&[Add, Sub, Mul, WrappingAdd, And, Or, Xor]), b),
            _ => a.binary(self.pick(&[Add, Sub, Mul, Mul, Div]), b),
        }
    }
}

fn block(ops: impl IntoIterator<Item = Op>, exit: Exit) -> Block {
    let stmts = ops.into_iter().map(|op| Stmt { op, line: LineId::NONE }).collect();
    Block { stmts, ..Block::new(exit, LineId::NONE) }
}

/// A float is shown with its first 30 binary places, and NaN as -1.
fn print(mut value: Expr) -> Op {
    if value.is_float() {
        let scaled = (value.clone() * (1 << 30)).unary(Unary::TruncToInt);
        value = value.clone().compare(Relation::Ne, value).select(-1, scaled);
    }
    Op::Runtime { routine: &routines::print_int, arguments: vec![value], result: None }
}
