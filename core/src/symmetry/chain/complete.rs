//! The Schreier-Sims method: adds generators to a chain until they are proven to be strong.
//!
//! Every generator is in the group, so the chain's order never exceeds the group's, and equals it
//! only when the generators are strong. There are two proofs. The order reaches a ceiling on the
//! group's order; or every Schreier generator sifts to the identity. Random choices only decide
//! how soon that happens.

use super::accumulator::Accumulator;
use super::forest::{Hop, SchreierForest};
use super::movers::Movers;
use super::sifter::Sifter;
use super::{OUTSIDE, StabilizerChain, Strong, guess};
use crate::hash::Random;
use crate::heapsort::{heapsort, heapsort_by_key};
use crate::symmetry::{Permutation, fallible};
use crate::tuning::{
    FIRST_DEPTH_LIMIT, MOST_SAMPLES, MOST_SAMPLES_WITH_ORDER, MOVES_PER_REPORT, SHORTCUT_STEPS,
};
use crate::{Error, Index, Limit, Observer, Order, Stats};
use alloc::vec::Vec;
use core::cmp::Reverse;

pub(super) fn chain<I: Index>(
    vertices: usize,
    generators: &[Permutation<I>],
    order: Option<Order<'_, I>>,
    observer: &mut dyn Observer<I>,
) -> Result<StabilizerChain<I>, Error> {
    let mut builder = Completion::new(vertices, observer)?;
    builder.start(generators, Vec::new())?;
    // No group is larger than the product of the symmetric groups on its orbits.
    let factorials = builder.chain.forest.trees().flat_map(|orbit| 2..=orbit.len());
    let factorials = fallible::collected(factorials.map(I::of))?;
    let ceiling = order.unwrap_or(Order::new(&factorials));
    if builder.chain.order() < ceiling {
        builder.start(generators, guess::sparse_conjugates(vertices, generators)?)?;
    }
    builder.shorten()?;

    let max_samples = if order.is_some() { MOST_SAMPLES_WITH_ORDER } else { MOST_SAMPLES };
    let mut samples = 1;
    while builder.chain.order() < ceiling {
        if builder.find_gaps((samples <= max_samples).then_some(samples))? {
            builder.rebuild()?;
            builder.shorten()?;
            samples = samples.div_ceil(2);
        } else if samples > max_samples {
            break;
        } else {
            samples *= 2;
        }
    }
    Ok(builder.chain)
}

struct Completion<'a, I: Index> {
    chain: StabilizerChain<I>,
    /// Holds the identity between two uses.
    sifter: Sifter<I>,
    /// Elements that the next `rebuild` makes generators.
    additions: Vec<Permutation<I>>,
    /// The level that was searched last.
    cursor: usize,
    depth_limit: usize,
    random: Random,
    observer: &'a mut dyn Observer<I>,
    next_progress: u64,
}

impl<'a, I: Index> Completion<'a, I> {
    fn new(vertices: usize, observer: &'a mut dyn Observer<I>) -> Result<Self, Error> {
        Ok(Self {
            chain: StabilizerChain {
                base: Vec::new(),
                place: fallible::filled(vertices, OUTSIDE)?,
                generators: Vec::new(),
                forest: SchreierForest::default(),
            },
            sifter: Sifter::new(Accumulator::identity(vertices)?)?,
            additions: Vec::new(),
            cursor: 0,
            depth_limit: FIRST_DEPTH_LIMIT,
            random: Random::new(0),
            observer,
            next_progress: 0,
        })
    }

    /// Begins anew with `given`, `more` and a base that suits them.
    fn start(&mut self, given: &[Permutation<I>], more: Vec<Permutation<I>>) -> Result<(), Error> {
        self.additions = more;
        for generator in given {
            fallible::push(&mut self.additions, generator.renamed(|vertex| vertex)?)?;
        }
        let chain = &mut self.chain;
        chain.generators.clear();
        chain.base = guess::base(chain.place.len(), &self.additions)?;
        chain.place.fill(OUTSIDE);
        chain.base.iter().enumerate().for_each(|(place, vertex)| chain.place[vertex.at()] = place);
        self.rebuild()
    }

    /// Takes in the additions, with a new base vertex for each that fixes the whole base.
    fn rebuild(&mut self) -> Result<(), Error> {
        self.report()?;
        let chain = &mut self.chain;
        for permutation in self.additions.drain(..) {
            let Some(&(vertex, _)) = permutation.moves().first() else { continue };
            if chain.level_of(&permutation) == OUTSIDE {
                chain.place[vertex.at()] = chain.base.len();
                fallible::push(&mut chain.base, vertex)?;
            }
            let level = chain.level_of(&permutation);
            fallible::push(&mut chain.generators, Strong { permutation, level })?;
        }
        // The forest prefers a level's first generators, and the sparse ones are the cheapest.
        let key = |strong: &Strong<I>| (Reverse(strong.level), strong.permutation.moves().len());
        heapsort_by_key(&mut chain.generators, key);
        let vertices = chain.place.len();
        chain.forest =
            SchreierForest::grow(vertices, &chain.base, &mut chain.generators, &mut self.sifter)?;
        Ok(())
    }

    /// Gives each deep tree the product of a few steps as a new generator. A long cycle so gets
    /// strides of several scales. The limit rises each time, in case that does not help.
    fn shorten(&mut self) -> Result<(), Error> {
        loop {
            let StabilizerChain { forest, generators, .. } = &self.chain;
            for tree in forest.trees() {
                let deepest = tree.iter().copied().max_by_key(|&vertex| forest.depth(vertex));
                if let Some(vertex) = deepest.filter(|&end| forest.depth(end) > self.depth_limit) {
                    let middle = forest.steps_up(vertex).skip(forest.depth(vertex) / 2);
                    middle
                        .take(SHORTCUT_STEPS)
                        .for_each(|step| self.sifter.apply(step, generators));
                    fallible::push(&mut self.additions, self.sifter.take()?)?;
                }
            }
            if self.additions.is_empty() {
                return Ok(());
            }
            self.depth_limit += self.depth_limit / 8;
            self.rebuild()?;
        }
    }

    /// Sifts some Schreier generators of each level, or all if `samples` is `None`, and says whether
    /// any left an addition. It goes on after the first for about as long as a rebuild takes.
    fn find_gaps(&mut self, samples: Option<usize>) -> Result<bool, Error> {
        let (levels, vertices) = (self.chain.base.len(), self.chain.place.len());
        let permutations = self.chain.generators.iter().map(|strong| &strong.permutation);
        let movers = Movers::new(vertices, permutations)?;
        let enough = self.sifter.work + 8 * (vertices + movers.move_count()) as u64;
        let mut has_addition = fallible::filled(levels, false)?;
        for _ in 0..levels {
            self.cursor = (self.cursor + levels - 1) % levels;
            let residue = match samples {
                Some(samples) => self.test_some(self.cursor, samples, &movers)?,
                None => self.test_all(self.cursor, &movers)?,
            };
            if let Some(residue) = residue {
                // A second addition to a level would probably fill the same gap.
                let taken = has_addition.get_mut(self.chain.level_of(&residue));
                if !taken.is_some_and(|taken| core::mem::replace(taken, true)) {
                    fallible::push(&mut self.additions, residue)?;
                }
            }
            if !self.additions.is_empty() && self.sifter.work > enough {
                break;
            }
        }
        Ok(!self.additions.is_empty())
    }

    /// The number of generators that lie in `level`, its own included. They come first.
    fn count_within(&self, level: usize) -> usize {
        self.chain.generators.partition_point(|generator| generator.level >= level)
    }

    fn test_some(
        &mut self,
        level: usize,
        samples: usize,
        movers: &Movers<I>,
    ) -> Result<Option<Permutation<I>>, Error> {
        let (base_vertex, within) = (self.chain.base[level], self.count_within(level));
        for _ in 0..samples {
            let (orbit, random) = (self.chain.forest.orbit(level), &mut self.random);
            if random.below(4) != 0 {
                self.sifter.carry(&self.chain, base_vertex, orbit[random.below(orbit.len())]);
            }
            // As in `test_all`, only generators that meet the representative can show a gap.
            let touched = self.sifter.touched();
            let vertex = touched.get(random.below(2 * touched.len() + 1)).unwrap_or(&base_vertex);
            let choices = movers.before(within, *vertex);
            // A root may have thousands of like generators, so the few deepest are favored.
            let front = choices.len() >> random.below(choices.len().ilog2() as usize + 1);
            let generator = choices[random.below(front)].0;
            if let Some(residue) = self.test(generator)? {
                return Ok(Some(residue));
            }
        }
        Ok(None)
    }

    /// A generator that moves neither the base vertex nor any vertex that a coset representative
    /// touches commutes with that representative. Its Schreier generator is then itself, and lies
    /// in a deeper level already. All other pairs are tested.
    fn test_all(
        &mut self,
        level: usize,
        movers: &Movers<I>,
    ) -> Result<Option<Permutation<I>>, Error> {
        let (base_vertex, within) = (self.chain.base[level], self.count_within(level));
        let mut meeting = Vec::new();
        for index in 0..self.chain.forest.orbit(level).len() {
            let target = self.chain.forest.orbit(level)[index];
            self.sifter.carry(&self.chain, base_vertex, target);
            meeting.clear();
            for &vertex in self.sifter.touched().iter().chain([&base_vertex]) {
                for mover in movers.before(within, vertex) {
                    fallible::push(&mut meeting, mover.0)?;
                }
            }
            self.sifter.clear();
            heapsort(&mut meeting);
            meeting.dedup();
            for &generator in &meeting {
                self.sifter.carry(&self.chain, base_vertex, target);
                if let Some(residue) = self.test(generator)? {
                    return Ok(Some(residue));
                }
            }
        }
        Ok(None)
    }

    /// Multiplies the representative in the sifter by a generator. Gives what is left after
    /// sifting, unless that is the identity.
    fn test(&mut self, generator: usize) -> Result<Option<Permutation<I>>, Error> {
        self.sifter.apply(Hop { generator, forward: true }, &self.chain.generators);
        self.sifter.sift(&self.chain)?;
        if self.sifter.work >= self.next_progress {
            self.report()?;
        }
        Ok(Some(self.sifter.take()?).filter(|residue| !residue.moves().is_empty()))
    }

    fn report(&mut self) -> Result<(), Error> {
        self.next_progress = self.sifter.work + MOVES_PER_REPORT;
        let flow = self.observer.progress(&Stats::default());
        if flow.is_break() { Err(Error::Stopped(Limit::Cancelled)) } else { Ok(()) }
    }
}
