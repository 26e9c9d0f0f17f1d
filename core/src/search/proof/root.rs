//! The only ways to choose or split the root, and what a climb from each kind of root proves.

use super::reference::Root;
use super::{Bounded, Climbed, Conclusion, Proof, Proven, Reference, RootedSearch};
use crate::Index;
use crate::search::rules::invariant::Invariant;
use crate::search::rules::{reached, roots};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::search::walker::Walker;

/// Says that the root has the whole group that was asked for. A guess uses it up.
pub(crate) struct WholeRoot(());

/// A root that was split by a guess, so that its group may be smaller than the whole group.
pub(crate) struct GuessedRoot(());

impl WholeRoot {
    pub(crate) fn prove(self, _: Climbed) -> Proven {
        Proven(())
    }

    /// Vsep-orb splits the root into the known orbits, which keeps every automorphism found so far.
    /// If they are its cells already, nothing was guessed.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn guess_known_orbits<I: Index>(
        self,
        RootedSearch { tools, reference, proof, .. }: &mut RootedSearch<'_, '_, I>,
    ) -> Result<Self, GuessedRoot> {
        proof.0.orbits.flatten();
        match reference.split_root(&mut tools.scout.walker, |vertex| proof.orbits.find(vertex)) {
            true => Err(GuessedRoot(())),
            false => Ok(self),
        }
    }
}

impl GuessedRoot {
    /// `bound` is what sampling showed of the guess.
    pub(crate) fn conclude(self, _: Climbed, bound: Option<Bounded>) -> Conclusion {
        Conclusion::unproven(bound)
    }
}

impl<I: Index> Reference<'_, I> {
    /// Makes the walker's node the root.
    pub(super) fn begin_at(&mut self, walker: &Walker<'_, '_, I>) -> WholeRoot {
        self.root = Root { depth: walker.depth, mark: walker.partition.cells(), is_split: false };
        WholeRoot(())
    }

    /// Splits the root by a key that every automorphism keeps, and a second graph's root too if the
    /// two agree so far.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn split_by_invariant(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        proof: &Proof<'_, '_, I>,
        invariant: Invariant,
    ) -> Result<(), Stop> {
        scout.walker.back_to(self.root.depth);
        let orbits = proof.orbits();
        let is_open = |scout: &Scout<'_, '_, I>, vertex: usize| {
            scout.walker.partition.size_of(scout.walker.partition.cell_of(vertex)) > 1
        };
        for vertex in 0..scout.walker.partition.vertices() {
            if is_open(scout, vertex) && orbits.find(vertex) == vertex {
                scout.scratch[vertex] = I::of(invariant.of(scout, vertex)?);
            }
        }
        if roots::agree(scout) {
            scout.swap_graphs(true);
            let listed = (0..scout.walker.partition.vertices()).try_for_each(|vertex| {
                scout.marks[vertex] =
                    I::of(if is_open(scout, vertex) { invariant.of(scout, vertex)? } else { 0 });
                Ok::<_, Stop>(())
            });
            if listed.is_ok() {
                reached("an invariant splits a second graph");
                scout.walker.split_node(|vertex| scout.marks[vertex].at());
            }
            scout.swap_graphs(true);
            listed?;
        }
        reached("an invariant splits the root");
        self.split_root(&mut scout.walker, |vertex| scout.scratch[orbits.find(vertex)].at());
        Ok(())
    }

    /// Says whether `key` split any cell.
    fn split_root(&mut self, walker: &mut Walker<'_, '_, I>, key: impl Fn(usize) -> usize) -> bool {
        walker.back_to(self.root.depth);
        let splits = walker.split_node(key);
        (self.root.mark, self.root.is_split) =
            (walker.partition.cells(), self.root.is_split || splits);
        splits
    }
}
