//! The kernels' loops for AVX-512 and AVX2, chosen at run time.

use fearless_simd::{Level, kernel};

use crate::format::bytes::Encode;
use crate::number::options::SimdLevel;
use crate::vector::lanes::{Kernel, each, slot, width_of, with_baseline};
use crate::vector::settings::Settings;
use crate::vector::tally::{Marks, Tally};
use crate::vector::word::{GROUP, MOST_LANES, Word};

/// Below this many values, a group's worth of work and the way to it cost more than they save.
pub(super) const FEW: usize = 4;

/// Vectors take whole groups. The last runs on past `count` if the slices have room, and otherwise
/// starts early and converts some values again. Either way, only the lanes that are new are tallied.
#[inline(never)]
pub(super) fn run<K: Kernel>(
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Tally {
    let (from, to) = const { (slot(width_of::<K::Source>()), slot(K::Target::MAX_LEN)) };
    let (level, cap, room) =
        (Level::new(), settings.options.simd, (source.len() / from).min(target.len() / to));
    let Some(avx2) =
        level.as_avx2().filter(|_| cap != SimdLevel::Baseline && room >= count.max(GROUP))
    else {
        return with_baseline::<K>(settings, source, target, count);
    };
    let avx512 = level.as_avx512().filter(|_| cap == SimdLevel::Best);
    let Some(kernel) = K::new(settings) else { return Tally::DEFERRED };
    let end = Some(count.next_multiple_of(GROUP)).filter(|&end| end <= room).unwrap_or(count);

    let (mut tally, mut done) = (Tally::default(), 0);
    while done < count {
        let start = done.min(end - GROUP);
        let len = if K::MARKS == Marks::OnlyDeferred {
            end - start
        } else {
            (end - start).min(MOST_LANES)
        } / GROUP
            * GROUP;
        let first_weight = match done - start {
            0 => GROUP + MOST_LANES - (count - done).min(MOST_LANES),
            repeated => GROUP - repeated,
        };
        let weights =
            K::Word::weights().get(first_weight * size_of::<K::Word>()..).unwrap_or_default();
        let sources = source.get(start * from..(start + len) * from).unwrap_or_default();
        let targets = target.get_mut(start * to..).unwrap_or_default();
        tally += match avx512 {
            Some(avx512) => with_avx512(avx512, &kernel, sources, targets, weights),
            None => with_avx2(avx2, &kernel, sources, targets, weights),
        };
        done = start + len;
    }
    tally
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
