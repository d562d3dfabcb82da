//! Rebuilds loops, conditionals and labelled scopes from a function's blocks.
//!
//! The method follows the dominator tree, as in Norman Ramsey's "Beyond Relooper". A block with one
//! way in stands where that edge starts. Any other follows a scope that holds all the ways in, which
//! reach it by leaving the scope. What a loop exits to follows the loop.
//!
//! If the flow is irreducible, some [`Jump::Leave`] is not inside its scope. That is a `goto` for C.
//!
//! ```text
//! blocks                           nodes
//! ------                           -----
//! b1: if A != 0 then b2 else b3    Loop b1
//! b2: A = div32(A, 2)                  If A == 0
//!     jump b1                              Jump: Break
//! b3: halt                             Code b2
//!                                  Finish b3
//! ```
//!
//! `b2` has one way in, so it stands after the test in `b1`. Its jump to the header is the end of the
//! loop's body, and needs no node. `b3` is what the loop exits to. In C that is
//! `for (;;) { if (A == 0) break; A = A / 2; }`.

use std::collections::{BTreeMap, BTreeSet};

use crate::ir::loops::Loops;
use crate::ir::{BlockId, Exit, Expr, Function, cfg};

/// From this depth on, code follows a conditional where it could also nest in an `else`.
const MAX_DEPTH: usize = 10;

#[derive(Default)]
pub(in crate::backend) struct Structure {
    pub body: Vec<Node>,
    /// The blocks whose scope some jump leaves.
    pub left: BTreeSet<BlockId>,
    /// The headers of the loops that some jump continues or breaks.
    pub named_loops: BTreeSet<BlockId>,
}

pub(in crate::backend) enum Node {
    /// A block's statements, and the jump that their failure takes.
    Code(BlockId, Option<Jump>),
    /// A block's exit that has no target, and the jump that its failure takes.
    Finish(BlockId, Option<Jump>),
    If {
        block: BlockId,
        condition: Expr,
        then: Vec<Node>,
        otherwise: Vec<Node>,
    },
    /// No arm runs off its end. The last has no values, and takes all others.
    Switch {
        block: BlockId,
        value: Expr,
        arms: Vec<(Vec<i64>, Vec<Node>)>,
    },
    /// Repeats its body.
    Loop {
        header: BlockId,
        body: Vec<Node>,
    },
    /// The code of `next` follows it.
    Scope {
        next: BlockId,
        body: Vec<Node>,
    },
    Jump(Jump),
}

#[derive(Clone, Copy)]
pub(in crate::backend) enum Jump {
    /// To the end of the scope that this block follows.
    Leave(BlockId),
    /// `direct` means that no other loop, and for `Break` no switch, lies in between.
    Continue {
        header: BlockId,
        direct: bool,
    },
    Break {
        header: BlockId,
        next: BlockId,
        direct: bool,
    },
}

impl Jump {
    pub fn target(self) -> BlockId {
        match self {
            Self::Leave(target)
            | Self::Continue { header: target, .. }
            | Self::Break { next: target, .. } => target,
        }
    }
}

impl Structure {
    /// The blocks of `function` must be in reverse postorder.
    pub fn new(function: &Function) -> Self {
        let mut builder = Builder::new(function);
        let mut body = Vec::new();
        builder.sequence(BlockId::ENTRY, None, &mut body);
        let mut structure = Self::default();
        each_jump(&body, &mut |jump| {
            match jump {
                Jump::Leave(next) => structure.left.insert(next),
                Jump::Continue { header, .. } | Jump::Break { header, .. } => {
                    structure.named_loops.insert(header)
                }
            };
        });
        Self { body, ..structure }
    }
}

pub(in crate::backend) fn each_jump(nodes: &[Node], visit: &mut impl FnMut(Jump)) {
    for node in nodes {
        match node {
            Node::Code(_, jump) | Node::Finish(_, jump) => {
                jump.iter().copied().for_each(&mut *visit)
            }
            Node::Jump(jump) => visit(*jump),
            Node::If { then, otherwise, .. } => {
                [then, otherwise].into_iter().for_each(|arm| each_jump(arm, visit))
            }
            Node::Switch { arms, .. } => arms.iter().for_each(|(_, arm)| each_jump(arm, visit)),
            Node::Loop { body, .. } | Node::Scope { body, .. } => each_jump(body, visit),
        }
    }
}

/// Where each block goes.
#[derive(Clone, Default)]
struct Placement {
    /// It stands where its only edge starts.
    inline: bool,
    /// The blocks that follow scopes around this one's exit, in order.
    merges: Vec<BlockId>,
    /// For a header, the blocks that follow scopes around the loop, in order.
    exits: Vec<BlockId>,
    /// The size of all that stands with it.
    weight: usize,
}

enum Enclosing {
    /// With the block that follows it.
    Loop(BlockId, Option<BlockId>),
    Switch,
}

struct Builder<'a> {
    function: &'a Function,
    loops: Loops,
    placements: Vec<Placement>,
    enclosing: Vec<Enclosing>,
    depth: usize,
}

impl<'a> Builder<'a> {
    fn new(function: &'a Function) -> Self {
        let loops = Loops::new(function);
        let mut placements = vec![Placement::default(); function.blocks.len()];
        for (block, mut sources) in function
            .block_ids()
            .zip(cfg::predecessors(function))
            .collect::<Vec<_>>()
            .into_iter()
            .rev()
        {
            let Some(dominator) = loops.dominator(block) else {
                continue;
            };
            sources.retain(|&source| !loops.dominates(block, source));
            sources.dedup();
            let single = sources.len() == 1 && function[dominator].on_error != Some(block);
            let ends_in_failure = matches!(function[block].exit, Exit::Fail(_) | Exit::Reraise)
                && function[block].on_error.is_none();
            let left_loop =
                loops.around(dominator).take_while(|&header| !loops.contains(header, block)).last();
            let parent = match left_loop.filter(|_| !(single && ends_in_failure)) {
                Some(header) => {
                    placements[header.index()].exits.insert(0, block);
                    header
                }
                None if single => {
                    placements[block.index()].inline = true;
                    dominator
                }
                None => {
                    placements[dominator.index()].merges.insert(0, block);
                    dominator
                }
            };
            placements[block.index()].weight += function[block].size();
            placements[parent.index()].weight += placements[block.index()].weight;
        }
        Self { function, loops, placements, enclosing: Vec::new(), depth: 0 }
    }

    /// Adds `first` and all that stands with it. Running off the end leads to `follow`.
    fn sequence(&mut self, first: BlockId, follow: Option<BlockId>, out: &mut Vec<Node>) {
        let mut next = Some(first);
        while let Some(block) = next {
            next = match self.loops.is_header(block) {
                true => self.whole_loop(block, follow, out),
                false => self.block(block, follow, out),
            };
        }
    }

    // The next four return the block that is to stand after what they add, if there is one.

    fn whole_loop(
        &mut self,
        header: BlockId,
        follow: Option<BlockId>,
        out: &mut Vec<Node>,
    ) -> Option<BlockId> {
        let exits = std::mem::take(&mut self.placements[header.index()].exits);
        self.scopes(&exits, follow, out, |this, follow, out| {
            let mut body = Vec::new();
            this.enclosing.push(Enclosing::Loop(header, follow));
            if let Some(next) = this.block(header, Some(header), &mut body) {
                this.sequence(next, Some(header), &mut body);
            }
            this.enclosing.pop();
            out.push(Node::Loop { header, body });
            None
        })
    }

    fn block(
        &mut self,
        block: BlockId,
        follow: Option<BlockId>,
        out: &mut Vec<Node>,
    ) -> Option<BlockId> {
        let merges = std::mem::take(&mut self.placements[block.index()].merges);
        self.scopes(&merges, follow, out, |this, follow, out| {
            let can_fail = this.function[block].stmts.iter().any(|stmt| stmt.op.can_fail());
            let on_error = this.function[block].on_error.map(|handler| this.jump(handler));
            out.push(Node::Code(block, on_error.filter(|_| can_fail)));
            this.exit(block, on_error, follow, out)
        })
    }

    /// Adds what `inside` builds, within a scope for each of `followers`, and all but the last of them.
    fn scopes(
        &mut self,
        followers: &[BlockId],
        follow: Option<BlockId>,
        out: &mut Vec<Node>,
        inside: impl FnOnce(&mut Self, Option<BlockId>, &mut Vec<Node>) -> Option<BlockId>,
    ) -> Option<BlockId> {
        let Some(&first) = followers.first() else {
            return inside(self, follow, out);
        };
        let mut body = Vec::new();
        let mut pending = inside(self, Some(first), &mut body);
        for &next in followers {
            if let Some(block) = pending.replace(next) {
                self.sequence(block, Some(next), &mut body);
            }
            body = vec![Node::Scope { next, body }];
        }
        out.append(&mut body);
        pending
    }

    fn exit(
        &mut self,
        block: BlockId,
        on_error: Option<Jump>,
        follow: Option<BlockId>,
        out: &mut Vec<Node>,
    ) -> Option<BlockId> {
        match &self.function[block].exit {
            Exit::Jump(target) => return self.edge(block, *target, follow, out),
            Exit::Branch(condition, targets) => {
                return self.branch(block, condition, *targets, follow, out);
            }
            Exit::Switch { value, cases, default } => {
                let mut targets: BTreeMap<BlockId, Vec<i64>> = BTreeMap::new();
                cases
                    .iter()
                    .for_each(|&(case, target)| targets.entry(target).or_default().push(case));
                let mut arms = Vec::new();
                self.enclosing.push(Enclosing::Switch);
                for (target, values) in targets.into_iter().chain([(*default, Vec::new())]) {
                    arms.push((values, self.arm(block, target, None)));
                }
                self.enclosing.pop();
                out.push(Node::Switch { block, value: value.clone(), arms });
            }
            Exit::Fail(_) | Exit::Reraise => out.push(Node::Finish(block, on_error)),
            _ => out.push(Node::Finish(block, None)),
        }
        None
    }

    /// Nests the smaller way out and lets the larger follow, which keeps the nesting shallow.
    fn branch(
        &mut self,
        block: BlockId,
        condition: &Expr,
        [then, otherwise]: [BlockId; 2],
        follow: Option<BlockId>,
        out: &mut Vec<Node>,
    ) -> Option<BlockId> {
        let rank = |target: BlockId| {
            let weight = if self.stands_at(block, target) {
                self.placements[target.index()].weight
            } else {
                0
            };
            (!self.function[target].cold, weight, Some(target) == follow)
        };
        let (condition, small, large) = match rank(then) <= rank(otherwise) {
            true => (condition.clone(), then, otherwise),
            false => (!condition.clone(), otherwise, then),
        };
        let mut nested = self.arm(block, small, None);
        let rejoins =
            matches!(nested.last(), Some(Node::Jump(jump)) if Some(jump.target()) == follow);
        if !rejoins || self.depth >= MAX_DEPTH {
            out.push(Node::If { block, condition, then: nested, otherwise: Vec::new() });
            return self.edge(block, large, follow, out);
        }
        nested.pop();
        let rest = self.arm(block, large, follow);
        out.push(match nested.is_empty() || (large < small && !rest.is_empty()) {
            true => Node::If { block, condition: !condition, then: rest, otherwise: nested },
            false => Node::If { block, condition, then: nested, otherwise: rest },
        });
        None
    }

    fn arm(&mut self, source: BlockId, target: BlockId, follow: Option<BlockId>) -> Vec<Node> {
        let mut nodes = Vec::new();
        self.depth += 1;
        if let Some(block) = self.edge(source, target, follow, &mut nodes) {
            self.sequence(block, follow, &mut nodes);
        }
        self.depth -= 1;
        nodes
    }

    fn edge(
        &self,
        source: BlockId,
        target: BlockId,
        follow: Option<BlockId>,
        out: &mut Vec<Node>,
    ) -> Option<BlockId> {
        if self.stands_at(source, target) {
            return Some(target);
        }
        out.extend((Some(target) != follow).then(|| Node::Jump(self.jump(target))));
        None
    }

    fn stands_at(&self, source: BlockId, target: BlockId) -> bool {
        self.placements[target.index()].inline && source < target
    }

    fn jump(&self, target: BlockId) -> Jump {
        let (mut past_loop, mut past_switch) = (false, false);
        for enclosing in self.enclosing.iter().rev() {
            match *enclosing {
                Enclosing::Loop(header, _) if header == target => {
                    return Jump::Continue { header, direct: !past_loop };
                }
                Enclosing::Loop(header, Some(next)) if next == target => {
                    return Jump::Break { header, next, direct: !past_loop && !past_switch };
                }
                Enclosing::Loop(..) => past_loop = true,
                Enclosing::Switch => past_switch = true,
            }
        }
        Jump::Leave(target)
    }
}
