//! `fmt`, `renum` and `SAVE` change only what they mean to, in a file's bytes and in all else about it.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

use fastrand::Rng;
use rustix::fs::{XattrFlags, getxattr, setxattr};

use crate::support::{Sandbox, dialects};

const FILES_PER_DIALECT: u64 = 16;

/// Each rewrites `p.bas`, if that holds [`UNTIDY`].
const TOOLS: [&str; 3] = [
    "bascc fmt p.bas",
    "bascc renum p.bas",
    "printf 'LOAD p.bas\\nSAVE\\n' | bascc repl --dialect bas",
];
const UNTIDY: &str = "1 PRINT  1\n";

/// The columns of [`statements`].
const TYPED: usize = 0;
const FORMATTED: usize = 1;

/// Statements as typed and as formatted. `§` is any text, and `@` the number of the first line.
fn statements(dialect: &str) -> &'static [[&'static str; 2]] {
    match dialect {
        "minbasic" => &[
            ["?'§';a", "PRINT '§'; A"],
            ["goto @:rem §", "GOTO @ : REM §"],
            ["print ‘A’", "PRINT ‘A’"],
        ],
        "vintage" => &[
            ["?\"§\";a", "PRINT \"§\"; A"],
            ["goto@:rem §", "GOTO @ : REM §"],
            ["print“A”", "PRINT “A”"],
        ],
        "bas" => &[
            ["?\"§\" ; 1", "print \"§\";1"],
            ["GOTO  @ '§", "goto @ '§"],
            ["PRINT “A”", "print “A”"],
        ],
        "gw" => &[["?\"§\";a", "PRINT \"§\"; A"], ["go to @:rem §", "GOTO @ : REM §"]],
        "mini" => &[["pr\"§\";a", "PR \"§\"; A"], ["rem §", "REM §"]],
        _ => &[["print\"§\";a", "PRINT \"§\"; A"], ["goto@", "GOTO @"], ["rem §", "REM §"]],
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    /// Each character below 256 stands for that byte.
    Bytes,
    Utf8,
    Utf16(bool),
}

/// A program in a random form, which can be written out with other numbers or spacing.
struct File {
    encoding: Encoding,
    has_mark: bool,
    above: String,
    /// The two spellings of each line, and its end with any empty lines after that.
    lines: Vec<([String; 2], String)>,
    below: String,
    padding: Vec<u8>,
}

impl File {
    fn random(dialect: &str, rng: &mut Rng) -> Self {
        let encodings = [Encoding::Bytes, Encoding::Utf8, Encoding::Utf16(rng.bool())];
        let encoding = rng.choice(encodings).unwrap();
        let all_ends = ["\n", "\r\n", "\r"];
        let ends = if rng.bool() { &all_ends[..] } else { &all_ends[rng.usize(..3)..][..1] };
        let fits =
            |forms: &&[&str; 2]| encoding != Encoding::Bytes || !forms[0].contains(['“', '‘']);
        let statements: Vec<_> = statements(dialect).iter().filter(fits).collect();
        let lines = (0..rng.usize(1..12)).map(|_| {
            let forms = rng.choice(&statements).unwrap();
            let text = stray_text(encoding, !forms[0].ends_with('§'), rng);
            let end = rng.choice(ends).unwrap().repeat(if rng.u8(..5) == 0 { 2 } else { 1 });
            (forms.map(|form| form.replace('§', &text)), end)
        });
        let mut lines: Vec<_> = lines.collect();
        lines.push((
            ["END".into(), if dialect == "bas" { "end" } else { "END" }.into()],
            ends[0].into(),
        ));
        let mut padding = match (rng.u8(..3), encoding) {
            (0, _) => vec![],
            (1, _) => vec![0; 2 * rng.usize(1..40)],
            (_, Encoding::Utf16(true)) => vec![0, 0x1a],
            _ => vec![0x1a, 0],
        };
        if padding.contains(&0x1a) {
            padding.extend((0..rng.usize(..20)).map(|_| rng.u8(..)));
        }
        let mut sometimes =
            |line: &str| if rng.bool() { [line, ends[0]].concat() } else { String::new() };
        let (above, below) =
            (sometimes("#!/usr/bin/env bascc") + &sometimes("*** ÉTÉ ***"), sometimes("RUN"));
        let has_mark = encoding != Encoding::Bytes
            && (rng.bool() || lines.len() < 6 && encoding != Encoding::Utf8);
        Self { encoding, has_mark, above, lines, below, padding }
    }

    /// With the lines numbered from `first`, and `gap` blanks after each number.
    fn bytes(&self, spelling: usize, first: usize, gap: usize) -> Vec<u8> {
        let mut text = String::from(if self.has_mark { "\u{feff}" } else { "" }) + &self.above;
        for ((forms, end), number) in self.lines.iter().zip(first..) {
            let statement = forms[spelling].replace('@', &first.to_string());
            text += &format!("{number}{:gap$}{statement}{end}", "");
        }
        text += &self.below;
        let body: Vec<u8> = match self.encoding {
            Encoding::Bytes => text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
            Encoding::Utf8 => text.into_bytes(),
            Encoding::Utf16(true) => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Encoding::Utf16(false) => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        };
        [body, self.padding.clone()].concat()
    }
}

/// Text for a string or a comment. Only in a string is a Ctrl-Z not the end of the file.
fn stray_text(encoding: Encoding, is_string: bool, rng: &mut Rng) -> String {
    let mut text = String::from("x");
    for _ in 0..rng.usize(..6) {
        let odd = match encoding {
            Encoding::Bytes => rng.choice(['\u{a0}', '\u{93}', '\u{92}', '\u{81}']),
            _ => rng.choice(['\u{a0}', '\u{200b}', '”', '’', '╔', '😀']),
        };
        let control = if is_string { "\x1ax" } else { "\x07\t\x1bx" };
        match rng.u8(..4) {
            0 => text.extend(odd),
            1 => text += control,
            2 => text += " 7",
            _ => text.push(rng.char('\u{80}'..='\u{ff}')),
        }
    }
    text
}

#[test]
fn random_files_keep_every_byte_that_is_not_meant_to_change() {
    for dialect in dialects() {
        let gap = if dialect == "minbasic" { 2 } else { 1 };
        let (load, save) = if dialect == "mini" { ("TRE", "TWR") } else { ("LOAD", "SAVE") };
        let renumber = if dialect == "gw" { "RENUM 20000,,1" } else { "RENUM 20000,1" };
        let saved =
            if matches!(dialect, "minbasic" | "bas") { (FORMATTED, gap) } else { (TYPED, 1) };
        for seed in 0..FILES_PER_DIALECT {
            let file = File::random(dialect, &mut Rng::with_seed(seed));
            let original = file.bytes(TYPED, 10000, 1);
            let named = if file.encoding == Encoding::Bytes && seed % 3 == 0 {
                "--encoding cp437"
            } else {
                ""
            };
            let flags = format!("--dialect {dialect} {named}");
            let session = |commands: &str| {
                format!("printf '{load} p.bas\\n{commands}\\n{save} p.bas\\n' | bascc repl {flags}")
            };
            for (command, expected) in [
                (
                    format!("bascc fmt {flags} p.bas && bascc fmt --check {flags} p.bas"),
                    file.bytes(FORMATTED, 10000, gap),
                ),
                (
                    format!("bascc renum {flags} --start 20000 --step 1 p.bas"),
                    file.bytes(TYPED, 20000, 1),
                ),
                (session(""), file.bytes(saved.0, 10000, saved.1)),
                (session(renumber), file.bytes(saved.0, 20000, saved.1)),
            ] {
                let sandbox = Sandbox::with("p.bas", &original);
                let ran = sandbox.shell(&command).succeeds();
                let shown = |bytes: &[u8]| bytes.escape_ascii().to_string();
                let actual = fs::read(sandbox.path("p.bas")).unwrap();
                assert_eq!(
                    shown(&actual),
                    shown(&expected),
                    "seed {seed}: {}\n{ran}",
                    shown(&original)
                );
                assert_eq!(sandbox.names(), ["p.bas"], "seed {seed}: {ran}");
            }
        }
    }
}

#[test]
fn other_outputs_and_an_added_comment_have_the_form_of_the_file() {
    let sandbox = Sandbox::with("p.bas", b"1 P. \"\xc9\xcd\xbb\";7/2\r\n\x1anotes");
    let read = |name| fs::read(sandbox.path(name)).unwrap();
    sandbox.shell("bascc renum p.bas -o q.bas && bascc renum - < p.bas > r.bas").succeeds();
    assert_eq!(read("q.bas"), b"10 P. \"\xc9\xcd\xbb\";7/2\r\n\x1anotes");
    assert_eq!(read("r.bas"), read("q.bas"));
    sandbox.shell("bascc fmt p.bas").succeeds();
    assert_eq!(read("p.bas"), b"rem DIALECT: BAS\r\n1 print \"\xc9\xcd\xbb\";7/2\r\n\x1anotes");
}

#[test]
fn renum_keeps_a_copy_of_another_file_that_it_replaces() {
    let sandbox = Sandbox::with("p.bas", "\t1 END");
    sandbox.write("q.bas", "5 REM MINE\n");
    sandbox.shell("bascc renum p.bas -o q.bas").succeeds().says("kept as `q.bas.bak`");
    assert_eq!([sandbox.read("q.bas"), sandbox.read("q.bas.bak")], ["\t100 END", "5 REM MINE\n"]);
    sandbox.shell("bascc renum p.bas -o q.bas && bascc renum p.bas -o ./p.bas").says_nothing();
    assert_eq!(sandbox.names(), ["p.bas", "q.bas", "q.bas.bak"]);
}

#[test]
fn a_file_whose_bytes_cannot_be_kept_is_left_alone() {
    let units = "1 REM ".encode_utf16().chain([0xd800, 0x0a]);
    let bytes: Vec<_> = units.flat_map(u16::to_le_bytes).collect();
    for tool in TOOLS {
        let sandbox = Sandbox::with("p.bas", &bytes);
        sandbox.shell(tool).says("cannot rewrite `p.bas`");
        assert_eq!(fs::read(sandbox.path("p.bas")).unwrap(), bytes);
    }
}

#[test]
fn owner_mode_and_links_stay() {
    for (tool, has_hard_link) in TOOLS.into_iter().flat_map(|tool| [(tool, false), (tool, true)]) {
        let sandbox = Sandbox::with("real/file", UNTIDY);
        let file = sandbox.path("real/file");
        symlink("real/file", sandbox.path("p.bas")).unwrap();
        if has_hard_link {
            fs::hard_link(&file, sandbox.path("twin")).unwrap();
        }
        // Only the superuser can give a file away.
        let _ = chown(&file, Some(1234), Some(5678));
        fs::set_permissions(&file, Permissions::from_mode(0o751)).unwrap();
        let facts =
            || fs::metadata(&file).map(|it| (it.uid(), it.gid(), it.mode(), it.nlink())).unwrap();
        let before = facts();
        sandbox.shell(tool).succeeds();
        assert_eq!(facts(), before, "{tool}");
        assert_ne!(sandbox.read("real/file"), UNTIDY);
        assert!(sandbox.path("p.bas").is_symlink());
        assert!(!has_hard_link || sandbox.read("twin") == sandbox.read("p.bas"));
        sandbox.shell("ls -A real").prints("file\n");
    }
}

#[test]
fn extended_attributes_stay() {
    for tool in TOOLS {
        let sandbox = Sandbox::with("p.bas", UNTIDY);
        let file = sandbox.path("p.bas");
        // Not every file system has them.
        let is_set = setxattr(&file, "user.note", b"mine", XattrFlags::empty()).is_ok();
        sandbox.shell(tool).succeeds();
        assert_ne!(sandbox.read("p.bas"), UNTIDY);
        assert_eq!(getxattr(&file, "user.note", &mut [0u8; 8]).ok(), is_set.then_some(4), "{tool}");
    }
}

#[test]
fn a_write_that_fails_leaves_the_file_as_it_was() {
    let long = UNTIDY.to_owned() + &format!("2 REM {}\n", "x".repeat(5000));
    for tool in TOOLS {
        let sandbox = Sandbox::with("p.bas", &long);
        let limited = format!("trap '' XFSZ; ulimit -f 1; {tool}");
        sandbox.shell(&limited).says("cannot write `p.bas`");
        sandbox.shell(&format!("ln p.bas twin; {limited}")).says("cannot write `p.bas`");
        sandbox.shell(&format!("chmod a-w p.bas; {tool}")).says("read-only");
        assert_eq!(sandbox.read("p.bas"), long);
        assert_eq!(sandbox.names(), ["p.bas", "twin"]);
    }
}
