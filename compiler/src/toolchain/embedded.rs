//! The runtime that the build script put into this binary: as a static library and as source,
//! with the texts of its licences.

use std::borrow::Cow;

use super::{Error, Job, Target, rust};

include!(concat!(env!("OUT_DIR"), "/runtime.rs"));

/// Empty in a developer's build with `BASCC_DEFER_RUNTIME` set.
static ARCHIVE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/libbascc_runtime.a"));

pub(super) const ARCHIVE_NAME: &str = "libbascc_runtime.a";

/// The static library that generated C is linked with. For another target it has to be built.
pub(super) fn archive(job: &Job, show: impl Fn(String)) -> Result<Cow<'static, [u8]>, Error> {
    if job.settings.target == Target::HOST && !ARCHIVE.is_empty() {
        return Ok(Cow::Borrowed(ARCHIVE));
    }
    rust::runtime_library(job, ARCHIVE_NAME, ARCHIVE_FLAGS, show).map(Cow::Owned)
}

/// The runtime crate's source files, each with its path inside the crate.
pub(super) fn source() -> &'static [(&'static str, &'static [u8])] {
    SOURCE
}

/// A number that changes whenever the runtime's source does.
pub(super) fn fingerprint() -> u64 {
    FINGERPRINT
}
