//! Lowers GW-BASIC to IR.

mod arrays;
pub(crate) mod builtins;
mod chain;
mod departures;
mod errors;
mod events;
mod font;
mod functions;
mod graphics;
mod io;
mod jumps;
mod loops;
mod macros;
mod operators;
mod pieces;
mod strings;
mod survey;
mod swap;
mod typings;
mod value;
mod variables;
mod waiting;

use std::collections::{BTreeMap, HashMap};

use self::survey::Survey;
use super::check::flow::Flow;
use super::check::typings::DefaultTypes;
use super::syntax::ast::{Kind, Operand};
use crate::dialect::Options;
use crate::ir::routines::gw::{self, faults};
use crate::ir::{BlockId, Exit, Expr, FunctionId, Nesting, Program, Routine, Type};
use crate::kit::builder::{Builder, MAX_DEPTH};
use crate::kit::data::Data;
use crate::kit::line_blocks::LineBlocks;
use crate::source::Source;

pub(crate) fn lower(source: &Source, options: &Options, flow: &Flow) -> Program {
    let nesting = Nesting { limit: MAX_DEPTH, fault: faults::OUT_OF_MEMORY };
    let mut b = Builder::new(source, options, nesting);
    *b.floats() = value::FLOATS;
    let survey = Survey::new(flow, options);
    b.run(&gw::gw_start, [options.restricted.into()]);
    options.printer.iter().for_each(|file| b.run(&gw::gw_set_printer, [file.as_str().into()]));
    if survey.draws {
        let [short, tall] = font::fonts().map(|glyphs| glyphs[..].into());
        b.run(&gw::gw_graphics_start, [short, tall, options.interactive.into()]);
    }
    if survey.plays {
        b.run(&gw::gw_sound_start, []);
    }
    let data = io::load_data(&mut b, flow);
    let handlers = errors::Handlers::new(&mut b, flow, &survey);
    let arrival = chain::Arrival::new(&mut b);
    let mut lowering = Lowering {
        lines: LineBlocks::new(&mut b, flow.lines),
        position: 0,
        types: DefaultTypes::SINGLE,
        ends: HashMap::new(),
        variables: Default::default(),
        arrays: Default::default(),
        functions: functions::Functions::declare(&mut b, flow),
        loops: BTreeMap::new(),
        departures: departures::Departures::new(&mut b),
        poll: None,
        passing: chain::Passing::default(),
        copiers: HashMap::new(),
        supplier: None,
        handlers,
        data,
        survey,
        flow,
        b,
    };
    (0..flow.lines.len()).for_each(|line| lowering.line(line));
    lowering.end_program();

    // Each of these may use what only those after it complete.
    lowering.define_functions();
    lowering.define_supplier();
    lowering.define_handling();
    lowering.define_poll();
    lowering.define_departures();
    lowering.define_arrival(arrival);
    lowering.define_passing();
    lowering.define_clear();
    lowering.b.finish()
}

struct Lowering<'a> {
    b: Builder<'a>,
    flow: &'a Flow<'a>,
    survey: Survey,
    lines: LineBlocks,
    /// The node being lowered, and the types in force there.
    position: usize,
    types: DefaultTypes,
    /// See [`Self::after`].
    ends: HashMap<usize, BlockId>,
    data: Data,
    variables: variables::Variables,
    arrays: arrays::Arrays,
    functions: functions::Functions<'a>,
    /// By the position of their first statement.
    loops: BTreeMap<usize, loops::Loop>,
    handlers: errors::Handlers,
    departures: departures::Departures,
    /// The subroutine that polls for events.
    poll: Option<BlockId>,
    passing: chain::Passing,
    /// The functions that fill an array with a sprite or hand it over, by its name and which they do.
    copiers: HashMap<(String, bool), FunctionId>,
    /// The function that gives `DRAW` and `PLAY` the variables that they name.
    supplier: Option<FunctionId>,
}

impl Lowering<'_> {
    fn line(&mut self, line: usize) {
        let flow = self.flow;
        self.lines.enter(&mut self.b, line, &flow.lines[line].outline);
        if let Some(number) = self.lines.number.filter(|_| self.survey.traces) {
            self.b.set_on_error(None);
            self.b.run(&gw::gw_trace, [i64::from(number).into()]);
        }
        for position in flow.firsts[line]..flow.firsts[line + 1] {
            self.position = position;
            self.poll_if_due();
            self.guard_statement();
            self.keep_pace();
            self.sleep_if_waiting();
            let kind = &flow.nodes[position].statement.kind;
            self.create_targets(kind);
            match kind {
                Kind::For(head) => self.open_for(head),
                Kind::Next(counter) => self.next(counter.as_ref()),
                Kind::While(condition) => self.open_while(condition),
                Kind::Wend => self.wend(),
                _ => self.in_each_typing(|this| this.statement(kind)),
            }
            if let Some(end) = self.ends.remove(&position) {
                self.b.enter(end);
            }
        }
    }

    /// The block that follows the node at `position`, which must not be finished yet.
    fn after(&mut self, position: usize) -> BlockId {
        *self.ends.entry(position).or_insert_with(|| self.b.block())
    }

    fn statement(&mut self, kind: &Kind) {
        match kind {
            Kind::Let(target, value) => self.assignment(target, value),
            Kind::Overwrite { target, position, length, value } => {
                self.overwrite(target, position, length.as_ref(), value)
            }
            Kind::Justify { target, value, right } => self.justify(target, value, *right),
            Kind::Swap(first, second) => self.swap(first, second),
            Kind::Dim(arrays) => arrays.iter().for_each(|array| self.dim(array)),
            Kind::Erase(arrays) => arrays.iter().for_each(|array| self.erase(array)),
            Kind::OptionBase(base) => self.option_base(*base),
            Kind::Clear(sizes) => {
                self.evaluate_numbers(sizes);
                self.clear(false);
            }
            Kind::Def(definition) => self.define(definition),
            Kind::DefaultType(ty, letters) => self.set_default_type(*ty, *letters),
            Kind::Common(_) | Kind::Data(_) => {}
            Kind::Read(targets) => self.read_data(targets),
            Kind::Restore(line) => self.restore(*line),

            Kind::If(condition) => self.conditional(condition),
            Kind::Else => self.b.jump(self.lines.following()),
            Kind::Goto(line) => self.goto(line.number),
            Kind::Gosub(line) => self.gosub(line.number),
            Kind::On { selector, targets, gosub } => self.on(selector, targets, *gosub),
            Kind::Return(line) => self.return_to(*line),
            // A loop is one, whatever the typings of its ends.
            Kind::For(_) | Kind::Next(_) | Kind::While(_) | Kind::Wend => {}
            Kind::End | Kind::Quit => {
                // Otherwise the end of the process closes them.
                if self.b.options.interactive {
                    self.b.run(&gw::gw_close_all, []);
                }
                self.b.exit(Exit::Halt);
            }
            Kind::Stop => {
                self.b.run(&gw::gw_stop, [self.lines.argument().into()]);
                self.b.exit(Exit::Halt);
            }
            Kind::Run(line) => self.restart(*line),
            Kind::Chain(chain) => self.chain(chain),
            Kind::Trace(on) => self.b.run(&gw::gw_set_trace, [(*on).into()]),

            Kind::OnError(line) => self.on_error(*line),
            Kind::OnEvent(routine, argument, line) => self.on_event(routine, argument, *line),
            Kind::Resume(resume) => self.resume(*resume),

            Kind::Print { channel, items, ends_line } => self.print(channel, items, *ends_line),
            Kind::Write { channel, values, ends_line } => self.write(channel, values, *ends_line),
            Kind::Input { source, targets } => self.input(source, targets),
            Kind::LineInput { source, target } => self.line_input(source, target),
            Kind::Field(file, fields) => self.field(file, fields),
            Kind::Randomize(seed) => self.randomize(seed.as_ref()),

            Kind::Paint(paint) => self.paint(paint),
            Kind::WithArray(routine, operands, array) => self.with_array(routine, operands, array),
            Kind::Macro(routine, commands) => self.run_macro(routine, commands),

            Kind::Routine(routine, operands) => self.routine(routine, operands),
            Kind::Out(port, value) => self.out(port, value),
            Kind::Ignored(operands) => self.evaluate_numbers(operands),
            Kind::Unavailable(name, ..) => self.b.run(&gw::gw_unavailable, [(*name).into()]),
            Kind::Faulty(fault) => self.b.fail(*fault),
        }
    }

    fn routine(&mut self, routine: &'static Routine, operands: &[Operand]) {
        let arguments = self.arguments(operands, routine.parameters);
        self.b.run(routine, arguments);
    }

    fn arguments(&mut self, operands: &[Operand], parameters: &[Type]) -> Vec<Expr> {
        let arguments = operands.iter().zip(parameters).map(|(operand, &ty)| match operand {
            Operand::Value(expr) => {
                let value = self.value(expr);
                self.argument(value, ty)
            }
            Operand::Unsigned(expr) => {
                let value = self.value(expr);
                self.unsigned(value)
            }
            Operand::Fixed(value) => value.clone(),
        });
        arguments.collect()
    }
}

/// `text` in code page 437. The checks have warned of what becomes a question mark.
pub(super) fn bytes_of(text: &str) -> Vec<u8> {
    text.chars().map(|character| gw::encode_char(character).unwrap_or(b'?')).collect()
}

fn string(text: &str) -> Expr {
    bytes_of(text)[..].into()
}
