//! `bascc repl` on a real pseudo-terminal.

use rexpect::process::wait::WaitStatus;
use rexpect::session::PtySession;

use crate::pty;
use crate::support::{BASCC, Sandbox};

/// The line editor turns bracketed paste on when it is ready for keys.
const READY: &str = "\x1b[?2004h";
const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";

struct User(PtySession);

impl User {
    fn start(sandbox: &Sandbox, dialect: &str) -> Self {
        let mut command = sandbox.command(BASCC);
        command.args(["repl", "--dialect", dialect]).env("TERM", "xterm");
        Self(pty::spawn(command))
    }

    fn presses(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    /// Waits for the prompt first.
    fn types(&mut self, keys: &str) -> &mut Self {
        self.sees(READY).presses(keys)
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        self.0.exp_string(text).unwrap();
        self
    }

    fn has_left(&mut self) {
        self.0.exp_eof().unwrap();
        assert!(matches!(self.0.process.wait(), Ok(WaitStatus::Exited(_, 0))));
    }
}

#[test]
fn control_c_returns_to_the_prompt_with_everything_intact() {
    let sandbox = Sandbox::new();
    let mut user = User::start(&sandbox, "minbasic");
    user.types("10 LET A = 6 * 7 : PRINT A + 1\r");
    user.types("20 GOTO 20\r");
    user.types("RUN\r").sees("43\r\n").presses("\x03").sees("**BRK");
    user.types("PRINT A * 2 : INPUT A\r").sees("84\r\n").presses("\x03").sees("**BRK");
    user.types("NEW\x03");
    user.types("LIST 20\r").sees("   20  GOTO 20\r\n OK");
    user.types("SAVE 'kept.bas'\r");
    user.types("\x04").has_left();
    assert!(sandbox.read("kept.bas").ends_with("   20  GOTO 20\n"));
}

#[test]
fn earlier_lines_can_be_recalled_and_edited() {
    let sandbox = Sandbox::new();
    let mut user = User::start(&sandbox, "bas");
    user.types("print 111*2\r").sees(" 222 ");
    user.types(&format!("{UP}{LEFT}1\r")).sees(" 1332 ");
    user.types("system\r").has_left();
}

#[test]
fn lines_that_arrive_together_are_all_taken() {
    let sandbox = Sandbox::new();
    let mut user = User::start(&sandbox, "tiny");
    user.types("LET A=11\rLET A=A*A\rPRINT A\r").sees("121\r\n");
    user.types("\x1b[200~LET A=A*2\nPRINT A\x1b[201~\r").sees("242\r\n");
    user.types("\x04").has_left();
}

#[test]
fn leaving_with_unsaved_changes_warns_once() {
    let sandbox = Sandbox::new();
    let mut user = User::start(&sandbox, "vintage");
    user.types("10 END\r");
    user.types("\x04").sees("unsaved changes");
    user.types("SYSTEM\r").has_left();
}
