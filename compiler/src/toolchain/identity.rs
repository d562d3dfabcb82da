//! Sums up all that affects a build besides the program, quickly enough to do so on every run.
//!
//! To ask a compiler for its version can take longer than all else in a run from the cache. So a
//! program is known by the path, size and time of its file, and only a script is asked.

use std::env;
use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use super::cc::{Compiler, words_of};
use super::{Job, Key, Language, Settings, Target, Tool, c, rust};

/// What compilers and linkers read from the environment.
const VARIABLES: [&str; 11] = [
    "COMPILER_PATH",
    "CPATH",
    "C_INCLUDE_PATH",
    "DEVELOPER_DIR",
    "GCC_EXEC_PREFIX",
    "LD_RUN_PATH",
    "LIBRARY_PATH",
    "MACOSX_DEPLOYMENT_TARGET",
    "RUSTUP_TOOLCHAIN",
    "SDKROOT",
    "SOURCE_DATE_EPOCH",
];

/// Parts of the flags with which a build depends on, or makes, files or hardware that are not named.
const UNREPEATABLE: [&str; 5] = ["=native", "profile", "coverage", "save-temps", "@"];

/// What changes when a file is replaced: its real path, its size, and when it was made and changed.
type Stamp = (PathBuf, u64, [Option<SystemTime>; 2]);

/// Stands for bascc itself, the tools for `language`, and their flags. `None` if two builds may
/// differ in spite of that.
pub(super) fn of_toolchain(language: Language, settings: Settings) -> Option<Key> {
    let Settings { target, opt_level, debug_info, static_link, verbose: _, jobs: _, uses_cache: _ } =
        settings;
    // For another target, rustc builds the runtime and the C compiler links, in either language.
    let tools = match language {
        _ if target != Target::HOST => &[Tool::Cc, Tool::Rustc][..],
        Language::C => &[Tool::Cc],
        Language::Rust => &[Tool::Rustc],
    };
    let tools: Vec<Key> = tools.iter().map(|&it| of_tool(it, settings)).collect::<Option<_>>()?;
    let bascc = (env!("CARGO_PKG_VERSION"), stamp(&env::current_exe().ok()?)?);
    let choices = (language as u8, target, opt_level, debug_info, static_link);
    Some(Key::of((bascc, choices, tools, VARIABLES.map(env::var_os))))
}

/// Stands for one compiler, its flags and its helpers.
fn of_tool(tool: Tool, settings: Settings) -> Option<Key> {
    let (command, flags, mut files) = match tool {
        Tool::Cc => (Compiler::find(settings.target).ok()?.words, words_of("CFLAGS").ok()?, vec![]),
        Tool::Rustc => (vec![rust::compiler_name()], rust::user_flags(), rustup_files()),
    };
    let options = command[1..].iter().chain(&flags).map(|word| word.to_string_lossy());
    if options.clone().any(|word| UNREPEATABLE.iter().any(|part| word.contains(part))) {
        return None;
    }
    let version = match on_path(&command[0]).next().is_some_and(|path| is_script(&path)) {
        true => Some(ask_version(tool, &command, settings)?),
        false => None,
    };

    // One program of a name may hand over to the next, as ccache does.
    let helpers = match settings.target.is_native() {
        true => ["cc", "as", "ld"].map(OsString::from),
        false => {
            ["gcc", "as", "ld"].map(|it| format!("{}-{it}", settings.target.gnu_name()).into())
        }
    };
    let quick_linker = c::quick_linker(settings).map(|name| format!("ld.{name}").into());
    files.extend(command.iter().chain(&helpers).chain(&quick_linker).flat_map(on_path));
    files.extend(flags.iter().map(PathBuf::from));
    let stamps: Vec<Stamp> = files.iter().filter_map(|path| stamp(path)).collect();

    // Debugging information names the working folder, a flag may hold a path from there, and rustup
    // can be told to choose by it.
    let has_place = settings.debug_info || options.count() > 0 || tool == Tool::Rustc;
    let place = has_place.then(|| env::current_dir().ok());
    Some(Key::of((&command, &flags, version, stamps, place)))
}

/// The files that the name of a program may stand for, in the order in which they are tried.
pub(super) fn on_path(name: impl AsRef<OsStr>) -> impl Iterator<Item = PathBuf> {
    let name = PathBuf::from(name.as_ref());
    let folders = match name.components().count() {
        1 => env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect(),
        _ => vec![PathBuf::new()],
    };
    let paths = folders.into_iter().map(move |folder| folder.join(&name));
    let with_suffix = |path: PathBuf| {
        let mut path = path.into_os_string();
        path.push(env::consts::EXE_SUFFIX);
        PathBuf::from(path)
    };
    let existing =
        move |path: PathBuf| [path.clone(), with_suffix(path)].into_iter().find(|it| it.is_file());
    paths.filter_map(existing)
}

fn stamp(path: &Path) -> Option<Stamp> {
    let facts = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    Some((fs::canonicalize(path).ok()?, facts.len(), [facts.created().ok(), facts.modified().ok()]))
}

fn is_script(path: &Path) -> bool {
    let mut start = [0; 2];
    File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok() && start == *b"#!"
}

fn ask_version(tool: Tool, command: &[OsString], settings: Settings) -> Option<String> {
    let flag = if tool == Tool::Cc { "--version" } else { "-vV" };
    Job::start(settings)
        .ok()?
        .run(tool, Command::new(&command[0]).args(&command[1..]).arg(flag))
        .ok()
}

/// The compilers that rustup's `rustc` may hand over to, and the files by which it chooses.
fn rustup_files() -> Vec<PathBuf> {
    let named = env::var_os("RUSTUP_HOME").map(PathBuf::from);
    let Some(home) = named.or_else(|| Some(env::home_dir()?.join(".rustup"))) else {
        return Vec::new();
    };
    let toolchains = fs::read_dir(home.join("toolchains")).into_iter().flatten().flatten();
    let mut files: Vec<PathBuf> =
        toolchains.flat_map(|it| on_path(it.path().join("bin/rustc"))).collect();
    files.sort();
    files.push(home.join("settings.toml"));
    for folder in env::current_dir().unwrap_or_default().ancestors() {
        files.extend(["rust-toolchain", "rust-toolchain.toml"].map(|name| folder.join(name)));
    }
    files
}
