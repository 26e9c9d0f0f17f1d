//! The pair of graphs of one seed, and the checks on it.

use super::draft::Draft;
use super::recipe::Recipe;
use super::{Check, oracle, settings};
use crate::solvers::Magnitude;
use anyhow::{Context, Result, bail, ensure};
use fastrand::Rng;
use std::fmt;
use vsep::{
    Algorithm, CanonicalKey, Config, Error, Graph, GraphBuf, Group, Index, Limit, OnFull, Solver,
    Stats, Status, Task, Verdict,
};

/// What the checks met, to show that they are not all of one easy kind.
#[derive(Default)]
pub struct Tally {
    symmetric: u64,
    unproven: u64,
    isomorphic: u64,
    different: u64,
    stopped: u64,
    by_traces: u64,
}

pub struct Case {
    drafts: [Draft; 2],
    directed: bool,
    multi: bool,
    /// Seeds the shuffles and the settings.
    seed: u64,
    known: oracle::Known,
}

impl Case {
    pub fn new(seed: u64, tally: &mut Tally) -> Result<Self> {
        let mut random = Rng::with_seed(seed).fork();
        let (directed, rich_edges) = (random.u8(0..5) == 0, random.u8(0..6) == 0);
        let multi = rich_edges && random.bool();
        let (shape, detail) = (random.fork(), random.fork());
        let other = if random.u8(0..3) == 0 { detail.clone() } else { random.fork() };
        let draft = |detail| Recipe { shape: shape.clone(), detail, directed, rich_edges }.draft();
        let drafts = [draft(detail)?, draft(other)?];
        let seed = random.u64(..);
        let [first, second] = graphs(&drafts, directed, multi, seed)?;
        let known = oracle::ask(first.as_graph(), second.as_graph())?;
        tally.by_traces += u64::from(known.by_traces);
        Ok(Self { drafts, directed, multi, seed, known })
    }

    fn graphs<I: Index>(&self) -> Result<[GraphBuf<I>; 2]> {
        graphs(&self.drafts, self.directed, self.multi, self.seed)
    }

    pub fn check(&self, check: Check, tally: &mut Tally) -> Result<()> {
        let mut random = Rng::with_seed(self.seed ^ check as u64).fork();
        match (check, random.bool()) {
            (Check::Group, true) => self.check_group::<u16>(&mut random, tally),
            (Check::Group, false) => self.check_group::<u32>(&mut random, tally),
            (Check::Isomorphism, true) => self.check_isomorphism::<u16>(&mut random, tally),
            (Check::Isomorphism, false) => self.check_isomorphism::<u32>(&mut random, tally),
            (Check::Canonical, _) => self.check_keys(&mut random, tally),
        }
    }

    fn check_group<I: Index>(&self, random: &mut Rng, tally: &mut Tally) -> Result<()> {
        let [graph, _] = self.graphs::<I>()?;
        let config = settings::draw::<I>(random, Task::Automorphisms, self.drafts[0].len());
        with_solver::<I, _>(config, |solver| {
            let mut generators = Vec::new();
            let group = solver.automorphisms(graph.as_graph(), |found| {
                generators.push(found.images().to_vec());
            })?;
            check_budget(group.stats(), &config)?;
            for images in &generators {
                ensure!(graph.relabelled(images)? == graph, "{images:?} is no automorphism");
            }
            let generated = orbits_of(&generators, self.drafts[0].len());
            ensure!(widen(group.orbits()) == generated, "the generators have other orbits");
            tally.symmetric += u64::from(self.known.order.log10 > 0.0);
            self.check_claims(&group, &config, tally)
        })
    }

    fn check_claims<I: Index>(
        &self,
        group: &Group<'_, I>,
        config: &Config,
        tally: &mut Tally,
    ) -> Result<()> {
        let (order, orbits) = (group.order_at_least(), widen(group.orbits()));
        let (known, known_orbits) = (self.known.order, &self.known.orbits);
        let same_order = Magnitude::precise(1.0, order.log10()).matches(known);
        let orders = || format!("order {order}, but nauty has {:.6e}", 10f64.powf(known.log10));
        match group.status() {
            Status::Proven => {
                ensure!(same_order, orders());
                ensure!(
                    orbits == *known_orbits,
                    "orbits {orbits:?}, but nauty has {known_orbits:?}"
                );
            }
            Status::Stopped(limit) => count_stop(limit, config, tally)?,
            _ => {
                let exact = config.algorithm == Algorithm::Exact && config.on_full == OnFull::Exact;
                ensure!(!exact, "an exact search gave no proof");
                tally.unproven += 1;
            }
        }
        ensure!(same_order || order.log10() < known.log10, orders());
        Ok(())
    }

    fn check_isomorphism<I: Index>(&self, random: &mut Rng, tally: &mut Tally) -> Result<()> {
        let [first, second] = self.graphs::<I>()?;
        let vertices = self.drafts[0].len().max(self.drafts[1].len());
        let config = settings::draw::<I>(random, Task::Isomorphism, vertices);
        with_solver::<I, _>(config, |solver| {
            let comparison = solver.isomorphism(first.as_graph(), second.as_graph())?;
            match comparison.verdict {
                Verdict::Isomorphic { first_to_second } => {
                    ensure!(self.known.isomorphic, "isomorphic, but not for nauty");
                    ensure!(first.relabelled(first_to_second)? == second, "a wrong mapping");
                    tally.isomorphic += 1;
                }
                Verdict::NotIsomorphic => {
                    ensure!(!self.known.isomorphic, "not isomorphic, but they are for nauty");
                    tally.different += 1;
                }
                Verdict::Unknown(limit) => count_stop(limit, &config, tally)?,
            }
            check_budget(&comparison.stats, &config)
        })
    }

    /// The two keys come from different index widths and settings.
    fn check_keys(&self, random: &mut Rng, tally: &mut Tally) -> Result<()> {
        let ([first, _], [_, second]) = (self.graphs::<u16>()?, self.graphs::<u32>()?);
        let first = key(first.as_graph(), random, tally)?;
        let second = key(second.as_graph(), random, tally)?;
        if let (Some((first, one)), Some((second, other))) = (first, second) {
            ensure!(
                (first == second) == self.known.isomorphic,
                "nauty says isomorphic: {}, but the keys do not, under\n{one:?}\n{other:?}",
                self.known.isomorphic
            );
        }
        Ok(())
    }
}

fn graphs<I: Index>(
    drafts: &[Draft; 2],
    directed: bool,
    multi: bool,
    seed: u64,
) -> Result<[GraphBuf<I>; 2]> {
    let shuffled = |draft: &Draft, seed| {
        anyhow::Ok(vsep::families::shuffled(draft.build(directed, multi)?.as_graph(), seed)?)
    };
    Ok([shuffled(&drafts[0], seed)?, shuffled(&drafts[1], !seed)?])
}

fn key<I: Index>(
    graph: Graph<'_, I>,
    random: &mut Rng,
    tally: &mut Tally,
) -> Result<Option<(CanonicalKey, Config)>> {
    let config = settings::draw::<I>(random, Task::Canonical, graph.vertex_count());
    with_solver::<I, _>(config, |solver| match solver.canonical(graph) {
        Err(Error::Stopped(limit)) => count_stop(limit, &config, tally).map(|()| None),
        result => {
            let canonical = result?;
            check_budget(canonical.stats(), &config)?;
            Ok(Some((canonical.key()?, config)))
        }
    })
}

/// Runs `check`, and adds the settings to its error.
fn with_solver<I: Index, T>(
    config: Config,
    check: impl FnOnce(&mut Solver<I>) -> Result<T>,
) -> Result<T> {
    let width = std::any::type_name::<I>();
    check(&mut Solver::new(config)).with_context(|| format!("with {width} and {config:?}\n"))
}

fn check_budget(stats: &Stats, config: &Config) -> Result<()> {
    let within = config.memory.is_none_or(|budget| stats.peak_bytes <= budget);
    ensure!(within, "a peak of {} bytes", stats.peak_bytes);
    Ok(())
}

fn count_stop(limit: Limit, config: &Config, tally: &mut Tally) -> Result<()> {
    if limit != Limit::Nodes || !settings::may_stop(config) {
        bail!("no answer: {limit}");
    }
    tally.stopped += 1;
    Ok(())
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

/// Both graphs, with vertices from 0. An edge is `from-to`, then any `:color` and `*repeats`.
impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for graph in self.graphs::<u32>().map_err(|_| fmt::Error)? {
            let graph = graph.as_graph();
            let colors: Vec<_> =
                (0..graph.vertex_count()).map(|vertex| graph.color(vertex)).collect();
            write!(f, "{} vertices, colors {colors:?}, edges", colors.len())?;
            for edge in graph.edges() {
                write!(f, " {}{}{}", edge.from, if self.directed { "->" } else { "-" }, edge.to)?;
                if (edge.color, edge.multiplicity) != (0, 1) {
                    write!(f, ":{}*{}", edge.color, edge.multiplicity)?;
                }
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { symmetric, unproven, isomorphic, different, stopped, by_traces } = self;
        write!(
            f,
            "{symmetric} graphs with symmetry, {unproven} unproven groups, {isomorphic} isomorphic \
             and {different} other pairs, {stopped} searches stopped at the node limit, \
             {by_traces} seeds answered by Traces"
        )
    }
}
