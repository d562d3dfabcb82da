//! Builds the runtime as a static library and lists its source and licences, for `toolchain::embedded`.

use std::error::Error;
use std::fmt::Write as _;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

/// Leaves the static library to be built at first use, which shortens a runtime developer's edit cycle.
const DEFER: &str = "BASCC_DEFER_RUNTIME";

/// The same in every profile, so that a debug `bascc` makes the same executables as a released one.
const ARCHIVE_FLAGS: &[&str] = &[
    "--crate-name=bascc_runtime",
    "--crate-type=staticlib",
    "--edition=2024",
    "--cfg=bascc_c_abi",
    "--cap-lints=allow",
    "-Copt-level=3",
    "-Clto=fat",
    "-Ccodegen-units=1",
    "-Cpanic=abort",
];

fn main() -> Result<(), Box<dyn Error>> {
    let root = PathBuf::from(env::var("DEP_BASCC_RUNTIME_ROOT")?);
    let out = PathBuf::from(env::var("OUT_DIR")?);
    println!("cargo::rerun-if-changed={}", root.join("src").display());
    println!("cargo::rerun-if-env-changed={DEFER}");
    println!("cargo::rustc-env=BASCC_TARGET={}", env::var("TARGET")?);

    let archive = out.join("libbascc_runtime.a");
    if env::var_os(DEFER).is_some() {
        fs::write(archive, [])?;
    } else {
        build_archive(&root, &archive)?;
        strip(&archive)?;
    }
    fs::write(out.join("runtime.rs"), describe_source(&root)? + &describe_licenses(&root)?)?;
    Ok(())
}

fn build_archive(root: &Path, archive: &Path) -> Result<(), Box<dyn Error>> {
    let status = Command::new(env::var("RUSTC")?)
        .args(ARCHIVE_FLAGS)
        .args(["--target", &env::var("TARGET")?])
        .arg(format!("--remap-path-prefix={}=runtime", root.display()))
        .arg(root.join("src/lib.rs"))
        .arg("-o")
        .arg(archive)
        .status()?;
    if !status.success() {
        return Err(format!("rustc could not build the runtime library ({status})").into());
    }
    Ok(())
}

/// Drops the standard library's debugging information, which each link would have to read. Without a
/// `strip` that knows the target, the archive stays as it is.
fn strip(archive: &Path) -> io::Result<()> {
    let stripped = archive.with_extension("stripped");
    match Command::new("strip").args(["-S", "-o"]).args([&stripped, archive]).output() {
        Ok(ran) if ran.status.success() && ran.stderr.is_empty() => fs::rename(stripped, archive),
        _ => Ok(()),
    }
}

/// Rust items that embed each source file and identify the whole.
fn describe_source(root: &Path) -> Result<String, Box<dyn Error>> {
    let mut files = Vec::new();
    collect_files(&root.join("src"), &mut files)?;
    files.sort();

    let mut hasher = DefaultHasher::new();
    let mut items = String::from("const SOURCE: &[(&str, &[u8])] = &[\n");
    for file in &files {
        let name = file.strip_prefix(root)?;
        (name, fs::read(file)?).hash(&mut hasher);
        writeln!(items, "    ({name:?}, include_bytes!({file:?})),")?;
    }
    writeln!(items, "];")?;
    writeln!(items, "const FINGERPRINT: u64 = {};", hasher.finish())?;
    writeln!(items, "const ARCHIVE_FLAGS: &[&str] = &{ARCHIVE_FLAGS:?};")?;
    Ok(items)
}

/// Rust items that embed the runtime's licence, and those of the standard library's that this
/// toolchain has. One from rustup has them all.
fn describe_licenses(root: &Path) -> Result<String, Box<dyn Error>> {
    let sysroot = Command::new(env::var("RUSTC")?).args(["--print", "sysroot"]).output()?.stdout;
    let documents = Path::new(String::from_utf8(sysroot)?.trim_end()).join("share/doc/rust");
    let read = |name: &str| fs::read_to_string(documents.join(name)).ok();
    let copyright = read("COPYRIGHT-library.html");
    let licenses: Vec<_> = ["Apache-2.0", "Unicode-3.0"]
        .into_iter()
        .filter_map(|name| Some((name, read(&format!("licenses/{name}.txt"))?)))
        .collect();
    let own = root.join("LICENSE");
    Ok(format!(
        "pub(super) const RUNTIME_LICENSE: &str = include_str!({own:?});
pub(super) const RUST_COPYRIGHT: Option<&str> = {copyright:?};
pub(super) const RUST_LICENSES: &[(&str, &str)] = &{licenses:?};
"
    ))
}

fn collect_files(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            collect_files(&path, files)?;
        } else if path.extension().is_some_and(|extension| extension == "rs" || extension == "h") {
            files.push(path);
        }
    }
    Ok(())
}
