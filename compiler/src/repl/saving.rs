//! `SAVE`: writes the program in the form that it came in, and loses no text that it does not hold.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use bascc_core::diagnostic::Diagnostic;
use bascc_core::diagnostic::codes::SYN;
use bascc_core::source::MAX_LINE_BYTES;
use bascc_core::source::form::Form;
use bascc_core::source::revision::Revision;

use super::Session;
use super::operands::Operands;
use super::reply::{Outcome, refuse};
use crate::driver::{Failure, rewrite};

const STANDARD_OUTPUT: i64 = 1;

/// What is known of the files of the stored program.
#[derive(Default)]
pub(super) struct Origin {
    /// That of the file that it was loaded from.
    form: Option<Form>,
    /// What was in each file that it was loaded from in full, or saved to.
    held: HashMap<PathBuf, Vec<u8>>,
}

impl Origin {
    pub fn new(form: Option<Form>) -> Self {
        Self { form, held: HashMap::new() }
    }

    pub fn hold(&mut self, path: &Path, bytes: Vec<u8>) {
        self.held.insert(path.to_owned(), bytes);
    }

    /// Whether all that `path` has now is an earlier state of the program.
    fn holds(&self, path: &Path) -> bool {
        self.held.values().any(|bytes| rewrite::holds(path, bytes))
    }
}

/// The files of devices, with what was in each.
pub(super) type Snapshot = Vec<(PathBuf, Vec<u8>)>;

impl Session {
    /// `SAVE [file | #device]`
    pub(super) fn save(&mut self, operands: &Operands) -> Outcome {
        match self.device(operands)? {
            Some(STANDARD_OUTPUT) => return Ok(self.runtime.print(self.file_text().as_bytes())?),
            Some(device) => {
                let path = self.device_path(device)?;
                self.save_to(&path, true)?;
                (self.devices()?.go_to_end)(&mut self.runtime, device)?;
            }
            None => {
                let path = self.named_file(operands)?;
                self.save_to(&path, false)?;
                self.file = Some(path);
            }
        }
        self.program.mark_saved();
        Ok(())
    }

    /// `SAVE [file [, A]]`
    pub(super) fn save_as_text(&mut self, operands: &Operands) -> Outcome {
        if operands.without_option("P").1 {
            return Err(refuse(&SYN, "bascc saves programs only as text; leave out the `,P`"));
        }
        self.save(&operands.without_option("A").0)
    }

    /// `may_grow` says that more lines may be written after the program's.
    fn save_to(&mut self, path: &Path, may_grow: bool) -> Outcome {
        self.runtime.flush()?;
        let devices = self.devices_on(path);
        let is_held = self.origin.holds(path);
        let bytes = self.file_bytes(path, is_held, may_grow)?;
        match is_held && self.program.keeps_trailer() {
            true => rewrite::in_place(path, &bytes)?,
            false => rewrite::with_backup(path, &bytes, self.pipeline.reporter)?,
        }
        self.origin.hold(path, bytes);
        // The file may be a new one under the old name.
        for device in devices {
            self.attach_device(device, path)?;
        }
        Ok(())
    }

    /// The program as plain text, with what stood around it in its file.
    pub(super) fn file_text(&self) -> String {
        let listed = self.environment.lists_standard_form;
        let listed = listed.then(|| self.with_listing(|listing, _| listing.format()));
        let loadable = listed.filter(|text| text.lines().all(|line| line.len() <= MAX_LINE_BYTES));
        self.program.surround(&loadable.unwrap_or_else(|| self.program.text()))
    }

    /// The program in the form of its file. If it does not fit, only another file may get UTF-8.
    fn file_bytes(&mut self, path: &Path, is_own_file: bool, may_grow: bool) -> Outcome<Vec<u8>> {
        let fresh = Form::fresh(self.encoding);
        let form = self.origin.form.as_ref().unwrap_or(&fresh);
        let whole = self.file_text();
        let unended = whole.strip_suffix('\n').filter(|_| form.ends_within_line() && !may_grow);
        let revision = match self.program.has_unnumbered_lines() {
            true => Revision::Edited,
            false => Revision::EditedWithoutEmptyLines,
        };
        let misfit = match form.rewrite(unended.unwrap_or(&whole), revision) {
            Ok(bytes) => return Ok(bytes),
            Err(misfit) => misfit,
        };
        let (name, save) = (path.display(), self.environment.save);
        if is_own_file && self.origin.form.is_some() {
            let help = format!("{save} under another name writes UTF-8");
            return Err(Failure::usage(format!("cannot rewrite `{name}`: {misfit}"), help).into());
        }
        let bytes = form.in_utf8(&whole);
        let message = format!("`{name}` gets plain UTF-8, not the program's own form: {misfit}");
        self.tell(&Diagnostic::remark(message));
        self.origin.form = Form::of(&bytes, self.encoding).ok();
        Ok(bytes)
    }

    /// What the files of the devices hold, if `code` or the stored program may have a `SAVE` statement.
    /// That writes through the runtime, as it does in a compiled program.
    pub(super) fn snapshot(&self, code: &str) -> Snapshot {
        let lines = self.program.lines().iter().map(|line| &line.text[..]);
        let has_save = |line: &str| line.to_ascii_uppercase().contains("SAVE");
        let mut paths: Vec<_> = self.device_paths().filter(|path| path.is_file()).collect();
        if !paths.is_empty() && !lines.chain([code]).any(has_save) {
            paths.clear();
        }
        paths.into_iter().filter_map(|path| Some((path.clone(), fs::read(&path).ok()?))).collect()
    }

    /// Keeps a copy of each file of `snapshot` that the program has since written its listing over.
    pub(super) fn back_up_overwritten(&self, snapshot: Snapshot) -> Outcome {
        for (path, old) in snapshot {
            let listing = self.with_listing(|listing, _| listing.list(0..=u32::MAX));
            let new = fs::read(&path).unwrap_or_default();
            if new.starts_with(listing.as_bytes()) && !new.starts_with(&old) {
                rewrite::back_up(&path, &old[..], self.pipeline.reporter)?;
            }
        }
        Ok(())
    }
}
