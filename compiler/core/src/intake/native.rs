//! Reads a file that a dialect's own interpreter saved: tokenised, or text in that one's code page.

use super::{screening, surroundings, undecodable};
use crate::detect;
use crate::diagnostic::{Diagnostic, Diagnostics, codes};
use crate::dialect::files::{Files, Listed, Unreadable};
use crate::dialect::{Dialect, Options};
use crate::source::encoding::{self, Decoded, Encoding, Undecodable};
use crate::source::{Conversion, MAX_FILE_BYTES, MAX_LINE_BYTES, Source, typography};

fn formats() -> impl Iterator<Item = (Dialect, &'static Files)> {
    Dialect::ALL.into_iter().filter_map(|dialect| Some((dialect, dialect.0.files.as_ref()?)))
}

/// The text of a tokenised file, and the error if that is not all of it. `None` for another file.
pub(super) fn listed(
    name: &str,
    bytes: &[u8],
    named: Option<Encoding>,
) -> Option<(Source, Option<Diagnostic>)> {
    formats().filter(|_| bytes.len() <= MAX_FILE_BYTES).find_map(|(dialect, files)| {
        let Listed { form, text, fault } = (files.list)(bytes, named.unwrap_or(files.code_page))?;
        let mut source = Source::new(name, text);
        source.conversion = Some(Conversion { dialect: dialect.name(), reason: form });
        Some((source, fault.map(|fault| unreadable(name, dialect, fault))))
    })
}

fn unreadable(name: &str, dialect: Dialect, fault: Unreadable) -> Diagnostic {
    let (message, help) = match fault {
        Unreadable::Protected(advice) => {
            (format!("`{name}` is a protected {dialect} program, whose text is scrambled"), advice)
        }
        Unreadable::Damaged(cause) => (
            format!("`{name}` is a damaged tokenised {dialect} program: {cause}"),
            "find another copy; `bascc list` prints the text before the damage",
        ),
        Unreadable::Malformed(encoding) => {
            return undecodable(name, &Undecodable::Malformed(encoding));
        }
    };
    Diagnostic::error(&codes::TXT, message).help(help)
}

/// A text file as its dialect reads it, if that gives another text than the `common` one.
pub(super) fn reread(
    common: &Source,
    bytes: &[u8],
    decoded: &Decoded,
    options: &Options,
) -> Option<Source> {
    let mut possible = formats().filter(|(it, _)| options.dialect.is_none_or(|named| named == *it));
    possible.find_map(|(dialect, files)| {
        let code_page = decoded.guessed.then_some(files.code_page);
        let recoded = code_page.and_then(|page| encoding::decode(bytes, Some(page)).ok());
        let joined = (files.join_lines)(&recoded.as_ref().unwrap_or(decoded).text);
        let reason = "continues a line with LF CR";
        let conversion = joined.is_some().then_some(Conversion { dialect: dialect.name(), reason });
        let text = joined.or_else(|| Some(encoding::unify_line_ends(recoded?.text)))?;
        let mut native = Source::new(common.name(), text);
        (native.code_page, native.conversion) = (code_page, conversion);
        is_better(dialect, &native, common, options).then_some(native)
    })
}

/// Whether the program is one of `dialect`, and `native` is its text. The common text stands where
/// only that parses, as when a word processor has curled its quotes.
fn is_better(dialect: Dialect, native: &Source, common: &Source, options: &Options) -> bool {
    if common.lines().any(|line| line.text.len() > MAX_LINE_BYTES) {
        return false;
    }
    let plain = Source::new("", typography::make_plain(common.text().into()).text);
    let (rival, rival_parses) = verdict(plain, options);
    if rival_parses && rival != dialect {
        return false;
    }
    let (chosen, parses) = verdict(native.clone(), options);
    match native.conversion {
        // The form itself tells the dialect, but a program that is not meant for it may have it too.
        Some(_) => chosen == dialect && (parses || rival == dialect && !rival_parses),
        None => chosen == dialect && (parses || !rival_parses),
    }
}

/// The dialect of `source`, and whether that parses it. Of a huge file, the opening decides.
fn verdict(mut source: Source, options: &Options) -> (Dialect, bool) {
    let ignored = &mut Diagnostics::default();
    source.narrow(surroundings::find_program(&source, options, ignored));
    let source = screening::opening(&source).unwrap_or(source);
    let dialect = detect::choose(&source, options, ignored);
    (dialect, detect::all_parse(&detect::outlines(dialect, &source, options)))
}
