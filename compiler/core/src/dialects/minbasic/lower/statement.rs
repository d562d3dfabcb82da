//! The statements. Those that open and close blocks are in `control`.

use super::Lowering;
use super::expression::number_from;
use crate::dialects::minbasic::syntax::ast::{self, Function, Kind, MAX_NUMBER, Variable};
use crate::ir::routines::minbasic;
use crate::ir::{Exit, Expr, Fault, Routine, Type};
use crate::kit::builder::Builder;
use crate::syntax::ast::ExprKind;

const STOPPED: Fault = Fault::new("STO", "stopped");

impl Lowering<'_> {
    pub(super) fn statement(&mut self, b: &mut Builder, kind: &Kind) {
        match kind {
            Kind::Data(_) | Kind::EndIf | Kind::Interactive(_) | Kind::Label(_) | Kind::Remark => {}
            Kind::Let(pairs) => {
                for (variable, value) in pairs {
                    self.assign(b, variable, value);
                }
            }
            Kind::Def(definition) => {
                let selector = Self::selector(b, definition.name);
                b.assign(selector, self.definition_number(self.position));
            }
            Kind::Dim(arrays) => {
                for array in arrays {
                    let length = self.value(b, &array.subscripts[0]);
                    self.store.dimension(b, array, length);
                }
            }
            Kind::Clear => self.clear(b),
            Kind::Poke(pair) => {
                let [address, value] = self.pair(b, &pair[0], &pair[1]);
                self.store.poke(b, address, value);
            }
            Kind::Read(variables) => self.fill(b, variables, |b, ty| match ty {
                Type::Str => b.evaluate(&minbasic::minbasic_read_str, []).into(),
                _ => number_from(b, &minbasic::minbasic_read_int, []),
            }),
            Kind::Restore(target) => {
                let line = target.as_ref().and_then(|line| self.flow.line_of(line));
                self.data.restore(b, line);
            }

            Kind::Goto(target) => b.jump(self.blocks.target(target)),
            Kind::Gosub(call) => {
                if let ExprKind::Apply(Function::Call(call), values) = &call.kind {
                    self.call(b, call, values, None);
                }
            }
            Kind::On(choice, targets) => {
                let (choice, none) = (self.value(b, choice), b.block());
                let targets = targets.iter().map(|target| self.blocks.target(target));
                b.switch(choice, (1..).zip(targets).collect(), none);
                b.enter(none);
            }
            Kind::Quit => b.exit(Exit::Halt),
            Kind::Stop => b.fail(STOPPED),
            Kind::Trace(on) => b.run(&minbasic::minbasic_set_tracing, [(*on).into()]),

            Kind::Print(device, items) => {
                let select = &minbasic::minbasic_select_output;
                self.on_device(b, device, select, |this, b| this.print(b, items));
            }
            Kind::Input(_, variables) if variables.is_empty() => {
                self.pass_operands(b, kind, &minbasic::minbasic_select_input);
            }
            Kind::Input(device, variables) => {
                let select = &minbasic::minbasic_select_input;
                self.on_device(b, device, select, |this, b| this.fill(b, variables, input));
            }
            Kind::Redirect(_) => self.pass_operands(b, kind, &minbasic::minbasic_select_output),
            Kind::Open(..) => self.pass_operands(b, kind, &minbasic::minbasic_open),
            Kind::Close(_) => self.pass_operands(b, kind, &minbasic::minbasic_close),
            Kind::Erase(_) => self.pass_operands(b, kind, &minbasic::minbasic_erase),
            Kind::Ioctl(..) => self.pass_operands(b, kind, &minbasic::minbasic_ioctl),
            Kind::Files => b.run(&minbasic::minbasic_files, []),
            Kind::List(_) => {
                let mut bounds = self.operands(b, &Vec::from_iter(kind.operands())).into_iter();
                let [from, to] = [0, MAX_NUMBER].map(|end| bounds.next().unwrap_or(end.into()));
                b.run(&minbasic::minbasic_list, [self.listing.clone(), from, to]);
            }
            Kind::Save(device) => {
                let device = self.value(b, device);
                b.run(&minbasic::minbasic_save, [device, self.listing.clone()]);
            }

            Kind::If(condition) | Kind::IfThen(condition) => self.guard(b, condition),
            Kind::Else => self.skip(b),
            Kind::For(counting) => self.open_for(b, counting),
            Kind::While(condition) => self.open_while(b, condition),
            Kind::Repeat => self.open_repeat(b),
            Kind::Local(pairs) => self.open_local(b, pairs),
            Kind::Next
            | Kind::Wend
            | Kind::Until(_)
            | Kind::Exit
            | Kind::EndLoc
            | Kind::Return(_)
            | Kind::End => self.close(b, kind),
        }
    }

    fn pass_operands(&mut self, b: &mut Builder, kind: &Kind, routine: &'static Routine) {
        let operands = self.operands(b, &Vec::from_iter(kind.operands()));
        b.run(routine, operands);
    }

    fn clear(&mut self, b: &mut Builder) {
        let clear = *self.clear.get_or_insert_with(|| {
            let clear = b.helper("clear", Vec::new(), None);
            b.define(clear, |b| {
                self.store.clear(b);
                for &name in &self.defined {
                    let selector = Self::selector(b, name);
                    b.assign(selector, 0);
                }
                b.exit(Exit::Return(None));
            });
            clear
        });
        b.call(clear, []);
        self.data.restore(b, None);
    }

    /// Emits `body` with `device`, if there is one, chosen for its duration.
    fn on_device(
        &mut self,
        b: &mut Builder,
        device: &Option<ast::Expr>,
        select: &'static Routine,
        body: impl FnOnce(&mut Self, &mut Builder),
    ) {
        let before = device.as_ref().map(|device| {
            let device = self.value(b, device);
            b.evaluate(select, [device])
        });
        body(self, b);
        if let Some(before) = before {
            b.run(select, [before.into()]);
        }
    }

    fn print(&mut self, b: &mut Builder, items: &[(ast::Expr, &str)]) {
        for (item, ending) in items {
            let mut rest = ending.as_bytes().to_vec();
            match self.value(b, item) {
                Expr::Str(text) => rest = [&text[..], &rest].concat(),
                text if text.ty() == Type::Str => b.run(&minbasic::minbasic_print, [text]),
                number => b.run(&minbasic::minbasic_print_int, [number]),
            }
            if !rest.is_empty() {
                b.run(&minbasic::minbasic_print, [rest.as_slice().into()]);
            }
        }
    }

    /// Assigns each variable what `fetch` gives for its type.
    fn fill(
        &mut self,
        b: &mut Builder,
        variables: &[Variable],
        fetch: fn(&mut Builder, Type) -> Expr,
    ) {
        for variable in variables {
            let location = self.locate(b, variable);
            self.store.check(b, &location);
            let string = variable.base().string;
            let value = fetch(b, if string { Type::Str } else { Type::Int });
            self.store.assign(b, location, value);
        }
    }
}

fn input(b: &mut Builder, ty: Type) -> Expr {
    let line = b.evaluate(&minbasic::minbasic_input, []).into();
    match ty {
        Type::Str => line,
        _ => number_from(b, &minbasic::minbasic_val, [line]),
    }
}
