//! The kernels' loops for AVX-512 and AVX2, chosen at run time.

use fearless_simd::{Avx2, Avx512, Level, kernel};

use crate::number::options::SimdLevel;
use crate::vector::dispatch::{Loops, Slots};
use crate::vector::lanes::{Kernel, each};
use crate::vector::tally::Tally;
use crate::vector::word::{GROUP, MOST_LANES, Word};

/// Below this many values, a group's worth of work and the way to it cost more than they save.
const FEW: usize = 4;

/// Proof that the CPU has these instructions.
#[derive(Clone, Copy)]
pub(super) enum Unit {
    Avx512(Avx512),
    Avx2(Avx2),
}

impl Unit {
    #[inline(always)]
    fn best(cap: SimdLevel) -> Option<Self> {
        let level = Level::new();
        let avx512 = level.as_avx512().filter(|_| cap == SimdLevel::Best).map(Self::Avx512);
        avx512.or(level.as_avx2().filter(|_| cap != SimdLevel::Baseline).map(Self::Avx2))
    }

    #[inline(always)]
    pub fn run<K: Kernel>(
        self,
        kernel: &K,
        source: &[u8],
        target: &mut [u8],
        weight: usize,
    ) -> Tally {
        let weights = K::Word::weights().get(weight * size_of::<K::Word>()..).unwrap_or_default();
        match self {
            Self::Avx512(token) => with_avx512(token, kernel, source, target, weights),
            Self::Avx2(token) => with_avx2(token, kernel, source, target, weights),
        }
    }
}

/// Vectors take whole groups. The last runs on past `count` if the slices have room, and otherwise
/// starts early and converts some values again. Either way, only the lanes that are new are tallied.
#[inline(always)]
pub(super) fn run(
    loops: &(impl Loops + ?Sized),
    &Slots { from, to, most }: &Slots,
    cap: SimdLevel,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Option<Tally> {
    // The widths are powers of two, which the shared copy of this cannot see.
    let room = (source.len() >> from.trailing_zeros()).min(target.len() >> to.trailing_zeros());
    if count < FEW || room < count.max(GROUP) {
        return None;
    }
    let unit = Unit::best(cap)?;
    let end = Some(count.next_multiple_of(GROUP)).filter(|&end| end <= room).unwrap_or(count);

    let (mut tally, mut done) = (Tally::default(), 0);
    while done < count {
        let start = done.min(end - GROUP);
        let len = (end - start).min(most) / GROUP * GROUP;
        let first_weight = match done - start {
            0 => GROUP + MOST_LANES - (count - done).min(MOST_LANES),
            repeated => GROUP - repeated,
        };
        let sources = source.get(start * from..(start + len) * from)?;
        tally += loops.vectors(unit, sources, target.get_mut(start * to..)?, first_weight);
        done = start + len;
    }
    Some(tally)
}

kernel!(
    #[inline(always)]
    fn with_avx512(
        _token: Avx512,
        kernel: &impl Kernel,
        source: &[u8],
        target: &mut [u8],
        weights: &[u8],
    ) -> Tally {
        each::<_, true, GROUP>(kernel, source, target, weights)
    }
);

kernel!(
    #[inline(always)]
    fn with_avx2(
        _token: Avx2,
        kernel: &impl Kernel,
        source: &[u8],
        target: &mut [u8],
        weights: &[u8],
    ) -> Tally {
        each::<_, false, GROUP>(kernel, source, target, weights)
    }
);
