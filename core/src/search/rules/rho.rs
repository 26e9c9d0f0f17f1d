//! Finding two equivalent leaves without storing any, by Pollard's rho.
//!
//! Each walk is seeded with the hash of the one before. Once two walks end in equivalent leaves, the
//! sequence repeats, which a few remembered seeds show. Walking two stretches of it again, side by side,
//! then finds that pair. It takes about the square root of the inequivalent leaves.
//!
//! A new salt makes every sequence independent of the last. Its walks are uniform and it decides by their
//! hashes alone, so the automorphism counts toward the error bound.

use super::Likeness;
use super::walks::{Sample, Uniform, match_paths, walk_by_seed};
use crate::Index;
use crate::hash::{mix, scramble};
use crate::search::proof::Reference;
use crate::search::scout::Scout;
use crate::search::stop::Stop;
use crate::tuning::CHECKPOINT_PAIRS;

#[derive(Clone, Copy)]
struct Sequence {
    salt: u64,
    cut_off: usize,
}

/// Follows one sequence, and compares the two leaves at which it meets itself.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn collide<I: Index>(
    scout: &mut Scout<'_, '_, I>,
    reference: &Reference<'_, I>,
    cut_off: usize,
) -> Result<Result<(Sample, Uniform), Likeness>, Stop> {
    let (one, other) = loop {
        let sequence = Sequence { salt: scout.random.word(), cut_off };
        if let Some(seeds) = sequence.meeting_seeds(scout, reference)? {
            break seeds;
        }
    };
    let root = reference.root().depth;
    walk_by_seed(scout, reference, cut_off, one)?;
    let length = scout.walker.depth - root;
    scout.by_depth[..length].copy_from_slice(&scout.walker.path[root..root + length]);
    walk_by_seed(scout, reference, cut_off, other)?;
    let earlier = core::mem::take(&mut scout.by_depth);
    let found = match_paths(scout, reference, &earlier[..length], scout.walker.depth);
    scout.by_depth = earlier;
    Ok(found.map(|sample| (sample, Uniform(()))))
}

impl Sequence {
    /// The seed `steps` walks after `seed`.
    fn after<I: Index>(
        self,
        scout: &mut Scout<'_, '_, I>,
        reference: &Reference<'_, I>,
        mut seed: u64,
        steps: u64,
    ) -> Result<u64, Stop> {
        for _ in 0..steps {
            seed = scramble(mix(self.salt, walk_by_seed(scout, reference, self.cut_off, seed)?));
        }
        Ok(seed)
    }

    /// Two seeds whose walks have one hash. `None` if the sequence came back to its very start.
    #[cfg_attr(target_os = "none", inline(never))]
    fn meeting_seeds<I: Index>(
        self,
        scout: &mut Scout<'_, '_, I>,
        reference: &Reference<'_, I>,
    ) -> Result<Option<(u64, u64)>, Stop> {
        // The seed after every `gap` walks. When they are too many, every other one goes.
        let (mut checkpoints, mut count, mut gap) = ([0; 2 * CHECKPOINT_PAIRS], 0, 1);
        let (mut seed, mut walks) = (scout.random.word(), 0u64);
        let repeated = loop {
            if let Some(index) = checkpoints[..count].iter().position(|&earlier| earlier == seed) {
                break index;
            }
            if walks == count as u64 * gap {
                if count == checkpoints.len() {
                    (count, gap) = (count / 2, gap * 2);
                    (0..count).for_each(|index| checkpoints[index] = checkpoints[2 * index]);
                }
                checkpoints[count] = seed;
                count += 1;
            }
            (seed, walks) = (self.after(scout, reference, seed, 1)?, walks + 1);
        };
        // The checkpoint before is not on the cycle, so the two stretches join within one gap.
        let Some(before) = repeated.checked_sub(1) else { return Ok(None) };
        let (mut one, behind) = (checkpoints[before], walks - gap);
        let mut other =
            self.after(scout, reference, checkpoints[(behind / gap) as usize], behind % gap)?;
        for _ in 0..gap {
            let next =
                (self.after(scout, reference, one, 1)?, self.after(scout, reference, other, 1)?);
            if next.0 == next.1 {
                return Ok(Some((one, other)).filter(|_| one != other));
            }
            (one, other) = next;
        }
        Ok(None)
    }
}
