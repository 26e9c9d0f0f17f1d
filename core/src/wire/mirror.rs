//! The solver's types as they go on the wire.
//!
//! They are spelled out a second time so that reordering the originals cannot change the format.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Serialize, Deserialize)]
#[serde(remote = "crate::Config")]
pub struct Config {
    #[serde(with = "budget")]
    memory: Option<usize>,
    #[serde(with = "Algorithm")]
    algorithm: crate::Algorithm,
    #[serde(with = "Selector")]
    selector: crate::Selector,
    plain: bool,
    #[serde(with = "OnFull")]
    on_full: crate::OnFull,
    seed: u64,
    max_nodes: Option<u64>,
    /// It came later, and travels in a request of its own.
    #[serde(skip)]
    max_work: Option<u64>,
    store_capacity: Option<u32>,
    error_bits: u8,
    #[serde(with = "Sampling")]
    sampling: crate::Sampling,
    /// A board has one thread, so the number is not sent.
    #[serde(skip, default = "one_thread")]
    threads: u16,
    /// It travels in the question, so that firmware cannot overlook it.
    #[serde(skip, default = "first_scheme")]
    scheme: crate::Scheme,
}

fn first_scheme() -> crate::Scheme {
    crate::Scheme::One
}

fn one_thread() -> u16 {
    1
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "crate::Algorithm")]
pub enum Algorithm {
    Exact,
    Orb,
    Sch,
    Auto,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "crate::Selector")]
enum Selector {
    Auto,
    MostJoinsSmallest,
    MostJoinsLargest,
    DegreeVector,
    WidestChannel,
    MostSplits,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "crate::OnFull")]
enum OnFull {
    Heuristic,
    Exact,
    Fail,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "crate::Sampling")]
struct Sampling {
    patience: Option<u16>,
    width: Option<u16>,
    depth: Option<u16>,
    extra_width: Option<u16>,
    extra_depth: Option<u16>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "crate::Stats")]
pub struct Stats {
    /// It came later, and travels in a response of its own.
    #[serde(skip)]
    work: u64,
    nodes: u64,
    generators: u64,
    bouquet: u64,
    #[serde(with = "size")]
    peak_bytes: usize,
    thinnings: u32,
    cases: [u64; 4],
    #[serde(skip)]
    threaded_work: u64,
    #[serde(skip)]
    overlapped_work: u64,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "crate::Status")]
pub enum Status {
    Proven,
    Heuristic { error_bits: Option<u8> },
    Stopped(#[serde(with = "Limit")] crate::Limit),
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "crate::Limit")]
pub enum Limit {
    Nodes,
    Cancelled,
    StoreFull,
    Work,
}

/// Sizes travel as 32 bits, whatever the width of the host. A larger one is as good as unlimited.
fn narrow(bytes: usize) -> u32 {
    bytes.try_into().unwrap_or(u32::MAX)
}

mod size {
    use super::*;

    pub fn serialize<S: Serializer>(bytes: &usize, to: S) -> Result<S::Ok, S::Error> {
        narrow(*bytes).serialize(to)
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(from: D) -> Result<usize, D::Error> {
        Ok(u32::deserialize(from)? as usize)
    }
}

mod budget {
    use super::*;

    pub fn serialize<S: Serializer>(bytes: &Option<usize>, to: S) -> Result<S::Ok, S::Error> {
        bytes.map(narrow).serialize(to)
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(from: D) -> Result<Option<usize>, D::Error> {
        Ok(Option::<u32>::deserialize(from)?.map(|bytes| bytes as usize))
    }
}

pub mod fallback {
    use super::*;

    type Fallback = Option<crate::Algorithm>;

    #[derive(Serialize, Deserialize)]
    struct Mirrored(#[serde(with = "Algorithm")] crate::Algorithm);

    pub fn serialize<S: Serializer>(fallback: &Fallback, to: S) -> Result<S::Ok, S::Error> {
        fallback.map(Mirrored).serialize(to)
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(from: D) -> Result<Fallback, D::Error> {
        Ok(Option::<Mirrored>::deserialize(from)?.map(|mirrored| mirrored.0))
    }
}
