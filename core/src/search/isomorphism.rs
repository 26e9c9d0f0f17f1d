//! Vsep-is: the second graph's root is one more sibling of the first graph's.

use super::decide::Level;
use super::escalate::LEAST_PROBE_LIMIT;
use super::explore::Outcome;
use super::walker::Walker;
use super::{Search, Stop};
use crate::budget::Arena;
use crate::refine::Matrix;
use crate::{Graph, Index, OnFull};

impl<'a, 'g, I: Index> Search<'a, 'g, I> {
    /// Takes in the second graph, and says whether its root looks like this one's.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn admit(&mut self, second: Graph<'g, I>, arena: &mut Arena<'a, I>) -> bool {
        let second = self.other.insert(Walker::new(second, arena, Matrix::new(None)));
        second.refine_root();
        roots_agree(&mut self.walker, second)
    }

    /// Says whether the admitted graph is isomorphic to this one. Both are at their roots.
    pub(crate) fn compare(&mut self) -> Result<bool, Stop> {
        (self.on_full, self.reports_generators) = (OnFull::Exact, false);
        self.begin()?;
        let scope = self.root_scope(true);
        self.swap_graphs(scope);
        if self.walker.partition.is_discrete() {
            return Ok(self.match_first_path(scope));
        }
        // One path settles most pairs, before anything is known about the group.
        let vertex = self.first.likely_child(&self.walker);
        if !self.plain && self.dive(scope, vertex, 0)? == Some(Outcome::Matched) {
            return Ok(true);
        }
        self.swap_graphs(scope);
        self.prove()?;
        self.escalation.is_over = true;
        self.try_each_root_child()
    }

    /// PART2 over the second graph's target cell.
    #[cfg_attr(target_os = "none", inline(never))]
    fn try_each_root_child(&mut self) -> Result<bool, Stop> {
        let mut level = Level::new(self.root_scope(true));
        let cell = self.walker.partition.cell_of(level.scope.vertex);
        // An isomorphism maps the first vertex's whole orbit into the cell, so it cannot avoid
        // this many of the cell's vertices.
        let tries = self.walker.partition.size_of(cell) - self.first.orbit[0].at() + 1;
        level.probe_limit = self.work() / 64 + LEAST_PROBE_LIMIT / 16;
        self.swap_graphs(level.scope);
        // A vertex that is slow to refute waits for a later round, in case another one matches.
        loop {
            let (mut from, mut refuted) = (0, 0);
            while let Some(vertex) = self.walker.next_member(cell, from, |_| true) {
                match self.decide(&mut level, vertex) {
                    Ok(Outcome::Matched) => return Ok(true),
                    Ok(_) if refuted + 1 == tries => return Ok(false),
                    Ok(_) => refuted += 1,
                    Err(Stop::Turn) => {}
                    Err(stop) => return Err(stop),
                }
                from = vertex + 1;
            }
            level.probe_limit = level.probe_limit.saturating_mul(16);
        }
    }

    /// The mapping that `compare` found.
    pub(crate) fn take_mapping(&mut self) -> &'a [I] {
        self.candidate.take_image()
    }
}

/// The cheap invariants: the same cells, with the same colors, degrees, loops and joins.
fn roots_agree<I: Index>(first: &mut Walker<'_, '_, I>, second: &mut Walker<'_, '_, I>) -> bool {
    let traits = |walker: &Walker<'_, '_, I>, cell: &I| {
        let (graph, vertex) = (&walker.graph, walker.partition.order[cell.at()].at());
        (graph.color(vertex), graph.arcs(vertex).len(), graph.loop_kind(vertex))
    };
    first.partition.trail() == second.partition.trail()
        && first.partition.trail().iter().all(|cell| traits(first, cell) == traits(second, cell))
        && first.quotient_since(0) == second.quotient_since(0)
}
