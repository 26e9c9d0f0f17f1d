//! A canonical form is defined on the graph as given, but its group can come from the reductions.

use super::account::{Account, Relay};
use super::ledger::Ledger;
use super::{Reducer, Unreduced, group, open};
use crate::{
    Algorithm, Canonical, Config, Error, Graph, Index, Observer, OnFull, Requirement, Selector,
    Stats, Status, Task,
};
use core::ops::ControlFlow;

/// The group takes at most this many indexes a vertex, beside the search for the form.
const ARRAYS_OF_A_GROUP: usize = 4;

/// Passes on progress, and no generators.
struct Quiet<'o, I: Index>(&'o mut dyn Observer<I>);

impl<I: Index> Observer<I> for Quiet<'_, I> {
    fn progress(&mut self, stats: &Stats) -> ControlFlow<()> {
        self.0.progress(&Stats { generators: 0, ..*stats })
    }
}

impl<I: Index> Reducer<I> {
    #[inline(never)]
    pub(crate) fn canonical<'a>(
        &'a mut self,
        (config, budget): (&'a Config, usize),
        (engine, held): Unreduced<'a, I>,
        graph: Graph<'a, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Canonical<'a, I>, Error> {
        let vertices = graph.vertex_count();
        let spare = budget - Requirement::new::<I>(Task::Canonical, vertices).minimum();
        // A tree's own search takes less time than lifting its generators.
        let looks_like_a_tree = graph.arc_count() / 2 + 1 == vertices;
        if looks_like_a_tree || spare / ARRAYS_OF_A_GROUP / size_of::<I>() <= vertices {
            return engine.canonical(config, graph, observer);
        }
        let (algorithm, on_full, selector) = (Algorithm::Exact, OnFull::Exact, Selector::Auto);
        let exact = Config { algorithm, on_full, selector, ..*config };
        let (ledger, mut quiet) = (Ledger::new(budget), Quiet(observer));
        let mut account = Account::new(&ledger, self.tuning, &exact, &mut quiet);
        let status = open(&[graph], (engine, held), &account)
            .and_then(|policy| group::find(graph, policy, &mut account, &mut self.kept).ok())
            .map(|summary| summary.status);
        let sizes = match status {
            Some(Status::Stopped(limit)) => return Err(Error::Stopped(limit)),
            Some(Status::Proven) => ledger.zeros::<I>(vertices).ok(),
            _ => None,
        };
        self.remaining = account.remaining();
        let mut relay = Relay::new(&mut account, |_, _| Ok(()));
        let form = if let Some(mut sizes) = sizes {
            let least = &self.kept.vertices;
            least.iter().for_each(|least| sizes[least.at()] = I::of(sizes[least.at()].at() + 1));
            let size = |vertex: usize| sizes[least[vertex].at()].at();
            let known = (&size as &dyn Fn(usize) -> usize, &self.kept.factors[..]);
            let form = engine.canonical_knowing(&self.remaining, graph, &mut relay, known)?;
            Canonical { stats: account.stats_with(&form.stats), ..form }
        } else {
            let form = engine.canonical(&self.remaining, graph, &mut relay)?;
            Canonical { stats: account.stats_with(&form.stats), ..form }
        };
        Ok(Canonical { stats: Stats { generators: 0, ..form.stats }, ..form })
    }
}
