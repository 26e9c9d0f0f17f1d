//! The call of the solver for each task.

use crate::{reporter::Reporter, upload::Upload};
use vsep::{Error, Graph, Solver, Task};
use vsep_firmware::board;

/// All that a search needs. It is kept on the heap, which leaves the stack to the solver.
pub struct Search<'a> {
    pub task: Task,
    pub first: Graph<'a, u16>,
    /// It has passed its check. A view of it here would take heap from the tasks that have none.
    pub second: Option<&'a mut Upload>,
    pub solver: &'a mut Solver<u16>,
    pub reporter: Reporter<'a>,
}

// The tasks are not inlined, so that none has another's state on its stack. Except under scheme 2
// the budget was checked when the job began, so any other error can only be the allocator's.
impl Search<'_> {
    pub fn run(&mut self) {
        board::restart_timer();
        let answered = match self.task {
            Task::Isomorphism => self.compare(),
            Task::Canonical if cfg!(feature = "canonical") => self.label(),
            _ => self.find_group(),
        };
        if answered.is_none() {
            self.reporter.out_of_memory();
        }
    }

    #[inline(never)]
    fn find_group(&mut self) -> Option<()> {
        let found = self.solver.automorphisms_with(self.first, &mut self.reporter);
        found.as_ref().ok().map(|group| self.reporter.group(group))
    }

    #[inline(never)]
    fn compare(&mut self) -> Option<()> {
        let second = self.second.as_mut()?.view().ok()?;
        board::restart_timer();
        let found = self.solver.isomorphism_with(self.first, second, &mut self.reporter);
        found.as_ref().ok().map(|comparison| self.reporter.comparison(comparison))
    }

    #[inline(never)]
    fn label(&mut self) -> Option<()> {
        match &self.solver.canonical_with(self.first, &mut self.reporter) {
            Ok(canonical) => self.reporter.labelling(canonical),
            Err(Error::Stopped(limit)) => self.reporter.stopped(*limit),
            #[cfg(feature = "riscv-virt")]
            &Err(Error::BudgetTooSmall { given, minimum, .. }) => {
                // What the solver holds is part of its budget.
                *self.solver = Solver::new(*self.solver.config());
                self.reporter.lacks_budget(given, minimum);
            }
            Err(_) => return None,
        }
        Some(())
    }
}
