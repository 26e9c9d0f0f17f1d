//! The solver's calls that return a structure.

use super::levels::{self, Known, Subgroup};
use super::parts::{Part, Parts, moved_vertices};
use super::table::Recognizer;
use super::{Factor, Structure};
use crate::heapsort::{heapsort, heapsort_by_key};
use crate::refine::sort_by_key;
use crate::symmetry::{Movers, check_kept, fallible};
use crate::{Error, Graph, Index, Observer, Order, Permutation, Solver, StabilizerChain};
use crate::{Stats, Status, Symmetry, SymmetryError};
use alloc::vec::Vec;
use core::ops::ControlFlow;

/// Passes on the progress of a search whose generators may not be those of the result.
struct ProgressOnly<'a, I>(&'a mut dyn Observer<I>);

impl<I: Index> Observer<I> for ProgressOnly<'_, I> {
    fn progress(&mut self, stats: &Stats) -> ControlFlow<()> {
        self.0.progress(stats)
    }
}

impl<I: Index> Solver<I> {
    /// Finds the automorphism group and its factors.
    pub fn structure(&mut self, graph: Graph<'_, I>) -> Result<Structure<I>, SymmetryError> {
        self.structure_with(graph, None, &mut ())
    }

    /// Finds the structure under an observer, which gets progress but no generators. With a `set`, the
    /// group is that of [`symmetry_on`](Self::symmetry_on).
    ///
    /// This may take several searches, and the budget and the limits apply to each. The rest of the
    /// work is outside them, and only the observer stops it.
    pub fn structure_with(
        &mut self,
        graph: Graph<'_, I>,
        set: Option<&[I]>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Structure<I>, SymmetryError> {
        let in_set = match set {
            Some(set) => graph.membership(set)?,
            None => fallible::filled(graph.vertex_count(), true)?,
        };
        let observer = &mut ProgressOnly(observer);
        let whole = self.symmetry_with(graph, observer)?;
        check_kept(whole.orbits(), &|vertex| in_set[vertex])?;
        let status = match self.split((graph, &in_set), &whole, observer) {
            Err(SymmetryError::Unproven(status)) => status,
            Err(SymmetryError::Solver(Error::Stopped(limit))) => Status::Stopped(limit),
            outcome => return outcome,
        };
        Ok(unsplit(whole.unproven_on(&in_set, status)?)?)
    }

    fn split(
        &mut self,
        (graph, in_set): (Graph<'_, I>, &[bool]),
        whole: &Symmetry<I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Structure<I>, SymmetryError> {
        whole.order().ok_or(SymmetryError::Unproven(whole.status()))?;
        let parts = &Parts::new(&graph, whole.orbits(), in_set)?;
        let shown = fallible::collected(parts.iter().map(|part| part.shown))?;
        let start = (&whole.as_group(), Known::Everywhere);
        let (found, mut stats) = levels::search((graph, in_set), start, &shown, observer)?;

        let (mut generators, mut groups) = (Vec::new(), fallible::with_room(found.len())?);
        for (part, found) in parts.iter().zip(found) {
            let group = match found {
                Some(group) => group,
                None if parts.is_whole(part) => subgroup(whole, |vertex| vertex)?,
                None => {
                    let group =
                        self.part_alone(parts.graph_of(part, &graph)?.as_graph(), part, observer)?;
                    add(&mut stats, group.as_group().stats());
                    subgroup(&group, |place| part.vertices[place.at()])?
                }
            };
            let first = generators.len();
            group
                .generators
                .into_iter()
                .try_for_each(|new| fallible::push(&mut generators, new))?;
            groups.push((part, first..generators.len(), group.order));
        }

        let movers = Movers::new(graph.vertex_count(), generators.iter())?;
        let mut recognizer = Recognizer { parts, movers, observer };
        let mut factors = Vec::new();
        for (part, own, order) in groups {
            add_factors(&mut factors, &mut recognizer, part, &generators[own], order)?;
        }
        heapsort_by_key(&mut factors, |factor| factor.vertices[0]);

        add(&mut stats, whole.as_group().stats());
        let order = fallible::collected(factors.iter().flat_map(|factor| &factor.order).copied())?;
        let symmetry = whole.on(in_set, generators, order, stats)?;
        Ok(Structure { symmetry, factors })
    }

    /// The proven group on the shown vertices of `part`, from its own `graph`.
    fn part_alone(
        &mut self,
        graph: Graph<'_, I>,
        part: Part<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Symmetry<I>, SymmetryError> {
        let group = if part.shown.len() == part.vertices.len() {
            self.symmetry_with(graph, observer)?
        } else {
            let shown = fallible::collected((0..part.shown.len()).map(I::of))?;
            self.symmetry_on(graph, &shown, observer)?
        };
        group.order().ok_or(SymmetryError::Unproven(group.status()))?;
        Ok(group)
    }
}

fn subgroup<I: Index>(group: &Symmetry<I>, rename: impl Fn(I) -> I) -> Result<Subgroup<I>, Error> {
    let generators = group.generators().iter().map(|generator| generator.renamed(&rename));
    let order = group.order_at_least().factors().map(|factor| I::of(factor as usize));
    Ok(Subgroup {
        generators: fallible::try_collected(generators)?,
        order: fallible::collected(order)?,
    })
}

fn add(total: &mut Stats, more: &Stats) {
    (total.work, total.nodes) = (total.work + more.work, total.nodes + more.nodes);
    total.peak_bytes = total.peak_bytes.max(more.peak_bytes);
    total.bouquet = total.bouquet.max(more.bouquet);
    total.thinnings += more.thinnings;
    total.cases = core::array::from_fn(|case| total.cases[case] + more.cases[case]);
}

/// Adds the factors of one part. Vertices outside the set may be all that holds it together, as the clauses
/// `x or y` do for every `x` of one kind and `y` of another. Then a stabilizer chain shows the split.
fn add_factors<I: Index>(
    factors: &mut Vec<Factor<I>>,
    recognizer: &mut Recognizer<'_, I>,
    part: Part<'_, I>,
    generators: &[Permutation<I>],
    order: Vec<I>,
) -> Result<(), SymmetryError> {
    let parts = recognizer.parts;
    let mut orbits = fallible::collected(parts.orbits(part.shown))?;
    let whole = factor(recognizer, &orbits, order)?;
    // Only the identity fixes a table's first orbit, so no second factor can lie beside that.
    if whole.table.is_some() || parts.is_linked(part) {
        return Ok(fallible::push(factors, whole)?);
    }
    let place = |vertex| I::of(parts.place_in(part.shown, vertex));
    let generators = fallible::try_collected(generators.iter().map(|own| own.renamed(place)))?;
    let order = Some(whole.order());
    let chain = StabilizerChain::new(part.shown.len(), &generators, order, recognizer.observer)?;
    let leaders = chain.finest_split(recognizer.observer)?;
    let leader = |orbit: &[I]| leaders[place(orbit[0]).at()];
    heapsort_by_key(&mut orbits, |orbit| (leader(orbit), orbit[0]));
    let levels = chain.levels().map(|(vertex, images)| (leaders[vertex.at()], images));
    let mut levels = fallible::collected(levels)?;
    heapsort(&mut levels);
    let orders = levels.chunk_by(|a, b| a.0 == b.0);
    for (orbits, levels) in orbits.chunk_by(|a, b| leader(a) == leader(b)).zip(orders) {
        let order = fallible::collected(levels.iter().map(|level| level.1))?;
        fallible::push(factors, factor(recognizer, orbits, order)?)?;
    }
    Ok(())
}

fn factor<I: Index>(
    recognizer: &mut Recognizer<'_, I>,
    orbits: &[&[I]],
    mut order: Vec<I>,
) -> Result<Factor<I>, SymmetryError> {
    // Orders with the same list of factors are equal without any arithmetic.
    heapsort(&mut order);
    let table = recognizer.table(orbits, Order::new(&order))?;
    let mut vertices = fallible::collected(orbits.iter().flat_map(|orbit| orbit.iter().copied()))?;
    let mut buffer = fallible::filled(vertices.len(), I::default())?;
    sort_by_key(&mut vertices, &mut buffer, recognizer.parts.least.len(), I::at);
    Ok(Factor { order, vertices, table })
}

/// The structure of a group that is not proven.
fn unsplit<I: Index>(symmetry: Symmetry<I>) -> Result<Structure<I>, Error> {
    let (vertices, _) = moved_vertices(symmetry.orbits())?;
    let order = fallible::collected(symmetry.as_group().factors.iter().copied())?;
    let factor = (!vertices.is_empty()).then_some(Factor { order, vertices, table: None });
    Ok(Structure { symmetry, factors: fallible::collected(factor)? })
}
