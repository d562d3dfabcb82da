//! Reads one command of a macro. Blanks and letter case are of no account.

use std::ops::RangeInclusive;

use super::super::errors::faults;
use super::TYPES;
use crate::error::{Error, Fault};

/// As in a program, no more characters of a name count.
const LONGEST_NAME: usize = 40;

#[derive(Clone)]
pub(crate) enum Value {
    Number(f64),
    Text(Vec<u8>),
}

/// A variable, by its name in upper case, with or without a suffix.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Reference {
    pub(super) name: Vec<u8>,
    pub(super) subscripts: Vec<i64>,
}

/// Why a command has not been carried out.
pub(crate) enum Stop {
    Wants(Reference),
    Fails(Error),
}

pub(crate) type Step<T = ()> = Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Fails(error)
    }
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Fails(fault.into())
    }
}

pub(crate) struct Reader<'a> {
    rest: &'a [u8],
    /// Those of the variables that are still to come.
    values: std::slice::Iter<'a, Value>,
    /// What the results of `VARPTR$` stand for.
    pointers: &'a [Reference],
}

impl<'a> Reader<'a> {
    pub(crate) fn new(text: &'a [u8], values: &'a [Value], pointers: &'a [Reference]) -> Self {
        Self { rest: text, values: values.iter(), pointers }
    }

    pub(super) fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// The next character, in upper case.
    pub(crate) fn peek(&mut self) -> Option<u8> {
        while let [b' ', rest @ ..] = self.rest {
            self.rest = rest;
        }
        self.rest.first().map(u8::to_ascii_uppercase)
    }

    pub(crate) fn take(&mut self) -> Option<u8> {
        self.take_if(|_| true)
    }

    fn take_if(&mut self, is_wanted: impl Fn(&u8) -> bool) -> Option<u8> {
        self.peek().filter(is_wanted).inspect(|_| self.rest = &self.rest[1..])
    }

    /// Takes `character` if it comes next.
    pub(crate) fn eat(&mut self, character: u8) -> bool {
        self.take_if(|&next| next == character).is_some()
    }

    pub(crate) fn expect(&mut self, character: u8) -> Step {
        if self.eat(character) { Ok(()) } else { Err(faults::ILLEGAL_CALL.into()) }
    }

    /// The number that digits spell, if any come next.
    pub(crate) fn digits(&mut self) -> Option<i64> {
        let digits = std::iter::from_fn(|| self.take_if(u8::is_ascii_digit));
        digits
            .map(|digit| i64::from(digit - b'0'))
            .reduce(|number, digit| number.saturating_mul(10).saturating_add(digit))
    }

    /// `["+" | "-"] (digits | "=" variable)`
    pub(crate) fn optional_number(&mut self, range: RangeInclusive<i64>) -> Step<Option<i64>> {
        let sign = self.take_if(|it| b"+-".contains(it));
        let magnitude = match self.eat(b'=') {
            true => Some(self.variable().and_then(integer)?),
            false => self.digits(),
        };
        match magnitude.map(|it| if sign == Some(b'-') { -it } else { it }) {
            None if sign.is_none() => Ok(None),
            Some(number) if range.contains(&number) => Ok(Some(number)),
            _ => Err(faults::ILLEGAL_CALL.into()),
        }
    }

    pub(crate) fn number(&mut self, range: RangeInclusive<i64>) -> Step<i64> {
        self.optional_number(range)?.ok_or(faults::ILLEGAL_CALL.into())
    }

    /// The string of `X`.
    pub(super) fn string(&mut self) -> Step<Vec<u8>> {
        match self.variable()? {
            Value::Text(text) => Ok(text),
            Value::Number(_) => Err(faults::TYPE_MISMATCH.into()),
        }
    }

    /// `reference ";"`, or the three bytes of `VARPTR$`
    fn variable(&mut self) -> Step<Value> {
        self.peek();
        let reference = match *self.rest {
            [ty, low, high, ref rest @ ..] if TYPES.iter().any(|it| it.1 == ty) => {
                self.rest = rest;
                let address = usize::from(u16::from_le_bytes([low, high]));
                self.pointers.get(address).cloned().ok_or(faults::ILLEGAL_CALL)?
            }
            _ => self.reference().and_then(|it| self.expect(b';').map(|()| it))?,
        };
        self.value(reference)
    }

    fn value(&mut self, reference: Reference) -> Step<Value> {
        self.values.next().cloned().ok_or(Stop::Wants(reference))
    }

    /// `name ["(" subscript {"," subscript} ")"]`
    fn reference(&mut self) -> Step<Reference> {
        let mut name = vec![self.take_if(u8::is_ascii_alphabetic).ok_or(faults::ILLEGAL_CALL)?];
        name.extend(std::iter::from_fn(|| {
            self.take_if(|it| it.is_ascii_alphanumeric() || *it == b'.')
        }));
        name.truncate(LONGEST_NAME);
        name.extend(self.take_if(|it| TYPES.iter().any(|(suffix, _)| suffix == it)));
        let mut subscripts = Vec::new();
        if self.take_if(|it| b"([".contains(it)).is_some() {
            while subscripts.is_empty() || self.eat(b',') {
                subscripts.push(self.subscript()?);
            }
            self.take_if(|it| b")]".contains(it)).ok_or(faults::SYNTAX)?;
        }
        Ok(Reference { name, subscripts })
    }

    /// `digits | reference`
    fn subscript(&mut self) -> Step<i64> {
        let value = match self.digits() {
            Some(number) => Value::Number(number as f64),
            None => self.reference().and_then(|reference| self.value(reference))?,
        };
        integer(value)
    }
}

fn integer(value: Value) -> Step<i64> {
    let Value::Number(number) = value else { return Err(faults::TYPE_MISMATCH.into()) };
    Ok(i16::try_from(number.round() as i64).map_err(|_| faults::OVERFLOW)?.into())
}
