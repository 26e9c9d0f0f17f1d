//! One search, as its owner sees it and as a policy does.

use super::{Duel, GuardedProof, Proof, Reference, WholeRoot};
use crate::bouquet::Store;
use crate::budget::Arena;
use crate::meter::Meter;
use crate::refine::Matrix;
use crate::search::Tools;
use crate::search::rules::Shelf;
use crate::search::scout::{OnGenerator, Scout};
use crate::search::stop::Stop;
use crate::search::team::Team;
use crate::search::walker::Walker;
use crate::{Config, Graph, Index};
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
        meter: &'g Meter<'g>,
    ) -> Self
    where
        'a: 'g,
    {
        let (proof, spare_words) = Proof::new(arena);
        let scout = Scout::new(Walker::new(graph, arena, matrix, meter), arena, config.seed);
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
    ) -> Result<(), Stop>
    where
        'a: 'g,
    {
        let scout = &mut self.tools.scout;
        scout.other = Some(Walker::new(second, arena, matrix, scout.meter()));
        scout.swap_graphs(true);
        let refined = scout.refine_root();
        scout.swap_graphs(true);
        refined
    }

    /// Makes the current node the root, with nothing known about its group.
    #[inline]
    pub(crate) fn begin(&mut self) -> WholeRoot {
        // A search that has been stopped only needs a group to hand over.
        if self.tools.scout.meter().check().is_ok() {
            self.tools.scout.count_pass();
        }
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
        Duel::new(self.begin(), self.reference.root().mark)
    }

    /// Passes on each generator. If the graph is a renumbered copy, vertex `v` is called `names[v]`.
    pub(crate) fn report_to(&mut self, on_generator: &'g mut OnGenerator<'g, I>, names: &'g [I]) {
        (self.0.tools.scout.on_generator, self.0.proof.0.names) = (Some(on_generator), names);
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
