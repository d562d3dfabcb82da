//! Chains the stages from a source to an executable, or finds that in the cache.

use std::path::Path;

use bascc_core::diagnostic::Diagnostics;
use bascc_core::source::Source;
use bascc_core::{backend, opt};

use super::files::{self, Content};
use super::pipeline::{Pipeline, Translation};
use super::progress::{Progress, write_to_stderr};
use super::{Failure, linking};
use crate::toolchain::{Code, Executable, Language, Toolchain};

impl Pipeline {
    /// Reports on `source`, after the `diagnostics` that came with loading it, and builds it by way
    /// of `language`.
    pub fn compile(
        &self,
        source: &Source,
        diagnostics: Diagnostics,
        language: Language,
    ) -> Result<Executable, Failure> {
        let progress = self.progress();
        progress.show("reading");
        let members = linking::gather(source, diagnostics, &self.options, &self.search)?;
        let toolchain = Toolchain::new(language, self.settings);
        // The core is pure, so it makes the same of the same members. `Debug` covers every field.
        let entry = toolchain.entry(format!("{members:?} {:?}", self.reporter));
        if let Some((executable, messages)) = entry.recall()? {
            write_to_stderr(&messages);
            return Ok(executable);
        }
        let (program, messages) = self.translate_members(members)?;
        progress.show("optimising");
        let code = self.code_to_build(source, program, language);
        let executable = toolchain.build(&code, |activity| progress.show(activity))?;
        entry.keep(&executable, &messages)?;
        Ok(executable)
    }

    /// Like [`Self::compile`], into the file `output`, which stays as it was unless all goes well.
    pub fn compile_file(
        &self,
        source: &Source,
        diagnostics: Diagnostics,
        language: Language,
        output: &Path,
    ) -> Result<(), Failure> {
        if let Err(failure) = files::check_writable(output) {
            // Faults in the program come first.
            return self.translate(source, diagnostics).and(Err(failure));
        }
        let executable = self.compile(source, diagnostics, language)?.read()?;
        files::write(output, &executable, Content::Executable)
    }

    /// Like [`Self::compile_file`], for a `program` that has been through the front end.
    pub fn build_file(
        &self,
        source: &Source,
        program: Translation,
        language: Language,
        output: &Path,
    ) -> Result<(), Failure> {
        files::check_writable(output)?;
        let progress = self.progress();
        progress.show("optimising");
        let code = self.code_to_build(source, program, language);
        let toolchain = Toolchain::new(language, self.settings);
        let executable = toolchain.build(&code, |activity| progress.show(activity))?.read()?;
        files::write(output, &executable, Content::Executable)
    }

    fn code_to_build(&self, source: &Source, program: Translation, language: Language) -> Code {
        if language == Language::Rust {
            return Code::Rust(self.generate(source, program, language));
        }
        // -O3 asks for every effort everywhere, and a debugger must find each variable in its place.
        let separates = matches!(self.settings.opt_level, 1 | 2) && !self.settings.debug_info;
        let passes = if separates { opt::optimize_and_separate } else { opt::optimize };
        let program = self.optimize_with(program, passes);
        Code::C(backend::c::generate_units(program, self.name_for_debugger(source)))
    }

    fn progress(&self) -> Progress {
        match self.settings.verbose || self.reporter.quiet {
            true => Progress::default(),
            false => Progress::start(),
        }
    }
}
