//! How the programs of a dialect start each other, and so come to be linked into one executable.

use std::collections::BTreeSet;

use super::Options;
use crate::source::{Source, Span};

pub struct Linking {
    pub links: fn(&Source, &Options) -> Links,
    /// The folders and the file that a name in a program stands for, in any letter case.
    pub path_parts: fn(&str) -> Vec<String>,
    /// What a name has in common with the path of each program that it may mean. Among several, the
    /// running program decides.
    pub key: fn(&str) -> Vec<u8>,
    /// A path as the running program knows it.
    pub unit_name: fn(&str) -> Vec<u8>,
}

/// What one program says of others.
#[derive(Default)]
pub struct Links {
    pub programs: Vec<Link>,
    /// Those that it may hand on.
    pub variables: SharedVariables,
}

/// A statement that starts another program.
pub struct Link {
    /// `None` if it is computed.
    pub name: Option<String>,
    pub entry: Entry,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Entry {
    Start,
    Line(u32),
    Computed,
}

#[derive(Clone, Debug, Default)]
pub struct SharedVariables {
    pub names: BTreeSet<String>,
    pub all: bool,
}

impl SharedVariables {
    pub fn includes(&self, name: &str) -> bool {
        self.all || self.names.contains(name)
    }

    pub fn add(&mut self, more: &Self) {
        self.names.extend(more.names.iter().cloned());
        self.all |= more.all;
    }
}

/// What the programs that are linked with one may ask of it.
#[derive(Clone, Debug, Default)]
pub struct Linkage {
    /// It is not the first program of the executable, and so runs only when another loads it.
    pub is_loaded: bool,
    /// Where it may be entered, besides its start.
    pub entry_lines: BTreeSet<u32>,
    pub enters_anywhere: bool,
    pub variables: SharedVariables,
}

impl Linkage {
    pub fn allow(&mut self, entry: Entry) {
        match entry {
            Entry::Start => {}
            Entry::Line(line) => _ = self.entry_lines.insert(line),
            Entry::Computed => self.enters_anywhere = true,
        }
    }
}
