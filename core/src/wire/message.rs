//! The messages. The order of fields and variants is the format: only append variants.

use super::{Fault, Question, Shape, mirror};
use crate::{Algorithm, Config, Limit, Stats, Status};
use serde::{Deserialize, Serialize};

/// The most bytes of data in one message.
pub const CHUNK: usize = 128;

/// Follows each cycle in a [`List::Generator`]. No vertex on a board has this number.
pub const END_OF_CYCLE: u16 = u16::MAX;

/// What a host sends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Request<'a> {
    /// Drops any job, and asks for [`Response::Hello`].
    Hello,
    /// Drops any job, and sets memory aside for a group or a comparison of simple graphs.
    Begin {
        /// The graph whose group is wanted, or the first of two to compare.
        first: Shape,
        /// The graph to compare with.
        second: Option<Shape>,
        /// The settings. The board lowers the budget to what it has free.
        #[serde(with = "mirror::Config")]
        config: Config,
    },
    /// The next part of the graphs, each laid out as [`Outline`](super::Outline) describes.
    Data {
        /// How many bytes came before these.
        offset: u32,
        /// At most [`CHUNK`] bytes.
        bytes: &'a [u8],
    },
    /// Runs the job. Any byte that arrives while it runs cancels it.
    Solve,
    /// Does what [`Request::Begin`] does, for any task and any kind of graph. Firmware that is too
    /// old to know it refuses it as [`FrameError::Malformed`](super::FrameError::Malformed).
    Ask {
        /// The task and its graphs.
        question: Question,
        /// The settings. The board lowers the budget to what it has free.
        #[serde(with = "mirror::Config")]
        config: Config,
    },
    /// Asks for [`Response::Worked`] at the end of the job that has begun, and limits its work. Firmware
    /// that is too old refuses it as it would `Ask`.
    CountWork {
        /// See [`Config::max_work`], which the other requests leave out.
        max_work: Option<u64>,
    },
}

/// What a board sends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Response<'a> {
    /// The final response to [`Request::Hello`].
    Hello(Board),
    /// The final response to any request that has no other.
    Accepted,
    /// A final response to any request. The job is dropped.
    Refused(Fault),
    /// The search is still running.
    Working {
        /// Nodes searched so far.
        nodes: u64,
    },
    /// The next part of a list of 16-bit little-endian numbers.
    Part {
        /// What the numbers are.
        list: List,
        /// Whether the list ends with this part.
        last: bool,
        /// At most [`CHUNK`] bytes.
        bytes: &'a [u8],
    },
    /// The final response to [`Request::Solve`].
    Solved {
        /// The answer, beyond the lists that came before it.
        outcome: Outcome,
        /// The work done.
        #[serde(with = "mirror::Stats")]
        stats: Stats,
        /// What the job took of the board.
        usage: Usage,
    },
    /// The next part of the board's stream of defmt logs.
    Log(&'a [u8]),
    /// Comes just before [`Response::Solved`], after a [`Request::CountWork`].
    Worked {
        /// See [`Stats::work`], which `Solved` leaves out.
        work: u64,
        /// The most ticks that the solver took between two reports of progress.
        longest_silence: u32,
    },
}

/// The lists that a board streams.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum List {
    /// One generator: its cycles without fixed points, each followed by [`END_OF_CYCLE`].
    Generator,
    /// For each vertex, the least vertex of its orbit.
    Orbits,
    /// Factors whose product is the order.
    Factors,
    /// For each vertex of the first graph, its image in the second.
    Mapping,
    /// For each vertex, its number in the canonical form.
    Labels,
}

/// How a job ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Outcome {
    /// A group, after its generators, orbits and factors.
    Group {
        /// See [`Group::status`](crate::Group::status).
        #[serde(with = "mirror::Status")]
        status: Status,
        /// See [`Group::algorithm`](crate::Group::algorithm).
        #[serde(with = "mirror::Algorithm")]
        algorithm: Algorithm,
        /// See [`Group::fallback`](crate::Group::fallback).
        #[serde(with = "mirror::fallback")]
        fallback: Option<Algorithm>,
    },
    /// The graphs are isomorphic, by the mapping that came before.
    Isomorphic,
    /// It is proven that the graphs are not isomorphic.
    NotIsomorphic,
    /// A limit stopped the comparison or the labelling.
    Unknown(#[serde(with = "mirror::Limit")] Limit),
    /// The labels that came before are canonical.
    Canonical,
}

/// A board at rest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Board {
    /// The size of its heap.
    pub heap_bytes: u32,
    /// How much of the heap is free.
    pub free_bytes: u32,
    /// The rate of the timer behind [`Usage::ticks`].
    pub ticks_per_second: u32,
}

/// What one job took of a board.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Usage {
    /// The budget that the solver got. A host with this budget and 16-bit indexes does the same search.
    pub budget_bytes: u32,
    /// The most heap in use, with the graphs and the allocator's rounding.
    pub peak_heap_bytes: u32,
    /// The deepest that the stack went since the job before.
    pub peak_stack_bytes: u32,
    /// The time in the solver, without the time spent sending.
    pub ticks: u64,
}
