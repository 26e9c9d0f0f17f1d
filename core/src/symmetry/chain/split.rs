//! The finest split of a group into factors that move disjoint sets, after Chang and Jefferson.
//!
//! Take a strong generator whose first moved base vertex lies in one factor. What it does in the other
//! factors is an element of the next level, so sifting undoes that, whichever levels it has to skip. The
//! generators that are left lie in one factor each, and still generate the group.

use super::StabilizerChain;
use super::accumulator::Accumulator;
use super::forest::Hop;
use super::sifter::Sifter;
use crate::symmetry::UnionFind;
use crate::{Error, Index, Limit, Observer, Stats};
use alloc::vec::Vec;

impl<I: Index> StabilizerChain<I> {
    /// For each vertex, the least vertex that its factor moves, or itself if none does.
    pub(crate) fn finest_split(&self, observer: &mut dyn Observer<I>) -> Result<Vec<usize>, Error> {
        let mut sifter = Sifter::new(Accumulator::identity(self.place.len())?)?;
        let mut factors = UnionFind::singletons(self.place.len())?;
        for (generator, strong) in self.generators.iter().enumerate() {
            if observer.progress(&Stats::default()).is_break() {
                return Err(Limit::Cancelled.into());
            }
            sifter.apply(Hop { generator, forward: true }, &self.generators);
            sifter.reduce(self, strong.level + 1)?;
            for vertex in sifter.take()?.support() {
                factors.join(vertex, self.base[strong.level].at());
            }
        }
        Ok(factors.into_leaders())
    }
}
