//! The flags that become a solver's config.

use super::units::{parse_bytes, parse_error_bound, parse_seconds};
use clap::{Args, ValueEnum};
use std::time::Duration;
use vsep::{Algorithm, Config, OnFull, Selector};

/// What every search takes.
#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Budget and limits")]
pub struct SearchArgs {
    /// The solver's budget: bytes, or 64K, 16M, 2GiB [default: the graph's minimum + 256 MiB]
    #[arg(short, long, value_name = "SIZE", value_parser = parse_bytes)]
    pub memory: Option<usize>,
    /// Stop the search of a graph after this long
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    pub timeout: Option<Duration>,
    /// Stop the search of a graph after this many nodes; unlike a timeout, it is repeatable
    #[arg(long, value_name = "N")]
    pub max_nodes: Option<u64>,
    /// Stop the search of a graph after this much work, as --stats counts it; repeatable, and close to a time
    #[arg(long, value_name = "N")]
    pub max_work: Option<u64>,
    /// Threads for one graph's search, or 0 for one a core. They share --memory
    #[arg(long, value_name = "N", default_value_t = Config::new().threads)]
    #[arg(value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: u16,
    /// The seed of all random choices
    #[arg(long, value_name = "N", default_value_t = Config::new().seed)]
    pub seed: u64,
}

impl SearchArgs {
    pub fn config(&self) -> Config {
        let mut config = Config::new();
        config.memory = self.memory;
        config.max_nodes = self.max_nodes;
        config.max_work = self.max_work;
        config.seed = self.seed;
        config.threads = super::or_one_a_core(self.threads);
        config
    }
}

/// The shape of the search tree, for groups and isomorphism. A canonical form has no such choices.
#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Search")]
pub struct TreeArgs {
    /// How to pick the cell to branch on: the chooser, or one of the paper's five selectors
    #[arg(long, value_name = "RULE", default_value = "auto")]
    selector: SelectorName,
    /// Search as published: full leaves, the paper's selectors, cases CS1 to CS4, no reductions
    #[arg(long)]
    plain: bool,
    /// Keep at most this many leaves in the bouquet store, even if the budget holds more
    #[arg(long, value_name = "LEAVES")]
    store_capacity: Option<u32>,
}

impl TreeArgs {
    pub fn apply(&self, config: &mut Config) {
        config.selector = self.selector.into();
        config.plain = self.plain;
        config.store_capacity = self.store_capacity;
    }
}

/// Isomorphism and canonical forms are always exact, and a script may ask for just that.
#[derive(Args, Clone, Debug)]
pub struct AlwaysExactArgs {
    #[arg(long, hide = true, value_parser = ["exact"])]
    algorithm: Option<String>,
    #[arg(long, hide = true, value_parser = ["exact"])]
    on_full: Option<String>,
}

/// How to find a group.
#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Search")]
pub struct GroupArgs {
    /// How to find the group
    #[arg(short, long, value_name = "NAME", default_value = "exact")]
    algorithm: AlgorithmName,
    /// What an exact search does when its bouquet store is full
    #[arg(long, value_name = "POLICY", default_value = "heuristic")]
    on_full: OnFullName,
    #[command(flatten)]
    tree: TreeArgs,
    #[command(flatten)]
    heuristic: HeuristicArgs,
}

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Heuristics (the --sample flags adapt to the graph by default)")]
struct HeuristicArgs {
    /// The greatest chance of missing part of the group: 0.001, 1e-9, 2^-20 or none [default: 2^-10]
    #[arg(long, value_name = "CHANCE", value_parser = parse_error_bound)]
    error_bound: Option<u8>,
    /// Stop after this many rounds in a row that join no orbits (the paper's mbrsyvp)
    #[arg(long, value_name = "ROUNDS")]
    sample_patience: Option<u16>,
    /// Children tried at each node in the first round (wth1)
    #[arg(long, value_name = "N")]
    sample_width: Option<u16>,
    /// Levels that branch in the first round (dpth1)
    #[arg(long, value_name = "N")]
    sample_depth: Option<u16>,
    /// How far later rounds raise the width (br1a)
    #[arg(long, value_name = "N")]
    sample_extra_width: Option<u16>,
    /// How far later rounds raise the depth (br2a)
    #[arg(long, value_name = "N")]
    sample_extra_depth: Option<u16>,
}

impl GroupArgs {
    pub fn config(&self, search: &SearchArgs) -> Config {
        let mut config = search.config();
        self.tree.apply(&mut config);
        config.algorithm = self.algorithm.into();
        config.on_full = self.on_full.into();
        let heuristic = &self.heuristic;
        config.error_bits = heuristic.error_bound.unwrap_or(config.error_bits);
        config.sampling.patience = heuristic.sample_patience;
        config.sampling.width = heuristic.sample_width;
        config.sampling.depth = heuristic.sample_depth;
        config.sampling.extra_width = heuristic.sample_extra_width;
        config.sampling.extra_depth = heuristic.sample_extra_depth;
        config
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum AlgorithmName {
    /// Vsep-e: a proof of the whole group
    Exact,
    /// Vsep-orb: sample the orbits, then search exactly inside them
    Orb,
    /// Vsep-sch: sample generators, then find their order by Schreier-Sims
    Sch,
    /// Vsep-a: exact where that is cheap, otherwise the heuristic that suits the graph
    Auto,
}

impl From<AlgorithmName> for Algorithm {
    fn from(name: AlgorithmName) -> Self {
        match name {
            AlgorithmName::Exact => Self::Exact,
            AlgorithmName::Orb => Self::Orb,
            AlgorithmName::Sch => Self::Sch,
            AlgorithmName::Auto => Self::Auto,
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum OnFullName {
    /// Carry on with Vsep-orb or Vsep-sch, and say so
    Heuristic,
    /// Thin the store and still prove the answer
    Exact,
    /// Stop, and exit with 3
    Fail,
}

impl From<OnFullName> for OnFull {
    fn from(name: OnFullName) -> Self {
        match name {
            OnFullName::Heuristic => Self::Heuristic,
            OnFullName::Exact => Self::Exact,
            OnFullName::Fail => Self::Fail,
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum SelectorName {
    /// The chooser, which compares rules on the graph at hand
    Auto,
    /// Or 1: the smallest of the cells that are joined to the most cells
    #[value(alias = "1")]
    MostJoinsSmallest,
    /// Or 2: the largest of the cells that are joined to the most cells
    #[value(alias = "2")]
    MostJoinsLargest,
    /// Or 3: the cell with the greatest vector of degrees toward the others
    #[value(alias = "3")]
    DegreeVector,
    /// Or 4: the cell with the most edges to joined cells
    #[value(alias = "4")]
    WidestChannel,
    /// Or 5: the cell with the vertex whose choice makes the most cells
    #[value(alias = "5")]
    MostSplits,
}

impl From<SelectorName> for Selector {
    fn from(name: SelectorName) -> Self {
        match name {
            SelectorName::Auto => Self::Auto,
            SelectorName::MostJoinsSmallest => Self::MostJoinsSmallest,
            SelectorName::MostJoinsLargest => Self::MostJoinsLargest,
            SelectorName::DegreeVector => Self::DegreeVector,
            SelectorName::WidestChannel => Self::WidestChannel,
            SelectorName::MostSplits => Self::MostSplits,
        }
    }
}
