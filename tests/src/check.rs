//! Runs the solver, copies its answers out, and checks them.

use crate::Sketch;
use crate::known::Known;
use crate::meter::{Refuse, measure, unmetered};
use crate::schreier_sims::{self, Permutation, inverse, orbit_count};
use num_bigint::BigUint;
use std::ops::ControlFlow;
use vsep::{Algorithm, CanonicalKey, Config, Error, Generator, Graph, Group, Index, Observer};
use vsep::{Solver, Stats, Status, Verdict};

/// Vertex numbers of either width, as array indexes.
pub fn widen<I: Index>(vertices: &[I]) -> Vec<usize> {
    vertices.iter().map(|&vertex| Into::<u32>::into(vertex) as usize).collect()
}

/// An observer that keeps the generators, and can cancel.
#[derive(Default)]
pub struct Recorder {
    generators: Vec<Permutation>,
    /// How many more reports of progress to let pass before it cancels.
    patience: Option<usize>,
}

impl Recorder {
    /// An observer that cancels once it has let this many reports of progress pass.
    pub fn cancelling_after(reports: usize) -> Self {
        Self { patience: Some(reports), ..Self::default() }
    }
}

impl<I: Index> Observer<I> for Recorder {
    fn generator(&mut self, generator: Generator<'_, I>) {
        unmetered(|| {
            let mut from_cycles: Permutation = (0..generator.images().len()).collect();
            for cycle in generator.cycles().map(widen) {
                assert!(cycle.len() > 1, "a cycle is a fixed point");
                for (place, &vertex) in cycle.iter().enumerate() {
                    from_cycles[vertex] = cycle[(place + 1) % cycle.len()];
                }
            }
            assert!(generator.cycles().next().is_some(), "a generator is the identity");
            assert_eq!(from_cycles, widen(generator.images()), "cycles and images differ");
            self.generators.push(from_cycles);
        });
    }

    fn progress(&mut self, _stats: &Stats) -> ControlFlow<()> {
        match &mut self.patience {
            Some(0) => return ControlFlow::Break(()),
            Some(left) => *left -= 1,
            None => {}
        }
        ControlFlow::Continue(())
    }
}

/// All that a search for a group reported.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    /// The order, or its lower bound.
    pub order: BigUint,
    /// For each vertex, the least vertex of its orbit.
    pub orbits: Vec<usize>,
    /// The generators, in the order of their arrival.
    pub generators: Vec<Permutation>,
    /// Whether it is proven.
    pub status: Status,
    /// The heuristic that took over, if any.
    pub fallback: Option<Algorithm>,
    /// The work done.
    pub stats: Stats,
}

/// The order of a group, or its lower bound.
pub fn order_of<I: Index>(group: &Group<'_, I>) -> BigUint {
    group.order_at_least().factors().product()
}

impl Answer {
    /// Solves `graph` with a new solver.
    pub fn new(graph: &Sketch, config: Config) -> Self {
        Self::with(&mut Solver::<u32>::new(config), graph.build().as_graph(), Recorder::default())
            .unwrap_or_else(|error| panic!("{error} under {config:?}"))
    }

    /// Solves `graph` with the given solver. The copying is hidden from a running measurement.
    pub fn with<I: Index>(
        solver: &mut Solver<I>,
        graph: Graph<'_, I>,
        mut recorder: Recorder,
    ) -> Result<Self, Error> {
        let group = match solver.automorphisms_with(graph, &mut recorder) {
            Ok(group) => group,
            Err(error) => return unmetered(|| (drop(recorder), Err(error)).1),
        };
        unmetered(|| Ok(Self::of(&group).with_generators(recorder)))
    }

    /// Finds the group and the bytes of the key in one search.
    pub fn with_key<I: Index>(solver: &mut Solver<I>, graph: Graph<'_, I>) -> (Self, Vec<u8>) {
        let (mut recorder, mut key, mut answer) = (Recorder::default(), Vec::new(), None);
        let on_group =
            &mut |group: Group<'_, I>| assert!(answer.replace(Self::of(&group)).is_none());
        let sink = &mut |bytes: &[u8]| key.extend(bytes);
        let canonical = solver.write_key_and_group(graph, sink, on_group, &mut recorder).unwrap();
        assert_eq!(canonical.key().unwrap().as_bytes(), key);
        (answer.unwrap().with_generators(recorder), key)
    }

    fn of<I: Index>(group: &Group<'_, I>) -> Self {
        let orbits = widen(group.orbits());
        assert_eq!(group.orbit_count(), orbit_count(&orbits));
        assert_eq!(group.order().is_some(), group.status() == Status::Proven);
        Self {
            order: order_of(group),
            orbits,
            generators: Vec::new(),
            status: group.status(),
            fallback: group.fallback(),
            stats: *group.stats(),
        }
    }

    fn with_generators(self, Recorder { generators, .. }: Recorder) -> Self {
        assert_eq!(self.stats.generators, generators.len() as u64);
        Self { generators, ..self }
    }

    /// Checks every claim that the answer makes. `how` describes the run, for a failure.
    ///
    /// The generators must be automorphisms and must have the reported orbits, so those refine
    /// the true orbits.
    pub fn assert_sound(&self, known: &Known, how: impl std::fmt::Debug) {
        let run = format!("{} under {how:?}", known.name);
        for generator in &self.generators {
            assert!(known.graph.relabelled(generator) == known.graph, "no automorphism: {run}");
        }
        let orbits = schreier_sims::orbits(known.graph.vertex_count(), &self.generators);
        assert_eq!(self.orbits, orbits, "the orbits are not those of the generators: {run}");
        let generated = schreier_sims::order(&self.generators);
        assert!(self.order <= generated, "claims {} but generates {generated}: {run}", self.order);
        assert!(generated <= known.order, "the expected order is below {generated}: {run}");
        if self.status == Status::Proven {
            self.assert_whole(known, how);
        }
    }

    /// Checks that the order and the orbits are those of the whole group.
    pub fn assert_whole(&self, known: &Known, how: impl std::fmt::Debug) {
        let expected = (&known.order, known.orbit_count);
        assert_eq!(
            (&self.order, orbit_count(&self.orbits)),
            expected,
            "{} under {how:?}",
            known.name
        );
    }

    /// Checks that the answer is proven and right.
    pub fn assert_proven(&self, known: &Known, how: impl std::fmt::Debug) {
        assert_eq!(self.status, Status::Proven, "{} under {how:?}", known.name);
        self.assert_sound(known, how);
    }
}

/// Solves the graph, and checks the solver's own count of bytes against the allocator's.
pub fn metered<I: Index>(known: &Known, config: Config) -> Answer {
    let graph = known.graph.build::<I>();
    let (answer, usage) = measure(Refuse::Nothing, || {
        Answer::with(&mut Solver::new(config), graph.as_graph(), Recorder::default())
    });
    let run = format!("{} under {config:?}", known.name);
    let answer = answer.unwrap_or_else(|error| panic!("{error}: {run}"));
    let (real, reported) = (usage.peak, answer.stats.peak_bytes);
    assert_eq!(reported, real, "the peak is not the allocator's: {run}");
    assert!(reported <= config.memory.unwrap(), "{reported} bytes pass the budget: {run}");
    assert_eq!(usage.live, 0, "a leak: {run}");
    answer
}

/// Whether the solver finds two graphs isomorphic. Its mapping is checked.
pub fn isomorphic<I: Index>(first: &Sketch, second: &Sketch, config: Config) -> bool {
    let (built_first, built_second) = (first.build::<I>(), second.build::<I>());
    let mut solver = Solver::new(config);
    match solver
        .isomorphism(built_first.as_graph(), built_second.as_graph())
        .map(|found| found.verdict)
    {
        Ok(Verdict::Isomorphic { first_to_second }) => {
            assert!(first.relabelled(&widen(first_to_second)) == *second, "a wrong mapping");
            true
        }
        Ok(Verdict::NotIsomorphic) => false,
        other => panic!("{other:?} under {config:?}"),
    }
}

/// The key of a graph. The labelling, the form and the key are checked against each other.
pub fn key<I: Index>(graph: &Sketch, config: Config) -> CanonicalKey {
    let built = graph.build::<I>();
    let mut solver = Solver::new(config);
    let canonical =
        solver.canonical(built.as_graph()).unwrap_or_else(|e| panic!("{e}: {config:?}"));
    let labels = widen(canonical.label_of_vertex());
    let form = graph.relabelled(&labels);
    assert_eq!(widen(canonical.vertex_of_label()), inverse(&labels));
    assert!(Sketch::of(canonical.to_graph().unwrap().as_graph()) == form, "a wrong form");
    let key = canonical.key().unwrap();
    assert!(Sketch::of(key.to_graph::<I>().unwrap().as_graph()) == form, "a wrong key");
    key
}
