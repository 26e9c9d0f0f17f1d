//! How many bytes a graph needs.

use crate::{Config, Error, Graph, Index, Scheme};

/// The jobs of a solver, which differ in the memory that they need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Task {
    /// [`Solver::automorphisms`](crate::Solver::automorphisms).
    Automorphisms,
    /// [`Solver::isomorphism`](crate::Solver::isomorphism).
    Isomorphism,
    /// [`Solver::canonical`](crate::Solver::canonical).
    Canonical,
}

/// The store that every budget includes, so that a fallback has something to work with.
pub(crate) const LEAST_STORE_BYTES: usize = 960;

/// Scheme 2 gives a graph this small to scheme 1, which has no cliffs there and costs less than the other
/// moves. Canonical forms depend on it.
#[cfg(feature = "scheme-2")]
pub(crate) const MOST_SMALL_VERTICES: usize = 32;

/// The least budget for a task, and where it goes. It is a `const fn` of the vertex count alone.
///
/// ```
/// use vsep::{Requirement, Task};
///
/// const HEAP: usize = Requirement::new::<u16>(Task::Automorphisms, 100).minimum();
/// assert!(HEAP <= 48 * 100 + 1024);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Requirement {
    task: Task,
    array_bytes: usize,
    /// What scheme 2 holds beside a search.
    #[cfg(feature = "scheme-2")]
    form_bytes: usize,
}

/// The arrays that every task takes from its arena, by owner.
const COMMON_ARRAYS: [(&str, usize); 6] = [
    ("partition and undo trail", 5),
    ("refinement", 3),
    ("current path", 4),
    ("first path and its trace", 6),
    ("orbits", 4),
    ("candidate automorphism", 2),
];

impl Task {
    /// The arrays that this task takes beyond the common ones.
    const fn own_arrays(self) -> (&'static str, usize) {
        match self {
            Self::Automorphisms => ("", 0),
            Self::Isomorphism => ("second graph's partition and path", 10),
            Self::Canonical => ("best path and branches", 8),
        }
    }
}

impl Requirement {
    /// What `task` needs for any graph on `vertices` vertices with index type `I`.
    pub const fn new<I: Index>(task: Task, vertices: usize) -> Self {
        Self {
            task,
            array_bytes: vertices.saturating_add(1).saturating_mul(size_of::<I>()),
            #[cfg(feature = "scheme-2")]
            form_bytes: 0,
        }
    }

    /// What the canonical form of `graph` needs under `scheme`.
    ///
    /// For scheme 2 it depends on the numbers of vertices and edges, and is enough for nearly every graph.
    /// A system of equations can need more. [`Error::BudgetTooSmall`] then names a budget that holds that
    /// system, though a larger one in the same graph may raise it again.
    #[inline]
    #[cfg_attr(not(feature = "scheme-2"), expect(unused_variables))]
    pub fn of_form<I: Index>(scheme: Scheme, graph: &Graph<'_, I>) -> Self {
        Self {
            #[cfg(feature = "scheme-2")]
            form_bytes: if scheme == Scheme::Two { form_bytes(graph) } else { 0 },
            ..Self::new::<I>(Task::Canonical, graph.vertex_count())
        }
    }

    /// The least budget that the solver takes, in bytes. No later release will raise it.
    pub const fn minimum(&self) -> usize {
        self.arena_bytes().saturating_add(LEAST_STORE_BYTES).saturating_add(self.form_bytes())
    }

    const fn form_bytes(&self) -> usize {
        #[cfg(feature = "scheme-2")]
        return self.form_bytes;
        #[cfg(not(feature = "scheme-2"))]
        0
    }

    /// The name and bytes of each part. The bytes add up to the minimum; the names are for people.
    pub fn parts(&self) -> impl Iterator<Item = (&'static str, usize)> + use<> {
        let array_bytes = self.array_bytes;
        (COMMON_ARRAYS.into_iter().chain([self.task.own_arrays()]))
            .map(move |(name, arrays)| (name, array_bytes.saturating_mul(arrays)))
            .chain([("smallest bouquet store", LEAST_STORE_BYTES)])
            .chain([("smaller graphs of scheme 2", self.form_bytes())])
            .filter(|&(_, bytes)| bytes != 0)
    }

    /// The budget that a setting of `Config::memory` stands for, if it is enough.
    #[inline]
    pub(crate) fn within(&self, memory: Option<usize>) -> Result<usize, Error> {
        let minimum = self.minimum();
        let given = memory.unwrap_or(minimum.saturating_add(Config::DEFAULT_HEADROOM));
        if given < minimum { Err(Error::BudgetTooSmall { given, minimum }) } else { Ok(given) }
    }

    pub(crate) const fn arena_bytes(&self) -> usize {
        let mut arrays = self.task.own_arrays().1;
        let mut part = 0;
        while part < COMMON_ARRAYS.len() {
            arrays += COMMON_ARRAYS[part].1;
            part += 1;
        }
        self.array_bytes.saturating_mul(arrays)
    }
}

/// Room for the orders and groups of a graph and its parts, and for about three copies of it. The constant is
/// for the algebra's tables, which a small graph never gets.
#[cfg(feature = "scheme-2")]
#[inline]
fn form_bytes<I: Index>(graph: &Graph<'_, I>) -> usize {
    let (vertices, index) = (graph.vertex_count(), size_of::<I>());
    let by_vertex = (vertices + 1).saturating_mul(96 + 16 * index);
    let by_arc = graph.arc_count().saturating_mul(8 + 4 * index);
    if vertices <= MOST_SMALL_VERTICES {
        by_vertex
    } else {
        by_vertex.saturating_add(by_arc).saturating_add(16 << 10)
    }
}
