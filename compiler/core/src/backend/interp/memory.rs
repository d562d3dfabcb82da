//! Where the interpreter keeps variables and arrays.

use std::collections::HashMap;
use std::mem::take;
use std::ops::Range;

use bascc_runtime::internal::{self as rt, Error, Result, Text};

use crate::ir::{Array, Expr, FunctionId, Place, Program, Type, Var};

/// One slot for each variable and array, in the vector for its type.
pub(super) struct Memory {
    /// Integers and truth values as they are, floats of both sizes as the bits of an `f64`.
    pub numbers: Vec<i64>,
    pub texts: Vec<Text>,
    pub number_arrays: Vec<Vec<i64>>,
    pub text_arrays: Vec<Vec<Text>>,
}

/// The global variables and arrays that last from one run to the next, by name and type.
#[derive(Default)]
pub struct Globals {
    variables: HashMap<(String, Type), (i64, Text)>,
    arrays: HashMap<(String, Type), (Vec<i64>, Vec<Text>)>,
}

impl Memory {
    /// Takes what `program` uses out of `globals`.
    pub fn new(program: &Program, globals: &mut Globals) -> Self {
        let mut memory = Self {
            numbers: vec![0; program.variables.len()],
            texts: vec![Text::new(); program.variables.len()],
            number_arrays: Vec::new(),
            text_arrays: Vec::new(),
        };
        for var in program.globals() {
            let value = globals.variables.remove(&(program[var].name.clone(), var.ty));
            (memory.numbers[var.index()], memory.texts[var.index()]) = value.unwrap_or_default();
        }
        for array in program.array_ids() {
            let kept = globals.arrays.remove(&(program[array].name.clone(), array.ty));
            let (numbers, texts) = kept.unwrap_or_default();
            memory.number_arrays.push(numbers);
            memory.text_arrays.push(texts);
        }
        memory
    }

    /// Gives the fixed arrays their elements.
    pub fn fill_fixed_arrays(&mut self, program: &Program) -> Result {
        program.array_ids().try_for_each(|array| match program[array].fixed {
            Some(length) => self.resize(array, length as i64, true),
            None => Ok(()),
        })
    }

    /// Puts back what [`new`](Self::new) took.
    pub fn keep(mut self, program: &Program, globals: &mut Globals) {
        for var in program.globals() {
            let value = (self.numbers[var.index()], take(&mut self.texts[var.index()]));
            globals.variables.insert((program[var].name.clone(), var.ty), value);
        }
        for (array, elements) in
            program.array_ids().zip(self.number_arrays.into_iter().zip(self.text_arrays))
        {
            globals.arrays.insert((program[array].name.clone(), array.ty), elements);
        }
    }

    /// Lends out the string at `place` while the rest can be read.
    pub fn change_text<T>(
        &mut self,
        place: &Place,
        change: impl FnOnce(&mut Text, &Self) -> T,
    ) -> T {
        let index = match place {
            Place::Var(var) => var.index(),
            Place::Element(_, index) => self.int(index) as usize,
        };
        let mut text = take(&mut self.texts_of(place)[index]);
        let result = change(&mut text, self);
        self.texts_of(place)[index] = text;
        result
    }

    fn texts_of(&mut self, place: &Place) -> &mut [Text] {
        match place {
            Place::Var(_) => &mut self.texts,
            Place::Element(array, _) => &mut self.text_arrays[array.index()],
        }
    }

    pub fn resize(&mut self, array: Array, length: i64, keep: bool) -> Result {
        match (array.ty, keep) {
            (Type::Str, true) => rt::grow(&mut self.text_arrays[array.index()], length),
            (Type::Str, false) => rt::allocate(&mut self.text_arrays[array.index()], length),
            (_, true) => rt::grow(&mut self.number_arrays[array.index()], length),
            (_, false) => rt::allocate(&mut self.number_arrays[array.index()], length),
        }
    }
}

/// The slots of each function's local variables. A call saves what an earlier call left in them.
pub(super) struct Locals {
    numbers: Vec<Range<usize>>,
    texts: Vec<Range<usize>>,
    saved_numbers: Vec<i64>,
    saved_texts: Vec<Text>,
    arguments: Vec<i64>,
}

impl Locals {
    /// Gives each function locals of its own, in two runs of slots.
    pub fn separate(program: &mut Program) -> Self {
        let (mut numbers, mut texts) = (Vec::new(), Vec::new());
        for id in program.function_ids() {
            let locals = program[id].variables().into_iter().filter(|&var| !program[var].global);
            let (strings, others): (Vec<Var>, Vec<Var>) =
                locals.partition(|var| var.ty == Type::Str);
            let mut renamed = HashMap::new();
            for (variables, slots) in [(others, &mut numbers), (strings, &mut texts)] {
                let start = program.variables.len();
                renamed
                    .extend(variables.into_iter().map(|var| (var, program.add_temporary(var.ty))));
                slots.push(start..program.variables.len());
            }
            program[id].rename(&mut |var| *renamed.get(&var).unwrap_or(&var));
        }
        Self {
            numbers,
            texts,
            saved_numbers: Vec::new(),
            saved_texts: Vec::new(),
            arguments: Vec::new(),
        }
    }

    pub fn enter(
        &mut self,
        memory: &mut Memory,
        function: FunctionId,
        parameters: &[Var],
        arguments: &[Expr],
    ) -> Result {
        let (numbers, texts) = (&self.numbers[function.index()], &self.texts[function.index()]);
        let room = self.saved_numbers.try_reserve(numbers.len());
        room.and(self.saved_texts.try_reserve(texts.len())).map_err(|_| Error::out_of_memory())?;
        self.arguments.extend(arguments.iter().map(|argument| memory.bits(argument)));
        self.saved_numbers.extend(memory.numbers[numbers.clone()].iter_mut().map(take));
        self.saved_texts.extend(memory.texts[texts.clone()].iter_mut().map(take));
        for (parameter, bits) in parameters.iter().zip(self.arguments.drain(..)) {
            memory.numbers[parameter.index()] = bits;
        }
        Ok(())
    }

    pub fn leave(&mut self, memory: &mut Memory, function: FunctionId) {
        restore(
            &mut memory.numbers[self.numbers[function.index()].clone()],
            &mut self.saved_numbers,
        );
        restore(&mut memory.texts[self.texts[function.index()].clone()], &mut self.saved_texts);
    }
}

fn restore<T>(slots: &mut [T], saved: &mut Vec<T>) {
    let start = saved.len() - slots.len();
    slots.swap_with_slice(&mut saved[start..]);
    saved.truncate(start);
}
