//! One job: the division of the heap between its graphs and its solver.

use crate::reporter::{Reporter, refuse};
use crate::{search::Search, upload::Upload};
use alloc::boxed::Box;
use vsep::wire::{Fault, Outline, Question};
use vsep::{Config, Requirement, Scheme, Solver, Task};
use vsep_firmware::{heap, link::Link};

/// A budget counts the bytes asked for. This covers the rounding of the solver's few blocks of odd size.
pub const ROUNDING: usize = 4 * heap::GRAIN;

/// What a job takes of the heap besides its graphs and its budget.
const OVERHEAD: u64 = heap::footprint(size_of::<Search<'_>>() as u64)
    + heap::footprint(size_of::<Solver<u16>>() as u64)
    + ROUNDING as u64;

pub struct Job {
    task: Task,
    first: Upload,
    second: Option<Upload>,
    received: usize,
    counts_work: bool,
    solver: Box<Solver<u16>>,
}

impl Job {
    /// Sets aside the graphs' memory, and gives the solver what is left or what `config` asks for.
    pub fn begin(question: &Question, mut config: Config) -> Result<Self, Fault> {
        let (task, first, second) = question.parts();
        let has_kinds = |outline: &Outline| outline.kinds.is_some();
        if !cfg!(feature = "canonical") && task == Task::Canonical {
            return Err(Fault::NoCanonicalForms);
        }
        if !cfg!(feature = "edge-kinds") && (has_kinds(first) || second.is_some_and(has_kinds)) {
            return Err(Fault::NoEdgeKinds);
        }

        // Beyond 16-bit indexes, the offsets alone are more than any board's RAM.
        let vertices = first.shape.vertices.min(u16::MAX.into()) as usize;
        let minimum = Requirement::new::<u16>(task, vertices).minimum();
        let graphs = Upload::footprint(first) + second.map_or(0, Upload::footprint);
        let outside_budget = graphs + OVERHEAD;
        let (needed, available) = (outside_budget + minimum as u64, heap::free() as u32);
        if needed > available.into() {
            return Err(Fault::TooLarge { needed, available });
        }
        let room = available as usize - outside_budget as usize;
        let budget = config.memory.map_or(room, |asked| asked.min(room));
        // The minimum of scheme 2 is known only to the solver.
        if budget < minimum && question.scheme() == Scheme::One {
            return Err(Fault::BudgetTooSmall { given: budget as u32, minimum: minimum as u32 });
        }
        config.memory = Some(budget);
        if question.scheme() != Scheme::One {
            config.scheme = question.scheme();
        }
        log!("{} of {}, in a budget of {} bytes", task, first.shape, budget);

        heap::take_peak();
        let (first, second) = (Upload::new(first)?, second.map(Upload::new).transpose()?);
        Ok(Self {
            task,
            first,
            second,
            received: 0,
            counts_work: false,
            solver: boxed_solver(&config),
        })
    }

    #[inline(never)]
    pub fn count_work(&mut self, max_work: Option<u64>) {
        let mut config = *self.solver.config();
        (config.max_work, self.counts_work) = (max_work, true);
        *self.solver = Solver::new(config);
    }

    pub fn receive(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Fault> {
        let mut rest = self.first.receive(bytes);
        if let Some(second) = &mut self.second {
            rest = second.receive(rest);
        }
        if offset as usize != self.received || !rest.is_empty() {
            return Err(Fault::OutOfOrder);
        }
        self.received += bytes.len();
        Ok(())
    }

    /// Puts all that the search needs on the heap, or tells the host why there can be none.
    #[inline(never)]
    pub fn search<'a>(&'a mut self, link: &'a mut Link) -> Option<Box<Search<'a>>> {
        // Data arrives in order, so whatever is missing is missing from the second graph.
        let checked = self.second.as_mut().map_or(Ok(()), |second| second.view().map(drop));
        let first = checked.and_then(|()| self.first.view());
        let first = first.map_err(|fault| refuse(fault, link)).ok()?;
        let budget = self.solver.config().memory.unwrap_or(0);
        let (second, solver) = (self.second.as_mut(), &mut *self.solver);
        let reporter = Reporter::new(link, budget, self.counts_work);
        let mut search = Box::new(Search { task: self.task, first, second, solver, reporter });
        // The host is told that any machine does this search with this budget, so all must be there.
        if !heap::has_block(budget + ROUNDING) {
            search.reporter.out_of_memory();
            return None;
        }
        Some(search)
    }
}

/// A solver would take half of the stack, so it goes on the heap by way of a frame of its own.
#[inline(never)]
fn boxed_solver(config: &Config) -> Box<Solver<u16>> {
    Box::new(Solver::new(*config))
}
