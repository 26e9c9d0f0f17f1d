//! A policy that a test steers.

use crate::Order;
use crate::search::Tools;
use crate::search::proof::driver::{Policy, climb};
use crate::search::proof::{
    Climbed, GuardedProof, Proof, Reference, RootedSearch, Search, Sibling,
};
use crate::search::rules::Ruling;
use crate::search::rules::seek::{Aid, seek};
use crate::search::stop::Stop;
use crate::search::walker::Walker;

/// Seeds for which `with_search` has a store of 960 and of 40,000 bytes.
pub(crate) const SMALL_STORE: u64 = 10;
pub(crate) const LARGE_STORE: u64 = 5;

/// A policy that asks its closure first, and otherwise searches under an open sibling.
pub(crate) fn script(
    step: impl FnMut(
        &mut Tools<'_, '_, u32>,
        &Reference<'_, u32>,
        &mut GuardedProof<'_, '_, u32>,
    ) -> Option<Result<Ruling, Stop>>,
) -> impl Policy<u32, Setback = Stop> {
    Script(step)
}

struct Script<F>(F);

impl<F> Policy<u32> for Script<F>
where
    F: FnMut(
        &mut Tools<'_, '_, u32>,
        &Reference<'_, u32>,
        &mut GuardedProof<'_, '_, u32>,
    ) -> Option<Result<Ruling, Stop>>,
{
    type Setback = Stop;

    fn attempt(
        &mut self,
        tools: &mut Tools<'_, '_, u32>,
        reference: &Reference<'_, u32>,
        proof: &mut GuardedProof<'_, '_, u32>,
    ) -> Result<Ruling, Stop> {
        (self.0)(tools, reference, proof).unwrap_or_else(|| {
            let sibling = least_open(&tools.scout.walker, proof);
            seek(&mut tools.scout, reference, sibling, &mut Aid::None)
        })
    }
}

pub(crate) fn least_open<'p>(
    walker: &Walker<'_, '_, u32>,
    proof: &'p Proof<'_, '_, u32>,
) -> Sibling<'p, u32> {
    (0..walker.partition.vertices()).find_map(|vertex| proof.sibling(walker, vertex)).unwrap()
}

pub(crate) fn lay(search: &mut RootedSearch<'_, '_, u32>) {
    search.reference.lay_default(&mut search.tools.scout).unwrap();
}

pub(crate) fn prove(search: &mut RootedSearch<'_, '_, u32>) -> Climbed {
    lay(search);
    climb(search, &mut script(|_, _, _| None)).unwrap()
}

pub(crate) fn order(search: &mut Search<'_, '_, u32>) -> u128 {
    Order::new(search.take_group().0).to_u128().unwrap()
}
