//! Takes a file as people have it, finds the program in it, and says what was wrong with its form.

mod native;
mod screening;
mod surroundings;
mod wrapping;

use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::dialect::Options;
use crate::source::encoding::{self, Decoded, Encoding, Undecodable};
use crate::source::typography;
use crate::source::{MAX_FILE_BYTES, MAX_LINE_BYTES, Source, SourceLine, Span};

pub use surroundings::below_shebang;
pub use wrapping::explain_wrapped_lines;

/// The source in the file `name`. After an error it is good only for showing that error.
pub fn read(
    name: &str,
    bytes: &[u8],
    encoding: Option<Encoding>,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Source {
    let mut source = match native::listed(name, bytes, encoding) {
        Some((source, Some(fault))) => {
            diagnostics.push(fault);
            return source;
        }
        Some((source, None)) => source,
        None => match encoding::decode(bytes, encoding) {
            Ok(decoded) => from_text(name, bytes, decoded, options, diagnostics),
            Err(reason) => {
                diagnostics.push(undecodable(name, &reason));
                return Source::new(name, "");
            }
        },
    };
    let too_long = source.lines().find(|line| line.text.len() > MAX_LINE_BYTES);
    if let Some(line) = too_long {
        diagnostics.push(overlong(line));
        return source;
    }

    // What an interpreter saved has been through no word processor.
    let is_native = source.code_page.is_some() || source.conversion.is_some();
    let mut straightened = Vec::new();
    if !source.text().is_ascii() && !is_native {
        let plain = typography::make_plain(source.text().into());
        (source, straightened) = (Source::new(name, plain.text), plain.straightened);
    }
    let program = surroundings::find_program(&source, options, diagnostics);
    source.narrow(program);
    if source.lines().next().is_none() {
        let empty = Diagnostic::warning(&codes::TXT, format!("`{name}` holds no program"));
        diagnostics.push(empty.help("check that it was saved in full"));
    }

    let mut in_program =
        straightened.iter().filter(|quote| program.range().contains(&quote.start()));
    if let Some(&first) = in_program.next() {
        diagnostics.push(curly_quotes(first, in_program.count()));
    }
    screening::screen(&source, options, diagnostics);
    source
}

/// The text of a file, as its dialect would have saved it if that differs from the common way.
fn from_text(
    name: &str,
    bytes: &[u8],
    decoded: Decoded,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Source {
    let common = Source::new(name, encoding::unify_line_ends(decoded.text.clone()));
    if let Some(native) = native::reread(&common, bytes, &decoded, options) {
        return native;
    }
    if decoded.guessed {
        diagnostics.push(Diagnostic::remark(format!(
            "`{name}` is not UTF-8 and is read as Windows-1252; `--encoding` names another"
        )));
    }
    common
}

fn undecodable(name: &str, reason: &Undecodable) -> Diagnostic {
    match reason {
        Undecodable::TooLarge => {
            let limit = MAX_FILE_BYTES >> 20;
            let message = format!("`{name}` is larger than the limit of {limit} MB");
            Diagnostic::error(&codes::LIM, message).help("check that this is the right file")
        }
        Undecodable::Binary(kind) => {
            let message = format!("`{name}` is not text; it seems to be {}", kind.description);
            Diagnostic::error(&codes::TXT, message).help(kind.advice)
        }
        Undecodable::Malformed(encoding) => {
            Diagnostic::error(&codes::TXT, format!("`{name}` is not valid {encoding}"))
                .help("name its real encoding with `--encoding`, or save it as UTF-8")
        }
    }
}

fn overlong(line: SourceLine) -> Diagnostic {
    let limit = MAX_LINE_BYTES >> 10;
    let start = line.span.start();
    let message = format!("line is longer than the limit of {limit} KB");
    Diagnostic::error(&codes::LIM, message)
        .label(Span::new(start, start + 1), format!("{} bytes start here", line.text.len()))
        .help("split it into several lines")
}

fn curly_quotes(first: Span, others: usize) -> Diagnostic {
    let label = match others {
        0 => "this was a curly quote".into(),
        _ => format!("this was a curly quote, as were {others} more"),
    };
    Diagnostic::warning(&codes::QUO, "curly quotes are read as straight ones")
        .label(first, label)
        .help("replace them with `\"` or `'`")
}

/// The number that a line starts with.
fn number(line: SourceLine) -> Option<u64> {
    let text = line.text.trim_start();
    let digits = text.find(|c: char| !c.is_ascii_digit());
    text[..digits.unwrap_or(text.len())].parse().ok()
}

/// The span of a line without the blanks around it.
fn trimmed(line: SourceLine) -> Span {
    let start = line.span.end() - line.text.trim_start().len();
    Span::new(start, start + line.text.trim().len())
}
