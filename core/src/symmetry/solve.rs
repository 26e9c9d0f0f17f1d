//! The solver's calls that return owned groups.

use super::error::in_range;
use super::{Elements, Permutation, StabilizerChain, Symmetry, SymmetryError, fallible};
use crate::heapsort::heapsort_by_key;
use crate::{Canonical, Error, Generator, Graph, Index, Observer, Solver, Stats, Status, Verdict};
use alloc::vec::Vec;
use core::ops::ControlFlow;

/// Keeps the generators on their way to the caller's observer.
struct Keeper<'a, I: Index> {
    generators: Result<Vec<Permutation<I>>, Error>,
    observer: &'a mut dyn Observer<I>,
}

impl<I: Index> Observer<I> for Keeper<'_, I> {
    fn generator(&mut self, generator: Generator<'_, I>) {
        if let Ok(kept) = &mut self.generators {
            let moves = generator.cycles().map(<[I]>::len).sum();
            let copy = Permutation::from_disjoint_cycles(generator.cycles(), moves);
            if let Err(error) = copy.and_then(|copy| fallible::push(kept, copy)) {
                self.generators = Err(error);
            }
        }
        self.observer.generator(generator);
    }

    fn wants_more_generators(&mut self) -> bool {
        self.generators.is_ok() && self.observer.wants_more_generators()
    }

    fn progress(&mut self, stats: &Stats) -> ControlFlow<()> {
        match self.generators {
            Ok(_) => self.observer.progress(stats),
            Err(_) => ControlFlow::Break(()),
        }
    }
}

impl<I: Index> Solver<I> {
    /// Finds the automorphism group, as an owned value. That value is outside the budget.
    pub fn symmetry(&mut self, graph: Graph<'_, I>) -> Result<Symmetry<I>, Error> {
        self.symmetry_with(graph, &mut ())
    }

    /// Finds the owned group under an observer, which also gets the generators.
    pub fn symmetry_with(
        &mut self,
        graph: Graph<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Symmetry<I>, Error> {
        let mut keeper = Keeper { generators: Ok(Vec::new()), observer };
        let group = self.automorphisms_with(graph, &mut keeper)?;
        Symmetry::new(group, keeper.generators?)
    }

    /// Finds the group of the automorphisms that leave each of the `fixed` vertices in place.
    pub fn stabilizer(
        &mut self,
        graph: Graph<'_, I>,
        fixed: &[I],
    ) -> Result<Symmetry<I>, SymmetryError> {
        self.stabilizer_with(graph, fixed, &mut ())
    }

    /// Finds the stabilizer under an observer, which also gets the generators.
    pub fn stabilizer_with(
        &mut self,
        graph: Graph<'_, I>,
        fixed: &[I],
        observer: &mut dyn Observer<I>,
    ) -> Result<Symmetry<I>, SymmetryError> {
        let colors = graph.colors_fixing(fixed)?;
        Ok(self.symmetry_with(graph.with_colors(&colors)?, observer)?)
    }

    /// Finds the group as it acts on `set`, as an owned value. See
    /// [`automorphisms_on`](Self::automorphisms_on).
    pub fn symmetry_on(
        &mut self,
        graph: Graph<'_, I>,
        set: &[I],
        observer: &mut dyn Observer<I>,
    ) -> Result<Symmetry<I>, SymmetryError> {
        let in_set = graph.membership(set)?;
        let mut keeper = Keeper { generators: Ok(Vec::new()), observer };
        let found = self.automorphisms_on(graph, &|vertex| in_set[vertex], &mut keeper)?;
        Ok(Symmetry::new(found.as_group(), keeper.generators?)?)
    }

    /// Finds the canonical labelling and the group. These are two searches, and the limits on
    /// work and nodes apply to each. [`write_key_and_group`](Self::write_key_and_group) takes one.
    pub fn canonical_and_symmetry<'a>(
        &'a mut self,
        graph: Graph<'a, I>,
    ) -> Result<(Canonical<'a, I>, Symmetry<I>), Error> {
        self.canonical_and_symmetry_with(graph, &mut ())
    }

    /// Finds the canonical labelling and the group under an observer.
    pub fn canonical_and_symmetry_with<'a>(
        &'a mut self,
        graph: Graph<'a, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<(Canonical<'a, I>, Symmetry<I>), Error> {
        let symmetry = self.symmetry_with(graph, observer)?;
        Ok((self.canonical_with(graph, observer)?, symmetry))
    }

    /// Every isomorphism from `first` to `second`, or `None` if it is proven that there is none.
    /// Each is made when the iterator reaches it.
    ///
    /// The list is never partial: if the group of `second` is not proven, that is an error.
    pub fn isomorphisms(
        &mut self,
        first: Graph<'_, I>,
        second: Graph<'_, I>,
    ) -> Result<Option<Elements<StabilizerChain<I>, I>>, SymmetryError> {
        self.isomorphisms_with(first, second, &mut ())
    }

    /// Finds every isomorphism under an observer, which can stop the work.
    pub fn isomorphisms_with(
        &mut self,
        first: Graph<'_, I>,
        second: Graph<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Option<Elements<StabilizerChain<I>, I>>, SymmetryError> {
        let mapping = match self.isomorphism_with(first, second, observer)?.verdict {
            Verdict::Isomorphic { first_to_second } => first_to_second,
            Verdict::NotIsomorphic => return Ok(None),
            Verdict::Unknown(limit) => return Err(Error::Stopped(limit).into()),
        };
        let mapping = fallible::collected(mapping.iter().copied())?;
        let symmetry = self.symmetry_with(second, observer)?;
        match symmetry.status() {
            Status::Proven => Ok(Some(Elements::after(&mapping, symmetry.chain_with(observer)?)?)),
            Status::Stopped(limit) => Err(Error::Stopped(limit).into()),
            status => Err(SymmetryError::Unproven(status)),
        }
    }
}

impl<I: Index> Graph<'_, I> {
    /// Colors that set each of the `fixed` vertices apart, and keep the other classes. Under
    /// [`Graph::with_colors`] they make the streaming calls find the stabilizer.
    pub fn colors_fixing(&self, fixed: &[I]) -> Result<Vec<u32>, SymmetryError> {
        let is_fixed = self.membership(fixed)?;
        self.colors_split_by(|vertex| is_fixed[vertex.at()].then_some(vertex))
    }

    /// Colors under which the automorphisms are those that map `set` to itself.
    pub fn colors_keeping(&self, set: &[I]) -> Result<Vec<u32>, SymmetryError> {
        let in_set = self.membership(set)?;
        self.colors_split_by(|vertex| in_set[vertex.at()])
    }

    /// For each vertex, whether `set` lists it.
    pub(crate) fn membership(&self, set: &[I]) -> Result<Vec<bool>, SymmetryError> {
        let mut in_set = fallible::filled(self.vertex_count(), false)?;
        for vertex in set {
            in_range(vertex.at(), in_set.len())?;
            in_set[vertex.at()] = true;
        }
        Ok(in_set)
    }

    fn colors_split_by<K: Ord>(&self, key: impl Fn(I) -> K) -> Result<Vec<u32>, SymmetryError> {
        // The classes are numbered afresh, since the graph's own colors may leave no value above them.
        let mut colors = fallible::filled(self.vertex_count(), 0)?;
        let class = |&vertex: &I| (self.color(vertex.at()), key(vertex));
        let mut vertices = fallible::collected((0..colors.len()).map(I::of))?;
        heapsort_by_key(&mut vertices, class);
        for (members, color) in vertices.chunk_by(|a, b| class(a) == class(b)).zip(0..) {
            members.iter().for_each(|vertex| colors[vertex.at()] = color);
        }
        Ok(colors)
    }
}
