//! The solver's calls that return a structure.

use super::levels::{self, Found, Known, Subgroup};
use super::parts::{Part, Parts, moved_vertices, sort};
use super::table::Recognizer;
use super::{Factor, Structure};
use crate::heapsort::{heapsort, heapsort_by_key};
use crate::symmetry::{Movers, check_kept, divide, fallible};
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
        let status = match Splitter::run(self, (graph, &in_set), &whole, observer) {
            Err(SymmetryError::Unproven(status)) => status,
            Err(SymmetryError::Solver(Error::Stopped(limit))) => Status::Stopped(limit),
            outcome => return outcome,
        };
        Ok(unsplit(whole.unproven_on(&in_set, status)?)?)
    }
}

/// Gathers the generators and the factors of a proven group, part by part.
struct Splitter<'a, I: Index> {
    solver: &'a mut Solver<I>,
    graph: Graph<'a, I>,
    whole: &'a Symmetry<I>,
    parts: &'a Parts<'a, I>,
    observer: &'a mut dyn Observer<I>,
    generators: Vec<Permutation<I>>,
    factors: Vec<Factor<I>>,
    stats: Stats,
}

impl<I: Index> Splitter<'_, I> {
    fn run(
        solver: &mut Solver<I>,
        (graph, in_set): (Graph<'_, I>, &[bool]),
        whole: &Symmetry<I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<Structure<I>, SymmetryError> {
        whole.order().ok_or(SymmetryError::Unproven(whole.status()))?;
        let parts = &Parts::new(&graph, whole.orbits(), in_set)?;
        let (generators, factors, stats) = (Vec::new(), Vec::new(), *whole.as_group().stats());
        let mut splitter =
            Splitter { solver, graph, whole, parts, observer, generators, factors, stats };
        let mut others = fallible::collected(parts.iter())?;
        if let Some(largest) = (0..others.len()).max_by_key(|&at| others[at].vertices.len()) {
            let largest = others.remove(largest);
            let found = others.iter().zip(splitter.search(&others)?);
            let mut groups = fallible::with_room(others.len())?;
            for (&part, found) in found {
                groups.push((part, found.map_or_else(|| splitter.solve_alone(part), Ok)?));
            }
            splitter.add(groups)?;
            splitter.add_last(largest)?;
        }
        let Splitter { generators, mut factors, stats, .. } = splitter;
        heapsort_by_key(&mut factors, |factor| factor.vertices[0]);
        let symmetry = whole.on(in_set, generators, order_of(&factors)?, stats)?;
        Ok(Structure { symmetry, factors })
    }

    /// Adds the one part that is left. The solver's generators serve for it, and the order that the other
    /// parts leave over is its own, or a multiple if vertices outside the set move on their own. If that
    /// proves a table of which those generators are the exchanges, the part needs no search at all.
    fn add_last(&mut self, part: Part<'_, I>) -> Result<(), SymmetryError> {
        let (parts, vertices) = (self.parts, self.graph.vertex_count());
        let generators = self.whole.generators_on(|vertex| parts.shows(part, vertex))?;
        let mut order = fallible::collected(self.whole.as_group().factors.iter().copied())?;
        if !self.factors.is_empty() {
            divide(&mut order, &order_of(&self.factors)?, &mut fallible::filled(vertices + 1, 0)?);
        }
        let movers = Movers::new(vertices, generators.iter())?;
        let recognizer =
            &mut Recognizer { parts, movers, observer: self.observer, wants_exchanges: true };
        let factor = factor(recognizer, &fallible::collected(parts.orbits(part.shown))?, order)?;
        if factor.table.is_some() {
            generators.into_iter().try_for_each(|own| fallible::push(&mut self.generators, own))?;
            return Ok(fallible::push(&mut self.factors, factor)?);
        }
        let moves = |all: &[Permutation<I>]| all.iter().map(|one| one.moves().len()).sum::<usize>();
        let found = if self.has_exchanges(part)? { None } else { self.search(&[part])?.pop() };
        let mut group = match found.flatten() {
            Some(found) => found,
            None if parts.are_all_shown() => {
                Subgroup { generators: Vec::new(), order: factor.order }
            }
            None => self.solve_alone(part)?,
        };
        if group.generators.is_empty() || moves(&generators) < moves(&group.generators) {
            group.generators = generators;
        }
        self.add(fallible::collected([(part, group)])?)
    }

    /// Whether each of the solver's generators in `part` exchanges two vertices of an orbit that has no
    /// exchange to spare, such as the constraints of equal items. A search would only find them again.
    fn has_exchanges(&self, part: Part<'_, I>) -> Result<bool, Error> {
        let (least, generators) = (self.parts.least, self.whole.generators());
        let mut moves = fallible::filled(least.len(), 0usize)?;
        generators.iter().flat_map(Permutation::support).for_each(|v| moves[least[v].at()] += 1);
        let mut is_lean = fallible::filled(least.len(), false)?;
        for orbit in self.parts.orbits(part.vertices) {
            let first = least[orbit[0].at()].at();
            is_lean[first] = moves[first] == 2 * (orbit.len() - 1);
        }
        Ok(generators.iter().all(|generator| {
            generator.support().any(|vertex| is_lean[least[vertex].at()])
                || !generator.moves().iter().any(|step| self.parts.shows(part, step.0))
        }))
    }

    /// The group of each part, where exchanges generate it.
    fn search(&mut self, parts: &[Part<'_, I>]) -> Result<Found<I>, Error> {
        if parts.is_empty() {
            return Ok(Vec::new());
        }
        let shown = fallible::collected(parts.iter().map(|part| part.shown))?;
        let (graph, start) =
            ((self.graph, self.parts.in_set), (&self.whole.as_group(), Known::Everywhere));
        let (found, stats) = levels::search(graph, start, &shown, self.observer)?;
        add_stats(&mut self.stats, &stats);
        Ok(found)
    }

    /// The group of a part, by the solver.
    fn solve_alone(&mut self, part: Part<'_, I>) -> Result<Subgroup<I>, SymmetryError> {
        let graph = self.parts.graph_of(part, &self.graph)?;
        let group = if part.shown.len() == part.vertices.len() {
            self.solver.symmetry_with(graph.as_graph(), self.observer)?
        } else {
            let shown = fallible::collected((0..part.shown.len()).map(I::of))?;
            self.solver.symmetry_on(graph.as_graph(), &shown, self.observer)?
        };
        add_stats(&mut self.stats, group.as_group().stats());
        let order = group.order().ok_or(SymmetryError::Unproven(group.status()))?;
        let generators =
            group.generators().iter().map(|own| own.renamed(|at| part.vertices[at.at()]));
        Ok(Subgroup {
            generators: fallible::try_collected(generators)?,
            order: fallible::collected(order.factors().map(|factor| I::of(factor as usize)))?,
        })
    }

    fn add(&mut self, groups: Vec<(Part<'_, I>, Subgroup<I>)>) -> Result<(), SymmetryError> {
        let Self { parts, observer, generators, factors, .. } = self;
        let all = groups.iter().flat_map(|(_, group)| &group.generators);
        let movers = Movers::new(self.graph.vertex_count(), all)?;
        let recognizer =
            &mut Recognizer { parts, movers, observer: *observer, wants_exchanges: false };
        for (part, group) in groups {
            add_factors(factors, recognizer, part, &group.generators, group.order)?;
            group.generators.into_iter().try_for_each(|own| fallible::push(generators, own))?;
        }
        Ok(())
    }
}

fn order_of<I: Index>(factors: &[Factor<I>]) -> Result<Vec<I>, Error> {
    fallible::collected(factors.iter().flat_map(|factor| &factor.order).copied())
}

fn add_stats(total: &mut Stats, more: &Stats) {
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
    order.retain(|factor| factor.at() > 1);
    heapsort(&mut order);
    let table = recognizer.table(orbits, Order::new(&order))?;
    let mut vertices = fallible::collected(orbits.iter().flat_map(|orbit| orbit.iter().copied()))?;
    let mut buffer = fallible::filled(vertices.len(), I::default())?;
    sort(&mut vertices, &mut buffer, recognizer.parts.least.len(), I::at);
    Ok(Factor { order, vertices, table })
}

/// The structure of a group that is not proven.
fn unsplit<I: Index>(symmetry: Symmetry<I>) -> Result<Structure<I>, Error> {
    let (vertices, _) = moved_vertices(symmetry.orbits())?;
    let order = fallible::collected(symmetry.as_group().factors.iter().copied())?;
    let factor = (!vertices.is_empty()).then_some(Factor { order, vertices, table: None });
    Ok(Structure { symmetry, factors: fallible::collected(factor)? })
}
