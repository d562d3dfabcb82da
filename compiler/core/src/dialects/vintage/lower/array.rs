//! Variables, arrays and `DIM`.
//!
//! An array's elements lie row by row. Its number of dimensions is a variable, zero until the array
//! exists. So are its bounds, unless they are known at compile time.

use std::collections::HashMap;

use super::{Lowering, OUT_OF_MEMORY, fault, storage_type};
use crate::dialect::Options;
use crate::dialects::vintage::check::arrays::{Creation, creations};
use crate::dialects::vintage::check::statements;
use crate::dialects::vintage::syntax::ast::{
    self, Bounds, Declaration, Directive, Statement, StatementKind, Variable,
};
use crate::ir::{Array, Element, Exit, Expr, Fault, FunctionId, Op, Place, Relation, Type, Var};
use crate::kit::arrays;
use crate::kit::builder::Builder;
use crate::syntax::ast::{ExprKind, UnaryOp};
use crate::syntax::line::Line;

const NEGATIVE: Fault = fault("negative array dim");
const OUT_OF_BOUNDS: Fault = fault("out of array bounds");
const MISMATCHED: Fault = fault("mismatched array dimensions");
const REDIMENSIONED: Fault = fault("redim'd array");
const UNDIMENSIONED: Fault = fault("undimensioned array");

/// The upper bound of an array without a `DIM`.
const IMPLICIT_UPPER: i64 = 10;
/// Larger arrays are allocated at run time, where that can fail gracefully.
const LARGEST_FIXED: i64 = 1 << 20;
/// No bound lies further from zero.
const LARGEST_BOUND: i64 = 1 << 31;

pub(super) struct Arrays<'a> {
    creations: HashMap<&'a str, Creation<'a>>,
    /// Some array may start elsewhere than at zero.
    offsets: bool,
    /// The functions that make an array at its first use, by its name, rank and base.
    makers: HashMap<(String, usize, i64), FunctionId>,
}

impl<'a> Arrays<'a> {
    pub fn new(lines: &'a [Line<Statement>], options: &Options) -> Self {
        let sets_lower_bound = |statement: &&Statement| match &statement.kind {
            StatementKind::Directive(Directive::Base(base)) => *base != 0,
            StatementKind::Dim(arrays) => {
                arrays.iter().flat_map(|a| &a.bounds).any(|b| b.lower.is_some())
            }
            _ => false,
        };
        // An earlier command of a session may have made any array.
        Self {
            creations: if options.interactive { HashMap::new() } else { creations(lines) },
            offsets: options.interactive || statements(lines).iter().any(sets_lower_bound),
            makers: HashMap::new(),
        }
    }

    fn creation(&self, name: &str) -> Creation<'a> {
        self.creations.get(name).copied().unwrap_or(Creation::Unknown)
    }

    /// The lower and upper bounds, if they are literals and the array is of moderate size.
    fn fixed_bounds(&self, name: &str) -> Option<Vec<[i64; 2]>> {
        let bounds = match self.creation(name) {
            Creation::Implicit { rank, base } => vec![[base, IMPLICIT_UPPER]; rank],
            Creation::Declared { declaration, base } => {
                let ends = |bounds: &Bounds| {
                    Some([
                        bounds.lower.as_ref().map_or(Some(base), literal)?,
                        literal(&bounds.upper)?,
                    ])
                };
                declaration.bounds.iter().map(ends).collect::<Option<_>>()?
            }
            Creation::Unknown => return None,
        };
        let grow = |size: i64, &[lower, upper]: &[i64; 2]| {
            Some(size * (upper - lower + 1)).filter(|size| (1..=LARGEST_FIXED).contains(size))
        };
        bounds.iter().try_fold(1, grow).map(|_| bounds)
    }
}

/// A small whole number, which no rule of rounding changes.
fn literal(expr: &ast::Expr) -> Option<i64> {
    match &expr.kind {
        ExprKind::Real { double, .. } if double.fract() == 0.0 => {
            Some(*double as i64).filter(|&value| value <= LARGEST_FIXED)
        }
        ExprKind::Unary(UnaryOp::Negate, operand) => literal(operand).map(|value| -value),
        _ => None,
    }
}

/// An array as seen by a statement that gives it a certain number of subscripts.
struct Layout {
    elements: Array,
    rank: Var,
    /// The lower and upper bound of each dimension.
    bounds: Vec<[Expr; 2]>,
    is_fixed: bool,
}

impl Layout {
    /// Makes the array, which does not exist yet.
    fn create(&self, b: &mut Builder, bounds: Vec<[Expr; 2]>) {
        if !self.is_fixed {
            self.allocate(b, bounds);
        }
        b.assign(self.rank, self.bounds.len() as i64);
    }

    fn allocate(&self, b: &mut Builder, bounds: Vec<[Expr; 2]>) {
        for [lower, upper] in &bounds {
            for bound in [lower, upper] {
                b.check(bound.clone().within(-LARGEST_BOUND, LARGEST_BOUND), OUT_OF_MEMORY);
            }
            b.check(upper.clone().compare(Relation::Ge, lower.clone()), NEGATIVE);
        }
        let sizes = bounds.iter().map(|[lower, upper]| upper.clone() - lower.clone() + 1);
        let count = arrays::element_count(b, sizes, OUT_OF_MEMORY);
        b.emit(Op::Allocate(self.elements, count));
        for (kept, bound) in self.bounds.iter().flatten().zip(bounds.into_iter().flatten()) {
            if let Expr::Var(variable) = *kept {
                b.assign(variable, bound);
            }
        }
    }
}

impl Lowering<'_> {
    fn layout(&mut self, name: &str, rank: usize) -> Layout {
        let fixed = self.arrays.fixed_bounds(name);
        let size = |bounds: &Vec<[i64; 2]>| {
            bounds.iter().map(|[lower, upper]| (upper - lower + 1) as usize).product()
        };
        let element = Element::of(self.type_of(name));
        let elements = self.b.array(name, element, fixed.as_ref().map(size));
        let mut variable = |part: String| self.b.global(&format!("{name}_{part}"), Type::Int);
        let bounds = (0..rank).map(|dimension| match &fixed {
            Some(bounds) => bounds[dimension].map(Expr::Int),
            None if self.arrays.offsets => {
                ["lower", "upper"].map(|end| variable(format!("{end}{dimension}")).into())
            }
            None => [Expr::Int(0), variable(format!("upper{dimension}")).into()],
        });
        let bounds = bounds.collect();
        Layout { elements, rank: variable("rank".to_owned()), bounds, is_fixed: fixed.is_some() }
    }

    pub(super) fn dim(&mut self, declaration: &Declaration) {
        if declaration.bounds.is_empty() {
            return;
        }
        let bounds = declaration.bounds.iter().map(|bounds| {
            let lower = bounds.lower.as_ref().map(|lower| self.subscript(lower));
            [lower.unwrap_or(self.settings.base.into()), self.subscript(&bounds.upper)]
        });
        let bounds = bounds.collect();
        let layout = self.layout(&declaration.name, declaration.bounds.len());
        self.b.check(layout.rank.compare(Relation::Eq, 0), REDIMENSIONED);
        layout.create(&mut self.b, bounds);
    }

    fn subscript(&mut self, expr: &ast::Expr) -> Expr {
        let subscript = self.integer(expr);
        self.b.share(subscript)
    }

    pub(super) fn place(&mut self, variable: &Variable) -> Place {
        let name = &variable.name;
        if variable.subscripts.is_empty() {
            let global = || self.b.global(name, storage_type(name, self.float));
            return self.functions.parameter(name).unwrap_or_else(global).into();
        }
        let subscripts: Vec<_> =
            variable.subscripts.iter().map(|expr| self.subscript(expr)).collect();
        let layout = self.layout(name, subscripts.len());
        if !layout.is_fixed && !matches!(self.arrays.creation(name), Creation::Declared { .. }) {
            self.ensure_exists(name, &layout);
        }
        let mut dimensions = Vec::new();
        for (subscript, [lower, upper]) in subscripts.into_iter().zip(layout.bounds) {
            let too_low = if lower == Expr::Int(0) { NEGATIVE } else { OUT_OF_BOUNDS };
            self.b.check(subscript.clone().compare(Relation::Ge, lower.clone()), too_low);
            self.b.check(subscript.clone().compare(Relation::Le, upper.clone()), OUT_OF_BOUNDS);
            dimensions.push([subscript - lower.clone(), upper - lower + 1]);
        }
        Place::Element(layout.elements, arrays::flat_index(&mut self.b, dimensions))
    }

    /// Makes the array if this is its first use, and checks the number of subscripts.
    fn ensure_exists(&mut self, name: &str, layout: &Layout) {
        let (rank, base) = (layout.bounds.len(), self.settings.base);
        let is_ready = layout.rank.compare(Relation::Eq, rank as i64);
        if self.settings.strict || self.settings.explicit {
            self.b.check(layout.rank.compare(Relation::Ne, 0), UNDIMENSIONED);
            return self.b.check(is_ready, MISMATCHED);
        }
        let b = &mut self.b;
        let maker = *self.arrays.makers.entry((name.to_owned(), rank, base)).or_insert_with(|| {
            let maker = b.helper(&format!("make_{name}"), Vec::new(), None);
            b.define(maker, |b| {
                b.check(layout.rank.compare(Relation::Eq, 0), MISMATCHED);
                layout.create(b, vec![[base.into(), IMPLICIT_UPPER.into()]; rank]);
                b.exit(Exit::Return(None));
            });
            maker
        });
        let (ready, first_use) = (b.block(), b.cold_block());
        b.branch(is_ready, ready, first_use);
        b.enter(first_use);
        b.call(maker, []);
        b.enter(ready);
    }
}
