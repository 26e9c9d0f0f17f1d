//! The three tasks, which the engine does by a search and the road by smaller graphs.

use super::{Engine, OnGenerator};
use crate::meter::Meter;
use crate::workspace::Workspace;
use crate::{Canonical, Comparison, Config, Error, Graph, Group, Index, Stats};

/// Takes the proven group of a graph whose canonical form is being sought.
pub(crate) type OnGroup<'s, I> = dyn FnMut(Group<'_, I>) + 's;

/// Where a task takes its memory and counts its work, and its settings. The budget is the workspace's and
/// the limits are the meter's, whatever the config says.
#[derive(Clone, Copy)]
pub(crate) struct Context<'w, 'c> {
    pub(crate) workspace: &'w Workspace,
    pub(crate) meter: &'c Meter<'c>,
    pub(crate) config: &'c Config,
}

impl Context<'_, '_> {
    /// What the task has cost so far. The root counts as a node even if nothing was left to search.
    #[inline]
    pub(crate) fn stats(&self) -> Stats {
        let mut stats = self.meter.current_stats();
        (stats.nodes, stats.peak_bytes) = (stats.nodes.max(1), self.workspace.peak());
        stats.threaded_work = if stats.overlapped_work == 0 { 0 } else { stats.work };
        stats
    }
}

/// A canonical labelling, and an array of the search that is free again.
pub(crate) struct Labelling<'a, I: Index> {
    pub(crate) vertex_of_label: &'a [I],
    pub(crate) label_of_vertex: &'a [I],
    /// It has an entry for each vertex, and one more.
    pub(crate) scratch: &'a mut [I],
}

impl<'a, I: Index> Labelling<'a, I> {
    pub(crate) fn new(
        (vertex_of_label, label_of_vertex, scratch): (&'a [I], &'a [I], &'a mut [I]),
    ) -> Self {
        Self { vertex_of_label, label_of_vertex, scratch }
    }

    /// The caller's result. It is large, so a board makes it only when the search has left the stack.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn of(
        &self,
        &graph: &Graph<'a, I>,
        context: &Context<'_, '_>,
    ) -> Result<Canonical<'a, I>, Error> {
        let Self { vertex_of_label, label_of_vertex, .. } = *self;
        let (scheme, stats) = (context.config.scheme, context.stats());
        Ok(Canonical { graph, label_of_vertex, vertex_of_label, scheme, stats })
    }
}

/// A way to solve a graph. A result stays in the workspace until the next task, or `release`.
pub(crate) trait Method<I: Index> {
    fn automorphisms<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'_, I>,
        on_generator: &mut OnGenerator<'_, I>,
    ) -> Result<Group<'a, I>, Error>;

    /// The two graphs have the same numbers of vertices and arcs, and the same kinds of arc.
    fn isomorphism<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graphs: [Graph<'_, I>; 2],
    ) -> Result<Comparison<'a, I>, Error>;

    fn canonical<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'a, I>,
    ) -> Result<Labelling<'a, I>, Error>;

    /// The engine that does its searches.
    fn engine(&mut self) -> &mut Engine<I>;

    /// Frees all that it keeps.
    fn release(&mut self, workspace: &Workspace);
}
