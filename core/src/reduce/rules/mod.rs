//! The reductions. Each file has the rule, its argument, and a cheap look for whether it will pay.
//!
//! Canonical forms depend on what all but `cliques` and `order` make of a graph, though not on those looks.

mod blocks;
mod cells;
mod cliques;
mod kept;
mod order;
mod paths;
mod pieces;
mod trees;
mod twins;

#[cfg(feature = "scheme-2")]
pub(crate) use cells::Cells;

use super::palette::Palette;
use super::step::Step;
use super::thresholds::Thresholds;
use crate::draft::Renumbered;
use crate::halt::Halt;
use crate::hash::Random;
use crate::meter::Meter;
use crate::search::Engine;
use crate::tuning::MOST_SAMPLED_VERTICES;
use crate::workspace::Workspace;
use crate::{Graph, Index, Task};

/// A form may not depend on the width of an index, so it does without a rule that needs more kinds.
pub(crate) const MOST_KINDS_FOR_A_FORM: u32 = 1 << 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    Trees,
    Blocks,
    Paths,
    Twins,
    Cliques,
    Order,
    Cells,
}

/// What a rule works with. The two graphs of an isomorphism test get the same palettes.
pub(crate) struct Kit<'t, 'w> {
    meter: &'t Meter<'t>,
    workspace: &'w Workspace,
    thresholds: &'t Thresholds,
    task: Task,
    colors: Palette<'w>,
    kinds: Palette<'w>,
}

impl<'t, 'w> Kit<'t, 'w> {
    pub(crate) fn new(
        (workspace, meter): (&'w Workspace, &'t Meter<'t>),
        thresholds: &'t Thresholds,
        task: Task,
    ) -> Self {
        let is_ranked = cfg!(feature = "scheme-2") && task == Task::Canonical;
        Self {
            task,
            meter,
            workspace,
            thresholds,
            colors: Palette::new(workspace, is_ranked),
            kinds: Palette::new(workspace, is_ranked),
        }
    }
}

/// A reduced graph, or `None` if the rule takes too little away. That too is the same for
/// isomorphic graphs.
type Reduced<'w, I> = Result<Option<Step<'w, I>>, Halt>;

impl Rule {
    /// A guess, which costs far less than the rule and allocates nothing.
    pub(super) fn looks_useful<I: Index>(
        self,
        graph: &Graph<'_, I>,
        meter: &Meter<'_>,
        thresholds: &Thresholds,
    ) -> bool {
        match self {
            Self::Trees => thresholds.has_enough_leaves(with_degree(graph, 1), graph),
            Self::Blocks => pieces::look_common(graph, meter, thresholds),
            Self::Paths => {
                cfg!(feature = "edge-kinds")
                    && thresholds.has_enough_paths(with_degree(graph, 2), graph)
                    && paths::look_short(graph, thresholds)
            }
            Self::Twins => twins::looks_useful(graph, thresholds),
            Self::Cliques => cliques::looks_useful(graph, thresholds),
            Self::Order => Renumbered::bytes_wanted(graph).is_some(),
            Self::Cells => true,
        }
    }

    /// False only if the rule would take too little away. It spares most graphs the rule's arrays.
    #[cfg(feature = "scheme-2")]
    pub(crate) fn has_enough_vertices<I: Index>(
        self,
        graph: &Graph<'_, I>,
        thresholds: &Thresholds,
    ) -> bool {
        match self {
            Self::Trees => {
                with_degree(graph, 1) > 0
                    && thresholds.has_enough_leaves(graph.vertex_count(), graph)
            }
            Self::Paths => thresholds.has_enough_paths(with_degree(graph, 2), graph),
            _ => true,
        }
    }

    // On a board the rules are not inlined, or the locals of all would be on the stack under each.
    pub(crate) fn apply<'w, I: Index>(
        self,
        graph: &Graph<'_, I>,
        kit: &mut Kit<'_, 'w>,
        engine: &mut Engine<I>,
    ) -> Reduced<'w, I> {
        let mut step = match self {
            Self::Trees => trees::apply(graph, kit),
            Self::Blocks => blocks::apply(graph, kit, engine),
            Self::Paths => paths::apply(graph, kit),
            Self::Twins => twins::apply(graph, kit),
            Self::Cliques => cliques::apply(graph, kit),
            Self::Order => order::apply(graph, kit),
            Self::Cells => cells::apply(graph, kit),
        }?;
        if let (Some(step), Self::Trees | Self::Blocks | Self::Paths | Self::Twins) =
            (&mut step, self)
        {
            kit.colors.settle(step.reduced.colors.iter_mut(), kit.meter)?;
        }
        debug_assert!(step.as_ref().is_none_or(|step| step.reduced.graph().is_well_formed()));
        Ok(step)
    }
}

/// The number of vertices with this many neighbors besides themselves.
fn with_degree<I: Index>(graph: &Graph<'_, I>, degree: u32) -> usize {
    match graph.has_loops() {
        true => (0..graph.vertex_count())
            .filter(|&vertex| graph.degree_without_loop(vertex) == degree as usize)
            .count(),
        false => graph.count_lists_of_length(degree),
    }
}

/// Some vertices at random, the same for every graph of this size.
fn sample(
    vertices: usize,
    thresholds: &Thresholds,
) -> impl ExactSizeIterator<Item = usize> + use<> {
    let mut random = Random::new(0);
    let count = vertices.div_ceil(thresholds.vertices_per_sample).min(MOST_SAMPLED_VERTICES);
    (0..count).map(move |_| random.below(vertices))
}
