//! A policy without any sense, which uses the rules in every order that their types allow.

use crate::hash::Random;
use crate::search::Tools;
use crate::search::proof::driver::{Policy, climb};
use crate::search::proof::{Climbed, GuardedProof, Proof, Reference, RootedSearch};
use crate::search::rules::collect::{BouquetSpec, collect, collect_portion, merge_portions};
use crate::search::rules::invariant::Invariant;
use crate::search::rules::seek::{Aid, seek};
use crate::search::rules::{
    Advice, Fit, Hit, Likeness, Reaction, Refutation, Ruling, Shelf, ThreadShare, dive, in_place,
    published, small_cells, stocked, trace,
};
use crate::search::stop::Stop;
use crate::workspace::Workspace;
use crate::{Limit, Selector};
use alloc::vec::Vec;

pub(in crate::search) struct RandomPolicy {
    random: Random,
    /// The work that a step may take. It grows, so that the search ends.
    work: u64,
    /// One in this many attempts gives up the climb.
    stamina: usize,
    /// What this climb leans to, so that runs of one rule occur too.
    habit: usize,
    spec: BouquetSpec,
    /// A refutation that is kept back until some later time.
    withheld: Option<Refutation>,
}

impl RandomPolicy {
    pub(super) fn new(seed: u64) -> Self {
        let spec = BouquetSpec { skipped: 0, reach: 0, cut_off: 0, fit: Fit::Whole };
        Self {
            random: Random::new(!seed),
            work: 2000,
            stamina: 100,
            habit: 0,
            spec,
            withheld: None,
        }
    }

    fn one_in(&mut self, odds: usize) -> bool {
        self.random.below(odds) == 0
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.below(choices.len())]
    }

    pub(super) fn prove(
        &mut self,
        search: &mut RootedSearch<'_, '_, u32>,
    ) -> Result<Climbed, Stop> {
        loop {
            let (scout, mut plan) = (&mut search.tools.scout, Vec::new());
            if self.one_in(8) {
                let distances = Invariant::Distances { cell: 0, radius: 2 };
                let invariant = self.pick(&[
                    Invariant::SCode,
                    Invariant::Trace(2),
                    Invariant::Nested(3),
                    distances,
                ]);
                search.reference.split_by_invariant(scout, &search.proof, invariant)?;
            }
            if self.one_in(3) {
                search.proof.open_stock(scout, search.tools.shelf.store().workspace());
            }
            while self.one_in(3)
                && let Some(vertex) = scout.random_vertex(|_| true)
            {
                plan.push(vertex as u32);
                scout.descend(vertex)?;
            }
            let selector = self.pick(&[
                Selector::Auto,
                Selector::Auto,
                Selector::Auto,
                Selector::MostJoinsLargest,
                Selector::DegreeVector,
            ]);
            search.reference.lay(scout, &plan, selector)?;
            self.habit = self.random.below(12);
            self.change_spec();
            published::begin(scout, &search.reference, &mut search.tools.shelf, true);
            match climb(search, self) {
                Err(Stop::TurnOver | Stop::Deadline) => self.stamina *= 2,
                ended => return ended,
            }
        }
    }

    fn change_spec(&mut self) {
        let fit = self.pick(&[Fit::Whole, Fit::Thinned, Fit::Filtered(0), Fit::Filtered(1)]);
        self.spec = BouquetSpec {
            skipped: 0,
            reach: self.pick(&[0, 1, 16]),
            cut_off: self.pick(&[0, 1, 4, 12, 100]),
            fit,
        };
    }

    /// Collects in shares, one after another, and now and then loses one.
    fn collect_in_shares(
        &mut self,
        tools: &mut Tools<'_, '_, u32>,
        reference: &Reference<'_, u32>,
        proof: &Proof<'_, '_, u32>,
    ) -> Result<(), Stop> {
        let (count, spec, mut portions) = (2 + self.random.below(2), self.spec, Vec::new());
        let workspace = Workspace::on_heap(usize::MAX);
        let mut owns = super::shelves(&workspace, count);
        for (index, own) in owns.iter_mut().enumerate() {
            let shelves = (&tools.shelf, own);
            portions.push(collect_portion(
                &mut tools.scout,
                (reference, proof),
                shelves,
                (&spec, ThreadShare { index, count }),
                self,
            )?);
        }
        let lost = self.random.below(4 * count);
        let portions = portions
            .into_iter()
            .zip(owns.iter().map(Shelf::store))
            .enumerate()
            .filter(|(index, _)| *index != lost);
        merge_portions(
            &mut tools.scout,
            (reference, proof),
            &mut tools.shelf,
            &spec,
            portions.map(|(_, portion)| portion),
        )
    }

    fn step(
        &mut self,
        tools: &mut Tools<'_, '_, u32>,
        reference: &Reference<'_, u32>,
        proof: &mut GuardedProof<'_, '_, u32>,
        vertex: usize,
    ) -> Result<Ruling, Stop> {
        let (scope, action) =
            (*proof.scope(), if self.one_in(12) { self.random.below(12) } else { self.habit });
        let action = if proof.solved_node().is_some() && self.one_in(2) { 6 } else { action };
        let Tools { scout, shelf, .. } = tools;
        let sibling = proof.sibling(&scout.walker, vertex).unwrap();
        match action {
            0..=3 if self.one_in(4) => {
                in_place::guess(scout, reference, sibling, self.pick(&[8, 1 << 20]))
            }
            0..=3 if self.one_in(4) => {
                stocked::map_siblings(scout, reference, proof).map(|()| Ruling::Undecided)
            }
            0 => dive::dive(scout, reference, sibling, self.pick(&[0, 5])),
            1 => trace::refine_sibling(scout, reference, sibling),
            2 | 3 => seek(scout, reference, sibling, &mut Aid::None),
            4 | 5 => published::decide(scout, reference, proof, shelf, |walker, proof| {
                proof.sibling(walker, vertex).unwrap()
            }),
            6 if !scope.across && proof.solved_node().is_none() => {
                let depth = self.random.below(scope.depth + 1);
                small_cells::settle(scout, (reference, proof), depth)?
                    .then_some(Ruling::Undecided)
                    .ok_or(Stop::TurnOver)
            }
            6 => seek(scout, reference, sibling, &mut Aid::SmallCells(small_cells::compare)),
            _ => {
                if let Some(bouquet) = shelf.finished(proof).filter(|_| !self.one_in(6)) {
                    return seek(scout, reference, sibling, &mut Aid::Bouquet(bouquet, self));
                }
                if self.one_in(4) {
                    self.change_spec();
                }
                self.spec.skipped = self.pick(&[0, 0, 1, 2]);
                match self.one_in(4) {
                    true => self.collect_in_shares(tools, reference, proof),
                    false => collect(scout, reference, proof, shelf, &{ self.spec }, self),
                }
                .map(|()| Ruling::Undecided)
            }
        }
    }
}

impl Policy<u32> for RandomPolicy {
    type Setback = Stop;

    fn attempt(
        &mut self,
        tools: &mut Tools<'_, '_, u32>,
        reference: &Reference<'_, u32>,
        proof: &mut GuardedProof<'_, '_, u32>,
    ) -> Result<Ruling, Stop> {
        let scope = *proof.scope();
        if !scope.across && self.one_in(self.stamina) {
            return Err(Stop::TurnOver);
        }
        if self.one_in(5)
            && let Some(refutation) = self.withheld.take()
        {
            return Ok(Ruling::Refuted(refutation));
        }
        let walker = &tools.scout.walker;
        let vertices = walker.partition.order.iter().map(|&vertex| vertex as usize);
        let open: Vec<_> =
            vertices.filter(|&vertex| proof.sibling(walker, vertex).is_some()).collect();
        // An isomorphism would map a whole orbit into the second graph's cell.
        let spare = if scope.across { proof.orbits().size_of(scope.vertex) - 1 } else { 0 };
        assert_eq!(proof.open_siblings(), open.len() - spare);
        let sibling = self.pick(&open);
        tools.scout.deadlines.step =
            tools.scout.work() + self.random.below(self.work as usize) as u64;
        let result = self.step(tools, reference, proof, sibling);
        tools.scout.deadlines.step = u64::MAX;
        if result.is_err() {
            self.work = (self.work + self.work / 2).min(1 << 30);
        }
        match result {
            Ok(Ruling::Refuted(refutation)) if self.withheld.is_none() && self.one_in(20) => {
                self.withheld = Some(refutation)
            }
            // Algebra that fails has left the level, and so has algebra that was cut short.
            Err(Stop::Limit(Limit::Nodes)) => return result,
            Err(_) if tools.scout.walker.depth != scope.depth => return result,
            Err(_) => {}
            Ok(ruling) => return Ok(ruling),
        }
        Ok(Ruling::Undecided)
    }
}

impl Advice for RandomPolicy {
    fn wants_key(&mut self) -> bool {
        !self.one_in(8)
    }

    fn missed(&mut self) {}

    fn hit(&mut self, _: Hit) -> Reaction {
        match self.random.below(64) {
            0 => Reaction::LongerKey,
            1..16 => Reaction::Compare,
            _ => Reaction::Pass,
        }
    }

    fn wasted(&mut self, _: Option<Likeness>, _: u64) {}
}
