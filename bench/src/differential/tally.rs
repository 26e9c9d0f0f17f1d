//! What a run found, and what it met, to show that its graphs are not all of one easy kind.

use crate::publish::table;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy)]
pub enum Event {
    Seed,
    Search,
    Threaded,
    Shared,
    Cancelled,
    Stopped,
    Large,
    Symmetric,
    Unproven,
    Isomorphic,
    Different,
    ByTraces,
    Raised,
}

/// The label of each [`Event`], in the same order.
const LABELS: [&str; 13] = [
    "Seeds",
    "Searches by Vsep",
    "Searches that were allowed several threads",
    "Searches in which several threads ran",
    "Searches that their observer cancelled",
    "Searches stopped at their node limit",
    "Graphs of 128 vertices or more",
    "Graphs with symmetry",
    "Groups found by a heuristic, without a proof",
    "Pairs proven isomorphic",
    "Pairs proven not isomorphic",
    "Seeds that Traces answered in nauty's place",
    "Forms of scheme 2 that needed the larger budget which their error named",
];

#[derive(Default, Serialize, Deserialize)]
pub struct Tally {
    counts: [u64; LABELS.len()],
    /// A line for each check that failed.
    pub disagreements: Vec<String>,
}

impl Tally {
    pub fn count(&mut self, event: Event) {
        self.counts[event as usize] += 1;
    }

    pub fn merge(&mut self, other: Self) {
        self.counts.iter_mut().zip(other.counts).for_each(|(count, more)| *count += more);
        self.disagreements.extend(other.disagreements);
    }

    pub fn markdown(&self) -> String {
        let rows = LABELS.iter().zip(self.counts);
        let rows = rows.map(|(&label, count)| vec![label.into(), count.to_string()]);
        let verdict = vec!["**Disagreements**".into(), format!("**{}**", self.disagreements.len())];
        table(&["What", "Count"], rows.chain([verdict]))
    }
}

#[test]
fn a_merged_tally_has_the_counts_and_disagreements_of_both() {
    let (mut first, mut second) = (Tally::default(), Tally::default());
    first.count(Event::Stopped);
    second.count(Event::Stopped);
    second.count(Event::ByTraces);
    second.disagreements.push("seed 7".into());
    first.merge(second);
    let text = first.markdown();
    for row in ["\nSeeds | 0\n", "node limit | 2\n", "nauty's place | 1\n", "** | **1**\n"] {
        assert!(text.contains(row), "{row} in {text}");
    }
}
