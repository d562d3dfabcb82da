//! Builds generated Rust by calling rustc directly, against a cached build of the runtime.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use super::{Cache, Error, Job, Key, Tool, embedded};

/// The oldest rustc that builds the runtime and generated code.
pub(super) const OLDEST: &str = env!("CARGO_PKG_RUST_VERSION");

const RLIB_NAME: &str = "libbascc_runtime.rlib";
const RLIB_FLAGS: &[&str] = &[
    "--crate-name=bascc_runtime",
    "--crate-type=rlib",
    "--edition=2024",
    "--cap-lints=allow",
    "-Copt-level=3",
    "-Cpanic=abort",
];

pub(super) fn build(
    job: &Job,
    code: &str,
    executable: &Path,
    show: impl Fn(String),
) -> Result<(), Error> {
    let mut runtime = OsString::from("bascc_runtime=");
    runtime.push(job.write(RLIB_NAME, runtime_library(job, RLIB_NAME, RLIB_FLAGS, &show)?)?);

    show("compiling the generated Rust".into());
    let settings = job.settings;
    let mut command = rustc();
    command
        .args(["--edition=2024", "-Cpanic=abort", "-Cdebug-assertions=off"])
        .arg(format!("-Copt-level={}", settings.opt_level))
        .arg(if settings.debug_info { "-Cdebuginfo=2" } else { "-Cstrip=symbols" })
        .args(settings.static_link.then_some("-Ctarget-feature=+crt-static"))
        // Without its relocations an executable is some 20 KB smaller.
        .args(cfg!(target_os = "linux").then_some("-Crelocation-model=static"))
        .arg(hide_scratch_path(job))
        .args(user_flags())
        .arg("--extern")
        .arg(runtime)
        .arg(job.write("program.rs", code)?);
    job.make(Tool::Rustc, &mut command, executable)
}

/// The runtime as the library `name`, built with `flags` by the user's rustc unless it is cached.
pub(super) fn runtime_library(
    job: &Job,
    name: &str,
    flags: &[&str],
    show: impl Fn(String),
) -> Result<Vec<u8>, Error> {
    let version = job.run(Tool::Rustc, rustc().arg("-vV"))?;
    check_version(&version)?;

    Cache::new(job.settings).get_or_make(Key::of((version, flags, embedded::fingerprint())), || {
        show("compiling the runtime library".into());
        for (path, contents) in embedded::source() {
            job.write(Path::new("runtime").join(path), contents)?;
        }
        let (mut command, library) = (rustc(), job.path(name));
        command.args(flags).arg(hide_scratch_path(job)).arg(job.path("runtime/src/lib.rs"));
        job.make(Tool::Rustc, &mut command, &library)?;
        fs::read(library).map_err(Error::Scratch)
    })
}

fn rustc() -> Command {
    Command::new(compiler_name())
}

pub(super) fn compiler_name() -> OsString {
    env::var_os("RUSTC").filter(|name| !name.is_empty()).unwrap_or_else(|| "rustc".into())
}

pub(super) fn user_flags() -> Vec<OsString> {
    env::var("RUSTFLAGS").unwrap_or_default().split_whitespace().map(OsString::from).collect()
}

/// The flag that keeps this machine's paths out of the product.
fn hide_scratch_path(job: &Job) -> OsString {
    let mut flag = OsString::from("--remap-path-prefix=");
    flag.push(job.scratch.path());
    flag.push("=.");
    flag
}

/// Refuses a rustc whose `-vV` output shows it to be too old. One in an unknown form gets its chance.
fn check_version(description: &str) -> Result<(), Error> {
    let headline = description.lines().next().unwrap_or_default();
    let found = headline.split(' ').nth(1).and_then(major_and_minor);
    if found.is_some() && found < major_and_minor(OLDEST) {
        return Err(Error::OldRustc(headline.into()));
    }
    Ok(())
}

fn major_and_minor(version: &str) -> Option<(u32, u32)> {
    let mut numbers = version.split('.').map(str::parse);
    Some((numbers.next()?.ok()?, numbers.next()?.ok()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_compare_as_numbers() {
        assert!(check_version("rustc 1.9.0 (e4e8b6668 2016-05-18)\nbinary: rustc").is_err());
        assert!(check_version(&format!("rustc {OLDEST}.0")).is_ok());
        assert!(check_version("rustc 1.100.0-nightly").is_ok());
        assert!(check_version("something else").is_ok());
    }
}
