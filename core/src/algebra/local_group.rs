//! A solvable group for each wide variable, and a canonical numbering of its points up to that group.
//!
//! An automorphism of the node is one of the small graph on a variable and the constraints near it. So the
//! small graph's group, as it acts on the variable, holds every value that the variable can take. A
//! plain search finds that group and a least leaf. Which cells the small graph has depends only on
//! labels, so equivalent nodes get groups and numberings that correspond.

use super::block::{Code, wide_code, wide_inverse, wide_product};
use super::system::{Cell, System};
use super::{Declined, NARROW_POINTS, Spend, series};
use crate::budget::fill_identity;
use crate::draft::{Draft, Sandbox, at_root};
use crate::graph::none;
use crate::group::{compare_leaves, join};
use crate::halt::Halt;
use crate::heapsort::heapsort;
use crate::meter::Meter;
use crate::workspace::{Array, NoRoom};
use crate::{Graph, Index};
use core::cmp::Ordering;

/// The search has no invariants, so it leaves a wider tree alone.
const MOST_LEAVES: usize = 1 << 16;

pub(super) struct LocalGroups<'w> {
    /// By rising cell: its number, the range of its series, and the code that takes the canonical
    /// points to its own.
    variables: Array<'w, (u32, [u32; 2], Code)>,
    series: Array<'w, (Code, u64)>,
}

impl LocalGroups<'_> {
    fn place_of(&self, number: u32) -> Result<usize, usize> {
        self.variables.binary_search_by_key(&number, |variable| variable.0)
    }

    /// The series and the numbering of a wide variable.
    pub(super) fn of(&self, number: u32) -> Option<(&[(Code, u64)], Code)> {
        let (_, [start, end], numbering) = self.variables[self.place_of(number).ok()?];
        Some((&self.series[start as usize..end as usize], numbering))
    }
}

#[inline(never)]
pub(super) fn find_all<'w, I: Index>(
    graph: &Graph<'_, I>,
    system: &System<'w>,
    meter: &Meter<'_>,
    spend: &mut Spend<'_>,
) -> Result<LocalGroups<'w>, Declined> {
    let workspace = system.cells.workspace();
    let mut groups = LocalGroups { variables: workspace.empty(), series: workspace.empty() };
    let is_wide = |cell: &Cell| !cell.is_dependent && system.members(cell).len() > NARROW_POINTS;
    for (number, _) in (0..).zip(system.cells.iter()).filter(|(_, cell)| is_wide(cell)) {
        let mut near =
            Neighborhood { cells: workspace.collected([number].into_iter())?, next: (0, 0) };
        // One constraint nearly always does, but a matching says nothing without what lies beyond it.
        for constraints in [1, 1, 2, 4, 8] {
            if groups.of(number).is_some() || !near.grow(system, constraints)? {
                break;
            }
            let Some(small) = SmallGraph::solve(graph, system, &near.cells, (meter, spend))? else {
                continue;
            };
            for &variable in near.cells.iter().filter(|&&variable| is_wide(system.cell(variable))) {
                let Err(place) = groups.place_of(variable) else { continue };
                let (members, start) = (system.members(system.cell(variable)), groups.series.len());
                let point_of = |at: &I| {
                    members
                        .iter()
                        .position(|member| member.vertex == small.vertices[at.at()].into())
                };
                let code_of = |leaf: &[I]| wide_code(leaf.iter().filter_map(point_of));
                let numbering = code_of(&small.leaf);
                let back = wide_inverse(numbering);
                let leaves = small.like_leaves.chunks(small.leaf.len());
                let generators = leaves.map(|leaf| wide_product(back, code_of(leaf)));
                match series::of_wide(generators, &mut groups.series, meter) {
                    Err(Declined::TooLarge) => continue,
                    found => found?,
                }
                let range = [start, groups.series.len()].map(|at| at as u32);
                groups.variables.insert(place, (variable, range, numbering))?;
            }
            spend(0)?;
        }
        groups.of(number).ok_or(Declined::TooLarge)?;
    }
    Ok(groups)
}

/// Cells in breadth-first order from a variable.
struct Neighborhood<'w> {
    cells: Array<'w, u32>,
    /// The place of the cell whose joins are being followed, and of the next of those.
    next: (usize, usize),
}

impl Neighborhood<'_> {
    /// Adds this many more cells, each dependent one with its variables. Says whether there were any.
    fn grow(&mut self, system: &System<'_>, mut count: usize) -> Result<bool, NoRoom> {
        let before = self.cells.len();
        while let Some(&own) = self.cells.get(self.next.0).filter(|_| count > 0) {
            let Some(join) = system.joins(system.cell(own)).get(self.next.1) else {
                self.next = (self.next.0 + 1, 0);
                continue;
            };
            self.next.1 += 1;
            // A variable that is joined to itself is a constraint without a new cell.
            count -= usize::from(join.cell == own || !self.cells.contains(&join.cell));
            for cell in
                system.variables_of_constraint(own, join.cell).into_iter().chain([join.cell])
            {
                if !self.cells.contains(&cell) {
                    self.cells.push(cell)?;
                }
            }
        }
        Ok(self.cells.len() > before || before == 1)
    }
}

/// The graph on a few cells, solved.
struct SmallGraph<'w, I> {
    /// The node's number for each vertex.
    vertices: Array<'w, I>,
    /// A leaf with the least graph, and its images under generators of the group.
    leaf: Array<'w, I>,
    like_leaves: Array<'w, I>,
}

/// A node on the path of a small graph's search.
struct Level<I> {
    /// Its number of cells, and its target.
    mark: usize,
    cell: usize,
    /// The product of the sizes of the targets down to that one.
    width: usize,
    /// The least vertex that it has yet to try.
    from: I,
}

impl<'w, I: Index> SmallGraph<'w, I> {
    /// `None` if its tree is too large.
    fn solve(
        graph: &Graph<'_, I>,
        system: &System<'w>,
        cells: &[u32],
        (meter, spend): (&Meter<'_>, &mut Spend<'_>),
    ) -> Result<Option<Self>, Declined> {
        let workspace = system.cells.workspace();
        let mut colored = workspace.empty();
        for &cell in cells {
            // Twins would only multiply the leaves, and say nothing more of a variable.
            for member in
                system.members(system.cell(cell)).iter().filter(|member| member.twins_before == 0)
            {
                colored.push(u64::from(member.vertex) << 32 | u64::from(cell))?;
            }
        }
        heapsort(&mut colored);
        let vertices =
            workspace.collected(colored.iter().map(|&both| I::of((both >> 32) as usize)))?;
        let number = |vertex| vertices.binary_search(&I::of(vertex)).map_or(none(), I::of);
        let mut draft = Draft::new(workspace, (vertices.len(), 0), graph.has_kinds())?;
        draft.induce(graph, &vertices, number, |vertex| {
            meter.spend(4 * graph.arcs(vertex).len())?;
            Ok::<_, Halt>(colored[number(vertex).at()] as u32)
        })?;
        let mut small = Self { vertices, leaf: workspace.empty(), like_leaves: workspace.empty() };
        let graph = draft.graph();
        let is_solved =
            at_root(graph, (workspace, meter), |node| Ok(small.search(&graph, node, spend)))??;
        Ok(is_solved.then_some(small))
    }

    /// Visits every leaf, but for those under a fork at which one has matched the least so far. The
    /// subtree that such a match leaves out is a copy of one that has been visited. So is that of a
    /// child of the root which those matches join to a lesser one. Says whether the tree is small enough,
    /// which is the same for its copies.
    fn search(
        &mut self,
        graph: &Graph<'_, I>,
        node: &mut Sandbox<'_, I>,
        spend: &mut Spend<'_>,
    ) -> Result<bool, Declined> {
        let workspace = self.leaf.workspace();
        let mut path = workspace.empty::<Level<I>>();
        let mut position = workspace.zeros::<I>(graph.vertex_count())?;
        // For each vertex, a lesser one that a match with the least leaf joins it to, or itself.
        let mut fellow = workspace.zeros::<I>(graph.vertex_count())?;
        let mut fork = 0;
        loop {
            spend(node.partition.cells() as u64)?;
            if let Some(cell) = node.partition.largest_open() {
                let above = path.last().map_or(1, |level| level.width);
                let width = above.saturating_mul(node.partition.size_of(cell));
                if width > MOST_LEAVES {
                    return Ok(false);
                }
                path.push(Level { mark: node.partition.cells(), cell, width, from: I::default() })?;
            } else {
                let (leaf, order) = ((graph, &node.partition), &*node.partition.order);
                let comparison = match self.leaf.is_empty() {
                    true => Ordering::Less,
                    false => compare_leaves(leaf, node.refiner.scratch(), (&self.leaf, &position)),
                };
                if comparison.is_lt() {
                    fork = path.len();
                    self.like_leaves.clear();
                    fill_identity(&mut fellow);
                    self.leaf.clear();
                    self.leaf.extend(order.iter().copied())?;
                    position.copy_from_slice(&node.partition.position[..order.len()]);
                } else if comparison.is_eq() {
                    self.like_leaves.extend(order.iter().copied())?;
                    for (&a, &b) in self.leaf.iter().zip(order) {
                        join(&mut fellow, a, b);
                    }
                    path.truncate(fork + 1);
                }
            }
            let child = loop {
                let prunes = path.len() == 1 && !self.leaf.is_empty();
                let Some(Level { mark, cell, from, .. }) = path.last_mut() else { return Ok(true) };
                node.partition.undo_to(*mark);
                let members = node.partition.members(*cell);
                if let Some(child) = members
                    .iter()
                    .filter(|&vertex| vertex >= from && !(prunes && fellow[vertex.at()] < *vertex))
                    .min()
                {
                    *from = I::of(child.at() + 1);
                    break child.at();
                }
                path.pop();
            };
            fork = fork.min(path.len() - 1);
            node.fix(child)?;
        }
    }
}
