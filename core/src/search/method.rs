//! The three tasks, which the engine does by a search and the road by smaller graphs.

use super::Engine;
use crate::workspace::Workspace;
use crate::{Canonical, Comparison, Config, Error, Graph, Group, Index, Observer};

/// Where a task takes its memory, and its settings. The budget is the workspace's, not the config's.
#[derive(Clone, Copy)]
pub(crate) struct Context<'w, 'c> {
    pub(crate) workspace: &'w Workspace,
    pub(crate) config: &'c Config,
}

/// A way to solve a graph. A result stays in the workspace until the next task, or `release`.
pub(crate) trait Method<I: Index> {
    fn automorphisms<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Group<'a, I>, Error>;

    /// The two graphs have the same numbers of vertices and arcs, and the same kinds of arc.
    fn isomorphism<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graphs: [Graph<'_, I>; 2],
        observer: &mut dyn Observer<I>,
    ) -> Result<Comparison<'a, I>, Error>;

    fn canonical<'a>(
        &'a mut self,
        context: Context<'a, '_>,
        graph: Graph<'a, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Canonical<'a, I>, Error>;

    /// The engine that does its searches.
    fn engine(&mut self) -> &mut Engine<I>;

    /// Frees all that it keeps.
    fn release(&mut self, workspace: &Workspace);
}
