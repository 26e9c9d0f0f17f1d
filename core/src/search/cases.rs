//! The plain search's own steps: full leaves, and the paper's cases CS1 to CS4.
//!
//! Under a node, the paper prunes by *computed orbits*: the known group's orbits cut down to the
//! target cell. Each contains the true orbit of the node's stabilizer. Along a path to a full leaf
//! the true orbit sizes multiply to the group's order, so if the computed ones do as well, they are
//! all true. We prune by them only after that count, so nothing has to be taken back.

use super::branches::Branches;
use super::explore::Node;
use super::keys::Leaf;
use super::{Scope, Search};
use crate::Index;
use crate::bouquet::key_of;
use crate::group::greatest_common_divisor;

impl<I: Index> Search<'_, '_, I> {
    /// Starts the bouquet at the first leaf, which is kept outside the store.
    pub(super) fn begin_plain_bouquet(&mut self) {
        self.clear_store(self.root_depth);
        self.bouquet.first_key = key_of(self.walker.quotient_since(0));
    }

    /// Moves to the child `vertex`. The path is recorded, so that `count_case` can find its cells.
    pub(super) fn visit_plainly(&mut self, vertex: usize) -> Node {
        self.first.record(&mut self.walker, vertex);
        if let Some(cell) = self.walker.select(self.selector) {
            return Node::Inner(self.walker.last_member(cell));
        }
        let key = key_of(self.walker.quotient_since(0));
        Node::Leaf(Leaf { on_trace: key == self.bouquet.first_key, key, resumable_from: None })
    }

    /// Classifies a leaf of PART1, which matched a leaf that forks from it at `fork` or matched
    /// none, and prunes by the computed orbits if they pass the count.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn count_case(&mut self, scope: Scope, fork: Option<usize>, leaf_depth: usize) {
        let separated = self.orbit_count_holds(scope, leaf_depth);
        self.stats.cases[usize::from(fork.is_some()) + 2 * usize::from(!separated)] += 1;
        if !separated {
            return;
        }
        let levels = self
            .first
            .levels(scope.mark)
            .zip(scope.depth..fork.map_or(leaf_depth, |fork| fork + 1));
        for (level, depth) in levels.skip(1) {
            let (orbit, bit) =
                (self.orbits.find(self.walker.path[depth].at()), Branches::<I>::bit(scope, depth));
            for vertex in &self.walker.partition.order[level.cell..level.cell + level.size] {
                if self.orbits.find(vertex.at()) == orbit {
                    self.branches.mark_redundant(vertex.at(), bit);
                }
            }
        }
    }

    /// Whether the computed orbit sizes on the current path multiply to the known group's order.
    /// They cannot multiply to less, so it is enough that they divide it, factor by factor.
    #[cfg_attr(target_os = "none", inline(never))]
    fn orbit_count_holds(&mut self, scope: Scope, leaf_depth: usize) -> bool {
        let factors = &mut self.spare[scope.depth..self.first.depth];
        factors.copy_from_slice(&self.first.orbit[scope.depth..self.first.depth]);
        factors[0] = I::of(self.orbits.size_of(scope.vertex));
        self.first.levels(scope.mark).zip(scope.depth..leaf_depth).all(|(level, depth)| {
            let orbit = self.orbits.find(self.walker.path[depth].at());
            let cell = &self.walker.partition.order[level.cell..level.cell + level.size];
            let mut size =
                cell.iter().filter(|vertex| self.orbits.find(vertex.at()) == orbit).count();
            for factor in factors.iter_mut() {
                if size == 1 {
                    break;
                }
                let common = greatest_common_divisor(size, factor.at());
                (size, *factor) = (size / common, I::of(factor.at() / common));
            }
            size == 1
        })
    }
}
