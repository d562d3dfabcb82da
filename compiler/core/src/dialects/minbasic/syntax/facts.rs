//! Works out the [`Facts`] of each line: its effect on flow, and how `LIST` indents it.
//!
//! The indentation is that of the MINBASIC interpreter, so that listings agree with its own. A
//! closing word counts if it starts its line or closes a loop of the same line.

use super::ast::{Kind, Statement};
use crate::syntax::line::{Facts, Line};

pub(super) fn record(lines: &mut [Line<Statement>]) {
    let mut depth = 0u32;
    let mut in_local = false;
    for line in lines {
        let kinds = || line.statements.iter().map(|statement| &statement.kind);
        let local = kinds().any(|kind| matches!(kind, Kind::Local(_)));
        let ends_local = kinds().any(|kind| matches!(kind, Kind::EndLoc))
            || in_local && depth == 1 && matches!(kinds().next(), Some(Kind::Return(_)));
        let ends_block = matches!(
            kinds().next(),
            Some(Kind::Else | Kind::EndIf | Kind::Next | Kind::Until(_) | Kind::Wend)
        );
        let mut unguarded = kinds().take_while(|kind| !matches!(kind, Kind::If(_)));
        let facts = Facts {
            closes: u32::from(ends_block || ends_local || local && in_local),
            opens: u32::from(local) + blocks_left_open(kinds()),
            ends_flow: unguarded.any(ends_flow),
            passive: kinds()
                .all(|kind| matches!(kind, Kind::Remark | Kind::Data(_) | Kind::Label(_))),
            entry: kinds().any(|kind| matches!(kind, Kind::Label(_))),
            ..Facts::default()
        };
        in_local = local || in_local && !ends_local;
        depth = depth.saturating_sub(facts.closes) + facts.opens;
        line.outline.facts = facts;
    }
}

fn blocks_left_open<'a>(kinds: impl Iterator<Item = &'a Kind>) -> u32 {
    let (mut counting, mut repeating, mut others) = (0u32, 0u32, 0);
    for kind in kinds {
        match kind {
            Kind::For(_) => counting += 1,
            Kind::Next => counting = counting.saturating_sub(1),
            Kind::Repeat => repeating += 1,
            Kind::Until(_) => repeating = repeating.saturating_sub(1),
            Kind::IfThen(_) | Kind::Else | Kind::While(_) => others += 1,
            _ => {}
        }
    }
    counting + repeating + others
}

fn ends_flow(kind: &Kind) -> bool {
    matches!(kind, Kind::End | Kind::Goto(_) | Kind::Quit | Kind::Return(_) | Kind::Stop)
}
