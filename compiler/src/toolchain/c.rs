//! Finds the C compiler and builds generated C with it.

use std::ffi::OsString;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{env, fs};

use bascc_core::backend::c::Unit;
use bascc_runtime::internal::HEADER;

use super::{Error, Job, Key, Settings, Tool, Toolchain, embedded, identity, parallel};

pub(super) const HEADER_NAME: &str = "bascc.h";

/// What the runtime library needs from the system.
pub(super) const SYSTEM_LIBRARIES: [&str; 3] = ["-lm", "-lpthread", "-ldl"];

/// No fused multiply-add, so that floats give the same bits everywhere; and nothing reads `errno`.
pub(super) const FLOAT_FLAGS: [&str; 2] = ["-ffp-contract=off", "-fno-math-errno"];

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
        Step::WriteRuntime => job.write(embedded::ARCHIVE_NAME, embedded::archive(job)?),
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
    let mut command = compiler(Settings { opt_level, ..job.settings })?;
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

fn link(job: &Job, inputs: &[PathBuf], executable: &Path) -> Result<(), Error> {
    let link_with = |linker: Option<&str>| {
        let mut command = compiler(job.settings)?;
        command.args(linker.map(|name| format!("-fuse-ld={name}")));
        command.args(inputs).args(link_flags(job.settings)).args(SYSTEM_LIBRARIES);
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
    let concerns_linker = |word: &OsString| {
        let starts = ["-fuse-ld", "--ld-path", "-B", "-Wl,", "-Xlinker", "-flto", "-static"];
        starts.iter().any(|start| word.as_encoded_bytes().starts_with(start.as_bytes()))
    };
    let words = [compiler_words().ok()?, words_of("CFLAGS").ok()?].concat();
    let is_installed = |name: &&str| identity::on_path(format!("ld.{name}")).next().is_some();
    let is_free = !settings.static_link && !words.iter().any(concerns_linker);
    QUICK_LINKERS.into_iter().filter(|_| is_free).find(is_installed)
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

/// The compiler with the flags for `settings`, and then `CFLAGS`, which can overrule them.
fn compiler(settings: Settings) -> Result<Command, Error> {
    let words = compiler_words()?;
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]).args(compile_flags(settings)).args(words_of("CFLAGS")?);
    command.args(FLOAT_FLAGS);
    Ok(command)
}

/// The command that `CC` holds, or else the usual one.
pub(super) fn compiler_words() -> Result<Vec<OsString>, Error> {
    let words = match env::var_os("CC") {
        // A path may hold blanks.
        Some(path) if Path::new(&path).is_file() => vec![path],
        _ => words_of("CC")?,
    };
    Ok(if words.is_empty() { vec!["cc".into()] } else { words })
}

/// The value of an environment variable, split as a shell would split it.
pub(super) fn words_of(variable: &'static str) -> Result<Vec<OsString>, Error> {
    let value = env::var_os(variable).unwrap_or_default();
    let words = shlex::bytes::split(value.as_bytes()).ok_or(Error::OpenQuote(variable))?;
    Ok(words.into_iter().map(OsString::from_vec).collect())
}
