//! Whether to find the group of a cluster or of a whole node. The second costs the whole graph, but it
//! also finds the levels below that leave no choice, which may be all of them.

use super::Levels;
use super::known::order_of;
use crate::Index;
use crate::halt::Halt;
use crate::search::Search;
use crate::search::canonical::Canonizer;
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::tuning::{COST_OF_A_CLUSTER_GROUP, GROUPS_PER_PATIENCE, VERTICES_PER_NODE};

/// When the next whole group is due.
#[derive(Default)]
pub(super) struct Pace {
    whole_groups: u64,
    /// A count of nodes.
    due: u64,
}

impl Pace {
    /// Takes note of time that no count of nodes shows.
    pub(super) fn spend(&mut self, nodes: usize) {
        self.due = self.due.saturating_sub(nodes as u64);
    }
}

impl<I: Index> Levels<'_, I> {
    pub(super) fn wants_whole_group(&self, scout: &Scout<'_, '_, I>, is_confirmed: bool) -> bool {
        let partition = &scout.walker.partition;
        let others = partition.vertices() - partition.cells() - self.cluster.births_left(partition);
        scout.meter().nodes() > self.pace.due
            || !is_confirmed && self.cluster.births_left(partition) > others
    }

    /// Confirms the classes of the target's cluster in the walker's node, which is at `index`.
    pub(super) fn learn_orbits(
        &mut self,
        canonizer: &mut Canonizer<'_, I>,
        search: &mut Search<'_, '_, I>,
        index: usize,
    ) -> Result<(), Halt> {
        // A node without rivals has had its chance of a whole group.
        if self.base.is_some() && self.wants_whole_group(&search.tools.scout, false) {
            return Ok(self.learn_whole_group(canonizer, search, index)?);
        }
        self.pace.spend(COST_OF_A_CLUSTER_GROUP);
        let mut classes = self.frontier.classes(self.frontier.nodes[index]);
        self.subgraph.learn_orbits(search, &self.cluster, &mut classes)
    }

    pub(super) fn learn_whole_group(
        &mut self,
        canonizer: &mut Canonizer<'_, I>,
        search: &mut Search<'_, '_, I>,
        index: usize,
    ) -> Result<(), Stop> {
        let started = search.tools.scout.meter().nodes();
        canonizer.learn_group(search)?;
        // The frontier and the searches of clusters need the store's bytes.
        search.tools.shelf.vacate().release();
        if self.base.is_none() && canonizer.is_settled(search) {
            canonizer.keep_leaf(search.reference.leaf());
        } else {
            self.take_whole_group(canonizer, search, (index, started));
        }
        Ok(())
    }

    /// Takes in the group that the search has found for the node at `index`, since it had counted
    /// `started` nodes.
    pub(super) fn take_whole_group(
        &mut self,
        canonizer: &Canonizer<'_, I>,
        search: &Search<'_, '_, I>,
        (index, started): (usize, u64),
    ) {
        let (walker, orbits) = (&search.tools.scout.walker, search.proof.orbits());
        let order = order_of(search.proof.factors_from(walker.depth));
        let mut classes = self.frontier.classes(self.frontier.nodes[index]);
        let vertices = walker.partition.vertices();
        for vertex in 0..vertices {
            classes.set(vertex, I::of(orbits.find(vertex)), orbits.size_of(vertex), order);
        }
        classes.confirm(walker.partition.trail(), &walker.partition);
        let orbit_levels = canonizer.orbits_until.saturating_sub(walker.depth);
        self.frontier.nodes[index].orbit_levels = orbit_levels;

        let nodes = search.tools.scout.meter().nodes();
        let cost = nodes - started + (vertices / VERTICES_PER_NODE) as u64;
        let patience = cost.saturating_mul(self.pace.whole_groups) / GROUPS_PER_PATIENCE;
        self.pace.due = (nodes + orbit_levels as u64).saturating_add(patience);
        self.pace.whole_groups += 1;
    }
}
