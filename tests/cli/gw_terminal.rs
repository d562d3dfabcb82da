//! Compiled GW-BASIC programs on a real pseudo-terminal.

use vt100::Color;

use crate::support::Sandbox;
use crate::terminal::User;

/// Runs `./program` between two looks at the terminal's mode. The shell outlives a Ctrl-C.
const WATCH: &str = r#"
    trap : INT; before=$(stty -g); echo earlier
    ./program; status=$?
    [ "$before" = "$(stty -g)" ] && echo "restored, status $status""#;

fn compile(program: &str) -> Sandbox {
    let sandbox = Sandbox::with("program.bas", program);
    sandbox.shell("bascc --dialect gw program.bas").succeeds();
    sandbox
}

impl User {
    fn starts(sandbox: &Sandbox) -> Self {
        Self::runs(sandbox, (30, 100), WATCH)
    }

    #[track_caller]
    fn gets_terminal_back(&mut self, status: u8) -> &mut Self {
        self.sees(&format!("restored, status {status}\n"));
        assert!(!self.screen().hide_cursor());
        assert_eq!((self.screen().fgcolor(), self.screen().bgcolor()), Default::default());
        self
    }
}

#[test]
fn a_program_that_only_prints_is_like_any_other_command() {
    let sandbox = compile(
        r#"10 KEY OFF: SCREEN 0: WIDTH 80: COLOR 7, 0: PRINT STRING$(81, 196)
           20 INPUT "name"; N$: PRINT N$; ASC(N$); "key";: K$ = INPUT$(1): PRINT K$;
           30 WHILE N$ <> "": X = X + 1: WEND"#,
    );
    let mut user = User::starts(&sandbox);
    user.sees("name?").presses("éx\x7fa\r").sees("key").presses("!").sees("key!");
    user.presses("\x03").gets_terminal_back(1);
    assert_eq!(user.rows()[..4], ["earlier", &"─".repeat(80), "─", "name? éa"]);
    assert!(user.rows()[4].starts_with("éa 130 key!"));
    assert!(!user.received.contains(&0x1b));
}

#[test]
fn the_screen_is_drawn_in_colour_and_stays_after_the_end() {
    let sandbox = compile(
        r#"10 PRINT "first": COLOR 14, 1: LOCATE 3, 79: PRINT CHR$(201); CHR$(3);
           20 DEF SEG = &HB800: POKE 160, 65: POKE 161, &H4F: KEY ON
           30 LOCATE 5, 1: PRINT 1 / 0; "wait";: K$ = INPUT$(1)
           40 KEY OFF: WIDTH 40: PRINT STRING$(41, "x"): LOCATE 4, 1: PRINT "last";"#,
    );
    let mut user = User::starts(&sandbox);
    user.sees("wait");
    assert_eq!(user.scrollback(), ["earlier"]);
    assert_eq!(user.rows()[..2], ["first", "A"]);
    assert_eq!(user.rows()[4], " 1.701412E+38 wait");
    assert!(user.rows()[24].starts_with(" 1LIST   2RUN←   3LOAD\""));
    assert_eq!(user.cell(2, 1), ("A", Color::Idx(15), Color::Idx(1)));
    assert_eq!(user.cell(3, 79), ("╔", Color::Idx(11), Color::Idx(4)));
    assert_eq!(user.cell(3, 80).0, "♥");
    user.presses(" ").gets_terminal_back(0);
    assert_eq!(user.rows()[..5], [&"x".repeat(40), "x", "", "last", "Division by zero"]);
}

#[test]
fn a_small_terminal_shows_what_matters_and_scrolled_rows_are_kept() {
    let sandbox = compile(
        r#"10 CLS: FOR I = 1 TO 3000: PRINT I: NEXT: PRINT "more";: K$ = INPUT$(1)
           20 CLS: PRINT "top": LOCATE 25, 1: PRINT "status";: K$ = INPUT$(1)
           30 LOCATE 2, 70: PRINT "right";: K$ = INPUT$(1)"#,
    );
    let mut user = User::runs(&sandbox, (24, 60), WATCH);
    user.sees("3000\nmore");
    let all = [user.scrollback(), user.rows()].concat();
    assert!(all[1..=3000].iter().zip(1..).all(|(row, number)| *row == format!(" {number}")));
    user.presses(" ").sees("status");
    assert_eq!([&user.rows()[0], &user.rows()[23]], ["top", "status"]);
    user.presses(" ").sees("right").presses(" ").gets_terminal_back(0);
}

#[test]
fn keys_arrive_with_the_codes_of_the_pc() {
    let sandbox = compile(
        r#"10 CLS: KEY 1, "hi": KEY 2, "": KEY 15, CHR$(4) + CHR$(30)
           20 ON KEY(3) GOSUB 90: ON KEY(15) GOSUB 90: KEY(3) ON: KEY(15) ON: PRINT "keys";
           30 K$ = INKEY$: IF K$ = "" THEN 30
           40 IF K$ <> "." THEN PRINT STR$(ASC(RIGHT$(K$, 1)) * (3 - 2 * LEN(K$)));: GOTO 30
           50 LOCATE 3, 75: INPUT "ab"; A$: PRINT "["; A$; "]"
           60 DEF SEG = 0: POKE 1047, 64: PRINT "caps "; INPUT$(1)
           70 GOTO 70
           90 PRINT " trap";: RETURN"#,
    );
    let mut user = User::starts(&sandbox);
    user.sees("keys").presses("\r\x7fü\x1b[A\x1bOP\x1bOQ\x1b").sees("13 8 129-72 104 105-60 27");
    user.presses("\x1bOR").sees("27 trap").presses("\x01").sees("trap trap");
    assert!(user.screen().hide_cursor());
    user.presses(".").sees("ab?").presses("wxyy\x7fz\x1b[H\x1b[2~v").sees("ab? vw\nxyz");
    assert!(!user.screen().hide_cursor());
    assert_eq!(user.screen().cursor_position(), (2, 79));
    user.presses("\r").sees("xyz\n[vwxyz]\ncaps").presses("q").sees("caps Q");
    user.presses("\x1bOR").sees("Q\n trap").presses("\x03").gets_terminal_back(1);
}

#[test]
fn the_terminal_is_given_back_on_every_way_out() {
    let sandbox = compile(
        r#"10 COLOR 15, 2: CLS: PRINT "ready": K$ = INPUT$(1)
           20 IF K$ = "s" THEN STOP ELSE IF K$ = "e" THEN ERROR 5
           30 IF K$ = "l" THEN PRINT "computing";: WHILE K$ <> "": X = X + 1: WEND
           40 IF K$ = "k" THEN SHELL "(until [ -e seen ]; do sleep 0.05; done; kill $PPID) &"
           50 IF K$ = "k" THEN LOCATE 1, 1: PRINT "doomed": WHILE K$ <> "": X = X + 1: WEND
           60 IF K$ = "c" THEN SHELL "stty -a | grep -o ' icanon'": PRINT "back""#,
    );
    for (key, text, status) in [
        ("q", "ready\nrestored", 0),
        ("s", "ready\nBreak in 20\nrestored", 0),
        ("e", "ready\nIllegal function call in 20\nrestored", 1),
        ("c", "ready\n icanon\nback\nrestored", 0),
        ("\x03", "ready\nBreak", 1),
    ] {
        User::starts(&sandbox).sees("ready").presses(key).gets_terminal_back(status).sees(text);
    }
    let mut user = User::starts(&sandbox);
    user.sees("ready").presses("l").sees("computing").presses("\x03");
    user.gets_terminal_back(1).sees("ready\ncomputing\nBreak");

    let mut user = User::starts(&sandbox);
    user.sees("ready").presses("k").sees("doomed");
    sandbox.write("seen", "");
    user.gets_terminal_back(143);

    let script = r#"
        set -m; before=$(stty -g)
        ./program
        [ "$before" = "$(stty -g)" ] && echo "restored, status 0"
        read line; printf '\033[H\033[J'; echo "$line"; fg"#;
    let mut user = User::runs(&sandbox, (30, 100), script);
    user.sees("ready").presses("\x1a").gets_terminal_back(0).presses("again\r");
    user.presses("l").sees("ready\ncomputing");
    assert_eq!(user.cell(1, 1), ("r", Color::Idx(15), Color::Idx(2)));
    user.presses("\x03").sees("Break");

    let script = r"exec bash -c 'set -m; ./program; bg; read line; fg'";
    let mut user = User::runs(&sandbox, (30, 100), script);
    user.sees("ready").presses("l").sees("computing").presses("\x1a").sees("./program &");
    user.terminal.process(b"\x1b[H\x1b[J");
    user.presses("\r").sees("ready\ncomputing").presses("typed\x03").sees("Break");
    assert_eq!(user.rows()[..3], ["ready", "computing", "Break"]);
}

#[test]
fn after_random_statements_the_terminal_shows_the_screen() {
    let sandbox = compile(
        r#"10 RANDOMIZE VAL(ENVIRON$("SEED")): DEF FNR(N) = INT(RND * N): DEF SEG = &HB800: CLS
           20 ON ERROR GOTO 90: FOR I = 1 TO 3000: ON 1 + FNR(9) GOSUB 50, 50, 51, 52, 53, 54, 55, 56, 57
           30 NEXT: SCREEN , , 0, 0: END
           50 FOR J = 0 TO FNR(5): PRINT STRING$(1 + FNR(FNR(40)), FNR(256));: NEXT: RETURN
           51 PRINT I, : PRINT CHR$(28 + FNR(4)): RETURN
           52 LOCATE FNR(27), FNR(82), FNR(2), FNR(8), 7: RETURN
           53 IF I > 1000 THEN COLOR FNR(32), FNR(8): POKE FNR(16384), FNR(256): RETURN ELSE RETURN
           54 IF FNR(9) THEN VIEW PRINT: RETURN ELSE VIEW PRINT FNR(26) TO FNR(26): RETURN
           55 IF FNR(9) THEN KEY OFF: RETURN ELSE KEY ON: RETURN
           56 IF FNR(30) THEN RETURN ELSE WIDTH 40 + 40 * FNR(2): SCREEN , , FNR(2), FNR(2): RETURN
           57 IF FNR(20) THEN RETURN ELSE T = TIMER: WHILE TIMER = T: WEND: RETURN
           90 RESUME NEXT"#,
    );
    for (seed, columns) in [(1, 80), (2, 80), (3, 132)] {
        let script = format!("export SEED={seed} BASIC_SCREEN=screen.txt; {WATCH}");
        let mut user = User::runs(&sandbox, (28, columns), &script);
        let rows = user.gets_terminal_back(0).rows();
        let shown = rows.iter().take_while(|row| !row.starts_with("restored"));
        let (shown, saved): (Vec<_>, _) = (shown.cloned().collect(), sandbox.read("screen.txt"));
        let saved: Vec<_> = saved.lines().map(str::trim_end).collect();
        assert_eq!(shown.join("\n").trim_end(), saved.join("\n").trim_end(), "{seed}");
    }
}
