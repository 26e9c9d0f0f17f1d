//! A graph and the smaller graphs made from it, and the choice of the rule to try next.

use super::probe;
use super::rules::{Kit, Rule};
use super::step::Step;
use super::thresholds::{Sixteenths, Thresholds};
use crate::difference::Difference;
use crate::halt::Halt;
use crate::meter::Meter;
use crate::search::{Context, Engine};
use crate::tuning::{ENTRIES_PER_WORK, SHARE_BESIDE_CELLS, SHARE_FOR_A_COMPLEMENT};
use crate::workspace::{Array, Workspace};
use crate::{Graph, Index, Task};

/// The caller's graph, and the steps that lead away from it.
pub(crate) struct Reduction<'g, 'w, I: Index> {
    pub(crate) input: Graph<'g, I>,
    pub(crate) steps: Array<'w, Step<'w, I>>,
}

impl<'g, 'w, I: Index> Reduction<'g, 'w, I> {
    fn new(workspace: &'w Workspace, input: Graph<'g, I>) -> Self {
        Self { input, steps: workspace.empty() }
    }

    /// The last graph.
    pub(crate) fn graph(&self) -> Graph<'_, I> {
        self.steps.last().map_or(self.input, |step| step.reduced.graph())
    }

    /// Whether the last graph is still about as large as the input, and no simpler.
    pub(crate) fn has_gained_little(&self, thresholds: &Thresholds) -> bool {
        let [first, last] =
            [self.input, self.graph()].map(|graph| graph.vertex_count() + graph.arc_count());
        first.saturating_sub(last) < thresholds.gain.of(first)
            && self.input.has_kinds() == self.graph().has_kinds()
    }

    /// Leaves in `next` what `rule` makes of the last graph. A step is large, and a rule may run a search,
    /// so steps go by reference and no copy of one stays on a board's stack.
    #[cfg_attr(target_os = "none", inline(never))]
    fn apply(
        &self,
        rule: Rule,
        (kit, engine): (&mut Kit<'_, 'w>, &mut Engine<I>),
        next: &mut Option<Step<'w, I>>,
    ) -> Result<(), Halt> {
        rule.apply(&self.graph(), kit, engine).map(|step| *next = step)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn push(&mut self, next: &mut Option<Step<'w, I>>) -> Result<(), Halt> {
        next.iter_mut().for_each(|step| step.reduced.trim());
        if let Some(last) = self.steps.last_mut() {
            last.retire();
        }
        Ok(self.steps.extend(next.take().into_iter())?)
    }
}

/// Reduces one graph, or both graphs of an isomorphism test by the same rules. It declines if no rule
/// applies and the graph does not seem to fall apart.
pub(crate) fn reduce<'g, 'w, I: Index, const N: usize>(
    graphs: [Graph<'g, I>; N],
    (engine, thresholds): (&mut Engine<I>, &Thresholds),
    Context { workspace, meter, .. }: Context<'w, '_>,
) -> Result<[Reduction<'g, 'w, I>; N], Halt> {
    meter.spend(graphs[0].vertex_count() / ENTRIES_PER_WORK)?;
    let mut reductions = graphs.map(|graph| Reduction::new(workspace, graph));
    let task = if N > 1 { Task::Isomorphism } else { Task::Automorphisms };
    let mut picker = Picker { tried: 0, has_gained: false };
    while let Some(rule) =
        picker.pick(&reductions.each_ref().map(Reduction::graph), (workspace, meter, thresholds))
        && reductions[0].steps.len() < thresholds.most_steps
    {
        let mut kit = Kit::new((workspace, meter), thresholds, task);
        let mut steps = [const { None }; N];
        let made = (reductions.iter().zip(&mut steps))
            .try_for_each(|(reduction, step)| reduction.apply(rule, (&mut kit, engine), step));
        drop(kit);
        // Components can be had without this copy, which must not crowd them out.
        let is_crowded = rule == Rule::Cells
            && reductions[0].steps.is_empty()
            && workspace.room() < Sixteenths(SHARE_BESIDE_CELLS).of(workspace.budget());
        match made {
            Err(Halt::Declined) => continue,
            Ok(()) if is_crowded || steps.iter().all(Option::is_none) => continue,
            made => made?,
        }
        // A rule treats isomorphic graphs alike, so what it makes of them has one outline.
        let outline = |index: usize| steps[index].as_ref().map(Step::outline);
        Difference::between(outline(0), outline(N - 1))?;
        for (reduction, step) in reductions.iter_mut().zip(&mut steps) {
            reduction.push(step)?;
        }
        picker.record_success(rule);
    }
    let is_useful = picker.has_gained || !reductions[0].steps.is_empty();
    if is_useful { Ok(reductions) } else { Err(Halt::Declined) }
}

/// Picks the rule to try next.
struct Picker {
    /// The rules that have nothing more to do on the last graph, one bit each.
    tried: u8,
    /// Whether anything was taken away, or the graph is nearly complete or seems to have several components. Otherwise
    /// refining here would only repeat what the search does.
    has_gained: bool,
}

/// The cheapest rules come first, and each success starts the list again.
const RULES: [Rule; 7] =
    [Rule::Trees, Rule::Blocks, Rule::Paths, Rule::Twins, Rule::Cliques, Rule::Order, Rule::Cells];

impl Picker {
    fn pick<I: Index>(
        &mut self,
        graphs: &[Graph<'_, I>],
        (workspace, meter, thresholds): (&Workspace, &Meter<'_>, &Thresholds),
    ) -> Option<Rule> {
        let (first, is_pair) = (&graphs[0], graphs.len() > 1);
        let looks_useful = |rule: Rule, graph| rule.looks_useful(graph, meter, thresholds);
        RULES.into_iter().find(|&rule| {
            if self.tried & bit(rule) != 0 || first.vertex_count() == 0 {
                return false;
            }
            self.tried |= bit(rule);
            meter.pulse(first.vertex_count());
            match rule {
                Rule::Order => {
                    self.has_gained = self.has_gained
                        || Sixteenths(SHARE_FOR_A_COMPLEMENT)
                            .is_met(first.arc_count() / first.vertex_count(), first.vertex_count())
                        || probe::looks_split(first, is_pair, (workspace, meter, thresholds));
                    (self.has_gained || is_pair) && graphs.iter().any(|g| looks_useful(rule, g))
                }
                Rule::Cells => self.has_gained,
                _ => looks_useful(rule, first),
            }
        })
    }

    fn record_success(&mut self, rule: Rule) {
        if rule != Rule::Order {
            (self.tried, self.has_gained) = (0, true);
        }
        // Twins can have twins in turn, blocks hang on blocks, and shortened paths can make longer ones.
        if !matches!(rule, Rule::Twins | Rule::Blocks | Rule::Paths) {
            self.tried |= bit(rule);
        }
        if rule == Rule::Cells {
            self.tried |= bit(Rule::Order);
        }
    }
}

fn bit(rule: Rule) -> u8 {
    1 << rule as u8
}
