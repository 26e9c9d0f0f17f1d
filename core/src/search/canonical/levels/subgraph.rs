//! The group of one cluster, found on a copy of it, so that the rest of the graph costs nothing.

use super::known::{KnownOrbits, order_of};
use crate::draft::Draft;
use crate::graph::none;
use crate::halt::Halt;
use crate::heapsort::heapsort;
use crate::parts::Cluster;
use crate::refine::zero;
use crate::search::walker::Walker;
use crate::search::{Context, Engine, Method, Search};
use crate::workspace::{Array, NoRoom, Workspace};
use crate::{Config, Index, OnFull, Status};

/// The graph that a cluster induces, colored by cell, and the engine that searches it.
pub(super) struct Subgraph<'w, I: Index> {
    members: Array<'w, I>,
    draft: Draft<'w, I>,
    engine: Engine<I>,
}

impl<I: Index> Drop for Subgraph<'_, I> {
    fn drop(&mut self) {
        self.engine.release(self.members.workspace());
    }
}

impl<'w, I: Index> Subgraph<'w, I> {
    pub(super) fn new(workspace: &'w Workspace, has_kinds: bool) -> Result<Self, NoRoom> {
        let draft = Draft::new(workspace, (0, 0), has_kinds)?;
        Ok(Self { members: workspace.empty(), draft, engine: Engine::default() })
    }

    /// Finds the orbits of `cluster`.
    pub(super) fn learn_orbits(
        &mut self,
        search: &mut Search<'_, '_, I>,
        cluster: &Cluster<'_, I>,
        known: &mut KnownOrbits<'_, I>,
    ) -> Result<(), Halt> {
        let config = &Config { on_full: OnFull::Exact, seed: search.config.seed, ..Config::new() };
        let (scout, workspace) = (&mut search.tools.scout, self.members.workspace());
        self.copy(&mut scout.walker, cluster)?;
        let meter = scout.meter();
        // The copy's root is the node that has been counted.
        meter.stats.borrow_mut().nodes -= 1;
        let context = Context { workspace, meter, config };
        let group = self.engine.automorphisms(context, self.draft.graph(), &mut |_| {});
        let group = group.map_err(|_| Halt::Declined)?;
        match group.status {
            Status::Proven => {}
            Status::Stopped(limit) => return Err(Halt::Limit(limit)),
            Status::Heuristic { .. } => return Err(Halt::Declined),
        }
        let (sizes, order) = (scout.walker.refiner.scratch().counts, order_of(group.factors));
        for least in group.orbits {
            sizes[least.at()] = I::of(sizes[least.at()].at() + 1);
        }
        for (vertex, least) in self.members.iter().zip(group.orbits) {
            known.set(vertex.at(), self.members[least.at()], sizes[least.at()].at(), order);
        }
        zero(sizes, group.orbits);
        known.confirm(cluster.cells(), &scout.walker.partition);
        self.engine.release(workspace);
        Ok(())
    }

    fn copy(
        &mut self,
        walker: &mut Walker<'_, '_, I>,
        cluster: &Cluster<'_, I>,
    ) -> Result<(), NoRoom> {
        let (graph, partition, members) = (&walker.graph, &walker.partition, &mut self.members);
        members.clear();
        cluster.members(partition).try_for_each(|vertex| members.push(vertex))?;
        // Numbering the vertices in their old order keeps the lists sorted.
        heapsort(members);
        let number_from_one = walker.refiner.scratch().counts;
        for (index, vertex) in members.iter().enumerate() {
            number_from_one[vertex.at()] = I::of(index + 1);
        }
        let number =
            |vertex: usize| number_from_one[vertex].at().checked_sub(1).map_or(none(), I::of);
        let copied = self.draft.induce(graph, members, number, |v| Ok(partition.cell_of(v) as u32));
        zero(number_from_one, members);
        self.draft.forget_only_kind();
        walker.refiner.count(graph.arc_count_from(members));
        copied
    }
}
