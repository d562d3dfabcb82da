//! What the interactive environment keeps from one run to the next.

use std::collections::HashMap;
use std::mem::take;

use bascc_runtime::internal::Text;

use super::memory::Memory;
use crate::ir::Type;

/// The global variables and arrays that last from one run to the next, by name and type.
#[derive(Default)]
pub struct Globals {
    variables: HashMap<(String, Type), (u64, Text)>,
    arrays: HashMap<(String, Type), (Vec<u64>, Vec<Text>)>,
}

impl Globals {
    /// Moves into `memory` what its program uses.
    pub(super) fn lend(&mut self, memory: &mut Memory) {
        let program = memory.program;
        for var in program.globals() {
            let kept = self.variables.remove(&(program[var].name.clone(), var.ty));
            let (number, text) = kept.unwrap_or_default();
            memory.numbers[var].set(number);
            memory.texts[var.index()] = text;
        }
        for array in program.array_ids() {
            let kept = self.arrays.remove(&(program[array].name.clone(), array.ty));
            (memory.number_arrays[array.index()], memory.text_arrays[array.index()]) =
                kept.unwrap_or_default();
        }
    }

    /// Undoes [`lend`](Self::lend).
    pub(super) fn take_back(&mut self, mut memory: Memory) {
        let program = memory.program;
        for var in program.globals() {
            let value = (memory.numbers[var].get(), take(&mut memory.texts[var.index()]));
            self.variables.insert((program[var].name.clone(), var.ty), value);
        }
        for (array, elements) in
            program.array_ids().zip(memory.number_arrays.into_iter().zip(memory.text_arrays))
        {
            self.arrays.insert((program[array].name.clone(), array.ty), elements);
        }
    }
}
