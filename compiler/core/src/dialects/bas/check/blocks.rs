//! Pairs each statement that opens a block with the one that closes it.

use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::dialect::Options;
use crate::dialects::bas::codes::{BLK, SCO};
use crate::dialects::bas::syntax::ast::{
    Block, Declaration, Kind, Line, LoopKind, Name, ProcedureKind, Statement, walk,
};
use crate::source::{MAX_NESTING, Span};

/// The header of the procedure that a piece of a program is in; `None` for the main program.
pub(super) type Scope = Option<Span>;

/// The scopes of a program, in the order of its text.
#[derive(Default)]
pub(super) struct Scopes {
    /// At the start of each line.
    pub lines: Vec<Scope>,
    /// At each statement, as [`walk`] meets them.
    pub statements: Vec<Scope>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    If,
    Select,
    Loop(LoopKind),
    Procedure(ProcedureKind),
}

impl Shape {
    /// The keywords that open and close it.
    fn keywords(self) -> (&'static str, &'static str) {
        match self {
            Self::If => ("IF", "END IF"),
            Self::Select => ("SELECT CASE", "END SELECT"),
            Self::Loop(LoopKind::Do) => ("DO", "LOOP"),
            Self::Loop(LoopKind::For) => ("FOR", "NEXT"),
            Self::Loop(LoopKind::Repeat) => ("REPEAT", "UNTIL"),
            Self::Loop(LoopKind::While) => ("WHILE", "WEND"),
            Self::Procedure(ProcedureKind::Function) => ("FUNCTION", "END FUNCTION"),
            Self::Procedure(ProcedureKind::Sub) => ("SUB", "END SUB"),
        }
    }
}

struct OpenBlock<'a> {
    shape: Shape,
    span: Span,
    /// The variable of a `FOR`.
    counter: Option<&'a str>,
    /// The `ELSE` of an `IF`, once it has been seen.
    last_arm: Option<Span>,
}

#[derive(Default)]
struct Pairing<'a> {
    open: Vec<OpenBlock<'a>>,
    errors: Vec<Diagnostic>,
    too_deep: bool,
}

/// Gives the scopes if all blocks pair up.
pub(super) fn check(
    lines: &[Line],
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<Scopes> {
    let mut pairing = Pairing::default();
    let mut scopes = Scopes::default();
    for (position, line) in lines.iter().enumerate() {
        if options.interactive && position + 1 == lines.len() {
            pairing.abandon(0, None);
        }
        scopes.lines.push(pairing.scope());
        walk(&line.statements, &mut |statement| {
            scopes.statements.push(pairing.scope());
            pairing.statement(statement);
        });
    }
    if !pairing.too_deep {
        pairing.abandon(0, None);
    }
    let paired = pairing.errors.is_empty();
    for error in pairing.errors {
        diagnostics.push(error);
    }
    paired.then_some(scopes)
}

impl<'a> Pairing<'a> {
    fn statement(&mut self, statement: &'a Statement) {
        let span = statement.span;
        match &statement.kind {
            _ if self.too_deep => {}
            Kind::Block(block) => self.block(block, span),
            Kind::Declaration(Declaration::Local(_)) if self.scope().is_none() => self.errors.push(
                Diagnostic::error(&SCO, "`LOCAL` outside of a procedure")
                    .label(span, "the main program has only global variables")
                    .help("remove this statement"),
            ),
            _ => {}
        }
    }

    fn block(&mut self, block: &'a Block, span: Span) {
        match block {
            Block::If(_) => self.open(Shape::If, span, None),
            Block::ElseIf(_) => self.arm("ELSEIF", span, None),
            Block::Else => self.arm("ELSE", span, Some(span)),
            Block::EndIf => _ = self.close(Shape::If, span),
            Block::Select(_) => self.open(Shape::Select, span, None),
            Block::Case(_) => _ = self.innermost(Shape::Select, "CASE", span),
            Block::EndSelect => _ = self.close(Shape::Select, span),
            Block::For(counter) => {
                self.open(Shape::Loop(LoopKind::For), span, Some(&counter.variable.name));
            }
            Block::Next(name) => self.next(name.as_ref(), span),
            Block::Loop(kind, _) => self.open(Shape::Loop(*kind), span, None),
            Block::EndLoop(kind, _) => _ = self.close(Shape::Loop(*kind), span),
            Block::ExitLoop(kind) => self.exit(Shape::Loop(*kind), span),
            Block::Procedure(header) => {
                if let Some(position) = self.procedure_position() {
                    self.abandon(position, Some(span));
                }
                self.open(Shape::Procedure(header.kind), span, None);
            }
            Block::EndProcedure(kind, _) => _ = self.close(Shape::Procedure(*kind), span),
            Block::ExitProcedure(kind, _) => self.exit(Shape::Procedure(*kind), span),
        }
    }

    fn procedure_position(&self) -> Option<usize> {
        let is_procedure = |block: &OpenBlock<'_>| matches!(block.shape, Shape::Procedure(_));
        self.open.iter().position(is_procedure)
    }

    fn scope(&self) -> Scope {
        Some(self.open[self.procedure_position()?].span)
    }

    /// The position of the innermost block of `shape` in the current scope.
    fn find(&self, shape: Shape) -> Option<usize> {
        let position = self.open.iter().rposition(|block| block.shape == shape)?;
        (position >= self.procedure_position().unwrap_or(0)).then_some(position)
    }

    fn open(&mut self, shape: Shape, span: Span, counter: Option<&'a str>) {
        if self.open.len() == MAX_NESTING {
            self.too_deep = true;
            self.errors.push(
                Diagnostic::error(&codes::LIM, "blocks are nested too deeply")
                    .label(span, format!("more than {MAX_NESTING} levels"))
                    .help("move the inner blocks into a procedure"),
            );
        }
        self.open.push(OpenBlock { shape, span, counter, last_arm: None });
    }

    /// Reports and drops the blocks from `position` on, which should have ended before `limit`.
    fn abandon(&mut self, position: usize, limit: Option<Span>) {
        for block in self.open.drain(position..) {
            let (opener, closer) = block.shape.keywords();
            let mut error = Diagnostic::error(&BLK, format!("`{opener}` without `{closer}`"))
                .label(block.span, "this block never ends")
                .help(format!("end it with `{closer}`"));
            if let Some(limit) = limit {
                error = error.label(limit, format!("expected `{closer}` before this"));
            }
            self.errors.push(error);
        }
    }

    /// The block of `shape` that the statement `keyword` belongs to, which must be the innermost.
    fn innermost(&mut self, shape: Shape, keyword: &str, span: Span) -> Option<&mut OpenBlock<'a>> {
        let Some(position) = self.find(shape) else {
            let (opener, _) = shape.keywords();
            let error = Diagnostic::error(&BLK, format!("`{keyword}` without `{opener}`"))
                .label(span, format!("no `{opener}` is open here"));
            self.errors.push(match shape {
                Shape::If => {
                    error.note("an `IF` or `ELSEIF` with statements on its line ends there")
                }
                _ => error.note("a block has only one end in Bas"),
            });
            return None;
        };
        self.abandon(position + 1, Some(span));
        self.open.last_mut()
    }

    fn close(&mut self, shape: Shape, span: Span) -> Option<OpenBlock<'a>> {
        self.innermost(shape, shape.keywords().1, span)?;
        self.open.pop()
    }

    fn arm(&mut self, keyword: &str, span: Span, last_arm: Option<Span>) {
        if let Some(block) = self.innermost(Shape::If, keyword, span)
            && let Some(earlier) = std::mem::replace(&mut block.last_arm, last_arm)
        {
            self.errors.push(
                Diagnostic::error(&BLK, format!("`{keyword}` after `ELSE`"))
                    .label(span, "this arm can never be chosen")
                    .label(earlier, "the last arm of the `IF`"),
            );
        }
    }

    fn next(&mut self, name: Option<&Name>, span: Span) {
        if let Some(block) = self.close(Shape::Loop(LoopKind::For), span)
            && let (Some(name), Some(counter)) = (name, block.counter)
            && name.text != counter
        {
            let message = format!("`NEXT {}` ends the loop over `{counter}`", name.text);
            self.errors.push(
                Diagnostic::error(&BLK, message)
                    .label(name.span, format!("expected `{counter}`"))
                    .label(block.span, "the innermost loop"),
            );
        }
    }

    fn exit(&mut self, shape: Shape, span: Span) {
        if self.find(shape).is_none() {
            let (opener, _) = shape.keywords();
            self.errors.push(
                Diagnostic::error(&BLK, format!("there is no `{opener}` to leave"))
                    .label(span, format!("not inside a `{opener}`")),
            );
        }
    }
}
