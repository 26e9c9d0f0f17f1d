//! Reductions: smaller graphs with the same symmetries are searched in place of the caller's.
//!
//! | File | Job |
//! |---|---|
//! | `rules`, `step` | Each way to make a smaller graph, with its argument; what they all promise |
//! | `chain`, `probe`, `tuning` | Which rules to try, and every number that decides it |
//! | `parts`, `classes` | The components of the last graph, and which of them are isomorphic |
//! | `group`, `compare`, `canonical` | The three tasks |
//! | `lift`, `findings` | Carrying a map back, and checking it against the caller's graph |
//! | `account`, `ledger` | Limits, progress and statistics; the bytes in use |
//! | `draft`, `palette` | Writing a graph; exact colors for what its vertices stand for |

mod account;
mod canonical;
mod chain;
mod classes;
mod compare;
mod draft;
mod findings;
mod group;
mod ledger;
mod lift;
mod palette;
mod parts;
mod probe;
mod rules;
mod step;
#[cfg(test)]
mod tests;
mod tuning;

use crate::solver::Engine;
use crate::{
    Comparison, Config, Error, Graph, Group, Index, Limit, Observer, Requirement, Stats, Task,
    Verdict,
};
use account::{Account, Relay};
use alloc::vec::Vec;
use chain::Policy;
use group::Summary;
use ledger::Ledger;
use tuning::{TUNING, Tuning};

/// Why the work on reduced graphs ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Halt {
    /// The caller's limit.
    Limit(Limit),
    /// The budget, the allocator or the index type has no room for it.
    NoRoom,
    /// A lifted map failed its check.
    Unchecked,
}

/// The arrays that a result borrows.
#[derive(Default)]
struct Kept<I> {
    /// Each vertex's least fellow, or its image.
    vertices: Vec<I>,
    factors: Vec<I>,
}

/// The layer above the solver's engine. What it cannot reduce, it leaves to that engine.
pub(crate) struct Reducer<I> {
    tuning: &'static Tuning,
    kept: Kept<I>,
    /// The settings of that engine's search, which its result borrows.
    remaining: Config,
}

/// The solver's own engine, and the bytes that it holds from an earlier graph.
pub(crate) type Unreduced<'a, I> = (&'a mut Engine<I>, usize);

impl<I: Index> Reducer<I> {
    pub(crate) fn new() -> Self {
        Self { tuning: &TUNING, kept: Kept::default(), remaining: Config::new() }
    }

    /// Frees the last result. It must come before every task, since those bytes are in the budget.
    #[inline]
    pub(crate) fn release(&mut self) {
        if self.kept.vertices.capacity() != 0 {
            self.kept = Kept::default();
        }
    }

    /// The budget, if `task` on so many vertices is one to try reductions for.
    #[inline]
    pub(crate) fn budget_for(&self, config: &Config, task: Task, vertices: usize) -> Option<usize> {
        if vertices < self.tuning.least_vertices || config.plain {
            return None;
        }
        let minimum = Requirement::new::<I>(task, vertices).minimum();
        let budget = config.memory.unwrap_or(minimum.saturating_add(Config::DEFAULT_HEADROOM));
        (budget >= minimum.max(self.tuning.least_budget)).then_some(budget)
    }

    #[inline(never)]
    pub(crate) fn automorphisms<'a>(
        &'a mut self,
        (config, budget): (&Config, usize),
        (engine, held): Unreduced<'a, I>,
        graph: Graph<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Group<'a, I>, Error> {
        let ledger = Ledger::new(budget);
        let mut account = Account::new(&ledger, self.tuning, config, observer);
        if let Some(policy) = open(&[graph], (engine, held), &account)
            && let Ok(summary) = group::find(graph, policy, &mut account, &mut self.kept)
        {
            let Summary { orbit_count, status, algorithm, fallback } = summary;
            let Kept { vertices: orbits, factors } = &self.kept;
            let stats = with_root(account.stats());
            return Ok(Group { factors, orbits, orbit_count, status, algorithm, fallback, stats });
        }
        self.remaining = account.remaining();
        let mut relay = Relay::new(&mut account, |account, generator| {
            account.report_generator(generator);
            Ok(())
        });
        let group = engine.automorphisms(&self.remaining, graph, &mut relay)?;
        Ok(Group { stats: account.stats_with(&group.stats), ..group })
    }

    /// The two graphs have the same numbers of vertices and arcs, and the same kinds of arc.
    #[inline(never)]
    pub(crate) fn isomorphism<'a>(
        &'a mut self,
        (config, budget): (&Config, usize),
        (engine, held): Unreduced<'a, I>,
        graphs: [Graph<'_, I>; 2],
        observer: &mut dyn Observer<I>,
    ) -> Result<Comparison<'a, I>, Error> {
        let ledger = Ledger::new(budget);
        let mut account = Account::new(&ledger, self.tuning, config, observer);
        let policy = open(&graphs, (engine, held), &account).ok_or(Halt::NoRoom);
        let found =
            policy.and_then(|policy| compare::find(graphs, policy, &mut account, &mut self.kept));
        let verdict = match (found, account.next_search()) {
            (Ok(true), _) => Verdict::Isomorphic { first_to_second: &self.kept.vertices },
            (Ok(false), _) => Verdict::NotIsomorphic,
            (Err(Halt::Limit(limit)), _) | (_, Err(Halt::Limit(limit))) => Verdict::Unknown(limit),
            _ => {
                self.remaining = account.remaining();
                let mut relay = Relay::new(&mut account, |_, _| Ok(()));
                let found =
                    engine.isomorphism(&self.remaining, graphs[0], graphs[1], &mut relay)?;
                return Ok(Comparison { stats: account.stats_with(&found.stats), ..found });
            }
        };
        Ok(Comparison { verdict, stats: with_root(account.stats()) })
    }
}

/// Looks for reductions. If there seem to be some, it frees the engine's memory for them.
fn open<I: Index>(
    graphs: &[Graph<'_, I>],
    (engine, held): Unreduced<'_, I>,
    account: &Account<'_, I>,
) -> Option<Policy> {
    if held.saturating_add(probe::bytes::<I>(graphs[0].vertex_count())) > account.ledger.budget() {
        *engine = Engine::new();
    }
    Policy::new(graphs, account).inspect(|_| *engine = Engine::new())
}

/// The root counts as a node even if the reductions left nothing to search.
fn with_root(stats: Stats) -> Stats {
    Stats { nodes: stats.nodes.max(1), ..stats }
}
