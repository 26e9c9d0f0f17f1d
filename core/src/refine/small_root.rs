//! The root of a graph of up to 15 vertices, with a vector lane for each vertex.
//!
//! Most small graphs need no search: their root has only single vertices and cells of twins. Setting a
//! search up costs them more than the refinement does. So this finds the root's labels alone, with no
//! partition and no trace, by the rules of `tiny`, `kinds`, `split` and `queue`. Canonical forms depend on
//! its labels being theirs.

use super::Refiner;
use super::dispatch::Processor;
use super::kinds::hash_of_kind;
use super::lanes::Lanes;
use super::tiny::{MOST_VERTICES, SLOTS};
use crate::meter::Meter;
use crate::{Graph, Index};

/// `hash_of_kind` for more kinds than a small graph has arcs.
static HASHES: [u64; SLOTS * SLOTS] = {
    let (mut hashes, mut kind) = ([0; SLOTS * SLOTS], 0);
    while kind < hashes.len() {
        hashes[kind] = hash_of_kind(kind);
        kind += 1;
    }
    hashes
};

/// A root in which exchanging any two vertices of one cell has been checked to keep the graph. No
/// automorphism leaves a cell, so the group is the product of the cells' symmetric groups.
pub(crate) struct TwinCells {
    order: [u8; SLOTS],
    /// A bit at each label, and one at the end of the last cell.
    starts: u32,
}

impl TwinCells {
    /// `None` if the graph is too large, has another kind of root, or a limit is reached.
    #[inline]
    pub(crate) fn of<I: Index>(graph: &Graph<'_, I>, meter: &Meter<'_>) -> Option<Self> {
        if !Refiner::<I>::IS_TUNED || graph.vertex_count() > MOST_VERTICES {
            return None;
        }
        Self::on(Processor::fastest(), graph, meter)
    }

    pub(super) fn on<I: Index>(
        processor: Processor,
        graph: &Graph<'_, I>,
        meter: &Meter<'_>,
    ) -> Option<Self> {
        processor.run(
            #[inline(always)]
            || {
                let mut root = SmallRoot::unit(graph.vertex_count());
                root.refine(graph)?;
                meter.spend(graph.arc_count() + root.splits * root.vertices).ok()?;
                root.twin_cells(graph)
            },
        )
    }

    /// The vertices in the order of a leaf. Each cell is ascending.
    #[inline]
    pub(crate) fn order(&self) -> &[u8] {
        &self.order[..self.starts.ilog2() as usize]
    }

    /// Each vertex that follows another in its cell: that other, itself, and how many come before it there.
    #[inline(always)]
    pub(crate) fn exchanges(&self) -> impl Iterator<Item = ([usize; 2], usize)> {
        ones(!self.starts & ((1 << self.starts.ilog2()) - 1)).map(|place| {
            let label = (self.starts & ((1 << place) - 1)).ilog2() as usize;
            ([self.order[place - 1].into(), self.order[place].into()], place - label)
        })
    }
}

pub(super) struct SmallRoot {
    vertices: usize,
    /// One more than the kind of each arc, or zero without one.
    rows: [Lanes; SLOTS],
    /// The lanes without a vertex have a label that no cell has.
    pub(super) labels: Lanes,
    /// A bit at each label, and one at the end of the last cell.
    starts: u32,
    /// How often the cells were split, or tried in vain.
    splits: usize,
}

impl SmallRoot {
    #[inline(always)]
    pub(super) fn unit(vertices: usize) -> Self {
        let vertices = vertices.min(MOST_VERTICES);
        let numbers = Lanes(core::array::from_fn(|lane| lane as i16));
        let labels = numbers.exceeds(Lanes::all(vertices as i16 - 1));
        Self { vertices, rows: [Lanes::ZERO; SLOTS], labels, starts: 1 | 1 << vertices, splits: 0 }
    }

    /// `None` if a kind is too high, which happens only in a part of a larger graph.
    #[inline(always)]
    pub(super) fn refine<I: Index>(&mut self, graph: &Graph<'_, I>) -> Option<()> {
        let mut queue = SmallQueue::default();
        if graph.has_kinds() {
            queue.add(0);
            let hashes = self.fill_with_kinds(graph)?;
            self.split(&hashes, &mut queue);
        } else {
            let degrees = self.fill(graph);
            self.split_by_rising(&degrees);
        }
        if graph.has_colors() {
            for shift in [16, 0] {
                let halves =
                    core::array::from_fn(|lane| signed((graph.color(lane) >> shift) as u16));
                self.split(&Lanes(halves), &mut queue);
            }
        }
        if graph.has_loops() {
            self.split(&Lanes(core::array::from_fn(|lane| self.rows[lane].0[lane])), &mut queue);
        }
        if graph.has_kinds() {
            while !self.is_discrete()
                && let Some(splitter) = queue.pop(self.starts)
            {
                self.split_by_kinds(splitter, &mut queue);
            }
        } else {
            while !self.is_discrete() && self.split_by_all() {}
        }
        Some(())
    }

    /// Also returns the degrees, which are the signatures of the first step.
    #[inline(always)]
    fn fill<I: Index>(&mut self, graph: &Graph<'_, I>) -> Lanes {
        let mut degrees = Lanes::ZERO;
        for vertex in 0..self.vertices {
            for neighbor in graph.adjacent(vertex) {
                self.rows[vertex % SLOTS].0[neighbor.at() % SLOTS] = 1;
            }
            degrees.0[vertex % SLOTS] = graph.arcs(vertex).len() as i16;
        }
        degrees
    }

    /// Also returns each vertex's `hash_of_kinds`.
    #[inline(always)]
    fn fill_with_kinds<I: Index>(&mut self, graph: &Graph<'_, I>) -> Option<Lanes> {
        let (mut hashes, mut all_kinds) = (Lanes::ZERO, 0);
        for vertex in 0..self.vertices {
            let mut sum = 0u64;
            for (neighbor, kind) in graph.adjacent(vertex).iter().zip(graph.kinds(vertex)) {
                self.rows[vertex % SLOTS].0[neighbor.at() % SLOTS] = (kind.at() + 1) as i16;
                sum = sum.wrapping_add(HASHES[kind.at() % HASHES.len()]);
                all_kinds |= kind.at();
            }
            hashes.0[vertex % SLOTS] = signed((sum >> 48) as u16);
        }
        (all_kinds < HASHES.len()).then_some(hashes)
    }

    #[inline(always)]
    fn is_discrete(&self) -> bool {
        self.starts == (2 << self.vertices) - 1
    }

    #[inline(always)]
    fn fellows_of(&self, vertex: usize) -> Lanes {
        self.labels.equals(Lanes::all(self.labels.0[vertex]))
    }

    /// For each vertex, how many in its cell have a lesser count, and how many have the same. `None` if
    /// that splits no cell.
    #[inline(always)]
    fn compare(&mut self, counts: &Lanes) -> Option<[Lanes; 2]> {
        self.splits += 1;
        let (mut lesser, mut equal) = (Lanes::ZERO, Lanes::ZERO);
        for other in 0..self.vertices {
            let (fellows, count) =
                (self.fellows_of(other % SLOTS), Lanes::all(counts.0[other % SLOTS]));
            lesser = lesser.minus(fellows.and(counts.exceeds(count)));
            equal = equal.minus(fellows.and(counts.equals(count)));
        }
        (lesser.exceeds(Lanes::ZERO).signs() != 0).then_some([lesser, equal])
    }

    /// Moves each vertex this far from the label of its cell.
    #[inline(always)]
    fn relabel(&mut self, offsets: Lanes) {
        self.labels = self.labels.plus(offsets);
        for vertex in 0..self.vertices {
            self.starts |= 1 << self.label_of(vertex);
        }
    }

    #[inline(always)]
    fn label_of(&self, vertex: usize) -> usize {
        self.labels.0[vertex % SLOTS] as usize % SLOTS
    }

    /// A step of a tiny graph. Says whether it split anything. A vertex has fewer than 2^k neighbors in a
    /// cell of k, so powers of 2 order the vertices as the signatures' powers of 16 do.
    #[inline(always)]
    fn split_by_all(&mut self) -> bool {
        let mut sums = Lanes::ZERO;
        for neighbor in 0..self.vertices {
            let power = Lanes::all((1u32 << self.label_of(neighbor)) as i16);
            sums = sums.plus(self.rows[neighbor % SLOTS].times(power));
        }
        self.split_by_rising(&sums)
    }

    /// Says whether it split anything.
    #[inline(always)]
    fn split_by_rising(&mut self, signatures: &Lanes) -> bool {
        let Some([lesser, _]) = self.compare(signatures) else { return false };
        self.relabel(lesser);
        true
    }

    /// Splits each cell by rising count, and reverses its fragments up to the first largest.
    #[inline(always)]
    fn split(&mut self, counts: &Lanes, queue: &mut SmallQueue) {
        let Some([starts, sizes]) = self.compare(counts) else { return };
        // The first largest fragment has the greatest score, whose last four bits give its end.
        let (ends, last_bits) = (starts.plus(sizes), Lanes::all(15));
        let (scores, mut best) = (sizes.times(Lanes::all(16)).minus(ends), Lanes::ZERO);
        for other in 0..self.vertices {
            best =
                best.max(self.fellows_of(other % SLOTS).and(Lanes::all(scores.0[other % SLOTS])));
        }
        let reversed = Lanes::ZERO.minus(best).and(last_bits).minus(ends);
        let (stays, before) = (Lanes::ZERO.exceeds(reversed), self.starts);
        self.relabel(reversed.max(Lanes::ZERO).or(stays.and(starts)));
        if !self.is_discrete() {
            queue.add_newborn(before, self.starts);
        }
    }

    #[inline(always)]
    fn split_by_kinds(&mut self, splitter: usize, queue: &mut SmallQueue) {
        let members = self.labels.equals(Lanes::all(splitter as i16)).signs();
        if members.is_power_of_two() {
            let row = self.rows[members.trailing_zeros() as usize % SLOTS];
            return self.split(&row, queue);
        }
        let mut entry = Lanes::ZERO;
        while !self.is_discrete() {
            let (none, mut later) = (Lanes::all(i16::MAX), Lanes::all(i16::MAX));
            for row in ones(members).map(|member| self.rows[member]) {
                let is_past = row.exceeds(entry).equals(Lanes::ZERO);
                later = later.min(row.or(is_past.and(none)));
            }
            let least = later.0.into_iter().fold(i16::MAX, i16::min);
            if least == i16::MAX {
                return;
            }
            entry = Lanes::all(least);
            let mut counts = Lanes::ZERO;
            for member in ones(members) {
                counts = counts.minus(self.rows[member].equals(entry));
            }
            self.split(&counts, queue);
        }
    }

    #[inline(always)]
    fn twin_cells<I: Index>(&self, graph: &Graph<'_, I>) -> Option<TwinCells> {
        let mut cells = TwinCells { order: [0; SLOTS], starts: self.starts };
        let mut free = u32::MAX;
        for vertex in 0..self.vertices {
            let place =
                (free & u32::MAX << self.label_of(vertex)).trailing_zeros() as usize % SLOTS;
            (cells.order[place], free) = (vertex as u8, free ^ 1 << place);
        }
        for ([one, other], _) in cells.exchanges() {
            if graph.color(one) != graph.color(other) || !self.are_twins(one % SLOTS, other % SLOTS)
            {
                return None;
            }
        }
        Some(cells)
    }

    /// Whether exchanging the two keeps the arcs that leave them, whose kinds settle those of the arcs back.
    #[inline(always)]
    fn are_twins(&self, one: usize, other: usize) -> bool {
        let (ours, theirs) = (&self.rows[one], &self.rows[other]);
        ours.equals(*theirs).signs() | 1 << one | 1 << other == (1 << SLOTS) - 1
            && (ours.0[one], ours.0[other]) == (theirs.0[other], theirs.0[one])
    }
}

/// The stacks of `queue`, and the cells that wait for them, with four bits for one more than each label.
#[derive(Default)]
struct SmallQueue {
    /// The oldest is lowest.
    newborn: u64,
    newborn_bits: u32,
    singletons: u64,
    others: u64,
}

impl SmallQueue {
    #[inline(always)]
    fn add(&mut self, label: u32) {
        self.newborn |= u64::from(label + 1) << self.newborn_bits;
        self.newborn_bits += 4;
    }

    /// Takes the cells that start only `after` a split: cell by cell, and in each from last to first.
    #[inline(always)]
    fn add_newborn(&mut self, before: u32, after: u32) {
        let mut born = before ^ after;
        while born != 0 {
            let first = born.trailing_zeros();
            let end = first + (before >> first).trailing_zeros();
            let last = (born & ((1 << end) - 1) | 1).ilog2();
            self.add(last);
            born ^= 1 << last;
        }
    }

    #[inline(always)]
    fn pop(&mut self, starts: u32) -> Option<usize> {
        self.newborn_bits = 0;
        while self.newborn != 0 {
            let entry = self.newborn & 15;
            let is_singleton = u64::from(starts >> entry & 1);
            self.singletons = self.singletons << (4 * is_singleton) | (entry * is_singleton);
            self.others = self.others << (4 - 4 * is_singleton) | (entry * (1 - is_singleton));
            self.newborn >>= 4;
        }
        let entry;
        if self.singletons != 0 {
            (entry, self.singletons) = (self.singletons & 15, self.singletons >> 4);
        } else {
            (entry, self.others) = (self.others & 15, self.others >> 4);
        }
        (entry as usize).checked_sub(1)
    }
}

/// Keeps the order of the values.
#[inline(always)]
fn signed(value: u16) -> i16 {
    value as i16 ^ i16::MIN
}

#[inline(always)]
fn ones(mut bits: u32) -> impl Iterator<Item = usize> {
    core::iter::from_fn(
        #[inline(always)]
        move || {
            let place = (bits != 0).then_some(bits.trailing_zeros() as usize % SLOTS);
            bits &= bits.wrapping_sub(1);
            place
        },
    )
}
