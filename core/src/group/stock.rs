//! A few automorphisms kept whole, and the orbits of their stabilizers along a path.
//!
//! Everything here is a product of automorphisms that were put in stock. The products are random, so
//! they may generate less than the whole stabilizer. The orbits are then too small, and never too large.

use crate::Index;
use crate::budget::fill_identity;
use crate::graph::none;
use crate::hash::{Random, mix, scramble};
use crate::meter::Meter;
use crate::tuning::{ELEMENTS_IN_STOCK as ELEMENTS, LEVELS_OF_STABILIZERS, POINTS_TO_SEE_A_MOVE};
use crate::workspace::{Array, NoRoom, Workspace};

/// The most elements that it may take to bring a vertex back to where it was.
const LONGEST_WAY_BACK: usize = 24;

/// A product, as the numbers of its factors.
type Word = heapless::Vec<u8, { ELEMENTS + LONGEST_WAY_BACK }>;

/// Permutations that generate what was added, or most of it.
pub(crate) struct Stock<'w, I> {
    images: Array<'w, I>,
    added: u64,
}

impl<'w, I: Index> Stock<'w, I> {
    pub(crate) fn new(workspace: &'w Workspace, vertices: usize) -> Result<Self, NoRoom> {
        Ok(Self { images: workspace.with_room(vertices.saturating_mul(ELEMENTS))?, added: 0 })
    }

    /// Once it is full, an automorphism is multiplied into about half of the elements.
    pub(crate) fn add(&mut self, image: &[I], meter: &Meter<'_>) {
        self.added += 1;
        meter.count(image.len());
        if self.added <= ELEMENTS as u64 {
            _ = self.images.extend(image.iter().copied());
            return;
        }
        let chosen = scramble(mix(1, self.added));
        for (index, element) in self.images.chunks_mut(image.len()).enumerate() {
            if chosen >> index & 1 == 1 {
                multiply(element, image, meter);
            }
        }
    }
}

/// For the first vertices of one path, the group that fixes them.
pub(crate) struct Stabilizers<'w, I> {
    vertices: usize,
    /// For each level its elements, and then the least vertex of each vertex's orbit.
    words: Array<'w, I>,
    /// Scratch of one entry a vertex.
    scratch: Array<'w, I>,
    /// For each level, the last vertex that it fixes and its number of elements.
    levels: heapless::Vec<(I, usize), LEVELS_OF_STABILIZERS>,
    /// How many automorphisms the stock had taken when the first level was made.
    made_from: u64,
}

/// A group that is not trivial.
#[derive(Clone, Copy)]
pub(crate) struct Stabilizer<'s, I> {
    pub(crate) elements: &'s [I],
    /// The least vertex of each vertex's orbit.
    pub(crate) least: &'s [I],
}

impl<'w, I: Index> Stabilizers<'w, I> {
    /// The most bytes that a stock and its stabilizers take, on paths of this `height`.
    pub(crate) fn bytes(vertices: usize, height: usize) -> usize {
        let arrays = (ELEMENTS + 1) * (height.min(LEVELS_OF_STABILIZERS) + 1);
        vertices.saturating_mul(arrays * size_of::<I>())
    }

    pub(crate) fn new(workspace: &'w Workspace, vertices: usize) -> Self {
        let (words, scratch) = (workspace.empty(), workspace.empty());
        Self { vertices, words, scratch, levels: heapless::Vec::new(), made_from: 0 }
    }

    /// The part of the stock's group that fixes `path`. `None` if that seems trivial, or does not fit.
    pub(crate) fn of(
        &mut self,
        path: &[I],
        stock: &Stock<'_, I>,
        (random, meter): (&mut Random, &Meter<'_>),
    ) -> Option<Stabilizer<'_, I>> {
        if stock.added == 0 || path.len() >= LEVELS_OF_STABILIZERS {
            return None;
        }
        if self.made_from != stock.added || self.levels.is_empty() {
            self.begin(stock, random, meter).ok()?;
        }
        for (level, &vertex) in (1..).zip(path) {
            self.level(level - 1)?;
            if self.levels.get(level).is_none_or(|&(fixed, _)| fixed != vertex) {
                self.levels.truncate(level);
                self.fix(vertex, random, meter).ok()?;
            }
        }
        self.level(path.len())
    }

    fn stride(&self) -> usize {
        (ELEMENTS + 1) * self.vertices
    }

    fn level(&self, level: usize) -> Option<Stabilizer<'_, I>> {
        let count = self.levels.get(level).filter(|&&(_, count)| count != 0)?.1;
        let words = &self.words[level * self.stride()..][..self.stride()];
        let least = &words[ELEMENTS * self.vertices..];
        Some(Stabilizer { elements: &words[..count * self.vertices], least })
    }

    /// Makes sure that the next level has its memory.
    fn make_room(&mut self, meter: &Meter<'_>) -> Result<(), NoRoom> {
        let len = (self.levels.len() + 1) * self.stride();
        self.scratch.pad(self.vertices - self.scratch.len(), I::default())?;
        self.words.grow_to(len)?;
        while self.words.len() < len {
            meter.pulse(self.vertices / 4);
            self.words.pad(self.vertices, I::default())?;
        }
        Ok(())
    }

    /// The first level is the stock, stirred until its elements are about uniform.
    fn begin(
        &mut self,
        stock: &Stock<'_, I>,
        random: &mut Random,
        meter: &Meter<'_>,
    ) -> Result<(), NoRoom> {
        self.levels.clear();
        self.make_room(meter)?;
        let (vertices, elements) = (self.vertices, &mut self.words[..ELEMENTS * self.vertices]);
        let originals = stock.images.chunks(vertices).cycle();
        for (element, original) in elements.chunks_mut(vertices).zip(originals) {
            element.copy_from_slice(original);
        }
        for step in 0..3 * ELEMENTS {
            let (own, other) =
                (step % ELEMENTS, (step + 1 + random.below(ELEMENTS - 1)) % ELEMENTS);
            self.scratch.copy_from_slice(&elements[other * vertices..][..vertices]);
            multiply(&mut elements[own * vertices..][..vertices], &self.scratch, meter);
        }
        self.made_from = stock.added;
        self.finish_level(none(), ELEMENTS, meter);
        Ok(())
    }

    /// Adds a level, whose elements are random ones of the last, each followed by the way back to `vertex`.
    fn fix(&mut self, vertex: I, random: &mut Random, meter: &Meter<'_>) -> Result<(), NoRoom> {
        self.make_room(meter)?;
        let (vertices, stride, level) = (self.vertices, self.stride(), self.levels.len());
        let (above, own) = self.words[(level - 1) * stride..].split_at_mut(stride);
        let (elements, least) = above.split_at(ELEMENTS * vertices);
        let group =
            Stabilizer { elements: &elements[..self.levels[level - 1].1 * vertices], least };
        group.find_ways_back(vertex, &mut self.scratch, meter);
        let mut count = 0;
        for _ in 0..2 * ELEMENTS {
            let word = group.random_word_that_fixes(vertex, &self.scratch, random);
            let mut points = (0..POINTS_TO_SEE_A_MOVE).map(|_| I::of(random.below(vertices)));
            if count < ELEMENTS && points.any(|point| group.apply(&word, point) != point) {
                let element = &mut own[count * vertices..][..vertices];
                fill_identity(element);
                word.iter().for_each(|&factor| multiply(element, group.element(factor), meter));
                debug_assert!(element[vertex.at()] == vertex, "an element moves the path");
                count += 1;
            }
        }
        self.finish_level(vertex, count, meter);
        Ok(())
    }

    /// Works out the orbits of the next level, whose elements are in place.
    fn finish_level(&mut self, fixed: I, count: usize, meter: &Meter<'_>) {
        let (vertices, start) = (self.vertices, self.levels.len() * self.stride());
        _ = self.levels.push((fixed, count));
        let (elements, rest) = self.words[start..].split_at_mut(ELEMENTS * vertices);
        let (least, stack) =
            (&mut rest[..if count == 0 { 0 } else { vertices }], &mut self.scratch);
        least.fill(none());
        for first in 0..least.len() {
            let mut height = usize::from(least[first] == none());
            (least[first], stack[0]) = (least[first].min(I::of(first)), I::of(first));
            while height > 0 {
                height -= 1;
                meter.count(count);
                let vertex = stack[height].at();
                for image in elements.chunks(vertices).take(count).map(|element| element[vertex]) {
                    if least[image.at()] == none() {
                        (least[image.at()], stack[height]) = (I::of(first), image);
                        height += 1;
                    }
                }
            }
        }
    }
}

impl<I: Index> Stabilizer<'_, I> {
    fn count(&self) -> u8 {
        (self.elements.len() / self.least.len()) as u8
    }

    fn element(&self, number: u8) -> &[I] {
        &self.elements[usize::from(number) * self.least.len()..][..self.least.len()]
    }

    fn apply(&self, word: &[u8], point: I) -> I {
        word.iter().fold(point, |point, &factor| self.element(factor)[point.at()])
    }

    /// For each vertex in the orbit of `home`, writes its distance from there times `ELEMENTS`, plus
    /// an element that brings it nearer. Those that are too far get `none`.
    fn find_ways_back(&self, home: I, ways: &mut [I], meter: &Meter<'_>) {
        ways.fill(none());
        ways[home.at()] = I::default();
        let (orbit, count) = (self.least[home.at()], self.count());
        for reached in (1..=LONGEST_WAY_BACK).map(|distance| distance * ELEMENTS) {
            let mut is_done = true;
            meter.count(ways.len() / 4);
            for vertex in (0..ways.len()).filter(|&vertex| self.least[vertex] == orbit) {
                if ways[vertex] == none() {
                    meter.count(count.into());
                    let leads_back = |&by: &u8| ways[self.element(by)[vertex].at()].at() < reached;
                    match (0..count).find(leads_back) {
                        Some(by) => ways[vertex] = I::of(reached + usize::from(by)),
                        None => is_done = false,
                    }
                }
            }
            if is_done {
                break;
            }
        }
    }

    /// It is empty if there is no way back.
    fn random_word_that_fixes(&self, home: I, ways: &[I], random: &mut Random) -> Word {
        let chosen = random.word();
        let mut word: Word = (0..self.count()).filter(|factor| chosen >> factor & 1 == 1).collect();
        let mut vertex = self.apply(&word, home);
        if ways[vertex.at()] == none() {
            return Word::new();
        }
        while vertex != home {
            let factor = (ways[vertex.at()].at() % ELEMENTS) as u8;
            vertex = self.element(factor)[vertex.at()];
            if word.push(factor).is_err() {
                return Word::new();
            }
        }
        word
    }
}

/// Makes `element` itself followed by `factor`.
fn multiply<I: Index>(element: &mut [I], factor: &[I], meter: &Meter<'_>) {
    meter.count(element.len() / 4);
    element.iter_mut().for_each(|image| *image = factor[image.at()]);
}

#[test]
fn the_stabilizers_of_the_affine_group_have_its_orbits() {
    // x -> x + 1 and x -> 3x generate all maps x -> ax + b modulo 31, which only two points fix.
    let (workspace, meter) = (Workspace::on_heap(1 << 16), Meter::unlimited(&()));
    let mut stock = Stock::<u16>::new(&workspace, 31).unwrap();
    let (mut stabilizers, mut random) = (Stabilizers::new(&workspace, 31), Random::new(1));
    let mut orbits = |path: &[u16], stock: &Stock<'_, u16>| {
        let group = stabilizers.of(path, stock, (&mut random, &meter))?;
        assert!(
            group.elements.chunks(31).all(|map| path.iter().all(|&v| map[usize::from(v)] == v))
        );
        Some((0..31).filter(|&vertex| usize::from(group.least[vertex]) == vertex).count())
    };
    stock.add(&core::array::from_fn::<_, 31, _>(|x| (x as u16 + 1) % 31), &meter);
    assert_eq!([orbits(&[], &stock), orbits(&[7], &stock)], [Some(1), None]);
    for _ in 0..12 {
        stock.add(&core::array::from_fn::<_, 31, _>(|x| x as u16 * 3 % 31), &meter);
        let found = [&[][..], &[7], &[7, 9], &[30], &[30, 0, 1]].map(|path| orbits(path, &stock));
        assert_eq!(found, [Some(1), Some(2), None, Some(2), None]);
    }
}
