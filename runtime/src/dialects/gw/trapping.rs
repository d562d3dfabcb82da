//! `ERR`, `ERL` and `ERROR`, and the errors of arithmetic, which stop only a program that traps errors.

use super::errors::{self, faults};
use super::numbers::largest;
use crate::error::{Error, Fault, Result};
use crate::runtime::Runtime;

routines! {
    acts gw_set_trapping(on: Bool);
    acts gw_note_error();
    fails gw_raise_noted_error();
    acts gw_forget_error();
    pure gw_err() -> Int;
    pure gw_erl() -> Int;
    fails gw_error(number: Int);
    fails gw_unavailable(name: Str);
    fails gw_limit(number: F64, is_double: Bool) -> F64;
    fails gw_limit_quotient(dividend: F64, divisor: F64, is_double: Bool) -> F64;
    fails gw_stop(line: Int);
}

/// What `ERL` gives for a direct line.
const DIRECT_LINE: u32 = 65535;

#[derive(Default)]
pub(super) struct Trapping {
    /// An `ON ERROR GOTO` is in force.
    is_on: bool,
    /// The error that a handler was last called for.
    noted: Option<Error>,
    number: i64,
    line: i64,
}

/// The number of the greatest magnitude that has the sign of `like`. Zero and NaN count as positive.
fn limit(like: f64, is_double: bool) -> f64 {
    if like < 0.0 { -largest(is_double) } else { largest(is_double) }
}

impl Runtime {
    pub fn gw_set_trapping(&mut self, on: bool) {
        self.dialects.gw.trapping.is_on = on;
    }

    /// Makes the error just caught that of `ERR` and `ERL`.
    pub fn gw_note_error(&mut self) {
        let error = self.caught();
        let trapping = &mut self.dialects.gw.trapping;
        trapping.number = errors::number_of(&error);
        trapping.line = error.line().unwrap_or(DIRECT_LINE).into();
        trapping.noted = Some(error);
    }

    /// `ON ERROR GOTO 0` in a handler.
    pub fn gw_raise_noted_error(&mut self) -> Result {
        self.dialects.gw.trapping.noted.take().map_or(Ok(()), Err)
    }

    /// `RESUME` clears `ERR`, and leaves `ERL`.
    pub fn gw_forget_error(&mut self) {
        self.dialects.gw.trapping.number = 0;
    }

    /// `CLEAR` and `RUN` clear both.
    pub(super) fn clear_errors(&mut self) {
        self.dialects.gw.trapping = Trapping::default();
    }

    pub fn gw_err(&self) -> i64 {
        self.dialects.gw.trapping.number
    }

    pub fn gw_erl(&self) -> i64 {
        self.dialects.gw.trapping.line
    }

    pub fn gw_error(&mut self, number: i64) -> Result {
        let number = u8::try_from(number).ok().filter(|&number| number > 0);
        Err(number.map_or(faults::ILLEGAL_CALL.into(), errors::numbered))
    }

    /// Fails for the statement or function `name`, which bascc cannot run.
    pub fn gw_unavailable(&mut self, name: &[u8]) -> Result {
        let (fault, name) = (faults::ADVANCED_FEATURE, String::from_utf8_lossy(name));
        Err(Error::new(fault.code, format!("{}: bascc cannot run {name}", fault.message)))
    }

    /// What a program goes on with after `number` has overflowed.
    #[cold]
    pub fn gw_limit(&mut self, number: f64, is_double: bool) -> Result<f64> {
        self.gw_overflow().map(|()| limit(number, is_double))
    }

    /// Likewise after a division that has overflowed, or was by zero.
    #[cold]
    pub fn gw_limit_quotient(
        &mut self,
        dividend: f64,
        divisor: f64,
        is_double: bool,
    ) -> Result<f64> {
        match divisor == 0.0 {
            true => self.gw_division_by_zero().map(|()| limit(dividend, is_double)),
            false => self.gw_limit(dividend / divisor, is_double),
        }
    }

    /// If this does not fail, the caller goes on with the largest number, as for the next.
    pub(super) fn gw_overflow(&mut self) -> Result {
        self.fail_or_warn(faults::OVERFLOW)
    }

    pub(super) fn gw_division_by_zero(&mut self) -> Result {
        self.fail_or_warn(faults::DIVISION_BY_ZERO)
    }

    fn fail_or_warn(&mut self, fault: Fault) -> Result {
        match self.dialects.gw.trapping.is_on {
            true => Err(fault.into()),
            false => self.report_gw(fault.message),
        }
    }

    /// `line` is -1 for a direct one.
    pub fn gw_stop(&mut self, line: i64) -> Result {
        self.report_gw(&if line < 0 { "Break".into() } else { format!("Break in {line}") })
    }
}
