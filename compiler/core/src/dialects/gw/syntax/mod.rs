//! The parser of GW-BASIC.

pub(crate) mod ast;
mod control;
mod declarations;
mod expression;
mod files;
mod graphics;
mod machine;
mod number;
mod printing;
mod sound;
mod statement;
mod words;

use self::ast::{Kind, Statement};
use self::words::Word;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, codes};
use crate::dialect::Options;
use crate::ir::Fault;
use crate::ir::routines::gw::faults;
use crate::source::Source;
use crate::syntax::expression::Grammar;
use crate::syntax::line::{Line, TokenKind};
use crate::syntax::scanner::{Mark, Scanner};
use crate::syntax::{Parsed, parse_lines};

/// GW-BASIC's editor stops at 65529, but other tools wrote the numbers above.
const HIGHEST_LINE_IN_FILES: u32 = 65535;

pub(crate) fn parse(
    source: &Source,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Vec<Line<Statement>> {
    parse_lines(source.lines(), options.interactive, diagnostics, |line, is_direct, diagnostics| {
        let mut parser = Parser {
            scanner: Scanner::new(line),
            statements: Vec::new(),
            is_branch: false,
            after_erl: None,
            fault: faults::SYNTAX,
            is_tolerated: false,
            defers_all: options.defer_errors,
            deferred: Vec::new(),
        };
        let outcome = parser.line(is_direct).map_err(offer_deferring);
        parser.record_facts();
        let mut line = parser.scanner.finish(parser.statements, outcome, diagnostics);
        for (error, is_tolerated) in parser.deferred {
            line.outline.faulty |= !is_tolerated;
            let warning = Diagnostic { severity: Severity::Warning, ..error };
            diagnostics.push(warning.note("the program stops with an error if it gets here"));
        }
        line
    })
}

fn can_be_deferred(error: &Diagnostic) -> bool {
    error.code == Some(&codes::SYN)
}

fn offer_deferring(error: Box<Diagnostic>) -> Box<Diagnostic> {
    match can_be_deferred(&error) {
        true => Box::new(error.help(
            "correct the line, or pass `--defer-errors` to make it an error only when it is reached",
        )),
        false => error,
    }
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    statements: Vec<Statement>,
    /// The next statement stands right after `THEN` or `ELSE`.
    is_branch: bool,
    /// The text that follows the last `ERL`.
    after_erl: Option<&'a str>,
    /// What the error just found raises if it is deferred. A few have numbers of their own.
    fault: Fault,
    /// That error is deferred without `--defer-errors` too, as it is one that other BASICs accept.
    is_tolerated: bool,
    defers_all: bool,
    /// The syntax errors of the line that are warnings, and whether each is tolerated.
    deferred: Vec<(Diagnostic, bool)>,
}

impl Parser<'_> {
    /// `number {statement | ":" | comment}`
    fn line(&mut self, is_direct: bool) -> Parsed<()> {
        let number = self.scanner.line_number(HIGHEST_LINE_IN_FILES)?;
        if number.is_none() && !is_direct && !self.at_comment() {
            let start = self.scanner.mark();
            self.defer(self.scanner.expected("a line number"), start)?;
        }
        while !self.scanner.at_end() {
            let start = self.scanner.mark();
            if self.scanner.eat_as(":", TokenKind::Separator) {
                self.is_branch = false;
            } else if self.at_comment() {
                self.comment();
            } else if let Err(error) = self.statement() {
                self.defer(error, start)?;
            }
        }
        Ok(())
    }

    fn push(&mut self, kind: Kind, start: Mark) {
        let opens_branch = matches!(kind, Kind::If(_) | Kind::Else);
        let is_branch = std::mem::replace(&mut self.is_branch, opens_branch);
        self.statements.push(Statement { kind, span: self.scanner.span_from(start), is_branch });
    }

    /// Adds the sound start of a faulty statement, which GW-BASIC runs before it meets the fault.
    fn push_sound_part(&mut self, kind: Kind, start: Mark) {
        if self.defers_all || self.is_tolerated {
            self.push(kind, start);
            self.is_branch = true;
        }
    }

    /// `item {"," item}`, as the statement that `kind` makes of the items
    fn list_statement<T>(
        &mut self,
        start: Mark,
        item: fn(&mut Self) -> Parsed<T>,
        kind: fn(Vec<T>) -> Kind,
    ) -> Parsed<Kind> {
        let mut items = Vec::new();
        match self.list(|parser| item(parser).map(|it| items.push(it))) {
            Ok(_) => Ok(kind(items)),
            Err(error) => {
                self.push_sound_part(kind(items), start);
                Err(error)
            }
        }
    }

    /// Has `error` be a warning in any case, and raise `fault` when it is reached.
    fn tolerate<T>(&mut self, error: Box<Diagnostic>, fault: Fault) -> Parsed<T> {
        (self.is_tolerated, self.fault) = (true, fault);
        Err(error)
    }

    /// Goes on after the faulty statement that began at `start`, if its `error` may be deferred.
    fn defer(&mut self, error: Box<Diagnostic>, start: Mark) -> Parsed<()> {
        let fault = self.skip_fault(error)?;
        self.push(Kind::Faulty(fault), start);
        Ok(())
    }

    /// If `error` may be deferred, takes the rest of the statement and gives what that raises.
    fn skip_fault(&mut self, error: Box<Diagnostic>) -> Parsed<Fault> {
        let is_tolerated = std::mem::take(&mut self.is_tolerated);
        if !(is_tolerated || self.defers_all && can_be_deferred(&error)) {
            return Err(error);
        }
        self.deferred.push((*error, is_tolerated));
        self.skip_statement(TokenKind::Unparsed);
        Ok(std::mem::replace(&mut self.fault, faults::SYNTAX))
    }

    /// Takes the rest of the statement as one token.
    fn skip_statement(&mut self, kind: TokenKind) {
        let text = self.scanner.rest();
        let mut rest = text;
        while !ends_statement(rest) {
            let length = match rest.strip_prefix('"') {
                Some(inside) => inside.find('"').map_or(rest.len(), |end| end + 2),
                None => {
                    words::name_at(rest).len().max(rest.chars().next().map_or(0, char::len_utf8))
                }
            };
            rest = &rest[length..];
        }
        let length = text[..text.len() - rest.len()].trim_end().len();
        if length > 0 {
            self.scanner.take(length, kind);
        }
    }

    fn at_statement_end(&self) -> bool {
        ends_statement(self.scanner.rest())
    }

    /// `REMARK` is a name to GW-BASIC, but other BASICs left many such comments in its programs.
    fn at_comment(&self) -> bool {
        let rest = self.scanner.rest();
        let after_name =
            rest[words::name_at(rest).len()..].trim_start_matches(['%', '!', '#', '$', ' ']);
        let is_assigned = self.word().is_none() && after_name.starts_with(['=', '(']);
        self.scanner.at("'") || (self.scanner.at("REM") && !is_assigned)
    }

    fn comment(&mut self) {
        if !self.scanner.eat_keyword("REM") {
            self.scanner.eat_keyword("'");
        }
        self.scanner.take_rest(TokenKind::Comment);
    }

    /// The reserved word that comes next.
    fn word(&self) -> Option<Word> {
        words::word_at(self.scanner.rest())
    }

    fn at_word(&self, spelling: &str) -> bool {
        self.word().is_some_and(|word| word.spelling == spelling)
    }

    /// Takes a reserved word if it comes next. For `AS` and other words that are not reserved, use the
    /// scanner's `eat_keyword`.
    fn eat_word(&mut self, spelling: &'static str) -> bool {
        let found = self.word().filter(|word| word.spelling == spelling);
        found.map(|word| self.scanner.take(word.length, TokenKind::Keyword(spelling))).is_some()
    }

    /// Takes whichever of `spellings` comes next.
    fn eat_one_of<const N: usize>(&mut self, spellings: [&'static str; N]) -> Option<&'static str> {
        spellings.into_iter().find(|spelling| self.eat_word(spelling))
    }

    fn expect_word(&mut self, spelling: &'static str) -> Parsed<()> {
        let found = self.eat_word(spelling);
        self.require(found, spelling)
    }

    /// Like [`Self::expect_word`], for a word that is not reserved.
    fn expect_text(&mut self, text: &'static str) -> Parsed<()> {
        let found = self.scanner.eat_keyword(text);
        self.require(found, text)
    }

    fn require(&self, found: bool, spelling: &str) -> Parsed<()> {
        if found { Ok(()) } else { Err(self.scanner.expected(&format!("`{spelling}`"))) }
    }

    fn record_facts(&mut self) {
        let facts = &mut self.scanner.facts;
        facts.passive = true;
        let mut is_conditional = false;
        for statement in &self.statements {
            match statement.kind {
                Kind::For(_) | Kind::While(_) => facts.open_block(),
                Kind::Next(_) | Kind::Wend => facts.close_block(),
                Kind::If(_) => is_conditional = true,
                _ => {}
            }
            // `RESUME NEXT` goes on after a `CHAIN` that fails.
            let is_final = statement.kind.ends_flow() && !matches!(statement.kind, Kind::Chain(_));
            facts.ends_flow |= is_final && !is_conditional;
            facts.passive &= matches!(statement.kind, Kind::Data(_) | Kind::Common(_));
        }
    }
}

fn ends_statement(text: &str) -> bool {
    let is_else = || words::name_at(text).eq_ignore_ascii_case("ELSE");
    text.is_empty() || text.starts_with([':', '\'']) || is_else()
}
