//! The cheap way to decide a sibling: follow the first path's script under it, and look for a match.

use super::explore::Outcome;
use super::{Scope, Search, Stop};
use crate::Index;

impl<I: Index> Search<'_, '_, I> {
    /// Follows one path under `vertex`, which decides nearly every sibling, and then up to `retries`
    /// random others. Returns to the scope's node, with `None` if that showed nothing.
    pub(super) fn dive(
        &mut self,
        scope: Scope,
        mut vertex: usize,
        mut retries: u64,
    ) -> Result<Option<Outcome>, Stop> {
        let outcome = loop {
            self.count_node()?;
            let on_trace = self.first.replay(&mut self.walker, vertex);
            let steps = self.walker.depth - scope.depth;
            if !on_trace && steps == 1 {
                break Some(Outcome::RefutedAtOnce);
            }
            let goes_on = on_trace && self.walker.newest_open(scope.floor).is_some();
            // A small automorphism shows long before the path ends. Failed looks stay a fraction.
            let worth_a_look = !goes_on || (steps.is_power_of_two() && !scope.across);
            if on_trace && worth_a_look && self.match_first_path(scope) {
                self.accept(scope);
                break Some(Outcome::Matched);
            }
            vertex = match (goes_on, retries) {
                (true, 0) => self.first.likely_child(&self.walker),
                (true, _) => self.random_member(self.first.target(&self.walker)),
                (false, 0) => break None,
                (false, _) => {
                    retries -= 1;
                    let Some(child) = self.retry_child(scope) else { break None };
                    child
                }
            };
        };
        self.walker.back_to(scope.depth);
        Ok(outcome)
    }

    /// Moves back to a node where another child could do better, and picks one. A node gets about
    /// twice the tries that it would need if it were equivalent to the first path's.
    fn retry_child(&mut self, scope: Scope) -> Option<usize> {
        while self.walker.depth > scope.depth + 1 {
            self.walker.back_to(self.walker.depth - 1);
            let cell = self.first.target(&self.walker);
            let (size, orbit) =
                (self.walker.partition.size_of(cell), self.first.orbit[self.walker.depth].at());
            let is_highest = self.walker.depth == scope.depth + 1;
            if is_highest || (orbit < size && self.random.below(2 * size) >= orbit) {
                return Some(self.random_member(cell));
            }
        }
        None
    }
}
