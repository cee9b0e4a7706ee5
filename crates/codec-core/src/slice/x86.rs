//! The same loops compiled for AVX2 and AVX-512, and the choice between them at run time.

use core::marker::PhantomData;

use fearless_simd::{Avx2, Avx512, Level, kernel};

use crate::number::options::SimdLevel;
use crate::slice::loops::{GROUP, MOST_COUNTED, baseline, each, in_known_order, longest, slots};
use crate::slice::{CacheLines, few};
use crate::vector::kernel::Kernel;
use crate::vector::marks::Tally;
use crate::vector::order::Order;
use crate::vector::settings::Settings;
use crate::vector::trace::{Event, record};

const WIDEST_WORD: usize = size_of::<u64>();
const MARGIN: usize = GROUP * WIDEST_WORD;

/// Masks for the marks: all ones for the lanes that are counted, with zeros before and after them.
static COUNTED: CacheLines<[u8; MARGIN + MOST_COUNTED * WIDEST_WORD + MARGIN]> = {
    let (mut masks, mut index) = (CacheLines([0; _]), MARGIN);
    while index < MARGIN + MOST_COUNTED * WIDEST_WORD {
        (masks.0[index], index) = (u8::MAX, index + 1);
    }
    masks
};

/// Proof that the CPU has these instructions.
#[derive(Clone, Copy)]
enum Instructions {
    Avx512(Avx512),
    Avx2(Avx2),
}

/// The [`Loop`](super::loops::Loop) of kernel `K`, for at least [`few::LANES`] values.
#[inline(always)]
pub(super) fn run<K: Kernel>(
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Tally {
    if const { !K::HAS_TWO_STEPS } {
        in_groups::<K>(settings, source, target, count)
    } else if count <= few::MOST {
        run_few::<K>(settings, source, target, count)
    } else {
        groups_and_few::<K>(settings, source, target, count)
    }
}

/// Two steps take only whole groups. What is left is a call of its own, of at least one vector.
#[inline(never)]
fn groups_and_few<K: Kernel>(
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Tally {
    if count.is_multiple_of(GROUP) {
        return in_groups::<K>(settings, source, target, count);
    }
    let ((from, to), whole) = (const { slots::<K>() }, (count - few::LANES) / GROUP * GROUP);
    let mut tally = in_groups::<K>(settings, source, target, whole);
    tally +=
        run_few::<K>(settings, &source[whole * from..], &mut target[whole * to..], count - whole);
    tally
}

/// Vector loops take whole groups. The last group runs past `count` if the slices have room, and
/// otherwise starts early and converts some values again. Either way, only new lanes are counted.
#[inline(never)]
fn in_groups<K: Kernel>(
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Tally {
    let ((from, to), word) = const { (slots::<K>(), size_of::<K::Word>()) };
    let room = (source.len() / from).min(target.len() / to);
    let Some(instructions) = best(settings.options.simd).filter(|_| room >= count.max(GROUP))
    else {
        return baseline::<K>(settings, source, target, count);
    };
    let Some(kernel) = K::new(settings) else { return Tally::DEFERRED };
    let end = Some(count.next_multiple_of(GROUP)).filter(|&end| end <= room).unwrap_or(count);

    let (mut tally, mut done, is_little) = (Tally::default(), 0, settings.little_endian);
    while done < count {
        let start = done.min(end - GROUP);
        let len = (end - start).min(const { longest::<K>() }) / GROUP * GROUP;
        let first_mask = match done - start {
            0 => COUNTED.0.len() - MARGIN - (count - done).min(MOST_COUNTED) * word,
            repeated => MARGIN - repeated * word,
        };
        let (Some(sources), Some(targets), Some(counted)) = (
            source.get(start * from..(start + len) * from),
            target.get_mut(start * to..),
            COUNTED.0.get(first_mask..),
        ) else {
            return Tally::DEFERRED;
        };
        tally += match instructions {
            Instructions::Avx512(it) => {
                with_avx512(it, &kernel, is_little, sources, targets, counted)
            }
            Instructions::Avx2(it) => with_avx2(it, &kernel, is_little, sources, targets, counted),
        };
        done = start + len;
    }
    tally
}

/// A short call of a kernel of two steps, as each run of a frame is.
#[inline(always)]
fn run_few<K: Kernel>(
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Tally {
    match Level::new().as_avx2().filter(|_| settings.options.simd != SimdLevel::Baseline) {
        Some(avx2) => few_with_avx2(avx2, PhantomData::<K>, settings, source, target, count),
        None => baseline::<K>(settings, source, target, count),
    }
}

kernel!(
    #[inline(always)]
    fn few_with_avx2(
        _token: Avx2,
        kernel: PhantomData<impl Kernel>,
        settings: &Settings,
        source: &[u8],
        target: &mut [u8],
        count: usize,
    ) -> Tally {
        record(Event::Instructions(SimdLevel::Avx2));
        few::by_vectors(kernel, settings, source, target, count).unwrap_or(Tally::DEFERRED)
    }
);

#[inline(always)]
fn best(cap: SimdLevel) -> Option<Instructions> {
    let level = Level::new();
    let avx512 = level.as_avx512().filter(|_| cap == SimdLevel::Best).map(Instructions::Avx512);
    avx512.or(level.as_avx2().filter(|_| cap != SimdLevel::Baseline).map(Instructions::Avx2))
}

kernel!(
    #[inline(always)]
    fn with_avx512(
        _token: Avx512,
        kernel: &impl Kernel,
        little_endian: bool,
        source: &[u8],
        target: &mut [u8],
        counted: &[u8],
    ) -> Tally {
        record(Event::Instructions(SimdLevel::Best));
        // One instruction selects the order here, so one loop serves both.
        each::<_, true, GROUP>(kernel, Order::new(little_endian), source, target, counted)
    }
);

kernel!(
    #[inline(always)]
    fn with_avx2(
        _token: Avx2,
        kernel: &impl Kernel,
        little_endian: bool,
        source: &[u8],
        target: &mut [u8],
        counted: &[u8],
    ) -> Tally {
        record(Event::Instructions(SimdLevel::Avx2));
        in_known_order::<_, false, GROUP>(kernel, little_endian, source, target, counted)
    }
);
