//! The numbers that only affect time. Any value in a row's range gives the same orders and keys.
//!
//! *Work* is in arcs followed. A *path* is the work of laying the first path. A range says what the
//! code can take without dividing by zero, overflowing, standing still or filling a board's stack.

// Some rows belong to parts that a build may lack.
#![cfg_attr(not(feature = "std"), allow(dead_code))]

/// Makes a constant of each row, and refuses to compile if its value is outside its range.
macro_rules! table {
    ($($(#[$meaning:meta])+ $name:ident: $type:ty = $value:expr, $range:expr;)*) => {$(
        $(#[$meaning])+
        pub(crate) const $name: $type = $value;
        const _: () = {
            let range: core::ops::RangeInclusive<$type> = $range;
            assert!(*range.start() <= $name && $name <= *range.end(), stringify!($name));
        };
    )*};
}

// Work and progress
table! {
    /// The work that a node costs beyond its refinement.
    NODE_WORK: usize = 16, 1..=1024;
    /// Refinement of a graph with this many vertices waits for memory, so its work counts twice, and three
    /// times from twice as many on.
    CACHED_VERTICES: usize = 1 << 15, 1..=1 << 30;
    /// Work between two reports of progress: a millisecond or so on a desktop, and under 100,000
    /// instructions on a board.
    REPORT_INTERVAL: u64 = if cfg!(feature = "std") { 1 << 18 } else { 1 << 8 }, 1..=1 << 30;
    /// The edges that a graph's builder takes between two looks at the limits.
    EDGES_PER_LOOK: usize = 256, 1..=1 << 16;
    /// A plain pass over an array takes one unit of work for this many entries.
    ENTRIES_PER_WORK: usize = 4, 1..=64;
}

// Dives and searches
table! {
    /// Random dives are worth trying if one leaf in this many, or more, would match.
    MOST_LEAVES_FOR_DIVES: u64 = 64, 1..=1 << 16;
    /// Random dives for each such leaf.
    DIVES_PER_LEAF: u64 = 3, 0..=256;
    /// A miss at the root may cost a whole new climb, so up to this many leaves it gets more dives.
    MOST_LEAVES_FOR_ROOT_DIVES: u64 = 24, 0..=MOST_LEAVES_FOR_DIVES;
    /// Random dives for each of those leaves.
    ROOT_DIVES_PER_LEAF: u64 = 20, 0..=256;
    /// Before a level gets a bouquet, its searches may cost this many dives.
    PATIENCE_IN_DIVES: u64 = 4, 0..=256;
    /// They may take this much work on top.
    LEAST_PATIENCE: u64 = 1000, 1..=1 << 30;
    /// At the root they get this many paths as well, which is what a new plan would cost.
    ROOT_PATIENCE_IN_PATHS: u64 = 4, 0..=256;
    /// Two methods that take turns get this many times more at each turn.
    GROWTH: u64 = 4, 2..=64;
    /// Refuted vertices that are tried first at the next level, where they may be refuted again.
    SUSPECTS: usize = 8, 1..=32;
}

// Turning to another sibling
table! {
    /// A sibling that leaves the trace this many times sooner than most has a rare start.
    RARE_START: u64 = 3, 2..=256;
    /// Starting again from it has to promise this many times what it costs.
    GAIN_OF_A_RARE_START: u64 = 6, 2..=256;
    /// A probe may take this much more than all the work before it.
    LEAST_PROBE_LIMIT: u64 = 1 << 20, 1..=1 << 40;
    /// In a compact tree it may take this many paths more, enough to try every child of one node.
    PATHS_PER_PROBE: u64 = 128, 0..=1 << 16;
}

// Keys
table! {
    /// A step that makes this many cells says as much about a node as one more step would.
    CELLS_PER_STEP: usize = 8, 1..=1024;
    /// Steps of refinement that make a key, at first.
    FIRST_CUT_OFF: usize = 12, 4..=1024;
    /// A bouquet has far fewer leaves to tell apart than sampling had, so it starts with at most this.
    CUT_OFF_AFTER_SAMPLING: usize = 16, FIRST_CUT_OFF..=1024;
    /// A bouquet that is far larger than the one below it starts with at most this.
    MOST_INHERITED_CUT_OFF: usize = 48, FIRST_CUT_OFF..=1024;
    /// Weak keys grow by the square of their length over this.
    CUT_OFF_SCALE: usize = 16, 1..=FIRST_CUT_OFF * FIRST_CUT_OFF;
    /// A comparison costs many leaves, so after false alarms a probe waits for up to this many hits.
    MOST_HITS_BEFORE_COMPARING: u64 = 8, 0..=1024;
    /// After this many hits in a row a probe may have to visit every leaf, so it skips keys.
    HITS_BEFORE_SKIPPING_KEYS: u64 = 12, 1..=1024;
    /// It makes a key for one leaf in up to this many: a prime, which no tree's shape repeats.
    MOST_LEAVES_PER_KEY: u64 = 61, 1..=1024;
    /// A probe's keys are too weak after this many misleading hits beyond half the stored leaves.
    MOST_BLIND_HITS: usize = 16, 1..=1 << 16;
    /// Sampling's keys are too weak after this many beyond all the stored leaves.
    MOST_BLIND_SAMPLES: usize = 256, 1..=1 << 16;
    /// A key that refutes makes up for this many misleading hits.
    BLIND_HITS_PER_MISS: usize = 2, 0..=256;
    /// Comparing is optional, so false alarms may take one part in this of the time.
    ALARM_SHARE: u64 = 8, 1..=1024;
    /// They may take one part in this if the comparison would give no clear answer.
    UNCLEAR_ALARM_SHARE: u64 = 16, ALARM_SHARE..=1024;
    /// Sampling lengthens its keys when false alarms take one part in this of the time.
    COSTLY_ALARM_SHARE: u64 = 8, 2..=1024;
    /// It does so only after this many that a longer key might have avoided.
    LEAST_ALARMS_TO_JUDGE: u64 = 8, 1..=1024;
}

// Bouquets
table! {
    /// A tree with at most this many levels that need backtracking has a size worth estimating.
    SHALLOW_LEVELS: usize = 5, 1..=PLAN_DEPTH;
    /// A whole path costs about this many leaves of a bouquet, which share their ancestors.
    LEAVES_PER_PATH: u64 = 16, 1..=1024;
    /// A probe costs about this many, since it refines each node down to its cut-off.
    LEAVES_PER_PROBE: u64 = 4, 1..=1024;
    /// A probe of a filter takes this many leaves more for each key to a bit.
    LEAVES_PER_FILTER_LOAD: u64 = 3, 0..=1024;
    /// A filter that fills is made again for one key in 2 to the power of this.
    FILTER_SHIFT: u8 = 2, 1..=4;
    /// Collecting may take this many paths for each estimated leaf.
    PATHS_PER_ESTIMATED_LEAF: u64 = 8, 1..=1024;
    /// Probes of a deep bouquet may take this many paths beyond their share.
    DEEP_PROBE_PATHS: u64 = 8, 1..=1024;
    /// Siblings that sampling put in the vertex's orbit are likely to join it after this many matches.
    MATCHES_TO_JOIN: usize = 4, 1..=64;
    /// Sampling is slow to find a group whose orbits are at most this large.
    SMALL_ORBIT: usize = 3, 1..=64;
    /// With such a group, a bouquet of this many leaves a vertex is cheaper than sampling.
    CHEAP_LEAVES_PER_VERTEX: usize = 2, 0..=16;
    /// That bouquet gets this many times the usual allowance.
    LEEWAY_FOR_CHEAP_LEAVES: u64 = 4, 1..=256;
}

// When a graph counts as hard
table! {
    /// Backtracking may take this many paths in the first round.
    FIRST_ALLOWANCE_IN_PATHS: u64 = 32, 1..=1 << 16;
    /// It may take this much work on top.
    LEAST_ALLOWANCE: u64 = 500_000, 1..=1 << 40;
    /// A bouquet is worth a planned path if its leaves, times the levels still to climb, pass this.
    LEAVES_WORTH_A_PLAN: u64 = 128, 0..=1 << 30;
    /// An invariant cures refutations that repeat at each level. It is tried after this many a vertex.
    REFUTATIONS_PER_VERTEX: usize = 4, 0..=256;
    /// It waits for this many more.
    SPARE_REFUTATIONS: usize = 256, 0..=1 << 20;
    /// Pairs of vertices that are compared to see whether an invariant would split a cell.
    INVARIANT_TRIALS: usize = 8, 0..=1024;
    /// The steps of refinement that an invariant covers.
    INVARIANT_STEPS: usize = 64, 1..=1 << 16;
    /// The steps that it covers for each grandchild, when it looks two levels down.
    NESTED_STEPS: usize = 6, 1..=1 << 16;
    /// The allowances that it may be expected to take.
    INVARIANT_ALLOWANCES: u64 = 24, 1..=1024;
}

// Planning the first path
table! {
    /// Deeper paths are not planned. Their cells are mostly orbits, so their sizes say little.
    PLAN_DEPTH: usize = 16, 4..=32;
    /// Tries without a gain for each bit of the tree's size, once orbits are known. Before, it is one.
    TRIES_PER_BIT: u64 = 3, 1..=MOST_TRIES_PER_BIT;
    /// A costly search gets more tries for each bit, up to this many.
    MOST_TRIES_PER_BIT: u64 = 32, 1..=1024;
    /// Those may take one part in this of its cost.
    PLANNING_SHARE: u64 = 32, 1..=1024;
    /// All tries together may take one part in this of the search that they plan.
    PLANNING_WORK_SHARE: u64 = 2, 1..=1024;
    /// Each level of a path adds one part in this to its cost.
    PREMIUM_OF_A_LEVEL: usize = 4, 1..=1024;
    /// A plan is stale once the number of known orbits has halved this often.
    STALE_ORBIT_BITS: u32 = 2, 1..=32;
    /// In a tree with parts, large cells go first if that saves one part in this of the bits of its size.
    GAIN_OF_LARGE_CELLS: u32 = 4, 1..=64;
    /// A gain is one part in this of the cost.
    LEAST_GAIN: u64 = 16, 2..=1024;
    /// One try in this many has a new first vertex, or keeps the vertices after the one that it
    /// changes. One step in this many leaves the default cell.
    ODDS_OF_A_CHANGE: usize = 3, 1..=64;
    /// Selector 5 refines once for each vertex at each node, so the chooser keeps it to small graphs.
    MOST_VERTICES_FOR_SELECTOR_5: usize = 32, 0..=1 << 16;
}

// Measures that need memory of their own
table! {
    /// No small board has this much, so a host that does without them below it searches as a board does.
    LEAST_AMPLE_BUDGET: usize = 64 << 10, 0..=1 << 30;
    /// A stock of automorphisms may take one part in this of the free bytes.
    SHARE_FOR_A_STOCK: usize = 4, 1..=1024;
    /// The elements that stand for a group in a stock, and for each of its stabilizers.
    ELEMENTS_IN_STOCK: usize = 8, 2..=64;
    /// Stabilizers are kept for paths of fewer vertices than this.
    LEVELS_OF_STABILIZERS: usize = 12, 1..=32;
    /// An element that fixes this many random vertices is taken for the identity.
    POINTS_TO_SEE_A_MOVE: usize = 6, 1..=64;
    /// After a dive of this many nodes, a guess in place may be quicker.
    NODES_OF_A_LONG_DIVE: u64 = 8, 1..=1024;
    /// The work of such a guess, for each arc of the vertices that it moves.
    COST_OF_A_GUESSED_ARC: u64 = 8, 1..=1024;
    /// Guesses that fail may take one part in this of the work of long dives.
    FAILED_GUESS_SHARE: u64 = 16, 1..=1024;
    /// A root with this many siblings may be split by counts of vertices at each distance.
    LEAST_SIBLINGS_FOR_DISTANCES: usize = 256, 2..=1 << 30;
    /// The graph has to be this many times as large as what two steps from a vertex reach.
    VERTICES_PER_BALL: usize = 8, 1..=1024;
    /// This many siblings in a row have to leave the trace.
    SIBLINGS_THAT_DIFFER: u64 = 6, 1..=1024;
    /// Refuting the others has to promise this many times the work so far.
    GAIN_OF_DISTANCES: u64 = 2, 1..=1024;
    /// The counts may take this many paths.
    PATHS_FOR_DISTANCES: u64 = 32, 1..=1024;
}

// Small cells
table! {
    /// Algebra is worth it for a node at most this deep.
    MOST_LEVELS_ABOVE_ALGEBRA: usize = 3, 1..=PLAN_DEPTH;
    /// That node has to have this many small cells, where a wide one counts as three.
    LEAST_VARIABLES: usize = 24, 1..=1 << 16;
    /// A climb looks for such a node once it has cost this many paths.
    PATHS_BEFORE_ALGEBRA: u64 = 4, 0..=1024;
    /// It looks only where the cells have at most this many vertices on average.
    MOST_MEAN_CELL_FOR_ALGEBRA: usize = 32, 1..=1024;
    /// The allowances that solving it may take in each round.
    ALGEBRA_ALLOWANCES: u64 = 64, 1..=1024;
    /// The same if it has wide variables.
    WIDE_ALGEBRA_ALLOWANCES: u64 = 6, 1..=1024;
    /// Comparing other nodes with it may take one allowance, and as much as this many solves.
    SOLVES_TO_COMPARE: u64 = 32, 1..=1024;
}

// Sampling
table! {
    /// Unless told its patience, TREE4 ends when this many automorphisms in a row are not new.
    IDLE_MATCHES: u32 = 2, 1..=64;
    /// It takes one more for this many stored leaves, since a vertex in a wrong orbit then costs more.
    LEAVES_PER_IDLE_MATCH: usize = 2048, 1..=1 << 30;
    /// It takes at most this many more.
    MOST_EXTRA_IDLE_MATCHES: usize = 3, 0..=64;
    /// Unless told its depth, a tree branches at the last levels, as few as have this many leaves.
    LEAVES_TO_SAMPLE_FROM: usize = 128, 1..=1 << 16;
    /// The width of a tree that branches at one level.
    WIDTH_OF_ONE_LEVEL: u16 = 16, 1..=256;
    /// The width of one that branches at two.
    WIDTH_OF_TWO_LEVELS: u16 = 3, 1..=16;
    /// The width of one that branches at three.
    WIDTH_OF_THREE_LEVELS: u16 = 2, 1..=8;
    /// A head start may take one leaf in this many of the largest bouquet.
    SAMPLED_SHARE_OF_LEAVES: u64 = 8, 1..=1024;
    /// In a tree that is not compact, it may take one part in this of the allowance.
    SAMPLED_SHARE_OF_WORK: u64 = 4, 1..=1024;
    /// An error bound takes about this many times the leaves of TREE4, by cost.
    COST_OF_A_BOUND: u64 = 12, 1..=1024;
    /// Fewer leaves than this are too cheap to be worth weighing against an exact search.
    LEAST_LEAVES_TO_WEIGH: usize = 1024, 1..=1 << 20;
    /// Sampling yields to a proof after this many false alarms without an automorphism.
    MOST_FALSE_ALARMS: u32 = 1 << 12, 1..=1 << 24;
    /// It also yields after this many *barren* leaves, which give none, for each stored leaf.
    BARREN_LEAVES_PER_STORED: usize = 256, 1..=1 << 16;
    /// The same for a store that is full.
    BARREN_LEAVES_PER_STORED_WHEN_FULL: usize = 3, 1..=BARREN_LEAVES_PER_STORED;
    /// A full store gets at least one part in this of the proof's leaves.
    BARREN_SHARE_OF_A_PROOF: u64 = 8, 1..=1024;
    /// Barren leaves that sampling may always take.
    LEAST_BARREN_LEAVES: usize = 4096, 0..=MOST_BARREN_LEAVES;
    /// Barren leaves after which it yields however many are stored.
    MOST_BARREN_LEAVES: usize = 1 << 21, 1..=1 << 30;
    /// Sampling that cannot yield goes over to Pollard's rho after this many for each in a full store.
    BARREN_LEAVES_BEFORE_RHO: usize = 128, 1..=1 << 16;
    /// Pollard's rho remembers twice this many seeds.
    CHECKPOINT_PAIRS: usize = 8, 1..=16;
    /// In a deep tree two paths' random ends often differ by chance. A key gets about this many tries.
    TRIES_OF_A_KEY: usize = 16, 1..=1024;
    /// Generators that a stabilizer chain gets room for beyond two a level.
    SPARE_GENERATORS: usize = 16, LEAST_SPARE_GENERATORS..=256;
    /// Generators that a chain of permutations needs room for beyond one a level.
    LEAST_SPARE_GENERATORS: usize = 4, 0..=256;
}

// The heuristics and the proof in turns
table! {
    /// Vsep-a takes Vsep-orb for a graph with at most this many orbits. The paper has 3.
    FEW_ORBITS: usize = 3, 0..=1 << 16;
    /// The first turn takes at least this much work.
    LEAST_TURN: u64 = 1 << 26, MINOR_SHARE..=1 << 40;
    /// It also takes at least this many paths.
    LEAST_TURN_IN_PATHS: u64 = 2048, 0..=1 << 20;
    /// Each turn is this many times as long as the last.
    TURN_GROWTH: u64 = 8, 2..=64;
    /// The method that the caller did not ask for gets one part in this of a turn.
    MINOR_SHARE: u64 = 16, 1..=1024;
    /// A fallback ends unproven only if the proof has had this many times the work of its error bound.
    PROOF_LEAD: u64 = 4, 1..=64;
}

// Isomorphism
table! {
    /// A vertex of the second graph is put off after one part in this of the work so far.
    CROSS_PROBE_SHARE: u64 = 64, 1..=1024;
    /// It gets this much work on top.
    LEAST_CROSS_PROBE: u64 = 1 << 16, 1..=1 << 40;
    /// In each later round it gets this many times as long.
    CROSS_PROBE_GROWTH: u64 = 16, 2..=64;
    /// The first turn of comparing takes this much more than all the work before it.
    LEAST_CROSS_TURN: u64 = 1 << 18, 1..=1 << 40;
}

// Canonical forms
table! {
    /// A node this far above the horizon gets its group at once, and not only after two children tie.
    EAGER_DISTANCE: usize = 4, 0..=1024;
    /// Scheme 2 first compares children by this many words, and then each time by this many times more.
    FIRST_WORDS: usize = 8, 2..=1024;
    /// The search by levels needs this many spare bytes, which no board has.
    LEAST_BYTES_FOR_LEVELS: usize = 64 << 10, 0..=1 << 30;
    /// It pays from this size on.
    LEAST_VERTICES_FOR_LEVELS: usize = 24, 0..=1 << 30;
    /// Between two groups of a whole node it goes cluster by cluster. That may cost as much as the last such
    /// group, once for every so many of them that left a choice.
    GROUPS_PER_PATIENCE: u64 = 2, 1..=1024;
    /// Setting up the search of a cluster costs about this many nodes.
    COST_OF_A_CLUSTER_GROUP: usize = 32, 0..=1 << 16;
    /// A node costs about as much as looking at this many vertices.
    VERTICES_PER_NODE: usize = 16, 1..=1024;
}

// Reductions. A share is in sixteenths.
table! {
    /// A smaller graph is solved in about the time that it takes to look for reductions.
    LEAST_VERTICES_FOR_REDUCTIONS: usize = 128, 1..=1 << 30;
    /// The next graph may reuse the arrays of one this small. Reductions need a larger one's bytes.
    MOST_VERTICES_OF_A_KEPT_ARENA: usize = 127, 0..=LEAST_VERTICES_FOR_REDUCTIONS - 1;
    /// The most reduced graphs in a row. Each lengthens the way back for every generator.
    MOST_REDUCTION_STEPS: usize = 32, 0..=1024;
    /// The share of its vertices and arcs that a graph must lose, if it stays in one part.
    SHARE_OF_A_GAIN: u64 = 1, 0..=16;
    /// The share of the edges that must be at leaves. Each rule copies the graph, which has to pay.
    SHARE_OF_LEAVES: u64 = 3, 0..=16;
    /// The share of the vertices that must be in small pendant blocks.
    SHARE_OF_PIECES: u64 = 4, 0..=16;
    /// Such a block has at most this many vertices besides the one that it hangs from.
    MOST_VERTICES_OF_A_PIECE: usize = 64, 2..=1 << 15;
    /// A graph with more arcs is searched for such blocks only if a sample shows some.
    MOST_ARCS_WALKED_FOR_PIECES: usize = 1 << 13, 0..=1 << 30;
    /// If none of this many sampled vertices is in one, the graph is taken to have none.
    SAMPLES_WITHOUT_A_PIECE: usize = 12, 1..=1 << 16;
    /// The share of the vertices that must be inside paths. It is high because kinds of arc refine slowly.
    SHARE_OF_PATH_VERTICES: u64 = 9, 0..=16;
    /// The share of the edges that those vertices must make up for, at one each.
    SHARE_OF_PATH_EDGES: u64 = 4, 0..=16;
    /// Paths are taken only if most have this few inner vertices, as long ones refine quickly.
    SHORT_PATH: usize = 32, 1..=1 << 16;
    /// The share of the vertices that must have a twin.
    SHARE_OF_TWINS: u64 = 10, 0..=16;
    /// The share of the arcs that must be inside cliques.
    SHARE_OF_CLIQUE_ARCS: u64 = 8, 0..=16;
    /// A smaller clique has no more edges than the star that would replace it.
    LEAST_CLIQUE: usize = 4, 3..=1 << 16;
    /// Twins and cliques are sought only if a sample of at most this many vertices shows some.
    MOST_SAMPLED_VERTICES: usize = 16, 1..=1 << 16;
    /// The sample has one vertex in this many, so that it costs a small graph little.
    VERTICES_PER_SAMPLE: usize = 64, 1..=1 << 16;
    /// The search for a sampled vertex's twin may compare this many times its degree in arcs.
    TWIN_EFFORT: usize = 4, 1..=1024;
    /// Parts are sought only if this many walks stay inside a small piece of the graph.
    WALKS: usize = 3, 0..=64;
    /// A walk sees as many sixteenths of the graph as the average degree, up to this share. A sparse
    /// graph is solved so quickly that a long walk would show in its time.
    SHARE_OF_A_WALK: u64 = 14, 0..=16;
    /// A walk also ends after this many vertices, and for an isomorphism test it goes this far.
    CHEAP_WALK: usize = 4096, 1..=1 << 30;
    /// It may instead see one vertex for this many of the graph's arcs, if that is more.
    ARCS_PER_VISIT: usize = 64, 1..=1 << 16;
    /// A walk does not pass a hub, which has over this many times the average degree.
    HUB_RATIO: usize = 4, 1..=1024;
    /// A hub is also joined to over this share of the vertices.
    SHARE_OF_A_HUB: u64 = 1, 0..=16;
    /// The share of all pairs that must be joined for the complement to be worth reducing.
    SHARE_FOR_A_COMPLEMENT: u64 = 12, 8..=16;
    /// The share of the budget that must be left if the first step is the rule for cells.
    SHARE_BESIDE_CELLS: u64 = 7, 0..=16;
    /// The share of the bytes above the graph's minimum that each part's search must have above its own.
    SHARE_FOR_STORES: u64 = 4, 0..=16;
    /// Parts that look alike are compared in pairs until this many classes have turned up. Then canonical
    /// forms are tried, to sort the rest.
    CLASSES_BEFORE_FORMS: usize = 2, 1..=1 << 16;
    /// Those forms may take this many times the nodes that the comparisons have taken.
    FORM_EFFORT: u64 = 4, 0..=1024;
    /// Each of them may also take as many nodes as follow this many arcs.
    LEAST_FORM_WORK: u64 = 1 << 19, 0..=1 << 40;
}

// The renumbered copy of a large graph
table! {
    /// A smaller graph fits the cache. With 16-bit indexes, every graph is smaller.
    LEAST_VERTICES_FOR_A_COPY: usize = 1 << 16, 1 << 16..=1 << 30;
    /// A denser one has no order that keeps neighbors together.
    MOST_AVERAGE_DEGREE_FOR_A_COPY: usize = 8, 1..=1024;
    /// A graph is scattered if most of some evenly spaced vertices have no neighbor this near.
    NEAR_NUMBERS: usize = 1 << 10, 1..=1 << 30;
    /// The number of those vertices.
    SAMPLES_OF_SCATTER: usize = 64, 1..=1 << 16;
    /// The copy's walk is depth-first with a front this wide. That keeps a branch of a tree or a patch of
    /// a mesh together, and lets the processor fetch several lists at once.
    FRONT_OF_A_WALK: usize = 16, 1..=1024;
    /// The leaves of trees whose records are fetched together.
    LEAVES_PER_FETCH: usize = 32, 1..=1024;
}

// Threads
table! {
    /// Threads start after this much work.
    WORK_BEFORE_THREADS: u64 = 1 << 20, 0..=1 << 40;
    /// A thread that waits offers its processor to others this often before it sleeps.
    SPINS_BEFORE_SLEEP: u64 = 2000, 0..=1 << 20;
    /// A step is shared if it promises this much work for each thread.
    LEAST_ROUND: u64 = 1 << 18, 1..=1 << 40;
    /// Sampling is shared after this many barren leaves.
    BARREN_LEAVES_BEFORE_THREADS: usize = 32, 0..=1 << 20;
    /// A round takes one part in this of the work so far, which bounds what is done in vain.
    ROUND_SHARE: u64 = 8, 1..=1024;
    /// The same for sampling, where each new automorphism makes sampled trees needless.
    SAMPLING_ROUND_SHARE: u64 = 32, 1..=1024;
    /// Each thread's planner gets one part in this of the tries. With fewer it would not get far.
    SHARES_OF_A_PLAN: u64 = 2, 1..=64;
    /// The words of sampled leaves that a thread brings back from one round.
    SAMPLE_WORDS_PER_ROUND: usize = 1 << 15, 1 << 8..=1 << 24;
    /// The refutations that it brings back.
    REFUTATIONS_PER_ROUND: usize = 64, 1..=64;
}

// Refinement, and the digits of an order
table! {
    /// With fewer kinds of arc, a pass over a sparse graph for each kind costs less than sorting.
    LEAST_KINDS_FOR_BUCKETS: usize = 6, 1..=1024;
    /// With more, a bit matrix for each kind would be mostly empty.
    MOST_KINDS_FOR_PLANES: usize = 64, 0..=64;
    /// The cost of sorting an arc into a bucket by its kind and counting it from there, in work.
    BUCKET_COST: usize = 2, 1..=64;
    /// A splitter has to reach this many vertices, beyond a share of the graph, for a scan to pay.
    LEAST_REACH_OF_A_SCAN: usize = 8, 0..=1 << 16;
    /// Up to this many items are sorted by insertion, if their keys have one digit.
    MOST_INSERTED_BY_ONE_DIGIT: usize = 6, 1..=256;
    /// The same for longer keys.
    MOST_INSERTED: usize = 24, 1..=256;
    /// Up to this many limbs in the shorter operand, a product is summed column by column.
    MOST_LIMBS_SUMMED_DIRECTLY: usize = 160, 1..=1 << 12;
    /// The limbs up to which a number takes in factors one at a time.
    LEAF_LIMBS: usize = 12, 1..=1 << 12;
}

// The stabilizer chain of a `Symmetry`
table! {
    /// Random elements for each level, before all of its Schreier generators are tested.
    MOST_SAMPLES: usize = 4, 0..=1 << 16;
    /// The same if the order is known. A gap is then certain to exist, so sampling is worth much more.
    MOST_SAMPLES_WITH_ORDER: usize = 1024, 0..=1 << 16;
    /// The depth of a Schreier tree at which it first gets a shortcut.
    FIRST_DEPTH_LIMIT: usize = 32, 2..=1 << 16;
    /// The edges that a shortcut spans.
    SHORTCUT_STEPS: usize = 8, 2..=FIRST_DEPTH_LIMIT;
    /// A generator that would hang its base vertex deeper than this is replaced by a conjugate.
    MOST_ATTACHMENT_DEPTH: usize = 4, 1..=1024;
    /// The moves applied between two calls to the observer.
    MOVES_PER_REPORT: u64 = 1 << 18, 1..=1 << 30;
}
