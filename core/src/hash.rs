//! The one mixing function behind traces, keys and random choices. Canonical forms depend on it.

/// Folds `value` into `state`. The high bits of the result are the well-mixed ones.
#[inline(always)]
pub(crate) const fn mix(state: u64, value: u64) -> u64 {
    (state.rotate_left(29) ^ value).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// Folds two numbers below 2^32 into `state`.
#[inline(always)]
pub(crate) fn mix_pair(state: u64, high: usize, low: usize) -> u64 {
    mix(state, ((high as u64) << 32) | low as u64)
}

/// Mixes once more, so that every bit is good and sums of results do not cancel.
#[inline(always)]
pub(crate) const fn scramble(state: u64) -> u64 {
    let mixed = mix(state, state >> 32);
    mixed ^ (mixed >> 32)
}

/// A seeded source of random choices.
pub(crate) struct Random(u64);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(mix(1, seed))
    }

    /// Sixty-four random bits.
    pub(crate) fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0xD134_2543_DE82_EF95);
        scramble(scramble(self.0))
    }

    /// A number below `bound`, which is positive and below 2^32.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        (((self.word() >> 32) * bound as u64) >> 32) as usize
    }
}
