//! Finds the C compiler and builds generated C with it.

use std::env;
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
    let flags = compile_flags(job.settings);
    // The `cc` crate runs the compiler to learn its family, which is a large part of a small build.
    if env::var_os("CC").is_none() && env::var_os("CFLAGS").is_none() {
        let mut command = Command::new("cc");
        command.args(flags);
        return Ok(command);
    }
    let target = env!("BASCC_TARGET");
    let tool = cc::Build::new()
        .host(target)
        .target(target)
        .out_dir(job.scratch)
        .opt_level(job.settings.opt_level.into())
        .debug(false)
        .no_default_flags(true)
        .flags(flags)
        .inherit_rustflags(false)
        .shell_escaped_flags(true)
        .cargo_metadata(false)
        .cargo_warnings(false)
        .try_get_compiler()?;
    Ok(tool.to_command())
}
