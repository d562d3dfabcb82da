//! Adding to a text file that another program has saved.

use std::fs::File;
use std::io;
use std::os::unix::fs::FileExt;

use crate::kit::reader::CTRL_Z;
use crate::kit::utf16::Utf16;

/// Why bytes may not be written into a text in UTF-16, which they would garble.
pub(crate) fn utf16_is_read_only() -> io::Error {
    io::Error::other("it is in UTF-16, which can only be read; save it as UTF-8")
}

/// Removes a Ctrl-Z after the last line, which would else start the next one, and refuses UTF-16.
pub(crate) fn prepare_to_append(file: &File) -> io::Result<()> {
    let length = file.metadata()?.len();
    let pair_at = |offset| {
        let mut pair = [0; 2];
        file.read_exact_at(&mut pair, offset).ok().map(|()| pair)
    };
    if length < 2 {
        return Ok(());
    }
    if Utf16::BY_MARK.iter().any(|(mark, _)| pair_at(0) == Some(*mark)) {
        return Err(utf16_is_read_only());
    }
    match pair_at(length - 2) {
        Some([b'\n' | b'\r', CTRL_Z]) => file.set_len(length - 1),
        _ => Ok(()),
    }
}
