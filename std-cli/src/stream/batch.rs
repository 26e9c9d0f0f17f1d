//! Graphs that a thread reads at one go, to spread the cost of locks and writes.

use crate::failure::Failure;
use crate::input::{Inputs, Item};
use std::time::Duration;

const MOST_GRAPHS: usize = 512;
/// The most vertices and edges in a batch, unless its last graph takes it beyond that.
const MOST_WEIGHT: usize = 1 << 15;
/// A slot keeps its arrays for the next batch only up to this many vertices and edges.
const KEPT_WEIGHT: usize = 256;
/// Batches grow or shrink to take about this long.
const TARGET_TIME: Duration = Duration::from_millis(2);

pub struct Batch {
    slots: Vec<Item>,
    filled: usize,
    wanted: usize,
}

impl Batch {
    pub fn new() -> Self {
        Self { slots: Vec::new(), filled: 0, wanted: 1 }
    }

    pub fn items(&self) -> &[Item] {
        &self.slots[..self.filled]
    }

    /// Reads some graphs, and returns whether there may be more. It waits for the first alone,
    /// so a slow source never holds back a graph that has arrived.
    pub fn fill(&mut self, inputs: &mut Inputs) -> Result<bool, Failure> {
        self.filled = 0;
        let mut total_weight = 0;
        while self.filled < self.wanted && total_weight < MOST_WEIGHT {
            if self.slots.len() == self.filled {
                // A shorter batch is only slower.
                if self.filled != 0 && self.slots.try_reserve(1).is_err() {
                    break;
                }
                self.slots.push(Item::default());
            }
            let slot = &mut self.slots[self.filled];
            if self.filled == 0 {
                if !inputs.next(slot)? {
                    return Ok(false);
                }
            } else if !inputs.next_if_ready(slot)? {
                break;
            }
            total_weight += weight(slot);
            self.filled += 1;
        }
        Ok(true)
    }

    /// Lets go of large graphs, and sizes the next batch from the time that this one took.
    pub fn recycle(&mut self, elapsed: Duration) {
        for slot in &mut self.slots[..self.filled] {
            if weight(slot) > KEPT_WEIGHT {
                *slot = Item::default();
            }
        }
        let fitting = TARGET_TIME.as_nanos() * self.filled as u128 / elapsed.as_nanos().max(1);
        self.wanted = fitting.clamp(1, MOST_GRAPHS.min(2 * self.wanted) as u128) as usize;
    }
}

fn weight(item: &Item) -> usize {
    item.graph().vertex_count() + item.graph().edge_count()
}
