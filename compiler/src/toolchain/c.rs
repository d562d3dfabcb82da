//! Finds the C compiler and builds generated C with it.

use std::env;
use std::ffi::OsString;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::Path;
use std::process::Command;

use bascc_runtime::internal::HEADER;

use super::{Error, Job, Settings, Tool, embedded};

pub(super) const HEADER_NAME: &str = "bascc.h";

/// What the runtime library needs from the system.
pub(super) const SYSTEM_LIBRARIES: [&str; 3] = ["-lm", "-lpthread", "-ldl"];

/// No fused multiply-add, so that floats give the same bits everywhere; and nothing reads `errno`.
pub(super) const FLOAT_FLAGS: [&str; 2] = ["-ffp-contract=off", "-fno-math-errno"];

pub(super) fn build(job: &Job, code: &str, executable: &Path) -> Result<(), Error> {
    let mut command = compiler(job)?;
    job.write(HEADER_NAME, HEADER)?;
    command
        .args(FLOAT_FLAGS)
        .arg(job.write("program.c", code)?)
        .arg(job.write(embedded::ARCHIVE_NAME, embedded::archive(job)?)?)
        .args(link_flags(job.settings))
        .args(SYSTEM_LIBRARIES);
    job.make(Tool::Cc, &mut command, executable)
}

pub(super) fn compile_flags(settings: Settings) -> Vec<String> {
    let mut flags = vec![format!("-O{}", settings.opt_level)];
    if settings.debug_info {
        flags.push("-g".into());
    }
    flags
}

pub(super) fn link_flags(settings: Settings) -> Vec<&'static str> {
    let (drop_unused, strip) = if cfg!(target_vendor = "apple") {
        ("-Wl,-dead_strip", "-Wl,-x,-S")
    } else {
        ("-Wl,--gc-sections", "-s")
    };
    let mut flags = vec![drop_unused];
    flags.extend((!settings.debug_info).then_some(strip));
    flags.extend(settings.static_link.then_some("-static"));
    flags
}

/// The compiler that `CC` names, with the job's flags and then `CFLAGS`, which can overrule them.
fn compiler(job: &Job) -> Result<Command, Error> {
    let mut words = match env::var_os("CC") {
        // A path may hold blanks.
        Some(path) if Path::new(&path).is_file() => vec![path],
        _ => words_of("CC")?,
    }
    .into_iter();
    let mut command = Command::new(words.next().unwrap_or_else(|| "cc".into()));
    command.args(words).args(compile_flags(job.settings)).args(words_of("CFLAGS")?);
    Ok(command)
}

/// The value of an environment variable, split as a shell would split it.
fn words_of(variable: &'static str) -> Result<Vec<OsString>, Error> {
    let value = env::var_os(variable).unwrap_or_default();
    let words = shlex::bytes::split(value.as_bytes()).ok_or(Error::OpenQuote(variable))?;
    Ok(words.into_iter().map(OsString::from_vec).collect())
}
