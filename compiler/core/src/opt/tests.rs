//! What each pass does to the IR. That none changes a program's meaning is the agreement test's job.

use super::*;
use crate::backend::interp::reference;
use crate::dialect::Dialect;
use crate::dialects::bas::BAS;
use crate::dialects::gw::GW;
use crate::dialects::minbasic::MINBASIC;
use crate::dialects::tiny::TINY;
use crate::dialects::vintage::VINTAGE;
use crate::ir::{Element, Function};
use crate::testing;

fn lowered(dialect: Dialect, text: &str) -> Program {
    testing::lower(&testing::options(dialect), text).unwrap()
}

fn after(dialect: Dialect, text: &str, passes: &[Pass]) -> Program {
    let mut program = lowered(dialect, text);
    run(&mut program, PREPARE);
    run(&mut program, passes);
    program
}

fn optimized(dialect: Dialect, text: &str) -> Program {
    testing::compile(&testing::options(dialect), text, 2).unwrap()
}

fn names(program: &Program) -> Vec<&str> {
    program.functions.iter().map(|function| function.name.as_str()).collect()
}

#[track_caller]
fn assert_count(program: &Program, text: &str, count: usize) {
    let printed = program.to_string();
    assert_eq!(printed.matches(text).count(), count, "of {text:?} in\n{printed}");
}

mod subroutines_pass {
    use super::*;

    #[test]
    fn one_that_runs_into_another_gets_a_copy_of_it() {
        let program =
            after(TINY, "10 GOSUB 40\n20 GOSUB 50\n30 END\n40 PRINT 4\n50 PRINT 5\n60 RETURN", &[]);
        assert_eq!(names(&program), ["program", "sub40", "sub50"]);
        assert_count(&program, "print_int(5)", 2);
    }

    #[test]
    fn those_that_jump_back_into_a_long_program_share_one_function() {
        let long: String = (100..400).map(|line| format!("{line} PRINT {line}\n")).collect();
        let text = format!(
            "{long}400 GOSUB 500\n410 GOSUB 510\n420 END\n500 IF A=1 THEN RETURN\n510 IF A=2 THEN RETURN\n520 GOTO 100"
        );
        let program = after(TINY, &text, &[]);
        assert_eq!(names(&program), ["program", "subroutines"]);
        assert_count(&program, "print_int(250)", 2);
    }
}

mod nesting_pass {
    use super::*;

    #[test]
    fn only_recursion_counts_its_depth() {
        assert_count(&after(TINY, "10 GOSUB 30\n20 END\n30 GOSUB 40\n40 RETURN", &[]), "depth", 0);
        assert_count(
            &after(TINY, "10 GOSUB 30\n20 END\n30 GOSUB 30\n40 RETURN", &[]),
            "check depth < 32000",
            1,
        );
    }
}

mod tidy_pass {
    use super::*;

    #[test]
    fn a_chain_of_jumps_becomes_one_block() {
        let program = after(
            TINY,
            "10 GOTO 40\n20 PRINT 2\n30 GOTO 60\n40 IF 1=1 THEN GOTO 20\n50 PRINT 5\n60 END",
            &[],
        );
        assert_eq!(program.functions[0].blocks.len(), 1);
        assert_count(&program, "print_int(5)", 0);
    }

    #[test]
    fn an_empty_loop_stays_a_loop() {
        assert_count(&after(TINY, "10 GOTO 20\n20 GOTO 10", &[]), "jump b1", 2);
    }
}

mod flatten_pass {
    use super::*;
    use crate::ir::Expr;

    fn depth(expr: &Expr) -> usize {
        1 + expr.operands().iter().map(depth).max().unwrap_or(0)
    }

    #[test]
    fn a_long_chain_is_cut_into_shallow_pieces() {
        let deepest = |program: Program| {
            program.functions[0].blocks.iter().flat_map(|block| block.exprs()).map(depth).max()
        };
        let text = format!("10 A=B{}", "*B".repeat(100));
        assert_eq!(deepest(lowered(VINTAGE, &text)), Some(101));
        assert_eq!(deepest(after(VINTAGE, &text, &[])), Some(25));
    }
}

mod forward_pass {
    use super::*;

    #[test]
    fn a_temporary_moves_into_its_only_use() {
        let text = "10 INPUT A$ : LET A = LEN(A$) + 1 : PRINT A; A";
        assert_count(&after(MINBASIC, text, passes![ranges, tidy]), "A = len(A$) + 1", 0);
        assert_count(&after(MINBASIC, text, passes![ranges, tidy, forward]), "A = %", 1);
    }
}

mod dead_pass {
    use super::*;

    #[test]
    fn a_counter_that_feeds_only_itself_goes() {
        let program =
            after(TINY, "10 LET A=A+1\n20 LET B=B+1\n30 IF B<9 THEN GOTO 10", passes![dead]);
        assert_count(&program, "A =", 0);
        assert_count(&program, "B =", 1);
    }

    #[test]
    fn what_a_handler_reads_stays() {
        let program =
            after(BAS, "on error print a : end\ninput b\na=1\nprint 1/b\na=2", passes![dead]);
        assert_count(&program, "A = 1.0", 1);
        assert_count(&program, "A = 2.0", 0);
    }
}

mod inline_pass {
    use super::*;

    #[test]
    fn a_large_program_gets_no_copies_of_dialogue() {
        let text = format!(
            "10 PRINT{}\n20 GOSUB 50\n30 GOSUB 50\n40 GOTO 20\n50 PRINT 7;8;9\n60 RETURN",
            " 1;".repeat(900)
        );
        assert_count(&after(TINY, &text, passes![inline]), "print_int(7)", 1);
    }

    #[test]
    fn a_subroutine_is_copied_into_a_loop_but_not_into_itself() {
        let text = "10 FOR I=1 TO 9:GOSUB 30:GOSUB 40:NEXT:END\n30 PRINT 1:PRINT 2:PRINT 3:RETURN\n40 IF I THEN GOSUB 40\n50 RETURN";
        assert_eq!(names(&after(VINTAGE, text, passes![inline, tidy])), ["program", "sub40"]);
    }
}

mod localize_pass {
    use super::*;

    #[test]
    fn dynamic_scope_becomes_a_parameter() {
        let text = "10 INPUT N : PRINT CALL(20 WITH X = N); X : END\n20 IF X < 2 RETURN 1\n30 RETURN CALL(20 WITH X = X - 1) * X";
        let program = after(MINBASIC, text, passes![localize, dead]);
        assert_count(&program, "function sub20(depth: Int, X: Int) -> Int", 1);
        assert_count(&program, "global", 0);
    }

    #[test]
    fn a_value_that_comes_out_of_a_call_stays_global() {
        let program = after(
            TINY,
            "10 GOSUB 40\n20 PRINT A\n30 END\n40 LET T=5\n50 LET A=T\n60 RETURN",
            passes![localize],
        );
        assert_count(&program, "global", 1);
        assert_count(&program, "global A", 1);
    }
}

mod ranges_pass {
    use super::*;

    #[test]
    fn checks_go_where_the_loop_keeps_within_them() {
        let fill = |last| {
            optimized(
                MINBASIC,
                &format!("10 DIM Z(100) : FOR I = 0 TO {last} : LET Z(I) = I * 300 : NEXT"),
            )
        };
        assert_count(&fill(99), "check", 0);
        assert_count(&fill(99), "call", 0);
        assert_count(&fill(110), "numeric overflow", 0);
        assert!(fill(100).to_string().contains("subscript"));
    }

    #[test]
    fn whole_floats_become_integers() {
        let program = optimized(
            VINTAGE,
            "10 DIM A(50):FOR I=1 TO 50:S=S*7+I:S=S-INT(S/31)*31:A(I)=S:NEXT\n20 PRINT A(A(9))",
        );
        assert_count(&program, "rem32(S, 31)", 1);
        assert_count(&program, "floor", 0);
        assert_eq!(program.arrays[0].element, Element::U8);
    }

    #[test]
    fn a_string_of_one_character_becomes_an_integer() {
        let program = optimized(
            VINTAGE,
            "10 A$=\"BASIC\":FOR I=1 TO 5:C$=MID$(A$,I,1)\n20 IF C$>\"B\" THEN B$=B$+C$\n30 NEXT:PRINT B$",
        );
        assert_count(&program, "C$ = byteinside(A$, I - 1)", 1);
        assert_count(&program, "C$ > 66", 1);
        assert_count(&program, "character(C$)", 1);
    }

    #[test]
    fn a_zero_keeps_its_sign_where_that_can_show() {
        let power = |of| optimized(VINTAGE, &format!("10 FOR I=0 TO 3:X=I*-1:PRINT X^{of}:NEXT"));
        assert_count(&power("(-1)"), "* -1.0f", 1);
        assert_count(&power("3"), "* -1.0f", 0);
    }

    #[test]
    fn a_remainder_may_take_two_statements() {
        let text = "10 DIM C(12):FOR X=0 TO 51:S=INT(X/13):C(X-13*S)=S:NEXT:PRINT C(RND(1))";
        let program = optimized(VINTAGE, text);
        assert_count(&program, "rem32(X, 13)", 1);
        assert_count(&program, "check", 0);
    }

    #[test]
    fn a_jump_to_a_multiple_is_a_switch_on_the_factor() {
        let text = "10 GOTO 20+RND(3)*20\n20 PRINT 2\n30 PRINT 3\n40 PRINT 4\n50 END\n60 PRINT 6";
        let program = optimized(TINY, text);
        assert_count(&program, "[0: ", 1);
        assert_count(&program, "30: ", 0);
    }

    #[test]
    fn a_small_addend_cannot_overflow() {
        let sum = |of| optimized(GW, &format!("10 FOR I=1 TO 999:S=S+{of}:NEXT:PRINT S"));
        assert_count(&sum("I*I/3"), "gw_limit", 0);
        assert_count(&sum("S*I+1"), "gw_limit", 1);
    }

    #[test]
    fn only_a_single_stops_counting() {
        let text = "10 N=0\n20 N=N+1:PRINT N:GOTO 20";
        assert_count(&optimized(VINTAGE, text), "!= 16777216", 1);
        assert_count(&optimized(BAS, text), "select", 0);
    }

    #[test]
    fn an_array_that_feeds_fractions_stays_floats() {
        let program = optimized(
            VINTAGE,
            "10 DIM A(9):FOR I=0 TO 9:A(I)=I:NEXT\n20 FOR I=0 TO 9:S=S/3+A(I):NEXT:PRINT S",
        );
        assert_eq!(program.arrays[0].element, Element::F32);
    }

    #[test]
    fn a_computed_jump_keeps_only_its_possible_targets() {
        let text = "10 INPUT A\n20 IF A<0 THEN END\n30 GOTO 40+(A-A/2*2)*10\n40 PRINT 4\n50 PRINT 5\n55 END\n60 PRINT 6";
        let program = optimized(TINY, text);
        assert_count(&program, "print_int(4)", 1);
        assert_count(&program, "print_int(6)", 0);
    }
}

mod speculate_pass {
    use super::*;

    #[test]
    fn a_copy_has_no_check_of_a_subscript_that_follows_the_counter() {
        let text = "10 DEFINT A-Z:DIM A(99):INPUT N,K:FOR I=1 TO N:A(I+K)=I:NEXT:PRINT A(9)";
        let program = optimized(GW, text);
        assert_count(&program, "] = I", 2);
        assert_count(&program, "(last + K%) < 100", 1);
    }

    #[test]
    fn a_copy_reads_a_string_without_a_test_and_counts_in_integers() {
        let text = "10 INPUT A$,N:FOR I=1 TO N:IF MID$(A$,I,1)=\"E\" THEN C=C+1\n20 NEXT:PRINT C";
        let program = optimized(VINTAGE, text);
        assert_count(&program, "byteinside(A$, I - 1)", 1);
        assert_count(&program, "byte(A$, I - 1)", 1);
        assert_count(&program, "I <= last", 1);
    }

    #[test]
    fn a_copy_divides_whole_floats_as_integers() {
        let text = "10 INPUT N:FOR D=3 TO N/2 STEP 2:IF INT(N/D)*D=N THEN END\n20 NEXT:PRINT N";
        assert_count(&optimized(VINTAGE, text), "div32", 1);
    }

    #[test]
    fn a_copy_tests_only_the_floats_that_others_are_made_of() {
        let text = "10 INPUT A,B:WHILE S<9:X=A-B*S:S=S+X*X:T=T+X:U=U-X*X*X:WEND:PRINT T;U";
        assert_count(&optimized(GW, text), "<= 16777216.0f", 1);
    }

    #[test]
    fn a_loop_that_prints_gets_no_copy() {
        let text = "10 DIM A(99):INPUT N:FOR I=1 TO N:PRINT A(I):NEXT";
        assert_count(&optimized(VINTAGE, text), "print_number", 1);
    }
}

mod arrays_pass {
    use super::*;

    #[test]
    fn a_size_that_is_known_becomes_fixed() {
        let size = |first: &str| {
            optimized(BAS, &format!("{first}\ndim a(n)\ninput i\nprint a(i)\na(i)=i")).arrays[0]
                .fixed
        };
        assert_eq!(size("n=4*5"), Some(21));
        assert_eq!(size("input n"), None);
    }
}

mod join_pass {
    use super::*;

    #[test]
    fn the_constants_of_one_line_are_printed_at_once() {
        let program = optimized(TINY, "10 INPUT X\n20 PRINT \"A\";\"B\";X;\"C\"\n30 PRINT \"D\"");
        for text in ["\"AB\"", "\"C\\n\"", "\"D\\n\""] {
            assert_count(&program, &format!("print({text})"), 1);
        }
    }
}

mod split_pass {
    use super::*;

    #[test]
    fn no_function_stays_large_and_short_loops_stay_whole() {
        let text: String =
            (1..=400).map(|line| format!("{line} FOR I=1 TO {line}:PRINT I;:NEXT\n")).collect();
        let program = optimized(VINTAGE, &text);
        assert!(program.functions.len() > 3);
        assert!(program.functions.iter().map(Function::size).all(|size| size <= 1000));
        assert_count(&program, "global I", 0);
    }

    #[test]
    fn a_long_switch_becomes_several_that_reach_the_same_cases() {
        let cases: String = (3..700).map(|n| format!("{n}0 PRINT {n}\n{n}1 GOTO 10\n")).collect();
        let text = format!("10 INPUT A\n20 GOTO A*10\n{cases}");
        let program = optimized(TINY, &text);
        let blocks = program.functions.iter().flat_map(|function| &function.blocks);
        assert!(blocks.map(|block| block.exit.targets().count()).all(|ways| ways < 500));
        let input: String = (3..=700).map(|n| format!("{n}\n")).collect();
        let outcome = testing::capture(&input, |it| reference::run(&program, it, || false));
        assert!(outcome.output.contains("699"), "{}", outcome.output);
        assert_eq!(outcome.output, testing::run(TINY, &text, &input).output);
    }
}

mod tally_pass {
    use super::*;

    #[test]
    fn a_count_under_a_condition_takes_no_branch() {
        for line in ["IF X>Y THEN N=N+1", "IF X<=Y THEN 30\n25 N=N-1"] {
            let text = format!("10 INPUT X,Y\n20 {line}\n30 PRINT N:GOTO 10");
            let program = optimized(VINTAGE, &text);
            assert_count(&program, "16777216", 1);
            assert_count(&program, " then ", 0);
        }
    }
}

mod unguard_pass {
    use super::*;

    #[test]
    fn a_call_that_cannot_fail_needs_no_failure_edge() {
        let text =
            "function f(x)\nf=x+1\nend function\nfunction g(x)\ng=f(x)\nend function\na=g(1)";
        assert_count(&after(BAS, text, &[]), "on error", 2);
        assert_count(&after(BAS, text, passes![unguard]), "on error", 0);
    }
}

mod buffers_pass {
    use super::*;

    #[test]
    fn a_string_stays_local_only_if_recursion_needs_it() {
        let text = |call| {
            format!("sub s(n)\nlocal a$\na$=str$(n)\nif n then {call}\nprint a$\nend sub\ns(2)")
        };
        assert_count(&after(BAS, &text("print"), passes![buffers]), "global A$", 1);
        assert_count(&after(BAS, &text("s(n-1)"), passes![buffers]), "global A$", 0);
    }
}
