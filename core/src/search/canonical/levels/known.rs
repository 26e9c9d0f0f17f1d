//! What a node knows of its orbits, which it has from the last group found on its path.
//!
//! Vertices of one cell in different classes are in different orbits. That only saves the search for
//! a group. Dropping a child needs the converse, which holds once the classes are *confirmed*.

use crate::Index;
use crate::partition::Partition;
use crate::parts::Cluster;

/// The arrays of one node.
pub(super) const CLASS_ARRAYS: usize = 3;

pub(super) struct KnownOrbits<'c, I> {
    /// By vertex, a vertex that names its class within its cell.
    pub(super) class: &'c mut [I],
    /// By vertex, 1 if fixing it leaves its cluster without symmetry.
    pub(super) ends_symmetry: &'c mut [I],
    /// By label, the size of the cell when its classes were last confirmed, or zero.
    confirmed_size: &'c mut [I],
}

impl<'c, I: Index> KnownOrbits<'c, I> {
    pub(super) fn new(arrays: &'c mut [I]) -> Self {
        let (class, rest) = arrays.split_at_mut(arrays.len() / CLASS_ARRAYS);
        let (ends_symmetry, confirmed_size) = rest.split_at_mut(class.len());
        Self { class, ends_symmetry, confirmed_size }
    }

    /// Takes the orbit of `vertex`, with `size` members, under a group of this `order`.
    pub(super) fn set(&mut self, vertex: usize, orbit: I, size: usize, order: usize) {
        (self.class[vertex], self.ends_symmetry[vertex]) =
            (orbit, I::of(usize::from(size == order)));
    }

    /// Takes note that the classes of `cells`, which make whole clusters, are this node's orbits.
    pub(super) fn confirm(&mut self, cells: &[I], partition: &Partition<'_, I>) {
        cells.iter().for_each(|cell| self.confirmed_size[cell.at()] = partition.size[cell.at()]);
    }

    pub(super) fn doubt_all(&mut self) {
        self.confirmed_size.fill(I::default());
    }

    /// Rule: a cluster keeps the orbits of an ancestor if each of its cells has kept its majority. This
    /// is what lets a thousand equal components share one group. Says whether the rule applies.
    ///
    /// Parts only get smaller, so all these cells were last confirmed at one ancestor. There, call a
    /// pair of vertices *usual* if it has the kind of arc, or the lack of one, that most pairs across
    /// their two cells have. A vertex outside the cluster is alike to more than half of such a cell, so
    /// all pairs between the cluster and the rest are usual. The cluster is therefore a union of components
    /// of the graph of unusual pairs, which the ancestor's automorphisms permute. If one of them
    /// maps a vertex of the cluster to another, use it on the first's component and, if that is not
    /// also the second's, its inverse on that one. This automorphism moves nothing outside the cluster.
    pub(super) fn inherit(
        &mut self,
        cluster: &Cluster<'_, I>,
        partition: &Partition<'_, I>,
    ) -> bool {
        let has_majority = |cell: &I| {
            let earlier = self.confirmed_size[cell.at()].at();
            earlier != 0 && partition.size_of(cell.at()) > earlier / 2
        };
        let applies = cluster.cells().iter().all(has_majority);
        if applies {
            self.confirm(cluster.cells(), partition);
        }
        applies
    }

    /// Gives each vertex of `cluster` a class of its own.
    pub(super) fn separate(&mut self, cluster: &Cluster<'_, I>, partition: &Partition<'_, I>) {
        for vertex in cluster.members(partition) {
            (self.class[vertex.at()], self.ends_symmetry[vertex.at()]) = (vertex, I::default());
        }
    }
}

/// The product of `factors`, or the largest number if that is less.
pub(super) fn order_of<I: Index>(factors: &[I]) -> usize {
    factors.iter().fold(1, |order: usize, factor| order.saturating_mul(factor.at()))
}
