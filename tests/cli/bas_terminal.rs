//! Compiled Bas programs on a real pseudo-terminal.

use rexpect::session::PtySession;

use crate::pty;
use crate::support::Sandbox;

/// Runs `./program` between two looks at the terminal's mode. The shell outlives a Ctrl-C.
const WATCH: &str = r#"
    trap : INT; stty echo; before=$(stty -g)
    ./program; status=$?
    [ "$before" = "$(stty -g)" ] && echo "restored, status $status""#;

fn compile(program: &str) -> Sandbox {
    let sandbox = Sandbox::with("program.bas", program);
    sandbox.shell("bascc --dialect bas program.bas").succeeds();
    sandbox
}

struct User(PtySession);

impl User {
    fn starts(sandbox: &Sandbox) -> Self {
        Self::runs(sandbox, WATCH)
    }

    fn runs(sandbox: &Sandbox, script: &str) -> Self {
        let mut shell = sandbox.command("sh");
        shell.args(["-c", script]);
        Self(pty::spawn(shell))
    }

    fn presses(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    #[track_caller]
    fn waits_for(&mut self, text: &str) -> &mut Self {
        self.0.exp_string(text).unwrap();
        self
    }

    /// Exactly `text` comes next.
    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        assert_eq!(self.0.exp_string(text).unwrap(), "");
        self
    }
}

#[test]
fn the_screen_is_drawn_and_keys_are_read_without_echo() {
    let sandbox = compile(
        r#"
        cls : color 12, 1 : locate 2, 5 : print pos(0); len(inkey$); len(inkey$(2)); "key";
        print "<"; input$(2); ">"; : print "<"; inkey$(2000); ">"
        input "line"; a$ : input ; "same"; b$ : print "!""#,
    );
    User::starts(&sandbox)
        .sees("\x1b[H\x1b[2J\x1b[1m\x1b[31m\x1b[44m\x1b[2;5H 5  0  0 key<")
        .presses("ab")
        .sees("ab><")
        .presses("c")
        .sees("c>\r\nline? ")
        .presses("typed\r")
        .sees("typed\r\nsame? ")
        .presses("x\r")
        .sees("x\r\n\x1b[A\x1b[8G!\r\n\x1b[0mrestored, status 0");
}

#[test]
fn the_mode_is_restored_on_every_way_out() {
    let sandbox = compile(
        r#"
        print "ready" + inkey$
        select case input$(1)
          case "s" : stop
          case "e" : print 1 / 0
          case "k" : shell "kill $PPID" : sleep 20
          case "l" : print "looping" : do : loop
        end select"#,
    );
    let ends = [("q", 0), ("s", 0), ("e", 1), ("k", 143), ("\x03", 1)];
    for (key, status) in ends {
        let mut user = User::starts(&sandbox);
        user.waits_for("ready").presses(key).waits_for(&format!("restored, status {status}\r"));
    }
    let mut user = User::starts(&sandbox);
    user.waits_for("ready").presses("l").waits_for("looping");
    user.presses("\x03").waits_for("Break").waits_for("restored, status 1\r");
}

#[test]
fn option_run_makes_control_keys_ordinary_until_option_stop() {
    let sandbox = compile(
        r#"
        option run : print "deaf" + inkey$ : print asc(input$(1)); asc(input$(1))
        option stop : print "listening"
        on error print "never caught"
        print input$(1)"#,
    );
    User::starts(&sandbox)
        .waits_for("deaf\r\n")
        .presses("\x03\x13")
        .sees(" 3  19 \r\nlistening\r\n")
        .presses("\x03")
        .sees("Break")
        .waits_for("restored, status 1\r");
}

#[test]
fn a_suspended_program_gives_the_terminal_back_and_takes_it_again() {
    let sandbox = compile(
        r#"
        print "ready" + inkey$
        do : key$ = inkey$(100) : loop until key$ <> ""
        print "got "; key$"#,
    );
    let script = r#"
        set -m; before=$(stty -g)
        ./program
        [ "$before" = "$(stty -g)" ] && echo "suspended and restored"
        fg"#;
    let mut user = User::runs(&sandbox, script);
    user.waits_for("ready").presses("\x1a").waits_for("suspended and restored");
    user.waits_for("./program").presses("k").waits_for("got k");
}

#[test]
fn ctrl_c_during_shell_ends_only_the_command() {
    let sandbox = compile(
        r#"
        shell "echo started; exec sleep 600"
        print "went on" : do : loop"#,
    );
    let mut user = User::starts(&sandbox);
    user.waits_for("started").presses("\x03").waits_for("went on");
    user.presses("\x03").waits_for("Break").waits_for("restored, status 1\r");
}
