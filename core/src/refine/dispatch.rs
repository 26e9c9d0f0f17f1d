//! The bit kernel, compiled for several processors and chosen at run time.

use super::Refiner;
use crate::Index;
use crate::partition::Partition;

/// A build of the bit kernel that this processor can run. Only `available` makes one.
#[derive(Clone, Copy)]
pub(super) struct BitKernel(Instructions);

#[derive(Clone, Copy)]
enum Instructions {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx512,
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx2,
    Portable,
}

impl BitKernel {
    /// The builds that this processor can run, fastest first.
    #[inline]
    pub(super) fn available() -> impl Iterator<Item = Self> {
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        let tuned = {
            use std::is_x86_feature_detected as has;
            let avx2 = has!("avx2") && has!("popcnt") && has!("bmi2");
            let avx512 = avx2 && has!("avx512f") && has!("avx512vpopcntdq");
            [avx512.then_some(Instructions::Avx512), avx2.then_some(Instructions::Avx2)]
        };
        #[cfg(not(all(feature = "std", target_arch = "x86_64")))]
        let tuned: [Option<Instructions>; 0] = [];
        tuned.into_iter().flatten().chain([Instructions::Portable]).map(Self)
    }

    #[inline]
    pub(super) fn fastest() -> Self {
        Self::available().next().unwrap_or(Self(Instructions::Portable))
    }

    #[inline]
    #[allow(unsafe_code)]
    pub(super) fn split<I: Index>(
        self,
        refiner: &mut Refiner<'_, I>,
        partition: &mut Partition<'_, I>,
        splitter: usize,
    ) {
        match self.0 {
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            // SAFETY: `available` saw every feature that the function enables.
            Instructions::Avx512 => unsafe { with_avx512(refiner, partition, splitter) },
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            // SAFETY: `available` saw every feature that the function enables.
            Instructions::Avx2 => unsafe { with_avx2(refiner, partition, splitter) },
            Instructions::Portable => refiner.split_by_bits(partition, splitter),
        }
    }
}

#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[target_feature(enable = "avx2,popcnt,bmi2,avx512f,avx512vpopcntdq")]
fn with_avx512<I: Index>(
    refiner: &mut Refiner<'_, I>,
    partition: &mut Partition<'_, I>,
    splitter: usize,
) {
    refiner.split_by_bits(partition, splitter);
}

#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[target_feature(enable = "avx2,popcnt,bmi2")]
fn with_avx2<I: Index>(
    refiner: &mut Refiner<'_, I>,
    partition: &mut Partition<'_, I>,
    splitter: usize,
) {
    refiner.split_by_bits(partition, splitter);
}
