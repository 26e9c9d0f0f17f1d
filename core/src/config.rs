//! What the caller asks of a solver.

/// Settings for a [`Solver`](crate::Solver). Solvers that are set up alike give a graph the same result.
///
/// ```
/// let mut config = vsep::Config::new();
/// config.memory = Some(16 * 1024);
/// config.on_full = vsep::OnFull::Exact;
/// let solver = vsep::Solver::<u16>::new(config);
/// assert_eq!(solver.config().memory, Some(16_384));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Config {
    /// A hard bound on the solver's heap, in bytes. The graph is outside it.
    /// `None` is the graph's minimum plus [`Config::DEFAULT_HEADROOM`].
    pub memory: Option<usize>,
    /// How to find a group. Isomorphism and canonical forms are always exact.
    pub algorithm: Algorithm,
    /// How to pick the cell to branch on. Canonical forms have a rule of their own.
    pub selector: Selector,
    /// Search as published: full leaves, the paper's selectors, cases CS1 to CS4, no reductions.
    /// It does not apply to canonical forms.
    pub plain: bool,
    /// What an exact search for a group does when the bouquet store is full. The other tasks
    /// always thin it.
    pub on_full: OnFull,
    /// The seed of all random choices.
    pub seed: u64,
    /// Stop after this many nodes of the search tree.
    pub max_nodes: Option<u64>,
    /// Stop after this much [work](crate::Stats::work). It bounds the time far better than nodes do, and
    /// the stop is as repeatable.
    pub max_work: Option<u64>,
    /// Keep at most this many leaves in the store, even if the budget holds more.
    pub store_capacity: Option<u32>,
    /// A heuristic goes on until its chance of having missed part of the group is at most
    /// 2 to the minus this. Zero asks for no bound.
    pub error_bits: u8,
    /// The shape of the trees that the heuristics sample.
    pub sampling: Sampling,
    /// The most threads that search one graph at once. It needs the feature `std`. They start only
    /// once a graph has proved hard, and only as many as the budget has room for. Meanwhile the
    /// caller's thread is one of them, and calls the observer. Zero counts as one.
    pub threads: u16,
    /// The definition of canonical forms and keys.
    pub scheme: Scheme,
}

impl Config {
    /// What the default budget allows beyond the graph's minimum: a ceiling, not a reservation.
    pub const DEFAULT_HEADROOM: usize = 256 << 20;

    /// The default settings: an exact search that falls back to a heuristic if the store fills.
    pub const fn new() -> Self {
        Self {
            memory: None,
            algorithm: Algorithm::Exact,
            selector: Selector::Auto,
            plain: false,
            on_full: OnFull::Heuristic,
            seed: 0,
            max_nodes: None,
            max_work: None,
            store_capacity: None,
            error_bits: 10,
            sampling: Sampling::new(),
            threads: 1,
            scheme: Scheme::One,
        }
    }
}

#[cfg(feature = "reductions")]
impl Config {
    /// The settings for the groups that a canonical form rests on. Only a limit leaves them unproven.
    pub(crate) fn for_a_form(&self) -> Self {
        let (algorithm, on_full, selector) = (Algorithm::Exact, OnFull::Exact, Selector::Auto);
        Self { algorithm, on_full, selector, plain: false, ..*self }
    }
}

impl Default for Config {
    fn default() -> Self {
        Self::new()
    }
}

/// A definition of canonical forms and keys. Those of different schemes cannot be compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Scheme {
    /// The default. It works in every build, and in the least memory.
    One,
    /// Far faster on hard graphs, and its forms list the vertices by rising color. It needs the feature
    /// `scheme-2` and [more memory](crate::Requirement::of_form).
    Two,
}

/// The algorithms for a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Algorithm {
    /// Vsep-e: a proof of the whole group.
    Exact,
    /// Vsep-orb: sample the orbits, then search exactly inside them.
    Orb,
    /// Vsep-sch: sample generators, then find their order by Schreier-Sims.
    Sch,
    /// Vsep-a: exact where that is cheap, otherwise whichever heuristic suits the graph.
    Auto,
}

/// Rules for the cell to branch on. Two cells are *joined* when some but not all of the possible
/// edges run between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Selector {
    /// The solver's choice for the graph at hand. In a plain search, the paper's chooser.
    Auto,
    /// Selector 1: the smallest of the cells that are joined to the most cells.
    MostJoinsSmallest,
    /// Selector 2: the largest of the cells that are joined to the most cells.
    MostJoinsLargest,
    /// Selector 3: the cell with the greatest vector of degrees toward the others.
    DegreeVector,
    /// Selector 4: the cell with the most edges to joined cells.
    WidestChannel,
    /// Selector 5: the cell with the vertex whose choice makes the most cells. Each choice
    /// refines once for every vertex, so it suits small graphs.
    MostSplits,
}

/// What an exact search does when its bouquet store is full.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum OnFull {
    /// Let Vsep-orb or Vsep-sch take turns with the thinned proof, until one has an error bound or
    /// the other a proof.
    Heuristic,
    /// Thin the store and still prove the answer.
    Exact,
    /// Stop with [`Limit::StoreFull`](crate::Limit::StoreFull).
    Fail,
}

/// The five parameters of the paper's TREE4. Each adapts to the graph when it is `None`.
/// If all are, every round has trees of one size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Sampling {
    /// Stop after this many rounds in a row that join no orbits (`mbrsyvp`).
    pub patience: Option<u16>,
    /// Children tried at each node in the first round (`wth1`).
    pub width: Option<u16>,
    /// Levels that branch in the first round (`dpth1`).
    pub depth: Option<u16>,
    /// How far later rounds raise the width (`br1a`).
    pub extra_width: Option<u16>,
    /// How far later rounds raise the depth (`br2a`).
    pub extra_depth: Option<u16>,
}

impl Sampling {
    /// Every parameter adapts to the graph.
    pub const fn new() -> Self {
        Self { patience: None, width: None, depth: None, extra_width: None, extra_depth: None }
    }
}
