//! What the tokens of a line become, and what is said of a file that is not whole.

use super::list;
use crate::dialect::files::Unreadable;
use crate::source::encoding::Encoding;

/// A file whose lines, numbered by tens, have these tokens, and whose first link is `link`.
fn file_at(mut link: u16, lines: &[&[u8]]) -> Vec<u8> {
    let mut file = vec![0xff];
    for (index, tokens) in lines.iter().enumerate() {
        link += if index == 0 { 0 } else { tokens.len() as u16 + 5 };
        file.extend(link.to_le_bytes());
        file.extend((10 * (index as u16 + 1)).to_le_bytes());
        file.extend(*tokens);
        file.push(0);
    }
    [&file[..], b"\0\0\x1a"].concat()
}

fn file(lines: &[&[u8]]) -> Vec<u8> {
    file_at(0x127a, lines)
}

#[track_caller]
fn lists_as(cases: &[(&[u8], &str)]) {
    for &(tokens, text) in cases {
        let listed = list(&file(&[tokens]), Encoding::CP437).unwrap();
        assert_eq!((listed.text, listed.fault), (format!("10 {text}\n"), None));
    }
}

#[test]
fn keywords_are_whole_words() {
    lists_as(&[
        (b"\x82I\xe7\x12\xccN\xcf\x13", "FOR I=1 TO N STEP 2"),
        (b"\x8bA$\xe7\"\"\xcd\x0e\x64\x00:\xa1\x91\"x\"", "IF A$=\"\"THEN 100 ELSE PRINT\"x\""),
        (b"\xb1\xe9A\xe9\x12:\xb2:\x8f\xd9 so", "WHILE A+1:WEND' so"),
        (b"\x97\xd1A(X)\xe7\xd0\x11(\xff\x86(X))", "DEF FNA(X)=USR0(ABS(X))"),
        (b"\x91\xce\x14)\x85$(\x12)\xfe\x8d", "PRINT TAB(3) INPUT$(1) DATE$"),
        (b"\x8f...", "REM ..."),
        (b"\x841,A\x91 \":\":\x81", "DATA 1,Aæ \":\":END"),
        (b"\xfe\x82\x12,\x13AS\x12", "FIELD 1,2 AS 1"),
    ]);
}

#[test]
fn a_name_that_later_became_a_keyword_stays_a_name() {
    lists_as(&[(b"TIMER\xe7VIEW2:DATE$\xe7LEFT:TERM", "TIMER.=VIEW2:DATE.$=LEFT:TERM")]);
}

#[test]
fn numbers_keep_their_type_and_value() {
    lists_as(&[
        (b"\x1b,\x0f\xff,\x1c\x00\x01,\x1c\xff\xff", "10,255,256,&HFFFF"),
        (b"\x0c\x00\xb8,\x0b\x0f\x00,\x0c\x0f\x00A", "&HB800,&O17,&HF A"),
        (b"\x1d\0\0\0\x81,\x1d\0\0\0\x80,\x1d\0\0\0\0", "1!,.5,0!"),
        (b"\x1d\x00\x40\x1c\x90,\x1d\xf9\x02\x15\xa2,\x1d\0\0\xc0\x81", "40000!,1E+10,(-1.5)"),
        (b"\x1d\xdb\x0f\x49\x82,\x1d\x5f\x70\x09\x63", "3.1415927!,1E-09"),
        (b"\x1f\0\0\0\0\0\0\0\x81,\x1f\xcd\xcc\xcc\xcc\xcc\xcc\x4c\x7d", "1#,.1#"),
        (b"\x1f\x00\x62\xac\xc5\xeb\x78\x2d\xc3", "1D+20"),
    ]);
}

#[test]
fn a_number_does_not_run_into_what_follows() {
    lists_as(&[
        (b"\x91\x12 \x13\x1d\0\0\0\x80 D", "PRINT 1% 2% .5! D"),
        (b"\x91\x12\xd5:\x91\x12\xf1\x13:\xa1", "PRINT 1% ERR:PRINT 1 EQV 2 ELSE"),
    ]);
}

#[test]
fn a_line_stays_one_line() {
    lists_as(&[
        (b"\x91\"\r\n\x1a\x91\xff\":\n\x81", "PRINT\"♪◙→æ\u{a0}\": END"),
        (b"\x8f \x0e\x1d\r", "REM ♫↔♪"),
    ]);
}

#[test]
fn damage_is_named_and_the_lines_before_it_are_listed() {
    let whole = file(&[b"\x81", b"\x91\x1c\x00\x01"]);
    let odd = file(&[b"\x81", b"\x91\xfd\x90"]);
    let endless = [&whole[..12], &[b'+'; 70_000]].concat();
    for (bytes, cause) in [
        (&endless[..], "line 20 is longer than GW-BASIC's memory"),
        (&whole[..7], "it breaks off after line 10"),
        (&whole[..9], "it breaks off after line 10"),
        (&whole[..14], "it breaks off in line 20"),
        (&odd[..], "line 20 holds the byte FD, which is no keyword"),
    ] {
        let listed = list(bytes, Encoding::CP437).unwrap();
        assert_eq!(listed.text, "10 END\n");
        assert_eq!(listed.fault, Some(Unreadable::Damaged(cause.into())));
    }
}

#[test]
fn a_first_link_may_look_like_a_byte_order_mark() {
    let listed = list(&file_at(0x12fe, &[b"\x81", b"\x91 A"]), Encoding::CP437);
    assert_eq!(listed.unwrap().text, "10 END\n20 PRINT A\n");
    for text in ["", "1", "10 END\r\n\0\0\0"] {
        let units = || "\u{feff}".encode_utf16().chain(text.encode_utf16());
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<_> = units().flat_map(unit).collect();
            assert!(list(&bytes, Encoding::CP437).is_none(), "{text}");
        }
    }
}
