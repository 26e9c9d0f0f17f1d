//! Sixteen small numbers that are worked on at once.
//!
//! The compiler makes vectors of plain loops over them only by luck, and in some builds cuts them into
//! pieces of two, which makes a stream of small graphs take a quarter longer. So on x86-64 each operation
//! names its instruction.
#![allow(unsafe_code)]

use super::tiny::SLOTS;
#[cfg(target_arch = "x86_64")]
use core::{arch::x86_64::*, mem::transmute};

/// The numbers are signed, because not every processor can compare unsigned lanes. A comparison gives a
/// *mask*: -1 where it holds, and 0 elsewhere.
#[derive(Clone, Copy)]
pub(super) struct Lanes(pub(super) [i16; SLOTS]);

/// Makes a method of each row: its name, its instruction, and what it does in one lane.
macro_rules! operations {
    ($($name:ident, $instruction:ident, $in_one_lane:expr;)*) => {
        impl Lanes {$(
            #[inline(always)]
            pub(super) fn $name(self, other: Self) -> Self {
                #[cfg(target_arch = "x86_64")]
                {
                    let ([a, b], [c, d]) = (self.halves(), other.halves());
                    // SAFETY: every x86-64 has SSE2, and any bits make numbers.
                    unsafe { Self(transmute::<[__m128i; 2], [i16; SLOTS]>([$instruction(a, c), $instruction(b, d)])) }
                }
                #[cfg(not(target_arch = "x86_64"))]
                self.lane_by_lane(other, $in_one_lane)
            }
        )*}

        #[cfg(test)]
        const OPERATIONS: &[(fn(Lanes, Lanes) -> Lanes, fn(i16, i16) -> i16)] = &[$((Lanes::$name, $in_one_lane)),*];
    };
}

operations! {
    plus, _mm_add_epi16, i16::wrapping_add;
    minus, _mm_sub_epi16, i16::wrapping_sub;
    times, _mm_mullo_epi16, i16::wrapping_mul;
    min, _mm_min_epi16, i16::min;
    max, _mm_max_epi16, i16::max;
    and, _mm_and_si128, |a, b| a & b;
    or, _mm_or_si128, |a, b| a | b;
    equals, _mm_cmpeq_epi16, |a, b| -i16::from(a == b);
    exceeds, _mm_cmpgt_epi16, |a, b| -i16::from(a > b);
}

impl Lanes {
    pub(super) const ZERO: Self = Self([0; SLOTS]);

    #[inline(always)]
    pub(super) fn all(value: i16) -> Self {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: every x86-64 has SSE2, and any bits make numbers.
        return Self(unsafe {
            transmute::<[__m128i; 2], [i16; SLOTS]>([_mm_set1_epi16(value); 2])
        });
        #[cfg(not(target_arch = "x86_64"))]
        Self([value; SLOTS])
    }

    /// A bit for each negative lane, and so for each in which a mask holds.
    #[inline(always)]
    pub(super) fn signs(self) -> u32 {
        #[cfg(target_arch = "x86_64")]
        {
            let [low, high] = self.halves();
            // SAFETY: every x86-64 has SSE2.
            unsafe { _mm_movemask_epi8(_mm_packs_epi16(low, high)) as u32 }
        }
        #[cfg(not(target_arch = "x86_64"))]
        self.signs_lane_by_lane()
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn halves(self) -> [__m128i; 2] {
        // SAFETY: any bits make vectors.
        unsafe { transmute::<[i16; SLOTS], [__m128i; 2]>(self.0) }
    }

    #[cfg(any(test, not(target_arch = "x86_64")))]
    #[inline(always)]
    fn lane_by_lane(self, other: Self, operation: impl Fn(i16, i16) -> i16) -> Self {
        Self(core::array::from_fn(|lane| operation(self.0[lane], other.0[lane])))
    }

    #[cfg(any(test, not(target_arch = "x86_64")))]
    #[inline(always)]
    fn signs_lane_by_lane(self) -> u32 {
        (0..SLOTS).map(|lane| u32::from(self.0[lane] < 0) << lane).sum()
    }
}

#[test]
fn each_instruction_does_what_its_row_says() {
    let mut random = crate::hash::Random::new(1);
    for shift in (0..16).cycle().take(400) {
        let [a, b] = [0; 2].map(|_| Lanes([0; SLOTS].map(|_| random.word() as i16 >> shift)));
        for (operation, in_one_lane) in OPERATIONS {
            assert_eq!(operation(a, b).0, a.lane_by_lane(b, in_one_lane).0);
        }
        assert_eq!((a.signs(), Lanes::all(a.0[0]).0), (a.signs_lane_by_lane(), [a.0[0]; SLOTS]));
    }
}
