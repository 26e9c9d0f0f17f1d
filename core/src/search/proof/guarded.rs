//! The proof as a policy holds it: all can be read, and a change takes what only a rule can make.

use super::Proof;
use crate::Index;
use crate::group::Stock;
use crate::search::rules::{Factor, Mapping, Refutation, SolvedNode};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::workspace::Workspace;

pub(crate) struct GuardedProof<'a, 'g, I: Index>(pub(super) Proof<'a, 'g, I>);

impl<'a, 'g, I: Index> core::ops::Deref for GuardedProof<'a, 'g, I> {
    type Target = Proof<'a, 'g, I>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a, I: Index> GuardedProof<'a, '_, I> {
    /// From now on automorphisms are kept in stock, if the workspace has room.
    pub(crate) fn open_stock(&mut self, scout: &mut Scout<'_, '_, I>, workspace: &'a Workspace) {
        if self.stock().is_none() {
            // Those of an earlier stock may not belong to this root.
            scout.stabilizers.set(None);
            self.0.stock.set(Stock::new(workspace, self.orbits.vertices()).ok());
        }
    }

    /// Takes an automorphism that fixes the scope's node.
    #[inline(always)]
    pub(crate) fn take(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        found: Mapping,
    ) -> Result<(), Stop> {
        self.0.restock(scout);
        self.take_again(scout, found)
    }

    /// The same for one that came out of the stock.
    pub(crate) fn take_again(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        _: Mapping,
    ) -> Result<(), Stop> {
        // Checking a whole deep path would make a climb quadratic.
        debug_assert!(
            scout.walker.path[..self.scope.depth]
                .iter()
                .rev()
                .take(16)
                .all(|vertex| scout.candidate.image()[vertex.at()] == *vertex)
        );
        self.0.add(scout, false).map(drop)
    }

    /// Takes a refutation. One from another level or climb is ignored.
    pub(crate) fn refute(&mut self, refutation: &Refutation) {
        let Some(sibling) = refutation.sibling_in(&self.scope) else { return };
        let proof = &mut self.0;
        proof.refutations += 1;
        if proof.scope.across {
            return proof.orbits.cross_out(sibling);
        }
        if !refutation.is_at_once() {
            proof.set_decisive(false);
        }
        debug_assert!(
            proof.orbits.find(sibling) != proof.orbits.find(proof.scope.vertex),
            "a mapped sibling was refuted"
        );
        if proof.is_open(sibling) {
            proof.orbits.refute(sibling);
        }
    }

    /// Settles all levels from `node` down at once. `take_factor` must follow for each generator.
    pub(crate) fn take_solved_node(&mut self, node: SolvedNode) {
        (self.0.scope.depth, self.0.factor_count) = (node.depth(), node.depth());
        self.0.solved = Some(node);
    }

    /// Takes a generator of the solved node's group.
    pub(crate) fn take_factor(
        &mut self,
        scout: &mut Scout<'_, '_, I>,
        _: Mapping,
        factor: Factor,
    ) -> Result<(), Stop> {
        self.0.add(scout, true)?;
        // There are fewer generators than open vertices, so the factors fit.
        self.0.factors[self.0.factor_count] = I::of(factor.value());
        self.0.factor_count += 1;
        Ok(())
    }
}
