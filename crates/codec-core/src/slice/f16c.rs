//! `f16` with x86's conversion instructions, which the compiler does not use by itself.
//!
//! Both loops defer a NaN that the instruction would change, and the encoder rounds only to
//! nearest-even. The instructions take that mode from their operand, and make subnormal halves
//! whatever the host's settings. The losses are counted in integers.

use core::arch::x86_64::*;

use bytemuck::{bytes_of, cast, pod_read_unaligned as load};
use fearless_simd::{Avx2, Level, kernel};

use crate::format::fixed::FixedWidth;
use crate::number::options::{Rounding, SimdLevel};
use crate::number::status::Report;
use crate::slice::groups::GROUP;
use crate::vector::marks::Tally;
use crate::vector::settings::Settings;
use crate::vector::trace::{Event, record};

const HALF_DIGITS: u32 = 11;
const HALF_MAGNITUDE: i16 = i16::MAX;
const HALF_INFINITY: i16 = 0x7c00;
const HALF_QUIET_NAN: i16 = 0x7e00;
/// The bits of the `f32` that is the least normal half, and of the least that overflows one.
const LEAST_NORMAL: i32 = f32::to_bits(1.0 / (1 << 14) as f32) as i32;
const TOO_LARGE: i32 = f32::to_bits(65520.0) as i32;

/// The loop from `f16` to the float `N`.
pub(super) fn decode<N: FixedWidth>(
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Tally {
    let swap = !settings.little_endian;
    in_groups(settings, (source, 2), (target, N::WIDTH), count, |avx2, from, to| match N::WIDTH {
        4 => widen::<4>(avx2, from, to, swap),
        _ => widen::<8>(avx2, from, to, swap),
    })
}

/// The loop from the float `N` to `f16`.
pub(super) fn encode<N: FixedWidth>(
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Tally {
    let (options, swap) = (&settings.options, !settings.little_endian);
    if options.precision.is_some()
        || !matches!(options.rounding, None | Some(Rounding::NearestEven))
    {
        return Tally::DEFERRED;
    }
    in_groups(settings, (source, N::WIDTH), (target, 2), count, |avx2, from, to| {
        let (counts, has_large) = match N::WIDTH {
            4 => narrow::<4>(avx2, from, to, swap),
            _ => narrow::<8>(avx2, from, to, swap),
        };
        match has_large {
            false => Some(counts),
            true if N::WIDTH == 4 && !options.saturate => count_large(avx2, from, counts),
            true => None,
        }
    })
}

/// Runs `convert` on the whole groups of `count` values, and then on the rest, padded with zeros.
#[inline(always)]
fn in_groups(
    settings: &Settings,
    (source, from): (&[u8], usize),
    (target, to): (&mut [u8], usize),
    count: usize,
    convert: impl Fn(Avx2, &[u8], &mut [u8]) -> Option<Report>,
) -> Tally {
    let is_allowed = settings.options.simd != SimdLevel::Baseline && count >= GROUP;
    let Some(avx2) = Level::new().as_avx2().filter(|_| is_allowed) else { return Tally::DEFERRED };
    record(Event::Instructions(SimdLevel::Avx2));
    let whole = count / GROUP * GROUP;
    let (source, source_rest) = source[..count * from].split_at(whole * from);
    let (target, target_rest) = target[..count * to].split_at_mut(whole * to);
    let mut tally = convert(avx2, source, target).map_or(Tally::DEFERRED, Tally::of);
    if whole < count {
        let [mut sources, mut targets] = [[0; GROUP * size_of::<f64>()]; 2];
        sources[..source_rest.len()].copy_from_slice(source_rest);
        let counts = convert(avx2, &sources[..GROUP * from], &mut targets[..GROUP * to]);
        tally += counts.map_or(Tally::DEFERRED, Tally::of);
        target_rest.copy_from_slice(&targets[..target_rest.len()]);
    }
    tally
}

#[inline(always)]
fn in_order(halves: __m256i, swap: bool) -> __m256i {
    if swap { cast(cast::<_, [u16; GROUP]>(halves).map(u16::swap_bytes)) } else { halves }
}

/// The operand of a shuffle that takes these four lanes.
const fn picks([a, b, c, d]: [i32; 4]) -> i32 {
    a | b << 2 | c << 4 | d << 6
}

/// Where the exponent starts in the top word of an `f64`, and how much further up in an `f32`.
const PLACE: u32 = f64::MANTISSA_DIGITS - 1 - u32::BITS;
const RISE: u32 = f32::MANTISSA_DIGITS - 1 - PLACE;

/// The bits of an `f32` that rounds to the same half, with the same status, as the `f64` that has
/// these words. The high one has twenty bits of fraction, and its last is set if any below it is.
///
/// It also returns the magnitudes before they rise into place, which shows those that do not fit.
#[inline(always)]
fn narrowed(high: [i32; 8], low: [u32; 8]) -> [[i32; 8]; 2] {
    /// The difference of the two biases, in the top word.
    const REBIAS: i32 = (f64::MAX_EXP - f32::MAX_EXP) << PLACE;

    let [mut floats, mut sizes] = [[0; 8]; 2];
    for lane in 0..floats.len() {
        let size = high[lane] & i32::MAX | low[lane].min(1) as i32;
        // A number that is too small for an `f32` only has to stay apart from zero.
        sizes[lane] = (size - REBIAS).max(size.min(1));
        floats[lane] = sizes[lane] << RISE | high[lane] & i32::MIN;
    }
    [floats, sizes]
}

kernel!(
    #[inline]
    fn widen<const WIDTH: usize>(
        _avx2: Avx2,
        source: &[u8],
        target: &mut [u8],
        swap: bool,
    ) -> Option<Report> {
        let splat = _mm256_set1_epi16;
        let (mut nans, mut quiet) = (splat(0), splat(0));
        for (from, to) in source.chunks_exact(2 * GROUP).zip(target.chunks_exact_mut(WIDTH * GROUP))
        {
            let halves = in_order(load(from), swap);
            let size = _mm256_and_si256(halves, splat(HALF_MAGNITUDE));
            nans = _mm256_sub_epi16(nans, _mm256_cmpgt_epi16(size, splat(HALF_INFINITY)));
            quiet = _mm256_sub_epi16(quiet, _mm256_cmpgt_epi16(size, splat(HALF_QUIET_NAN - 1)));
            let eights: [__m128i; 2] = cast(halves);
            for (eight, to) in eights.into_iter().zip(to.chunks_exact_mut(WIDTH * GROUP / 2)) {
                let floats = _mm256_cvtph_ps(eight);
                if WIDTH == size_of::<f32>() {
                    to.copy_from_slice(bytes_of(&floats));
                } else {
                    let [low, high] = cast(floats);
                    to.copy_from_slice(bytes_of(&[_mm256_cvtps_pd(low), _mm256_cvtps_pd(high)]));
                }
            }
        }
        // The instruction would make a signalling NaN quiet.
        let sum = |counts| cast::<_, [u16; GROUP]>(counts).iter().sum::<u16>();
        (sum(nans) == sum(quiet))
            .then_some(Report { non_numbers: sum(nans).into(), ..Report::default() })
    }
);

kernel!(
    /// Also says whether any result is an infinity or a NaN, in which case the counts are wrong.
    #[inline]
    fn narrow<const WIDTH: usize>(
        _avx2: Avx2,
        source: &[u8],
        target: &mut [u8],
        swap: bool,
    ) -> (Report, bool) {
        let (splat, is_f32) = (_mm256_set1_epi32, WIDTH == size_of::<f32>());
        let below = if is_f32 { 0 } else { RISE };
        let (mut exact, mut underflowed, mut most) = (splat(0), splat(0), splat(0));
        for (from, to) in
            source.chunks_exact(WIDTH * GROUP).zip(target.as_chunks_mut::<{ 2 * GROUP }>().0)
        {
            let mut round = |[x, size]: [__m256i; 2]| {
                let halves = _mm256_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>(cast(x));
                let is_exact = _mm256_cmpeq_epi32(cast(_mm256_cvtph_ps(halves)), x);
                let is_tiny = _mm256_cmpgt_epi32(splat(LEAST_NORMAL >> below), size);
                exact = _mm256_sub_epi32(exact, is_exact);
                underflowed = _mm256_sub_epi32(underflowed, _mm256_andnot_si256(is_exact, is_tiny));
                most = _mm256_max_epi32(most, size);
                halves
            };
            let mut halves = [_mm_setzero_si128(); 2];
            for (eight, halves) in from.chunks_exact(WIDTH * GROUP / 2).zip(&mut halves) {
                *halves = round(if is_f32 {
                    [load(eight), _mm256_and_si256(load(eight), splat(i32::MAX))]
                } else {
                    let [a, b]: [__m256; 2] = load(eight);
                    let high = _mm256_shuffle_ps::<{ picks([1, 3, 1, 3]) }>(a, b);
                    let low = _mm256_shuffle_ps::<{ picks([0, 2, 0, 2]) }>(a, b);
                    cast(narrowed(cast(high), cast(low)))
                });
            }
            // A shuffle stays in its half of the vector, which has left the pairs out of order.
            let in_pairs = _mm256_shuffle_epi32::<{ picks([0, 2, 1, 3]) }>(cast(halves));
            *to = cast(in_order(if is_f32 { cast(halves) } else { in_pairs }, swap));
        }
        let [exact, underflowed, most] = [exact, underflowed, most].map(cast::<_, [i32; 8]>);
        let sum = |counts: [i32; 8]| counts.iter().sum::<i32>() as usize;
        let (rounded, underflowed) =
            (target.len() / 2 - sum(exact) - sum(underflowed), sum(underflowed));
        let has_large = most.into_iter().any(|size| size >= TOO_LARGE >> below);
        (Report { rounded, underflowed, ..Report::default() }, has_large)
    }
);

kernel!(
    /// Corrects the counts of `narrow` for the `f32` values that became infinities or NaNs. A second
    /// pass keeps these steps out of the loop for data that has none.
    #[inline]
    fn count_large(_avx2: Avx2, source: &[u8], counts: Report) -> Option<Report> {
        const INFINITY: i32 = f32::INFINITY.to_bits() as i32;
        /// The quiet bit of a NaN, and the bits of its payload that a half lacks.
        const QUIET: i32 = 1 << (f32::MANTISSA_DIGITS - 2);
        const LOST: i32 = (1 << (f32::MANTISSA_DIGITS - HALF_DIGITS)) - 1;

        let (mut large, mut finite, mut nans, mut changed) = (0, 0, 0, 0);
        let floats = source.as_chunks().0;
        for size in floats.iter().map(|&bytes| i32::from_ne_bytes(bytes) & i32::MAX) {
            large += u32::from(size >= TOO_LARGE);
            finite += u32::from(size < INFINITY);
            nans += u32::from(size > INFINITY);
            changed |= -i32::from(size > INFINITY) & (size ^ QUIET);
        }
        let (overflowed, non_numbers) = ((large + finite) as usize - floats.len(), nans as usize);
        let rounded = counts.rounded - overflowed;
        (changed & (QUIET | LOST) == 0).then_some(Report {
            rounded,
            overflowed,
            non_numbers,
            ..counts
        })
    }
);
