//! Faster steps for arcs with kinds. They give the cells and the trace of the passes in `kinds`.

use super::Refiner;
use super::bits::{bit_cost, count_cell, split_by_mask};
use super::kind_tables::Buckets;
use super::matrix::{fill_row, has_bit};
use super::split::split_by_counts;
use crate::heapsort::heapsort;
use crate::partition::Partition;
use crate::tuning::BUCKET_COST;
use crate::{Graph, Index};

impl<I: Index> Refiner<'_, I> {
    /// Takes the step, and says so, if the graph has tables that do it faster than passes.
    #[inline]
    pub(super) fn split_by_kind_tables(
        &mut self,
        graph: &Graph<'_, I>,
        partition: &mut Partition<'_, I>,
        splitter: usize,
    ) -> bool {
        let members = partition.members(splitter);
        let Some([plane_cost, list_cost]) = self.kind_table_costs(graph, partition, members) else {
            return false;
        };
        if plane_cost < list_cost {
            self.count(plane_cost + 8);
            self.matrix.processor.run(
                #[inline(always)]
                || self.split_by_planes(partition, splitter),
            );
        } else if members.len() > 1 {
            self.count(list_cost + 8);
            self.split_by_buckets(graph, partition, splitter);
        } else {
            return false;
        }
        true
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
        .filter(|(neighbor, _)| partition.size_of(partition.cell_of(neighbor.at())) > 1);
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
