//! The `MAT` statements, as loops.
//!
//! A matrix is an array of one or two dimensions whose elements at subscript 0 take no part. One
//! dimension makes a single column.

use super::array::{Shape, Store};
use super::value::{ByType, Value};
use super::variable::Slot;
use super::{Lowering, faults};
use crate::dialects::bas::syntax::ast::{
    Channel, Filling, Format, Matrix, MatrixValue, Name, Type, Variable,
};
use crate::ir::routines::bas;
use crate::ir::{self, Expr, Op, Relation};
use crate::syntax::ast::BinaryOp;

const ELEMENT: ByType = ByType {
    integer: &bas::bas_element_integer,
    real: &bas::bas_element_real,
    string: &bas::bas_element_text,
};

/// A matrix as it was when the statement looked at it. Rows and columns are offsets from the base.
#[derive(Clone)]
struct Grid {
    store: Store,
    rank: Expr,
    base: Expr,
    rows: Expr,
    columns: Expr,
}

impl Grid {
    fn shape(&self) -> Shape {
        Shape {
            rank: self.rank.clone(),
            base: self.base.clone(),
            sizes: vec![self.rows.clone(), self.columns.clone()],
        }
    }

    fn has_columns(&self) -> Expr {
        self.rank.clone().compare(Relation::Eq, 2)
    }

    fn first_row(&self) -> Expr {
        Expr::Int(1) - self.base.clone()
    }

    fn first_column(&self) -> Expr {
        self.has_columns().select(self.first_row(), 0)
    }

    fn at(&self, row: &Expr, column: &Expr) -> Slot {
        self.store.slot(row.clone() * self.columns.clone() + column.clone())
    }
}

fn equal(a: &Expr, b: &Expr) -> Expr {
    a.clone().compare(Relation::Eq, b.clone())
}

/// The smaller of two integers.
fn least(a: Expr, b: Expr) -> Expr {
    a.clone().compare(Relation::Lt, b.clone()).select(a, b)
}

impl<'a> Lowering<'a> {
    pub(super) fn matrix_statement(&mut self, statement: &'a Matrix) {
        match statement {
            Matrix::Assign(target, value) => self.matrix_assignment(&target.text, value),
            Matrix::Fill(target, filling) => self.fill(target, *filling),
            Matrix::Input(channel, targets) => self.matrix_input(channel, targets),
            Matrix::Print { channel, format, matrices } => {
                self.matrix_print(channel, format.as_ref(), matrices)
            }
            Matrix::Read(targets) => {
                for target in targets {
                    let grid = self.resized(target, None);
                    self.each_element(&grid, |this, row, column| {
                        this.read_datum(&grid.at(row, column))
                    });
                }
            }
            Matrix::Redim(targets) => targets.iter().for_each(|target| self.redim(target)),
            Matrix::Write(channel, names) => self.matrix_write(channel, names),
        }
    }

    /// The array `name`, whatever its shape.
    fn unchecked_grid(&mut self, name: &'a str) -> Grid {
        let (store, shape) = (self.store(name), self.shape(name, 2));
        let columns = equal(&shape.rank, &2.into()).select(shape.sizes[1].clone(), 1);
        let [rank, base, rows, columns] =
            [shape.rank, shape.base, shape.sizes[0].clone(), columns].map(|part| self.b.hold(part));
        Grid { store, rank, base, rows, columns }
    }

    fn grid(&mut self, name: &'a str) -> Grid {
        let grid = self.unchecked_grid(name);
        let is_matrix = grid.rank.clone().within(1, 2) & grid.base.clone().within(0, 1);
        self.b.check(is_matrix, faults::NO_MATRIX);
        grid
    }

    /// The matrix `target`, which first gets the dimensions given with it and then `columns`.
    fn resized(&mut self, target: &'a Variable, columns: Option<i64>) -> Grid {
        if !target.subscripts.is_empty() {
            let shape = self.requested_shape(&target.subscripts, columns);
            self.reshape(&target.name, &shape);
        }
        self.grid(&target.name)
    }

    /// Runs `body` for each integer from `first` to below `end`.
    fn count(&mut self, first: Expr, end: &Expr, body: impl FnOnce(&mut Self, &Expr)) {
        let counter = self.b.temporary(ir::Type::Int);
        let (test, done) = (self.b.block(), self.b.block());
        self.b.assign(counter, first);
        self.b.enter(test);
        self.b.jump_if(counter.compare(Relation::Ge, end.clone()), done);
        body(self, &counter.into());
        self.b.assign(counter, counter + 1);
        self.b.jump(test);
        self.b.enter(done);
    }

    fn each_row(&mut self, grid: &Grid, body: impl FnOnce(&mut Self, &Expr)) {
        self.count(grid.first_row(), &grid.rows, body);
    }

    fn each_column(&mut self, grid: &Grid, body: impl FnOnce(&mut Self, &Expr)) {
        self.count(grid.first_column(), &grid.columns, body);
    }

    fn each_element(&mut self, grid: &Grid, body: impl FnOnce(&mut Self, &Expr, &Expr)) {
        self.each_row(grid, |this, row| {
            this.each_column(grid, |this, column| body(this, row, column))
        });
    }

    fn load(&mut self, grid: &Grid, row: &Expr, column: &Expr) -> Value {
        self.read(&grid.at(row, column)).into()
    }

    fn set_each(&mut self, grid: &Grid, element: impl FnOnce(&mut Self, &Expr, &Expr) -> Value) {
        self.each_element(grid, |this, row, column| {
            let value = element(this, row, column);
            this.write(&grid.at(row, column), value);
        });
    }

    /// Gives `name` the shape of `model`, and has `fill` write the elements. The old ones can be
    /// read until then, and stay if anything fails.
    fn rebuild(&mut self, name: &'a str, model: Grid, fill: impl FnOnce(&mut Self, &Grid)) {
        let target = self.store(name);
        let is_fielded = target.fields.is_some();
        let store = self.named_store(&format!("new {:?} matrix", target.ty), target.ty, is_fielded);
        let new = Grid { store, ..model };
        self.allocate(store, &new.shape());
        fill(self, &new);
        for (old, new) in target.arrays().zip(store.arrays()) {
            self.b.emit(Op::Exchange(old, new));
        }
        self.set_shape(name, &new.shape());
        self.release(store);
    }

    /// Sets each element of `name` from the same element of `operands`. If it is one of them, it
    /// changes in place.
    fn elementwise(
        &mut self,
        name: &'a str,
        operands: &[&Grid],
        element: impl FnOnce(&mut Self, &Expr, &Expr) -> Value,
    ) {
        let target = self.store(name).values;
        match operands.iter().find(|operand| operand.store.values == target) {
            Some(target) => self.set_each(target, element),
            None => {
                self.rebuild(name, operands[0].clone(), |this, new| this.set_each(new, element))
            }
        }
    }

    fn matrix_assignment(&mut self, target: &'a str, value: &'a MatrixValue) {
        match value {
            MatrixValue::Copy(source) => {
                let source = self.grid(&source.text);
                self.elementwise(target, &[&source], |this, row, column| {
                    this.load(&source, row, column)
                });
            }
            MatrixValue::Difference(left, right) => {
                self.combine(target, left, BinaryOp::Subtract, right)
            }
            MatrixValue::Inverse(source) => self.inverse(target, source),
            MatrixValue::Product(left, right) => self.product(target, left, right),
            MatrixValue::Scaled(factor, source) => {
                let factor = self.expression(factor);
                let factor = self.hold(factor);
                let source = self.grid(&source.text);
                self.elementwise(target, &[&source], |this, row, column| {
                    let element = this.load(&source, row, column);
                    this.binary(BinaryOp::Multiply, factor, element)
                });
            }
            MatrixValue::Sum(left, right) => self.combine(target, left, BinaryOp::Add, right),
            MatrixValue::Transpose(source) => {
                let source = self.grid(&source.text);
                self.b.check(source.has_columns(), faults::NO_GRID);
                let turned = Grid {
                    rows: source.columns.clone(),
                    columns: source.rows.clone(),
                    ..source.clone()
                };
                self.rebuild(target, turned, |this, new| {
                    this.set_each(new, |this, row, column| this.load(&source, column, row))
                });
            }
        }
    }

    fn combine(&mut self, target: &'a str, left: &'a Name, op: BinaryOp, right: &'a Name) {
        let (left, right) = (self.grid(&left.text), self.grid(&right.text));
        let are_alike = equal(&left.rank, &right.rank)
            & equal(&left.base, &right.base)
            & equal(&left.rows, &right.rows)
            & equal(&left.columns, &right.columns);
        self.b.check(are_alike, faults::SHAPE);
        self.elementwise(target, &[&left, &right], |this, row, column| {
            let (a, b) = (this.load(&left, row, column), this.load(&right, row, column));
            if a.ty() != Type::String {
                return this.binary(op, a, b);
            }
            let joined = this.b.temporary(ir::Type::Str);
            this.b.assign(joined, a.expr);
            this.b.append(joined, b.expr);
            joined.into()
        });
    }

    fn product(&mut self, target: &'a str, left: &'a Name, right: &'a Name) {
        let (left, right) = (self.grid(&left.text), self.grid(&right.text));
        let fit = left.has_columns()
            & right.has_columns()
            & equal(&left.base, &right.base)
            & equal(&left.columns, &right.rows);
        self.b.check(fit, faults::SHAPE);
        let ty = if left.store.ty == right.store.ty { left.store.ty } else { Type::Real };
        let element = |this: &mut Self, row: &Expr, column: &Expr| {
            let sum = this.b.temporary(ty.into());
            this.b.assign(sum, Expr::zero(sum.ty));
            this.each_row(&right, |this, inner| {
                let (a, b) = (this.load(&left, row, inner), this.load(&right, inner, column));
                let term = this.binary(BinaryOp::Multiply, a, b);
                let next = this.binary(BinaryOp::Add, sum.into(), term);
                this.b.assign(sum, next.expr);
            });
            sum.into()
        };
        let model = Grid { columns: right.columns.clone(), ..left.clone() };
        self.rebuild(target, model, |this, new| this.set_each(new, element));
    }

    fn inverse(&mut self, target: &'a str, source: &'a Name) {
        let source = self.grid(&source.text);
        self.b.check(source.has_columns() & equal(&source.rows, &source.columns), faults::SHAPE);
        self.b.run(&bas::bas_inversion_begin, [source.rows.clone() - source.first_row()]);
        self.each_element(&source, |this, row, column| {
            let element = this.load(&source, row, column).real();
            this.b.run(&bas::bas_inversion_push, [element]);
        });
        self.b.run(&bas::bas_invert, []);
        self.rebuild(target, source, |this, new| {
            this.set_each(new, |this, _, _| this.b.evaluate(&bas::bas_inversion_next, []).into());
        });
    }

    /// One dimension makes a list or a column, whichever the rest of the program takes it for.
    fn fill(&mut self, target: &'a Variable, filling: Filling) {
        let is_column = target.subscripts.len() == 1 && self.symbols.is_grid(&target.name);
        let grid = self.resized(target, is_column.then_some(1));
        self.set_each(&grid, |_, row, column| match filling {
            Filling::Zeros => Expr::zero(grid.store.ty.into()).into(),
            Filling::Ones => 1.into(),
            Filling::Identity => {
                let diagonal = row.clone() - grid.first_row() + grid.first_column();
                equal(&diagonal, column).select(1, 0).into()
            }
        });
    }

    fn redim(&mut self, target: &'a Variable) {
        let shape = self.requested_shape(&target.subscripts, None);
        let old = self.unchecked_grid(&target.name);
        let exists = old.rank.clone().truth();
        self.b.check(!exists.clone() | equal(&old.rank, &shape.rank), faults::SHAPE);
        let base = self.b.hold(exists.clone().select(old.base.clone(), shape.base.clone()));
        self.b.check(base.clone().within(0, 1) & equal(&base, &shape.base), faults::NO_MATRIX);
        let model = Grid {
            store: old.store,
            rank: shape.rank,
            base,
            rows: shape.sizes[0].clone(),
            columns: shape.sizes.get(1).cloned().unwrap_or(1.into()),
        };
        self.rebuild(&target.name, model, |this, new| {
            let common = Grid {
                rows: this.b.hold(exists.select(least(old.rows.clone(), new.rows.clone()), 0)),
                columns: this.b.hold(least(old.columns.clone(), new.columns.clone())),
                ..new.clone()
            };
            this.each_element(&common, |this, row, column| {
                let element = this.load(&old, row, column);
                this.write(&new.at(row, column), element);
            });
        });
    }

    fn matrix_input(&mut self, channel: &'a Channel, targets: &'a [Variable]) {
        let channel = self.channel(channel);
        for target in targets {
            let grid = self.resized(target, None);
            self.each_row(&grid, |this, row| {
                this.b.run(&bas::bas_input_row, [channel.clone(), equal(row, &grid.first_row())]);
                this.each_column(&grid, |this, column| this.fetch(&ELEMENT, &grid.at(row, column)));
            });
        }
    }

    fn matrix_print(
        &mut self,
        channel: &'a Channel,
        format: Option<&'a Format>,
        matrices: &'a [(Name, bool)],
    ) {
        let printing = self.printing(channel, format);
        for (position, (name, in_zones)) in matrices.iter().enumerate() {
            let grid = self.grid(&name.text);
            let start =
                if position == 0 { &bas::bas_print_fresh_line } else { &bas::bas_print_newline };
            self.b.run(start, [printing.channel.clone()]);
            self.each_row(&grid, |this, row| {
                this.each_column(&grid, |this, column| {
                    let element = this.load(&grid, row, column);
                    this.print_value(&printing, element);
                    if *in_zones {
                        this.print_comma(&printing);
                    }
                });
                this.b.run(&bas::bas_print_newline, [printing.channel.clone()]);
            });
        }
    }

    fn matrix_write(&mut self, channel: &'a Channel, names: &'a [Name]) {
        let channel = self.channel(channel);
        for name in names {
            let grid = self.grid(&name.text);
            self.each_row(&grid, |this, row| {
                this.each_column(&grid, |this, column| {
                    this.when(!equal(column, &grid.first_column()), |this| {
                        this.write_comma(&channel)
                    });
                    let element = this.load(&grid, row, column);
                    this.write_value(&channel, element);
                });
                this.b.run(&bas::bas_print_newline, [channel.clone()]);
            });
        }
    }
}
