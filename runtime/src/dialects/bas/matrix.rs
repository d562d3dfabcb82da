//! Matrix inversion. Arrays stay in the program, so it passes the elements in and out one by one.

use super::failure::{SINGULAR, fail};
use crate::array::grow;
use crate::error::{Error, Result};
use crate::runtime::Runtime;

#[derive(Default)]
pub(super) struct Inversion {
    size: usize,
    /// Row by row: the matrix with the identity matrix to its right.
    elements: Vec<f64>,
    /// How many elements have gone in, or after the inversion, out.
    passed: usize,
    determinant: f64,
}

impl Inversion {
    fn at(&mut self, row: usize, column: usize) -> &mut f64 {
        &mut self.elements[row * 2 * self.size + column]
    }

    /// The next element of the half that starts at `first_column`.
    fn pass(&mut self, first_column: usize) -> &mut f64 {
        let (row, column) = (self.passed / self.size, self.passed % self.size);
        self.passed += 1;
        self.at(row, first_column + column)
    }

    /// Subtracts from `row` the multiple of row `pivot` that makes it zero in the column `pivot`.
    fn eliminate(&mut self, row: usize, pivot: usize) {
        let factor = *self.at(row, pivot) / *self.at(pivot, pivot);
        *self.at(row, pivot) = 0.0;
        for column in pivot + 1..2 * self.size {
            *self.at(row, column) -= *self.at(pivot, column) * factor;
        }
    }

    /// Gauss-Jordan elimination with the largest pivot of each column.
    fn invert(&mut self) -> Result {
        let size = self.size;
        let mut determinant = 1.0;
        for pivot in 0..size {
            let mut best = pivot;
            for row in pivot + 1..size {
                if self.at(row, pivot).abs() > self.at(best, pivot).abs() {
                    best = row;
                }
            }
            if best != pivot {
                determinant = -determinant;
                let (above, below) = self.elements.split_at_mut(best * 2 * size);
                above[pivot * 2 * size..][..2 * size].swap_with_slice(&mut below[..2 * size]);
            }
            if *self.at(pivot, pivot) == 0.0 {
                self.determinant = 0.0;
                return fail(SINGULAR, "the matrix is singular");
            }
            determinant *= *self.at(pivot, pivot);
            (pivot + 1..size).for_each(|row| self.eliminate(row, pivot));
        }
        for pivot in (0..size).rev() {
            (0..pivot).for_each(|row| self.eliminate(row, pivot));
            let divisor = *self.at(pivot, pivot);
            (size..2 * size).for_each(|column| *self.at(pivot, column) /= divisor);
        }
        self.determinant = determinant;
        Ok(())
    }
}

impl Runtime {
    /// Prepares for a matrix of `size` rows and columns.
    pub fn bas_inversion_begin(&mut self, size: i64) -> Result {
        let inversion = &mut self.dialects.bas.inversion;
        let length = size.checked_mul(2 * size).ok_or_else(Error::out_of_memory)?;
        inversion.elements.clear();
        grow(&mut inversion.elements, length)?;
        let size = size as usize;
        (inversion.size, inversion.passed) = (size, 0);
        (0..size).for_each(|row| *inversion.at(row, size + row) = 1.0);
        Ok(())
    }

    pub fn bas_inversion_push(&mut self, element: f64) {
        *self.dialects.bas.inversion.pass(0) = element;
    }

    pub fn bas_invert(&mut self) -> Result {
        self.dialects.bas.inversion.passed = 0;
        self.dialects.bas.inversion.invert()
    }

    pub fn bas_inversion_next(&mut self) -> f64 {
        let inversion = &mut self.dialects.bas.inversion;
        *inversion.pass(inversion.size)
    }

    pub fn bas_determinant(&self) -> f64 {
        self.dialects.bas.inversion.determinant
    }
}
