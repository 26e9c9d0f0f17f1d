//! What a task has cost.

/// Counts of the work done. They describe a search, so a later release may count differently.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Stats {
    /// All the work of the call, in about the cost of following one arc. For one budget, set of features,
    /// index width and number of threads, it is the same on every processor.
    pub work: u64,
    /// Nodes of the search tree that were refined.
    pub nodes: u64,
    /// Generators reported.
    pub generators: u64,
    /// Inequivalent leaves in the last bouquet. In a plain search, those under the first vertex.
    pub bouquet: u64,
    /// The most bytes that the solver held at once. With threads it is the sum of their peaks and stacks.
    pub peak_bytes: usize,
    /// How often the store dropped half of its keys to stay exact.
    pub thinnings: u32,
    /// How often a plain search met each of the paper's cases CS1 to CS4.
    pub cases: [u64; 4],
    /// The same as `work` if several threads ran, and otherwise zero.
    pub threaded_work: u64,
    /// The part of that work that threads did while a busier one was at work. The rest is the time
    /// that the search takes with a core for each thread.
    pub overlapped_work: u64,
}
