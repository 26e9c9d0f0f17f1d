//! Sampling on several threads. They walk the schedule's next trees and write down the leaves, which
//! the pool takes when each tree's turn comes. So it meets them as it would on one thread.

use super::pool::Pool;
use super::schedule::Schedule;
use crate::Index;
use crate::bouquet::{Store, key_of};
use crate::hash::{mix, scramble};
use crate::search::policy::shares::round_work;
use crate::search::proof::Reference;
use crate::search::rules::walks::{Leaf, Tree, match_first_leaf, sample_tree};
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::search::team::Team;
use crate::tuning::*;
use crate::workspace::Array;
use core::ops::Range;

/// A note is its kind, two numbers in quarters, the length of a path, and that path.
const HEADER: usize = 10;
/// The kinds: the start of a tree with its seed, and the leaves with their hashes.
const TREE: usize = 0;
const FIRST_LEAF: usize = 1;
const LEAF_ON_TRACE: usize = 2;
const LEAF_OFF_TRACE: usize = 3;

/// The trees that the threads have walked.
pub(super) struct Ahead<'a> {
    /// For each thread, the words of its store that are still to be read.
    unread: Array<'a, Option<Range<usize>>>,
    /// The cut-off that they were walked for, and whether they start at uniform vertices.
    made_for: (usize, bool),
    /// Whether a round has failed to bring even its first tree.
    has_failed: bool,
}

impl<'a> Ahead<'a> {
    pub(super) fn new<I: Index>(team: &Team<'a, I>) -> Self {
        Self { unread: team.workspace().empty(), made_for: (0, false), has_failed: false }
    }

    /// Gives the pool the leaves of `tree`, and says so, if the threads have them or are worth starting.
    /// `rest` has the trees after it.
    pub(super) fn take<I: Index>(
        &mut self,
        (scout, team): (&mut Scout<'_, '_, I>, &mut Team<'a, I>),
        pool: &mut Pool<'_, '_, '_, I>,
        (tree, rest): (&Tree, &Schedule<'_>),
    ) -> Result<bool, Stop> {
        let wanted = (pool.keys.cut_off, rest.is_uniform);
        if core::mem::replace(&mut self.made_for, wanted) != wanted {
            self.unread.clear();
        }
        if self.find(team, tree.seed).is_none() {
            let is_barren = pool.barren_leaves >= BARREN_LEAVES_BEFORE_THREADS
                || pool.stored >= LEAST_LEAVES_TO_WEIGH;
            let Some(work) = round_work(scout, team, SAMPLING_ROUND_SHARE)
                .filter(|_| is_barren && !self.has_failed)
            else {
                return Ok(false);
            };
            self.walk_trees((scout, team), pool, (tree, rest), work)?;
        }
        let leaves = self.find(team, tree.seed);
        self.has_failed = leaves.is_none();
        leaves.map_or(Ok(false), |leaves| take_leaves(scout, pool, leaves).map(|()| true))
    }

    /// Has each thread go on with its share of the trees for about `work`. One that has had cheap trees
    /// keeps its lead, since it will have costly ones later.
    fn walk_trees<I: Index>(
        &mut self,
        (scout, team): (&mut Scout<'_, '_, I>, &mut Team<'a, I>),
        pool: &mut Pool<'_, '_, '_, I>,
        (first, rest): (&Tree, &Schedule<'_>),
        work: u64,
    ) -> Result<(), Stop> {
        let (reference, orbits, cut_off) = (pool.reference, pool.proof.orbits(), pool.keys.cut_off);
        let stored = &*pool.store;
        let (started, unread) = (scout.work(), &self.unread);
        self.unread = team.round(scout, work.max(started), |scout, own, share| {
            let (store, kept) = (own.vacate(), unread.get(share.index).cloned().flatten());
            let mut length = kept.as_ref().map_or(0, Range::len);
            match kept {
                Some(kept) => store.loan().copy_within(kept, 0),
                None => store.lend(SAMPLE_WORDS_PER_ROUND),
            }
            let trees = notes(&store.loan()[..length]).filter(|note| note.kind == TREE);
            let walked = trees.last().map_or(0, |note| note.number);
            let (mut schedule, mut next) = (*rest, Some(*first));
            while let Some(tree) = next.filter(|_| scout.work() - started < work) {
                if tree.seed > walked && share.has(usize::from(scramble(mix(1, tree.seed)) as u16))
                {
                    match write_tree(
                        scout,
                        (reference, stored),
                        (&tree, cut_off),
                        &mut store.loan()[length..],
                    ) {
                        Ok(written) => length += written,
                        Err(Stop::Deadline) => break,
                        Err(stop) => return Err(stop),
                    }
                }
                next = schedule.next(&scout.walker, reference, orbits);
            }
            Ok(0..length)
        })?;
        pool.work_ahead += scout.work() - started;
        Ok(())
    }

    /// The words after the start of the tree with this seed. Earlier trees are passed over for good.
    fn find<'t, I: Index>(&mut self, team: &'t Team<'_, I>, seed: u64) -> Option<&'t [I]> {
        self.unread.iter_mut().zip(team.stores()).find_map(|(unread, store)| {
            let (unread, words) = (unread.as_mut()?, store.lent_words());
            for note in notes(&words[unread.clone()]) {
                if note.kind == TREE && note.number >= seed {
                    return (note.number == seed)
                        .then(|| &words[unread.start + HEADER..unread.end]);
                }
                unread.start += HEADER + note.path.len();
            }
            None
        })
    }
}

struct Note<'w, I> {
    kind: usize,
    number: u64,
    /// What it cost to get here from the note before.
    work: u64,
    path: &'w [I],
}

impl<I: Index> Note<'_, I> {
    /// Writes it at the start of `words`, and says how many it took. No room ends the round.
    fn write(&self, words: &mut [I]) -> Result<usize, Stop> {
        let words = words.get_mut(..HEADER + self.path.len()).ok_or(Stop::Deadline)?;
        let [[a, b, c, d], [e, f, g, h]] = [self.number, self.work]
            .map(|number| [48, 32, 16, 0].map(|shift| (number >> shift & 0xFFFF) as usize));
        let header = [self.kind, a, b, c, d, e, f, g, h, self.path.len()];
        words[..HEADER].copy_from_slice(&header.map(I::of));
        words[HEADER..].copy_from_slice(self.path);
        Ok(words.len())
    }
}

fn notes<I: Index>(mut words: &[I]) -> impl Iterator<Item = Note<'_, I>> {
    core::iter::from_fn(move || {
        let (header, rest) = words.split_first_chunk::<HEADER>()?;
        let [kind, quarters @ .., length] = header.map(I::at);
        let [number, work] = [&quarters[..4], &quarters[4..]]
            .map(|four| four.iter().fold(0, |number, &quarter| number << 16 | quarter as u64));
        let path;
        (path, words) = rest.split_at(length);
        Some(Note { kind, number, work, path })
    })
}

/// Walks a tree up to a leaf that the pool will compare, and says how many of `words` it took.
fn write_tree<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    (reference, stored): (&Reference<'_, I>, &Store<'_, I>),
    (tree, cut_off): (&Tree, usize),
    words: &mut [I],
) -> Result<usize, Stop> {
    let mut length = Note { kind: TREE, number: tree.seed, work: 0, path: &[] }.write(words)?;
    let mut before = scout.work();
    sample_tree(scout, reference, tree, cut_off, &mut |scout, leaf| {
        let (kind, number) = match leaf {
            Leaf::Other { hash, on_trace: true } => (LEAF_ON_TRACE, hash),
            Leaf::Other { hash, on_trace: false } => (LEAF_OFF_TRACE, hash),
            Leaf::First(sample) => {
                sample.discard(scout);
                (FIRST_LEAF, 0)
            }
        };
        let path = &scout.walker.path[reference.root().depth..scout.walker.depth];
        let work = scout.work() - core::mem::replace(&mut before, scout.work());
        length += Note { kind, number, work, path }.write(&mut words[length..])?;
        let met = stored.find(key_of(number), None);
        Ok(kind == FIRST_LEAF || met.is_some_and(|record| !stored.is_misleading(record)))
    })?;
    Ok(length)
}

/// Gives the pool the leaves at the start of `words`, until it ends their tree.
fn take_leaves<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    pool: &mut Pool<'_, '_, '_, I>,
    words: &[I],
) -> Result<(), Stop> {
    let (reference, root) = (pool.reference, pool.reference.root().depth);
    for Note { kind, number, work, path } in notes(words).take_while(|note| note.kind != TREE) {
        pool.work_ahead -= work;
        let mut leaf = Leaf::Other { hash: number, on_trace: kind == LEAF_ON_TRACE };
        scout.walker.path[root..root + path.len()].copy_from_slice(path);
        if kind == FIRST_LEAF
            && path.iter().all(|vertex| reference.retrace(&mut scout.walker, vertex.at()))
        {
            leaf = match_first_leaf(scout, reference).map_or(leaf, Leaf::First);
        }
        let has_ended = pool.take_leaf(scout, leaf, root + path.len())?;
        scout.walker.back_to(root);
        if has_ended {
            break;
        }
    }
    scout.check()
}
