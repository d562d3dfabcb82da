//! Writes diagnostics as text: for people, for editors or for programs.

use codespan_reporting::diagnostic as codespan;
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{self, Chars, Config};
use serde_json::{Value, json};

use super::excerpt::{Excerpt, Locator, printable};
use super::{Diagnostic, Diagnostics, MAX_SHOWN, Severity};
use crate::source::{Source, Span};

/// Messages about a program quote it, and so are cut to this many characters.
const LONGEST_MESSAGE: usize = 300;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// With the source line, labels and help
    #[default]
    Human,
    /// One line each, starting `file:line:column:`
    Short,
    /// One JSON object a line
    Json,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Renderer {
    pub format: Format,
    /// Colours the human format with ANSI escapes.
    pub color: bool,
}

impl Renderer {
    /// All that there is to say about `source`, in the order of its text.
    pub fn all(self, source: &Source, diagnostics: &Diagnostics) -> String {
        let mut sorted: Vec<_> = diagnostics.iter().collect();
        if sorted.is_empty() {
            return String::new();
        }
        sorted.sort_by_key(|diagnostic| diagnostic.span().map(Span::start));
        let omissions: Vec<_> = [Severity::Error, Severity::Warning]
            .into_iter()
            .filter(|&severity| diagnostics.has_omissions(severity))
            .map(severity_name)
            .map(|name| {
                Diagnostic::remark(format!("stopped after {MAX_SHOWN} {name}s; there are more"))
            })
            .collect();
        let locator = Locator::new(source);
        let all = sorted.into_iter().chain(&omissions);
        all.map(|diagnostic| self.render(&locator, diagnostic)).collect()
    }

    /// A diagnostic that concerns no source.
    pub fn alone(self, diagnostic: &Diagnostic) -> String {
        self.render(&Locator::new(&Source::new("", "")), diagnostic)
    }

    fn render(self, locator: &Locator, diagnostic: &Diagnostic) -> String {
        match self.format {
            Format::Human => human(locator, diagnostic, self.color),
            Format::Short => short(locator, diagnostic),
            Format::Json => format!("{}\n", json(locator, diagnostic)),
        }
    }
}

fn human(locator: &Locator, diagnostic: &Diagnostic, color: bool) -> String {
    let spans: Vec<_> = diagnostic.labels.iter().map(|label| label.span).collect();
    let excerpt = Excerpt::new(locator, &spans);
    let labels = diagnostic.labels.iter().enumerate().map(|(index, label)| {
        let style = match index {
            0 => codespan::LabelStyle::Primary,
            _ => codespan::LabelStyle::Secondary,
        };
        codespan::Label::new(style, (), excerpt.range(label.span)).with_message(cut(&label.message))
    });
    let notes = diagnostic.notes.iter().map(|note| ("note", note));
    let remarks = notes.chain(diagnostic.help.iter().map(|help| ("help", help)));
    let report = codespan::Diagnostic {
        severity: match diagnostic.severity {
            Severity::Error => codespan::Severity::Error,
            Severity::Warning => codespan::Severity::Warning,
            Severity::Note => codespan::Severity::Note,
        },
        code: diagnostic.code.map(|code| code.name.into()),
        message: message(diagnostic),
        labels: labels.collect(),
        notes: remarks.map(|(kind, text)| format!("{kind}: {}", cut(text))).collect(),
    };

    let config = Config { chars: Chars::ascii(), ..Config::default() };
    let mut buffer = match color {
        true => Buffer::ansi(),
        false => Buffer::no_color(),
    };
    if term::emit(&mut buffer, &config, &excerpt, &report).is_err() {
        return short(locator, diagnostic);
    }
    let text = String::from_utf8_lossy(buffer.as_slice());
    match spans.is_empty() {
        true => format!("{}\n", text.trim_end()),
        false => text.into_owned(),
    }
}

fn short(locator: &Locator, diagnostic: &Diagnostic) -> String {
    let place = match (locator.source.name(), diagnostic.span()) {
        ("", _) => "bascc".into(),
        (name, None) => name.into(),
        (name, Some(span)) => {
            let position = locator.position(span.start());
            format!("{name}:{}:{}", position.row, position.column)
        }
    };
    let severity = severity_name(diagnostic.severity);
    let code = diagnostic.code.map(|code| format!("[{}]", code.name));
    let mut line =
        format!("{place}: {severity}{}: {}", code.unwrap_or_default(), message(diagnostic));
    // With no line to look at, the help is all there is to go on.
    if let (Some(help), None) = (&diagnostic.help, diagnostic.span()) {
        line = format!("{line}; {help}");
    }
    line.replace('\n', " ") + "\n"
}

fn json(locator: &Locator, diagnostic: &Diagnostic) -> Value {
    let labels = diagnostic.labels.iter().map(|label| {
        let start = locator.position(label.span.start());
        let end = locator.position(label.span.end());
        json!({
            "line": start.row,
            "column": start.column,
            "end_line": end.row,
            "end_column": end.column,
            "message": cut(&label.message),
        })
    });
    let cause = diagnostic.span().map(|span| locator.position(span.start()));
    json!({
        "severity": severity_name(diagnostic.severity),
        "code": diagnostic.code.map(|code| code.name),
        "message": message(diagnostic),
        "file": Some(locator.source.name()).filter(|name| !name.is_empty()),
        "line": cause.map(|position| position.row),
        "column": cause.map(|position| position.column),
        "labels": labels.collect::<Vec<_>>(),
        "notes": diagnostic.notes.iter().map(|note| cut(note)).collect::<Vec<_>>(),
        "help": diagnostic.help.as_deref().map(cut),
    })
}

fn severity_name(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "note",
    }
}

fn message(diagnostic: &Diagnostic) -> String {
    match diagnostic.span() {
        Some(_) => cut(&diagnostic.message),
        None => diagnostic.message.clone(),
    }
}

fn cut(text: &str) -> String {
    let mut characters = text.chars();
    let start = characters.by_ref().take(LONGEST_MESSAGE);
    let mut cut: String = start.map(|c| if c == '\n' { c } else { printable(c) }).collect();
    if characters.next().is_some() {
        cut.push_str("...");
    }
    cut
}
