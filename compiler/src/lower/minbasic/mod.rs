//! Lowers MINBASIC to IR.

mod control;
mod expression;
mod function;
mod memory;
mod statement;
mod store;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use self::control::{Blocks, Question, Scope};
use self::store::Store;
use super::builder::{Builder, MAX_DEPTH};
use super::frames::{Discipline, Frames, Search};
use crate::check::minbasic::flow::{Flow, Position};
use crate::check::minbasic::tracking::Sizes;
use crate::dialect::{Dialect, Options};
use crate::ir::routines::{self, minbasic};
use crate::ir::{BlockId, Expr, Fault, Nesting, Program};
use crate::listing::Listing;
use crate::source::Source;
use crate::syntax::ast::ExprKind;
use crate::syntax::minbasic::ast::Kind;

const TOO_DEEP: Fault = Fault::new("STK", "subroutines or blocks are nested too deeply");

struct Lowering<'a> {
    flow: &'a Flow<'a>,
    store: Store<'a>,
    blocks: Blocks<'a>,
    frames: Frames<Scope, Question>,
    /// The statement being lowered.
    position: Position,
    /// The names that some `DEF` gives.
    defined: BTreeSet<char>,
    /// The subroutine behind each function that is used.
    functions: BTreeMap<char, BlockId>,
    /// For each line, and then the end: how many items of `DATA` come before it.
    data_before: Vec<i64>,
    /// Empty unless the program lists itself.
    listing: Expr,
}

pub(crate) fn lower(source: &Source, flow: &Flow, sizes: &Sizes, options: &Options) -> Program {
    let nesting = Nesting { limit: MAX_DEPTH, fault: TOO_DEEP };
    let mut builder = Builder::new(source, options, nesting);
    let b = &mut builder;
    b.run(&minbasic::minbasic_start, [options.fold_case.into()]);
    if !options.interactive {
        b.run(&minbasic::minbasic_open_arguments, []);
    }
    let mut lowering = Lowering {
        flow,
        store: Store::new(b, flow, sizes),
        frames: Frames::new(Discipline::Stacked(TOO_DEEP)),
        position: 0,
        defined: flow.definitions().map(|each| each.1.name).collect(),
        functions: BTreeMap::new(),
        data_before: load_data(b, flow),
        listing: listing(source, flow, options).as_str().into(),
        blocks: Blocks::new(b, flow),
    };
    for position in 0..flow.nodes.len() {
        lowering.position = position;
        lowering.blocks.arrive(b, position);
        lowering.statement(b, flow.nodes[position].kind);
    }
    lowering.blocks.arrive(b, flow.nodes.len());
    lowering.frames.ask(b, Search::Top, Question::End);
    lowering.define_functions(b);

    let Lowering { frames, blocks, store, .. } = lowering;
    frames.resolve(b, |b, frames, question, found| {
        control::answer(b, frames, &blocks, &store, question, found);
    });
    builder.finish()
}

/// Hands the items of `DATA` to the runtime, and gives [`Lowering::data_before`].
fn load_data(b: &mut Builder, flow: &Flow) -> Vec<i64> {
    let mut items = String::new();
    let mut before = vec![0];
    let mut count = 0;
    for line in flow.lines {
        for statement in line.statements.iter().filter(|_| line.outline.number.is_some()) {
            let Kind::Data(data) = &statement.kind else {
                continue;
            };
            count += data.len() as i64;
            items.extend(data.iter().map(|item| match &item.kind {
                ExprKind::String(text) => format!("'{text}\n"),
                _ => format!("{}\n", item.literal().unwrap_or_default()),
            }));
        }
        before.push(count);
    }
    if count > 0 || b.options.interactive {
        b.run(&routines::data_load, [items.as_str().into()]);
    }
    before
}

/// What `LIST` and `SAVE` show. An obfuscated program has nothing to show.
fn listing(source: &Source, flow: &Flow, options: &Options) -> String {
    let mut kinds = flow.nodes.iter().map(|node| node.kind);
    if options.obfuscate || !kinds.any(|kind| matches!(kind, Kind::List(_) | Kind::Save(_))) {
        return String::new();
    }
    let outlines = flow.lines.iter().map(|line| &line.outline);
    let text = Listing::new(source, outlines, Dialect::Minbasic, options).list(0..=u32::MAX);
    match options.fold_case {
        true => text.to_ascii_uppercase(),
        false => text,
    }
}
