//! Shows what a program printed, and how that differs from the record, in a bounded number of lines.

use std::path::Path;
use std::time::Duration;

use similar::TextDiff;

const MAX_LINES: usize = 40;
const MAX_WIDTH: usize = 200;

/// After this the diff is finished roughly.
const PATIENCE: Duration = Duration::from_secs(1);

/// A unified diff from the contents of the file `record` to `actual`.
pub(super) fn unified(record: &Path, expected: &[u8], actual: &[u8]) -> String {
    let (expected, actual) = (visible(expected), visible(actual));
    let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(&expected, &actual);
    let header = record.to_string_lossy();
    abridge(&diff.unified_diff().header(&header, "actual").to_string())
}

/// The start of `bytes` under a heading, or nothing if there are none.
pub(super) fn quote(heading: &str, bytes: &[u8]) -> String {
    if bytes.is_empty() {
        return String::new();
    }
    let start = &bytes[..bytes.len().min(MAX_LINES * MAX_WIDTH)];
    format!("--- {heading}\n{}", abridge(&visible(start)))
}

/// Escapes what a terminal would hide or obey, and marks blanks at the end of a line.
fn visible(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                '\n' if text.ends_with(' ') => text.push_str("¶\n"),
                c if c == '\n' || !c.is_control() => text.push(c),
                c => text.extend(c.escape_default()),
            }
        }
        text += &chunk.invalid().escape_ascii().to_string();
    }
    text
}

fn abridge(text: &str) -> String {
    let mut lines = text.lines();
    let mut short = String::new();
    for line in lines.by_ref().take(MAX_LINES) {
        let mut characters = line.chars();
        short.extend(characters.by_ref().take(MAX_WIDTH));
        short += characters.next().map_or("\n", |_| "...\n");
    }
    short + lines.next().map_or("", |_| "...\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn invisible_differences_show() {
        assert_eq!(
            unified(Path::new("a.out"), b"A\r\nB\nC\n", b"A\nB \nC\xff\n"),
            "--- a.out\n+++ actual\n@@ -1,3 +1,3 @@\n-A\\r\n-B\n-C\n+A\n+B ¶\n+C\\xff\n"
        );
    }
}
