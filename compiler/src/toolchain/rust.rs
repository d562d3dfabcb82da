//! Builds generated Rust by calling rustc directly, against a cached build of the runtime.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use super::cc::Compiler;
use super::{Cache, Error, Job, Key, Settings, Target, Tool, c, embedded};

/// The oldest rustc that builds the runtime and generated code.
pub(super) const OLDEST: &str = env!("CARGO_PKG_RUST_VERSION");

/// Part of the error with which the runtime refuses a platform.
const REFUSAL: &str = "does not know this platform's system constants";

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
    let settings @ Settings { target, .. } = job.settings;
    let mut runtime = OsString::from("bascc_runtime=");
    runtime.push(job.write(RLIB_NAME, runtime_library(job, RLIB_NAME, RLIB_FLAGS, &show)?)?);
    let compile = |name: &str, code: &str, flags: &[OsString], product: &Path| {
        let mut command = rustc(target);
        command
            .args(["--edition=2024", "-Cpanic=abort", "-Cdebug-assertions=off"])
            .arg(format!("-Copt-level={}", settings.opt_level))
            .arg(if settings.debug_info { "-Cdebuginfo=2" } else { "-Cstrip=symbols" })
            .args(settings.static_link.then_some("-Ctarget-feature=+crt-static"))
            .args(flags)
            .arg(hide_scratch_path(job))
            .args(user_flags())
            .arg("--extern")
            .arg(&runtime)
            .arg(job.write(name, code)?);
        job.make(Tool::Rustc, &mut command, product)
    };

    show("compiling the generated Rust".into());
    if let Some(flags) = link_flags(target)? {
        return compile("program.rs", code, &flags, executable);
    }
    let (object, library) = (job.path("program.o"), job.path("libraries.a"));
    compile("program.rs", code, &["--emit=obj".into(), "-Ccodegen-units=1".into()], &object)?;
    compile(
        "libraries.rs",
        "use bascc_runtime as _;",
        &["--crate-type=staticlib".into()],
        &library,
    )?;
    c::link(job, &[object, library], executable)
}

/// The flags with which rustc links for `target`. `None` if it cannot: it takes only a linker that
/// is one word, and passes it flags that zig refuses.
fn link_flags(target: Target) -> Result<Option<Vec<OsString>>, Error> {
    // Without its relocations an executable is some 20 KB smaller.
    let mut flags = Vec::from_iter(target.is_linux().then(|| "-Crelocation-model=static".into()));
    if target != Target::HOST {
        let Ok([linker]) = <[OsString; 1]>::try_from(Compiler::find(target)?.words) else {
            return Ok(None);
        };
        flags.extend([
            "-Clinker-flavor=gcc".into(),
            OsString::from_iter(["-Clinker=".into(), linker]),
        ]);
    }
    Ok(Some(flags))
}

/// The runtime as the library `name`, built with `flags` by the user's rustc unless it is cached.
pub(super) fn runtime_library(
    job: &Job,
    name: &str,
    flags: &[&str],
    show: impl Fn(String),
) -> Result<Vec<u8>, Error> {
    let target = job.settings.target;
    let version = job.run(Tool::Rustc, Command::new(compiler_name()).arg("-vV"))?;
    check_version(&version)?;

    let key = Key::of((version, target, flags, embedded::fingerprint()));
    Cache::new(job.settings).get_or_make(key, || {
        show("compiling the runtime library".into());
        for (path, contents) in embedded::source() {
            job.write(Path::new("runtime").join(path), contents)?;
        }
        let (mut command, library) = (rustc(target), job.path(name));
        command.args(flags).arg(hide_scratch_path(job)).arg(job.path("runtime/src/lib.rs"));
        job.make(Tool::Rustc, &mut command, &library).map_err(|error| match error {
            Error::Failed { messages, .. } if messages.contains(REFUSAL) => {
                Error::UncheckedTarget(target)
            }
            error => error,
        })?;
        fs::read(library).map_err(Error::Scratch)
    })
}

fn rustc(target: Target) -> Command {
    let mut command = Command::new(compiler_name());
    command.args((target != Target::HOST).then(|| format!("--target={target}")));
    command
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
