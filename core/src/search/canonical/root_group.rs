//! Hands over the group that the search for the canonical leaf finds on its way.

use super::Canonizer;
use crate::search::proof::{Climbed, Proven};
use crate::search::stop::Stop;
use crate::search::{Context, OnGroup, Search};
use crate::{Algorithm, Group, Index};

impl<I: Index> Canonizer<'_, I> {
    /// Like `run`, for a search that reports generators. Those of the root's group are its last, and
    /// `on_group` gets that group. `names` is as for `take_labelling`.
    pub(crate) fn run_with_group(
        &mut self,
        search: &mut Search<'_, '_, I>,
        (context, names): (&Context<'_, '_>, &[I]),
        on_group: &mut OnGroup<'_, I>,
    ) -> Result<(), Stop> {
        let mut hand_over = |this: &mut Self, search: &mut Search<'_, '_, I>, proven: &Proven| {
            search.tools.scout.on_generator = None;
            on_group(Group {
                factors: search.proof.factors_from(0),
                orbits: this.least_fellows(search, names),
                orbit_count: search.proof.orbits().count(),
                status: proven.status(),
                algorithm: Algorithm::Exact,
                fallback: None,
                stats: context.stats(),
            });
        };
        if search.tools.scout.walker.partition.is_discrete() {
            let root = search.begin();
            if let Some(climbed) = Climbed::of_discrete(&search.reference) {
                hand_over(self, search, &root.prove(climbed));
            }
        }
        self.run_observing(search, hand_over)
    }

    /// The least vertex of each vertex's orbit, by the caller's numbers. No leaf is kept yet, so it takes
    /// those arrays.
    fn least_fellows(&mut self, search: &Search<'_, '_, I>, names: &[I]) -> &[I] {
        let (orbits, least, fellows) =
            (search.proof.orbits(), &mut *self.leaf_order, &mut *self.leaf_position);
        let name = |vertex: usize| names.get(vertex).copied().unwrap_or(I::of(vertex));
        least.fill(I::of(I::MAX_VERTICES));
        for vertex in 0..fellows.len() {
            let orbit = orbits.find(vertex);
            least[orbit] = least[orbit].min(name(vertex));
        }
        for vertex in 0..fellows.len() {
            fellows[name(vertex).at()] = least[orbits.find(vertex)];
        }
        search.tools.scout.count_pass();
        fellows
    }
}
