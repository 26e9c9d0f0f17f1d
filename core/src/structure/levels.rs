//! Sparse generators for a group whose orbits are known, and a proof of its order.
//!
//! A path fixes one vertex after another, each a *level*, until refinement has fixed the whole set. On the
//! way back, exchanges take each level's vertex to all of its cell. No automorphism that fixes the earlier
//! vertices can take it anywhere else, so the order on the set is then the product of the cells' sizes.

use super::exchange::Exchanger;
use super::parts::moved_vertices;
use crate::budget::Arena;
use crate::heapsort::heapsort_by_key;
use crate::meter::Meter;
use crate::observer::SharedObserver;
use crate::partition::Partition;
use crate::symmetry::{UnionFind, fallible};
use crate::workspace::Workspace;
use crate::{Config, Error, Graph, Group, Index, Limit, Observer, Order, Permutation};
use crate::{Stats, SymmetryError};
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

/// A level takes the sparsest of this many exchanges: enough for a row, a column, and both.
const CHOICES: usize = 3;
/// The search gives up after this many times the work of the solver and of a pass over the graph for
/// each of the solver's generators.
const PATIENCE: u64 = 32;
/// More generators than this earn no more patience.
const MOST_PASSES: u64 = 256;

/// A group by its generators and the factors of its order.
#[derive(Default)]
pub(super) struct Subgroup<I: Index> {
    pub(super) generators: Vec<Permutation<I>>,
    pub(super) order: Vec<I>,
}

/// For each part, its group unless the search failed there.
pub(super) type Found<I> = Vec<Option<Subgroup<I>>>;

/// What is known of the orbits that the search starts from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Known {
    /// They are right for every vertex, so refinement would not split them.
    Everywhere,
    OnTheSet,
}

impl<I: Index> Group<'_, I> {
    /// Other generators for this proven group of `graph`, which exchange two rows, two columns or the
    /// like, and so tend to move few vertices. `None` if a short search finds none, as where refinement
    /// is weak. The observer can stop it. It is outside the solver's budget and limits, and takes about
    /// twenty indexes a vertex beside its result.
    pub fn sparse_generators(
        &self,
        graph: Graph<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Option<Vec<Permutation<I>>>, SymmetryError> {
        let order = self.order().ok_or(SymmetryError::Unproven(self.status))?;
        if graph.vertex_count() != self.orbits.len() {
            return Err(SymmetryError::WrongGraph);
        }
        let (moved, is_moved) = moved_vertices(self.orbits)?;
        let start = (self, Known::OnTheSet);
        let (mut found, _) = search((graph, &is_moved), start, &[&moved], observer)?;
        let found = found.pop().flatten().filter(|found| Order::new(&found.order) == order);
        Ok(found.map(|found| found.generators))
    }
}

/// Searches each of `parts`, which are unions of orbits in the set that move independently.
pub(super) fn search<I: Index>(
    (graph, in_set): (Graph<'_, I>, &[bool]),
    (group, known): (&Group<'_, I>, Known),
    parts: &[&[I]],
    observer: &mut dyn Observer<I>,
) -> Result<(Found<I>, Stats), Error> {
    let vertices = graph.vertex_count();
    let passes = (group.stats.generators + 1).min(MOST_PASSES);
    let work = group.stats.work + passes * (vertices + graph.arc_count()) as u64;
    let max_work = Some(PATIENCE.saturating_mul(work));
    let (observer, workspace) = (SharedObserver::new(observer, None), Workspace::on_heap(0));
    let meter = Meter::new(&observer, &Config { max_work, ..Config::new() });
    let entries = (vertices + 1).saturating_mul(Exchanger::<I>::ARRAYS);
    let mut block = fallible::filled(entries, I::default())?;
    let arena = &mut Arena::new(&mut block, vertices);
    let mut climber = Climber {
        exchanger: Exchanger::new((graph, in_set), arena, (&workspace, &meter))?,
        orbits: UnionFind::singletons(vertices)?,
        orbit_sizes: fallible::filled(vertices, 1)?,
    };
    let mut found = fallible::collected(parts.iter().map(|_| None))?;
    let mut run = || {
        let Exchanger { refiner, left, .. } = &mut climber.exchanger;
        if known == Known::Everywhere {
            refiner.split_by_key(left, |vertex| group.orbits[vertex].at());
        } else {
            refiner.begin_root(&graph, left)?;
            refiner.split_by_key(left, |v| if in_set[v] { group.orbits[v].at() } else { vertices });
            climber.exchanger.refine_left()?;
        }
        let paths = parts.iter().map(|part| {
            climber.descend(part.iter().filter(|&vertex| group.orbits[vertex.at()] == *vertex))
        });
        let paths = fallible::try_collected(paths)?;
        climber.exchanger.right.copy_from(&climber.exchanger.left);
        for (path, found) in paths.iter().zip(&mut found).rev() {
            *found = climber.climb(path)?;
        }
        Ok(())
    };
    match run() {
        Ok(()) | Err(Error::Stopped(Limit::Work)) => Ok((found, meter.current_stats())),
        Err(error) => Err(error),
    }
}

struct Level {
    vertex: usize,
    /// The positions of the vertex's cell before it was fixed.
    cell: Range<usize>,
    /// The number of cells before and after.
    marks: [usize; 2],
}

struct Climber<'a, I: Index> {
    exchanger: Exchanger<'a, I>,
    /// The orbits of the generators so far, and at each leader their size.
    orbits: UnionFind,
    orbit_sizes: Vec<u32>,
}

impl<I: Index> Climber<'_, I> {
    /// Fixes vertices until the cells of `firsts` are all singletons. Small cells go first, as their
    /// vertices are the likeliest to stand for one row each.
    fn descend<'v>(&mut self, firsts: impl Iterator<Item = &'v I>) -> Result<Vec<Level>, Error> {
        let left = &self.exchanger.left;
        let cells = firsts.map(|vertex| positions(left, left.cell_of(vertex.at())));
        let (mut pending, mut path) = (fallible::collected(cells)?, Vec::new());
        heapsort_by_key(&mut pending, |cell| Reverse(cell.len()));
        while let Some(cell) = pending.pop() {
            let left = &self.exchanger.left;
            if cell.len() > 1 && left.size_of(cell.start) == cell.len() {
                let (vertex, mark) = (left.order[cell.end - 1].at(), left.cells());
                self.exchanger.fix_left(vertex)?;
                let marks = [mark, self.exchanger.left.cells()];
                fallible::push(&mut path, Level { vertex, cell: cell.clone(), marks })?;
            }
            let older = pending.len();
            for piece in pieces(&self.exchanger.left, cell).filter(|piece| piece.len() > 1) {
                fallible::push(&mut pending, piece)?;
            }
            heapsort_by_key(&mut pending[older..], |cell| Reverse(cell.len()));
        }
        Ok(path)
    }

    fn climb(&mut self, path: &[Level]) -> Result<Option<Subgroup<I>>, Error> {
        let mut group = Subgroup::default();
        for level in path.iter().rev() {
            self.exchanger.right.undo_to(level.marks[0]);
            self.exchanger.left.undo_to(level.marks[1]);
            if !self.cover(level, &mut group.generators)? {
                return Ok(None);
            }
            fallible::push(&mut group.order, I::of(level.cell.len()))?;
        }
        Ok(Some(group))
    }

    /// Adds generators until the orbit of the level's vertex is its cell. Fixing the vertex breaks the cell
    /// into pieces. The small ones, such as its row and its column, tend to give the sparse exchanges.
    fn cover(
        &mut self,
        level: &Level,
        generators: &mut Vec<Permutation<I>>,
    ) -> Result<bool, Error> {
        let left = &self.exchanger.left;
        let targets = pieces(left, level.cell.clone());
        let targets = targets.map(|piece| (piece.len(), left.order[piece.end - 1].at()));
        let mut targets = fallible::collected(targets)?;
        heapsort_by_key(&mut targets, |&target| target);
        let mut targets = targets.into_iter().map(|(_, target)| target);
        let mut choices = heapless::Vec::<(usize, Permutation<I>), CHOICES>::new();
        loop {
            let orbit = self.orbits.leader(level.vertex);
            if self.orbit_sizes[orbit] as usize == level.cell.len() {
                return Ok(true);
            }
            choices.retain(|&(target, _)| self.orbits.leader(target) != orbit);
            while !choices.is_full()
                && let Some(target) = targets.find(|&target| self.orbits.leader(target) != orbit)
            {
                let Some(found) = self.exchanger.find(level.vertex, target)? else {
                    return Ok(false);
                };
                _ = choices.push((target, found));
            }
            let sparsest = (0..choices.len()).min_by_key(|&at| choices[at].1.moves().len());
            let Some((_, generator)) = sparsest.map(|at| choices.remove(at)) else {
                return Ok(false);
            };
            for (vertex, image) in generator.moves() {
                let [one, other] = [vertex, image].map(|end| self.orbits.leader(end.at()));
                if self.orbits.join(one, other) {
                    self.orbit_sizes[one.min(other)] += self.orbit_sizes[one.max(other)];
                }
            }
            fallible::push(generators, generator)?;
        }
    }
}

fn positions<I: Index>(partition: &Partition<'_, I>, cell: usize) -> Range<usize> {
    cell..cell + partition.size_of(cell)
}

/// The positions of each cell that a former `cell` has become.
fn pieces<I: Index>(
    partition: &Partition<'_, I>,
    cell: Range<usize>,
) -> impl Iterator<Item = Range<usize>> {
    core::iter::successors(Some(positions(partition, cell.start)), move |last| {
        (last.end < cell.end).then(|| positions(partition, last.end))
    })
}
