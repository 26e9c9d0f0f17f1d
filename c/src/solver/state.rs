//! A solver with its settings, and what its last search found.

use crate::Vertex;
use crate::home::{GRAIN, Home, Vec, empty};
use crate::search::Callbacks;
use crate::shown::Shown;
use crate::status::{Outcome, VSEP_STOPPED, VSEP_UNPROVEN, ensure};
use core::mem::MaybeUninit;
use vsep::{Config, Group, Solver, Stats, Status};

pub(crate) struct SolverState {
    pub(crate) config: Config,
    pub(crate) callbacks: Callbacks,
    pub(crate) restrict_first: Shown,
    pub(crate) found: Found,
    /// None or one. On the system's heap it keeps its memory for the next graph, for as long as the
    /// settings stay the same. Inside the handle it would cross a small stack twice.
    engine: Vec<Solver<Vertex>>,
}

/// Copies of the last search's results. They are outside the budget.
pub(crate) struct Found {
    pub(crate) stats: Stats,
    pub(crate) group: FoundGroup,
    pub(crate) key: Vec<u8>,
    pub(crate) needed_bytes: usize,
}

pub(crate) struct FoundGroup {
    pub(crate) is_known: bool,
    pub(crate) orbits: Vec<Vertex>,
    pub(crate) factors: Vec<Vertex>,
    /// The order as a C string, once it has been asked for.
    pub(crate) digits: Vec<u8>,
    pub(crate) shown: Shown,
    #[cfg(not(target_os = "none"))]
    pub(crate) structure: Option<vsep::Structure>,
    /// The order of the factor that was last asked for.
    #[cfg(not(target_os = "none"))]
    pub(crate) factor_digits: Vec<u8>,
}

impl Found {
    fn nothing(home: Home) -> Self {
        let (orbits, factors, digits) = (Vec::new_in(home), Vec::new_in(home), Vec::new_in(home));
        let group = FoundGroup {
            is_known: false,
            orbits,
            factors,
            digits,
            shown: Shown::default(),
            #[cfg(not(target_os = "none"))]
            structure: None,
            #[cfg(not(target_os = "none"))]
            factor_digits: Vec::new_in(home),
        };
        Self { stats: Stats::default(), group, key: Vec::new_in(home), needed_bytes: 0 }
    }
}

impl FoundGroup {
    /// Takes its memory before a search takes the rest of a buffer.
    pub(crate) fn reserve(&mut self, vertices: usize) -> Outcome {
        self.orbits.try_reserve_exact(vertices)?;
        Ok(self.factors.try_reserve_exact(vertices)?)
    }

    pub(crate) fn keep(&mut self, group: &Group<'_, Vertex>) -> Outcome {
        let factors = || group.order_at_least().factors().map(|factor| factor as Vertex);
        self.factors.try_reserve_exact(factors().count())?;
        self.factors.extend(factors());
        self.orbits.extend_from_slice(group.orbits());
        Ok(())
    }

    /// Keeps the group that a call is for, and gives that call's status.
    pub(crate) fn conclude(&mut self, group: &Group<'_, Vertex>) -> Outcome {
        self.keep(group)?;
        self.is_known = true;
        ensure(!matches!(group.status(), Status::Stopped(_)), VSEP_STOPPED)?;
        ensure(group.order().is_some(), VSEP_UNPROVEN)
    }
}

impl SolverState {
    pub(crate) fn new(home: Home) -> Self {
        let (config, callbacks, restrict_first) = Default::default();
        Self {
            config,
            callbacks,
            restrict_first,
            found: Found::nothing(home),
            engine: Vec::new_in(home),
        }
    }

    /// Drops the last results, so that a search that fails cannot seem to have found them.
    pub(crate) fn forget(&mut self) {
        let Found { stats, group, key, .. } = &mut self.found;
        (*stats, group.is_known, group.shown) = (Stats::default(), false, Shown::default());
        #[cfg(not(target_os = "none"))]
        group.structure.take();
        [&mut group.orbits, &mut group.factors].into_iter().for_each(empty);
        [&mut group.digits, key].into_iter().for_each(empty);
    }

    /// The bytes that a buffer has left for a search and its results.
    pub(crate) fn room(&self) -> Option<usize> {
        let engine = size_of::<Solver<Vertex>>().next_multiple_of(GRAIN);
        self.engine.allocator().room().map(|room| room.saturating_sub(engine))
    }

    /// Runs one search with these settings. In a buffer it takes all the room that is left.
    pub(crate) fn search(
        &mut self,
        config: &Config,
        work: impl FnOnce(&mut Solver<Vertex>, &mut Found) -> Outcome,
    ) -> Outcome {
        let home = *self.engine.allocator();
        self.engine.try_reserve_exact(1 - self.engine.len())?;
        let mut block = home.block(usize::MAX);
        if self.engine.first().is_none_or(|engine| engine.config() != config) {
            // SAFETY: an engine in a block is dropped below, before the block is.
            self.renew_engine(config, block.as_mut().map(|block| unsafe { block.lend() }));
        }
        let outcome = work(&mut self.engine[0], &mut self.found);
        // A buffer is needed for the order's digits now, and in one piece for the next search.
        if block.is_some() {
            self.engine = Vec::new_in(home);
        }
        outcome
    }

    /// The new engine passes through the stack, and should not stay in a search's frame.
    #[inline(never)]
    fn renew_engine(&mut self, config: &Config, block: Option<&'static mut [MaybeUninit<u8>]>) {
        self.engine.clear();
        self.engine.push(match block {
            Some(block) => Solver::in_block(*config, block),
            None => Solver::new(*config),
        });
    }
}
