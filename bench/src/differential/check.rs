//! Vsep's answers on the graphs of one seed, against nauty's.

use super::case::Case;
use super::oracle::Known;
use super::settings;
use super::tally::{Event, Tally};
use crate::solvers::Magnitude;
use anyhow::{Context, Result, bail, ensure};
use fastrand::Rng;
use std::ops::ControlFlow;
use vsep::families::shuffled;
use vsep::{
    Algorithm, CanonicalKey, Config, Error, Generator, GraphBuf, Group, Index, Limit, Observer,
    OnFull, Requirement, Scheme, Solver, Stats, Status, Task, Verdict,
};

/// A search that is to be cancelled gets fewer nodes than this.
const PATIENCE: u64 = 8000;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Check {
    Group,
    Isomorphism,
    Canonical,
    #[value(name = "scheme-2")]
    SchemeTwo,
}

impl Check {
    pub fn run(self, case: &Case, tally: &mut Tally) -> Result<()> {
        let mut random = Rng::with_seed(case.seed ^ self as u64).fork();
        let is_narrow = random.bool();
        let mut checker = Checker { known: &case.known, is_hard: case.is_hard, random, tally };
        match (self, is_narrow) {
            (Self::Group, true) => checker.group(&case.narrow[0]),
            (Self::Group, false) => checker.group(&case.wide[0]),
            (Self::Isomorphism, true) => checker.isomorphism(&case.narrow),
            (Self::Isomorphism, false) => checker.isomorphism(&case.wide),
            (Self::Canonical, _) => checker.keys(Scheme::One, case),
            (Self::SchemeTwo, _) => checker.keys(Scheme::Two, case),
        }
    }
}

struct Checker<'a> {
    known: &'a Known,
    is_hard: bool,
    /// Draws the settings.
    random: Rng,
    tally: &'a mut Tally,
}

/// Keeps the generators, and cancels the search once it has visited more than `most_nodes`.
struct Watcher<I> {
    generators: Vec<Vec<I>>,
    most_nodes: u64,
    has_cancelled: bool,
}

impl<I: Index> Observer<I> for Watcher<I> {
    fn generator(&mut self, generator: Generator<'_, I>) {
        self.generators.push(generator.images().to_vec());
    }

    fn progress(&mut self, stats: &Stats) -> ControlFlow<()> {
        self.has_cancelled |= stats.nodes > self.most_nodes;
        if self.has_cancelled { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

impl Checker<'_> {
    fn group<I: Index>(&mut self, graph: &GraphBuf<I>) -> Result<()> {
        let vertices = graph.as_graph().vertex_count();
        let need = (Scheme::One, Requirement::new::<I>(Task::Automorphisms, vertices));
        self.with_solver(need, |this, solver, config, watcher| {
            let group = solver.automorphisms_with(graph.as_graph(), watcher)?;
            this.check_stats(group.stats(), config)?;
            for images in &watcher.generators {
                ensure!(graph.relabelled(images)? == *graph, "{images:?} is no automorphism");
            }
            let generated = orbits_of(&watcher.generators, vertices);
            ensure!(widen(group.orbits()) == generated, "the generators have other orbits");
            this.claims(&group, config, watcher)
        })
    }

    fn claims<I: Index>(
        &mut self,
        group: &Group<'_, I>,
        config: &Config,
        watcher: &Watcher<I>,
    ) -> Result<()> {
        let (order, orbits) = (group.order_at_least(), widen(group.orbits()));
        let Known { order: known, orbits: known_orbits, .. } = self.known;
        let same_order = Magnitude::precise(1.0, order.log10()).matches(*known);
        let orders = || format!("order {order}, but nauty has {:.6e}", 10f64.powf(known.log10));
        if known.log10 > 0.0 {
            self.tally.count(Event::Symmetric);
        }
        match group.status() {
            Status::Proven => {
                ensure!(same_order, orders());
                ensure!(orbits == *known_orbits, "orbits {orbits:?}, not {known_orbits:?}");
            }
            Status::Stopped(limit) => self.count_stop(limit, config, watcher)?,
            _ => {
                let exact = config.algorithm == Algorithm::Exact && config.on_full == OnFull::Exact;
                ensure!(!exact, "an exact search gave no proof");
                self.tally.count(Event::Unproven);
            }
        }
        ensure!(same_order || order.log10() < known.log10, orders());
        Ok(())
    }

    fn isomorphism<I: Index>(&mut self, [first, second]: &[GraphBuf<I>; 2]) -> Result<()> {
        let vertices = first.as_graph().vertex_count().max(second.as_graph().vertex_count());
        let need = (Scheme::One, Requirement::new::<I>(Task::Isomorphism, vertices));
        self.with_solver(need, |this, solver, config, watcher| {
            let comparison =
                solver.isomorphism_with(first.as_graph(), second.as_graph(), watcher)?;
            match comparison.verdict {
                Verdict::Isomorphic { first_to_second } => {
                    ensure!(this.known.isomorphic, "isomorphic, but not for nauty");
                    ensure!(first.relabelled(first_to_second)? == *second, "a wrong mapping");
                    this.tally.count(Event::Isomorphic);
                }
                Verdict::NotIsomorphic => {
                    ensure!(!this.known.isomorphic, "not isomorphic, but they are for nauty");
                    this.tally.count(Event::Different);
                }
                Verdict::Unknown(limit) => this.count_stop(limit, config, watcher)?,
            }
            this.check_stats(&comparison.stats, config)
        })
    }

    /// The first graph's key against that of the second, and of a copy in another numbering. They come
    /// from different index widths and settings.
    fn keys(&mut self, scheme: Scheme, case: &Case) -> Result<()> {
        let Some((first, one)) = self.key(scheme, &case.narrow[0])? else { return Ok(()) };
        let copy = shuffled(case.wide[0].as_graph(), case.seed)?;
        for (graph, isomorphic) in [(&case.wide[1], self.known.isomorphic), (&copy, true)] {
            if let Some((second, other)) = self.key(scheme, graph)? {
                ensure!(
                    (first == second) == isomorphic,
                    "isomorphic: {isomorphic}, but the keys disagree, under\n{one:?}\n{other:?}"
                );
            }
        }
        Ok(())
    }

    /// The key and the settings that gave it, unless the search was stopped.
    fn key<I: Index>(
        &mut self,
        scheme: Scheme,
        graph: &GraphBuf<I>,
    ) -> Result<Option<(CanonicalKey, Config)>> {
        let graph = graph.as_graph();
        self.with_solver(
            (scheme, Requirement::of_form(scheme, &graph)),
            |this, solver, config, watcher| {
                let (mut config, mut larger) = (*config, None);
                let mut found = solver.canonical_with(graph, watcher);
                if let (Err(Error::BudgetTooSmall { minimum, .. }), Scheme::Two) = (found, scheme) {
                    this.tally.count(Event::Raised);
                    config.memory = Some(minimum);
                    found = larger.insert(Solver::new(config)).canonical_with(graph, watcher);
                }
                let config = &config;
                let canonical = match found {
                    Err(Error::Stopped(limit)) => {
                        return this.count_stop(limit, config, watcher).map(|()| None);
                    }
                    result => result?,
                };
                this.check_stats(canonical.stats(), config)?;
                Ok(Some((canonical.key()?, *config)))
            },
        )
    }

    /// Runs `check` under newly drawn settings, and adds them to its error.
    fn with_solver<I: Index, T>(
        &mut self,
        (scheme, requirement): (Scheme, Requirement),
        check: impl FnOnce(&mut Self, &mut Solver<I>, &Config, &mut Watcher<I>) -> Result<T>,
    ) -> Result<T> {
        let draw = if self.is_hard { settings::draw_threaded } else { settings::draw };
        let mut config = draw(&mut self.random, requirement.minimum());
        config.scheme = scheme;
        let is_impatient = self.random.u8(0..if self.is_hard { 4 } else { 16 }) == 0;
        let most_nodes = if is_impatient { self.random.u64(..PATIENCE) } else { u64::MAX };
        let mut watcher = Watcher { generators: Vec::new(), most_nodes, has_cancelled: false };
        self.tally.count(Event::Search);
        if config.threads > 1 {
            self.tally.count(Event::Threaded);
        }
        check(self, &mut Solver::new(config), &config, &mut watcher)
            .with_context(|| format!("with {} and {config:?}\n", std::any::type_name::<I>()))
    }

    fn count_stop<I>(&mut self, limit: Limit, config: &Config, watcher: &Watcher<I>) -> Result<()> {
        self.tally.count(match limit {
            Limit::Cancelled if watcher.has_cancelled => Event::Cancelled,
            Limit::Nodes if settings::may_stop(config) => Event::Stopped,
            _ => bail!("no answer: {limit}"),
        });
        Ok(())
    }

    fn check_stats(&mut self, stats: &Stats, config: &Config) -> Result<()> {
        if stats.overlapped_work > 0 {
            self.tally.count(Event::Shared);
        }
        let within = config.memory.is_none_or(|budget| stats.peak_bytes <= budget);
        ensure!(within, "a peak of {} bytes", stats.peak_bytes);
        Ok(())
    }
}

fn widen<I: Index>(vertices: &[I]) -> Vec<u32> {
    vertices.iter().map(|&vertex| vertex.into()).collect()
}

/// For each vertex, the least one that the generators reach from it.
fn orbits_of<I: Index>(generators: &[Vec<I>], vertices: usize) -> Vec<u32> {
    let mut least = vec![None; vertices];
    for start in 0..vertices as u32 {
        let mut pending = vec![start];
        while let Some(vertex) = pending.pop() {
            if least[vertex as usize].is_none() {
                least[vertex as usize] = Some(start);
                pending.extend(generators.iter().map(|images| images[vertex as usize].into()));
            }
        }
    }
    least.into_iter().flatten().collect()
}

#[test]
fn each_check_fails_when_nauty_is_made_to_differ() {
    let checks = [Check::Group, Check::Isomorphism, Check::Canonical, Check::SchemeTwo];
    let passes = |case: &Case| checks.map(|check| check.run(case, &mut Tally::default()).is_ok());
    for seed in 0..4 {
        let mut case = Case::new(seed, false).unwrap();
        assert_eq!(passes(&case), [true; 4], "seed {seed}");
        case.known.order.log10 += 0.001;
        case.known.isomorphic ^= true;
        assert_eq!(passes(&case), [false; 4], "seed {seed}");
    }
}
