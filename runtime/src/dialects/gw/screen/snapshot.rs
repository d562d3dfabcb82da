//! `BASIC_SCREEN`: the file that gets the last screen.

use super::super::errors::{because, faults};
use super::Video;
use crate::error::{Error, Result};
use crate::host::{Access, File, Host};
use crate::runtime::Runtime;

const VARIABLE: &str = "BASIC_SCREEN";
const NO_FONT: &str = "to save text as a picture, compile with `--picture`";

fn open(host: &Host, name: &[u8]) -> Result<File> {
    let action = format!("write {VARIABLE} `{}`", String::from_utf8_lossy(name));
    host.files().open(name, Access::APPEND).map_err(|error| Error::io(&action, &error))
}

impl Runtime {
    /// Opens and empties the file before the program can change the folder. A failure is reported
    /// when the program ends.
    pub(crate) fn open_snapshot(&mut self) {
        let Video { snapshot, saves_picture, .. } = &mut self.dialects.gw.video;
        if snapshot.is_some() {
            return;
        }
        let name = self.host.environment().variable(VARIABLE).filter(|name| !name.is_empty());
        let extension = name.as_ref().and_then(|name| name.last_chunk::<4>());
        *saves_picture = extension.is_some_and(|it| it.eq_ignore_ascii_case(b".png"));
        *snapshot = name.map(|name| open(&self.host, &name));
        if let Some(Ok(file)) = snapshot {
            // A pipe or a device has no length.
            let _ = file.set_length(0);
        }
    }

    pub(super) fn save_snapshot(&mut self) -> Result {
        let video = &mut self.dialects.gw.video;
        let Some(file) = video.snapshot.take() else { return Ok(()) };
        let contents = match (video.saves_picture, video.hooks) {
            (false, _) => video.screen.to_text().into_bytes(),
            (true, Some(hooks)) => (hooks.picture)(self),
            (true, None) => return Err(because(faults::ADVANCED_FEATURE, NO_FONT)),
        };
        let written = file?.write_all(&contents);
        written.map_err(|error| Error::io(&format!("write {VARIABLE}"), &error))
    }
}
