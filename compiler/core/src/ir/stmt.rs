//! Statements, and the exits that end blocks.

use super::{Array, BlockId, Effect, Expr, Fault, FunctionId, LineId, Routine, Type, Var};

#[derive(Clone, Debug, PartialEq)]
pub struct Stmt {
    pub op: Op,
    pub line: LineId,
}

/// Something that can be assigned.
#[derive(Clone, Debug, PartialEq)]
pub enum Place {
    Var(Var),
    /// The index must lie inside the array.
    Element(Array, Expr),
}

/// What a statement does.
///
/// A statement that changes a string may not also read that variable or array, since the value it
/// reads would be a view of the bytes it changes. A statement that fails leaves its target with any
/// value.
#[derive(Clone, Debug, PartialEq)]
pub enum Op {
    /// On strings this copies, and fails when memory runs out.
    Assign(Place, Expr),
    Append(Place, Expr),
    /// Replaces bytes from an offset with those of a string, as far as both reach. A negative offset
    /// counts as zero.
    Overwrite(Place, [Expr; 2]),
    /// Exchanges two different strings without copying them.
    Swap(Place, Var),
    /// Fails unless the condition holds.
    Check(Expr, Fault),
    /// Makes the array this many zeros, or fails.
    Allocate(Array, Expr),
    /// Adds zeros until the array has at least this many elements, or fails.
    Grow(Array, Expr),
    /// Exchanges the elements of two different arrays of one kind, neither of them fixed.
    Exchange(Array, Array),
    Runtime {
        routine: &'static Routine,
        arguments: Vec<Expr>,
        result: Option<Var>,
    },
    Call {
        function: FunctionId,
        arguments: Vec<Expr>,
        result: Option<Var>,
    },
    /// Runs the main function's own code from `entry`, with fresh local variables, up to an
    /// [`Exit::ReturnFromGosub`]. The result is an integer. The first pass turns these into calls.
    Gosub {
        entry: BlockId,
        result: Option<Var>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Exit {
    Jump(BlockId),
    /// To the first block if the condition holds, else to the second.
    Branch(Expr, [BlockId; 2]),
    /// The cases have distinct values.
    Switch {
        value: Expr,
        cases: Vec<(i64, BlockId)>,
        default: BlockId,
    },
    Return(Option<Expr>),
    /// Returns from the innermost [`Op::Gosub`], with `value` or else zero. If there is none it
    /// jumps to `otherwise`.
    ReturnFromGosub {
        value: Option<Expr>,
        otherwise: BlockId,
    },
    Fail(Fault),
    /// Fails with the error last caught.
    Reraise,
    /// Ends the program normally, from any depth.
    Halt,
}

impl From<Var> for Place {
    fn from(var: Var) -> Self {
        Self::Var(var)
    }
}

impl From<Place> for Expr {
    fn from(place: Place) -> Self {
        match place {
            Place::Var(var) => var.into(),
            Place::Element(array, index) => array.load(index),
        }
    }
}

impl Place {
    pub fn ty(&self) -> Type {
        match self {
            Self::Var(var) => var.ty,
            Self::Element(array, _) => array.ty,
        }
    }

    /// Whether `expr` reads this variable, or any element of this array.
    pub fn is_read_by(&self, expr: &Expr) -> bool {
        match *self {
            Self::Var(var) => expr.reads(var),
            Self::Element(array, _) => expr.loads(array),
        }
    }
}

/// Defines the shared and the mutable form of the accessors from one body.
macro_rules! accessors {
    ($exprs:ident, $written:ident, $expr:ident, $targets:ident, $iter:ident $(, $mut:tt)?) => {
        impl Op {
            /// Its outermost expressions.
            pub fn $exprs(&$($mut)? self) -> impl Iterator<Item = &$($mut)? Expr> {
                let (place, value, arguments) = match self {
                    Self::Assign(place, value) | Self::Append(place, value) => (Some(place), Some(value), None),
                    Self::Overwrite(place, operands) => (Some(place), None, Some(operands.$iter())),
                    Self::Swap(place, _) => (Some(place), None, None),
                    Self::Check(value, _) | Self::Allocate(_, value) | Self::Grow(_, value) => (None, Some(value), None),
                    Self::Runtime { arguments, .. } | Self::Call { arguments, .. } => (None, None, Some(arguments.$iter())),
                    Self::Exchange(..) | Self::Gosub { .. } => (None, None, None),
                };
                let index = match place {
                    Some(Place::Element(_, index)) => Some(index),
                    _ => None,
                };
                index.into_iter().chain(value).chain(arguments.into_iter().flatten())
            }

            fn $written(&$($mut)? self) -> [Option<&$($mut)? Var>; 2] {
                match self {
                    Self::Assign(Place::Var(var), _)
                    | Self::Append(Place::Var(var), _)
                    | Self::Overwrite(Place::Var(var), _) => [Some(var), None],
                    Self::Swap(Place::Var(first), second) => [Some(first), Some(second)],
                    Self::Swap(_, var) => [Some(var), None],
                    Self::Runtime { result, .. } | Self::Call { result, .. } | Self::Gosub { result, .. } => {
                        [result.into(), None]
                    }
                    _ => [None, None],
                }
            }
        }

        impl Exit {
            pub fn $expr(&$($mut)? self) -> Option<&$($mut)? Expr> {
                match self {
                    Self::Branch(value, _) | Self::Switch { value, .. } => Some(value),
                    Self::Return(value) | Self::ReturnFromGosub { value, .. } => value.into(),
                    _ => None,
                }
            }

            fn $targets(&$($mut)? self) -> impl Iterator<Item = &$($mut)? BlockId> {
                let (cases, rest) = match self {
                    Self::Jump(target) | Self::ReturnFromGosub { otherwise: target, .. } => (None, [Some(target), None]),
                    Self::Branch(_, [then, otherwise]) => (None, [Some(then), Some(otherwise)]),
                    Self::Switch { cases, default, .. } => (Some(cases), [Some(default), None]),
                    _ => (None, [None, None]),
                };
                let cases = cases.into_iter().flat_map(|cases| cases.$iter());
                cases.map(|(_, target)| target).chain(rest.into_iter().flatten())
            }
        }
    };
}

accessors!(exprs, written_slots, expr, target_slots, iter);
accessors!(exprs_mut, written_slots_mut, expr_mut, target_slots_mut, iter_mut, mut);

impl Op {
    pub fn can_fail(&self) -> bool {
        match self {
            Self::Assign(place, value) => {
                place.ty() == Type::Str && *value != Expr::zero(Type::Str)
            }
            Self::Overwrite(..) | Self::Swap(..) | Self::Exchange(..) => false,
            Self::Runtime { routine, .. } => routine.effect == Effect::Fails,
            _ => true,
        }
    }

    /// Whether it takes so long that a call around it would hardly add to that.
    pub fn is_slow(&self) -> bool {
        !matches!(self, Self::Check(..) | Self::Call { .. }) && self.can_fail()
    }

    /// The function that it calls.
    pub fn callee(&self) -> Option<FunctionId> {
        match *self {
            Self::Call { function, .. } => Some(function),
            _ => None,
        }
    }

    /// The variables that it changes itself. A callee may change globals too.
    pub fn written(&self) -> impl Iterator<Item = Var> {
        self.written_slots().into_iter().flatten().copied()
    }

    pub fn written_mut(&mut self) -> impl Iterator<Item = &mut Var> {
        self.written_slots_mut().into_iter().flatten()
    }

    /// Visits the variables that it reads itself.
    pub fn each_read(&self, visit: &mut impl FnMut(Var)) {
        self.exprs().for_each(|expr| expr.each_read(visit));
        if let Self::Append(..) | Self::Overwrite(..) | Self::Swap(..) = self {
            self.written().for_each(visit);
        }
    }

    /// The arrays that it changes itself.
    pub fn changed_arrays(&self) -> impl Iterator<Item = Array> {
        let arrays = match *self {
            Self::Assign(Place::Element(array, _), _)
            | Self::Append(Place::Element(array, _), _)
            | Self::Overwrite(Place::Element(array, _), _)
            | Self::Swap(Place::Element(array, _), _)
            | Self::Allocate(array, _)
            | Self::Grow(array, _) => [Some(array), None],
            Self::Exchange(first, second) => [Some(first), Some(second)],
            _ => [None, None],
        };
        arrays.into_iter().flatten()
    }
}

impl Exit {
    pub fn targets(&self) -> impl Iterator<Item = BlockId> {
        self.target_slots().copied()
    }

    pub fn targets_mut(&mut self) -> impl Iterator<Item = &mut BlockId> {
        self.target_slots_mut()
    }

    pub fn each_read(&self, visit: &mut impl FnMut(Var)) {
        self.expr().into_iter().for_each(|expr| expr.each_read(visit));
    }
}
