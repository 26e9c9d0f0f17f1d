//! The root of a graph of up to 15 vertices, with a vector lane for each vertex.
//!
//! Most small graphs need no search: their root has only single vertices and cells of twins. Setting a
//! search up costs them more than the refinement does. So this finds the root's labels alone, with no
//! partition and no trace, by the rules of `tiny`, `kinds`, `split` and `queue`. Canonical forms depend on
//! its labels being theirs.

use super::Refiner;
use super::dispatch::Processor;
use super::kinds::hash_of_kind;
use super::tiny::{MOST_VERTICES, SLOTS};
use crate::meter::Meter;
use crate::{Graph, Index};

/// A number for each vertex. It is signed, because not every processor can compare unsigned lanes.
type Lanes = [i16; SLOTS];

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
    vertices: usize,
    labels: Lanes,
    order: [u8; SLOTS],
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

    /// Each vertex with the label of its cell, in the order of a leaf. Each cell is ascending.
    #[inline]
    pub(crate) fn in_order(&self) -> impl Iterator<Item = (usize, usize)> {
        let vertices = self.order[..self.vertices].iter().map(|&vertex| usize::from(vertex));
        vertices.map(|vertex| (vertex, self.labels[vertex % SLOTS] as usize))
    }
}

pub(super) struct SmallRoot {
    vertices: usize,
    /// One more than the kind of each arc, or zero without one.
    rows: [Lanes; SLOTS],
    /// The lanes without a vertex have a label that no cell has.
    pub(super) labels: Lanes,
    /// At each label, the last vertex of its cell.
    last: [u8; SLOTS],
    /// A bit at each label, and one at the end of the last cell.
    starts: u32,
    /// How often the cells were split, or tried in vain.
    splits: usize,
}

impl SmallRoot {
    #[inline(always)]
    pub(super) fn unit(vertices: usize) -> Self {
        let vertices = vertices.min(MOST_VERTICES);
        let labels = lanes(|lane| MOST_VERTICES as i16 & mask(lane as i16 >= vertices as i16));
        let (rows, last) = ([[0; SLOTS]; SLOTS], [vertices.saturating_sub(1) as u8; SLOTS]);
        Self { vertices, rows, labels, last, starts: 1 | 1 << vertices, splits: 0 }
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
            self.fill(graph);
            self.split_by_all();
        }
        if graph.has_colors() {
            for shift in [16, 0] {
                self.split(&lanes(|lane| signed((graph.color(lane) >> shift) as u16)), &mut queue);
            }
        }
        if graph.has_loops() {
            self.split(&lanes(|lane| self.rows[lane][lane]), &mut queue);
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

    #[inline(always)]
    fn fill<I: Index>(&mut self, graph: &Graph<'_, I>) {
        for vertex in 0..self.vertices {
            for neighbor in graph.adjacent(vertex) {
                self.rows[vertex % SLOTS][neighbor.at() % SLOTS] = 1;
            }
        }
    }

    /// Also returns each vertex's `hash_of_kinds`.
    #[inline(always)]
    fn fill_with_kinds<I: Index>(&mut self, graph: &Graph<'_, I>) -> Option<Lanes> {
        let (mut hashes, mut all_kinds) = ([0; SLOTS], 0);
        for vertex in 0..self.vertices {
            let mut sum = 0u64;
            for (neighbor, kind) in graph.adjacent(vertex).iter().zip(graph.kinds(vertex)) {
                self.rows[vertex % SLOTS][neighbor.at() % SLOTS] = (kind.at() + 1) as i16;
                sum = sum.wrapping_add(HASHES[kind.at() % HASHES.len()]);
                all_kinds |= kind.at();
            }
            hashes[vertex % SLOTS] = signed((sum >> 48) as u16);
        }
        (all_kinds < HASHES.len()).then_some(hashes)
    }

    #[inline(always)]
    fn is_discrete(&self) -> bool {
        self.starts == (2 << self.vertices) - 1
    }

    /// For each vertex, how many in its cell have a lesser count, and how many have the same.
    #[inline(always)]
    fn compare(&mut self, counts: &Lanes) -> [Lanes; 2] {
        self.splits += 1;
        let (labels, mut lesser, mut equal) = (&self.labels, [0; SLOTS], [0; SLOTS]);
        for other in below(self.vertices) {
            let (label, count) = (labels[other], counts[other]);
            let is_fellow = lanes(|lane| mask(labels[lane] == label));
            lesser = lanes(|lane| lesser[lane] - (is_fellow[lane] & mask(count < counts[lane])));
            equal = lanes(|lane| equal[lane] - (is_fellow[lane] & mask(count == counts[lane])));
        }
        [lesser, equal]
    }

    /// Moves each vertex this far from the label of its cell.
    #[inline(always)]
    fn relabel(&mut self, offsets: &Lanes) {
        self.labels = lanes(|lane| self.labels[lane] + offsets[lane]);
        for vertex in below(self.vertices) {
            let label = self.labels[vertex] as usize % SLOTS;
            (self.starts, self.last[label]) = (self.starts | 1 << label, vertex as u8);
        }
    }

    /// A step of a tiny graph. Says whether it split anything. A vertex has fewer than 2^k neighbors in a
    /// cell of k, so powers of 2 order the vertices as the signatures' powers of 16 do.
    #[inline(always)]
    fn split_by_all(&mut self) -> bool {
        let mut sums = [0; SLOTS];
        for neighbor in below(self.vertices) {
            let power = (1u32 << (self.labels[neighbor] as usize % SLOTS)) as i16;
            sums = lanes(|lane| sums[lane] + self.rows[neighbor][lane] * power);
        }
        let [lesser, _] = self.compare(&sums);
        let splits = lesser != [0; SLOTS];
        if splits {
            self.relabel(&lesser);
        }
        splits
    }

    /// Splits each cell by rising count, and reverses its fragments up to the first largest.
    #[inline(always)]
    fn split(&mut self, counts: &Lanes, queue: &mut SmallQueue) {
        let [starts, sizes] = self.compare(counts);
        if starts == [0; SLOTS] {
            return;
        }
        // The first largest fragment has the greatest score.
        let (scores, mut best) = (lanes(|lane| (sizes[lane] << 4) - starts[lane]), [0; SLOTS]);
        for other in below(self.vertices) {
            let (label, score) = (self.labels[other], scores[other]);
            best = lanes(|lane| best[lane].max(score & mask(self.labels[lane] == label)));
        }
        let before = self.starts;
        self.relabel(&lanes(|lane| {
            let reversed_end = (-best[lane] & 15) + ((best[lane] + 15) >> 4);
            let after = reversed_end - starts[lane] - sizes[lane];
            if after >= 0 { after } else { starts[lane] }
        }));
        if !self.is_discrete() {
            queue.add_newborn(before, self.starts);
        }
    }

    #[inline(always)]
    fn split_by_kinds(&mut self, splitter: usize, queue: &mut SmallQueue) {
        if self.starts >> splitter & 2 != 0 {
            let row = self.rows[usize::from(self.last[splitter % SLOTS]) % SLOTS];
            return self.split(&row, queue);
        }
        let mut members = 0;
        for vertex in below(self.vertices) {
            members |= u32::from(self.labels[vertex] == splitter as i16) << vertex;
        }
        let mut entry = 0;
        while !self.is_discrete() {
            let mut later = [i16::MAX; SLOTS];
            for member in ones(members) {
                let row = &self.rows[member];
                later =
                    lanes(|lane| later[lane].min(row[lane] | mask(row[lane] <= entry) & i16::MAX));
            }
            entry = i16::MAX;
            for least in later {
                entry = entry.min(least);
            }
            if entry == i16::MAX {
                return;
            }
            let mut counts = [0; SLOTS];
            for member in ones(members) {
                counts = lanes(|lane| counts[lane] - mask(self.rows[member][lane] == entry));
            }
            self.split(&counts, queue);
        }
    }

    #[inline(always)]
    fn twin_cells<I: Index>(&self, graph: &Graph<'_, I>) -> Option<TwinCells> {
        if self.is_discrete() {
            return Some(TwinCells {
                vertices: self.vertices,
                labels: self.labels,
                order: self.last,
            });
        }
        let (mut order, mut filled) = ([0; SLOTS], [0u8; SLOTS]);
        for vertex in below(self.vertices) {
            let label = self.labels[vertex] as usize % SLOTS;
            order[(label + usize::from(filled[label])) % SLOTS] = vertex as u8;
            filled[label] += 1;
        }
        for place in ones(!self.starts & ((1 << self.vertices) - 1)) {
            let (one, other) = (usize::from(order[place - 1]), usize::from(order[place]));
            if graph.color(one) != graph.color(other) || !self.are_twins(one % SLOTS, other % SLOTS)
            {
                return None;
            }
        }
        Some(TwinCells { vertices: self.vertices, labels: self.labels, order })
    }

    /// Whether exchanging the two keeps the arcs that leave them, whose kinds settle those of the arcs back.
    #[inline(always)]
    fn are_twins(&self, one: usize, other: usize) -> bool {
        let (ours, theirs) = (&self.rows[one], &self.rows[other]);
        let is_third =
            |lane: usize| mask(lane as i16 != one as i16) & mask(lane as i16 != other as i16);
        lanes(|lane| (ours[lane] ^ theirs[lane]) & is_third(lane)) == [0; SLOTS]
            && (ours[one], ours[other]) == (theirs[other], theirs[one])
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

/// A plain loop, because an iterator method that is not inlined loses the tuned instructions.
#[inline(always)]
#[expect(clippy::needless_range_loop)]
fn lanes(value: impl Fn(usize) -> i16) -> Lanes {
    let mut lanes = [0; SLOTS];
    for lane in 0..SLOTS {
        lanes[lane] = value(lane);
    }
    lanes
}

#[inline(always)]
fn mask(holds: bool) -> i16 {
    -i16::from(holds)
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

/// Unlike a range, it keeps the compiler from making vectors of the wrong loop: this one, not the lanes'.
#[inline(always)]
fn below(count: usize) -> impl Iterator<Item = usize> {
    ones((1 << count) - 1)
}
