//! The depth-first walk under one vertex, which fills the bouquet or looks its leaves up.

use super::{Scope, Search, Stop};
use crate::bouquet::Full;
use crate::hash::{mix, scramble};
use crate::{Index, Limit, OnFull};

/// Steps past the trace that a key covers, until keys prove too weak.
pub(super) const FIRST_CUT_OFF: usize = 6;

/// What a walk does with its leaves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// Look for the first leaf, without the store.
    Seek,
    /// Store every leaf that is not equivalent to a stored one.
    Collect,
    /// Look leaves up in a finished bouquet. One leaf usually decides.
    Probe,
}

/// What was learnt about a sibling of the first path's vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    /// An automorphism maps that vertex, or a sibling tried before, to it.
    Matched,
    /// Its own refinement leaves the trace.
    RefutedAtOnce,
    /// A search under it found no match.
    Refuted,
}

/// The end of a path. Equivalent leaves have equal keys.
#[derive(Clone, Copy)]
pub(super) struct Leaf {
    /// Whether it looks like the first leaf. If so, `key` has not been worked out yet.
    pub(super) on_trace: bool,
    /// Whether the cut-off, and not the end of the refinement, ended it.
    pub(super) cut_short: bool,
    pub(super) key: u32,
}

/// A node that has been refined.
pub(super) enum Node {
    /// It has children, of which this is the one to try first.
    Inner(usize),
    Leaf(Leaf),
}

/// Where a walk goes after a leaf.
enum Next {
    /// On to the next child of the ancestor at this depth.
    Resume(usize),
    Done(Outcome),
}

/// The work that went into comparing leaves whose equal keys meant nothing.
#[derive(Default)]
pub(super) struct FalseAlarms {
    since: u64,
    work: u64,
    cut_short: u32,
}

pub(super) fn key_of(hash: u64) -> u32 {
    (scramble(hash) >> 32) as u32
}

impl<I: Index> Search<'_, '_, I> {
    /// Walks the subtree of `vertex`, a child of the scope's node, and returns to that node.
    pub(super) fn explore(
        &mut self,
        scope: Scope,
        vertex: usize,
        mode: Mode,
    ) -> Result<Outcome, Stop> {
        let result = self.walk(scope, vertex, mode);
        self.walker.back_to(scope.depth);
        result
    }

    fn walk(&mut self, scope: Scope, mut vertex: usize, mode: Mode) -> Result<Outcome, Stop> {
        let mut alarms = FalseAlarms { since: self.work(), ..FalseAlarms::default() };
        loop {
            let leaf = match self.visit(scope, vertex, mode)? {
                Node::Inner(child) => {
                    self.enter(scope, mode, child);
                    vertex = child;
                    continue;
                }
                Node::Leaf(leaf) => leaf,
            };
            if mode != Mode::Collect
                && !leaf.on_trace
                && !self.plain
                && self.walker.depth == scope.depth + 1
            {
                return Ok(Outcome::RefutedAtOnce);
            }
            let depth = match self.judge(scope, mode, leaf, &mut alarms)? {
                Next::Resume(depth) => depth,
                Next::Done(outcome) => return Ok(outcome),
            };
            match self.next_branch(scope, mode, depth, leaf.on_trace) {
                Some(child) => vertex = child,
                None => return Ok(Outcome::Refuted),
            }
        }
    }

    /// Moves to the child `vertex` and refines it as far as is needed.
    fn visit(&mut self, scope: Scope, vertex: usize, mode: Mode) -> Result<Node, Stop> {
        self.count_node()?;
        if self.plain {
            return Ok(self.visit_plainly(vertex));
        }
        Ok(match self.first.follow(&mut self.walker, vertex) {
            Err(_) => {
                Node::Leaf(self.cut_off_leaf(if mode == Mode::Seek { 0 } else { self.cut_off }))
            }
            Ok(()) if self.walker.newest_open(scope.floor).is_some() => {
                Node::Inner(self.first.likely_child(&self.walker))
            }
            Ok(()) => Node::Leaf(Leaf { on_trace: true, cut_short: false, key: 0 }),
        })
    }

    /// Ends a path that has left the trace. Its key depends on no numbering, so it stands in for
    /// all the leaves below it.
    pub(super) fn cut_off_leaf(&mut self, steps: usize) -> Leaf {
        let cut_short = self.walker.refine_for(steps);
        let key = key_of(mix(self.walker.refiner.trace, self.walker.depth as u64));
        Leaf { on_trace: false, cut_short, key }
    }

    /// The paper's COMP.
    fn judge(
        &mut self,
        scope: Scope,
        mode: Mode,
        mut leaf: Leaf,
        alarms: &mut FalseAlarms,
    ) -> Result<Next, Stop> {
        let parent = self.walker.depth - 1;
        if leaf.on_trace && self.match_first_path(scope) {
            return Ok(self.prune(scope, mode, self.fork_from_first_path(scope), parent + 1));
        }
        if mode == Mode::Seek {
            return Ok(Next::Resume(parent));
        }
        if leaf.on_trace {
            leaf.key = key_of(self.walker.quotient_since(scope.floor));
        }
        let stored = self.store.find(leaf.key, None).is_some();
        if stored {
            // Comparing is optional, so it may take only a part of the time.
            let affordable = self.plain || alarms.work <= (self.work() - alarms.since) / 4;
            if affordable && let Some(fork) = self.match_bouquet(scope, leaf, alarms)? {
                return Ok(self.prune(scope, mode, fork, parent + 1));
            }
        } else if mode == Mode::Probe && self.store.covers(leaf.key) {
            // Vertices of one orbit have the same keys below them, and the bouquet lacks this one.
            return Ok(Next::Done(Outcome::Refuted));
        }
        if mode == Mode::Collect && (self.plain || !stored) {
            if self.plain {
                self.count_case(scope, None, parent + 1);
            }
            self.keep_leaf(scope, leaf.key)?;
        }
        Ok(Next::Resume(parent))
    }

    /// Compares the current leaf with the stored ones of its key. Returns where the paths fork.
    fn match_bouquet(
        &mut self,
        scope: Scope,
        leaf: Leaf,
        alarms: &mut FalseAlarms,
    ) -> Result<Option<usize>, Stop> {
        let (started, depth, mut record) = (self.work(), self.walker.depth, None);
        while let Some(next) = self.store.find(leaf.key, record) {
            let fork = self.fork_from_record(scope, next);
            if self.match_record(scope, next, fork, depth) {
                return Ok(Some(fork));
            }
            // Back to the leaf, or to its parent if it was cut off.
            for level in fork..depth - usize::from(!self.plain) {
                self.descend(self.walker.path[level].at())?;
            }
            record = Some(next);
        }
        alarms.work += self.work() - started;
        alarms.cut_short += u32::from(leaf.cut_short);
        if alarms.cut_short >= 8 && alarms.work > (self.work() - alarms.since) / 8 {
            self.cut_off = self.cut_off.saturating_mul(2);
            return Err(Stop::WeakKeys);
        }
        Ok(None)
    }

    /// Uses an automorphism that fixes the path down to `fork` and maps an earlier child there to
    /// the current one, whose subtree is therefore only a copy.
    fn prune(&mut self, scope: Scope, mode: Mode, fork: usize, leaf_depth: usize) -> Next {
        if mode == Mode::Collect {
            self.mark_cycles(scope, fork);
        }
        self.accept(scope);
        if self.plain && mode == Mode::Collect {
            self.count_case(scope, Some(fork), leaf_depth);
        }
        if fork == scope.depth { Next::Done(Outcome::Matched) } else { Next::Resume(fork) }
    }

    fn keep_leaf(&mut self, scope: Scope, key: u32) -> Result<(), Stop> {
        self.stats.bouquet += 1;
        let base = &self.walker.path[self.base_depth(scope)..self.walker.depth];
        while self.store.covers(key) && matches!(self.store.insert(key, base), Err(Full)) {
            if self.on_full != OnFull::Exact {
                return Err(Stop::Limit(Limit::StoreFull));
            }
            self.store.thin();
            self.stats.thinnings = self.stats.thinnings.saturating_add(1);
        }
        Ok(())
    }

    /// The depth from which stored bases start. A plain bouquet grows from level to level.
    pub(super) fn base_depth(&self, scope: Scope) -> usize {
        if self.plain { self.root_depth } else { scope.depth }
    }
}
