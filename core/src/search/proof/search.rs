//! One search, as its owner sees it and as a policy does.

use super::{Duel, GuardedProof, Proof, Reference, WholeRoot};
use crate::bouquet::Store;
use crate::budget::Arena;
use crate::refine::Matrix;
use crate::search::Tools;
use crate::search::meter::{Meter, Stop};
use crate::search::rules::Shelf;
use crate::search::scout::Scout;
use crate::search::team::Team;
use crate::search::walker::Walker;
use crate::{Config, Graph, Index, Stats};
use core::ops::{Deref, DerefMut};

/// A search over one graph. Results borrow the solver's memory, `'a`, and outlive the graph, `'g`.
pub(crate) struct Search<'a, 'g, I: Index>(pub(super) RootedSearch<'a, 'g, I>);

/// What a policy gets of a search. It cannot choose the root, or what is reported.
pub(crate) struct RootedSearch<'a, 'g, I: Index> {
    pub(crate) config: &'g Config,
    pub(crate) tools: Tools<'a, 'g, I>,
    pub(crate) reference: Reference<'a, I>,
    pub(crate) proof: GuardedProof<'a, 'g, I>,
}

impl<'a, 'g, I: Index> Deref for Search<'a, 'g, I> {
    type Target = RootedSearch<'a, 'g, I>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<I: Index> DerefMut for Search<'_, '_, I> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'a, 'g, I: Index> Search<'a, 'g, I> {
    // Inlined, it builds the search in its slot. A copy would take 2% of a small graph's time.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn new(
        config: &'g Config,
        graph: Graph<'g, I>,
        arena: &mut Arena<'a, I>,
        (matrix, store, team): (Matrix<'a>, Store<'a, I>, Team<'a, I>),
        meter: Meter<'g, I>,
    ) -> Self {
        let (proof, spare_words) = Proof::new(arena);
        let scout = Scout::new(Walker::new(graph, arena, matrix), arena, config.seed, meter);
        let tools = Tools { scout, shelf: Shelf::new(store, spare_words), team };
        Self(RootedSearch {
            config,
            tools,
            reference: Reference::new(arena),
            proof: GuardedProof(proof),
        })
    }

    /// Refines the second graph of an isomorphism test to its root.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn admit(
        &mut self,
        second: Graph<'g, I>,
        arena: &mut Arena<'a, I>,
        matrix: Matrix<'a>,
    ) -> Result<(), Stop> {
        let scout = &mut self.tools.scout;
        scout.other = Some(Walker::new(second, arena, matrix));
        scout.swap_graphs(true);
        let refined = scout.refine_root();
        scout.swap_graphs(true);
        refined
    }

    #[inline]
    pub(crate) fn stats(&self) -> Stats {
        let (stats, work) = (self.tools.scout.meter.current_stats(), self.tools.scout.work());
        Stats { threaded_work: if stats.overlapped_work == 0 { 0 } else { work }, ..stats }
    }

    /// Makes the current node the root, with nothing known about its group.
    #[inline]
    pub(crate) fn begin(&mut self) -> WholeRoot {
        self.proof.0.forget();
        self.begin_with_known_group()
    }

    /// Makes the current node the root. It has the group of the last root.
    #[inline]
    pub(crate) fn begin_with_known_group(&mut self) -> WholeRoot {
        self.0.reference.begin_at(&self.0.tools.scout.walker)
    }

    /// Starts to compare the two graphs, which are at their roots.
    pub(crate) fn begin_duel(&mut self) -> Duel {
        self.withhold_generators();
        Duel::new(self.begin(), self.reference.root().mark)
    }

    /// From now on, no generator goes to the observer.
    pub(crate) fn withhold_generators(&mut self) {
        self.proof.0.reports_generators = false;
    }

    /// If the graph is a renumbered copy, reports each vertex `v` as `names[v]`.
    pub(crate) fn report_by(&mut self, names: &'g [I]) {
        self.proof.0.names = names;
    }

    /// Makes the least vertex of each orbit its representative.
    pub(crate) fn flatten_orbits(&mut self) {
        self.proof.0.orbits.flatten();
    }

    /// Factors whose product is the order, or a lower bound on it; each vertex's least fellow; and the
    /// number of orbits.
    pub(crate) fn take_group(&mut self) -> (&'a [I], &'a [I], usize) {
        self.proof.0.take_group()
    }
}
