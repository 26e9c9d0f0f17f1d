//! A guess at whether a graph falls apart, from a few walks that end early.

use super::thresholds::{Sixteenths, Thresholds};
use crate::hash::Random;
use crate::meter::Meter;
use crate::tuning::{ARCS_PER_VISIT, CHEAP_WALK, HUB_RATIO, SHARE_OF_A_HUB, SHARE_OF_A_WALK};
use crate::workspace::{NoRoom, Workspace};
use crate::{Graph, Index};

/// Whether most vertices seem to lie outside any giant component, of the graph without its hubs or
/// of its complement. An isomorphism test takes long enough, and gains enough, to be `thorough`.
pub(crate) fn looks_split<I: Index>(
    graph: &Graph<'_, I>,
    thorough: bool,
    (workspace, meter, thresholds): (&Workspace, &Meter<'_>, &Thresholds),
) -> bool {
    let walk = || -> Result<bool, NoRoom> {
        let mut is_seen = workspace.zeros(graph.vertex_count())?;
        let mut queue = workspace.zeros(giant(graph, thorough) + 1)?;
        let mut walks = Walks { graph, meter, is_seen: &mut is_seen, queue: &mut queue };
        Ok(walks.stay_small(thresholds) || walks.stay_small_in_complement(thresholds))
    };
    walk().unwrap_or(false)
}

/// The size at which a component counts as giant.
fn giant<I: Index>(graph: &Graph<'_, I>, thorough: bool) -> usize {
    let vertices = graph.vertex_count();
    let by_degree = Sixteenths(graph.arc_count().div_ceil(vertices) as u64).of(vertices);
    let cheap = CHEAP_WALK.max(graph.arc_count() / ARCS_PER_VISIT);
    let wanted = if thorough { cheap } else { cheap.min(by_degree) };
    wanted.min(Sixteenths(SHARE_OF_A_WALK).of(vertices))
}

struct Walks<'w, I: Index> {
    graph: &'w Graph<'w, I>,
    meter: &'w Meter<'w>,
    is_seen: &'w mut [bool],
    /// A walk that fills it has found a giant.
    queue: &'w mut [I],
}

impl<I: Index> Walks<'_, I> {
    /// Hubs are not passed, since they are likely to be alone in their cells.
    fn stay_small(&mut self, thresholds: &Thresholds) -> bool {
        let (graph, vertices) = (self.graph, self.graph.vertex_count());
        let above_average = graph.arc_count().div_ceil(vertices).saturating_mul(HUB_RATIO);
        let hub_degree = above_average.max(Sixteenths(SHARE_OF_A_HUB).of(vertices));
        self.walk_from_starts(thresholds, |vertex, walks, len| {
            let ends = graph.adjacent(vertex);
            ends.len() > hub_degree || ends.iter().all(|&end| walks.visit(end, len))
        })
    }

    fn stay_small_in_complement(&mut self, thresholds: &Thresholds) -> bool {
        let (graph, vertices) = (self.graph, self.graph.vertex_count());
        if graph.arc_count() / vertices < vertices / 2 {
            return false;
        }
        self.is_seen.fill(false);
        self.walk_from_starts(thresholds, |vertex, walks, len| {
            let mut from = 0;
            graph.adjacent(vertex).iter().map(|end| end.at()).chain([vertices]).all(|end| {
                let gap = core::mem::replace(&mut from, end + 1)..end;
                gap.into_iter().all(|stranger| walks.visit(I::of(stranger), len))
            })
        })
    }

    /// `expand` visits what a vertex leads to, and says false if the queue is full.
    #[inline(always)]
    fn walk_from_starts(
        &mut self,
        thresholds: &Thresholds,
        mut expand: impl FnMut(usize, &mut Self, &mut usize) -> bool,
    ) -> bool {
        let mut random = Random::new(1);
        (0..thresholds.walks).all(|_| {
            let (mut next, mut len) = (0, 0);
            self.visit(I::of(random.below(self.is_seen.len())), &mut len);
            while next < len && expand(self.queue[next].at(), self, &mut len) {
                if self.meter.spend(self.graph.arcs(self.queue[next].at()).len()).is_err() {
                    return false;
                }
                next += 1;
            }
            next == len
        })
    }

    #[inline(always)]
    fn visit(&mut self, vertex: I, len: &mut usize) -> bool {
        let Some(last) = self.queue.get_mut(*len) else { return false };
        *last = vertex;
        *len += usize::from(!core::mem::replace(&mut self.is_seen[vertex.at()], true));
        true
    }
}
