//! What the whole program uses, so that one which lacks a feature pays nothing for it.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::{macros, waiting};
use crate::dialect::Options;
use crate::dialects::gw::check::flow::Flow;
use crate::dialects::gw::check::typings::{ALL_LETTERS, DefaultTypes, Letters};
use crate::dialects::gw::syntax::ast::{Kind, Resume, Type, Variable, each_variable};
use crate::ir::routines::gw;
use crate::syntax::ast::ExprKind;

/// Names have their suffixes.
#[derive(Default)]
pub(super) struct Survey {
    /// The lines that `ON ERROR` names.
    pub handlers: BTreeSet<u32>,
    /// The lines that `ON KEY`, `ON TIMER` and `ON PLAY` name.
    pub traps: BTreeSet<u32>,
    pub traps_music: bool,
    /// It needs the graphics card. A program that only draws in a mode which another has set does not.
    pub draws: bool,
    pub plays: bool,
    pub resumes_again: bool,
    pub resumes_next: bool,
    /// A subroutine can end otherwise than by a plain `RETURN`; see `departures`.
    pub departs: bool,
    pub traces: bool,
    pub has_option_base: bool,
    /// The letters whose default types are looked at as the program, or a later command, runs.
    pub deciding: Letters,
    /// For each array, the numbers of subscripts that it is given.
    pub ranks: BTreeMap<String, BTreeSet<usize>>,
    /// The strings that may be tied to a record. An array's name ends in `()`, as in the next.
    pub fielded: HashSet<String>,
    pub common: BTreeSet<String>,
    /// The scalars that a `SWAP` has in second place, and that may not exist by then.
    pub swapped: BTreeSet<String>,
    /// How many statements come before any that can set something or be jumped to.
    pub untouched: usize,
    pub waiting: HashMap<usize, waiting::Role>,
}

/// What tells an array from the scalar of the same name.
pub(super) fn storage_name(full_name: String, is_array: bool) -> String {
    if is_array { full_name + "()" } else { full_name }
}

impl Survey {
    pub fn new(flow: &Flow, options: &Options) -> Self {
        // Earlier commands of a session, or an earlier program, may have done anything.
        let has_past = options.interactive || options.linkage.is_some();
        let mut survey = Self {
            traces: options.interactive,
            draws: options.interactive || options.picture,
            has_option_base: has_past,
            deciding: if options.interactive { ALL_LETTERS } else { 0 },
            ..Self::default()
        };
        let has_fields = flow.kinds().any(|kind| matches!(kind, Kind::Field(..)));
        for (position, node) in flow.nodes.iter().enumerate() {
            let body = flow.body_typings(position);
            survey.deciding |= node.typings.deciding | body.deciding;
            let kind = &node.statement.kind;
            let typings = if let Kind::Def(_) = kind { body } else { &node.typings };
            typings.all().for_each(|types| survey.note(kind, types, has_fields));
        }
        survey.plays |= survey.draws;
        survey.note_arrays_of_bytes(flow);
        if flow.kinds().any(macros::may_name_variables) {
            survey.deciding |= declared_letters(flow);
        }
        survey.departs |= survey.calls_handlers();
        match has_past {
            true => survey.swapped.clear(),
            false => survey.untouched = untouched(flow),
        }
        survey.waiting = waiting::roles(flow, !survey.traps.is_empty());
        survey
    }

    /// Whether a handler can go back to the statement that failed, and so has to be called.
    pub fn calls_handlers(&self) -> bool {
        !self.handlers.is_empty() && (self.resumes_again || self.resumes_next)
    }

    /// An array that has no subscripts anywhere may have come from a session or another program.
    fn note_arrays_of_bytes(&mut self, flow: &Flow) {
        for node in &flow.nodes {
            let Kind::WithArray(.., array) = &node.statement.kind else { continue };
            for types in node.typings.all() {
                let name = storage_name(types.full_name(&array.name), true);
                self.ranks.entry(name).or_insert_with(|| [1, 2].into());
            }
        }
    }

    fn note_devices(&mut self, kind: &Kind) {
        let mode = kind.operand_of(&gw::gw_screen, 0);
        self.draws |= mode.is_some_and(|mode| !matches!(mode.kind, ExprKind::Integer(0)));
        if let Kind::Routine(routine, _)
        | Kind::WithArray(routine, ..)
        | Kind::Macro(routine, _)
        | Kind::OnEvent(routine, ..) = kind
        {
            self.draws |= [&gw::gw_draw, &gw::gw_palette, &gw::gw_palette_using].contains(routine);
            self.plays |= [&gw::gw_beep, &gw::gw_play, &gw::gw_sound].contains(routine);
            self.traps_music |= **routine == gw::gw_on_play;
        }
    }

    fn note(&mut self, kind: &Kind, types: DefaultTypes, has_fields: bool) {
        self.note_devices(kind);
        let name = |it: &Variable, array| storage_name(types.full_name(&it.name), array);
        let own_name = |variable: &Variable| name(variable, !variable.subscripts.is_empty());
        match kind {
            Kind::OnError(Some(line)) => _ = self.handlers.insert(line.number),
            Kind::OnEvent(.., Some(line)) => _ = self.traps.insert(line.number),
            Kind::Resume(Resume::Again) => self.resumes_again = true,
            Kind::Resume(Resume::Next) => self.resumes_next = true,
            Kind::Return(Some(_)) | Kind::Run(_) | Kind::Chain(_) => self.departs = true,
            Kind::Trace(true) => self.traces = true,
            Kind::OptionBase(_) => self.has_option_base = true,
            Kind::Common(names) => {
                self.common.extend(names.iter().map(|(it, array)| name(it, *array)))
            }
            Kind::Field(_, fields) => {
                self.fielded.extend(fields.iter().map(|(_, it)| own_name(it)))
            }
            Kind::Swap(a, b) => {
                self.swapped.extend(b.subscripts.is_empty().then(|| own_name(b)));
                if has_fields && types.type_of(&a.name) == Type::String {
                    self.fielded.extend([a, b].map(own_name))
                }
            }
            _ => {}
        }
        let mut note_rank = |variable: &Variable| {
            if !variable.subscripts.is_empty() {
                self.ranks.entry(own_name(variable)).or_default().insert(variable.subscripts.len());
            }
        };
        match kind {
            Kind::Def(definition) => each_variable(&definition.body, &mut note_rank),
            _ => kind.each_variable(&mut note_rank),
        }
    }
}

/// Those that `DEFINT` and the like name.
fn declared_letters(flow: &Flow) -> Letters {
    let letters = |kind: &Kind| if let Kind::DefaultType(_, letters) = kind { *letters } else { 0 };
    flow.kinds().map(letters).fold(0, |all, letters| all | letters)
}

fn untouched(flow: &Flow) -> usize {
    let targets = flow.kinds().flat_map(Kind::references).filter_map(|line| flow.target(line));
    let sets_nothing = |kind: &&Kind| {
        let mut has_variable = false;
        kind.each_variable(&mut |_| has_variable = true);
        use Kind::*;
        !has_variable && matches!(kind, Routine(..) | Print { .. } | DefaultType(..) | Clear(_))
    };
    targets.chain([flow.kinds().take_while(sets_nothing).count()]).min().unwrap_or(0)
}
