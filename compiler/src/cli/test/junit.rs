//! The results of `bascc test` in the JUnit XML that CI services read.

use std::time::Duration;

use super::runner::{Trial, Verdict};

pub(super) fn report(trials: &[Trial]) -> String {
    let tests = trials.len();
    let failures = trials.iter().filter(|trial| trial.has_failed()).count();
    let time: Duration = trials.iter().map(|trial| trial.time).sum();
    let totals = format!(
        r#"name="bascc" tests="{tests}" failures="{failures}" errors="0" time="{:.3}""#,
        time.as_secs_f64()
    );
    let cases: String = trials.iter().map(test_case).collect();
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<testsuites {totals}>
  <testsuite {totals}>
{cases}  </testsuite>
</testsuites>
"#
    )
}

fn test_case(trial: &Trial) -> String {
    let attributes = format!(
        r#"name="{}" classname="{}" time="{:.3}""#,
        escape(&trial.program.to_string_lossy()),
        trial.backend.name(),
        trial.time.as_secs_f64()
    );
    match &trial.verdict {
        Verdict::Passed | Verdict::Recorded => format!("    <testcase {attributes}/>\n"),
        Verdict::Skipped(reason) => {
            let skipped = format!(r#"<skipped message="{}"/>"#, escape(reason));
            format!("    <testcase {attributes}>\n      {skipped}\n    </testcase>\n")
        }
        Verdict::Failed { reason, details } => {
            let (reason, details) = (escape(reason), escape(details));
            let failure = format!(r#"<failure message="{reason}">{details}</failure>"#);
            format!("    <testcase {attributes}>\n      {failure}\n    </testcase>\n")
        }
    }
}

/// `text` as XML, less the characters that XML cannot hold at all.
fn escape(text: &str) -> String {
    let is_illegal = |c: char| (c.is_control() && c != '\n') || "\u{fffe}\u{ffff}".contains(c);
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace(is_illegal, "\u{fffd}")
}
