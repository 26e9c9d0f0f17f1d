//! What is proven: the orbit of each level's vertex, and which of its siblings are still open.
//!
//! The climb goes from the first leaf up. When a level is reached, the stabilizer of its vertex is
//! known in full. Each sibling is then either mapped to that vertex or refuted, and the product of the
//! orbit sizes is the order of the group. Only rulings change any of this, and only the [`driver`]
//! moves from one level to the next.
//!
//! Each claim is a type that only its source can make, and that the next claim needs:
//!
//! | Type | Says | Comes from |
//! |---|---|---|
//! | [`Sibling`] | This vertex of the level's cell is open | [`Proof::sibling`] |
//! | `Mapping`, `Refutation` | It is mapped, or refuted | A rule |
//! | [`Climbed`] | No sibling is open | [`driver::climb`] |
//! | [`WholeRoot`] | No guess has split the root | [`Search::begin`] |
//! | [`Proven`] | The group is the whole group | The last two together |

mod bound;
mod conclusion;
pub(super) mod driver;
mod duel;
mod guarded;
mod path_chain;
#[cfg(feature = "reductions")]
mod product;
mod reference;
mod root;
mod search;
mod subgroup;
#[cfg(all(test, feature = "std"))]
mod tests;

pub(super) use bound::{Bound, Bounded};
pub(crate) use conclusion::{Conclusion, Proven};
pub(crate) use driver::Climbed;
pub(crate) use duel::{Decision, Duel};
pub(crate) use guarded::GuardedProof;
#[cfg(feature = "reductions")]
pub(crate) use product::{CheckedImage, Product};
pub(crate) use reference::Reference;
pub(crate) use root::WholeRoot;
pub(crate) use search::{RootedSearch, Search};
pub(super) use subgroup::Subgroup;

use super::rules::{Scope, SolvedNode};
use super::scout::Scout;
use super::stop::Stop;
use super::walker::Walker;
use crate::Index;
use crate::budget::Arena;
use crate::extra::Extra;
use crate::group::{Orbits, Stock};

/// Flags that fit an index of any width.
const FLAGS_PER_WORD: usize = 16;

/// A vertex of the scope's cell that is neither mapped nor refuted. It borrows the proof, so it is gone
/// before the proof changes.
#[derive(Clone, Copy)]
pub(crate) struct Sibling<'p, I: Index> {
    proof: &'p Proof<'p, 'p, I>,
    vertex: usize,
}

impl<'p, I: Index> Sibling<'p, I> {
    pub(crate) fn proof(self) -> &'p Proof<'p, 'p, I> {
        self.proof
    }

    pub(crate) fn vertex(self) -> usize {
        self.vertex
    }
}

/// What is proven so far. The levels below the scope are settled. Only this module can change it.
pub(crate) struct Proof<'a, 'g, I: Index> {
    orbits: Orbits<'a, I>,
    /// By depth, the orbit size of each settled level. Below a solved node, other factors of the order.
    factors: &'a mut [I],
    factor_count: usize,
    /// By depth, a flag: every sibling outside the orbit left the trace in its own refinement.
    decisive: &'a mut [I],
    /// The level being settled, and the first vertex of the path that the factors belong to.
    scope: Scope,
    first_vertex: usize,
    solved: Option<SolvedNode>,
    /// Automorphisms of the root, once a policy has asked for them to be kept.
    stock: Extra<Stock<'a, I>>,
    refutations: usize,
    /// How many samplings have had a share of the error bound.
    samplings: u8,
    /// The caller's number for each vertex, if the graph is a renumbered copy. Otherwise empty.
    names: &'g [I],
}

impl<'a, I: Index> Proof<'a, '_, I> {
    /// Also returns the part of its arrays that it has no use for.
    #[inline]
    fn new(arena: &mut Arena<'a, I>) -> (Self, &'a mut [I]) {
        let flag_words = arena.vertices() / FLAGS_PER_WORD + 1;
        let (decisive, unused) = arena.take().split_at_mut(flag_words);
        let proof = Self {
            orbits: Orbits::new(arena),
            factors: arena.take(),
            factor_count: 0,
            decisive,
            scope: Scope::default(),
            first_vertex: 0,
            solved: None,
            stock: Extra::NONE,
            refutations: 0,
            samplings: 0,
            names: &[],
        };
        (proof, unused)
    }

    /// Forgets all that was known, for a new root.
    fn forget(&mut self) {
        self.orbits.reset();
        self.stock.set(None);
        self.factor_count = 0;
    }

    /// The only source of a sibling. The walker is at the scope's node.
    #[inline]
    pub(crate) fn sibling(
        &self,
        walker: &Walker<'_, '_, I>,
        vertex: usize,
    ) -> Option<Sibling<'_, I>> {
        debug_assert_eq!(
            (walker.depth, walker.partition.cells()),
            (self.scope.depth, self.scope.mark)
        );
        (walker.partition.cell_of(vertex) == self.scope.cell && self.is_open(vertex))
            .then_some(Sibling { proof: self, vertex })
    }

    /// Whether `vertex`, a member of the scope's cell, is neither mapped nor refuted.
    #[inline]
    pub(crate) fn is_open(&self, vertex: usize) -> bool {
        if self.scope.across {
            !self.orbits.is_crossed_out(vertex)
        } else {
            self.orbits.is_undecided(vertex, self.scope.vertex)
        }
    }

    /// The number of such vertices that still have to be decided.
    ///
    /// An isomorphism maps the first vertex's whole orbit into the second graph's cell. So there, once
    /// fewer vertices than that are left, none of them can be an image.
    #[inline]
    pub(crate) fn open_siblings(&self) -> usize {
        let others = self.scope.size - self.orbits.size_of(self.scope.vertex);
        (others + usize::from(self.scope.across)).saturating_sub(self.orbits.refuted())
    }

    /// After a climb from the root at `depth`, factors of its group's order.
    pub(crate) fn factors_from(&self, depth: usize) -> &[I] {
        &self.factors[depth..self.factor_count]
    }

    /// Splits the walker's node, which is the root, by the sizes of the orbits. Says whether that changed
    /// it. Canonical forms depend on it.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn split_by_orbit_size(&self, walker: &mut Walker<'_, '_, I>, _: Proven) -> bool {
        walker.split_node(|vertex| self.orbits.size_of(vertex))
    }

    /// Takes the scout's candidate, which has just passed its check. Reports it if it joins orbits or
    /// `is_needed`, and says whether it joined any. After a limit it is dropped, so that the orbits stay
    /// those of the generators that were reported.
    fn add(&mut self, scout: &mut Scout<'_, '_, I>, is_needed: bool) -> Result<bool, Stop> {
        let mut scratch = scout.walker.refiner.scratch();
        let joined = scratch.meter.admit_generator().map(|()| {
            let mut joined = false;
            for vertex in &scratch.list[..scout.candidate.moved()] {
                scratch.meter.pulse(2);
                joined |= self.orbits.join(vertex.at(), scout.candidate.image()[vertex.at()].at());
            }
            joined
        });
        scratch.meter.count(scout.candidate.moved());
        if joined.is_ok_and(|joined| joined || is_needed)
            && let Some(on_generator) = &mut scout.on_generator
        {
            if self.is_renumbered() {
                scout.candidate.rename(&mut scratch, self.names);
            }
            on_generator(scout.candidate.generator(scratch));
        }
        scout.candidate.clear(&scout.walker.refiner.scratch());
        Ok(joined?)
    }

    /// Keeps the scout's candidate, which has just passed its check, if there is a stock.
    #[inline(always)]
    fn restock(&mut self, scout: &Scout<'_, '_, I>) {
        if let Some(stock) = self.stock.get_mut() {
            stock.add(scout.candidate.image(), scout.meter());
        }
    }

    #[inline(always)]
    pub(crate) fn stock(&self) -> Option<&Stock<'a, I>> {
        self.stock.get()
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn take_group(&mut self) -> (&'a [I], &'a [I], usize) {
        self.orbits.flatten();
        if self.factor_count > 0 && self.solved_root().is_none() {
            // The whole group may move the first vertex further than a stopped climb got to see.
            self.factors[0] = I::of(self.orbits.size_of(self.first_vertex));
        } else if self.factor_count == 0 && self.orbits.count() < self.orbits.vertices() {
            let sizes = (0..self.orbits.vertices()).map(|vertex| self.orbits.size_of(vertex));
            (self.factors[0], self.factor_count) = (I::of(sizes.max().unwrap_or(1)), 1);
        }
        let factors = &core::mem::take(&mut self.factors)[..self.factor_count];
        if self.is_renumbered() {
            self.orbits.rename(self.names);
        }
        (factors, self.orbits.take_least_vertices(), self.orbits.count())
    }

    /// Only large graphs are, so firmware with 16-bit indexes drops the code for it.
    #[inline(always)]
    fn is_renumbered(&self) -> bool {
        size_of::<I>() > 2 && !self.names.is_empty()
    }

    /// Starts a climb. What is known of the whole group says nothing of a stabilizer, so it waits.
    fn begin_climb(&mut self, walker: &Walker<'_, '_, I>, reference: &Reference<'_, I>) {
        if self.factor_count > 0 || self.orbits.count() < self.orbits.vertices() {
            self.orbits.set_aside();
        }
        self.factors[reference.root().depth..reference.depth()].fill(I::of(1));
        (self.factor_count, self.first_vertex) =
            (reference.depth(), walker.path[reference.root().depth].at());
        (self.scope.depth, self.solved, self.refutations) = (reference.depth(), None, 0);
    }

    /// Moves up to the next level.
    fn begin_level(&mut self, walker: &mut Walker<'_, '_, I>, reference: &Reference<'_, I>) {
        let depth = self.scope.depth - 1;
        walker.back_to(depth);
        if depth == reference.root().depth {
            self.orbits.take_back();
        }
        self.orbits.begin_level(depth);
        let (mark, vertex) = (walker.partition.cells(), walker.path[depth].at());
        debug_assert_eq!(vertex, reference.likely_child(walker), "the walker left the first path");
        let (cell, serial) = (walker.partition.cell_of(vertex), self.scope.serial.wrapping_add(1));
        let size = walker.partition.size_of(cell);
        self.scope = Scope { depth, mark, vertex, cell, size, floor: mark, across: false, serial };
        self.set_decisive(true);
    }

    /// Whether the level still has an open sibling. It also brings the level's factor up to date.
    #[inline]
    fn is_level_open(&mut self) -> bool {
        if self.solved_node().is_some_and(|node| node.depth() == self.scope.depth) {
            return false;
        }
        self.factors[self.scope.depth] = I::of(self.orbits.size_of(self.scope.vertex));
        debug_assert!(
            self.orbits.size_of(self.scope.vertex) + self.orbits.refuted() <= self.scope.size,
            "more siblings are decided than the cell has"
        );
        self.open_siblings() > 0
    }

    fn set_decisive(&mut self, is_decisive: bool) {
        let (word, bit) = (
            &mut self.decisive[self.scope.depth / FLAGS_PER_WORD],
            self.scope.depth % FLAGS_PER_WORD,
        );
        *word = I::of(word.at() & !(1 << bit) | usize::from(is_decisive) << bit);
    }

    /// Whether the level at `depth` was settled sibling by sibling, and not by algebra.
    #[inline]
    fn has_facts(&self, depth: usize) -> bool {
        self.solved_node().is_none_or(|node| depth < node.depth())
    }

    #[inline]
    pub(crate) fn scope(&self) -> &Scope {
        &self.scope
    }

    /// The orbits of the automorphisms found since the climb began. All of them fix the scope's node.
    #[inline]
    pub(crate) fn orbits(&self) -> &Orbits<'_, I> {
        &self.orbits
    }

    /// At a settled level, the size of the orbit of the first path's vertex, or 1 if it is not known.
    #[inline]
    pub(crate) fn orbit_size(&self, depth: usize) -> usize {
        if self.has_facts(depth) { self.factors[depth].at() } else { 1 }
    }

    /// Whether every sibling outside that orbit left the trace in its own refinement.
    #[inline]
    pub(crate) fn is_decisive(&self, depth: usize) -> bool {
        debug_assert!(depth > self.scope.depth, "the level is not settled");
        self.has_facts(depth)
            && self.decisive[depth / FLAGS_PER_WORD].at() >> (depth % FLAGS_PER_WORD) & 1 != 0
    }

    /// True for at least one sibling in each other orbit of a settled level.
    #[inline]
    pub(crate) fn stands_for_an_orbit(&self, vertex: usize, depth: usize) -> bool {
        debug_assert!(depth > self.scope.depth, "the level is not settled");
        !self.has_facts(depth) || self.orbits.may_have_been_refuted(vertex, depth)
    }

    /// The number of siblings that have been refuted since the climb began.
    pub(crate) fn refutations(&self) -> usize {
        self.refutations
    }

    /// The root of the whole tree, if the algebra has solved it. Then no level has been climbed.
    #[inline]
    pub(crate) fn solved_root(&self) -> Option<&SolvedNode> {
        self.solved_node().filter(|node| node.depth() == 0)
    }

    /// The node of the first path whose group came from algebra, if there is one.
    #[inline]
    pub(crate) fn solved_node(&self) -> Option<&SolvedNode> {
        self.solved.as_ref().filter(|_| cfg!(any(feature = "algebra", test)))
    }
}
