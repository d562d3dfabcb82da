//! Compiles and links generated C.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use bascc_core::backend::c::Unit;
use bascc_runtime::internal::HEADER;

use super::cc::{Compiler, words_of};
use super::{Error, Job, Key, Settings, Target, Tool, Toolchain, embedded, identity, parallel};

pub(super) const HEADER_NAME: &str = "bascc.h";

/// Linkers that take half the time of the usual one, the quickest first.
const QUICK_LINKERS: [&str; 2] = ["mold", "gold"];

/// What has to be done before the link.
enum Step<'a> {
    Compile(&'a Unit, String),
    WriteRuntime,
}

pub(super) fn build(
    toolchain: &Toolchain,
    job: &Job,
    units: &[Unit],
    executable: &Path,
    show: impl Fn(String) + Sync,
) -> Result<(), Error> {
    job.write(HEADER_NAME, HEADER)?;
    let name = |number| if number == 1 { "program".into() } else { format!("program-{number}") };
    let steps = units.iter().zip(1..).map(|(unit, number)| Step::Compile(unit, name(number)));
    let steps = steps.chain([Step::WriteRuntime]).collect();
    let begun = AtomicUsize::new(0);
    let inputs = parallel::try_map(steps, job.settings.jobs(), |step| match step {
        Step::Compile(unit, name) => {
            show(match (begun.fetch_add(1, Relaxed) + 1, units.len()) {
                (_, 1) => "compiling the generated C".into(),
                (number, count) => format!("compiling the generated C, file {number} of {count}"),
            });
            compile(toolchain, job, unit, &name)
        }
        Step::WriteRuntime => job.write(embedded::ARCHIVE_NAME, embedded::archive(job, &show)?),
    })?;
    show("linking".into());
    link(job, &inputs, executable)
}

/// Gives the path of the object file of `unit`, which may come from the cache.
fn compile(toolchain: &Toolchain, job: &Job, unit: &Unit, name: &str) -> Result<PathBuf, Error> {
    let object_name = format!("{name}.o");
    let key = toolchain.identity.map(|identity| Key::of((identity, unit.cold, &unit.code)));
    if let Some([object]) = key.and_then(|key| toolchain.cache.get(key)) {
        job.tell(&format!("{object_name} is taken from the cache"));
        return job.write(object_name, object);
    }

    let opt_level = if unit.cold { 0 } else { job.settings.opt_level };
    let is_quick = opt_level == 0 && !job.settings.debug_info;
    let mut command =
        command(&Compiler::find(job.settings.target)?, Settings { opt_level, ..job.settings })?;
    command
        .args(is_quick.then_some("-DRT_QUICK_BUILD"))
        // CFLAGS may have flags for the link, of which clang would complain here.
        .args(["-Wno-unused-command-line-argument", "-pipe", "-c"])
        .arg(job.write(format!("{name}.c"), &unit.code)?);
    let object = job.path(object_name);
    job.make(Tool::Cc, &mut command, &object)?;
    if let Some(key) = key {
        toolchain.cache.put(key, [&fs::read(&object).map_err(Error::Scratch)?]);
    }
    Ok(object)
}

pub(super) fn link(job: &Job, inputs: &[PathBuf], executable: &Path) -> Result<(), Error> {
    let compiler = Compiler::find(job.settings.target)?;
    // Without its relocations an executable is some 15 KB smaller.
    let has_fixed_address = job.settings.target.is_linux() && !user_shapes_link(job.settings);
    let link_with = |linker: Option<&str>| {
        let mut command = command(&compiler, job.settings)?;
        command.args(linker.map(|name| format!("-fuse-ld={name}")));
        command
            .args(has_fixed_address.then_some("-no-pie"))
            .args(inputs)
            .args(trimming_flags(job.settings))
            .args(is_static(job.settings).then_some("-static"))
            .args(job.settings.target.system_libraries());
        // gcc and clang add an unwinder, which Rust's standard library refers to, by themselves.
        command.args(compiler.is_zig().then_some("-lunwind"));
        job.make(Tool::Cc, &mut command, executable)
    };
    match quick_linker(job.settings) {
        // The compiler may be too old to know it, or be one for another system.
        Some(name) => link_with(Some(name)).or_else(|_| link_with(None)),
        None => link_with(None),
    }
}

/// The name of a quick linker that is installed, unless the user has a say in the link.
pub(super) fn quick_linker(settings: Settings) -> Option<&'static str> {
    let target = settings.target;
    let is_free = target.is_native() && !target.is_windows() && !user_shapes_link(settings);
    let is_installed = |name: &&str| identity::on_path(format!("ld.{name}")).next().is_some();
    QUICK_LINKERS.into_iter().filter(|_| is_free).find(is_installed)
}

/// Whether `--static`, `CC` or `CFLAGS` asks for a certain linker or kind of executable.
fn user_shapes_link(settings: Settings) -> bool {
    const LINKER: [&str; 5] = ["-fuse-ld", "--ld-path", "-B", "-Wl,", "-Xlinker"];
    const KIND: [&str; 4] = ["-flto", "-fsanitize", "-pie", "-static"];
    let compiler = Compiler::find(settings.target).map(|compiler| compiler.words);
    let mut words = compiler.into_iter().chain(words_of("CFLAGS")).flatten();
    let concerns_link = |word: OsString| {
        LINKER.iter().chain(&KIND).any(|it| word.as_encoded_bytes().starts_with(it.as_bytes()))
    };
    settings.static_link || words.any(concerns_link)
}

pub(super) fn compile_flags(settings: Settings) -> Vec<String> {
    let mut flags = vec![format!("-O{}", settings.opt_level)];
    if settings.debug_info {
        flags.push("-g".into());
    }
    flags
}

/// No fused multiply-add and no x87, so that floats give the same bits everywhere; and nothing reads
/// `errno`.
pub(super) fn float_flags(target: Target) -> Vec<&'static str> {
    let mut flags = vec!["-ffp-contract=off", "-fno-math-errno"];
    if target.processor() == "i686" {
        flags.extend(["-msse2", "-mfpmath=sse"]);
    }
    flags
}

/// For Windows this keeps out the compiler's own DLLs. Those of Windows are used all the same.
pub(super) fn is_static(settings: Settings) -> bool {
    settings.static_link || settings.target.is_windows()
}

/// What leaves unused code and symbols out of an executable.
pub(super) fn trimming_flags(settings: Settings) -> Vec<&'static str> {
    let (drop_unused, strip) = if settings.target.is_apple() {
        ("-Wl,-dead_strip", "-Wl,-x,-S")
    } else {
        ("-Wl,--gc-sections", "-s")
    };
    let mut flags = vec![drop_unused];
    flags.extend((!settings.debug_info).then_some(strip));
    flags
}

/// `compiler` with the flags for `settings`, and then `CFLAGS`, which can overrule them.
fn command(compiler: &Compiler, settings: Settings) -> Result<Command, Error> {
    let mut command = compiler.command();
    command.args(compile_flags(settings)).args(words_of("CFLAGS")?);
    command.args(float_flags(settings.target));
    Ok(command)
}
