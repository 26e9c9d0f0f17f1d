//! The group as it acts on a set of vertices that it keeps apart from the rest.
//!
//! The *kernel* is the subgroup that fixes every vertex of the set. The order on the set is the
//! group's order over the kernel's, so it takes two searches.

use super::{Permutation, Symmetry, SymmetryError, fallible};
use crate::group::primes_of;
use crate::search::{Context, Method, OnGenerator};
use crate::workspace::Array;
use crate::{Error, Generator, Graph, Group, Index, Observer, Requirement, Solver};
use crate::{Stats, Status, Task};
use alloc::vec::Vec;
use core::fmt;

/// The group on a set, in the memory of the solver that found it.
pub struct GroupOnSet<'a, I: Index = u32> {
    factors: Array<'a, I>,
    orbits: Array<'a, I>,
    /// All the rest.
    outline: Group<'a, I>,
}

impl<I: Index> GroupOnSet<'_, I> {
    /// The order, the orbits and the work of both searches.
    pub fn as_group(&self) -> Group<'_, I> {
        Group { factors: &self.factors, orbits: &self.orbits, ..self.outline }
    }
}

impl<I: Index> fmt::Debug for GroupOnSet<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_group().fmt(f)
    }
}

impl<I: Index> Solver<I> {
    /// Finds the group as it acts on the vertices that are `in_set`, such as a model's variables.
    /// It leaves all other vertices in place, so each of those is an orbit. `observer` gets the
    /// generators, none of which is the identity.
    ///
    /// All of it is inside the budget and the limits. The least budget is that of
    /// [`automorphisms`](Self::automorphisms), plus two indexes and four bytes for each vertex and
    /// one more. If an automorphism leaves the set, that is [`SymmetryError::SetNotKept`].
    ///
    /// ```
    /// // The 4-cycle 0 - 2 - 1 - 3, with two variables and two equal constraints.
    /// let model = vsep::Graph::<u16>::new(&[0, 2, 4, 6, 8], &[2, 3, 2, 3, 0, 1, 0, 1])?;
    /// let model = model.with_colors(&[0, 0, 1, 1])?;
    /// let mut solver = vsep::Solver::new(vsep::Config::new());
    /// let variables = solver.automorphisms_on(model, &|vertex| vertex < 2, &mut ())?;
    /// assert_eq!(variables.as_group().order().and_then(|order| order.to_u128()), Some(2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn automorphisms_on(
        &mut self,
        graph: Graph<'_, I>,
        in_set: &dyn Fn(usize) -> bool,
        observer: &mut dyn Observer<I>,
    ) -> Result<GroupOnSet<'_, I>, SymmetryError> {
        let vertices = graph.vertex_count();
        let own_bytes = (vertices + 1).saturating_mul(2 * size_of::<I>() + size_of::<u32>());
        let minimum = Requirement::new::<I>(Task::Automorphisms, vertices).minimum();
        let minimum = minimum.saturating_add(own_bytes);
        let task = (Task::Automorphisms, vertices);
        let outcome = self.run(task, observer, |method, context, on_generator| {
            let given = context.workspace.budget();
            if given < minimum {
                return Err(Error::BudgetTooSmall { given, minimum });
            }
            method.release(context.workspace);
            Ok(restricted(method, context, (graph, in_set), on_generator))
        });
        outcome.map_err(|error| match error {
            Error::BudgetTooSmall { given, .. } => Error::BudgetTooSmall { given, minimum },
            error => error,
        })?
    }
}

impl<I: Index> Symmetry<I> {
    /// This group on a set that it keeps, where it has these generators and factors of its order.
    pub(crate) fn on(
        &self,
        in_set: &[bool],
        generators: Vec<Permutation<I>>,
        factors: Vec<I>,
        stats: Stats,
    ) -> Result<Self, Error> {
        let orbit = |vertex| if in_set[vertex] { self.orbits[vertex] } else { I::of(vertex) };
        let orbits = fallible::collected((0..in_set.len()).map(orbit))?;
        let orbit_count = count_orbits(&orbits);
        let stats = Stats { generators: generators.len() as u64, ..stats };
        Ok(Self { generators, factors, orbits, orbit_count, stats, ..*self })
    }

    /// What the generators do to a set that they keep, unless that is nothing.
    pub(crate) fn generators_on(
        &self,
        in_set: impl Fn(I) -> bool,
    ) -> Result<Vec<Permutation<I>>, Error> {
        let generators = self.generators.iter().map(|generator| {
            let kept = generator.moves.iter().filter(|step| in_set(step.0));
            let mut moves = fallible::with_room(kept.clone().count())?;
            moves.extend(kept);
            Ok(Permutation { moves })
        });
        let mut generators = fallible::try_collected(generators)?;
        generators.retain(|generator| !generator.moves.is_empty());
        Ok(generators)
    }

    /// This group on a set that it keeps, as far as that is known without another search.
    pub(crate) fn unproven_on(&self, in_set: &[bool], status: Status) -> Result<Self, Error> {
        let generators = self.generators_on(|vertex| in_set[vertex.at()])?;
        let factors = fallible::collected(self.factors.iter().copied())?;
        let mut group = Self { status, ..self.on(in_set, generators, factors, self.stats)? };
        if group.orbits != self.orbits {
            let largest = largest_orbit(&group.orbits, &mut fallible::filled(in_set.len(), 0)?);
            group.factors = fallible::collected([largest])?;
            group.status = weaker(status, Status::Heuristic { error_bits: None });
        }
        Ok(group)
    }
}

fn restricted<'a, I: Index>(
    method: &mut impl Method<I>,
    context @ Context { workspace, .. }: Context<'a, '_>,
    (graph, in_set): (Graph<'_, I>, &dyn Fn(usize) -> bool),
    on_generator: &mut OnGenerator<'_, I>,
) -> Result<GroupOnSet<'a, I>, SymmetryError> {
    let vertices = graph.vertex_count();
    let mut colors = workspace.zeros::<u32>(vertices + 1).map_err(Error::from)?;
    // These two hold each generator during the first search, and then its orbits and order.
    let mut images = workspace.collected((0..vertices).map(I::of)).map_err(Error::from)?;
    let mut list = workspace.zeros::<I>(vertices).map_err(Error::from)?;

    let mut is_kept = true;
    let whole = method.automorphisms(context, graph, &mut |generator| {
        let mut moved = 0;
        for &vertex in generator.support.iter().filter(|vertex| in_set(vertex.at())) {
            (images[vertex.at()], list[moved]) = (generator.image[vertex.at()], vertex);
            is_kept &= in_set(images[vertex.at()].at());
            moved += 1;
        }
        if is_kept && moved != 0 {
            on_generator(Generator { image: &images, support: &list[..moved] });
        }
        list[..moved].iter().for_each(|&vertex| images[vertex.at()] = vertex);
    })?;
    check_kept(whole.orbits, in_set)?;

    let (mut orbits, mut factors) = (images, list);
    factors.clear();
    for factor in whole.order_at_least().factors() {
        factors.push(I::of(factor as usize)).map_err(Error::from)?;
    }
    let mut others_move = false;
    for (vertex, &least) in whole.orbits.iter().enumerate() {
        let own = I::of(vertex);
        let (orbit, color) = if in_set(vertex) { (least, own) } else { (own, least) };
        (orbits[vertex], colors[vertex]) = (orbit, color.into());
        others_move |= color != own;
    }
    let Group { mut status, algorithm, fallback, .. } = whole;
    if others_move {
        method.release(workspace);
        let kernel = graph.with_colors(&colors[..vertices])?;
        let kernel = method.automorphisms(context, kernel, &mut |_| {})?;
        colors.fill(0);
        if kernel.status != Status::Proven || !divide(&mut factors, kernel.factors, &mut colors) {
            factors.clear();
            factors.push(largest_orbit(&orbits, &mut colors)).map_err(Error::from)?;
        }
        status = weaker(status, kernel.status);
    }
    let (orbit_count, stats) = (count_orbits(&orbits), context.stats());
    let outline =
        Group { factors: &[], orbits: &[], orbit_count, status, algorithm, fallback, stats };
    Ok(GroupOnSet { factors, orbits, outline })
}

/// Checks that each orbit lies inside the set or outside it.
pub(crate) fn check_kept<I: Index>(
    orbits: &[I],
    in_set: &dyn Fn(usize) -> bool,
) -> Result<(), SymmetryError> {
    for (vertex, least) in orbits.iter().map(|least| least.at()).enumerate() {
        match (in_set(least), in_set(vertex)) {
            (true, false) => Err(SymmetryError::SetNotKept { inside: least, outside: vertex })?,
            (false, true) => Err(SymmetryError::SetNotKept { inside: vertex, outside: least })?,
            _ => {}
        }
    }
    Ok(())
}

fn count_orbits<I: Index>(orbits: &[I]) -> usize {
    orbits.iter().enumerate().filter(|(vertex, least)| least.at() == *vertex).count()
}

/// A lower bound on the order that holds whatever the kernel is.
fn largest_orbit<I: Index>(orbits: &[I], sizes: &mut [u32]) -> I {
    sizes.fill(0);
    orbits.iter().for_each(|least| sizes[least.at()] += 1);
    I::of(sizes.iter().fold(1, |most, &size| most.max(size)) as usize)
}

/// Divides one product by another in place, and says whether nothing was left over. `owed` is zero, and
/// has an entry for each number up to the largest factor.
pub(crate) fn divide<I: Index>(factors: &mut [I], divisor: &[I], owed: &mut [u32]) -> bool {
    divisor.iter().flat_map(|factor| primes_of(factor.at())).for_each(|prime| owed[prime] += 1);
    for factor in factors {
        for prime in primes_of(factor.at()) {
            if owed[prime] != 0 {
                owed[prime] -= 1;
                *factor = I::of(factor.at() / prime);
            }
        }
    }
    owed.iter().all(|&count| count == 0)
}

/// The status of a quotient. An error bound does not survive an unproven kernel, since the order is
/// then only a weak bound.
fn weaker(whole: Status, kernel: Status) -> Status {
    match (whole, kernel) {
        (Status::Stopped(_), _) | (_, Status::Proven) => whole,
        (_, Status::Stopped(_)) => kernel,
        _ => Status::Heuristic { error_bits: None },
    }
}
