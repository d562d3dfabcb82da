//! Identifiers for generated source, as close to the BASIC names as the language allows.

use std::collections::{HashMap, HashSet};

use crate::ir::{Array, BlockId, Exit, Fault, Function, FunctionId, Program, Var};

const MAX_LENGTH: usize = 48;

/// Turns the lower-case form of a name into an identifier that is not reserved.
pub(in crate::backend) type Spelling = fn(&str) -> String;

pub(in crate::backend) struct Names {
    spelling: Spelling,
    taken: Scope,
    globals: HashMap<Var, String>,
    arrays: Vec<String>,
    functions: Vec<String>,
    faults: HashMap<Fault, String>,
    locals: HashMap<Var, String>,
    labels: Vec<String>,
}

impl Names {
    pub fn new(program: &Program, spelling: Spelling) -> Self {
        let mut taken = Scope::default();
        let globals = program.globals().into_iter().map(|var| {
            let name = match program[var].name.as_str() {
                "" => "shared",
                name => name,
            };
            (var, taken.claim(spelling(&identifier(name))))
        });
        let globals = globals.collect();
        let arrays = program
            .arrays
            .iter()
            .map(|array| taken.claim(spelling(&identifier(&array.name))))
            .collect();
        let mut functions = vec!["program".to_owned()];
        functions.extend(
            program.functions[1..]
                .iter()
                .map(|f| taken.claim(format!("fn_{}", identifier(&f.name)))),
        );
        let faults = super::faults(&program.functions).into_iter().map(|fault| {
            let first_clause = fault.message.split([',', ':']).next().unwrap_or_default();
            (fault, taken.claim(format!("FAULT_{}", identifier(first_clause).to_uppercase())))
        });
        let faults = faults.collect();
        Self {
            spelling,
            taken,
            globals,
            arrays,
            functions,
            faults,
            locals: HashMap::new(),
            labels: Vec::new(),
        }
    }

    /// Names the locals and labels of `function`, and gives its locals, parameters first.
    pub fn enter(&mut self, program: &Program, function: &Function) -> Vec<Var> {
        let mut locals = function.parameters.clone();
        let mentioned = function.variables().into_iter();
        locals.extend(
            mentioned.filter(|var| !program[*var].global && !function.parameters.contains(var)),
        );
        let mut scope = Scope::default();
        let mut temporaries = 0;
        self.locals.clear();
        for &var in &locals {
            let wanted = match program[var].name.as_str() {
                "" => {
                    temporaries += 1;
                    format!("t{temporaries}")
                }
                name => (self.spelling)(&identifier(name)),
            };
            let mut names = std::iter::repeat_with(|| scope.claim(wanted.clone()));
            self.locals.extend(
                names.find(|name| !self.taken.names.contains(name)).map(|name| (var, name)),
            );
        }
        let handlers: HashSet<_> = function.blocks.iter().filter_map(|it| it.on_error).collect();
        let label = |id: BlockId| match program[function[id].first_line()].number {
            Some(number) => format!("line{number}"),
            None if handlers.contains(&id) => "handler".to_owned(),
            None if matches!(function[id].exit, Exit::Halt) => "end".to_owned(),
            None => "part".to_owned(),
        };
        self.labels = function.block_ids().map(label).collect();
        locals
    }

    /// Makes the labels of the blocks that need one distinct.
    pub fn use_labels(&mut self, needed: impl Iterator<Item = BlockId>) {
        let mut scope = Scope::default();
        for block in needed {
            self.labels[block.index()] = scope.claim(self.labels[block.index()].clone());
        }
    }

    pub fn var(&self, var: Var) -> &str {
        self.locals.get(&var).unwrap_or_else(|| &self.globals[&var])
    }

    pub fn array(&self, array: Array) -> &str {
        &self.arrays[array.index()]
    }

    pub fn function(&self, function: FunctionId) -> &str {
        &self.functions[function.index()]
    }

    pub fn fault(&self, fault: Fault) -> &str {
        &self.faults[&fault]
    }

    pub fn label(&self, block: BlockId) -> &str {
        &self.labels[block.index()]
    }
}

#[derive(Default)]
struct Scope {
    names: HashSet<String>,
    /// The last number that was put after each name.
    suffixes: HashMap<String, usize>,
}

impl Scope {
    /// `wanted`, with a number after it if it is taken.
    fn claim(&mut self, wanted: String) -> String {
        let mut name = wanted.clone();
        while !self.names.insert(name.clone()) {
            let suffix = self.suffixes.entry(wanted.clone()).or_insert(1);
            *suffix += 1;
            name = format!("{wanted}_{suffix}");
        }
        name
    }
}

/// Lower-case letters and digits, in words joined by `_`, starting with a letter.
fn identifier(name: &str) -> String {
    let spelled =
        name.replace('$', " s ").replace('%', " i ").replace("()", " array ").to_ascii_lowercase();
    let words: Vec<&str> = spelled
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let mut identifier = words.join("_");
    if !identifier.starts_with(|c: char| c.is_ascii_alphabetic()) {
        identifier.insert(0, 'v');
    }
    if identifier.len() > MAX_LENGTH {
        identifier.truncate(identifier[..=MAX_LENGTH].rfind('_').unwrap_or(MAX_LENGTH));
    }
    identifier.trim_end_matches('_').to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_becomes_an_identifier() {
        let names = ["A$", "row%", "B()", "open frames", "9*/", "größe", ""].map(identifier);
        assert_eq!(names, ["a_s", "row_i", "b_array", "open_frames", "v9", "gr_e", "v"]);
    }

    #[test]
    fn a_long_name_is_cut_between_words() {
        assert_eq!(identifier(&"seven77 ".repeat(9)), ["seven77"; 6].join("_"));
        assert_eq!(identifier(&"x".repeat(99)).len(), MAX_LENGTH);
    }

    #[test]
    fn a_scope_never_gives_a_name_twice() {
        let mut scope = Scope::default();
        let names = ["a", "a_2", "a", "a"].map(|name| scope.claim(name.to_owned()));
        assert_eq!(names, ["a", "a_2", "a_3", "a_4"]);
    }
}
