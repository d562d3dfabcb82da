//! Lays out a folder that builds a generated program without bascc and without a network.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use bascc_runtime::internal::HEADER;

use super::{Error, Job, Language, Settings, Target, c, cc, cross, embedded, notices, rust};

/// Names that make, Cargo or the exported folder use for something else.
const RESERVED_NAMES: [&str; 9] = [
    "bascc-runtime",
    "bascc_runtime",
    "build",
    "clean",
    "deps",
    "examples",
    "gnumakefile",
    "incremental",
    "makefile",
];

/// Cargo has no setting for static linking in a manifest.
const STATIC_CONFIG: &str = r#"[target.'cfg(unix)']
rustflags = ["-Ctarget-feature=+crt-static"]
"#;

/// Cargo passes over [`STATIC_CONFIG`] when RUSTFLAGS is set, or when it runs in another folder.
const STATIC_ASSERTION: &str = r#"
#[cfg(all(target_os = "linux", not(target_feature = "crt-static")))]
compile_error!("exported with --static: add -Ctarget-feature=+crt-static to RUSTFLAGS");
"#;

/// Each file's path in the folder, and its contents. The first drives the build.
type Files = Vec<(PathBuf, Cow<'static, [u8]>)>;

pub(crate) struct Project {
    files: Files,
    /// What a build adds to the folder.
    products: Vec<String>,
    build_command: &'static str,
}

impl Project {
    /// A project that builds `code` into an executable named after the file stem `stem`.
    pub fn new(
        stem: &str,
        code: String,
        language: Language,
        settings: Settings,
    ) -> Result<Self, Error> {
        let name = executable_name(stem);
        let mut project = match language {
            Language::C => Self {
                files: make_project(&name, code, settings)?,
                products: vec![format!("{name}.exe"), name],
                build_command: "make",
            },
            Language::Rust => Self {
                files: cargo_project(&name, code, settings),
                products: vec!["target".into(), "Cargo.lock".into()],
                build_command: "cargo build --release",
            },
        };
        project.files.extend(notices::files().map(|(name, text)| text_file(name, text)));
        Ok(project)
    }

    pub fn files(&self) -> impl Iterator<Item = (&Path, &[u8])> {
        self.files.iter().map(|(path, bytes)| (&**path, &**bytes))
    }

    pub fn build_file(&self) -> &Path {
        &self.files[0].0
    }

    pub fn build_command(&self) -> &'static str {
        self.build_command
    }

    /// Whether the build file in `folder` is that of an earlier export of this program.
    pub fn was_exported_to(&self, folder: &Path) -> bool {
        let (path, contents) = &self.files[0];
        let signature = contents.split_inclusive(|&byte| byte == b'\n').next();
        fs::read(folder.join(path)).is_ok_and(|old| old.starts_with(signature.unwrap_or(contents)))
    }

    /// Whether exporting this project puts `name` at the top of its folder.
    pub fn holds(&self, name: &OsStr) -> bool {
        self.files().any(|(path, _)| path.starts_with(name))
    }

    /// Whether building it does.
    pub fn builds(&self, name: &OsStr) -> bool {
        self.products.iter().any(|product| name == product.as_str())
    }
}

fn text_file(path: &str, text: impl Into<String>) -> (PathBuf, Cow<'static, [u8]>) {
    (path.into(), Cow::Owned(text.into().into_bytes()))
}

/// The first line of a build file, by which a later export knows the folder.
fn signature(name: &str) -> String {
    format!("# Builds {name}. Written by `bascc export`.")
}

/// The file stem of a BASIC program as a name that both make and Cargo accept for an executable.
fn executable_name(stem: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let words: Vec<_> = stem.split(|c| !is_plain(c)).filter(|word| !word.is_empty()).collect();
    let name = words.join("-");
    if name.is_empty() {
        "program".into()
    } else if RESERVED_NAMES.contains(&name.to_lowercase().as_str()) {
        format!("{name}-program")
    } else {
        name
    }
}

fn make_project(name: &str, code: String, settings: Settings) -> Result<Files, Error> {
    let (header, archive) = (c::HEADER_NAME, embedded::ARCHIVE_NAME);
    let target = settings.target;
    let executable = target.executable_name(name);
    // make has a CC of its own, which `?=` would keep.
    let compiler = match cc::usual_name(target) {
        name if name == "cc" => String::new(),
        name => format!("CC = {name}\n"),
    };
    let float_flags = c::float_flags(target).join(" ");
    let compile_flags = c::compile_flags(settings).join(" ");
    // LDFLAGS in the environment takes the place of the default, but must not undo `--static`.
    let link_flags = c::trimming_flags(settings).join(" ");
    let linkage = if c::is_static(settings) { " -static" } else { "" };
    let libraries = target.system_libraries().join(" ");
    let signature = signature(name);
    let makefile = format!(
        "{signature}
# {archive} is built for {target}.

{compiler}CFLAGS ?= {compile_flags}
LDFLAGS ?= {link_flags}

{executable}: {name}.c {header} {archive}
\t$(CC) $(CFLAGS) {float_flags} -o $@ {name}.c {archive} $(LDFLAGS){linkage} {libraries} $(LDLIBS)

clean:
\trm -f {executable}

.PHONY: clean
"
    );
    let job = Job::start(settings)?;
    if target != Target::HOST {
        cross::require_library(&job)?;
    }
    Ok(vec![
        text_file("Makefile", makefile),
        text_file(&format!("{name}.c"), code),
        text_file(header, HEADER),
        (archive.into(), embedded::archive(&job, drop)?),
    ])
}

fn cargo_project(name: &str, mut code: String, settings: Settings) -> Files {
    let (version, oldest) = (env!("CARGO_PKG_VERSION"), rust::OLDEST);
    let Settings { opt_level, debug_info, .. } = settings;
    let strip = !debug_info;
    // A package's name may not start with a digit, though an executable's may.
    let package = if name.starts_with(|c: char| c.is_ascii_digit()) {
        format!("program-{name}")
    } else {
        name.into()
    };
    let signature = signature(name);
    let manifest = format!(
        r#"{signature}

[package]
name = "{package}"
version = "0.1.0"
edition = "2024"
rust-version = "{oldest}"

[[bin]]
name = "{name}"
path = "src/main.rs"

[dependencies]
bascc-runtime = {{ path = "runtime" }}

[profile.dev]
debug-assertions = false
overflow-checks = false
panic = "abort"

[profile.release]
opt-level = {opt_level}
debug = {debug_info}
strip = {strip}
lto = true
panic = "abort"

[workspace]
"#
    );
    let runtime_manifest = format!(
        r#"[package]
name = "bascc-runtime"
version = "{version}"
edition = "2024"
license = "MIT"

[lints.rust]
unexpected_cfgs = {{ level = "warn", check-cfg = ["cfg(bascc_c_abi)"] }}
"#
    );
    if settings.static_link {
        code += STATIC_ASSERTION;
    }
    let mut files = vec![
        text_file("Cargo.toml", manifest),
        text_file("src/main.rs", code),
        text_file("runtime/Cargo.toml", runtime_manifest),
    ];
    files.extend(cargo_config(settings).map(|text| text_file(".cargo/config.toml", text)));
    for &(path, text) in embedded::source() {
        files.push((Path::new("runtime").join(path), Cow::Borrowed(text)));
    }
    files
}

/// What a manifest cannot say, if there is any.
fn cargo_config(Settings { target, static_link, .. }: Settings) -> Option<String> {
    let linker = cc::usual_name(target);
    let for_target = format!(
        r#"[build]
target = "{target}"

[target.{target}]
linker = "{linker}"
"#
    );
    let parts =
        [(!target.is_native()).then_some(&for_target[..]), static_link.then_some(STATIC_CONFIG)];
    Some(parts.into_iter().flatten().collect::<Vec<_>>().join("\n")).filter(|it| !it.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn executable_names_suit_make_and_cargo() {
        for (stem, name) in [
            ("wumpus", "wumpus"),
            ("Star Trek (1978)", "Star-Trek-1978"),
            ("$(oops);x", "oops-x"),
            ("-", "program"),
            ("clean", "clean-program"),
        ] {
            assert_eq!(executable_name(stem), name);
        }
    }
}
