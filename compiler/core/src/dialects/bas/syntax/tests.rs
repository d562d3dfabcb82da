//! Tests of what the parser accepts and records.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use super::ast::Line;
use super::builtins::FUNCTIONS;
use super::statements::{STATEMENTS, SYNONYMS};
use crate::diagnostic::Diagnostics;
use crate::dialect::Options;
use crate::source::Source;
use crate::syntax::line::{Access, TokenKind};

fn parse(text: &str) -> Vec<Line> {
    let source = Source::new("test.bas", text);
    super::parse(&source, &Options::default(), &mut Diagnostics::default())
}

fn kinds(line: &Line) -> Vec<TokenKind> {
    line.outline.tokens.iter().map(|token| token.kind).collect()
}

#[test]
fn the_table_of_functions_is_sorted() {
    assert!(FUNCTIONS.is_sorted_by_key(|function| function.name));
}

#[test]
fn synonyms_are_recorded_as_their_keyword() {
    for (text, keyword) in [
        ("? 1", "PRINT"),
        ("p. 1", "PRINT"),
        ("print#1", "PRINT"),
        ("go   to 10", "GOTO"),
        ("End Sub", "SUBEND"),
        ("endif", "END IF"),
        ("home", "CLS"),
        ("! remark", "'"),
    ] {
        assert_eq!(kinds(&parse(text)[0])[0], TokenKind::Keyword(keyword));
    }
}

#[test]
fn a_call_is_told_from_an_array_before_its_definition() {
    let tokens = kinds(&parse("? f(1); a(1)\nfunction f(x)\nend function")[0]);
    let (array, access) = (true, Access::Read);
    assert_eq!(tokens[1], TokenKind::Function);
    assert_eq!(tokens[6], TokenKind::Variable { array, access });
}

#[test]
fn lines_count_the_blocks_that_they_close_and_open() {
    for (text, closes, opens) in [
        ("for i = 1 to 2 : next", 0, 0),
        ("next j, i", 2, 0),
        ("if a then ' remark", 0, 1),
        ("if a then print", 0, 0),
        ("else", 1, 1),
        ("elseif a then print", 1, 0),
        ("def fna(x) = x", 0, 0),
        ("if a then = 1", 0, 0),
        ("select case a", 0, 2),
    ] {
        let facts = &parse(text)[0].outline.facts;
        assert_eq!((facts.closes, facts.opens), (closes, opens), "{text}");
    }
}

#[test]
fn lines_of_other_dialects_are_faulty() {
    for text in ["10 FORI=1TO3", "10 HGR", "10 SCREEN 1", "10 GOTO A", "NAME = 1"] {
        assert!(parse(text)[0].outline.faulty, "{text}");
    }
}

/// The keywords and functions in the end-to-end cases: each in its full and its written spelling.
#[expect(clippy::disallowed_methods, reason = "the test holds private tables against the cases")]
fn words_in_cases() -> HashSet<String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/cases/bas");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut words = HashSet::new();
    for path in paths.filter(|path| path.extension().is_some_and(|it| it == "bas")) {
        let text = fs::read_to_string(path).unwrap();
        for token in parse(&text).iter().flat_map(|line| &line.outline.tokens) {
            if let TokenKind::Keyword(word) | TokenKind::Builtin(word) = token.kind {
                words.extend([word.to_owned(), text[token.span.range()].to_uppercase()]);
            }
        }
    }
    words
}

#[test]
fn every_statement_and_function_is_used_by_an_end_to_end_case() {
    let used = words_in_cases();
    let statements = STATEMENTS.iter().map(|&(keyword, _)| keyword);
    let synonyms = SYNONYMS.iter().map(|&(spelling, _)| spelling);
    let functions = FUNCTIONS.iter().map(|function| function.name);
    let all = statements.chain(synonyms).chain(functions);
    let unused: Vec<_> = all.filter(|&word| !used.contains(word)).collect();
    assert!(unused.is_empty(), "no case in tests/cases/bas uses {unused:?}");
}
