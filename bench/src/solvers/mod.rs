//! The solvers, and their answers in a common form.

pub mod baseline;
pub mod bliss;
pub mod child;
pub mod dejavu;
pub mod nauty;
pub mod own;

use clap::ValueEnum;
use serde::{Deserialize, Serialize};
use std::hash::{DefaultHasher, Hash, Hasher};
use vsep::Scheme;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Solver {
    Vsep,
    Traces,
    Nauty,
    Bliss,
    Dejavu,
    /// The revision of Vsep that --baseline names
    Baseline,
}

impl Solver {
    pub fn name(self) -> &'static str {
        ["Vsep", "Traces", "nauty", "bliss", "dejavu", "baseline"][self as usize]
    }

    pub fn is_peer(self) -> bool {
        !matches!(self, Self::Vsep | Self::Baseline)
    }
}

/// What the solvers are asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Mode {
    Group,
    Auto,
    Canonical,
    /// A canonical form, which Vsep finds by scheme 2
    #[value(name = "scheme-2")]
    SchemeTwo,
    Isomorphism,
}

impl Mode {
    /// The modes whose answers are proven.
    pub const PROVEN: [Self; 4] =
        [Self::Group, Self::Isomorphism, Self::Canonical, Self::SchemeTwo];

    /// The scheme of a mode that asks for a canonical form.
    pub fn scheme(self) -> Option<Scheme> {
        match self {
            Self::Canonical => Some(Scheme::One),
            Self::SchemeTwo => Some(Scheme::Two),
            _ => None,
        }
    }

    pub fn title(self) -> &'static str {
        ["Proven group", "Heuristic group", "Form of scheme 1", "Form of scheme 2", "Isomorphism"]
            [self as usize]
    }
}

/// A peer's answer, with its canonical labelling if that was asked for.
pub struct Labelled {
    pub answer: Answer,
    pub label_of_vertex: Vec<u32>,
}

/// One run of a solver. What it does not report is `None`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Answer {
    pub seconds: f64,
    /// The peak resident memory of the whole process.
    pub resident_bytes: u64,
    /// The peak use of Vsep's budget.
    pub budget_bytes: Option<usize>,
    pub unproven: bool,
    pub order: Option<Magnitude>,
    /// Fingerprints of the order's digits, the orbits and Vsep's canonical form.
    pub digits: Option<u64>,
    pub orbits: Option<u64>,
    pub form: Option<u64>,
    pub isomorphic: Option<bool>,
}

impl Answer {
    /// An answer with the order given in decimal.
    pub fn with_digits(digits: &str) -> anyhow::Result<Self> {
        let (lead, rest) = digits.split_at(digits.len().min(17));
        let order = Magnitude::precise(lead.parse()?, rest.len() as f64);
        Ok(Self { order: Some(order), digits: Some(fingerprint(digits)), ..Self::default() })
    }

    /// The first thing that both answers report, but differently.
    pub fn conflict(&self, other: &Self) -> Option<&'static str> {
        let differ = |a: Option<u64>, b: Option<u64>| a.zip(b).is_some_and(|(a, b)| a != b);
        let orders_differ = self.order.zip(other.order).is_some_and(|(a, b)| !a.matches(b));
        [
            (orders_differ || differ(self.digits, other.digits), "order"),
            (differ(self.orbits, other.orbits), "orbits"),
            (differ(self.form, other.form), "canonical form"),
            (differ(self.isomorphic.map(u64::from), other.isomorphic.map(u64::from)), "verdict"),
        ]
        .into_iter()
        .find_map(|(differs, what)| differs.then_some(what))
    }
}

/// A group order as far as floating point knows it.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Magnitude {
    pub log10: f64,
    /// How far off `log10` may be.
    pub error: f64,
}

impl Magnitude {
    /// `mantissa` times 10 to the `exponent`, with only the error of many rounded products.
    pub fn precise(mantissa: f64, exponent: f64) -> Self {
        let log10 = mantissa.log10() + exponent;
        Self { log10, error: 1e-11 * (1.0 + log10) }
    }

    pub fn matches(self, other: Self) -> bool {
        (self.log10 - other.log10).abs() <= self.error + other.error
    }
}

pub fn fingerprint(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

#[cfg(test)]
mod tests;
