//! What the `OPTION`s have set at a point of the text.

use super::Lowering;
use crate::dialect::Dialect;
use crate::dialects::vintage::syntax::ast::{Bugs, Directive, Rounding, Statement, StatementKind};
use crate::ir::routines::{self, vintage};

const ZONE_WIDTH: i64 = 14;

#[derive(Default)]
pub(super) struct Settings {
    /// How many units make a half turn, unless they are radians.
    pub half_turn: Option<f64>,
    pub base: i64,
    /// Truth is 1, and `AND`, `OR` and `NOT` work on truth values.
    pub boolean: bool,
    /// `FOR` tests its limit before the first pass.
    pub tests_first: bool,
    pub ignores_case: bool,
    /// Zero for no limit, as is `scale`.
    pub digits: i64,
    pub scale: i64,
    pub rounding: Rounding,
    /// An array must have had its `DIM` when it is used.
    pub strict: bool,
    pub explicit: bool,
    /// Pairs of a usual symbol of `PRINT USING` and its replacement.
    pub format_symbols: Vec<u8>,
    zone: i64,
    traces: bool,
    /// File names; empty for the standard stream.
    input: String,
    output: String,
    errors: String,
}

impl Settings {
    pub fn apply(&mut self, directive: &Directive) {
        match *directive {
            Directive::Angle(half_turn) => self.half_turn = half_turn,
            Directive::Base(base) => self.base = base,
            Directive::Bugs(Bugs::Boolean) => self.boolean = true,
            Directive::Bugs(bugs) => (self.boolean, self.tests_first) = (false, bugs == Bugs::Off),
            Directive::IgnoreCase(on) => self.ignores_case = on,
            Directive::Digits(digits) => self.digits = digits,
            Directive::Explicit(on) => self.explicit = on,
            Directive::Round(rounding) => self.rounding = rounding,
            Directive::Scale(scale) => self.scale = scale,
            Directive::Errors(ref file) => self.errors.clone_from(file),
            Directive::Input(ref file) => self.input.clone_from(file),
            Directive::Output(ref file) => self.output.clone_from(file),
            Directive::Strict(on) => self.strict = on,
            Directive::Trace(on) => self.traces = on,
            Directive::Using(usual, replacement) => {
                self.format_symbols.extend([usual, replacement])
            }
            Directive::Zone(width) => self.zone = width,
            Directive::Defaults => *self = Self::default(),
            Directive::ListVersions | Directive::Ignored => {}
        }
    }

    pub fn zone_width(&self) -> i64 {
        if self.zone == 0 { ZONE_WIDTH } else { self.zone }
    }
}

/// The settings that live in the runtime and that the program changes somewhere. Since they follow the
/// text and not the flow of control, each statement that they bear on has to renew them.
#[derive(Default)]
pub(super) struct Redirections {
    input: bool,
    output: bool,
    errors: bool,
    pub trace: bool,
}

impl Redirections {
    pub fn of(statements: &[&Statement]) -> Self {
        let mut found = Self::default();
        for statement in statements {
            match statement.kind {
                StatementKind::Directive(Directive::Input(_)) => found.input = true,
                StatementKind::Directive(Directive::Output(_)) => found.output = true,
                StatementKind::Directive(Directive::Errors(_)) => found.errors = true,
                StatementKind::Directive(Directive::Trace(true)) => found.trace = true,
                _ => {}
            }
        }
        found
    }
}

impl Lowering<'_> {
    pub(super) fn select_streams(&mut self, statement: &StatementKind) {
        use StatementKind::{Input, Print};
        let (changed, settings) = (&self.redirections, &self.settings);
        let uses_console =
            matches!(statement, Print { .. } | Input { .. } | StatementKind::Directive(_));
        let streams = [
            (changed.errors, &vintage::vintage_select_errors, &settings.errors),
            (changed.output && uses_console, &vintage::vintage_select_output, &settings.output),
            (changed.input && uses_console, &vintage::vintage_select_input, &settings.input),
        ];
        for (_, select, file) in streams.into_iter().filter(|&(needed, ..)| needed) {
            self.b.run(select, [file.as_str().into()]);
        }
        if changed.trace {
            self.b.run(&vintage::vintage_trace, [settings.traces.into()]);
        }
    }

    pub(super) fn list_versions(&mut self) {
        let lines = Dialect::ALL.map(|dialect| format!("{}\n", dialect.name().to_uppercase()));
        self.b.run(&routines::print, [lines.concat().as_str().into()]);
    }
}
