//! Lowers MINI BASIC to IR.

mod loops;
mod storage;
mod text;

use std::collections::HashMap;

use crate::dialect::Options;
use crate::dialects::mini::syntax::ast::{self, Function, PrintItem, Statement, Target, Variable};
use crate::ir::{Exit, Expr, Fault, Nesting, Program, Relation, Type, Unary, routines};
use crate::kit::builder::Builder;
use crate::kit::integer::arithmetic::Arithmetic;
use crate::kit::integer::jumps::{Destination, Jumps};
use crate::kit::integer::syntax::Jump;
use crate::kit::line_blocks::LineBlocks;
use crate::source::Source;
use crate::syntax::line::Line;
use loops::Loops;
use storage::Sizes;

const ZONE_WIDTH: i64 = 15;
const HIGHEST_RANDOM: i64 = 10_000;
const NESTING: Nesting =
    Nesting { limit: 8, fault: Fault::new("9", "subroutines nested too deep") };
const RET_WITHOUT_GOSUB: Fault = Fault::new("10", "RET with no GOSUB");

pub(crate) fn lower(source: &Source, options: &Options, lines: &[Line<Statement>]) -> Program {
    let mut b = Builder::new(source, options, NESTING);
    b.run(&routines::mini::mini_start, []);
    let blocks = LineBlocks::new(&mut b, lines);
    let mut lowering = Lowering {
        b,
        jumps: Jumps::new(blocks, &routines::mini::mini_missing_line, true),
        loops: Loops::new(),
        fixed: if options.interactive { HashMap::new() } else { storage::fixed_sizes(lines) },
    };
    for (position, line) in lines.iter().enumerate() {
        lowering.jumps.lines.enter(&mut lowering.b, position, &line.outline);
        line.statements.iter().for_each(|statement| lowering.statement(statement));
    }
    lowering.loops.resolve(&mut lowering.b);
    lowering.b.finish()
}

struct Lowering<'a> {
    b: Builder<'a>,
    jumps: Jumps,
    loops: Loops,
    /// The arrays that every `DIM` gives the same literal sizes.
    fixed: HashMap<&'a str, Sizes>,
}

impl Lowering<'_> {
    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Dim(variables) => variables.iter().for_each(|variable| self.dim(variable)),
            Statement::Input(variables) => {
                variables.iter().for_each(|variable| self.input(variable))
            }
            Statement::Let(variable, value) => {
                let (place, value) = (self.place(variable), self.number(value));
                self.b.assign(place, value);
            }
            Statement::LetText(name, text) => self.assign_text(name, text),
            Statement::Print { items, newline } => self.print(items, *newline),
            Statement::Data(runs) => {
                runs.iter().for_each(|(first, values)| self.data(first, values))
            }
            Statement::If(left, relation, right) => {
                let holds = self.number(left).compare((*relation).into(), self.number(right));
                self.b.jump_if(!holds, self.jumps.lines.following());
            }
            Statement::IfText(left, relation, right) => {
                let holds = self.text(left).compare((*relation).into(), self.text(right));
                self.b.jump_if(!holds, self.jumps.lines.following());
            }
            Statement::Jump(jump, target) => self.jump(*jump, target),
            Statement::On(selector, jump, targets) => self.on(selector, *jump, targets),
            Statement::Return => self.b.return_from_gosub(None, RET_WITHOUT_GOSUB),
            Statement::For { variable, start, limit } => self.open_loop(variable, start, limit),
            Statement::Next(variable) => self.next(variable),
            Statement::End => self.b.exit(Exit::Halt),
        }
    }

    fn input(&mut self, variable: &Variable) {
        if variable.name.starts_with('#') {
            return self.input_text(&variable.name);
        }
        let place = self.place(variable);
        let value = self.b.evaluate(&routines::mini::mini_input_number, []);
        self.b.assign(place, Expr::from(value).unary(Unary::Wrap16));
    }

    fn print(&mut self, items: &[PrintItem], newline: bool) {
        for item in items {
            let (routine, argument) = match item {
                PrintItem::Text(text) => (&routines::print, self.text(text)),
                PrintItem::Number(value) => (&routines::print_int, self.number(value)),
                // The count is a byte, in which 0 means 256.
                PrintItem::Spaces(count) => {
                    (&routines::print_spaces, ((self.number(count) - 1) & 0xff) + 1)
                }
                PrintItem::Space => (&routines::print, " ".into()),
                PrintItem::Zone => (&routines::print_zone, ZONE_WIDTH.into()),
            };
            self.b.run(routine, [argument]);
        }
        if newline {
            self.b.run(&routines::print, ["\n".into()]);
        }
    }

    fn jump(&mut self, jump: Jump, target: &Target) {
        let destination = Destination::of(self, target);
        let block = self.jumps.towards(&mut self.b, destination);
        match jump {
            Jump::Goto => self.b.jump(block),
            Jump::Gosub => self.b.gosub(block, None),
        }
    }

    /// Targets count from 0, and a selector beyond either end takes the nearest.
    fn on(&mut self, selector: &ast::Expr, jump: Jump, targets: &[Target]) {
        let selector = self.number(selector);
        let selector = self.b.share(selector);
        let selector = selector.clone().compare(Relation::Lt, 0).select(0, selector);
        let choices: Vec<_> = targets.iter().map(|_| self.b.block()).collect();
        let done = self.b.block();
        if let Some((&last, others)) = choices.split_last() {
            self.b.switch(selector, (0..).zip(others.iter().copied()).collect(), last);
        }
        for (target, choice) in targets.iter().zip(choices) {
            self.b.enter(choice);
            self.jump(jump, target);
            self.b.jump(done);
        }
        self.b.enter(done);
    }
}

impl<'a> Arithmetic<'a> for Lowering<'a> {
    type Function = Function;

    fn builder(&mut self) -> &mut Builder<'a> {
        &mut self.b
    }

    fn variable(&mut self, variable: &Variable) -> Expr {
        self.place(variable).into()
    }

    fn apply(&mut self, function: &Function, _: &[ast::Expr]) -> Expr {
        match function {
            Function::Random => {
                let value = self.b.evaluate(&routines::random_below, [(HIGHEST_RANDOM + 1).into()]);
                Expr::from(value).unary(Unary::Wrap16)
            }
            Function::Length(name) => {
                self.capacity(name);
                Expr::from(self.b.global(name, Type::Str)).unary(Unary::Len)
            }
        }
    }
}
