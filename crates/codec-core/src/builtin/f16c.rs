//! `f16` by x86's own conversion instructions, which the compiler does not find for itself.
//!
//! These are quick kernels. Out of `f16` they defer signalling NaNs. Into it they defer infinities,
//! NaNs and overflow, and round only to nearest-even. The instructions take that mode from their
//! operand and make subnormal halves whatever the host's settings, and the flags are found in integers.

use core::arch::x86_64::*;
use core::array;

use bytemuck::{cast, pod_read_unaligned as load};
use fearless_simd::{Avx2, Level, kernel};

use crate::number::options::{Rounding, SimdLevel};
use crate::vector::binary::shortcut::{Shortcut, Shortcuts};
use crate::vector::settings::Settings;
use crate::vector::tally::Tally;
use crate::vector::word::GROUP;

pub(super) const SHORTCUTS: Shortcuts = Shortcuts {
    to_f32: Some(Shortcut::Loop(decode)),
    from_f32: Some(Shortcut::Loop(encode::<4>)),
    from_f64: Some(Shortcut::Loop(encode::<8>)),
    ..Shortcuts::NONE
};

const HALF_MAGNITUDE: i16 = i16::MAX;
const HALF_INFINITY: i16 = 0x7c00;
const HALF_QUIET_NAN: i16 = 0x7e00;
/// The bits of the `f32` that is the least normal half, and of the least that overflows one.
const LEAST_NORMAL: i32 = f32::to_bits(1.0 / (1 << 14) as f32) as i32;
const TOO_LARGE: i32 = f32::to_bits(65520.0) as i32;

/// Runs `whole` on the whole groups of `count` values, and then on the rest, padded with zeros.
#[inline(always)]
fn in_groups<const FROM: usize, const TO: usize>(
    source: &[u8],
    target: &mut [u8],
    count: usize,
    whole: impl Fn(&[u8], &mut [u8]) -> Tally,
) -> Tally {
    let most = count / GROUP * GROUP;
    let (source, source_rest) = source[..count * FROM].split_at(most * FROM);
    let (target, target_rest) = target[..count * TO].split_at_mut(most * TO);
    let mut tally = whole(source, target);
    if most < count {
        let (mut from, mut to) = ([[0; FROM]; GROUP], [[0; TO]; GROUP]);
        from.as_flattened_mut()[..source_rest.len()].copy_from_slice(source_rest);
        tally += whole(from.as_flattened(), to.as_flattened_mut());
        target_rest.copy_from_slice(&to.as_flattened()[..target_rest.len()]);
    }
    tally
}

#[inline]
fn avx2(settings: &Settings, count: usize) -> Option<Avx2> {
    Level::new()
        .as_avx2()
        .filter(|_| settings.options.simd != SimdLevel::Baseline && count >= GROUP)
}

#[inline]
fn decode(settings: &Settings, source: &[u8], target: &mut [u8], count: usize) -> Tally {
    let Some(avx2) = avx2(settings, count) else { return Tally::DEFERRED };
    in_groups::<2, 4>(source, target, count, |from, to| {
        widen(avx2, from, to, !settings.little_endian)
    })
}

fn encode<const WIDTH: usize>(
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Tally {
    let is_default = matches!(settings.options.rounding, None | Some(Rounding::NearestEven));
    let Some(avx2) =
        avx2(settings, count).filter(|_| is_default && settings.options.precision.is_none())
    else {
        return Tally::DEFERRED;
    };
    let swap = !settings.little_endian;
    let avx512 = Level::new().as_avx512().filter(|_| settings.options.simd == SimdLevel::Best);
    in_groups::<WIDTH, 2>(source, target, count, |from, to| match avx512 {
        Some(avx512) => narrow_by_sixteen::<WIDTH>(avx512, from, to, swap),
        None => narrow_by_eight::<WIDTH>(avx2, from, to, swap),
    })
}

#[inline(always)]
fn in_order(halves: __m256i, swap: bool) -> __m256i {
    if swap { cast(cast::<_, [u16; GROUP]>(halves).map(u16::swap_bytes)) } else { halves }
}

/// The operand of a shuffle that takes these four lanes.
const fn picks([a, b, c, d]: [i32; 4]) -> i32 {
    a | b << 2 | c << 4 | d << 6
}

/// The bits of an `f32` that rounds to the same half, with the same status, as the `f64` that has
/// these words. The high one has twenty bits of fraction, and its last is set if any below it is.
#[inline(always)]
fn narrowed<const LANES: usize>(high: [i32; LANES], low: [u32; LANES]) -> [i32; LANES] {
    /// Where the exponent starts in the top word, and how much further up in an `f32`.
    const PLACE: u32 = f64::MANTISSA_DIGITS - 1 - u32::BITS;
    const RISE: u32 = f32::MANTISSA_DIGITS - 1 - PLACE;
    /// The top words of the least normal `f32`, far too small for a half, and of one far too large.
    const LEAST: i32 = ((f32::MIN_POSITIVE as f64).to_bits() >> u32::BITS) as i32;
    const MOST: i32 = LEAST + (200 << PLACE);

    let mut floats = [0; LANES];
    for (float, (high, low)) in floats.iter_mut().zip(high.into_iter().zip(low)) {
        let odd = high | low.min(1) as i32;
        let size = odd & i32::MAX;
        let rebiased = (size.clamp(LEAST, MOST) - LEAST + (1 << PLACE)) << RISE;
        *float = if size == 0 { 0 } else { rebiased } | odd & i32::MIN;
    }
    floats
}

kernel!(
    #[inline]
    fn widen(_avx2: Avx2, source: &[u8], target: &mut [u8], swap: bool) -> Tally {
        let splat = _mm256_set1_epi16;
        let (mut nans, mut quiet) = (splat(0), splat(0));
        for (from, to) in
            source.chunks_exact(2 * GROUP).zip(target.as_chunks_mut::<{ 4 * GROUP }>().0)
        {
            let halves = in_order(load(from), swap);
            let size = _mm256_and_si256(halves, splat(HALF_MAGNITUDE));
            nans = _mm256_sub_epi16(nans, _mm256_cmpgt_epi16(size, splat(HALF_INFINITY)));
            quiet = _mm256_sub_epi16(quiet, _mm256_cmpgt_epi16(size, splat(HALF_QUIET_NAN - 1)));
            let [low, high] = cast(halves);
            *to = cast([_mm256_cvtph_ps(low), _mm256_cvtph_ps(high)]);
        }
        // The instruction would make a signalling NaN quiet.
        let sum = |counts| cast::<_, [u16; GROUP]>(counts).iter().sum::<u16>();
        if sum(nans) == sum(quiet) {
            Tally::of_non_numbers(sum(nans).into())
        } else {
            Tally::DEFERRED
        }
    }
);

kernel!(
    #[inline]
    fn narrow_by_eight<const WIDTH: usize>(
        _avx2: Avx2,
        source: &[u8],
        target: &mut [u8],
        swap: bool,
    ) -> Tally {
        let splat = _mm256_set1_epi32;
        let (mut exact, mut underflowed, mut most) = (splat(0), splat(0), splat(0));
        for (from, to) in
            source.chunks_exact(WIDTH * GROUP).zip(target.as_chunks_mut::<{ 2 * GROUP }>().0)
        {
            let mut round = |x: __m256i| {
                let halves = _mm256_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>(cast(x));
                let is_exact = _mm256_cmpeq_epi32(cast(_mm256_cvtph_ps(halves)), x);
                let size = _mm256_and_si256(x, splat(i32::MAX));
                let is_tiny = _mm256_cmpgt_epi32(splat(LEAST_NORMAL), size);
                exact = _mm256_sub_epi32(exact, is_exact);
                underflowed = _mm256_sub_epi32(underflowed, _mm256_andnot_si256(is_exact, is_tiny));
                most = _mm256_max_epi32(most, size);
                halves
            };
            let mut halves = [_mm_setzero_si128(); 2];
            for (eight, halves) in from.chunks_exact(WIDTH * GROUP / 2).zip(&mut halves) {
                *halves = round(if WIDTH == size_of::<f32>() {
                    load(eight)
                } else {
                    // A shuffle stays in its half of the vector, which leaves the pairs out of order.
                    let [a, b]: [__m256; 2] = load(eight);
                    let high = _mm256_shuffle_ps::<{ picks([1, 3, 1, 3]) }>(a, b);
                    let low = _mm256_shuffle_ps::<{ picks([0, 2, 0, 2]) }>(a, b);
                    let pairs = cast(narrowed::<8>(cast(high), cast(low)));
                    _mm256_permute4x64_epi64::<{ picks([0, 2, 1, 3]) }>(pairs)
                });
            }
            *to = cast(in_order(cast(halves), swap));
        }
        let [exact, underflowed, most] = [exact, underflowed, most].map(cast::<_, [i32; 8]>);
        if most.into_iter().any(|size| size >= TOO_LARGE) {
            return Tally::DEFERRED;
        }
        let sum = |counts: [i32; 8]| counts.iter().sum::<i32>() as usize;
        Tally::of_losses(target.len() / 2 - sum(exact), sum(underflowed))
    }
);

kernel!(
    #[inline]
    fn narrow_by_sixteen<const WIDTH: usize>(
        _avx512: Avx512,
        source: &[u8],
        target: &mut [u8],
        swap: bool,
    ) -> Tally {
        let splat = _mm512_set1_epi32;
        let (mut inexact, mut underflowed, mut most) = (0, 0, splat(0));
        for (from, to) in
            source.chunks_exact(WIDTH * GROUP).zip(target.as_chunks_mut::<{ 2 * GROUP }>().0)
        {
            let x = if WIDTH == size_of::<f32>() {
                load(from)
            } else {
                let [a, b]: [__m512i; 2] = load(from);
                let every_other = |first| {
                    let places: [i32; GROUP] = array::from_fn(|lane| first + 2 * lane as i32);
                    _mm512_permutex2var_epi32(a, cast(places), b)
                };
                cast(narrowed::<GROUP>(cast(every_other(1)), cast(every_other(0))))
            };
            let halves = _mm512_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>(cast(x));
            let differs = _mm512_cmpneq_epi32_mask(cast(_mm512_cvtph_ps(halves)), x);
            let size = _mm512_and_si512(x, splat(i32::MAX));
            inexact += differs.count_ones();
            underflowed +=
                _mm512_mask_cmplt_epi32_mask(differs, size, splat(LEAST_NORMAL)).count_ones();
            most = _mm512_max_epi32(most, size);
            *to = cast(in_order(halves, swap));
        }
        if _mm512_reduce_max_epi32(most) >= TOO_LARGE {
            return Tally::DEFERRED;
        }
        Tally::of_losses(inexact as usize, underflowed as usize)
    }
);
