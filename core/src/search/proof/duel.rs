//! A comparison of two graphs, and the only source of its outcome.

use super::driver::{self, Policy};
use super::{Climbed, Proven, RootedSearch, WholeRoot};
use crate::difference::Difference;
use crate::search::rules::{Finding, Mapping, Scope, roots, small_cells};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::{Index, Verdict};

/// A prime above every factor of an order.
const MODULUS: u64 = 4_294_967_291;

/// A checked isomorphism, which nothing can change any more, or the proof that there is none.
#[must_use]
pub(crate) struct Decision<'a, I>(pub(super) Option<&'a [I]>);

impl<'a, I: Index> Decision<'a, I> {
    pub(super) const DIFFERENT: Self = Self(None);

    pub(crate) fn of_difference(_: Difference) -> Self {
        Self::DIFFERENT
    }

    pub(crate) fn verdict(self) -> Verdict<'a, I> {
        self.0.map_or(Verdict::NotIsomorphic, |first_to_second| Verdict::Isomorphic {
            first_to_second,
        })
    }
}

/// A comparison of two graphs, which take turns at being first. It has used up the `WholeRoot`, so
/// neither root can be split by a guess, and every climb is a proof.
pub(crate) struct Duel {
    /// The number of cells that the roots began with.
    mark: usize,
    /// Whether the caller's second graph is now the first.
    is_exchanged: bool,
}

impl Duel {
    pub(super) fn new(_: WholeRoot, mark: usize) -> Self {
        Self { mark, is_exchanged: false }
    }

    /// Roots that differ belong to different graphs. Other nodes say nothing.
    #[inline]
    pub(crate) fn by_roots<'a, I: Index>(
        &self,
        scout: &mut Scout<'a, '_, I>,
    ) -> Option<Decision<'a, I>> {
        (scout.walker.depth == 0 && !roots::agree(scout)).then_some(Decision::DIFFERENT)
    }

    /// Tries one path in the second graph. Under a discrete root there is no other.
    #[inline]
    pub(crate) fn by_one_path<'a, I: Index>(
        &self,
        RootedSearch { tools, reference, .. }: &mut RootedSearch<'a, '_, I>,
    ) -> Result<Option<Decision<'a, I>>, Stop> {
        Ok(match roots::map_along_one_path(&mut tools.scout, reference)? {
            Some(mapping) => self.by_mapping(&mut tools.scout, mapping),
            None => Climbed::of_discrete(reference).map(|_| Decision::DIFFERENT),
        })
    }

    /// Decides the children of the second graph's root.
    #[inline]
    pub(crate) fn by_all_paths<'a, I: Index, P: Policy<I>>(
        &self,
        search: &mut RootedSearch<'a, '_, I>,
        _: &Climbed,
        policy: &mut P,
    ) -> Result<Decision<'a, I>, P::Setback> {
        let answer = match (search.reference.height(), search.proof.solved_root()) {
            (0, _) => self.by_one_path(search)?,
            (_, Some(_)) => self.by_solved_root(search)?,
            _ => return driver::compare(search, self, policy),
        };
        Ok(answer.ok_or(Stop::TurnOver)?)
    }

    /// If the algebra has solved the first root, compares it with the second, unless it gives up there.
    #[inline(never)]
    pub(crate) fn by_solved_root<'a, I: Index>(
        &self,
        RootedSearch { tools, reference, proof, .. }: &mut RootedSearch<'a, '_, I>,
    ) -> Result<Option<Decision<'a, I>>, Stop> {
        let (scout, Some(root)) = (&mut tools.scout, proof.solved_root()) else { return Ok(None) };
        scout.swap_graphs(true);
        let answer = match small_cells::compare(
            scout,
            reference,
            &Scope { across: true, ..Scope::default() },
            root,
        ) {
            Ok(Finding::Mapped(mapping)) => self.by_mapping(scout, mapping).map(Ok),
            Ok(Finding::Fails(_)) => Some(Ok(Decision::DIFFERENT)),
            Ok(Finding::GiveUp) => None,
            Err(stop) => Some(Err(stop)),
        };
        scout.swap_graphs(true);
        answer.transpose()
    }

    /// Makes the second graph the first, and has `prove` find its group. Isomorphic graphs have groups
    /// that are alike, and an isomorphism keeps the sizes of orbits, so those split both roots.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn by_both_groups<'a, 'g, I: Index>(
        &mut self,
        search: &mut RootedSearch<'a, 'g, I>,
        climbed: Climbed,
        prove: impl FnOnce(&mut RootedSearch<'a, 'g, I>) -> Result<Climbed, Stop>,
    ) -> Result<Option<Decision<'a, I>>, Stop> {
        let first = self.split_by_group(search, climbed);
        let first_mark = search.tools.scout.walker.partition.cells();
        search.tools.scout.other.iter_mut().for_each(|other| other.undo_to(self.mark));
        self.exchange_graphs(search, Climbed(()));
        let climbed = prove(search)?;
        let (second, scout) = (self.split_by_group(search, climbed), &mut search.tools.scout);
        scout.other.iter_mut().for_each(|other| other.undo_to(first_mark));
        // The root keeps its group, so the orbits stay as a head start.
        search.reference.begin_at(&scout.walker);
        Ok(if first == second { self.by_roots(scout) } else { Some(Decision::DIFFERENT) })
    }

    /// Makes the second graph the first, with nothing known about its group.
    pub(crate) fn exchange_graphs<I: Index>(
        &mut self,
        search: &mut RootedSearch<'_, '_, I>,
        _: Climbed,
    ) {
        self.is_exchanged ^= true;
        search.tools.scout.swap_graphs(true);
        search.proof.0.forget();
        search.reference.begin_at(&search.tools.scout.walker);
    }

    /// Splits the first root by orbit size. Returns the order modulo a prime, and the number of orbits.
    fn split_by_group<I: Index>(
        &self,
        search: &mut RootedSearch<'_, '_, I>,
        _: Climbed,
    ) -> (u64, usize) {
        let (walker, proof) = (&mut search.tools.scout.walker, &search.proof);
        walker.undo_to(self.mark);
        proof.split_by_orbit_size(walker, Proven(()));
        let factors = proof.factors_from(0).iter();
        (
            factors.fold(1, |order, factor| order * factor.at() as u64 % MODULUS),
            proof.orbits.count(),
        )
    }

    /// Takes a checked isomorphism out of the scout, from the caller's first graph to the second.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn by_mapping<'a, I: Index>(
        &self,
        scout: &mut Scout<'a, '_, I>,
        mapping: Mapping,
    ) -> Option<Decision<'a, I>> {
        let _checked = if self.is_exchanged { roots::invert(scout, mapping)? } else { mapping };
        Some(Decision(Some(scout.candidate.take_image())))
    }
}
