//! The reductions. Each file has the rule, its argument, and a cheap look for whether it will pay.

mod blocks;
mod cells;
mod cliques;
mod kept;
mod order;
mod paths;
mod pieces;
mod trees;
mod twins;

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
use crate::{Graph, Index};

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
    is_for_a_pair: bool,
    colors: Palette<'w>,
    kinds: Palette<'w>,
}

impl<'t, 'w> Kit<'t, 'w> {
    pub(crate) fn new(
        (workspace, meter): (&'w Workspace, &'t Meter<'t>),
        thresholds: &'t Thresholds,
        is_for_a_pair: bool,
    ) -> Self {
        Self {
            is_for_a_pair,
            meter,
            workspace,
            thresholds,
            colors: Palette::new(workspace),
            kinds: Palette::new(workspace),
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
        let with_degree = |wanted: u32| match graph.has_loops() {
            true => (0..graph.vertex_count())
                .filter(|&v| graph.degree_without_loop(v) == wanted as usize)
                .count(),
            false => graph.count_lists_of_length(wanted),
        };
        match self {
            Self::Trees => thresholds.has_enough_leaves(with_degree(1), graph),
            Self::Blocks => pieces::look_common(graph, meter, thresholds),
            Self::Paths => {
                cfg!(feature = "edge-kinds")
                    && thresholds.has_enough_paths(with_degree(2), graph)
                    && paths::look_short(graph, thresholds)
            }
            Self::Twins => twins::looks_useful(graph, thresholds),
            Self::Cliques => cliques::looks_useful(graph, thresholds),
            Self::Order => Renumbered::bytes_wanted(graph).is_some(),
            Self::Cells => true,
        }
    }

    // On a board the rules are not inlined, or the locals of all would be on the stack under each.
    pub(crate) fn apply<'w, I: Index>(
        self,
        graph: &Graph<'_, I>,
        kit: &mut Kit<'_, 'w>,
        engine: &mut Engine<I>,
    ) -> Reduced<'w, I> {
        let step = match self {
            Self::Trees => trees::apply(graph, kit),
            Self::Blocks => blocks::apply(graph, kit, engine),
            Self::Paths => paths::apply(graph, kit),
            Self::Twins => twins::apply(graph, kit),
            Self::Cliques => cliques::apply(graph, kit),
            Self::Order => order::apply(graph, kit),
            Self::Cells => cells::apply(graph, kit),
        }?;
        debug_assert!(step.as_ref().is_none_or(|step| step.reduced.graph().is_well_formed()));
        Ok(step)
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
