//! Dialogues with `bascc repl` on a pipe.

use crate::support::{Ran, Sandbox, dialects, input_and_print};

/// Types the lines of `script` that start with `<`, and expects the others as the answers.
/// MINBASIC's ` OK` is left out, and its error replies are cut at their colon.
#[track_caller]
fn talk(sandbox: &Sandbox, flags: &str, script: &str) -> Ran {
    let (typed, expected): (Vec<_>, Vec<_>) =
        script.lines().skip(1).partition(|line| line.starts_with('<'));
    let input: String = typed.iter().flat_map(|line| [&line[1..], "\n"]).collect();
    let ran = sandbox.shell_with_input(&format!("bascc repl {flags}"), input);
    let answers = ran.stdout.lines().filter(|&line| line != " OK");
    let answers = answers.map(|line| match line.contains("**") {
        true => line.split(':').next().unwrap(),
        false => line,
    });
    assert_eq!(Vec::from_iter(answers), expected, "{ran}");
    ran.succeeds()
}

#[track_caller]
fn minbasic(script: &str) -> Ran {
    talk(&Sandbox::new(), "", script)
}

#[test]
fn every_line_gets_a_reply() {
    let input = "10 print 'Hi'; 1/0\n\n?6*7\nrun\nprint (\nsystem\n?1\n";
    let replies = " OK\n OK\n42\n OK\nHi**DIV 10: division by zero\n\
                   **SYN: expected an expression, found the end of the line\n";
    let ran = Sandbox::new().shell_with_input("bascc repl", input);
    ran.succeeds().prints(replies).says_nothing();
}

#[test]
fn a_session_ends_when_its_output_has_no_reader() {
    for dialect in ["minbasic", "tiny"] {
        let command = format!("yes 'PRINT 7' | bascc repl --dialect {dialect} | head -n 1");
        Sandbox::new().shell(&command).prints("7\n").says_nothing();
    }
}

#[test]
fn variables_last_until_the_next_run() {
    minbasic(
        "
<10 let a=a+1 : dim z(50) : let z(40)=7 : input a$
<20 def d%(x)=x+x
<30 data 4,5
<let a=5 : run
<Ada
<?a; z(40); a$; d%(4)
17Ada8
<read b : read c : ?b; c
45
<40 stop
<goto 40
**STO 40
<?a : new : list : ?a
1
0",
    );
}

#[test]
fn list_indents_and_search_finds() {
    minbasic(
        "
<30 local r=1
<10 for i=1to3:?call(&f with x=i):next
<20 label &f
<40 if x>1 then
<50 let r=x*-1
<60 endif
<70 return r
<list
   10  FOR I = 1 TO 3 : PRINT CALL(&F WITH X = I) : NEXT

   20  LABEL &F
   30  LOCAL R = 1
   40    IF X > 1 THEN
   50      LET R = X * -1
   60    ENDIF
   70  RETURN R
<let n=45 : list n,n+15
   50  LET R = X * -1
   60  ENDIF
<'r = %1'
   30  LOCAL R = 1
   50  LET R = X * -1
<search '&F', 15, 20
   20  LABEL &F",
    );
}

#[test]
fn pages_are_twenty_lines() {
    let program: String = (1..=50).map(|number| format!("{number} END\n")).collect();
    let ran =
        Sandbox::new().shell_with_input("bascc repl", program + "/\n>\n>\n>\n<\n/ 45\n/\n<\n");
    let pages = ran.stdout.split(" OK\n").filter(|page| !page.is_empty());
    let pages: Vec<_> = pages.map(|page| (page[..5].trim(), page.lines().count())).collect();
    let expected = [
        ("1", 20),
        ("21", 20),
        ("41", 10),
        ("41", 10),
        ("21", 20),
        ("45", 6),
        ("45", 6),
        ("25", 20),
    ];
    assert_eq!(pages, expected);
}

#[test]
fn references_follow_the_lines_that_move() {
    minbasic(
        "
<1 print 1
<2 goto 4
<3 print 3
<4 gosub 1
<move 1,2,4
<copy 110,999
<del 100
<ins 120,2
<restore 110
<
  120   122  OK
<list
  110  PRINT 1
  120  RESTORE 110
  122  GOTO 124
  124  GOSUB 110
  126  PRINT 1
<renum 5 : list 15,20
   15  GOTO 20
   20  GOSUB 5",
    );
}

#[test]
fn a_command_that_fails_changes_nothing() {
    let sandbox = Sandbox::with("junk", "10 END\nnot a program\n");
    sandbox.write("nested", "10 END\nLOAD 'junk'\n");
    sandbox.write("binary", [0xff, 0, 1, 2, 0, 0]);
    talk(
        &sandbox,
        "",
        "
<10 goto 30
<20 goto 99
<30 end
<renum
**LIN
<move 10,30
**LIN
<20 rem
<renum 32760,10
**OVF
<move 10,30,20
**LIN
<del 10,25
**LIN
<40000 end
**OVF
<load 'absent'
**IOX
<load 'junk'
**SYN
<load 'nested'
**NST
<load 'binary'
**TXT
<load #4
**DEV
<save 'no/folder'
**IOX
<list
   10  GOTO 30

   20  REM
   30  END",
    );
}

#[test]
fn a_faulty_line_can_be_listed_saved_and_mended() {
    let sandbox = Sandbox::new();
    let script = "
<10 primt 2
<run
**SYN 10
<?1+1
2
<20 print(1+
<30 print 'it's'
<list 20
   20  PRINT (1 +
   30  print 'it's'
<del 20,30
<save 'draft.bas'
<10
> 10 primt 2
<   xin
> 10 > 10 PRINT 2
<a*4
> 10 > 10 PRINT 2 * 4
<q
> 10  OK
<run
8";
    talk(&sandbox, "", script).says("error[SYN]");
    assert_eq!(sandbox.read("draft.bas"), "   10  primt 2\n");
}

#[test]
fn files_on_the_command_line_are_devices() {
    let sandbox = Sandbox::with("old", "10 PRINT 'Old'\nPRINT 'loading'\n");
    let script = "
#2 = old
   ! no/folder
#3 = new (created)

<5 rem replaced
<load #2 : ?'discarded'
loading
<tron : run
[10]Old
<save #3 : print #3, 'END' : files
#2 = old
#3 = new
<print #3 : list
<?'back'
back
<input #2
loading";
    talk(&sandbox, "old no/folder new", script);
    assert_eq!(sandbox.read("new"), "   10  PRINT 'Old'\nEND\n   10  PRINT 'Old'\n");
    assert_eq!(sandbox.names(), ["new", "old"]);
}

#[test]
fn an_at_sign_runs_a_program_and_leaves() {
    let sandbox =
        Sandbox::with("p.bas", "10 INPUT #2, A$ : INPUT N : PRINT #3, N\n20 PRINT A$ : STOP\n");
    let ran = sandbox.shell_with_input("bascc repl @ p.bas out", "5\n?1\n");
    ran.exits(1).prints("10 INPUT #2, A$ : INPUT N : PRINT #3, N\n").says("**STO 20");
    assert_eq!(sandbox.read("out"), "5\n");
    sandbox.shell("bascc repl @ absent.bas").exits(2).says("absent.bas");
    assert_eq!(sandbox.names(), ["out", "p.bas"]);
}

#[test]
fn tiny_basic() {
    let script = "
<20 PRINT A
<10 LET A=A+1
<30 REM
<30
<LIST
10 LET A=A+1
20 PRINT A
<LET A=4
<RUN
5
<PRINT 1/0
<CLEAR
<LIST
<PRINT A
0";
    talk(&Sandbox::new(), "--dialect tiny", script).says("! 8");
}

#[test]
fn mini_basic_keeps_variables_from_one_program_to_the_next() {
    let script = "
<10 DIM A(2)
<20 PR A(2); B
<TWR second
<NEW
<10 DIM A(2)
<20 A(2)=7 $ B=8
<LST 20
20 A(2)=7 $ B=8
<LST 15
<RUN
<CLR
<TRE second
<RUN
7 8
<SZE
26 16777190";
    talk(&Sandbox::new(), "--dialect mini", script).says("there is no line 15");
}

#[test]
fn vintage_basic() {
    let script = "
<10 FORI=1TO2:PRINTI;:NEXT:PRINT
<20 A$=\"X\"
<SAVE \"game.bas\"
<NEW
<LOAD \"game.bas\"
<LIST 20-
20 A$=\"X\"
<RUN
 1  2 
<PRINT A$;I
X 3 
<DEF FNT(X)=X*I:I=5
<PRINT FNT(2)
 10 ";
    talk(&Sandbox::new(), "--dialect vintage", script).says_nothing();
}

#[test]
fn gw_basic_loads_merges_and_renumbers() {
    let sandbox = Sandbox::with("MORE.BAS", "15 PRINT \"B\"\n20 IF ERL=20 THEN 10\n");
    let script = "
<10 print \"A\";
<20 END
<SAVE \"game\",A
<SAVE \"game\",P
<NEW
<LOAD \"GAME\",R
A
<MERGE \"more
<RENUM 100,15,5
<RENUM 5,100
<LIST
10 print \"A\";
100 PRINT \"B\"
105 IF ERL=105 THEN 10
<RENUM ,,2
<DELETE 14-
<RUN 12
B
<LIST 11-
12 PRINT \"B\"";
    talk(&sandbox, "--dialect gw", script).says("only as text").says("must come after line 10");
    assert_eq!(sandbox.names(), ["MORE.BAS", "game.bas"]);
}

#[test]
fn gw_basic_keeps_variables_and_files_from_line_to_line() {
    let script = "
<10 OPEN \"O\",1,\"T\":DEF FNH(X)=X/2:STOP
<RUN
<RUN 10
<DEFINT N:N=FNH(7)
<WRITE #1,N
<CLOSE:OPEN \"I\",1,\"T\":INPUT #1,A$:PRINT A$
4";
    let ran = talk(&Sandbox::new(), "--dialect gw", script);
    assert_eq!(ran.stderr, "Break in 10\nBreak in 10\n");
}

#[test]
fn gw_basic_numbers_lines_and_lists_on_the_printer() {
    let script = "
<25 REM OLD
<AUTO 20,5
<PRINT \"A\";
<PRINT \"\"
<
<LLIST 20-
20 25*30 20 PRINT \"A\";
25 PRINT \"\"";
    talk(&Sandbox::new(), "--dialect gw", script).says_nothing();
}

#[test]
fn gw_basic_keeps_the_default_types_of_the_path_that_ran() {
    let script = "
<10 IF X THEN DEFDBL A ELSE DEFINT A
<RUN
<A=2.5:PRINT A
 3 
<X=1:GOTO 10
<A=2.5:PRINT A
 2.5 ";
    talk(&Sandbox::new(), "--dialect gw", script).says_nothing();
}

#[test]
fn a_gw_basic_program_can_chain() {
    let sandbox = Sandbox::with("disk/one.bas", "10 COMMON A$:A$=\"PASSED\":CHAIN \"TWO\"\n");
    sandbox.write("disk/two.bas", "10 COMMON A$:PRINT A$\n");
    let script = "
<RUN \"disk/one\"
PASSED
<RUN
PASSED
<COMPILE \"both\"";
    talk(&sandbox, "--dialect gw", script).says_nothing();
    sandbox.shell("./both").prints("PASSED\n");
}

#[test]
fn bas_lists_and_renumbers() {
    let sandbox = Sandbox::new();
    let script = "
<1 FOR Count=1 TO 2
<2 IF Count=2 THEN 4
<3 ? Count*1.50
<4 NEXT
<renum 90 : list
 90 for Count=1 to 2
100   if Count=2 then goto 120
110   print Count*1.5
120 next
<run
 1.5 
<xref
Variable Referenced in line
Count    90 100 110

Goto     Referenced in line
     120 100
<delete 110 : llist -100
<unnum
<5 rem
<f$=\"loop\" : save f$+\".bas\" : new : load \"loop.bas\"
<list
    for Count=1 to 2
      if Count=2 then goto 120
120 next";
    talk(&sandbox, "--dialect bas --lp printer", script).says("RENUM");
    let printed = " 90 for Count=1 to 2\n100   if Count=2 then goto 120\n";
    assert_eq!(sandbox.read("printer"), printed);
    talk(&sandbox, "--dialect bas --uppercase loop.bas", "\n<list 120\n120 NEXT");
}

#[test]
fn a_bas_program_can_hand_over_or_leave() {
    let sandbox = Sandbox::with("next.bas", "print \"next\";\n");
    let script = "
<a=5 : clear
<print a
 0 
<defstr s : s=\"text\"
<print s
text
<10 run \"next.bas\"
<run
next
<renum : list
10 print \"next\";
<if 1 then system
<print 1";
    talk(&sandbox, "--dialect bas", script).says_nothing();
}

#[test]
fn bas_edits_in_the_users_editor() {
    let sandbox = Sandbox::new();
    sandbox.write_script("vi", "echo \"$1\"; sed s/1$/2/ \"$2\" > edited && cp edited \"$2\"");
    let edit = |editor: &str, flags: &str| {
        let command = format!("VISUAL={editor} bascc repl --dialect bas {flags}");
        sandbox.shell_with_input(&command, "10 rem\n20 print 1\nedit 20\nrun\n")
    };
    edit("./vi", "").prints("+2\n 2 \n");
    edit("false", "").prints(" 1 \n").says("the editor `false` failed");
    edit("./vi", "--restricted").prints(" 1 \n").says("--restricted");
    assert_eq!(sandbox.temporary_names(), [""; 0]);
}

#[test]
fn compile_builds_the_stored_program() {
    for dialect in dialects() {
        let (_, print) = input_and_print(dialect);
        let sandbox = Sandbox::new();
        let input = format!("10 {print} \"BUILT\"\nCOMPILE \"built.bas\"\nCOMPILE \"built\"\n");
        sandbox.shell_with_input(&format!("bascc repl --dialect {dialect}"), input).succeeds();
        assert_eq!(sandbox.names(), ["built"]);
        sandbox.shell("./built").succeeds().prints("BUILT\n");
    }
}
