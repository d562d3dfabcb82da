//! The cross-reference: where each function, global variable and line is named.

use std::collections::{BTreeMap, BTreeSet};

use super::Listing;
use crate::syntax::line::{Outline, Token, TokenKind};

/// A row of references goes on in the next line once it is longer than this.
const WRAP_AFTER: usize = 72;

/// The tables, in their order. Each name is the heading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Table {
    Function,
    Variable,
    Label,
    Gosub,
    Goto,
    Other,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Subject {
    Line(u32),
    Name(String),
}

#[derive(Default)]
struct Index {
    tables: BTreeMap<Table, BTreeMap<Subject, Vec<u32>>>,
    /// How each name, in upper case, was first spelled.
    spellings: BTreeMap<String, String>,
    /// The names, in upper case, that belong to the procedure being read.
    locals: BTreeSet<String>,
    /// The depth of the blocks that are open, and of those around the procedure.
    depth: u32,
    procedure_depth: Option<u32>,
}

impl Index {
    fn name(&mut self, spelling: String) -> Subject {
        let first = self.spellings.entry(spelling.to_ascii_uppercase());
        Subject::Name(first.or_insert(spelling).clone())
    }

    fn lines(&mut self, table: Table, subject: Subject) -> &mut Vec<u32> {
        let table = self.tables.entry(table).or_default();
        table.entry(subject).or_default()
    }
}

impl Listing<'_> {
    pub fn xref(&self) -> String {
        let mut index = Index::default();
        for line in &self.lines {
            index.depth = index.depth.saturating_sub(line.facts.closes);
            self.index_line(line, &mut index);
            index.depth += line.facts.opens;
            let outer = &mut index.procedure_depth;
            if outer.take_if(|outer| *outer >= index.depth).is_some() {
                index.locals.clear();
            }
        }
        if self.style.jumps_only {
            index.tables.remove(&Table::Other);
        }
        let tables = index.tables.iter().map(|(&table, rows)| render(table, rows));
        tables.collect::<Vec<_>>().join("\n")
    }

    fn index_line(&self, line: &Outline, index: &mut Index) {
        let here = line.number.unwrap_or(line.row);
        // The word that the tokens being read belong to.
        let mut governor = "";
        for &token in &line.tokens {
            let defining = matches!(governor, "DEF" | "FUNCTION" | "SUB");
            let (table, subject) = match token.kind {
                TokenKind::Keyword(word) | TokenKind::Builtin(word @ "CALL") => {
                    governor = word;
                    continue;
                }
                TokenKind::Separator | TokenKind::Punctuation => {
                    if defining && matches!(self.source.slice(token.span), "=" | ":") {
                        governor = "";
                    }
                    continue;
                }
                TokenKind::Function | TokenKind::Variable { .. } => {
                    let declares = defining || governor == "LOCAL";
                    self.index_name(token, here, defining, declares, index);
                    continue;
                }
                TokenKind::Label => (table_for(governor), index.name(self.spell(token).into())),
                TokenKind::LineReference(number) => (table_for(governor), Subject::Line(number)),
                _ => continue,
            };
            index.lines(table, subject).push(here);
        }
    }

    fn index_name(&self, token: Token, here: u32, header: bool, declares: bool, index: &mut Index) {
        let mut name = self.spell(token).into_owned();
        if let TokenKind::Variable { array: true, .. } = token.kind {
            name += "()";
        }
        let key = name.to_ascii_uppercase();
        if token.kind == TokenKind::Function && header {
            index.procedure_depth = Some(index.depth);
            index.locals.insert(key);
            let subject = index.name(name);
            index.lines(Table::Function, subject).insert(0, here);
        } else if declares && index.procedure_depth.is_some() {
            index.locals.insert(key);
        } else if token.kind == TokenKind::Function {
            // Without arguments, a function's own name is its result.
            let after = self.source.text()[token.span.end()..].trim_start_matches(' ');
            if !(index.locals.contains(&key) && after.starts_with('=')) {
                let subject = index.name(name);
                index.lines(Table::Function, subject).push(here);
            }
        } else if !index.locals.contains(&key) {
            let subject = index.name(name);
            index.lines(Table::Variable, subject).push(here);
        }
    }
}

fn table_for(governor: &str) -> Table {
    match governor {
        "LABEL" => Table::Label,
        "GOSUB" | "CALL" => Table::Gosub,
        "GOTO" | "THEN" | "ELSE" => Table::Goto,
        _ => Table::Other,
    }
}

fn render(table: Table, rows: &BTreeMap<Subject, Vec<u32>>) -> String {
    let lengths = rows.keys().map(|subject| match subject {
        Subject::Line(number) => number.to_string().len(),
        Subject::Name(name) => name.len(),
    });
    let width = lengths.fold("Variable".len(), usize::max);
    let mut text = format!("{:width$} Referenced in line\n", format!("{table:?}"));
    for (subject, lines) in rows {
        let mut row = match subject {
            Subject::Line(number) => format!("{number:>width$}"),
            Subject::Name(name) => format!("{name:width$}"),
        };
        for same in lines.chunk_by(u32::eq) {
            if row.len() > WRAP_AFTER.max(width) {
                text += &std::mem::replace(&mut row, " ".repeat(width));
                text.push('\n');
            }
            row += &format!(" {}", same[0]);
        }
        text += &row;
        text.push('\n');
    }
    text
}
