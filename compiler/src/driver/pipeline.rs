//! Chains the stages from a source to IR, to generated text and to an executable.

use std::path::Path;

use bascc_core::backend;
use bascc_core::diagnostic::Diagnostics;
use bascc_core::dialect::Options;
use bascc_core::front;
use bascc_core::intake;
use bascc_core::ir;
use bascc_core::opt;
use bascc_core::source::Source;

use super::files::{self, Content};
use super::progress::Progress;
use super::{Failure, Reporter, Status};
use crate::toolchain::{self, Executable, Language, Settings};

/// Everything that decides how a source is compiled. The default is that of the command line.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pipeline {
    pub options: Options,
    pub settings: Settings,
    pub reporter: Reporter,
}

impl Pipeline {
    /// Reports what is wrong with `source`, after the `diagnostics` that came with loading it.
    pub fn check(&self, source: &Source, mut diagnostics: Diagnostics) -> Result<(), Failure> {
        if !diagnostics.has_errors() {
            front::check(source, &self.options, &mut diagnostics);
            intake::explain_wrapped_lines(source, &mut diagnostics);
        }
        self.reporter.report(source, &diagnostics)
    }

    /// Like [`Self::check`], and gives the program's IR.
    pub fn translate(
        &self,
        source: &Source,
        mut diagnostics: Diagnostics,
    ) -> Result<ir::Program, Failure> {
        let mut program = None;
        if !diagnostics.has_errors() {
            program = front::translate(source, &self.options, &mut diagnostics);
            intake::explain_wrapped_lines(source, &mut diagnostics);
        }
        self.reporter.report(source, &diagnostics)?;
        program.ok_or(Failure::reported(Status::Fault))
    }

    pub fn optimize(&self, mut program: ir::Program) -> ir::Program {
        opt::optimize(&mut program, self.settings.opt_level);
        program
    }

    /// Optimises `program`, the IR of `source`, and writes it in `language`.
    pub fn generate(&self, source: &Source, program: ir::Program, language: Language) -> String {
        let program = self.optimize(program);
        match language {
            Language::C => {
                backend::c::generate(program, self.settings.debug_info.then(|| source.name()))
            }
            Language::Rust => backend::rust::generate(program),
        }
    }

    /// Optimises `program` and builds it by way of `language`.
    pub fn build(
        &self,
        source: &Source,
        program: ir::Program,
        language: Language,
    ) -> Result<Executable, Failure> {
        let progress = match self.settings.verbose || self.reporter.quiet {
            true => Progress::default(),
            false => Progress::start(),
        };
        progress.show("optimising");
        let code = self.generate(source, program, language);
        progress.show(format!("compiling the generated {language}"));
        Ok(toolchain::build(&code, language, self.settings)?)
    }

    /// Builds `program` into the file `output`, which stays as it was unless all goes well.
    pub fn build_file(
        &self,
        source: &Source,
        program: ir::Program,
        language: Language,
        output: &Path,
    ) -> Result<(), Failure> {
        files::check_writable(output)?;
        let executable = self.build(source, program, language)?.read()?;
        files::write(output, &executable, Content::Executable)
    }
}
