//! One job: memory for its graphs and solver, the graphs' arrival, and the search.

use crate::reporter::Reporter;
use alloc::{boxed::Box, vec::Vec};
use vsep::wire::{Fault, Shape};
use vsep::{Config, Graph, Requirement, Solver, Task};
use vsep_firmware::{board, heap, link::Link};

/// A budget counts the bytes asked for. This covers the allocator's rounding of each block.
const ROUNDING: usize = 64;

pub struct Job {
    first: Shape,
    second: Option<Shape>,
    /// The graphs as they came over the wire, which is also how the solver reads them.
    words: Vec<u32>,
    received: usize,
    config: Config,
}

impl Job {
    /// Sets aside the graphs' memory, and gives the solver what is left or what `config` asks for.
    pub fn begin(first: Shape, second: Option<Shape>, mut config: Config) -> Result<Self, Fault> {
        let task = if second.is_some() { Task::Isomorphism } else { Task::Automorphisms };
        // Beyond 16-bit indexes, the offsets alone are more than any board's RAM.
        let vertices = first.vertices.min(u16::MAX.into()) as usize;
        let minimum = Requirement::new::<u16>(task, vertices).minimum();
        let data = first.bytes() + second.map_or(0, |shape| shape.bytes());
        let outside_budget = data + (size_of::<Solver<u16>>() + ROUNDING) as u64;
        let (needed, available) = (outside_budget + minimum as u64, heap::free() as u32);
        if needed > available.into() {
            return Err(Fault::TooLarge { needed, available });
        }
        let room = available as usize - outside_budget as usize;
        let budget = config.memory.map_or(room, |asked| asked.min(room));
        if budget < minimum {
            return Err(Fault::BudgetTooSmall { given: budget as u32, minimum: minimum as u32 });
        }
        config.memory = Some(budget);
        log!("{} of {}, in a budget of {} bytes", task, first, budget);

        heap::take_peak();
        let words = alloc::vec![0; data as usize / size_of::<u32>()];
        Ok(Self { first, second, words, received: 0, config })
    }

    pub fn receive(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Fault> {
        let place = bytemuck::cast_slice_mut(&mut self.words)
            .get_mut(self.received..self.received + bytes.len())
            .filter(|_| offset as usize == self.received)
            .ok_or(Fault::OutOfOrder)?;
        place.copy_from_slice(bytes);
        self.received += bytes.len();
        Ok(())
    }

    pub fn solve(&self, link: &mut Link) -> Result<(), Fault> {
        if self.received != size_of_val(&self.words[..]) {
            return Err(Fault::OutOfOrder);
        }
        let mut reporter = Reporter::new(link, self.config.memory.unwrap_or(0));
        let mut solver = self.solver();
        match self.second {
            None => self.find_group(&mut solver, &mut reporter),
            Some(second) => self.compare(second, &mut solver, &mut reporter),
        }
    }

    /// A solver would take half of the stack, so it goes on the heap by way of a frame of its own.
    #[inline(never)]
    fn solver(&self) -> Box<Solver<u16>> {
        Box::new(Solver::new(self.config))
    }

    // The two tasks are not inlined, so that neither has the other's state on its stack. The budget
    // was checked when the job began, so an error from the solver can only be the allocator's.
    #[inline(never)]
    fn find_group(
        &self,
        solver: &mut Solver<u16>,
        reporter: &mut Reporter<'_>,
    ) -> Result<(), Fault> {
        let graph = view(self.first, &self.words)?;
        board::restart_timer();
        let found = solver.automorphisms_with(graph, reporter);
        found.as_ref().map(|group| reporter.group(group)).or(Err(Fault::OutOfMemory))
    }

    #[inline(never)]
    fn compare(
        &self,
        second: Shape,
        solver: &mut Solver<u16>,
        reporter: &mut Reporter<'_>,
    ) -> Result<(), Fault> {
        let words = self.words.split_at(self.first.bytes() as usize / size_of::<u32>());
        let (first, second) = (view(self.first, words.0)?, view(second, words.1)?);
        board::restart_timer();
        let found = solver.isomorphism_with(first, second, reporter);
        found.as_ref().map(|comparison| reporter.comparison(comparison)).or(Err(Fault::OutOfMemory))
    }
}

/// Checks a graph's data and views it where it lies. Both boards are little-endian, like the wire.
#[inline(never)]
fn view(shape: Shape, words: &[u32]) -> Result<Graph<'_, u16>, Fault> {
    let vertices = shape.vertices as usize;
    let (offsets, rest) = words.split_at(vertices + 1);
    let (colors, neighbors) = rest.split_at(if shape.colored { vertices } else { 0 });
    Graph::new(offsets, &bytemuck::cast_slice(neighbors)[..shape.arcs as usize])
        .and_then(|graph| if shape.colored { graph.with_colors(colors) } else { Ok(graph) })
        .or(Err(Fault::InvalidGraph))
}
