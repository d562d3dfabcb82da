//! Arrays of several dimensions in the flat arrays of the IR.
//!
//! When an array comes to exist, where its subscripts start and which of them are errors is up to
//! the dialect. It keeps the sizes in variables, which the optimiser turns into constants if it can.

use bascc_runtime::internal::MAX_ELEMENTS;

use super::builder::Builder;
use crate::ir::{Binary, Expr, Fault, Relation};

/// The index of an element, from its offset and the size along each dimension. The last varies
/// fastest: in an array of 3 by 4, the offsets 2 and 1 give 2 * 4 + 1.
pub(crate) fn flat_index(b: &mut Builder, dimensions: impl IntoIterator<Item = [Expr; 2]>) -> Expr {
    let mut index = Expr::Int(0);
    for (dimension, [offset, size]) in dimensions.into_iter().enumerate() {
        // A chain of many dimensions would nest too deeply.
        if dimension > 1 {
            index = b.share(index);
        }
        index = index * size + offset;
    }
    index
}

/// The number of elements, or the error `too_many`. No size may be negative or reach 2^35.
pub(crate) fn element_count(
    b: &mut Builder,
    sizes: impl IntoIterator<Item = Expr>,
    too_many: Fault,
) -> Expr {
    sizes.into_iter().fold(Expr::Int(1), |count, size| {
        let count = b.share(count.binary(Binary::WrappingMul, size));
        b.check(count.clone().compare(Relation::Le, MAX_ELEMENTS), too_many);
        count
    })
}
