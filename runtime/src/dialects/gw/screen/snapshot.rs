//! `BASIC_SCREEN`: the file that gets the last screen.

use super::super::errors::{because, faults};
use crate::error::{Error, Result};
use crate::host::{Access, File, Host};
use crate::runtime::Runtime;

const VARIABLE: &str = "BASIC_SCREEN";

fn open(host: &Host, name: &[u8]) -> Result<File> {
    if name.to_ascii_lowercase().ends_with(b".png") {
        let cause = format!("{VARIABLE} cannot save a picture yet; name a text file");
        return Err(because(faults::ADVANCED_FEATURE, &cause));
    }
    let action = format!("write {VARIABLE} `{}`", String::from_utf8_lossy(name));
    host.files().open(name, Access::APPEND).map_err(|error| Error::io(&action, &error))
}

impl Runtime {
    /// Opens and empties the file before the program can change the folder. A failure is reported
    /// when the program ends.
    pub(crate) fn open_snapshot(&mut self) {
        let snapshot = &mut self.dialects.gw.video.snapshot;
        if snapshot.is_some() {
            return;
        }
        let name = self.host.environment().variable(VARIABLE).filter(|name| !name.is_empty());
        *snapshot = name.map(|name| open(&self.host, &name));
        if let Some(Ok(file)) = snapshot {
            // A pipe or a device has no length.
            let _ = file.set_length(0);
        }
    }

    pub(super) fn save_snapshot(&mut self) -> Result {
        let video = &mut self.dialects.gw.video;
        let Some(file) = video.snapshot.take() else { return Ok(()) };
        let written = file?.write_all(video.screen.to_text().as_bytes());
        written.map_err(|error| Error::io(&format!("write {VARIABLE}"), &error))
    }
}
