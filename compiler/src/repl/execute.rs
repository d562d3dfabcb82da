//! Compiles and runs direct lines, the stored program and the operands of commands.

use bascc_core::backend::interp::{self, Globals};
use bascc_core::diagnostic::Diagnostics;
use bascc_core::dialect::Options;
use bascc_core::dialect::linking::Linking;
use bascc_core::front::{self, Analysis, Stage};
use bascc_core::ir;
use bascc_core::opt;
use bascc_core::source::Source;
use bascc_core::syntax::line::{Outline, TokenKind};
use bascc_runtime::internal::{NextStep, Runtime};

use super::Session;
use super::operands::Operands;
use super::reply::{Outcome, Stop};
use crate::driver::pipeline::Translation;
use crate::driver::{Failure, files, outputs};
use crate::toolchain::Language;

const DECLARATIONS: [&str; 6] = ["DEF", "DEFDBL", "DEFINT", "DEFSNG", "DEFSTR", "OPTION"];

impl Session {
    fn analyze(&self, source: &Source, stage: Stage, interactive: bool) -> (Analysis, Diagnostics) {
        let options =
            Options { interactive, interpreted: true, dynamic_dim: true, ..self.options().clone() };
        let mut diagnostics = Diagnostics::default();
        let analysis = front::analyze(self.dialect, source, &options, stage, &mut diagnostics);
        (analysis, diagnostics)
    }

    /// The lines of a program, faulty or not.
    pub(super) fn parse(&self, source: &Source) -> Vec<Outline> {
        self.analyze(source, Stage::Parse, false).0.outlines
    }

    /// Likewise, for a source that ends in a direct line.
    pub(super) fn parse_direct(&self, source: &Source) -> Vec<Outline> {
        self.analyze(source, Stage::Parse, true).0.outlines
    }

    /// Takes `source` as far as `stage`, and fails if it has errors by then.
    pub(super) fn require(
        &self,
        source: Source,
        stage: Stage,
        interactive: bool,
    ) -> Outcome<Option<ir::Program>> {
        let (analysis, diagnostics) = self.analyze(&source, stage, interactive);
        match diagnostics.has_errors() {
            true => Err(Stop::Faults(Box::new((source, diagnostics)))),
            false => Ok(analysis.program),
        }
    }

    fn translate(&self, source: Source, interactive: bool) -> Outcome<ir::Program> {
        let program = self.require(source, Stage::Lower, interactive)?;
        let mut program = program.expect("a source without errors has a program");
        // With no optimisation, every variable is up to date wherever Ctrl-C strikes.
        opt::optimize(&mut program, 0);
        Ok(program)
    }

    /// A line that needs nothing of the stored program works even while that has errors.
    pub(super) fn translate_direct(&self, line: &str) -> Outcome<ir::Program> {
        let line = &(self.declarations.clone() + line);
        let source = self.program.source(line);
        let needs_program = |outline: &Outline| {
            let mut kinds = outline.tokens.iter().map(|token| token.kind);
            outline.facts.computed_jump.is_some() || kinds.any(refers_to_program)
        };
        match self.translate(source.clone(), true) {
            Err(_) if !self.parse_direct(&source).last().is_some_and(needs_program) => {
                self.translate(Source::new("command", line), true)
            }
            outcome => outcome,
        }
    }

    /// Runs `program`, and then each file that it asks to have run in its place.
    fn interpret(&mut self, mut program: ir::Program) -> Outcome {
        loop {
            interp::run_with(program, &mut self.runtime, &mut self.globals)?;
            match self.runtime.take_next_step() {
                None => return Ok(()),
                Some(NextStep::Quit) => return Err(Stop::Quit),
                Some(NextStep::Run(path)) => self.load_file(&path)?,
            }
            program = self.prepare_run(None)?;
        }
    }

    pub(super) fn execute(&mut self, line: &str) -> Outcome {
        let program = self.translate_direct(line)?;
        self.remember_declarations(line);
        self.interpret_guarded(program, line)
    }

    /// Runs `program`, made of the stored one and `line`, so that no `SAVE` in it loses a file.
    fn interpret_guarded(&mut self, program: ir::Program, line: &str) -> Outcome {
        let snapshot = self.snapshot(line);
        let outcome = self.interpret(program);
        outcome.and(self.back_up_overwritten(snapshot))
    }

    /// Statements such as `DEFINT` act on the compiler, so every later line needs them again.
    fn remember_declarations(&mut self, line: &str) {
        for outline in self.parse_direct(&Source::new("", line)) {
            for statement in outline.tokens.split(|token| token.kind == TokenKind::Separator) {
                if let [first, .., last] = statement
                    && matches!(first.kind, TokenKind::Keyword(word) if DECLARATIONS.contains(&word))
                    && last.kind != TokenKind::Comment
                {
                    self.declarations += &line[first.span.to(last.span).range()];
                    self.declarations.push(':');
                }
            }
        }
    }

    /// Runs `line` as if no program were stored.
    pub(super) fn execute_alone(&mut self, line: &str) -> Outcome {
        let program = self.translate(Source::new("command", line), true)?;
        self.interpret(program)
    }

    /// What `PRINT expression` would show.
    pub(super) fn evaluate(&mut self, expression: &str) -> Outcome<String> {
        // A second runtime would open the printer's file again, and so empty it.
        let printer = self.pipeline.options.printer.take();
        let program = self.translate_direct(&format!("PRINT {expression};"));
        self.pipeline.options.printer = printer;
        let mut runtime = Runtime::captured_on_system();
        interp::run_with(program?, &mut runtime, &mut self.globals)?;
        let [output, _] = runtime.take_captured();
        Ok(String::from_utf8_lossy(&output).into_owned())
    }

    /// `RUN [line]`
    pub(super) fn run(&mut self, operands: &Operands) -> Outcome {
        self.run_program(operands.take(0..=1)?.first().copied())
    }

    /// `RUN [line | file]`
    pub(super) fn run_line_or_file(&mut self, operands: &Operands) -> Outcome {
        if !operands.0.iter().any(|operand| operand.contains(['"', '$'])) {
            return self.run(operands);
        }
        self.load(operands)?;
        self.run_program(None)
    }

    pub(super) fn run_program(&mut self, start: Option<&str>) -> Outcome {
        if start.is_none() && self.starts_other_programs() {
            return self.run_linked();
        }
        let program = self.prepare_run(start)?;
        self.interpret_guarded(program, "")
    }

    fn starts_other_programs(&self) -> bool {
        let links = |linking: &Linking| (linking.links)(&self.program.source(""), self.options());
        self.dialect.linking.as_ref().is_some_and(|linking| !links(linking).programs.is_empty())
    }

    /// The stored program under the name of its file, beside which the programs that it starts are.
    fn named_source(&self) -> Source {
        let name = self.file.as_ref().map_or("program".into(), |file| file.to_string_lossy());
        Source::new(name, self.program.text())
    }

    /// Runs the stored program together with those that it starts. Each has variables of its own, so
    /// none are left afterwards.
    fn run_linked(&mut self) -> Outcome {
        let mut pipeline = self.pipeline.clone();
        (pipeline.reporter.quiet, pipeline.reporter.deny_warnings) = (true, false);
        let translation = pipeline.translate(&self.named_source(), Diagnostics::default())?;
        self.execute_alone("CLEAR")?;
        self.forget_variables();
        let outcome = self.interpret(pipeline.optimize(translation));
        self.forget_variables();
        outcome
    }

    fn prepare_run(&mut self, start: Option<&str>) -> Outcome<ir::Program> {
        // Some checks are made only of a program that no direct line can have prepared for.
        self.require(self.program.source(""), Stage::Check, false)?;
        let first = self.program.numbers().next();
        let direct = match (start, first) {
            (Some(line), _) if self.environment.run_takes_line => Some(format!("RUN {line}")),
            (Some(line), _) => Some(format!("GOTO {line}")),
            (None, _) if self.environment.has_run_statement => Some("RUN".to_owned()),
            (None, first) => first.map(|first| format!("GOTO {first}")),
        };
        let source = self.program.source(direct.as_deref().unwrap_or_default());
        let program = self.translate(source, direct.is_some())?;
        if !self.environment.keeps_variables {
            self.forget_variables();
        }
        Ok(program)
    }

    /// Bas's `CLEAR`. As a statement it would reach only the variables that the program names.
    pub(super) fn clear_variables(&mut self, operands: &Operands) -> Outcome {
        operands.take(0..=0)?;
        self.globals = Globals::default();
        self.execute_alone("CLEAR")
    }

    pub(super) fn forget_variables(&mut self) {
        self.globals = Globals::default();
        self.declarations.clear();
        self.runtime.data_seek(0);
    }

    /// `COMPILE file`
    pub(super) fn compile(&mut self, operands: &Operands) -> Outcome {
        let name = self.path(operands.take(1..=1)?[0])?;
        let output = outputs::executable_path(&name, self.pipeline.settings.target);
        let in_use = (self.file.iter().cloned())
            .chain(self.device_paths())
            .any(|file| files::is_same_file(&file, &output));
        if in_use || files::has_basic_extension(&output) {
            let message = format!("`{}` is a program or an open file", output.display());
            return Err(Failure::usage(message, "give the executable another name").into());
        }
        outputs::require_replaceable(&output, "give the executable another name")?;
        if self.starts_other_programs() {
            let source = self.named_source();
            let diagnostics = Diagnostics::default();
            return Ok(self.pipeline.compile_file(&source, diagnostics, Language::C, &output)?);
        }
        let source = self.program.source("");
        let mut diagnostics = Diagnostics::default();
        let Some(program) = front::translate(&source, self.options(), &mut diagnostics) else {
            return Err(Stop::Faults(Box::new((source, diagnostics))));
        };
        self.runtime.flush()?;
        self.pipeline.reporter.report(&source, &diagnostics)?;
        Ok(self.pipeline.build_file(&source, Translation::Alone(program), Language::C, &output)?)
    }
}

fn refers_to_program(kind: TokenKind) -> bool {
    matches!(
        kind,
        TokenKind::LineReference(_)
            | TokenKind::Label
            | TokenKind::Function
            | TokenKind::Keyword("LIST" | "LLIST" | "READ" | "RUN" | "SAVE" | "XREF")
    )
}
