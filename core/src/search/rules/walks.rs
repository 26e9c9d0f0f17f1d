//! Random paths from the root, alone or in small regular trees, and the hashes of their ends.
//!
//! Below its first vertex a path picks children uniformly, which the error bound rests on.

use super::mapping::{Pair, match_pair, match_reference};
use super::{Likeness, Mapping, Scope};
use crate::Index;
use crate::hash::{Random, mix};
use crate::search::proof::Reference;
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::search::walker::Walker;
use crate::tuning::PLAN_DEPTH;

/// Like a `Mapping`, for an automorphism of the root. It need not fix any node, so no climb takes it.
#[must_use]
pub(crate) struct Sample(Mapping);

impl Sample {
    pub(crate) fn discard<I: Index>(self, scout: &mut Scout<'_, '_, I>) {
        self.0.discard(scout);
    }
}

/// Says that a walk picked its first vertex uniformly too.
#[derive(Clone, Copy)]
pub(crate) struct Uniform(pub(super) ());

/// The end of a sampled path.
pub(crate) enum Leaf {
    /// It is an image of the first leaf.
    First(Sample),
    /// Equivalent ends have equal hashes.
    Other { hash: u64, on_trace: bool },
}

/// The shape of a reduced regular search tree.
#[derive(Clone, Copy)]
pub(crate) struct Branching {
    pub(crate) width: u16,
    /// The levels that branch, counted from the root of the whole tree.
    pub(crate) levels: (usize, usize),
}

impl Branching {
    pub(crate) const ONE_PATH: Self = Self { width: 1, levels: (0, 0) };
}

/// A tree under a child of the root. Its leaves depend on nothing else, so any thread can walk it.
#[derive(Clone, Copy)]
pub(crate) struct Tree {
    pub(crate) seed: u64,
    vertex: usize,
    width: u16,
    levels: (usize, usize),
    uniform: Option<Uniform>,
}

impl Tree {
    pub(crate) fn under(vertex: usize, seed: u64, Branching { width, levels }: Branching) -> Self {
        Self { seed, vertex, width, levels, uniform: None }
    }

    /// A tree under a uniform member of `cell`, the root's target.
    pub(crate) fn under_any<I: Index>(
        root: &Walker<'_, '_, I>,
        cell: usize,
        seed: u64,
        shape: Branching,
    ) -> Self {
        Self {
            uniform: Some(Uniform(())),
            ..Self::under(root.member_by_seed(cell, !seed), seed, shape)
        }
    }

    pub(crate) fn uniform(&self) -> Option<Uniform> {
        self.uniform
    }
}

/// Tries to map the first leaf to the walker's.
pub(crate) fn match_first_leaf<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
) -> Option<Sample> {
    match_reference(scout, reference, &Scope::default()).map(Sample)
}

/// Tries to map an `earlier` path from the root to the walker's path down to `depth`.
#[inline(always)]
pub(crate) fn match_paths<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    earlier: &[I],
    depth: usize,
) -> Result<Sample, Likeness> {
    let pair = Pair { fork: reference.root().depth, earlier, depth, on_trace: true };
    match_pair(scout, reference, &Scope::default(), &pair).map(Sample)
}

/// Takes a leaf, and says whether the tree should end. It has to if the walker has moved.
pub(crate) type OnLeaf<'s, I> = dyn FnMut(&mut Scout<'_, '_, I>, Leaf) -> Result<bool, Stop> + 's;

/// Walks a tree: `width` random children at each level that branches, and one elsewhere.
pub(crate) fn sample_tree<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    tree: &Tree,
    cut_off: usize,
    on_leaf: &mut OnLeaf<'_, I>,
) -> Result<(), Stop> {
    // For each branching node on the path, the children still to try.
    let mut untried = heapless::Vec::<u16, PLAN_DEPTH>::new();
    let root = reference.root().depth;
    let (mut vertex, mut random) = (tree.vertex, Random::new(tree.seed));
    loop {
        scout.count_node()?;
        let leaf = if !reference.replay(&mut scout.walker, vertex)? {
            let hash = wander(scout, reference, cut_off, random.word())?;
            Some(Leaf::Other { hash, on_trace: false })
        } else if !scout.walker.partition.is_discrete() {
            None
        } else if let Some(sample) = match_first_leaf(scout, reference) {
            Some(Leaf::First(sample))
        } else {
            Some(Leaf::Other { hash: scout.walker.sampled_quotient_since(0), on_trace: true })
        };
        if let Some(leaf) = leaf {
            let ends = on_leaf(scout, leaf)?;
            while untried.last().is_some_and(|&left| ends || left == 0) {
                untried.pop();
            }
            let Some(left) = untried.last_mut() else { break };
            *left -= 1;
            scout.walker.back_to(root + tree.levels.0 + untried.len() - 1);
        } else if (tree.levels.0..tree.levels.1).contains(&(scout.walker.depth - root)) {
            untried.push(tree.width - 1).ok();
        }
        vertex = scout.walker.member_by_seed(reference.target(&scout.walker), random.word());
    }
    scout.walker.back_to(root);
    Ok(())
}

/// Walks the path that `seed` alone decides, and returns the hash of its end.
pub(super) fn walk_by_seed<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    cut_off: usize,
    seed: u64,
) -> Result<u64, Stop> {
    scout.walker.back_to(reference.root().depth);
    while !scout.walker.partition.is_discrete() {
        scout.count_node()?;
        let vertex = pick(scout, reference.target(&scout.walker), seed);
        if !reference.replay(&mut scout.walker, vertex)? {
            return wander(scout, reference, cut_off, seed);
        }
    }
    Ok(scout.walker.sampled_quotient_since(0))
}

/// The member of `cell` that the path of `seed` takes at this depth.
fn pick<I: Index>(scout: &Scout<'_, '_, I>, cell: usize, seed: u64) -> usize {
    scout.walker.member_by_seed(cell, mix(seed, scout.walker.depth as u64))
}

/// Ends a walk that has left the trace. If its refinement ends before the cut-off, the hash would be
/// shared by many nodes, so the walk goes on at random.
fn wander<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    cut_off: usize,
    seed: u64,
) -> Result<u64, Stop> {
    let (mut steps_left, mut hash, mut is_equitable) = (cut_off, 0, false);
    let departed_at = scout.walker.depth;
    while steps_left > 0 {
        if let Some(weight) = scout.walker.weighed_step() {
            steps_left = steps_left.saturating_sub(weight);
        } else if !core::mem::replace(&mut is_equitable, true) {
            // The selector is independent of the numbering only in an equitable partition.
            scout.walker.refiner.resume(reference.root().mark);
        } else if let Some(cell) = scout.walker.select_since(0) {
            scout.count_node()?;
            hash = mix(hash, scout.walker.refiner.trace);
            let vertex = pick(scout, cell, seed);
            scout.walker.push(vertex);
            // The steps so far were those of many nodes, so the first new vertex starts afresh.
            steps_left =
                if scout.walker.depth == departed_at + 1 { cut_off } else { steps_left - 1 };
        } else {
            hash = mix(hash, scout.walker.sampled_quotient_since(0));
            break;
        }
    }
    Ok(mix(mix(hash, scout.walker.refiner.trace), scout.walker.depth as u64))
}
