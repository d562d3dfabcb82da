//! A user at a real pseudo-terminal, whose picture an emulator keeps.

use std::fs::File;
use std::io::{Read, Write};
use std::process::Command;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use rexpect::process::PtyProcess;
use vt100::Color;

use crate::pty;
use crate::support::{Sandbox, wait_until};

const TIME_LIMIT: Duration = Duration::from_secs(60);

pub struct User {
    /// Dropping this ends the shell.
    _shell: PtyProcess,
    keyboard: File,
    output: Receiver<Vec<u8>>,
    pub terminal: vt100::Parser,
    pub received: Vec<u8>,
}

impl User {
    pub fn runs(sandbox: &Sandbox, (rows, columns): (u16, u16), script: &str) -> Self {
        let mut shell = sandbox.command("sh");
        shell.args(["-c", &format!("stty echo rows {rows} cols {columns}; {script}")]);
        let (shell, keyboard, mut line) = pty::open(shell, 1000);
        let (sender, output) = mpsc::channel();
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = line.read(&mut buffer)
                && sender.send(buffer[..count].to_vec()).is_ok()
            {}
        });
        let terminal = vt100::Parser::new(rows, columns, 10_000);
        Self { _shell: shell, keyboard, output, terminal, received: Vec::new() }
    }

    pub fn presses(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.terminal.screen()
    }

    pub fn rows(&self) -> Vec<String> {
        self.screen().rows(0, u16::MAX).map(|row| row.trim_end().to_owned()).collect()
    }

    /// Waits until the terminal has `text` in it, and is not in the middle of a frame.
    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Self {
        let started = Instant::now();
        while self.is_within_frame() || !self.rows().join("\n").contains(text) {
            let Ok(bytes) = self.output.recv_timeout(TIME_LIMIT.saturating_sub(started.elapsed()))
            else {
                panic!("no {text:?} in {:#?}", self.rows())
            };
            self.terminal.process(&bytes);
            self.received.extend(bytes);
        }
        self
    }

    /// Wine takes the terminal over only when a program first asks for a key.
    #[allow(dead_code, reason = "only the tests under Wine need it")]
    pub fn waits_for_raw_mode(&mut self) -> &mut Self {
        wait_until(|| {
            let mode = Command::new("stty").stdin(self.keyboard.try_clone().unwrap()).output();
            String::from_utf8_lossy(&mode.unwrap().stdout).contains("-icanon")
        });
        self
    }

    fn is_within_frame(&self) -> bool {
        let mark = self.received.windows(6).rfind(|bytes| bytes.starts_with(b"?2026"));
        mark.is_some_and(|mark| mark.ends_with(b"h"))
    }

    /// The text and the colours at this row and column, counted from 1.
    pub fn cell(&self, row: u16, column: u16) -> (&str, Color, Color) {
        let cell = self.screen().cell(row - 1, column - 1).unwrap();
        (cell.contents(), cell.fgcolor(), cell.bgcolor())
    }

    /// The rows of the scrollback, oldest first.
    pub fn scrollback(&mut self) -> Vec<String> {
        self.terminal.screen_mut().set_scrollback(usize::MAX);
        let distances = (1..=self.screen().scrollback()).rev();
        let rows = distances.map(|distance| {
            self.terminal.screen_mut().set_scrollback(distance);
            self.rows().remove(0)
        });
        let rows = rows.collect();
        self.terminal.screen_mut().set_scrollback(0);
        rows
    }
}
