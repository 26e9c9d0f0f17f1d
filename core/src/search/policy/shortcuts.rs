//! Measures that need memory of their own, and the signs that call for them. Most spare a large but easy
//! graph a quadratic climb.

use super::algebraic;
use super::effort::Effort;
use crate::Index;
use crate::group::Stabilizers;
use crate::search::proof::{Proof, Reference, RootedSearch, Sibling};
use crate::search::rules::invariant::Invariant;
use crate::search::rules::{Ruling, in_place};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::tuning::*;

/// The accounts of the search from one root.
#[derive(Default)]
pub(super) struct Shortcuts {
    /// What the last long dive cost, and the work that failed guesses may still take.
    dive_work: u64,
    credit: i64,
    /// The algebra gets one try in each round.
    pub(super) next_algebra_round: u32,
    /// Whether the algebra waits until the graph has proved hard.
    pub(super) defers_algebra: bool,
    has_surveyed: bool,
    has_counted_distances: bool,
}

impl Shortcuts {
    /// Guesses in place, if that promises to cost less than a dive.
    #[inline]
    pub(super) fn guess<I: Index>(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        reference: &Reference<'_, I>,
        sibling: Sibling<'_, I>,
    ) -> Result<Ruling, Stop> {
        if self.credit <= 0 || self.dive_work == 0 {
            return Ok(Ruling::Undecided);
        }
        let (started, most_arcs) = (scout.work(), self.dive_work / COST_OF_A_GUESSED_ARC);
        let ruling = in_place::guess(scout, reference, sibling, most_arcs as u32 as usize)?;
        if matches!(ruling, Ruling::Undecided) {
            self.credit -= (scout.work() - started) as i64;
        }
        Ok(ruling)
    }

    /// Takes note of a dive that mapped its sibling.
    #[inline]
    pub(super) fn count_dive(&mut self, nodes: u64, work: u64) {
        if nodes >= NODES_OF_A_LONG_DIVE {
            self.dive_work = work;
            self.credit += (work / FAILED_GUESS_SHARE) as i64;
        }
    }

    /// Whether the climb has cost about as much as the algebra would, and that applies. It looks once.
    #[inline]
    pub(super) fn calls_for_algebra<I: Index>(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        (reference, proof): (&Reference<'_, I>, &Proof<'_, '_, I>),
        effort: &Effort,
    ) -> bool {
        let price =
            effort.path_work * PATHS_BEFORE_ALGEBRA + 2 * scout.walker.graph.arc_count() as u64;
        cfg!(feature = "algebra")
            && scout.work() - effort.started > price
            && !proof.scope().across
            && !self.defers_algebra
            && !core::mem::replace(&mut self.has_surveyed, true)
            && algebraic::applies_to_first_path(scout, reference)
    }

    /// Whether the root has so many siblings in so sparse a graph that short cycles are worth finding.
    pub(super) fn may_count_distances<I: Index>(
        &self,
        scout: &Scout<'_, '_, I>,
        siblings: usize,
    ) -> bool {
        let (graph, vertices) = (&scout.walker.graph, scout.walker.partition.vertices());
        !self.has_counted_distances
            && siblings >= LEAST_SIBLINGS_FOR_DISTANCES
            && graph.arc_count() / vertices <= (vertices / VERTICES_PER_BALL).isqrt()
    }

    /// If the root's siblings differ, splits its largest cell by ever greater distances, for as long as
    /// that costs less than refuting them.
    pub(super) fn split_by_distances<I: Index>(
        &mut self,
        RootedSearch { tools, reference, proof, .. }: &mut RootedSearch<'_, '_, I>,
    ) -> Result<(), Stop> {
        let scout = &mut tools.scout;
        let top = reference.levels().next().filter(|top| self.may_count_distances(scout, top.size));
        let Some(top) = top else { return Ok(()) };
        self.has_counted_distances = true;
        let (root, started) = (reference.root().depth, scout.work());
        for _ in 0..SIBLINGS_THAT_DIFFER {
            let sibling = scout.random_member(top.cell);
            let on_trace =
                scout.count_node().and_then(|()| reference.follow(&mut scout.walker, sibling));
            scout.walker.back_to(root);
            if on_trace? {
                return Ok(());
            }
        }
        let refuting = (scout.work() - started) / SIBLINGS_THAT_DIFFER * top.size as u64;
        let split = scout.within(refuting.min(reference.work() * PATHS_FOR_DISTANCES), |scout| {
            for radius in 2.. {
                scout.count_pass();
                let partition = &scout.walker.partition;
                let cell = partition
                    .largest_open()
                    .filter(|&cell| partition.size_of(cell) >= LEAST_SIBLINGS_FOR_DISTANCES);
                let Some(cell) = cell else { break };
                reference.split_by_invariant(
                    scout,
                    proof,
                    Invariant::Distances { cell, radius },
                )?;
            }
            Ok(())
        });
        if split == Err(Stop::Deadline) { Ok(()) } else { split }
    }
}

/// From now on the proof keeps automorphisms, if their stabilizers leave most of the room to the store.
#[inline]
pub(super) fn open_stock_if_it_fits<I: Index>(
    RootedSearch { tools, reference, proof, .. }: &mut RootedSearch<'_, '_, I>,
) {
    let workspace = tools.shelf.store().workspace();
    if Stabilizers::<I>::bytes(reference.leaf().len(), reference.height())
        <= workspace.room() / SHARE_FOR_A_STOCK
    {
        proof.open_stock(&mut tools.scout, workspace);
    }
}
