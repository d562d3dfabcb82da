//! The queue of music, as a program sees it. The runtime's own tests have the tones.

use super::drawing::expect;

#[test]
fn only_music_in_the_background_is_left_waiting() {
    expect(&[
        ("PLAY \"MF CDE\":? PLAY(0)", "0"),
        ("PLAY \"MB ML CDE\":? PLAY(0)", "2"),
        ("PLAY \"MB MN CDE\":? PLAY(0)", "2"),
        ("PLAY \"MB\":SOUND 440,20:SOUND 440,20:? PLAY(0);:SOUND 440,0:? PLAY(0)", "1 0"),
        ("PLAY \"MB ML L64\":FOR I=1 TO 40:PLAY \"C\":NEXT:? PLAY(0)", "32"),
        ("PLAY \"MB MS L64\":FOR I=1 TO 40:PLAY \"C\":NEXT:? PLAY(0)", "15"),
        ("PLAY \"MB L64 CDE\":WHILE PLAY(0):WEND:? \"over\"", "over"),
    ]);
}

#[test]
fn a_trap_keeps_the_music_going() {
    let program = "ON PLAY(2) GOSUB 30:PLAY ON:PLAY \"MB ML L32 CDEF\" | IF N<3 THEN 20 ELSE END \
                   | N=N+1:? N;:PLAY \"CDEF\":RETURN";
    expect(&[(program, "1 2 3")]);
}

#[test]
fn faulty_music() {
    expect(&[
        ("SOUND 36,1", "error 5"),
        ("SOUND 440,65536", "error 5"),
        ("SOUND 32768,1", "error 6"),
        ("PLAY \"H\"", "error 5"),
        ("N=7:PLAY \"O=N;\"", "error 5"),
        ("PLAY 1", "error 13"),
        ("ON PLAY(33) GOSUB 10", "error 5"),
    ]);
}
