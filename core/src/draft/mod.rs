//! The one way to build a smaller graph: a [`Draft`], which is written one vertex at a time.

mod sandbox;
#[cfg(feature = "reductions")]
mod walk_order;

pub(crate) use sandbox::{Sandbox, at_root};
#[cfg(feature = "reductions")]
pub(crate) use walk_order::Renumbered;

use crate::graph::none;
use crate::workspace::{Array, NoRoom, Workspace};
use crate::{Graph, Index};

/// A graph in arrays of a workspace.
pub(crate) struct Draft<'w, I> {
    pub(crate) offsets: Array<'w, u32>,
    pub(crate) neighbors: Array<'w, I>,
    pub(crate) kinds: Array<'w, I>,
    pub(crate) colors: Array<'w, u32>,
    loops: usize,
    keeps_kinds: bool,
    /// A graph whose arcs all have kind 0 is searched as a simple one, which is faster.
    greatest_kind: I,
}

impl<'w, I: Index> Draft<'w, I> {
    /// A graph without vertices, with room for so many.
    pub(crate) fn new(
        workspace: &'w Workspace,
        (vertices, arcs): (usize, usize),
        keeps_kinds: bool,
    ) -> Result<Self, NoRoom> {
        let mut offsets = workspace.with_room(vertices + 1)?;
        offsets.push(0)?;
        Ok(Self {
            offsets,
            neighbors: workspace.with_room(arcs)?,
            kinds: workspace.with_room(if keeps_kinds { arcs } else { 0 })?,
            colors: workspace.with_room(vertices)?,
            loops: 0,
            keeps_kinds,
            greatest_kind: I::default(),
        })
    }

    /// Becomes the graph that `graph` induces on `members`, which are ascending. `number` gives each of
    /// them its place in that list and every other neighbor `none`, and `color` gives the new colors.
    #[inline]
    pub(crate) fn induce<E: From<NoRoom>>(
        &mut self,
        graph: &Graph<'_, I>,
        members: &[I],
        number: impl Fn(usize) -> I,
        mut color: impl FnMut(usize) -> Result<u32, E>,
    ) -> Result<(), E> {
        self.offsets.truncate(1);
        self.neighbors.clear();
        self.kinds.clear();
        self.colors.clear();
        (self.loops, self.greatest_kind) = (0, I::default());
        for vertex in members.iter().map(|vertex| vertex.at()) {
            for (end, kind) in graph.arcs_and_loop(vertex).filter(|&(end, _)| number(end) != none())
            {
                self.add_arc(number(end), kind)?;
                self.loops += usize::from(end == vertex);
            }
            self.end_vertex(color(vertex)?)?;
        }
        Ok(())
    }

    /// Gives the vertex that is being written an arc to another. Its arcs come in ascending order.
    #[inline(always)]
    pub(crate) fn add_arc(&mut self, end: I, kind: I) -> Result<(), NoRoom> {
        self.add_kind(kind)?;
        self.neighbors.push(end)
    }

    /// Gives the next entry of `neighbors` its kind.
    #[inline(always)]
    pub(crate) fn add_kind(&mut self, kind: I) -> Result<(), NoRoom> {
        if self.keeps_kinds {
            self.kinds.push(kind)?;
            self.greatest_kind = self.greatest_kind.max(kind);
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn end_vertex(&mut self, color: u32) -> Result<(), NoRoom> {
        self.offsets.push(self.neighbors.len() as u32)?;
        self.colors.push(color)
    }

    /// Frees the kinds of a finished graph if they are all 0.
    #[cfg(feature = "reductions")]
    pub(crate) fn trim(&mut self) {
        if self.greatest_kind == I::default() {
            self.kinds.release();
        }
    }

    /// Makes it a simple graph if all its arcs have one kind. It keeps its group, but can no longer be
    /// compared with another graph.
    #[cfg(feature = "reductions")]
    pub(crate) fn forget_only_kind(&mut self) {
        if self.kinds.iter().all(|&kind| kind == self.greatest_kind) {
            self.greatest_kind = I::default();
        }
    }

    pub(crate) fn graph(&self) -> Graph<'_, I> {
        let kinds = if self.greatest_kind == I::default() { &[] } else { &*self.kinds };
        Graph::from_trusted((&self.offsets, &self.neighbors, kinds), &self.colors, self.loops)
    }
}

/// Fills `arcs` with those of `vertex`, each as its end's label and its kind, in rising order.
#[cfg(feature = "reductions")]
pub(crate) fn arcs_by_label<I: Index>(
    graph: &Graph<'_, I>,
    vertex: usize,
    label_of_vertex: &[I],
    arcs: &mut Array<'_, (I, I)>,
) -> Result<(), NoRoom> {
    arcs.clear();
    graph
        .arcs_and_loop(vertex)
        .try_for_each(|(end, kind)| arcs.push((label_of_vertex[end], kind)))?;
    crate::heapsort::heapsort(arcs);
    Ok(())
}
