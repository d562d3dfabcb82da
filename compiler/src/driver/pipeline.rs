//! Chains the stages from a source to IR and to generated text.

use bascc_core::backend;
use bascc_core::diagnostic::Diagnostics;
use bascc_core::dialect::Options;
use bascc_core::front;
use bascc_core::intake;
use bascc_core::ir;
use bascc_core::ir::link::{Unit, link};
use bascc_core::opt;
use bascc_core::source::Source;

use super::linking::{self, Member, Search};
use super::{Failure, Reporter, Status};
use crate::toolchain::{Language, Settings, parallel};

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
        self.reporter.for_each(members, |mut member| {
            analyze(&mut member, front::check);
            self.reporter.report(&member.source, &member.diagnostics)
        })
    }

    /// Like [`Self::check`], and gives the program's IR.
    pub fn translate(
        &self,
        source: &Source,
        diagnostics: Diagnostics,
    ) -> Result<Translation, Failure> {
        let members = linking::gather(source, diagnostics, &self.options, &self.search)?;
        Ok(self.translate_members(members)?.0)
    }

    /// Also gives the messages that it has shown.
    pub(super) fn translate_members(
        &self,
        members: Vec<Member>,
    ) -> Result<(Translation, String), Failure> {
        let is_linked = members[0].options.linkage.is_some();
        let translated = parallel::map(members, self.settings.jobs(), |mut member| {
            (analyze(&mut member, front::translate).flatten(), member)
        });
        let (mut units, mut messages) = (Vec::new(), String::new());
        self.reporter.for_each(
            translated,
            |(program, Member { source, diagnostics, name, .. })| {
                messages += &self.reporter.report_and_return(&source, &diagnostics)?;
                let program = program.ok_or(Failure::reported(Status::Fault))?;
                units.push(Unit { name, file: source.name().into(), program });
                Ok(())
            },
        )?;
        let first = units.remove(0);
        let translation = match is_linked {
            true => Translation::Linked(first, units),
            false => Translation::Alone(first.program),
        };
        Ok((translation, messages))
    }

    pub fn optimize(&self, translation: Translation) -> ir::Program {
        self.optimize_with(translation, opt::optimize)
    }

    /// Runs `passes` over each program, and links them.
    pub(super) fn optimize_with(
        &self,
        translation: Translation,
        passes: fn(&mut ir::Program, u8),
    ) -> ir::Program {
        let optimized = |mut program| {
            passes(&mut program, self.settings.opt_level);
            program
        };
        match translation {
            Translation::Alone(program) => optimized(program),
            Translation::Linked(first, mut units) => {
                units.insert(0, first);
                let unit = |unit: Unit| Unit { program: optimized(unit.program), ..unit };
                let mut units = parallel::map(units, self.settings.jobs(), unit);
                link(units.remove(0), units)
            }
        }
    }

    /// Optimises `program`, the IR of `source`, and writes it in `language` as one file.
    pub fn generate(&self, source: &Source, program: Translation, language: Language) -> String {
        let program = self.optimize(program);
        match language {
            Language::C => backend::c::generate(program, self.name_for_debugger(source)),
            Language::Rust => backend::rust::generate(program),
        }
    }

    pub(super) fn name_for_debugger<'a>(&self, source: &'a Source) -> Option<&'a str> {
        self.settings.debug_info.then(|| source.name())
    }
}

/// Gives `member` to the front end unless it has errors already.
fn analyze<T>(
    Member { source, options, diagnostics, .. }: &mut Member,
    front_end: fn(&Source, &Options, &mut Diagnostics) -> T,
) -> Option<T> {
    (!diagnostics.has_errors()).then(|| {
        let result = front_end(source, options, diagnostics);
        intake::explain_wrapped_lines(source, diagnostics);
        result
    })
}
