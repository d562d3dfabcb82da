//! The places at which a procedure reaches, or fails to reach, the variables of its caller.

use std::collections::{HashMap, HashSet};

use super::clause::Clause;
use super::{Name, Places, Program};
use crate::dialect::meaning::Place;
use crate::syntax::line::TokenKind;

pub(super) fn find(program: &Program, places: &mut Places) {
    // The procedure that first uses each variable, by the position of its head; `None` is the main program.
    let mut users = HashMap::<Name, _>::new();
    let (mut procedure, mut parameters) = (None, HashSet::new());
    let mut takes_variables = false;
    let called_with_variables = called_with_variables(program);
    for (position, clause) in program.clauses.iter().enumerate() {
        let variables = clause.operands.iter().filter_map(|it| Some((program.name(it)?, it)));
        match clause.keyword {
            "SUB" | "FUNCTION" => {
                (procedure, parameters) = (Some(position), variables.map(|it| it.0).collect());
                let name = clause.operands.first().map(|it| program.text(it).to_ascii_uppercase());
                takes_variables = name.is_some_and(|name| called_with_variables.contains(&name));
                continue;
            }
            "SUBEND" | "END FUNCTION" => (procedure, parameters) = (None, HashSet::new()),
            _ => {}
        }
        for (name, token) in variables {
            if !parameters.contains(&name) {
                let &mut (first, span) = users.entry(name).or_insert((procedure, token.span));
                if first != procedure {
                    places.add(
                        Place::SharedVariable,
                        if first.is_some() { span } else { token.span },
                    );
                }
            } else if takes_variables && program.assigned(token).is_some() {
                places.add(Place::Parameter, token.span);
            }
        }
    }
}

/// The procedures that some call hands a variable or an element of an array, in upper case.
fn called_with_variables(program: &Program) -> HashSet<String> {
    let is_call = |clause: &&Clause| !matches!(clause.keyword, "SUB" | "FUNCTION");
    let mut names = HashSet::new();
    for clause in program.clauses.iter().filter(is_call) {
        let mut calls = Vec::new();
        for (index, pair) in clause.operands.windows(2).enumerate() {
            if program.is(&pair[1], &["("]) {
                calls.push((pair[0].kind == TokenKind::Function).then(|| program.text(&pair[0])));
            } else if program.is(&pair[1], &[")"]) {
                calls.pop();
            } else if let Some(Some(name)) = calls.last()
                && program.name(&pair[1]).is_some()
                && program.is(&pair[0], &["(", ","])
                && clause.operands.get(index + 2).is_some_and(|it| program.is(it, &["(", ",", ")"]))
            {
                names.insert(name.to_ascii_uppercase());
            }
        }
    }
    names
}
