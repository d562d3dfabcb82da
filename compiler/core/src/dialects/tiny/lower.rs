//! Lowers Tiny BASIC to IR.

use crate::dialect::Options;
use crate::dialects::tiny::syntax::{self, PrintItem, Random, Statement, Target};
use crate::ir::{Exit, Expr, Fault, Nesting, Program, Type, Unary, routines};
use crate::kit::builder::{Builder, MAX_DEPTH};
use crate::kit::integer::arithmetic::Arithmetic;
use crate::kit::integer::jumps::{Destination, Jumps};
use crate::kit::line_blocks::LineBlocks;
use crate::source::Source;
use crate::syntax::ast::Variable;
use crate::syntax::line::Line;

const ZONE_WIDTH: i64 = 8;
const TOO_MANY_GOSUBS: Fault = Fault::new("4", "too many GOSUBs");
const RETURN_WITHOUT_GOSUB: Fault = Fault::new("5", "RETURN without GOSUB");

pub(crate) fn lower(source: &Source, options: &Options, lines: &[Line<Statement>]) -> Program {
    let nesting = Nesting { limit: MAX_DEPTH, fault: TOO_MANY_GOSUBS };
    let mut b = Builder::new(source, options, nesting);
    b.run(&routines::tiny::tiny_start, []);
    let blocks = LineBlocks::new(&mut b, lines);
    let mut statements = lines.iter().flat_map(|line| &line.statements);
    let stored = &lines[..lines.len().saturating_sub(options.interactive.into())];
    let mut lowering = Lowering {
        b,
        jumps: Jumps::new(blocks, &routines::tiny::tiny_missing_line, false),
        listing: stored.iter().map(|line| source.slice(line.outline.span).trim()).collect(),
        restarts: statements.any(|statement| matches!(statement, Statement::Run)),
    };
    for (position, line) in lines.iter().enumerate() {
        lowering.jumps.lines.enter(&mut lowering.b, position, &line.outline);
        line.statements.iter().for_each(|statement| lowering.statement(statement));
    }
    lowering.b.halt_at_end();
    lowering.b.finish()
}

struct Lowering<'a> {
    b: Builder<'a>,
    jumps: Jumps,
    listing: Vec<&'a str>,
    /// The program has a `RUN`, which leaves every subroutine by returning 1 from it.
    restarts: bool,
}

impl Lowering<'_> {
    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::If(left, relation, right) => {
                let holds = self.number(left).compare((*relation).into(), self.number(right));
                self.b.jump_if(!holds, self.jumps.lines.following());
            }
            Statement::Print { items, newline } => self.print(items, *newline),
            Statement::Input(names) => {
                for name in names {
                    let value = self.b.evaluate(&routines::tiny::tiny_input, []);
                    let variable = self.b.global(name, Type::Int);
                    self.b.assign(variable, Expr::from(value).unary(Unary::Wrap16));
                }
            }
            Statement::Let(name, value) => {
                let (variable, value) = (self.b.global(name, Type::Int), self.number(value));
                self.b.assign(variable, value);
            }
            Statement::Goto(target) => {
                let destination = Destination::of(self, target);
                let block = self.jumps.towards(&mut self.b, destination);
                self.b.jump(block);
            }
            Statement::Gosub(target) => self.gosub(target),
            Statement::Return => self.b.return_from_gosub(None, RETURN_WITHOUT_GOSUB),
            Statement::List => {
                let text: String = self.listing.iter().flat_map(|line| [line, "\n"]).collect();
                self.b.run(&routines::print, [text.as_str().into()]);
            }
            Statement::Run => self.restart(),
            Statement::Clear | Statement::End => self.b.exit(Exit::Halt),
        }
    }

    fn print(&mut self, items: &[PrintItem], newline: bool) {
        for item in items {
            let (routine, argument) = match item {
                PrintItem::Text(text) => (&routines::print, text.as_str().into()),
                PrintItem::Number(value) => (&routines::print_int, self.number(value)),
                PrintItem::Zone => (&routines::print_zone, ZONE_WIDTH.into()),
            };
            self.b.run(routine, [argument]);
        }
        if newline {
            self.b.run(&routines::print, ["\n".into()]);
        }
    }

    fn gosub(&mut self, target: &Target) {
        let destination = Destination::of(self, target);
        let block = self.jumps.towards(&mut self.b, destination);
        let restarting = self.restarts.then(|| self.b.local("restarting", Type::Int));
        self.b.gosub(block, restarting);
        if let Some(restarting) = restarting {
            let returned = self.b.block();
            self.b.jump_if(!Expr::from(restarting).truth(), returned);
            self.restart();
            self.b.enter(returned);
        }
    }

    fn restart(&mut self) {
        let otherwise = self.jumps.lines.at(0);
        self.b.exit(Exit::ReturnFromGosub { value: Some(1.into()), otherwise });
    }
}

impl<'a> Arithmetic<'a> for Lowering<'a> {
    type Function = Random;

    fn builder(&mut self) -> &mut Builder<'a> {
        &mut self.b
    }

    fn variable(&mut self, variable: &Variable<Random>) -> Expr {
        self.b.global(&variable.name, Type::Int).into()
    }

    fn apply(&mut self, _: &Random, arguments: &[syntax::Expr]) -> Expr {
        let bound: Vec<_> = arguments.iter().map(|bound| self.number(bound)).collect();
        Expr::from(self.b.evaluate(&routines::random_below, bound)).unary(Unary::Wrap16)
    }
}
