//! The entry point for firmware that is short of flash.

use super::{GeneratorsOnly, Solver};
use crate::search::Method;
use crate::{Error, Generator, Graph, Group, Index, Observer, Task};

impl<I: Index> Solver<I> {
    /// Finds the automorphism group with the least code. A program that calls nothing else links
    /// about a third of the solver.
    ///
    /// The result is proven unless a limit stops the search. It is slower than
    /// [`automorphisms`](Self::automorphisms) on dense graphs, since it keeps no adjacency matrix, and can
    /// be far slower on very regular ones with little symmetry. Of the settings, it reads only the budget,
    /// the seed and the limits on work, nodes and stored leaves.
    ///
    /// ```
    /// let path = vsep::Graph::<u16>::new(&[0, 1, 3, 4], &[1, 0, 2, 1])?;
    /// let mut solver = vsep::Solver::new(vsep::Config::new());
    /// let group = solver.lean_automorphisms(path, |_generator| {})?;
    /// assert_eq!(group.order().and_then(|order| order.to_u128()), Some(2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn lean_automorphisms(
        &mut self,
        graph: Graph<'_, I>,
        on_generator: impl FnMut(Generator<'_, I>),
    ) -> Result<Group<'_, I>, Error> {
        self.lean_automorphisms_with(graph, &mut GeneratorsOnly(on_generator))
    }

    /// The same under an observer, which can stop the search.
    pub fn lean_automorphisms_with(
        &mut self,
        graph: Graph<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Group<'_, I>, Error> {
        self.run(
            (Task::Automorphisms, graph.vertex_count()),
            observer,
            |method, context, on_generator| {
                method.engine().automorphisms_leanly(context, graph, on_generator)
            },
        )
    }
}
