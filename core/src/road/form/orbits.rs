//! The proven group of a graph, as far as a form needs it.

use crate::group::divides;
use crate::halt::Halt;
use crate::partition::Partition;
use crate::road::Road;
use crate::search::{Context, Method};
use crate::workspace::{Array, NoRoom};
use crate::{Graph, Index, Status};

pub(super) struct KnownGroup<'w, I> {
    /// For each vertex, the least of its orbit.
    least: Array<'w, I>,
    /// At such a vertex, the size of its orbit.
    sizes: Array<'w, I>,
    factors: Array<'w, I>,
    /// A path that the search for the group has walked already.
    pub(super) path: Option<Path<'w, I>>,
}

/// A way through targets to a leaf.
pub(super) struct Path<'w, I> {
    /// The number of cells of the node that it starts from.
    pub(super) mark: usize,
    pub(super) sizes: Array<'w, I>,
    pub(super) leaf: Array<'w, I>,
}

impl<'w, I: Index> KnownGroup<'w, I> {
    /// The group of a node, by way of the road, or else by a search from that node.
    pub(super) fn of(
        (graph, node): (Graph<'_, I>, &Partition<'_, I>),
        road: &mut Road<I, impl Method<I>>,
        context @ Context { workspace, meter, .. }: Context<'w, '_>,
    ) -> Result<Self, Halt> {
        let mut colors = workspace.empty();
        if node.cells() > 1 {
            meter.spend(node.vertices())?;
            colors.extend(node.cell_of[..node.vertices()].iter().map(|&cell| cell.into()))?;
        }
        let graph = Graph { colors: &colors, ..graph };
        let found = road
            .opens(context, &graph)
            .then(|| road.find_group(context, graph, &mut |_| {}).ok())
            .flatten();
        let mut path = None;
        let keep = |targets: &mut dyn Iterator<Item = usize>, leaf: &[I]| {
            let mut sizes = workspace.empty();
            let listed = targets.map(I::of).try_for_each(|size| sizes.push(size));
            let leaf = listed.and_then(|()| workspace.collected(leaf.iter().copied()));
            path = leaf.ok().map(|leaf| Path { mark: node.cells(), sizes, leaf });
        };
        let group = match &found {
            Some(found) => found.as_group(context.stats()),
            None => road.engine().group_of_node(context, (graph, node), keep)?,
        };
        match group.status() {
            Status::Proven => {}
            Status::Stopped(limit) => return Err(limit.into()),
            Status::Heuristic { .. } => return Err(Halt::Declined),
        }
        let least = workspace.collected(group.orbits.iter().copied())?;
        let factors = workspace.collected(group.factors.iter().copied())?;
        road.release(workspace);
        Ok(Self { path, ..Self::new(least, factors)? })
    }

    fn new(least: Array<'w, I>, factors: Array<'w, I>) -> Result<Self, NoRoom> {
        let mut sizes = least.workspace().zeros::<I>(least.len())?;
        least.iter().for_each(|least| sizes[least.at()] = I::of(sizes[least.at()].at() + 1));
        Ok(Self { least, sizes, factors, path: None })
    }

    /// The same group on the ascending vertices `kept`, which are all that it moves.
    pub(super) fn on(mut self, kept: &[I]) -> Result<Self, NoRoom> {
        let number = &mut self.sizes;
        kept.iter().enumerate().for_each(|(at, vertex)| number[vertex.at()] = I::of(at));
        let least = kept.iter().map(|vertex| number[self.least[vertex.at()].at()]);
        Self::new(self.least.workspace().collected(least)?, self.factors)
    }

    #[inline]
    pub(super) fn least(&self, vertex: usize) -> usize {
        self.least[vertex].at()
    }

    #[inline]
    pub(super) fn orbit_size(&self, vertex: usize) -> usize {
        self.sizes[self.least(vertex)].at()
    }

    /// Whether each target on a path is one orbit of its node's group. The path's targets have these
    /// `sizes`, and the group at its end is `rest`, or trivial. `scratch` is all zero.
    ///
    /// Each target holds the orbit of the path's vertex, and those orbits and `rest` multiply to the
    /// order. So the product with the targets is no less than the order, and is equal if it divides it.
    pub(super) fn leaves_no_choice(
        &self,
        sizes: &[I],
        rest: Option<&Self>,
        scratch: &mut [I],
    ) -> bool {
        let product = sizes.iter().chain(rest.map_or(&[][..], |rest| &rest.factors));
        divides(product.map(|size| size.at()), self.factors.iter().map(|it| it.at()), scratch)
    }
}
