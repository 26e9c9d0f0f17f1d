//! The group of a graph, from the runs of its steps and the groups of its last graph's parts.

use super::classes::Class;
use super::findings::Findings;
use super::{Goal, Method, WayBack};
use crate::halt::Halt;
use crate::parts::Part;
use crate::reduce::{Reduction, Step, SymmetricPiece};
use crate::search::{AlgorithmsUsed, Context, OnGenerator, Product};
use crate::workspace::{Array, Kept, NoRoom};
use crate::{Algorithm, Config, Generator, Graph, Group, Index, Stats, Status, Task};

pub(super) struct GroupGoal<'g, 'w, I: Index> {
    findings: Findings<'g, 'w, I>,
    on_generator: &'g mut OnGenerator<'g, I>,
    product: Product,
    parts: usize,
    algorithms: AlgorithmsUsed,
}

pub(super) struct FoundGroup<'w, I> {
    pub(super) status: Status,
    algorithms: AlgorithmsUsed,
    factors: Array<'w, I>,
    /// Each vertex's least fellow.
    orbits: Array<'w, I>,
    orbit_count: usize,
}

/// The road has given up. It leaves the orbits of any generators that it reported, as a union-find.
pub(super) struct Abandoned<'w, I>(pub(super) Option<Array<'w, I>>);

impl<'g, 'w, I: Index> GroupGoal<'g, 'w, I> {
    pub(super) fn new(
        context: Context<'w, '_>,
        graph: Graph<'g, I>,
        on_generator: &'g mut OnGenerator<'g, I>,
    ) -> Self {
        let findings = Findings::new(context.workspace, graph);
        let algorithms = AlgorithmsUsed::new(context.config.algorithm);
        Self { findings, on_generator, product: Product::new(1), parts: 0, algorithms }
    }

    /// A limit gives a part of the group.
    pub(super) fn conclude(
        self,
        ending: Result<(), Halt>,
    ) -> Result<FoundGroup<'w, I>, Abandoned<'w, I>> {
        let status = match ending {
            Ok(()) => self.product.status(),
            Err(Halt::Limit(limit)) => Status::Stopped(limit),
            Err(_) => return Err(Abandoned(self.findings.into_reported_orbits())),
        };
        let (factors, orbits, orbit_count) = self.findings.finish().or(Err(Abandoned(None)))?;
        Ok(FoundGroup { status, algorithms: self.algorithms, factors, orbits, orbit_count })
    }

    /// Reports the exchange of each piece with the next. Those generate all permutations of the
    /// pieces, and move as few vertices as any can. The pieces are in the graph after `steps`.
    fn exchange_neighbors<'p>(
        &mut self,
        pieces: impl Iterator<Item = &'p [I]> + Clone,
        steps: &[Step<'_, I>],
        WayBack { lifter, context, .. }: &mut WayBack<'_, '_, 'w, I, 1>,
    ) -> Result<(), Halt> {
        for (index, (piece, next)) in pieces.clone().zip(pieces.skip(1)).enumerate() {
            context.meter.admit_generator()?;
            lifter.begin(steps);
            lifter.map_block(piece, next)?;
            lifter.map_block(next, piece)?;
            let pairs = lifter.automorphism(steps)?;
            self.findings.accept(pairs, context.meter, self.on_generator)?;
            self.findings.factors.push(I::of(index + 2))?;
        }
        Ok(())
    }

    /// Reports the generators of a piece's own group. The exchanges give its copies the same.
    fn move_within(
        &mut self,
        piece: &SymmetricPiece<'_, I>,
        steps: &[Step<'_, I>],
        WayBack { lifter, context, .. }: &mut WayBack<'_, '_, 'w, I, 1>,
    ) -> Result<(), Halt> {
        for moves in piece.generators() {
            context.meter.admit_generator()?;
            lifter.begin(steps);
            for [from, to] in moves {
                lifter.map(piece.members[from.at()], piece.members[to.at()])?;
            }
            self.findings.accept(lifter.automorphism(steps)?, context.meter, self.on_generator)?;
        }
        let mut factors = piece.factors.iter();
        Ok(factors.try_for_each(|&factor| self.findings.factors.pad(piece.copies, factor))?)
    }
}

impl<'w, I: Index> Goal<'w, I, 1> for GroupGoal<'_, 'w, I> {
    const TASK: Task = Task::Automorphisms;

    fn prepare(
        &mut self,
        [reduction]: &[Reduction<'_, 'w, I>; 1],
        parts: &[Part],
    ) -> Result<(), Halt> {
        (self.product, self.parts) = (Product::new(parts.len()), parts.len());
        // A search gives fewer factors above 1 than its graph has vertices.
        let runs = reduction.steps.iter().flat_map(Step::runs);
        let exchanges: usize = runs.map(|(run, len)| run.len() / len - 1).sum();
        let pieces = reduction.steps.iter().flat_map(Step::symmetric_pieces);
        let inner: usize = pieces.map(|piece| piece.copies * piece.factors.len()).sum();
        Ok(self.findings.allocate(exchanges + inner + reduction.graph().vertex_count())?)
    }

    fn begin(&mut self, way: &mut WayBack<'_, '_, 'w, I, 1>) -> Result<(), Halt> {
        let steps = &way.reductions[0].steps;
        for (level, step) in steps.iter().enumerate() {
            for (run, len) in step.runs() {
                self.exchange_neighbors(run.chunks(len), &steps[..level], way)?;
            }
            for piece in step.symmetric_pieces() {
                self.move_within(&piece, &steps[..level], way)?;
            }
        }
        Ok(())
    }

    /// Finds the group of the class's first part. The exchanges give every other part the same.
    fn combine(
        &mut self,
        class: Class<'_, 'w, I>,
        method: &mut impl Method<I>,
        way: &mut WayBack<'_, '_, 'w, I, 1>,
    ) -> Result<(), Halt> {
        let (steps, first, copies) = (&way.reductions[0].steps, &class.parts[0], class.parts.len());
        self.exchange_neighbors(class.parts.iter().map(|part| class.members(part)), steps, way)?;
        if first.vertices == 1 {
            self.product.add_single_vertices(copies);
            return Ok(());
        }
        let (components, WayBack { lifter, context, reductions }) = (&class.sides[0], way);
        let graph =
            components.extract((reductions[0].graph(), first), class.draft, context.meter)?;
        let (members, (config, bound)) =
            (components.members(first), share_error_bound(*context.config, self.parts));
        let context = Context { config: &config, ..*context };
        let mut lift = |generator: Generator<'_, I>| {
            lifter.begin(steps);
            for vertex in generator.support.iter().map(|vertex| vertex.at()) {
                lifter.map(members[vertex], members[generator.image[vertex].at()])?;
            }
            self.findings.accept(lifter.automorphism(steps)?, context.meter, self.on_generator)
        };
        let mut lifted = Ok(());
        let on_generator =
            &mut |generator: Generator<'_, I>| lifted = lifted.and_then(|()| lift(generator));
        let group = match components.is_whole(first) {
            true => method.engine().automorphisms(context, graph, on_generator),
            false => method.automorphisms(context, graph, on_generator),
        };
        let group = group.map_err(|_| Halt::Declined)?;
        lifted?;
        for &factor in group.factors.iter().filter(|factor| factor.at() > 1) {
            self.findings.factors.pad(copies, factor)?;
        }
        self.algorithms.fallback = self.algorithms.fallback.or(group.fallback());
        if group.algorithm() != Algorithm::Exact {
            self.algorithms.algorithm = group.algorithm();
        }
        self.product.add(copies, group.status(), bound);
        match group.status() {
            Status::Stopped(limit) => Err(Halt::Limit(limit)),
            _ => Ok(()),
        }
    }

    /// Each generator was lifted and checked as it came.
    fn finish(&mut self, _: &mut WayBack<'_, '_, 'w, I, 1>) -> Result<(), Halt> {
        Ok(())
    }
}

impl<'w, I: Index> FoundGroup<'w, I> {
    pub(super) fn keep_in<'a>(
        self,
        orbits: &'a mut Kept<I>,
        factors: &'a mut Kept<I>,
        stats: Stats,
    ) -> Group<'a, I> {
        let Self {
            status, algorithms: AlgorithmsUsed { algorithm, fallback }, orbit_count, ..
        } = self;
        orbits.set(self.orbits);
        factors.set(self.factors);
        Group { factors, orbits, orbit_count, status, algorithm, fallback, stats }
    }

    pub(super) fn as_group(&self, stats: Stats) -> Group<'_, I> {
        let Self { status, orbit_count, ref factors, ref orbits, .. } = *self;
        let AlgorithmsUsed { algorithm, fallback } = self.algorithms;
        Group { factors, orbits, orbit_count, status, algorithm, fallback, stats }
    }

    pub(super) fn into_orbit_sizes_and_factors(mut self) -> Result<[Array<'w, I>; 2], NoRoom> {
        let mut sizes = self.orbits.workspace().zeros::<I>(self.orbits.len())?;
        self.orbits.iter().for_each(|least| sizes[least.at()] = I::of(sizes[least.at()].at() + 1));
        self.orbits.iter_mut().for_each(|least| *least = sizes[least.at()]);
        Ok([self.orbits, self.factors])
    }
}

/// The settings for each of at most `parts` searches, and the bound that then holds for them all.
/// Their chances of error add up, so each needs one more bit for each doubling of their number.
pub(super) fn share_error_bound(config: Config, parts: usize) -> (Config, u8) {
    if config.error_bits == 0 {
        return (config, 0);
    }
    let extra = parts.next_power_of_two().ilog2() as u8;
    let error_bits = config.error_bits.saturating_add(extra);
    (Config { error_bits, ..config }, error_bits - extra)
}
