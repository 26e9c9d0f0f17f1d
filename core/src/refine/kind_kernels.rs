//! Faster steps for arcs with kinds. They give the cells and the trace of the passes in `kinds`.

use super::Refiner;
use super::bits::{bit_cost, count_cell, split_by_mask};
use super::kind_tables::Buckets;
use super::matrix::{fill_row, has_bit};
use super::split::{split_by_counts, zero};
use crate::heapsort::heapsort;
use crate::partition::Partition;
use crate::tuning::BUCKET_COST;
use crate::{Graph, Index};

impl<I: Index> Refiner<'_, I> {
    /// Takes the step, and says so, if some kernel does it faster than passes.
    #[inline]
    pub(super) fn split_without_passes(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &mut Partition<'_, I>,
        splitter: usize,
    ) -> bool {
        let members = partition.members(splitter);
        let costs = self.kind_table_costs(graph, partition, members);
        if let Some([plane_cost, list_cost]) = costs
            && plane_cost < list_cost
        {
            self.count(plane_cost + 8);
            self.matrix.processor.run(
                #[inline(always)]
                || self.split_by_planes(partition, splitter),
            );
        } else if let &[vertex] = members {
            self.split_by_arcs_of(graph, partition, vertex.at());
        } else if let Some(reached) = self.count_if_one_kind(graph, partition, members) {
            self.split_reached(partition, reached);
        } else if let Some([_, list_cost]) = costs {
            self.count(list_cost + 8);
            self.split_by_buckets(graph, partition, splitter);
        } else {
            return false;
        }
        true
    }

    /// The step of a singleton. Most have one kind of arc to the open cells, and then need no counts.
    fn split_by_arcs_of(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &mut Partition<'_, I>,
        vertex: usize,
    ) {
        let arcs = || graph.adjacent(vertex).iter().zip(graph.kinds(vertex));
        self.count(arcs().len());
        let (list, mut open, mut kinds) = (&mut *self.list, 0, KindsMet::NONE);
        for (&neighbor, kind) in arcs() {
            let is_open = is_open(partition, neighbor);
            list[open] = neighbor;
            open += usize::from(is_open);
            kinds.add_if(is_open, kind.at());
        }
        if kinds.are_several() {
            let mut listed = 0;
            for (&neighbor, kind) in arcs() {
                let is_listed = usize::from(listed < open && list[listed] == neighbor);
                self.counts[neighbor.at()] = I::of(is_listed * (kind.at() + 1));
                listed += is_listed;
            }
            self.split_reached(partition, open);
        } else if open != 0 {
            self.split_off_listed(partition, open, kinds.any + 1);
        }
    }

    /// Counts the arcs from `members` to open cells and lists the vertices reached, if those arcs have one
    /// kind. Returns the number of those vertices.
    fn count_if_one_kind(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &Partition<'_, I>,
        members: &[I],
    ) -> Option<usize> {
        let (mut reached, mut kinds) = (0, KindsMet::NONE);
        for member in members.iter().map(|member| member.at()) {
            self.count(graph.arcs(member).len());
            let (counts, list) = (&mut *self.counts, &mut *self.list);
            for (&neighbor, kind) in graph.adjacent(member).iter().zip(graph.kinds(member)) {
                let (is_open, count) = (is_open(partition, neighbor), &mut counts[neighbor.at()]);
                list[reached] = neighbor;
                reached += usize::from(is_open & (count.at() == 0));
                *count = I::of(count.at() + usize::from(is_open));
                kinds.add_if(is_open, kind.at());
            }
            if kinds.are_several() {
                zero(counts, &list[..reached]);
                return None;
            }
        }
        Some(reached)
    }

    /// What a step costs by planes and by lists, if the graph has tables.
    #[inline(always)]
    pub(super) fn kind_table_costs(
        &self,
        graph: &Graph<'_, I>,
        partition: &Partition<'_, I>,
        members: &[I],
    ) -> Option<[usize; 2]> {
        let shape = Some(self.matrix.kind_shape).filter(|shape| shape.kinds != 0)?;
        let arcs: usize = members.iter().map(|member| graph.arcs(member.at()).len()).sum();
        let list_cost = match members.len() {
            1 => arcs,
            _ if arcs <= shape.bucket_arcs => arcs.saturating_mul(BUCKET_COST),
            _ => usize::MAX,
        };
        Some([
            bit_cost(shape.width, partition, members.len()).saturating_mul(shape.kinds),
            list_cost,
        ])
    }

    #[inline(always)]
    fn split_by_planes(&mut self, partition: &mut Partition<'_, I>, splitter: usize) {
        let (planes, scratch) = self.matrix.kind_shape.planes(&mut self.matrix.bits);
        let (kinds, width) = (planes.reverse.len(), planes.width);
        let (counts, list, trace) = (&mut *self.counts, &mut *self.list, &mut self.trace);
        let &[vertex] = partition.members(splitter) else {
            let mask = &mut scratch[..width];
            fill_row(mask, partition.members(splitter));
            for kind in 0..kinds {
                split_by_mask(
                    partition,
                    (trace, self.meter),
                    counts,
                    list,
                    planes.incoming(kind),
                    mask,
                );
            }
            return;
        };
        let mut from = 0;
        while let Some(cell) = partition.next_open(from) {
            let size = partition.size_of(cell);
            let is_uniform = count_cell(
                partition.members(cell),
                counts,
                #[inline(always)]
                |member| {
                    let mut count = 0;
                    for kind in 0..kinds {
                        let row = &planes.outgoing(kind)[vertex.at() * width..];
                        count += u32::from(has_bit(row, member)) * (kind as u32 + 1);
                    }
                    count
                },
            );
            if !is_uniform {
                split_by_counts(partition, (trace, None), counts, list, cell, size);
            }
            from = cell + size;
        }
    }

    fn split_by_buckets(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &mut Partition<'_, I>,
        splitter: usize,
    ) {
        let empty = self.matrix.bits.workspace().empty();
        let mut words = core::mem::replace(&mut self.matrix.bits, empty);
        let mut buckets = self.matrix.kind_shape.buckets(&mut words);
        let met = sort_arcs(graph, partition, splitter, &mut buckets);
        let mut start = 0;
        for &kind in &buckets.kinds_met[..met] {
            let end = core::mem::take(&mut buckets.ends[kind as usize]) as usize;
            let mut reached = 0;
            for &neighbor in &buckets.neighbors[start..end] {
                let count = &mut self.counts[neighbor as usize];
                self.list[reached] = I::of(neighbor as usize);
                reached += usize::from(count.at() == 0);
                *count = I::of(count.at() + 1);
            }
            self.split_reached(partition, reached);
            start = end;
        }
        self.matrix.bits = words;
    }
}

#[inline(always)]
fn is_open<I: Index>(partition: &Partition<'_, I>, vertex: I) -> bool {
    partition.size_of(partition.cell_of(vertex.at())) != 1
}

/// The bits that any of some kinds has, and those that all have. Adding one takes no branch.
struct KindsMet {
    any: usize,
    all: usize,
}

impl KindsMet {
    const NONE: Self = Self { any: 0, all: usize::MAX };

    #[inline(always)]
    fn add_if(&mut self, is_met: bool, kind: usize) {
        let mask = usize::from(is_met).wrapping_neg();
        (self.any, self.all) = (self.any | kind & mask, self.all & (kind | !mask));
    }

    #[inline(always)]
    fn are_several(&self) -> bool {
        self.any & !self.all != 0
    }
}

/// Sorts the splitter's arcs to open cells by kind, and says how many kinds they have.
fn sort_arcs<I: Index>(
    graph: &Graph<'_, I>,
    partition: &Partition<'_, I>,
    splitter: usize,
    buckets: &mut Buckets<'_>,
) -> usize {
    let Buckets { ends, kinds_met, neighbors } = buckets;
    let members = partition.members(splitter).iter().map(|member| member.at());
    let arcs = members
        .flat_map(|member| graph.adjacent(member).iter().zip(graph.kinds(member)))
        .filter(|&(&neighbor, _)| is_open(partition, neighbor));
    let mut met = 0;
    arcs.clone().for_each(|(_, kind)| {
        if ends[kind.at()] == 0 {
            kinds_met[met] = kind.at() as u64;
            met += 1;
        }
        ends[kind.at()] += 1;
    });
    if met == 0 {
        return 0;
    }
    heapsort(&mut kinds_met[..met]);
    let mut total = 0;
    for &kind in &kinds_met[..met] {
        total += core::mem::replace(&mut ends[kind as usize], total);
    }
    arcs.for_each(|(neighbor, kind)| {
        neighbors[ends[kind.at()] as usize] = neighbor.at() as u64;
        ends[kind.at()] += 1;
    });
    met
}
