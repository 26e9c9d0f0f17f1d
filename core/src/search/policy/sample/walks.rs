//! Random paths from the root, alone or in small regular trees, and the hashes of their ends.

use crate::Index;
use crate::hash::{Random, mix};
use crate::search::meter::Stop;
use crate::search::policy::tuning::PLAN_DEPTH;
use crate::search::reference::Reference;
use crate::search::rules::mapping::match_reference;
use crate::search::rules::{Mapping, Scope};
use crate::search::scout::Scout;

/// The end of a sampled path.
pub(super) enum Leaf {
    /// It is an image of the first leaf.
    First(Mapping),
    /// Equivalent ends have equal hashes.
    Other { hash: u64, on_trace: bool },
}

/// The shape of a reduced regular search tree.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) width: u16,
    /// The levels that branch, counted from the root of the whole tree.
    pub(super) levels: (usize, usize),
}

impl Shape {
    pub(super) const ONE_PATH: Self = Self { width: 1, levels: (0, 0) };
}

/// A tree under a child of the root. Its leaves depend on nothing else, so any thread can walk it.
#[derive(Clone, Copy)]
pub(super) struct Tree {
    pub(super) seed: u64,
    pub(super) vertex: usize,
    pub(super) shape: Shape,
}

/// Takes a leaf, and says whether the tree should end. It has to if the walker has moved.
pub(super) type OnLeaf<'s, I> = dyn FnMut(&mut Scout<'_, '_, I>, Leaf) -> Result<bool, Stop> + 's;

/// Walks a tree: `width` random children at each level that branches, and one elsewhere.
pub(super) fn sample_tree<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    tree: &Tree,
    cut_off: usize,
    on_leaf: &mut OnLeaf<'_, I>,
) -> Result<(), Stop> {
    // For each branching node on the path, the children still to try.
    let mut untried = heapless::Vec::<u16, PLAN_DEPTH>::new();
    let (root, shape) = (reference.root().depth, &tree.shape);
    let (mut vertex, mut random) = (tree.vertex, Random::new(tree.seed));
    loop {
        scout.count_node()?;
        let leaf = if !reference.replay(&mut scout.walker, vertex) {
            let hash = wander(scout, reference, cut_off, random.word())?;
            Some(Leaf::Other { hash, on_trace: false })
        } else if !scout.walker.partition.is_discrete() {
            None
        } else if let Some(mapping) = match_reference(scout, reference, &Scope::default()) {
            Some(Leaf::First(mapping))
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
            scout.walker.back_to(root + shape.levels.0 + untried.len() - 1);
        } else if (shape.levels.0..shape.levels.1).contains(&(scout.walker.depth - root)) {
            untried.push(shape.width - 1).ok();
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
        if !reference.replay(&mut scout.walker, vertex) {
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
