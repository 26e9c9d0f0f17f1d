//! The graph whose order is being sought.

use super::orbits::KnownGroup;
use crate::draft::Draft;
use crate::halt::Halt;
use crate::meter::Meter;
use crate::reduce::Ranking;
use crate::workspace::{Array, NoRoom, Workspace};
use crate::{Graph, Index};

pub(super) struct Subject<'g, 'w, I: Index> {
    source: Source<'g, 'w, I>,
    /// Unless it is empty, it stands in for the colors of `source`.
    pub(super) colors: Array<'w, u32>,
    /// Each vertex's number in the graph that waits for this order.
    pub(super) names: Array<'w, I>,
    pub(super) group: Option<KnownGroup<'w, I>>,
}

enum Source<'g, 'w, I: Index> {
    Input(Graph<'g, I>),
    Made(Draft<'w, I>),
}

impl<'g, 'w, I: Index> Subject<'g, 'w, I> {
    pub(super) fn input(graph: Graph<'g, I>, workspace: &'w Workspace) -> Result<Self, NoRoom> {
        let names = workspace.collected((0..graph.vertex_count()).map(I::of))?;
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

    pub(super) fn rank_colors(&mut self, meter: &Meter<'_>) -> Result<(), Halt> {
        if let Some(ranks) = ranks_of(self.graph().colors, self.names.workspace(), meter)? {
            self.colors = ranks;
        }
        Ok(())
    }
}

/// The rank of each color, unless the colors act as their ranks would. A root is split by each half of a
/// color in turn, so of small colors it sees only the order.
pub(super) fn ranks_of<'w>(
    colors: &[u32],
    workspace: &'w Workspace,
    meter: &Meter<'_>,
) -> Result<Option<Array<'w, u32>>, Halt> {
    if colors.iter().all(|&color| color <= u16::MAX.into()) {
        return Ok(None);
    }
    let mut ranking = Ranking::new(workspace);
    colors.iter().try_for_each(|&color| ranking.begin().and_then(|_| ranking.push(color)))?;
    Ok(Some(ranking.finish(meter)?.by_sequence))
}
