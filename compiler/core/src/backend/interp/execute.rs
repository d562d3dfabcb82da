//! What each statement other than a call means.

use bascc_runtime::internal::{Result, Runtime, Text, Value};

use super::memory::{Memory, TextPlace, bits_of};
use crate::ir::{Op, Place, Routine, Type, Var};

/// The most arguments that a routine takes.
const MAX_ARGUMENTS: usize = 8;

impl<'a> Memory<'a> {
    pub fn execute(&mut self, op: &'a Op, runtime: &mut Runtime) -> Result {
        match op {
            Op::Assign(place, value) if place.ty() == Type::Str => {
                self.change_text(self.locate(place), |text, memory| text.set(memory.text(value)))?
            }
            Op::Assign(Place::Var(var), value) => self.numbers[*var].set(self.bits(value)),
            Op::Assign(Place::Element(array, index), value) => {
                let (index, bits) = (self.int(index) as usize, self.bits(value));
                self.number_arrays[array.index()][index] = bits;
            }
            Op::Append(place, value) => self
                .change_text(self.locate(place), |text, memory| text.append(memory.text(value)))?,
            Op::Overwrite(place, [offset, bytes]) => {
                self.change_text(self.locate(place), |text, memory| {
                    text.overwrite(memory.int(offset), memory.text(bytes))
                });
            }
            Op::Swap(place, var) => self.swap_texts(self.locate(place), *var),
            Op::Check(condition, _) if self.truth(condition) => {}
            Op::Check(_, fault) => return Err((*fault).into()),
            Op::Allocate(array, _) if self.program[*array].fixed.is_some() => {
                self.number_arrays[array.index()].fill(0);
                self.text_arrays[array.index()].fill_with(Text::new);
            }
            Op::Allocate(array, length) => {
                let length = self.int(length);
                self.number_arrays[array.index()] = Vec::new();
                self.text_arrays[array.index()] = Vec::new();
                self.grow(*array, length)?;
            }
            Op::Grow(array, length) => self.grow(*array, self.int(length))?,
            Op::Exchange(first, second) => {
                self.number_arrays.swap(first.index(), second.index());
                self.text_arrays.swap(first.index(), second.index());
            }
            Op::Runtime { routine, arguments, result } => {
                self.call_routine(runtime, routine, arguments, Self::value, *result)?
            }
            Op::Call { .. } | Op::Gosub { .. } => unreachable!("calls are not plain statements"),
        }
        Ok(())
    }

    fn locate(&self, place: &Place) -> TextPlace {
        match place {
            Place::Var(var) => TextPlace::Var(*var),
            Place::Element(array, index) => TextPlace::Element(*array, self.int(index) as usize),
        }
    }

    #[inline]
    pub fn call_routine<Argument>(
        &mut self,
        runtime: &mut Runtime,
        routine: &Routine,
        arguments: &[Argument],
        evaluate: impl for<'m> Fn(&'m Self, &'m Argument) -> Value<'m>,
        result: Option<Var>,
    ) -> Result {
        let mut call = |text: &mut Text, memory: &Self| {
            let mut values = [Value::Unit; MAX_ARGUMENTS];
            for (value, argument) in values.iter_mut().zip(arguments) {
                *value = evaluate(memory, argument);
            }
            (routine.thunk)(runtime, text, &values[..arguments.len()]).map(bits_of)
        };
        match result {
            Some(var) if var.ty == Type::Str => {
                self.change_text(TextPlace::Var(var), call).map(drop)
            }
            Some(var) => call(&mut Text::new(), self).map(|bits| self.numbers[var].set(bits)),
            None => call(&mut Text::new(), self).map(drop),
        }
    }
}
