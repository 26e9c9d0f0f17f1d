//! The group of one part, found on a copy of it, so that the rest of the graph costs nothing.

use super::Halt;
use super::classes::{Classes, order_of};
use super::part::{Part, arcs_from};
use super::room::Room;
use crate::heapsort::heapsort;
use crate::refine::zero;
use crate::search::Search;
use crate::search::meter::Stop;
use crate::search::walker::Walker;
use crate::solver::Engine;
use crate::{Algorithm, Config, Graph, Index, Observer, OnFull, Stats, Status};
use alloc::vec::Vec;
use core::ops::ControlFlow;

/// The graph that a part induces, colored by cell. Loops are left out, as they are alike in a cell.
#[derive(Default)]
pub(super) struct Subgraph<I> {
    members: Vec<I>,
    colors: Vec<u32>,
    offsets: Vec<u32>,
    neighbors: Vec<I>,
    kinds: Vec<I>,
}

/// Passes on the progress of an inner search as that of the outer one.
struct Relay<'r, 'g, I: Index> {
    observer: &'r mut (dyn Observer<I> + 'g),
    before: Stats,
}

impl<I: Index> Observer<I> for Relay<'_, '_, I> {
    fn progress(&mut self, stats: &Stats) -> ControlFlow<()> {
        self.observer.progress(&Stats { nodes: self.before.nodes + stats.nodes - 1, ..self.before })
    }
}

impl<I: Index> Subgraph<I> {
    /// Makes the classes of `part` its orbits. The inner search borrows the store's bytes.
    pub(super) fn learn_orbits(
        &mut self,
        search: &mut Search<'_, '_, I>,
        part: &Part<I>,
        classes: &mut Classes<'_, I>,
        room: &mut Room,
    ) -> Result<(), Halt> {
        let search = &mut **search;
        let scout = &mut search.tools.scout;
        self.copy(&mut scout.walker, part, room)?;
        let graph =
            Graph::from_trusted((&self.offsets, &self.neighbors, &self.kinds), &self.colors, 0);
        let meter = &mut scout.meter;
        let config = Config {
            algorithm: Algorithm::Exact,
            on_full: OnFull::Exact,
            memory: Some(search.tools.shelf.vacate().release()),
            max_nodes: Some(meter.max_nodes.saturating_sub(meter.stats.nodes).saturating_add(1)),
            seed: search.config.seed,
            ..Config::new()
        };
        let mut relay = Relay { observer: &mut *meter.observer, before: meter.stats };
        let mut engine = Engine::new();
        let group = engine.automorphisms(&config, graph, &mut relay).map_err(|_| Halt::NoRoom)?;
        meter.stats.nodes += group.stats.nodes - 1;
        meter.count_store(group.stats.peak_bytes);
        match group.status {
            Status::Proven => {}
            Status::Stopped(limit) => return Err(Stop::Limit(limit).into()),
            Status::Heuristic { .. } => return Err(Halt::NoRoom),
        }
        let (sizes, order) = (scout.walker.refiner.scratch().counts, order_of(group.factors));
        for least in group.orbits {
            sizes[least.at()] = I::of(sizes[least.at()].at() + 1);
        }
        for (vertex, least) in self.members.iter().zip(group.orbits) {
            classes.set(vertex.at(), self.members[least.at()], sizes[least.at()].at(), order);
        }
        zero(sizes, group.orbits);
        classes.confirm(&part.cells, &scout.walker.partition);
        Ok(())
    }

    fn copy(
        &mut self,
        walker: &mut Walker<'_, '_, I>,
        part: &Part<I>,
        room: &mut Room,
    ) -> Result<(), Halt> {
        let (graph, partition) = (&walker.graph, &walker.partition);
        let Self { members, colors, offsets, neighbors, kinds } = self;
        members.clear();
        colors.clear();
        offsets.clear();
        neighbors.clear();
        kinds.clear();
        part.members(partition).try_for_each(|vertex| room.push(members, vertex))?;
        let arcs = members.iter().map(|vertex| graph.arcs(vertex.at()).len()).sum();
        room.reserve(colors, members.len())?;
        room.reserve(offsets, members.len() + 1)?;
        room.reserve(neighbors, arcs)?;
        room.reserve(kinds, if graph.has_kinds() { arcs } else { 0 })?;
        // Numbering the vertices in their old order keeps the lists sorted.
        heapsort(members);
        let number_from_one = walker.refiner.scratch().counts;
        for (index, vertex) in members.iter().enumerate() {
            number_from_one[vertex.at()] = I::of(index + 1);
        }
        offsets.push(0);
        for &vertex in members.iter() {
            for (neighbor, kind) in arcs_from(graph, vertex) {
                if let Some(number) = number_from_one[neighbor].at().checked_sub(1) {
                    neighbors.push(I::of(number));
                    kinds.extend(graph.has_kinds().then_some(kind));
                }
            }
            offsets.push(neighbors.len() as u32);
            colors.push(partition.cell_of(vertex.at()) as u32);
        }
        zero(number_from_one, members);
        // One kind is its own opposite, and a plain graph has the faster kernels.
        if kinds.iter().all(|kind| *kind == kinds[0]) {
            kinds.clear();
        }
        walker.refiner.work += arcs as u64;
        Ok(())
    }
}
