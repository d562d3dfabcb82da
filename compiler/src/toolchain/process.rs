//! Runs a child process to its end or to a limit, and leaves none of its descendants behind.

use std::ffi::OsString;
use std::fmt;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use super::interrupt;
use crate::os::{self, Family};

/// How often a silent child's limits are looked at.
pub(super) const TICK: Duration = Duration::from_millis(20);

/// How many ticks of silence after a child's exit mean that all its output has come. A server that it
/// has started, as Wine does, leaves its family and may hold the pipes open for ever.
const LAST_TICKS: u32 = 50;

/// When a child is stopped.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub time: Duration,
    /// In bytes, on standard output and standard error together.
    pub output: usize,
    /// How long it has to end by itself on SIGTERM, before it is killed.
    pub grace: Duration,
}

impl Limits {
    pub const NONE: Self = Self { time: Duration::MAX, output: usize::MAX, grace: Duration::ZERO };
}

/// Why a child is no longer running. It displays as the rest of a sentence about the child.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Exited(ExitStatus),
    TimedOut(Duration),
    Flooded(usize),
    Interrupted,
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exited(status) => match (status.code(), os::fatal_signal(*status)) {
                (None, Some(signal)) => write!(f, "was killed by signal {signal}"),
                (code, _) => write!(f, "exited with status {}", code.unwrap_or_default()),
            },
            Self::TimedOut(time) => write!(f, "timed out after {time:?} and was stopped"),
            Self::Flooded(limit) => write!(f, "printed more than {limit} bytes and was stopped"),
            Self::Interrupted => f.write_str("was interrupted"),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Finished {
    pub ending: Ending,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

enum Event {
    Stdout(Vec<u8>),
    Stderr(Vec<u8>),
    Exit(io::Result<ExitStatus>),
}

/// Runs `command` as a [`Family`] of its own, on `input` or on none, and collects its output.
pub(crate) fn supervise(
    command: &mut Command,
    input: Option<File>,
    limits: Limits,
) -> io::Result<Finished> {
    command.stdin(input.map_or_else(Stdio::null, Stdio::from));
    let (mut child, mut family) =
        Family::spawn(command.stdout(Stdio::piped()).stderr(Stdio::piped()))?;
    let started = Instant::now();

    let (sender, events) = mpsc::sync_channel(16);
    forward(child.stdout.take(), Event::Stdout, sender.clone());
    forward(child.stderr.take(), Event::Stderr, sender.clone());
    thread::spawn(move || sender.send(Event::Exit(child.wait())));

    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let mut exit = None;
    let mut stopped = None;
    let mut kill_at = None;
    let mut silent_ticks = 0;
    loop {
        let event = events.recv_timeout(TICK);
        silent_ticks = if event.is_err() && exit.is_some() { silent_ticks + 1 } else { 0 };
        match event {
            Ok(Event::Stdout(bytes)) => stdout.extend(bytes),
            Ok(Event::Stderr(bytes)) => stderr.extend(bytes),
            Ok(Event::Exit(status)) => {
                family.kill();
                exit = Some(Ending::Exited(status?));
            }
            Err(mpsc::RecvTimeoutError::Timeout) if silent_ticks < LAST_TICKS => {}
            Err(_) => break,
        }
        if stopped.is_none() {
            let running_time = if exit.is_none() { started.elapsed() } else { Duration::ZERO };
            stopped = limits.exceeded(running_time, stdout.len() + stderr.len());
            kill_at = stopped.map(|_| Instant::now() + limits.grace);
            if stopped.is_some() && !limits.grace.is_zero() {
                family.ask_to_end();
            }
        } else if exit.is_some() {
            break;
        }
        if kill_at.take_if(|time| *time <= Instant::now()).is_some() {
            family.kill();
        }
    }
    Ok(Finished { ending: stopped.or(exit).unwrap_or(Ending::Interrupted), stdout, stderr })
}

impl Limits {
    fn exceeded(self, time: Duration, output: usize) -> Option<Ending> {
        if interrupt::is_pending() {
            Some(Ending::Interrupted)
        } else if output > self.output {
            Some(Ending::Flooded(self.output))
        } else {
            (time > self.time).then_some(Ending::TimedOut(self.time))
        }
    }
}

/// Waits for a child that has the terminal. Signals meanwhile are the child's to act on.
pub(crate) fn attend(mut child: Child) -> io::Result<ExitStatus> {
    loop {
        let status = child.try_wait()?;
        match (status, interrupt::take_pending()) {
            (Some(status), _) => return Ok(status),
            (None, Some(signal)) => os::pass_on(signal, &child),
            (None, None) => thread::sleep(TICK),
        }
    }
}

/// Sends what arrives on `pipe` as events, from a new thread.
fn forward(
    pipe: Option<impl Read + Send + 'static>,
    event: fn(Vec<u8>) -> Event,
    sender: SyncSender<Event>,
) {
    let Some(mut pipe) = pipe else { return };
    thread::spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        loop {
            match pipe.read(&mut buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Ok(length @ 1..) if sender.send(event(buffer[..length].to_vec())).is_ok() => {}
                _ => break,
            }
        }
    });
}

/// The words of a command that the user has named. `None` if a quote is not closed.
pub(crate) fn command_words(text: OsString) -> Option<Vec<OsString>> {
    // A path may hold blanks.
    if Path::new(&text).is_file() { Some(vec![text]) } else { os::split_words(&text) }
}

/// `command` as it would be typed to a shell.
pub(super) fn display(command: &Command) -> String {
    let words: Vec<_> = std::iter::once(command.get_program())
        .chain(command.get_args())
        .map(|word| word.to_string_lossy())
        .map(|word| quote(&word))
        .collect();
    words.join(" ")
}

fn quote(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_=+,./:".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        return word.into();
    }
    format!("'{}'", word.replace('\'', r"'\''"))
}

/// Writes a line to standard error, if that can be written to.
pub(crate) fn tell(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}
