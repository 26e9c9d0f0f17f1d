//! Turning two nodes into a permutation, checking it against the graph, and taking it in.
//!
//! Two nodes under a common ancestor pair up the singletons born since. Where those pairs form
//! chains, each is closed into a cycle, and every other vertex stays fixed. Once all the new cells
//! are singletons, that permutation is an automorphism exactly if the nodes are equivalent. So a
//! path can end there, and a generator costs only the vertices that it moves.

use super::branches::Branches;
use super::{Scope, Search};
use crate::Index;
use crate::bouquet::Record;

/// What came of comparing two leaves with one key.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Likeness {
    /// The candidate holds the mapping.
    Equivalent,
    /// Their whole traces differ, so a longer cut-off could have told them apart.
    Unlike,
    Unknown,
}

impl<I: Index> Search<'_, '_, I> {
    /// Tries to map the first path's node at this depth to the current one, which has its cells.
    /// On success the candidate holds the mapping, until `accept`.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn match_first_path(&mut self, scope: Scope) -> bool {
        let partition = &self.walker.partition;
        let new_cells = &partition.trail()[scope.floor..];
        let is_paired = |cell: &I| {
            let (start, size) = (cell.at(), partition.size_of(cell.at()));
            size == 1
                || self.first.leaf[start..start + size]
                    .iter()
                    .all(|v| partition.cell_of[v.at()] == *cell)
        };
        if !new_cells.iter().all(is_paired) {
            return false;
        }
        let mut scratch = self.walker.refiner.scratch();
        for cell in new_cells.iter().map(|cell| cell.at()) {
            if partition.size_of(cell) == 1 {
                self.candidate.map(&mut scratch, self.first.leaf[cell], partition.order[cell]);
            }
        }
        self.check_candidate(scope)
    }

    /// Regenerates a stored leaf and the current one, which was at `depth`, takes both to the end of
    /// a path, and tries to map one to the other. The walker is left at their `fork`.
    pub(super) fn match_record(
        &mut self,
        scope: Scope,
        record: Record,
        fork: usize,
        depth: usize,
    ) -> Likeness {
        self.walker.back_to(fork);
        let mark = self.walker.partition.cells();
        let floor = if scope.floor == 0 { 0 } else { mark };

        self.swap_graphs(scope);
        let skipped = fork - self.bouquet.base_depth;
        let length = self.store.base(record).len() - skipped;
        let stored_trace = self
            .regenerate(floor, length, |search, index| search.store.base(record)[skipped + index]);
        let partition = &self.walker.partition;
        let cells = partition.cells();
        for (source, cell) in self.spare.iter_mut().zip(&partition.trail()[floor..]) {
            *source = partition.order[cell.at()];
        }
        self.walker.undo_to(mark);
        self.swap_graphs(scope);

        let trace =
            self.regenerate(floor, depth - fork, |search, index| search.walker.path[fork + index]);
        let partition = &self.walker.partition;
        let matched = partition.cells() == cells && {
            let mut scratch = self.walker.refiner.scratch();
            for (&source, cell) in self.spare.iter().zip(&partition.trail()[floor..]) {
                self.candidate.map(&mut scratch, source, partition.order[cell.at()]);
            }
            self.check_candidate(scope)
        };
        self.walker.undo_to(mark);
        match matched {
            true => Likeness::Equivalent,
            false if trace != stored_trace => Likeness::Unlike,
            false => Likeness::Unknown,
        }
    }

    /// Fixes the `length` vertices that `base` gives, then random ones until the cells born since
    /// `floor` are singletons. The walker's path is left as it is. Returns the base's last trace.
    fn regenerate(&mut self, floor: usize, length: usize, base: impl Fn(&Self, usize) -> I) -> u64 {
        let (mark, mut on_trace) = (self.walker.partition.cells(), !self.plain);
        for index in 0..length {
            // A random walk may have fixed a vertex that a longer refinement fixes by itself.
            let vertex = base(self, index).at();
            if self.walker.partition.size_of(self.walker.partition.cell_of(vertex)) > 1 {
                self.walker.fix(vertex);
                on_trace =
                    on_trace && index + 1 < length && self.first.replay_steps(&mut self.walker);
                if !on_trace {
                    self.walker.refine();
                }
            }
        }
        let trace = self.walker.refiner.trace;
        if self.walker.newest_open(floor).is_some() {
            self.walker.refine_again_from(mark);
        }
        while let Some(cell) = self.walker.select_since(floor) {
            let vertex = self.random_member(cell);
            self.walker.fix(vertex);
            self.walker.refine();
        }
        trace
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn check_candidate(&mut self, scope: Scope) -> bool {
        let graph = &self.walker.graph;
        let mut scratch = self.walker.refiner.scratch();
        let holds = match self.other.as_ref().filter(|_| scope.across) {
            Some(first) => self.candidate.carries(&first.graph, graph, &mut scratch),
            None => {
                if scope.floor != 0 {
                    self.candidate.close_chains(&mut scratch);
                }
                self.candidate.preserves(graph, &mut scratch)
            }
        };
        if !holds {
            self.candidate.clear(&scratch);
        }
        holds
    }

    /// Takes in the candidate, and reports it if it joins orbits. An isomorphism stays in place.
    pub(super) fn accept(&mut self, scope: Scope) {
        if !scope.across {
            self.accept_generator(false);
        }
    }

    /// Reports the candidate if it joins orbits or `is_needed`, and says whether it joined any.
    pub(super) fn accept_generator(&mut self, is_needed: bool) -> bool {
        let is_renumbered = self.is_renumbered();
        let mut scratch = self.walker.refiner.scratch();
        let mut joined = false;
        for vertex in &scratch.list[..self.candidate.moved()] {
            joined |= self.orbits.join(vertex.at(), self.candidate.image()[vertex.at()].at());
        }
        if (joined || is_needed) && self.reports_generators {
            self.stats.generators += 1;
            if is_renumbered {
                self.candidate.rename(&mut scratch, self.names);
            }
            self.observer.generator(self.candidate.generator(scratch));
        }
        self.candidate.clear(&self.walker.refiner.scratch());
        joined
    }

    /// The candidate fixes the path down to `fork`, so at each node on the way the children in one
    /// of its cycles are equivalent, and only the least needs to be tried.
    pub(super) fn mark_cycles(&mut self, scope: Scope, fork: usize) {
        let bits = Branches::<I>::bits_through(scope, fork);
        for cycle in self.candidate.generator(self.walker.refiner.scratch()).cycles() {
            for vertex in &cycle[1..] {
                self.branches.mark_redundant(vertex.at(), bits);
            }
        }
    }

    /// Whether the current path, which is the first path down to `depth`, takes its child there too.
    pub(super) fn keeps_to_first_path(&self, depth: usize) -> bool {
        let vertex = self.walker.path[depth];
        self.first.leaf[self.walker.partition.position[vertex.at()].at()] == vertex
    }

    /// The depth at which the current path leaves the first, or its leaf's parent if it is the first.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn fork_from_first_path(&self, scope: Scope) -> usize {
        let departs = |&depth: &usize| scope.across || !self.keeps_to_first_path(depth);
        (scope.depth..self.walker.depth).find(departs).unwrap_or(self.walker.depth - 1)
    }

    /// The depth at which the current path leaves a stored one.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn fork_from_record(&self, scope: Scope, record: Record) -> usize {
        let stored = &self.store.base(record)[scope.depth - self.bouquet.base_depth..];
        let pairs = self.walker.path[scope.depth..self.walker.depth].iter().zip(stored);
        scope.depth + pairs.take_while(|(ours, stored)| !scope.across && ours == stored).count()
    }

    /// If the scope is in the second graph, exchanges the walkers of the two graphs.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn swap_graphs(&mut self, scope: Scope) {
        if let Some(other) = self.other.as_mut().filter(|_| scope.across) {
            core::mem::swap(&mut self.walker, other);
        }
    }
}
