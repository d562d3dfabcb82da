//! Chains the stages from a source to IR, to generated text and to an executable.

use std::path::Path;

use bascc_core::backend;
use bascc_core::diagnostic::Diagnostics;
use bascc_core::dialect::Options;
use bascc_core::front;
use bascc_core::intake;
use bascc_core::ir;
use bascc_core::ir::link::{Unit, link};
use bascc_core::opt;
use bascc_core::source::Source;

use super::files::{self, Content};
use super::linking::{self, Member, Search};
use super::progress::Progress;
use super::{Failure, Reporter, Status};
use crate::toolchain::{self, Executable, Language, Settings};

/// Everything that decides how a source is compiled. The default is that of the command line.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pipeline {
    pub options: Options,
    pub search: Search,
    pub settings: Settings,
    pub reporter: Reporter,
}

/// What the front end made of a source, before any pass.
pub(crate) enum Translation {
    Alone(ir::Program),
    /// With the programs that it can start.
    Linked(Unit, Vec<Unit>),
}

impl Pipeline {
    /// Reports what is wrong with `source`, after the `diagnostics` that came with loading it.
    pub fn check(&self, source: &Source, diagnostics: Diagnostics) -> Result<(), Failure> {
        let members = linking::gather(source, diagnostics, &self.options, &self.search)?;
        self.reporter
            .for_each(members, |mut member| self.analyze(&mut member, front::check).map(drop))
    }

    /// Like [`Self::check`], and gives the program's IR.
    pub fn translate(
        &self,
        source: &Source,
        diagnostics: Diagnostics,
    ) -> Result<Translation, Failure> {
        let members = linking::gather(source, diagnostics, &self.options, &self.search)?;
        let is_linked = members[0].options.linkage.is_some();
        let mut units = Vec::new();
        self.reporter.for_each(members, |mut member| {
            let program = self.analyze(&mut member, front::translate)?.flatten();
            let program = program.ok_or(Failure::reported(Status::Fault))?;
            units.push(Unit { name: member.name, file: member.source.name().into(), program });
            Ok(())
        })?;
        let first = units.remove(0);
        Ok(if is_linked {
            Translation::Linked(first, units)
        } else {
            Translation::Alone(first.program)
        })
    }

    /// Gives `member` to the front end unless it has errors already, and reports all that is said of it.
    fn analyze<T>(
        &self,
        Member { source, options, diagnostics, .. }: &mut Member,
        front_end: fn(&Source, &Options, &mut Diagnostics) -> T,
    ) -> Result<Option<T>, Failure> {
        let mut result = None;
        if !diagnostics.has_errors() {
            result = Some(front_end(source, options, diagnostics));
            intake::explain_wrapped_lines(source, diagnostics);
        }
        self.reporter.report(source, diagnostics).map(|()| result)
    }

    pub fn optimize(&self, translation: Translation) -> ir::Program {
        let optimized = |mut program| {
            opt::optimize(&mut program, self.settings.opt_level);
            program
        };
        let unit = |unit: Unit| Unit { program: optimized(unit.program), ..unit };
        match translation {
            Translation::Alone(program) => optimized(program),
            Translation::Linked(first, others) => {
                link(unit(first), others.into_iter().map(unit).collect())
            }
        }
    }

    /// Optimises `program`, the IR of `source`, and writes it in `language`.
    pub fn generate(&self, source: &Source, program: Translation, language: Language) -> String {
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
        program: Translation,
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
        program: Translation,
        language: Language,
        output: &Path,
    ) -> Result<(), Failure> {
        files::check_writable(output)?;
        let executable = self.build(source, program, language)?.read()?;
        files::write(output, &executable, Content::Executable)
    }
}
