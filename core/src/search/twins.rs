//! The results of a small graph whose root needs no search.

use super::policy::AlgorithmsUsed;
use super::proof::Conclusion;
use super::{Context, Labelling, OnGenerator};
use crate::budget::Arena;
use crate::refine::TwinCells;
use crate::{Algorithm, Generator, Group, Index, Limit, Status};

impl TwinCells {
    /// Reports the exchange of each vertex with the next in its cell. Each counts as a node.
    #[inline]
    pub(super) fn group<'a, I: Index>(
        &self,
        (context, asked): (&Context<'_, '_>, Algorithm),
        arena: &mut Arena<'a, I>,
        on_generator: &mut OnGenerator<'_, I>,
    ) -> Group<'a, I> {
        let vertices = arena.vertices();
        let (orbits, image, factors) = (arena.take_identity(), arena.take_identity(), arena.take());
        let mut exchanges = 0;
        let reported = self.exchanges().try_for_each(|([previous, vertex], earlier)| {
            context.meter.count_node()?;
            context.meter.admit_generator()?;
            image.swap(previous, vertex);
            let support = &[I::of(previous), I::of(vertex)];
            on_generator(Generator { image: &image[..vertices], support });
            image.swap(previous, vertex);
            (orbits[vertex], factors[exchanges]) = (orbits[previous], I::of(earlier + 1));
            exchanges += 1;
            Ok::<_, Limit>(())
        });
        let AlgorithmsUsed { algorithm, fallback } = AlgorithmsUsed::new(asked);
        Group {
            factors: &factors[..exchanges],
            orbits: &orbits[..vertices],
            orbit_count: vertices - exchanges,
            status: reported.map_or_else(Status::Stopped, |()| Conclusion::from(self).status()),
            algorithm,
            fallback,
            stats: context.stats(),
        }
    }

    /// The cells are the orbits, so scheme 1 splits the root no further, and all its leaves give one form.
    #[inline]
    pub(super) fn labelling<'a, I: Index>(&self, arena: &mut Arena<'a, I>) -> Labelling<'a, I> {
        let vertices = arena.vertices();
        let (order, labels) = (&mut arena.take()[..vertices], &mut arena.take()[..vertices]);
        for (label, vertex) in self.order().iter().map(|&vertex| usize::from(vertex)).enumerate() {
            (order[label], labels[vertex]) = (I::of(vertex), I::of(label));
        }
        Labelling::new((order, labels, arena.take()))
    }
}
