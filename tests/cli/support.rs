//! A scratch folder in which to run `bascc`, and assertions on what comes out.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output};
use std::thread;
use std::time::{Duration, Instant};

use bascc_core::dialect::Dialect;
use rustix::process::{Pid, Signal, kill_process};
use tempfile::TempDir;

pub const BASCC: &str = env!("CARGO_BIN_EXE_bascc");

/// A MINBASIC program that prints `HELLO` and a line end.
pub const HELLO: &str = "10 PRINT 'HELLO'\n20 END\n";

/// The root of the checkout.
pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// The name of every dialect.
pub fn dialects() -> impl Iterator<Item = &'static str> {
    Dialect::ALL.into_iter().map(Dialect::name)
}

/// Requires of a table that it has a row for every dialect, given the `names` in its rows.
#[track_caller]
pub fn assert_covers_every_dialect(names: &[&str]) {
    let missing: Vec<_> = dialects().filter(|name| !names.contains(name)).collect();
    assert!(missing.is_empty(), "the table has no row for {missing:?}");
}

/// The keywords of `INPUT` and `PRINT` in `dialect`.
pub fn input_and_print(dialect: &str) -> (&'static str, &'static str) {
    if dialect == "mini" { ("IN", "PR") } else { ("INPUT", "PRINT") }
}

/// A working folder and a folder for temporary files, both removed at the end of the test.
pub struct Sandbox {
    work: TempDir,
    temporary: TempDir,
}

impl Sandbox {
    pub fn new() -> Self {
        Self { work: TempDir::new().unwrap(), temporary: TempDir::new().unwrap() }
    }

    /// A sandbox that holds one file.
    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Self {
        let sandbox = Self::new();
        sandbox.write(name, contents);
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.work.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    /// Writes an executable shell script. A child process makes the file: one that this process had
    /// open for writing could be inherited by another test's child, and so be too busy to run.
    pub fn write_script(&self, name: &str, body: &str) -> PathBuf {
        self.write("script.txt", format!("#!/bin/sh\n{body}\n"));
        self.shell(&format!("cp script.txt '{name}' && rm script.txt")).succeeds();
        let path = self.path(name);
        fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
        path
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The sorted names in the working folder.
    pub fn names(&self) -> Vec<String> {
        names_in(self.work.path())
    }

    /// The names in the folder for temporary files.
    pub fn temporary_names(&self) -> Vec<String> {
        names_in(self.temporary.path())
    }

    /// A command that runs in the working folder, with the `bascc` under test first on its path.
    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let own = Path::new(BASCC).parent().unwrap().display();
        // Tests that a shell starts in the background inherit an ignored Ctrl-C.
        let mut command = Command::new("env");
        command
            .arg("--default-signal=INT")
            .arg(program)
            .current_dir(self.work.path())
            .env("PATH", format!("{own}:{}", std::env::var("PATH").unwrap()))
            .env("TMPDIR", self.temporary.path())
            .env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"));
        command
    }

    /// Runs a shell command with no input.
    pub fn shell(&self, line: &str) -> Ran {
        self.shell_with_input(line, "")
    }

    pub fn shell_with_input(&self, line: &str, input: impl Into<Vec<u8>>) -> Ran {
        let mut command = assert_cmd::Command::from_std(self.command("sh"));
        let output = command.args(["-c", line]).write_stdin(input).output();
        Ran::new(line, &output.unwrap())
    }
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

/// What a command did. The assertions return it, so that they chain.
#[derive(Debug)]
pub struct Ran {
    pub command: String,
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    pub fn new(command: &str, output: &Output) -> Self {
        Self {
            command: command.into(),
            status: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into(),
            stderr: String::from_utf8_lossy(&output.stderr).into(),
        }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{self}");
        self
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        self.exits(0)
    }

    /// Standard output is exactly `text`.
    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert_eq!(self.stdout, text, "{self}");
        self
    }

    /// Standard output contains `text`.
    #[track_caller]
    pub fn shows(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "no {text:?} from {self}");
        self
    }

    /// Standard error contains `text`.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} from {self}");
        self
    }

    #[track_caller]
    pub fn says_nothing(self) -> Self {
        assert_eq!(self.stderr, "", "{self}");
        self
    }
}

impl std::fmt::Display for Ran {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        writeln!(f, "`{}` (status {:?})", self.command, self.status)?;
        write!(f, "-- stdout\n{}-- stderr\n{}", self.stdout, self.stderr)
    }
}

pub fn signal(child: &Child, signal: Signal) {
    kill_process(Pid::from_child(child), signal).unwrap();
}

/// Waits for something that another process does. The limit only keeps a broken test from hanging.
#[track_caller]
pub fn wait_until(mut has_happened: impl FnMut() -> bool) {
    let started = Instant::now();
    while !has_happened() {
        assert!(started.elapsed().as_secs() < 120, "it never happened");
        thread::sleep(Duration::from_millis(10));
    }
}

/// The programs in `samples/`.
pub fn samples() -> Vec<PathBuf> {
    let samples = files_under(&repository().join("samples"), "bas");
    assert!(!samples.is_empty());
    samples
}

/// The files with `extension` at any depth under `folder`, in order.
pub fn files_under(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = names_in(folder).into_iter().map(|name| folder.join(name));
    paths
        .flat_map(|path| match path.is_dir() {
            true => files_under(&path, extension),
            false => vec![path],
        })
        .filter(|path| path.extension() == Some(extension.as_ref()))
        .collect()
}
