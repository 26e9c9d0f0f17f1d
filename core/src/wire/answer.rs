//! Gathers the lists that a board streams, and checks them against the graphs.

use super::ClientError::{self, WrongAnswer};
use super::{END_OF_CYCLE, List, Outcome};
use crate::{
    Canonical, Comparison, Generator, Graph, Group, Index, Observer, Scheme, Stats, Verdict,
};
use alloc::vec::Vec;

pub const UNEXPECTED: ClientError = WrongAnswer("a response that does not fit the request");

/// One job's answer, as it arrives.
#[derive(Debug, Default)]
pub struct Answer<I> {
    /// The list that is arriving.
    pending: Vec<u16>,
    generators: u64,
    orbits: Vec<I>,
    factors: Vec<I>,
    mapping: Vec<I>,
    label_of_vertex: Vec<I>,
    vertex_of_label: Vec<I>,
}

impl<I: Index> Answer<I> {
    /// Takes the next part of a list. A finished generator goes to the observer once it is checked.
    pub fn extend(
        &mut self,
        (list, last, bytes): (List, bool, &[u8]),
        graph: Graph<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<(), ClientError> {
        let (numbers, odd) = bytes.as_chunks();
        self.pending.extend(numbers.iter().map(|&number| u16::from_le_bytes(number)));
        // An order divides n!, which has fewer than 16 prime factors for each vertex.
        if !odd.is_empty() || self.pending.len() > 16 * graph.vertex_count() {
            return Err(WrongAnswer("a list of an impossible length"));
        }
        if !last {
            return Ok(());
        }
        let numbers = core::mem::take(&mut self.pending);
        let widened = || numbers.iter().map(|&number| I::of(number.into())).collect();
        match list {
            List::Generator => {
                let (image, support) = permutation(&numbers, graph.vertex_count())
                    .filter(|(image, _)| is_isomorphism(image, graph, graph))
                    .ok_or(WrongAnswer("a generator that is not an automorphism"))?;
                self.generators += 1;
                observer.generator(Generator { image: &image, support: &support });
            }
            List::Orbits => self.orbits = widened(),
            List::Factors => self.factors = widened(),
            List::Mapping => self.mapping = widened(),
            List::Labels => self.label_of_vertex = widened(),
        }
        Ok(())
    }

    pub fn group(
        &self,
        (outcome, stats): (Outcome, Stats),
        graph: Graph<'_, I>,
    ) -> Result<Group<'_, I>, ClientError> {
        let Outcome::Group { status, algorithm, fallback } = outcome else {
            return Err(UNEXPECTED);
        };
        let (orbits, factors) = (&self.orbits[..], &self.factors[..]);
        let least = || orbits.iter().map(|least| least.at()).enumerate();
        if orbits.len() != graph.vertex_count()
            || !least().all(|(vertex, least)| least <= vertex && orbits[least].at() == least)
            || factors.contains(&I::of(0))
            || self.generators != stats.generators
        {
            return Err(WrongAnswer("a group with parts that are missing or invalid"));
        }
        let orbit_count = least().filter(|(vertex, least)| vertex == least).count();
        Ok(Group { factors, orbits, orbit_count, status, algorithm, fallback, stats })
    }

    pub fn comparison(
        &self,
        (outcome, stats): (Outcome, Stats),
        [first, second]: [Graph<'_, I>; 2],
    ) -> Result<Comparison<'_, I>, ClientError> {
        let verdict = match outcome {
            Outcome::Isomorphic if is_isomorphism(&self.mapping, first, second) => {
                Verdict::Isomorphic { first_to_second: &self.mapping }
            }
            Outcome::Isomorphic => return Err(WrongAnswer("a mapping that is no isomorphism")),
            Outcome::NotIsomorphic => Verdict::NotIsomorphic,
            Outcome::Unknown(limit) => Verdict::Unknown(limit),
            Outcome::Group { .. } | Outcome::Canonical => return Err(UNEXPECTED),
        };
        Ok(Comparison { verdict, stats })
    }

    pub fn canonical<'a>(
        &'a mut self,
        (outcome, stats): (Outcome, Stats),
        graph: Graph<'a, I>,
        scheme: Scheme,
    ) -> Result<Canonical<'a, I>, ClientError> {
        match outcome {
            Outcome::Canonical => {}
            Outcome::Unknown(limit) => return Err(ClientError::Stopped(limit)),
            _ => return Err(UNEXPECTED),
        }
        self.vertex_of_label = inverse(&self.label_of_vertex, graph.vertex_count())
            .ok_or(WrongAnswer("labels that are not a permutation"))?;
        let Self { label_of_vertex, vertex_of_label, .. } = self;
        Ok(Canonical { graph, label_of_vertex, vertex_of_label, scheme, stats })
    }
}

/// The images and the moved vertices of a list of cycles, if the cycles are disjoint.
fn permutation<I: Index>(cycles: &[u16], vertices: usize) -> Option<(Vec<I>, Vec<I>)> {
    let mut image: Vec<I> = (0..vertices).map(I::of).collect();
    let mut support = Vec::new();
    for cycle in cycles.strip_suffix(&[END_OF_CYCLE])?.split(|&number| number == END_OF_CYCLE) {
        for (&vertex, &next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            let (vertex, next) = (usize::from(vertex), usize::from(next));
            let slot =
                image.get_mut(vertex).filter(|slot| slot.at() == vertex && next != vertex)?;
            *slot = I::of(next);
            support.push(I::of(vertex));
        }
    }
    Some((image, support))
}

/// The inverse of `image`, if that is a permutation of the vertices.
fn inverse<I: Index>(image: &[I], vertices: usize) -> Option<Vec<I>> {
    let mut sources = alloc::vec![None; vertices];
    for (vertex, target) in image.iter().enumerate() {
        if sources.get_mut(target.at())?.replace(I::of(vertex)).is_some() {
            return None;
        }
    }
    sources.into_iter().collect()
}

/// Whether `image` is a bijection that keeps colors, non-edges, and edges with their kinds.
fn is_isomorphism<I: Index>(image: &[I], from: Graph<'_, I>, to: Graph<'_, I>) -> bool {
    let vertices = from.vertex_count();
    let keeps = |(vertex, &target): (usize, &I)| {
        let (before, after) = (from.adjacent(vertex), to.adjacent(target.at()));
        let keeps_arc = |(arc, neighbor): (usize, &I)| {
            after.binary_search(&image[neighbor.at()]).is_ok_and(|found| {
                !from.has_kinds() || from.kinds(vertex)[arc] == to.kinds(target.at())[found]
            })
        };
        from.color(vertex) == to.color(target.at())
            && before.len() == after.len()
            && before.iter().enumerate().all(keeps_arc)
    };
    to.vertex_count() == vertices
        && from.compare_outline(&to).is_ok()
        && inverse(image, vertices).is_some()
        && image.iter().enumerate().all(keeps)
}
