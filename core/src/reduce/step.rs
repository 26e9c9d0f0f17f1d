//! One reduced graph, and what its vertices and arcs stand for in the graph before it.

use crate::Index;
use crate::draft::Draft;
use crate::workspace::{Array, Widening, Workspace};

/// Lists of vertices of the graph before, one for each vertex or for each arc of a reduced graph.
///
/// If two vertices have one color, or two arcs one kind, their blocks match place by place.
pub(super) struct Blocks<'w, I> {
    pub(super) members: Array<'w, I>,
    /// Where each block starts, and the last ends. If it is empty, each member is a block, and any
    /// further blocks are empty.
    pub(super) starts: Array<'w, u32>,
    pub(super) runs: Array<'w, Run>,
}

/// Pieces of one block that lie side by side in `members`, and can be permuted in every way.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) start: u32,
    /// The vertices in each piece.
    pub(super) len: u32,
    pub(super) pieces: u32,
}

impl<'w, I: Index> Blocks<'w, I> {
    pub(super) fn one_each(workspace: &'w Workspace, members: Array<'w, I>) -> Self {
        Self { members, starts: workspace.empty(), runs: workspace.empty() }
    }

    #[inline(always)]
    pub(super) fn get(&self, block: usize) -> &[I] {
        if self.starts.is_empty() {
            self.members.get(block..=block).unwrap_or_default()
        } else {
            &self.members[self.starts[block] as usize..self.starts[block + 1] as usize]
        }
    }
}

/// What a rule makes of a graph.
///
/// Every rule keeps one promise. Each automorphism of the graph before gives one of `reduced`; each
/// automorphism of `reduced` comes from one; and those that give the identity are exactly the
/// permutations of the runs. So the order of the group is that of `reduced`, times the factorial
/// of each run's number of pieces. No rule depends on how the vertices are numbered, so with one
/// palette, isomorphic graphs are reduced to isomorphic graphs.
#[repr(align(8))]
pub(crate) struct Step<'w, I> {
    pub(crate) reduced: Draft<'w, I>,
    pub(super) vertices: Blocks<'w, I>,
    /// The paths that each arc stands for, listed from the arc's start.
    pub(super) arcs: Option<Blocks<'w, I>>,
    /// Vertices that every automorphism fixes, in an order that every isomorphism keeps.
    pub(super) fixed: Array<'w, I>,
    pub(super) _widening: Widening<45>,
}

impl<'w, I: Index> Step<'w, I> {
    pub(super) fn new(
        workspace: &'w Workspace,
        reduced: Draft<'w, I>,
        vertices: Blocks<'w, I>,
    ) -> Self {
        Self {
            reduced,
            vertices,
            arcs: None,
            fixed: workspace.empty(),
            _widening: Widening::default(),
        }
    }

    /// The vertices and arcs of the reduced graph, and the vertices that its blocks list.
    pub(super) fn sizes(&self) -> [usize; 3] {
        let graph = self.reduced.graph();
        [graph.vertex_count(), graph.arc_count(), self.vertices.members.len()]
    }

    /// Each run, as its members and the length of a piece.
    pub(crate) fn runs(&self) -> impl Iterator<Item = (&[I], usize)> {
        [Some(&self.vertices), self.arcs.as_ref()].into_iter().flatten().flat_map(|blocks| {
            blocks.runs.iter().map(|run| {
                let members = &blocks.members[run.start as usize..];
                (&members[..(run.len * run.pieces) as usize], run.len as usize)
            })
        })
    }

    /// Frees what lifting does not read, once the next step has been made.
    pub(super) fn retire(&mut self) {
        self.reduced.kinds.release();
        self.reduced.colors.release();
        if self.arcs.is_none() {
            self.reduced.offsets.release();
            self.reduced.neighbors.release();
        }
    }
}
