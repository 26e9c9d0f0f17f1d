//! What a rule may conclude. Only the rules can make these conclusions.

use crate::Index;
use crate::search::scout::Scout;

/// The level that is being settled: a node of the first path, and that path's child of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Scope {
    /// The depth of the node, and its number of cells.
    pub(crate) depth: usize,
    pub(crate) mark: usize,
    /// The first path's child, and the label and size of its cell.
    pub(crate) vertex: usize,
    pub(crate) cell: usize,
    pub(crate) size: usize,
    /// A path ends when all cells born from this mark on are singletons. Zero asks for full leaves.
    pub(crate) floor: usize,
    /// Whether the siblings are in the second graph of an isomorphism test.
    pub(crate) across: bool,
    /// Tells this level from the same depth in an earlier climb.
    pub(crate) serial: u32,
}

/// What a rule found out about one sibling of the first path's vertex.
#[must_use]
pub(crate) enum Ruling {
    /// This takes that vertex, or a sibling that was tried before, to it.
    Mapped(Mapping),
    Refuted(Refutation),
    Undecided,
}

/// Says that the scout's candidate has been checked against the graph. Nothing may be refined until
/// it is taken or dropped.
#[must_use]
pub(crate) struct Mapping(pub(super) ());

impl Mapping {
    pub(crate) fn discard<I: Index>(self, scout: &mut Scout<'_, '_, I>) {
        scout.candidate.clear(&scout.walker.refiner.scratch());
    }
}

/// Says that no automorphism of the scope's node takes its vertex to a sibling.
#[derive(Debug)]
pub(crate) struct Refutation {
    sibling: u32,
    serial: u32,
    is_at_once: bool,
}

impl Refutation {
    pub(super) fn ruling(scope: &Scope, sibling: usize, is_at_once: bool) -> Ruling {
        Ruling::Refuted(Self { sibling: sibling as u32, serial: scope.serial, is_at_once })
    }

    /// The sibling, unless this is about some other level than `scope`.
    pub(crate) fn sibling_in(&self, scope: &Scope) -> Option<usize> {
        (self.serial == scope.serial).then_some(self.vertex())
    }

    pub(crate) fn vertex(&self) -> usize {
        self.sibling as usize
    }

    /// Whether the sibling left the trace in its own refinement.
    pub(crate) fn is_at_once(&self) -> bool {
        self.is_at_once
    }
}

/// A node of the first path with small cells, and the hash of its canonical form.
pub(crate) struct SolvedNode {
    pub(super) depth: usize,
    pub(super) hash: u64,
}

impl SolvedNode {
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }
}

/// What a generator of a solved node's group multiplies the order by.
pub(crate) struct Factor(pub(super) usize);

impl Factor {
    pub(crate) fn value(self) -> usize {
        self.0
    }
}

/// One thread's share of a walk that `count` threads divide.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct ThreadShare {
    pub(crate) index: usize,
    pub(crate) count: usize,
}

impl ThreadShare {
    pub(crate) const ALL: Self = Self { index: 0, count: 1 };

    /// Whether the branch with this running number belongs here. It does to exactly one share.
    pub(crate) fn has(self, number: usize) -> bool {
        self.count == 1 || number % self.count == self.index
    }
}
