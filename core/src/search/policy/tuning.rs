//! Every tuning number of the search. Changing one can cost time, and changes no order or key.
//!
//! *Work* is in arcs followed. A *path* is the work of laying the first path.

// Dives and searches

/// Random dives are worth trying if one leaf in this many, or more, would match.
pub(super) const MOST_LEAVES_FOR_DIVES: u64 = 64;
/// Random dives for each such leaf.
pub(super) const DIVES_PER_LEAF: u64 = 3;
/// A sibling that is missed at the root may cost a whole new climb, so up to this many leaves it gets
/// this many dives for each.
pub(super) const MOST_LEAVES_FOR_ROOT_DIVES: u64 = 24;
pub(super) const ROOT_DIVES_PER_LEAF: u64 = 20;
/// Before a level gets a bouquet, searches may cost this many dives and this much work. At the root
/// they get this many paths as well, which is what a new plan would cost.
pub(super) const PATIENCE_IN_DIVES: u64 = 4;
pub(super) const LEAST_PATIENCE: u64 = 1000;
pub(super) const ROOT_PATIENCE_IN_PATHS: u64 = 4;
/// Two methods that take turns get this many times more at each turn.
pub(super) const GROWTH: u64 = 4;
/// Refuted vertices that are tried first at the next level, where they are likely to be refuted again.
pub(super) const SUSPECTS: usize = 8;

// Turning to another sibling

/// A sibling that leaves the trace this many times sooner than most has a rare start.
pub(super) const RARE_START: u64 = 3;
/// Starting again from it has to promise this many times what it costs.
pub(super) const GAIN_OF_A_RARE_START: u64 = 6;
/// A probe may take this much more than all the work before it.
pub(super) const LEAST_PROBE_LIMIT: u64 = 1 << 20;
/// In a compact tree it may take this many paths more, enough to try every child of one node.
pub(super) const PATHS_PER_PROBE: u64 = 128;

// Keys

/// Steps of refinement that make a key, at first.
pub(super) const FIRST_CUT_OFF: usize = 12;
/// A bouquet has far fewer leaves to tell apart than sampling had, so it starts with at most this.
pub(super) const CUT_OFF_AFTER_SAMPLING: usize = 16;
/// A bouquet that is far larger than the one below it starts with at most this.
pub(super) const MOST_INHERITED_CUT_OFF: usize = 48;
/// Weak keys grow by their length over this, so by more each time.
pub(super) const CUT_OFF_SCALE: usize = 16;
/// A comparison costs as much as many leaves, and the next leaf of a probe may refute it. So after
/// false alarms a probe waits for up to this many hits.
pub(super) const MOST_HITS_BEFORE_COMPARING: u64 = 8;
/// After this many hits in a row a probe may have to visit every leaf, and keys are then its main
/// cost. It makes one for every so many leaves, up to a prime that no tree's shape repeats.
pub(super) const HITS_BEFORE_SKIPPING_KEYS: u64 = 12;
pub(super) const MOST_LEAVES_PER_KEY: u64 = 61;
/// Keys are too weak after this many misleading hits beyond the size of the store: half of it for
/// probes, and all of it for sampling. A key that refutes makes up for some.
pub(super) const MOST_BLIND_HITS: usize = 16;
pub(super) const MOST_BLIND_SAMPLES: usize = 256;
pub(super) const BLIND_HITS_PER_MISS: usize = 2;
/// Comparing is optional, so false alarms may take one part in this of the time, or in the second
/// where the answer is unclear. At one part in the third, sampling lengthens its keys.
pub(super) const ALARM_SHARE: u64 = 8;
pub(super) const UNCLEAR_ALARM_SHARE: u64 = 16;
pub(super) const COSTLY_ALARM_SHARE: u64 = 8;
pub(super) const LEAST_ALARMS_TO_JUDGE: u64 = 8;

// Bouquets

/// A tree with at most this many levels that need backtracking has a size worth estimating.
pub(super) const SHALLOW_LEVELS: usize = 5;
/// A whole path costs about this many leaves of a bouquet, which share their ancestors.
pub(super) const LEAVES_PER_PATH: u64 = 16;
/// A probe starts at the bouquet's depth and refines each node down to its cut-off.
pub(super) const LEAVES_PER_PROBE: u64 = 4;
/// A probe of a filter takes this many leaves more for each key to a bit.
pub(super) const LEAVES_PER_FILTER_LOAD: u64 = 3;
/// A filter that fills is made again for one key in 2 to the power of this.
pub(super) const FILTER_SHIFT: u8 = 2;
/// Collecting may take this many paths for each estimated leaf, and deep probes this many in all
/// beyond their share.
pub(super) const PATHS_PER_ESTIMATED_LEAF: u64 = 8;
pub(super) const DEEP_PROBE_PATHS: u64 = 8;
/// Siblings that sampling put in the vertex's orbit are likely to join it after this many matches.
pub(super) const MATCHES_TO_JOIN: usize = 4;
/// Sampling is slow to find a group whose orbits are at most this large, so a bouquet of this many
/// leaves a vertex is then the cheaper way, and gets this many times the usual allowance.
pub(super) const SMALL_ORBIT: usize = 3;
pub(super) const CHEAP_LEAVES_PER_VERTEX: usize = 2;
pub(super) const LEEWAY_FOR_CHEAP_LEAVES: u64 = 4;

// When a graph counts as hard

/// Backtracking may take this many paths and this much work in the first round.
pub(super) const FIRST_ALLOWANCE_IN_PATHS: u64 = 32;
pub(super) const LEAST_ALLOWANCE: u64 = 500_000;
/// A bouquet is worth a planned path if its leaves, times the levels still to climb, pass this.
pub(super) const LEAVES_WORTH_A_PLAN: u64 = 128;
/// Refuting the same kinds of vertex at level after level is what an invariant cures. It is tried
/// after this many refutations for each vertex, and this many more.
pub(super) const REFUTATIONS_PER_VERTEX: usize = 4;
pub(super) const SPARE_REFUTATIONS: usize = 256;
/// Pairs of vertices that are compared to see whether an invariant would split a cell, the steps of
/// refinement that it covers, and the allowances that it may be expected to take.
pub(super) const INVARIANT_TRIALS: usize = 8;
pub(super) const INVARIANT_STEPS: usize = 64;
pub(super) const INVARIANT_ALLOWANCES: u64 = 24;
/// The steps that it covers for each grandchild, when it looks two levels down.
pub(super) const NESTED_STEPS: usize = 6;

// Planning the first path

/// Paths deeper than this are not planned. Their cells are mostly orbits, so the product of the cell
/// sizes says little, and the default selector's locality matters more.
pub(crate) const PLAN_DEPTH: usize = 16;
/// Tries without a gain for each bit of the tree's size, once orbits are known. Before, it is one.
/// A costly search gets more, up to one part in this of its cost.
pub(super) const TRIES_PER_BIT: u64 = 3;
pub(super) const MOST_TRIES_PER_BIT: u64 = 32;
pub(super) const PLANNING_SHARE: u64 = 32;
/// A plan is stale once the number of known orbits has halved this often.
pub(super) const STALE_ORBIT_BITS: u32 = 2;
/// A gain is one part in this of the cost.
pub(super) const LEAST_GAIN: u64 = 16;
/// One try in this many has a new first vertex, one keeps the vertices after the one that it changes,
/// and one step in this many leaves the default cell.
pub(super) const ODDS_OF_A_CHANGE: usize = 3;
/// Selector 5 refines once for each vertex at each node, so the chooser keeps it to small graphs.
pub(super) const MOST_VERTICES_FOR_SELECTOR_5: usize = 32;

// Small cells

/// No board has this much, so a host that skips the algebra below it searches as a board does.
pub(super) const LEAST_BUDGET_FOR_ALGEBRA: usize = 64 << 10;
/// Algebra is worth it for a node at most this deep that has at least this many small cells.
pub(super) const MOST_LEVELS_ABOVE_ALGEBRA: usize = 3;
pub(super) const LEAST_VARIABLES: usize = 24;
/// The allowances that it may take in each round.
pub(super) const ALGEBRA_ALLOWANCES: u64 = 64;

// Sampling

/// Unless told its patience, TREE4 ends when this many automorphisms in a row are not new, and one
/// more for each so many stored leaves, since a first vertex in a wrong orbit then costs more.
pub(super) const IDLE_MATCHES: u32 = 2;
pub(super) const LEAVES_PER_IDLE_MATCH: usize = 2048;
pub(super) const MOST_EXTRA_IDLE_MATCHES: usize = 3;
/// Unless told its depth, a tree branches at the last levels, as few as have this many leaves. These
/// are its widths if that is one, two or three levels.
pub(super) const LEAVES_TO_SAMPLE_FROM: usize = 128;
pub(super) const TREE_WIDTHS: [u16; 3] = [16, 3, 2];
/// A head start may take one leaf in this many of the largest bouquet, or in a tree that is not
/// compact, one part in this of the allowance.
pub(super) const SAMPLED_SHARE_OF_LEAVES: u64 = 8;
pub(super) const SAMPLED_SHARE_OF_WORK: u64 = 4;
/// An error bound takes about this many times the leaves of TREE4, by cost.
pub(super) const COST_OF_A_BOUND: u64 = 12;
/// Fewer leaves than this are too cheap to be worth weighing against an exact search.
pub(super) const LEAST_LEAVES_TO_WEIGH: usize = 1024;
/// Sampling that has a proof to fall back on yields to it after this many false alarms without an
/// automorphism, or this many leaves for each stored one, or for each one in a store that is full.
/// A full store gets at least one part in this of the proof's leaves.
pub(super) const MOST_FALSE_ALARMS: u32 = 1 << 12;
pub(super) const BARREN_LEAVES_PER_STORED: usize = 256;
pub(super) const BARREN_LEAVES_PER_STORED_WHEN_FULL: usize = 3;
pub(super) const BARREN_SHARE_OF_A_PROOF: u64 = 8;
pub(super) const LEAST_BARREN_LEAVES: usize = 4096;
pub(super) const MOST_BARREN_LEAVES: usize = 1 << 21;
/// Other sampling goes over to chains of walks after this many leaves for each one in a full store.
pub(super) const BARREN_LEAVES_BEFORE_CHAINS: usize = 128;
/// The points of a chain that are remembered.
pub(crate) const CHECKPOINTS: usize = 16;
/// In a deep tree two paths' random ends often differ by chance. A key gets about this many tries.
pub(super) const TRIES_OF_A_KEY: usize = 16;
/// Generators that a stabilizer chain gets room for beyond two a level, and needs beyond one a level.
pub(super) const SPARE_GENERATORS: usize = 16;
pub(super) const LEAST_SPARE_GENERATORS: usize = 4;

// The heuristics and the proof in turns

/// Vsep-a takes Vsep-orb for a graph with at most this many orbits, as the paper does.
pub(super) const FEW_ORBITS: usize = 3;
/// The first turn takes at least this much work and this many paths, and each next this many times more.
pub(super) const LEAST_TURN: u64 = 1 << 26;
pub(super) const LEAST_TURN_IN_PATHS: u64 = 2048;
pub(super) const TURN_GROWTH: u64 = 8;
/// The method that the caller did not ask for gets one part in this of a turn.
pub(super) const MINOR_SHARE: u64 = 16;
/// A fallback ends unproven only if the proof has had this many times the work of its error bound.
pub(super) const PROOF_LEAD: u64 = 4;

// Isomorphism

/// A vertex of the second graph is put off after one part in this of the work so far, and this much
/// more. In each later round it gets this many times as long.
pub(super) const CROSS_PROBE_SHARE: u64 = 64;
pub(super) const LEAST_CROSS_PROBE: u64 = 1 << 16;
pub(super) const CROSS_PROBE_GROWTH: u64 = 16;
/// The first turn of comparing takes this much more than all the work before it.
pub(super) const LEAST_CROSS_TURN: u64 = 1 << 18;

// Canonical forms

/// A node this far above the horizon gets its group at once, and not only after two children tie.
pub(crate) const EAGER_DISTANCE: usize = 4;
/// The search by levels needs this many spare bytes, which no board has, and pays from this size on.
#[cfg(not(target_os = "none"))]
pub(crate) const LEAST_BYTES_FOR_LEVELS: usize = 64 << 10;
#[cfg(not(target_os = "none"))]
pub(crate) const LEAST_VERTICES_FOR_LEVELS: usize = 24;
/// Between two groups of a whole node it goes part by part. That may cost as much as the last such
/// group, once for every so many of them that left a choice.
#[cfg(not(target_os = "none"))]
pub(crate) const GROUPS_PER_PATIENCE: u64 = 2;
/// Setting up the search of a part costs about this many nodes, and a node about as much as looking
/// at this many vertices.
#[cfg(not(target_os = "none"))]
pub(crate) const COST_OF_A_PART_GROUP: usize = 32;
#[cfg(not(target_os = "none"))]
pub(crate) const VERTICES_PER_NODE: usize = 16;

// Threads

/// Threads start after this much work, and a step is shared if it promises this much for each.
#[cfg(feature = "std")]
pub(super) const WORK_BEFORE_THREADS: u64 = 1 << 22;
#[cfg(feature = "std")]
pub(super) const LEAST_ROUND: u64 = 1 << 19;
/// Sampling is shared after this many leaves without an automorphism.
#[cfg(feature = "std")]
pub(super) const BARREN_LEAVES_BEFORE_THREADS: usize = 32;
/// A round takes one part in this of the work so far, which bounds what is done in vain.
/// Each new automorphism makes sampled trees needless, so those rounds are shorter.
#[cfg(feature = "std")]
pub(super) const ROUND_SHARE: u64 = 8;
#[cfg(feature = "std")]
pub(super) const SAMPLING_ROUND_SHARE: u64 = 64;
/// Each thread's planner gets one part in this of the tries. With fewer it would not get far.
#[cfg(feature = "std")]
pub(super) const SHARES_OF_A_PLAN: u64 = 2;
/// The words of sampled leaves, and the refutations, that a thread brings back from one round.
#[cfg(feature = "std")]
pub(super) const SAMPLE_WORDS_PER_ROUND: usize = 1 << 15;
#[cfg(feature = "std")]
pub(super) const REFUTATIONS_PER_ROUND: usize = 64;
