//! The graph whose order is being sought.

use super::orbits::KnownGroup;
use crate::draft::{Draft, Renumbered};
use crate::halt::Halt;
use crate::meter::Meter;
use crate::refine::sort_by_key;
use crate::search::Context;
use crate::workspace::Array;
use crate::{Graph, Index, Requirement, Scheme};

pub(super) struct Subject<'g, 'w, I: Index> {
    source: Source<'g, 'w, I>,
    /// Unless it is empty, it stands in for the colors of `source`.
    colors: Array<'w, u32>,
    /// Each vertex's number in the graph that waits for this order.
    pub(super) names: Array<'w, I>,
    pub(super) group: Option<KnownGroup<'w, I>>,
}

enum Source<'g, 'w, I: Index> {
    Input(Graph<'g, I>),
    Made(Draft<'w, I>),
}

impl<'g, 'w, I: Index> Subject<'g, 'w, I> {
    /// The caller's graph, or a copy that suits the cache if the budget will not miss its bytes.
    pub(super) fn input(
        graph: Graph<'g, I>,
        Context { workspace, meter, .. }: Context<'w, '_>,
    ) -> Result<Self, Halt> {
        let vertices = graph.vertex_count();
        let spare =
            || workspace.room().saturating_sub(Requirement::of_form(Scheme::Two, &graph).minimum());
        if Renumbered::bytes_wanted(&graph).is_some_and(|bytes| bytes <= spare()) {
            let copy = Renumbered::new(
                (workspace, meter),
                &graph,
                &mut workspace.zeros(2 * vertices + 2)?,
            )?;
            return Ok(Self::made(copy.draft, copy.names));
        }
        let names = workspace.collected((0..vertices).map(I::of))?;
        Ok(Self { source: Source::Input(graph), colors: workspace.empty(), names, group: None })
    }

    pub(super) fn made(mut draft: Draft<'w, I>, names: Array<'w, I>) -> Self {
        draft.trim();
        Self { source: Source::Made(draft), colors: names.workspace().empty(), names, group: None }
    }

    pub(super) fn graph(&self) -> Graph<'_, I> {
        let graph = match &self.source {
            Source::Input(graph) => *graph,
            Source::Made(draft) => draft.graph(),
        };
        if self.colors.is_empty() { graph } else { Graph { colors: &self.colors, ..graph } }
    }

    /// Replaces the colors by their ranks, unless they act as those would. A root is split by each half of a
    /// color in turn, so of small colors it sees only the order.
    pub(super) fn rank_colors(&mut self, meter: &Meter<'_>) -> Result<(), Halt> {
        let (colors, workspace) = (self.graph().colors, self.names.workspace());
        let Some(&most) = colors.iter().max().filter(|&&most| most > u16::MAX.into()) else {
            return Ok(());
        };
        meter.spend(8 * colors.len())?;
        let mut ranks = workspace.zeros(colors.len())?;
        let mut sorted = workspace.collected(0..colors.len() as u32)?;
        let color = |vertex: u32| colors[vertex as usize] as usize;
        sort_by_key(&mut sorted, &mut ranks, most as usize, color);
        for (rank, alike) in (0..).zip(sorted.chunk_by(|&a, &b| color(a) == color(b))) {
            alike.iter().for_each(|&vertex| ranks[vertex as usize] = rank);
        }
        self.colors = ranks;
        Ok(())
    }
}
