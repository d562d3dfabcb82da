//! Finding the programs that `CHAIN` and `RUN` start.

use crate::support::Sandbox;

const RUN: &str = "bascc run --dialect gw --backend interp";

#[test]
fn named_programs_are_found_beside_the_source_and_travel_in_the_executable() {
    let sandbox = Sandbox::with("ham/prog/intro.bas", "10 PRINT 1;: RUN \"\\ham\\menu\\MAIN\"\n");
    sandbox.write("ham/menu/Main.BAS", "10 PRINT 2;: LOAD \"last.2\", R\n");
    sandbox.write("ham/menu/LAST.2", "10 PRINT 3\n");
    sandbox.shell("bascc --dialect gw -g ham/prog/intro.bas -o intro").succeeds().says_nothing();
    sandbox.shell("rm -r ham && ./intro").succeeds().prints(" 1  2  3 \n");
}

#[test]
fn the_current_folder_decides_between_programs_of_one_name() {
    let program = "10 CHDIR \"\\game\\two\": CHAIN \"PART\", 20\n";
    let sandbox = Sandbox::with("GAME/start.bas", program);
    sandbox.write("GAME/ONE/part.bas", "20 PRINT 1\n");
    sandbox.write("GAME/TWO/part.bas", "10 END\n20 PRINT 2\n");
    // The executable has the name that the program gives the folder.
    sandbox.shell("bascc --dialect gw --with GAME GAME/start.bas -o game").succeeds();
    sandbox.shell("./game").succeeds().prints(" 2 \n");
}

#[test]
fn a_missing_program_is_a_warning_and_then_an_error() {
    let sandbox = Sandbox::with("a.bas", "10 PRINT 1\n20 CHAIN \"GONE\"\n");
    let ran = sandbox.shell(&format!("{RUN} a.bas")).exits(1).prints(" 1 \n");
    ran.says("warning[LNK]: no such program").says("File not found in 20: `GONE`");
}

#[test]
fn a_computed_name_needs_with() {
    let sandbox = Sandbox::with("a.bas", "10 N$ = \"B\": L = 20: CHAIN N$, L\n");
    sandbox.write("more/b.bas", "10 PRINT 1\n20 PRINT 2\n");
    sandbox.write("more/picture.bas", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR");
    sandbox.shell(&format!("{RUN} a.bas")).exits(1).says("is computed").says("File not found");
    let ran = sandbox.shell(&format!("{RUN} --with more a.bas")).succeeds().prints(" 2 \n");
    ran.says("`more/picture.bas` is left out");
    sandbox.shell(&format!("{RUN} --with none a.bas")).exits(2).says("cannot read `none`");
}

#[test]
fn an_error_in_another_program_is_shown_in_its_own_text() {
    let sandbox = Sandbox::with("a.bas", "10 CHAIN \"B\"\n");
    sandbox.write("b.bas", "10 PRINT 1\n20 PRINT (\n");
    sandbox.shell("bascc check --dialect gw a.bas").exits(1).says("b.bas:2:11");
    let ran = sandbox.shell(&format!("{RUN} --defer-errors a.bas")).exits(1).prints(" 1 \n");
    ran.says("Missing operand in 20");
}

#[test]
fn what_another_program_reaches_or_sets_gets_no_warning() {
    let sandbox = Sandbox::with("a.bas", "10 N=1:CHAIN \"b\",20,ALL\n");
    sandbox.write("b.bas", "10 END\n20 PRINT N\n");
    sandbox.write("c.bas", "10 COMMON N:CHAIN \"b\",20\n");
    sandbox.shell("bascc check --dialect gw a.bas c.bas").succeeds().says_nothing();
}

/// A line 10 of `length` characters, which prints its length.
fn line_of(length: usize) -> String {
    format!("{:é<length$}\n", format!("10 PRINT {length} '"))
}

#[test]
fn a_text_with_too_long_a_line_cannot_be_started() {
    let sandbox = Sandbox::with("b.bas", line_of(255) + "20 ON ERROR GOTO 30: RUN \"C\"\n30 END\n");
    sandbox.write("a.bas", line_of(300) + "20 CHAIN \"B\"\n");
    sandbox.write("c.bas", "5 PRINT 5\n".to_owned() + &line_of(256));
    for backend in ["interp", "c", "rust"] {
        let ran = sandbox.shell(&format!("bascc run --dialect gw --backend {backend} a.bas"));
        let ran = ran.exits(1).prints(" 300 \n 255 \n").says("Line buffer overflow in 10");
        ran.says("warning[ERR]: GW-BASIC cannot load this program").says("c.bas:2:1");
    }
}

#[test]
fn a_tokenised_line_may_have_a_listing_of_any_length() {
    // `10 PRINT;:PRINT;:` and so on, then `PRINT 1`
    let statements = [b"\x91;:".repeat(60), b"\x91\x12".to_vec()].concat();
    let sandbox = Sandbox::with("a.bas", "10 RUN \"B\"\n");
    sandbox.write("b.bas", [b"\xff\x2b\x13\x0a\0", &statements[..], b"\0\0\0"].concat());
    sandbox.shell(&format!("{RUN} a.bas")).succeeds().prints(" 1 \n").says_nothing();
}
