//! Recognises files that bascc cannot read: other BASICs' tokenised programs, documents, archives
//! and the rest.

/// What a file seems to be, and how to get a program's text out of it.
#[derive(Debug, PartialEq, Eq)]
pub struct BinaryKind {
    pub description: &'static str,
    pub advice: &'static str,
}

const fn kind(description: &'static str, advice: &'static str) -> BinaryKind {
    BinaryKind { description, advice }
}

const QUICKBASIC: BinaryKind = kind(
    "a tokenised QuickBASIC program",
    "load it in QuickBASIC and save it as text: File, Save As, Text",
);
const COMMODORE: BinaryKind = kind(
    "a tokenised Commodore BASIC program",
    "save it as text with VICE's `petcat -o NAME.bas NAME.prg`",
);
const BBC: BinaryKind = kind(
    "a tokenised BBC BASIC program",
    "load it in BBC BASIC and save it as text with `*SPOOL NAME`, `LIST`, `*SPOOL`",
);
const DOCUMENT: BinaryKind =
    kind("a word processor's document", "open it and save the listing as plain text");
const PDF: BinaryKind =
    kind("a PDF document", "copy the listing out of it and save that as plain text");
const ARCHIVE: BinaryKind = kind(
    "an archive or a compressed document",
    "unpack or open it, and save the listing as plain text",
);
const PICTURE: BinaryKind =
    kind("a picture", "type in the listing, or scan it with OCR, and save it as plain text");
const EXECUTABLE: BinaryKind =
    kind("an executable", "give bascc the program's source, saved as plain text");
const UNKNOWN: BinaryKind = kind(
    "a binary file",
    "if it is a tokenised program, load it in its own BASIC and save it as text (often \
     `SAVE \"NAME\",A`)",
);

const SIGNATURES: &[(&[u8], &BinaryKind)] = &[
    (b"\xff\xd8\xff", &PICTURE),
    (b"\x89PNG", &PICTURE),
    (b"\xfc\x00", &QUICKBASIC),
    // The addresses at which the C64, PET, VIC-20, Plus/4 and C128 load a program.
    (b"\x01\x08", &COMMODORE),
    (b"\x01\x04", &COMMODORE),
    (b"\x01\x10", &COMMODORE),
    (b"\x01\x12", &COMMODORE),
    (b"\x01\x1c", &COMMODORE),
    (b"{\\rtf", &DOCUMENT),
    (b"\xd0\xcf\x11\xe0", &DOCUMENT),
    (b"%PDF-", &PDF),
    (b"PK\x03\x04", &ARCHIVE),
    (b"\x1f\x8b", &ARCHIVE),
    (b"\x7fELF", &EXECUTABLE),
    (b"\xcf\xfa\xed\xfe", &EXECUTABLE),
    (b"MZ\x90\x00", &EXECUTABLE),
];

/// What a file without a byte-order mark is, if its form gives it away.
pub(super) fn by_signature(bytes: &[u8]) -> Option<&'static BinaryKind> {
    if is_bbc(bytes) {
        return Some(&BBC);
    }
    let mut known = SIGNATURES.iter();
    known.find_map(|&(start, kind)| bytes.starts_with(start).then_some(kind))
}

/// Tells binary data from text in an encoding that extends ASCII. A listing may hold a few control
/// characters, such as bells and escapes in its strings.
pub(super) fn by_content(bytes: &[u8]) -> Option<&'static BinaryKind> {
    let is_odd = |byte: u8| matches!(byte, 0..=6 | 0x0e..=0x1a | 0x1c..=0x1f);
    let odd = bytes.iter().filter(|&&byte| is_odd(byte)).count();
    (bytes.contains(&0) || odd * 20 > bytes.len() + 40).then_some(&UNKNOWN)
}

/// Each line is a CR, a number and a length. A CR and 255 end the program.
fn is_bbc(mut bytes: &[u8]) -> bool {
    loop {
        match *bytes {
            [b'\r', 0xff, ..] => return true,
            [b'\r', _, _, length @ 4..=0xff, ..] => {
                bytes = bytes.get(length.into()..).unwrap_or_default();
            }
            _ => return false,
        }
    }
}
