//! The depth-first walk under one vertex, which fills the bouquet or looks its leaves up.

use super::keys::Leaf;
use super::{Scope, Search, Stop};
use crate::Index;
use crate::bouquet::key_of;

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

/// A node that has been refined.
pub(super) enum Node {
    /// It has children, of which this is the one to try first.
    Inner(usize),
    /// It is on the first path, and the store has its leaves from a lower level.
    Stored,
    Leaf(Leaf),
}

/// Where a walk goes after a leaf.
enum Next {
    /// On to the next child of the ancestor at this depth.
    Resume(usize),
    Done(Outcome),
}

/// The state of one walk.
pub(super) struct Walk {
    pub(super) scope: Scope,
    pub(super) mode: Mode,
    /// Leaves whose keys were in the store.
    pub(super) hits: u64,
    nodes: u64,
    /// In a probe, the depth of the first path's node whose bouquet is stored.
    bouquet_depth: usize,
    /// Between the scope and this depth, each cell of the first path is one orbit.
    orbits_until: usize,
    /// Whether the scope's stabilizer is large enough for repeated subtrees to be worth finding.
    pub(super) expects_repeats: bool,
}

impl Walk {
    /// A probe whose keys keep hitting may have to visit every leaf, and then keys are its main cost.
    pub(super) fn leaves_per_key(&self) -> usize {
        if self.hits < 12 { 1 } else { self.hits.min(61) as usize }
    }

    fn wants_key(&self, depth: usize) -> bool {
        match self.mode {
            Mode::Seek => false,
            Mode::Collect => true,
            Mode::Probe if depth <= self.bouquet_depth => false,
            Mode::Probe => (self.nodes as u32).is_multiple_of(self.leaves_per_key() as u32),
        }
    }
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
        let stabilizer = &self.first.orbit[scope.depth + 1..self.first.depth];
        let expects_repeats =
            mode == Mode::Collect && stabilizer.iter().any(|orbit| orbit.at() > 1);
        let orbits_until = scope.depth + 1;
        let stored = self.bouquet.stored_subtree.filter(|_| mode == Mode::Probe);
        let bouquet_depth = stored.unwrap_or(scope.depth + 1);
        let mut walk =
            Walk { scope, mode, hits: 0, nodes: 0, bouquet_depth, orbits_until, expects_repeats };
        loop {
            let (depth, on_trace) = match self.visit(&mut walk, vertex)? {
                Node::Inner(child) => {
                    self.enter(scope, mode, child);
                    vertex = child;
                    continue;
                }
                Node::Stored => (self.walker.depth - 1, true),
                Node::Leaf(leaf) => {
                    let parent = self.walker.depth - 1;
                    match self.judge(&mut walk, leaf)? {
                        Next::Resume(depth) => (depth, leaf.on_trace || depth < parent),
                        Next::Done(outcome) => return Ok(outcome),
                    }
                }
            };
            match self.next_branch(scope, mode, depth, on_trace) {
                Some(child) => vertex = child,
                None => return Ok(Outcome::Refuted),
            }
        }
    }

    /// Moves to the child `vertex` and refines it as far as is needed.
    fn visit(&mut self, walk: &mut Walk, vertex: usize) -> Result<Node, Stop> {
        self.count_node()?;
        walk.nodes += 1;
        if self.plain {
            return Ok(self.visit_plainly(vertex));
        }
        let parent_mark = self.walker.partition.cells();
        let followed = match self.may_replay(walk, vertex) {
            true => self.first.replay(&mut self.walker, vertex),
            false => self.first.follow(&mut self.walker, vertex),
        };
        Ok(if !followed {
            Node::Leaf(if walk.wants_key(self.walker.depth) {
                self.cut_off_leaf(parent_mark, self.bouquet.cut_off)
            } else {
                Leaf::OFF_TRACE
            })
        } else if walk.mode == Mode::Collect
            && self.bouquet.stored_subtree.take_if(|depth| *depth == self.walker.depth).is_some()
        {
            self.bouquet.reached_full_leaf = true;
            Node::Stored
        } else if self.walker.newest_open(walk.scope.floor).is_some() {
            Node::Inner(self.first.likely_child(&self.walker))
        } else {
            self.bouquet.reached_full_leaf |= self.walker.partition.is_discrete();
            Node::Leaf(Leaf::ON_TRACE)
        })
    }

    /// Whether the child `vertex` can do with a replay, which may miss a departure from the trace.
    ///
    /// At the last level that costs nothing, as the key is a leaf's either way. And while every
    /// cell so far is one orbit, there is no departure to miss under a vertex that matches.
    fn may_replay(&self, walk: &mut Walk, vertex: usize) -> bool {
        let (partition, depth) = (&self.walker.partition, self.walker.depth);
        let is_orbit = self.first.orbit[depth].at() == partition.size_of(partition.cell_of(vertex));
        if depth == walk.orbits_until && is_orbit {
            walk.orbits_until += 1;
        }
        depth + 1 == self.first.depth || (walk.mode != Mode::Seek && depth < walk.orbits_until)
    }

    /// The paper's COMP.
    fn judge(&mut self, walk: &mut Walk, mut leaf: Leaf) -> Result<Next, Stop> {
        let (scope, mode, parent) = (walk.scope, walk.mode, self.walker.depth - 1);
        if leaf.on_trace && self.match_first_path(scope) {
            return Ok(self.prune(scope, mode, self.fork_from_first_path(scope), parent + 1));
        }
        if !leaf.on_trace && parent == scope.depth && !self.plain {
            return Ok(Next::Done(Outcome::RefutedAtOnce));
        }
        if !walk.wants_key(parent + 1) && !self.plain {
            return Ok(Next::Resume(parent));
        }
        if leaf.on_trace && !self.plain {
            let floor = if self.walker.partition.is_discrete() { 0 } else { scope.floor };
            leaf.key = key_of(self.walker.sampled_quotient_since(floor));
        }
        let stored = self.look_up(walk, &mut leaf);
        if let Some(record) = stored {
            if let Some(fork) = self.match_bouquet(walk, leaf, record)? {
                return Ok(self.prune(scope, mode, fork, parent + 1));
            }
        } else if mode == Mode::Probe && self.store.covers(leaf.key) {
            // Equivalent nodes have the same keys below them, and the bouquet lacks this one.
            walk.hits = 0;
            self.bouquet.forgive_blind_hits();
            return Ok(Next::Resume(walk.bouquet_depth - 1));
        }
        if mode == Mode::Collect && (self.plain || stored.is_none()) {
            if self.plain {
                self.count_case(scope, None, parent + 1);
            }
            self.keep_leaf(leaf.key)?;
        }
        Ok(Next::Resume(parent))
    }

    /// Uses an automorphism that fixes the path down to `fork` and maps an earlier child there to
    /// the current one, whose subtree is therefore only a copy.
    #[cfg_attr(target_os = "none", inline(never))]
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
}
