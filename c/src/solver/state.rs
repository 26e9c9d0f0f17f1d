//! A solver with its settings, and what its last search found.

use crate::Vertex;
use crate::home::{GRAIN, Home, Vec};
use crate::search::Callbacks;
use crate::status::Outcome;
use core::mem::MaybeUninit;
use vsep::{Config, Solver, Stats};

pub(crate) struct SolverState {
    pub(crate) config: Config,
    pub(crate) callbacks: Callbacks,
    pub(crate) found: Found,
    /// None or one. On the system's heap it keeps its memory for the next graph, for as long as the
    /// settings stay the same. Inside the handle it would cross a small stack twice.
    engine: Vec<Solver<Vertex>>,
}

/// Copies of the last search's results. They are outside the budget.
pub(crate) struct Found {
    pub(crate) stats: Stats,
    pub(crate) has_group: bool,
    pub(crate) orbits: Vec<Vertex>,
    pub(crate) order_factors: Vec<Vertex>,
    /// The key, or the order as a C string once it has been asked for.
    pub(crate) bytes: Vec<u8>,
}

impl Found {
    fn nothing(home: Home) -> Self {
        let (orbits, order_factors, bytes) =
            (Vec::new_in(home), Vec::new_in(home), Vec::new_in(home));
        Self { stats: Stats::default(), has_group: false, orbits, order_factors, bytes }
    }
}

impl SolverState {
    pub(crate) fn new(home: Home) -> Self {
        let (config, callbacks) = Default::default();
        Self { config, callbacks, found: Found::nothing(home), engine: Vec::new_in(home) }
    }

    /// Drops the last results, so that a search that fails cannot seem to have found them.
    pub(crate) fn forget(&mut self) {
        self.found = Found::nothing(*self.engine.allocator());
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
