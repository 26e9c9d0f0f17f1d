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
use crate::group::{join, same_arcs};
use crate::halt::Halt;
use crate::hash::{mix_pair, scramble};
use crate::heapsort::heapsort;
use crate::meter::Meter;
use crate::workspace::{Array, NoRoom};
use crate::{Graph, Index};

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
            let small = SmallGraph::solve(graph, system, &near.cells, (meter, spend))?;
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
    /// A leaf with the least hash, and its images under generators of the group.
    leaf: Array<'w, I>,
    like_leaves: Array<'w, I>,
}

impl<'w, I: Index> SmallGraph<'w, I> {
    fn solve(
        graph: &Graph<'_, I>,
        system: &System<'w>,
        cells: &[u32],
        (meter, spend): (&Meter<'_>, &mut Spend<'_>),
    ) -> Result<Self, Halt> {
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
        at_root(graph, (workspace, meter), |node| small.search(&graph, node, spend))?;
        Ok(small)
    }

    /// Visits every leaf, but for those under a fork at which one has matched the least so far. The
    /// subtree that such a match leaves out is a copy of one that has been visited. So is that of a
    /// child of the root which those matches join to a lesser one.
    fn search(
        &mut self,
        graph: &Graph<'_, I>,
        node: &mut Sandbox<'_, I>,
        spend: &mut Spend<'_>,
    ) -> Result<(), Halt> {
        let workspace = self.leaf.workspace();
        // For each level its number of cells, and the least vertex that it has yet to try.
        let mut path = workspace.empty::<[I; 2]>();
        let mut marks = workspace.zeros::<I>(graph.vertex_count())?;
        // For each vertex, a lesser one that a match with the least leaf joins it to, or itself.
        let mut fellow = workspace.zeros::<I>(graph.vertex_count())?;
        let (mut least, mut fork) = (None, 0);
        loop {
            spend(node.partition.cells() as u64).or(Err(Halt::Declined))?;
            if !node.partition.is_discrete() {
                path.push([I::of(node.partition.cells()), I::default()])?;
            } else {
                let (order, position) = (&*node.partition.order, &*node.partition.position);
                let hash = hash_by_position(graph, position);
                spend(graph.arc_count() as u64).or(Err(Halt::Declined))?;
                if least.is_none_or(|least| hash < least) {
                    (least, fork) = (Some(hash), path.len());
                    self.like_leaves.clear();
                    fill_identity(&mut fellow);
                    self.leaf.clear();
                    self.leaf.extend(order.iter().copied())?;
                } else if least == Some(hash) {
                    let to_least = |vertex: I| self.leaf[position[vertex.at()].at()];
                    let is_kept = |v: &I| {
                        same_arcs((graph, v.at()), (graph, to_least(*v).at()), &mut marks, to_least)
                    };
                    // Unlike leaves with one hash would make the least depend on the numbering.
                    order.iter().all(is_kept).then_some(()).ok_or(Halt::Declined)?;
                    self.like_leaves.extend(order.iter().copied())?;
                    for (&a, &b) in self.leaf.iter().zip(order) {
                        join(&mut fellow, a, b);
                    }
                    path.truncate(fork + 1);
                }
            }
            let child = loop {
                let prunes = path.len() == 1 && least.is_some();
                let Some([mark, from]) = path.last_mut() else { return Ok(()) };
                node.partition.undo_to(mark.at());
                let members = node.partition.members(node.partition.largest_open().unwrap_or(0));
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

fn hash_by_position<I: Index>(graph: &Graph<'_, I>, position: &[I]) -> u64 {
    let hash_of = |vertex: usize| {
        let own = mix_pair(1, position[vertex].at(), 0);
        let arcs = graph
            .arcs_out(vertex)
            .map(|(end, kind)| scramble(mix_pair(own, position[end].at(), kind.at())));
        arcs.fold(0, u64::wrapping_add)
    };
    (0..graph.vertex_count()).map(hash_of).fold(0, u64::wrapping_add)
}
