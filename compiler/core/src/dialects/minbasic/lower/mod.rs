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
use crate::dialect::Options;
use crate::dialects::minbasic::MINBASIC;
use crate::dialects::minbasic::check::flow::{Flow, Position};
use crate::dialects::minbasic::check::tracking::Sizes;
use crate::dialects::minbasic::syntax::ast::Kind;
use crate::ir::routines::minbasic;
use crate::ir::{BlockId, Expr, Fault, FunctionId, Nesting, Program};
use crate::kit::builder::{Builder, MAX_DEPTH};
use crate::kit::data::Data;
use crate::kit::frames::{Discipline, Frames, Search};
use crate::source::Source;
use crate::syntax::ast::ExprKind;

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
    accessors: function::Accessors,
    /// The function behind `CLEAR`.
    clear: Option<FunctionId>,
    data: Data,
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
        accessors: BTreeMap::new(),
        clear: None,
        data: load_data(b, flow),
        listing: listing(source, flow, options).as_str().into(),
        blocks: Blocks::new(b, flow),
    };
    for position in 0..flow.nodes.len() {
        lowering.position = position;
        lowering.blocks.continue_at(b, position);
        lowering.statement(b, flow.nodes[position].kind);
    }
    lowering.blocks.continue_at(b, flow.nodes.len());
    lowering.frames.ask(b, Search::Top, Question::End);
    lowering.define_functions(b);

    let Lowering { frames, blocks, store, .. } = lowering;
    frames.resolve(
        b,
        |b, question, found| control::answer(b, &blocks, question, found),
        |b, scope| control::end_pass(b, &blocks, &store, scope),
    );
    builder.finish()
}

/// Hands the `DATA` of all stored lines to the runtime. A string is marked by a leading quote.
fn load_data(b: &mut Builder, flow: &Flow) -> Data {
    let mut data = Data::default();
    let stored = flow.lines.iter().enumerate().filter(|(_, line)| line.outline.number.is_some());
    for (position, line) in stored {
        for statement in &line.statements {
            let Kind::Data(items) = &statement.kind else {
                continue;
            };
            for item in items {
                let text = match &item.kind {
                    ExprKind::String(text) => format!("'{text}"),
                    _ => item.literal().unwrap_or_default().to_string(),
                };
                data.add(Some(position), text.as_bytes());
            }
        }
    }
    data.load(b);
    data
}

/// What `LIST` and `SAVE` show. An obfuscated program has nothing to show.
fn listing(source: &Source, flow: &Flow, options: &Options) -> String {
    let mut kinds = flow.nodes.iter().map(|node| node.kind);
    if options.obfuscate || !kinds.any(|kind| matches!(kind, Kind::List(_) | Kind::Save(_))) {
        return String::new();
    }
    let outlines = flow.lines.iter().map(|line| &line.outline);
    let text = MINBASIC.listing(source, outlines, options).list(0..=u32::MAX);
    match options.fold_case {
        true => text.to_ascii_uppercase(),
        false => text,
    }
}
