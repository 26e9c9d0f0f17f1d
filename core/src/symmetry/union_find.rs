//! A union-find whose leaders the caller chooses.

use super::fallible;
use crate::Error;
use alloc::vec::Vec;

/// A partition of the numbers below some bound, which only gets coarser.
pub(crate) struct UnionFind {
    parent: Vec<usize>,
}

impl UnionFind {
    pub(crate) fn singletons(count: usize) -> Result<Self, Error> {
        Ok(Self { parent: fallible::collected(0..count)? })
    }

    pub(crate) fn leader(&mut self, mut member: usize) -> usize {
        while self.parent[member] != member {
            self.parent[member] = self.parent[self.parent[member]];
            member = self.parent[member];
        }
        member
    }

    /// Puts the class that `other` leads under `leader`.
    pub(crate) fn absorb(&mut self, leader: usize, other: usize) {
        self.parent[other] = leader;
    }

    /// Merges two classes under the lesser leader, and says whether they were apart.
    pub(crate) fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.leader(a), self.leader(b));
        self.absorb(a.min(b), a.max(b));
        a != b
    }

    pub(crate) fn into_leaders(mut self) -> Vec<usize> {
        for member in 0..self.parent.len() {
            self.parent[member] = self.leader(member);
        }
        self.parent
    }
}
