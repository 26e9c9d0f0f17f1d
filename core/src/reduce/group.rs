//! The group of a graph, from the runs of its steps and the groups of its last graph's components.

use super::account::{Account, Relay};
use super::chain::{Chain, Policy};
use super::classes::Classes;
use super::findings::Findings;
use super::lift::Lifter;
use super::step::Step;
use super::{Halt, Kept};
use crate::search::Product;
use crate::{Algorithm, Config, Graph, Group, Index, Status, Task};
use core::ops::Range;

/// The parts of a [`Group`] that borrow nothing.
#[derive(Clone, Copy)]
pub(super) struct Summary {
    pub(super) orbit_count: usize,
    pub(super) status: Status,
    pub(super) algorithm: Algorithm,
    pub(super) fallback: Option<Algorithm>,
}

impl Summary {
    fn note_algorithms<I: Index>(&mut self, part: &Group<'_, I>) {
        self.fallback = self.fallback.or(part.fallback());
        if part.algorithm() != Algorithm::Exact {
            self.algorithm = part.algorithm();
        }
    }
}

/// A limit gives a summary too. Any other halt leaves the graph to a search without reductions.
pub(super) fn find<'l, I: Index>(
    graph: Graph<'_, I>,
    policy: Policy,
    account: &mut Account<'l, I>,
    kept: &mut Kept<I>,
) -> Result<Summary, Halt> {
    let asked = account.config.algorithm;
    let algorithm = if asked == Algorithm::Auto { Algorithm::Exact } else { asked };
    let status = Status::Heuristic { error_bits: None };
    let (mut summary, mut findings) =
        (Summary { orbit_count: 0, status, algorithm, fallback: None }, None);
    summary.status = match reduce_and_search(graph, policy, account, (&mut findings, &mut summary))
    {
        Ok(product) => product.status(),
        Err(Halt::Limit(limit)) => Status::Stopped(limit),
        Err(halt) => return Err(halt),
    };
    let findings = findings.map_or_else(|| Findings::new(account.ledger, graph, 0), Ok)?;
    (kept.factors, kept.vertices, summary.orbit_count) = findings.finish();
    Ok(summary)
}

fn reduce_and_search<'g, 'l, I: Index>(
    graph: Graph<'g, I>,
    policy: Policy,
    account: &mut Account<'l, I>,
    (findings, summary): (&mut Option<Findings<'g, 'l, I>>, &mut Summary),
) -> Result<Product, Halt> {
    let mut chains = [Chain::new(account.ledger, graph)];
    policy.run(&mut chains, account)?;
    let [chain] = &chains;
    let mut classes = Classes::new(&[chain.graph()], account)?;
    let lifter = Lifter::new(account.ledger, chain)?;
    // A search gives fewer factors above 1 than its graph has vertices.
    let exchanges = chain.steps.iter().flat_map(Step::runs).map(|(run, len)| run.len() / len - 1);
    let factors = exchanges.sum::<usize>() + chain.graph().vertex_count();
    let findings = findings.insert(Findings::new(account.ledger, graph, factors)?);
    classes.check_room((Task::Automorphisms, graph.vertex_count()), account)?;
    account.report_progress()?;

    let mut reporter = Reporter { lifter, findings, product: Product::new(classes.parts.len()) };
    for (level, step) in chain.steps.iter().enumerate() {
        for (run, len) in step.runs() {
            reporter.exchange_neighbors(run.chunks(len), &chain.steps[..level], account)?;
        }
    }
    while let Some(class) = classes.next_class(account)? {
        let pieces = class.clone().map(|part| classes.members(part));
        reporter.exchange_neighbors(pieces, &chain.steps, account)?;
        reporter.search_first(&mut classes, class, &chain.steps, (account, summary))?;
    }
    Ok(reporter.product)
}

/// Takes automorphisms of reduced graphs to the caller.
struct Reporter<'r, 'g, 'l, I: Index> {
    lifter: Lifter<'l, I>,
    findings: &'r mut Findings<'g, 'l, I>,
    product: Product,
}

impl<'l, I: Index> Reporter<'_, '_, 'l, I> {
    /// Reports the exchange of each piece with the next. Those generate all permutations of the
    /// pieces, and move as few vertices as any can. The pieces are in the graph after `steps`.
    fn exchange_neighbors<'p>(
        &mut self,
        pieces: impl Iterator<Item = &'p [I]> + Clone,
        steps: &[Step<'_, I>],
        account: &mut Account<'l, I>,
    ) -> Result<(), Halt> {
        for (index, (piece, next)) in pieces.clone().zip(pieces.skip(1)).enumerate() {
            self.lifter.begin(steps);
            self.lifter.map_block(piece, next);
            self.lifter.map_block(next, piece);
            let pairs = self.lifter.automorphism(steps);
            self.findings.accept(pairs, account)?;
            self.findings.factors.push(I::of(index + 2));
            account.tick(16 * pairs.len())?;
        }
        Ok(())
    }

    /// Finds the group of the first part of `class`. The exchanges give every other part the same.
    fn search_first(
        &mut self,
        classes: &mut Classes<'_, 'l, I>,
        class: Range<usize>,
        steps: &[Step<'_, I>],
        (account, summary): (&mut Account<'l, I>, &mut Summary),
    ) -> Result<(), Halt> {
        let (side, part) = (&classes.sides[0], classes.parts[class.start]);
        if part.vertices == 1 {
            self.product.add_single_vertices(class.len());
            return Ok(());
        }
        let (graph, members) = (side.extract(&part, &mut classes.drafts[0]), side.members(&part));
        let (config, bound) = share_error_bound(account.next_search()?, classes.parts.len());
        let mut relay = Relay::new(account, |account, generator| {
            self.lifter.begin(steps);
            for vertex in generator.support.iter().map(|vertex| vertex.at()) {
                self.lifter.map(members[vertex], members[generator.image[vertex].at()]);
            }
            self.findings.accept(self.lifter.automorphism(steps), account)
        });
        let group = classes.engine.automorphisms(&config, graph, &mut relay);
        let (group, health) = (group.map_err(|_| Halt::NoRoom)?, relay.health);
        account.charge(group.stats());
        health?;
        for &factor in group.factors.iter().filter(|factor| factor.at() > 1) {
            class.clone().for_each(|_| self.findings.factors.push(factor));
        }
        summary.note_algorithms(&group);
        self.product.add(class.len(), group.status(), bound);
        match group.status() {
            Status::Stopped(limit) => Err(Halt::Limit(limit)),
            _ => account.tick(8 * part.arcs as usize),
        }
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
