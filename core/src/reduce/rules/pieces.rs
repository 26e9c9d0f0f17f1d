//! Finding the small pendant blocks of a graph, and guessing whether it has many.

use super::{Kit, sample};
use crate::graph::none;
use crate::halt::Halt;
use crate::meter::Meter;
use crate::reduce::thresholds::Thresholds;
use crate::tuning::{MOST_ARCS_WALKED_FOR_PIECES, SAMPLES_WITHOUT_A_PIECE};
use crate::workspace::Array;
use crate::{Graph, Index};

/// A pendant block without its cut vertex. A single vertex is left to the rule for trees.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub(super) cut: u32,
    /// Its vertices, as a range of the walk's order.
    pub(super) start: u32,
    pub(super) len: u32,
    pub(super) shape: u32,
}

/// The vertices in some order, and the pieces as ranges of that.
pub(super) fn find_pieces<'w, I: Index>(
    graph: &Graph<'_, I>,
    &Kit { workspace, meter, thresholds, .. }: &Kit<'_, 'w>,
) -> Result<(Array<'w, I>, Array<'w, Piece>), Halt> {
    let vertices = graph.vertex_count();
    let mut walk = Walk {
        order: workspace.with_room(vertices)?,
        place: workspace.filled(vertices, none())?,
        path: workspace.empty(),
        pieces: workspace.empty(),
        largest: thresholds.largest_piece,
    };
    for root in 0..vertices {
        if walk.place[root] == none() {
            // A walk sees the blocks that hang below a cut vertex, so it may not start inside a piece.
            let (start, pieces) = (walk.order.len(), walk.pieces.len());
            let (cut, is_sound) = walk.run(graph, root, meter)?;
            if !is_sound {
                walk.pieces.truncate(pieces);
                if let Some(cut) = cut {
                    walk.order[start..].iter().for_each(|vertex| walk.place[vertex.at()] = none());
                    walk.order.truncate(start);
                    walk.run(graph, cut, meter)?;
                }
            }
        }
    }
    Ok((walk.order, walk.pieces))
}

/// Hopcroft and Tarjan's depth-first walk.
struct Walk<'w, I> {
    order: Array<'w, I>,
    place: Array<'w, I>,
    path: Array<'w, Visit<I>>,
    pieces: Array<'w, Piece>,
    /// The most vertices of a piece.
    largest: usize,
}

#[derive(Clone, Copy)]
struct Visit<I> {
    place: I,
    arcs_followed: I,
    /// The least place that an arc from this subtree leads to.
    lowest: I,
    /// The vertices of the subtree that are in this vertex's own block.
    in_block: I,
    /// Whether the subtree has a cut vertex.
    is_cut: bool,
}

impl<I: Index> Walk<'_, I> {
    /// Walks the component of `root`, and returns one of its cut vertices. Also says whether the root is
    /// one itself, or in a block that is too large for a piece.
    fn run(
        &mut self,
        graph: &Graph<'_, I>,
        root: usize,
        meter: &Meter<'_>,
    ) -> Result<(Option<usize>, bool), Halt> {
        let (mut found, mut is_sound) = (None, false);
        self.enter(I::of(root))?;
        while let Some(visit) = self.path.last_mut() {
            meter.spend(2)?;
            let neighbors = graph.adjacent(self.order[visit.place.at()].at());
            if let Some(&next) = neighbors.get(visit.arcs_followed.at()) {
                visit.arcs_followed = I::of(visit.arcs_followed.at() + 1);
                visit.lowest = visit.lowest.min(self.place[next.at()]);
                if self.place[next.at()] == none() {
                    self.enter(next)?;
                }
                continue;
            }
            let (child, depth) = (*visit, self.path.len() - 1);
            self.path.pop();
            let Some(parent) = self.path.last_mut() else { break };
            let (cut, len) = (self.order[parent.place.at()], self.order.len() - child.place.at());
            let is_block = child.lowest >= parent.place;
            if depth == 1 {
                is_sound |=
                    child.place.at() > parent.place.at() + 1 || child.in_block.at() > self.largest;
            } else if is_block {
                found = Some(cut.at());
            } else {
                parent.in_block = I::of(parent.in_block.at() + child.in_block.at());
            }
            if is_block && !child.is_cut && (2..=self.largest).contains(&len) {
                self.pieces.push(Piece {
                    cut: cut.into(),
                    start: child.place.into(),
                    len: len as u32,
                    shape: 0,
                })?;
            }
            (parent.lowest, parent.is_cut) =
                (parent.lowest.min(child.lowest), parent.is_cut || child.is_cut || is_block);
        }
        Ok((found, is_sound))
    }

    fn enter(&mut self, vertex: I) -> Result<(), Halt> {
        let place = I::of(self.order.len());
        self.place[vertex.at()] = place;
        self.order.push(vertex)?;
        Ok(self.path.push(Visit {
            place,
            arcs_followed: I::default(),
            lowest: place,
            in_block: I::of(1),
            is_cut: false,
        })?)
    }
}

/// Whether enough of a sample lies in pieces. Most graphs have none, so the first few samples decide.
/// A sample sees only pieces of up to about 25 vertices, so a small graph gets the whole walk instead.
pub(super) fn look_common<I: Index>(
    graph: &Graph<'_, I>,
    meter: &Meter<'_>,
    thresholds: &Thresholds,
) -> bool {
    if graph.arc_count() <= MOST_ARCS_WALKED_FOR_PIECES {
        return thresholds.pieces.is_met(graph.vertex_count(), graph.vertex_count());
    }
    let (sample, mut found) = (sample(graph.vertex_count(), thresholds), 0);
    let size = sample.len();
    for (tried, vertex) in sample.enumerate() {
        if found == 0 && tried == SAMPLES_WITHOUT_A_PIECE {
            break;
        }
        meter.count(256);
        found += usize::from(is_cut_off(graph, vertex));
    }
    // Missing them can cost a whole search, so three quarters of the share will do.
    thresholds.pieces.is_met(4 * found, 3 * size)
}

/// Whether one of the vertices near `start` cuts it off with a few others, none of them a leaf.
fn is_cut_off<I: Index>(graph: &Graph<'_, I>, start: usize) -> bool {
    let mut near = heapless::Vec::<I, 32>::new();
    // The neighbors of each vertex of `near`, as bits. Zero if they do not all fit.
    let (mut neighbors, mut next) = ([0u32; 32], 0);
    _ = near.push(I::of(start));
    while let Some(vertex) = near.get(next) {
        let ends = graph.adjacent(vertex.at());
        if (2..=near.capacity() / 2).contains(&ends.len()) {
            let place_of = |end: &I| {
                let known = near.iter().position(|other| other == end);
                known.or_else(|| near.push(*end).ok().map(|()| near.len() - 1))
            };
            neighbors[next] = ends
                .iter()
                .map(place_of)
                .try_fold(0, |bits, place| Some(bits | 1 << place?))
                .unwrap_or(0);
        }
        next += 1;
    }
    (1..near.len()).any(|cut| {
        let (mut inside, mut waiting) = (0u32, 1u32);
        while let Some(&ends @ 1..) = neighbors.get(waiting.trailing_zeros() as usize) {
            inside |= waiting & waiting.wrapping_neg();
            waiting = (waiting | ends) & !inside & !(1 << cut);
        }
        // A small component is cut off too, but then nothing is left beyond.
        waiting == 0 && (neighbors[cut] == 0 || neighbors[cut] & !inside & !(1 << cut) != 0)
    })
}
