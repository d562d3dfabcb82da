//! The errors that inline code raises. Each code is the value of `ERR`.

use crate::ir::Fault;

const fn undefined(message: &'static str) -> Fault {
    Fault::new("205", message)
}

const fn out_of_range(message: &'static str) -> Fault {
    Fault::new("206", message)
}

pub(super) const DIVISION: Fault = undefined("division by zero");
pub(super) const EMPTY_STRING: Fault = undefined("an empty string has no first character");
pub(super) const LOGARITHM: Fault = undefined("logarithm of a number that is not positive");
pub(super) const MODULO: Fault = undefined("modulo by zero");
pub(super) const POWER: Fault = undefined("0^0 is undefined");

pub(super) const CHANNEL: Fault = out_of_range("the channel is out of range");
pub(super) const CHARACTER: Fault = out_of_range("the character code is out of range");
pub(super) const COLOR: Fault = out_of_range("the colour is out of range");
pub(super) const DIMENSION: Fault = out_of_range("the dimension is out of range");
pub(super) const INDEX: Fault = out_of_range("the array index is out of range");
pub(super) const INTEGER: Fault = out_of_range("the number is out of range for an integer");
pub(super) const LENGTH: Fault = out_of_range("the length is out of range");
pub(super) const POSITION: Fault = out_of_range("the position is out of range");
pub(super) const SQUARE_ROOT: Fault = out_of_range("square root of a negative number");

pub(super) const RESUME: Fault = Fault::new("207", "RESUME without an error");
pub(super) const RETURN: Fault = Fault::new("208", "RETURN without GOSUB");
pub(super) const MEMORY_ACCESS: Fault = Fault::new("210", "direct memory access is not available");
pub(super) const PORT_ACCESS: Fault = Fault::new("210", "direct port access is not available");
pub(super) const REDIMENSION: Fault = Fault::new("212", "the array is already dimensioned");
pub(super) const RESTRICTED: Fault = Fault::new("213", "SHELL is forbidden in restricted mode");
pub(super) const RANK: Fault =
    Fault::new("216", "dimension mismatch: the array has no DIM with this many subscripts");
pub(super) const SHAPE: Fault = Fault::new("216", "dimension mismatch between the matrices");
pub(super) const NO_MATRIX: Fault =
    Fault::new("217", "a matrix needs one or two dimensions and a base of 0 or 1");
pub(super) const NO_GRID: Fault = Fault::new("217", "the matrix needs two dimensions");
pub(super) const DEPTH: Fault = Fault::new("220", "out of memory: calls are nested too deeply");
pub(super) const MEMORY: Fault = Fault::new("220", "out of memory");

/// Carries a `RUN` out of the procedures. Its code is no number, so no handler catches it.
pub(super) const RESTART: Fault = Fault::new("RUN", "the program starts again");
