//! `f16` by x86's own conversion instructions, which the compiler does not find for itself.

use core::arch::x86_64::*;
use core::array::from_fn;

use bytemuck::{cast, pod_read_unaligned as load};
use fearless_simd::{Avx2, Level, kernel};

use super::NORMAL_HALVES;
use crate::bits::is_little_endian;
use crate::bulk::loops::lanes;
use crate::bulk::simd::SimdLevel;
use crate::bulk::tally::Tally;
use crate::kernel::{FULL, QUICK, SIGN_32, pow2_f32};
use crate::{ByteOrder, Decode, Encode, FloatFormat};

/// How many values go in one step: a vector of halves.
const GROUP: usize = 16;

/// The difference between the exponents of `f64` and `f32`, in the top word of an `f64`.
const REBIAS: u32 = 896 << 20;

/// Whether the pair, which has a kernel, is `f16` to `f32`, or `f32` or `f64` to `f16`.
pub(crate) const fn serves<S: FloatFormat, T: FloatFormat>() -> bool {
    matches!((S::SPEC.name.as_bytes(), T::SPEC.name.as_bytes()), (b"f16", b"f32") | (_, b"f16"))
}

/// Converts a block, if the CPU has the instructions. The wider side is in native order.
#[inline]
pub(crate) fn run<S: Decode, SO: ByteOrder, T: Encode, TO: ByteOrder, const TIER: usize>(
    cap: SimdLevel,
    source: &[u8],
    target: &mut [u8],
) -> Option<Tally> {
    let level = Level::new();
    let avx2 = level.as_avx2().filter(|_| cap != SimdLevel::Baseline)?;
    let whole = source.len() / size_of::<S>() / GROUP * GROUP;
    let (source, source_tail) = source.split_at(whole * size_of::<S>());
    let (target, target_tail) = target.split_at_mut(whole * size_of::<T>());
    let swap = !(is_little_endian::<SO>() && is_little_endian::<TO>());
    let portable = lanes::<S, SO, T, TO, TIER>;
    let mut tally = match (size_of::<S>(), TIER) {
        (2, _) => decode(avx2, source, target, swap),
        (4, FULL) => encode::<4>(avx2, source, target, swap, portable),
        (4, _) => quick_encode::<4>(avx2, source, target, swap),
        (_, FULL) => encode::<8>(avx2, source, target, swap, portable),
        (_, _) => match level.as_avx512().filter(|_| cap == SimdLevel::Best) {
            Some(avx512) => quick_encode_sixteen(avx512, source, target, swap),
            None => quick_encode::<8>(avx2, source, target, swap),
        },
    };
    tally += portable(source_tail, target_tail);
    Some(tally)
}

#[cold]
#[inline(never)]
fn rarely(f: &mut dyn FnMut()) {
    f();
}

#[inline(always)]
fn in_order(halves: __m256i, swap: bool) -> __m256i {
    if swap { cast(cast::<_, [u16; GROUP]>(halves).map(u16::swap_bytes)) } else { halves }
}

#[inline(always)]
fn group<const WIDTH: usize, const TIER: usize>(avx2: Avx2, bytes: &[u8]) -> [__m256; 2] {
    let (first, second) = bytes.split_at(bytes.len() / 2);
    match WIDTH {
        4 => load(bytes),
        _ => [shorten::<TIER>(avx2, load(first)), shorten::<TIER>(avx2, load(second))],
    }
}

#[inline(always)]
fn words(vector: __m256i) -> impl Iterator<Item = u64> {
    cast::<_, [u32; 8]>(vector).into_iter().map(u64::from)
}

kernel!(
    #[inline]
    fn decode(_avx2: Avx2, source: &[u8], target: &mut [u8], swap: bool) -> Tally {
        let mut nans = _mm256_setzero_si256();
        for (from, to) in source.chunks_exact(2 * GROUP).zip(target.as_chunks_mut::<64>().0) {
            let halves = in_order(load(from), swap);
            let magnitudes = _mm256_and_si256(halves, _mm256_set1_epi16(0x7fff));
            let is_nan = _mm256_cmpgt_epi16(magnitudes, _mm256_set1_epi16(0x7c00));
            nans = _mm256_sub_epi16(nans, is_nan);
            // The instruction sets a NaN's quiet bit, so this clears it where it was clear.
            let quieted =
                _mm256_andnot_si256(halves, _mm256_and_si256(is_nan, _mm256_set1_epi16(0x200)));
            let widen = |halves, quieted| {
                let bit = _mm256_slli_epi32::<13>(_mm256_cvtepu16_epi32(quieted));
                _mm256_xor_ps(_mm256_cvtph_ps(halves), cast(bit))
            };
            let ([low, high], [low_bit, high_bit]) = (cast(halves), cast(quieted));
            *to = cast([widen(low, low_bit), widen(high, high_bit)]);
        }
        let non_numbers = cast::<_, [u16; GROUP]>(nans).into_iter().map(u64::from).sum();
        Tally([0, 0, 0, 0, non_numbers, 0])
    }
);

kernel!(
    /// A group with an infinity or a NaN goes to `portable`.
    #[inline]
    fn encode<const WIDTH: usize>(
        avx2: Avx2,
        source: &[u8],
        target: &mut [u8],
        swap: bool,
        portable: impl Fn(&[u8], &mut [u8]) -> Tally,
    ) -> Tally {
        let (mut tally, mut counts) = (Tally::default(), [_mm256_setzero_si256(); 3]);
        let splat = _mm256_set1_ps;
        for (from, to) in source.chunks_exact(WIDTH * GROUP).zip(target.as_chunks_mut::<32>().0) {
            let values = group::<WIDTH, FULL>(avx2, from);
            let magnitude = |x| _mm256_andnot_ps(splat(-0.0), x);
            let largest = _mm256_max_epi32(cast(magnitude(values[0])), cast(magnitude(values[1])));
            if _mm256_movemask_ps(_mm256_cmp_ps::<_CMP_NLE_UQ>(cast(largest), splat(f32::MAX))) != 0
            {
                rarely(&mut || tally += portable(from, to));
                continue;
            }
            let round = |x| {
                let halves = _mm256_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>(x);
                let inexact = _mm256_cmp_ps::<_CMP_NEQ_OQ>(_mm256_cvtph_ps(halves), x);
                let tiny = _mm256_cmp_ps::<_CMP_LT_OQ>(magnitude(x), splat(pow2_f32(-14)));
                let overflowed = _mm256_cmp_ps::<_CMP_GE_OQ>(magnitude(x), splat(65520.0));
                for (count, mask) in
                    counts.iter_mut().zip([inexact, _mm256_and_ps(inexact, tiny), overflowed])
                {
                    *count = _mm256_sub_epi32(*count, cast(mask));
                }
                halves
            };
            *to = cast(in_order(cast(values.map(round)), swap));
        }
        let [inexact, underflowed, overflowed] = counts.map(|n| words(n).sum());
        tally += Tally([inexact, underflowed, overflowed, 0, 0, 0]);
        tally
    }
);

kernel!(
    #[inline]
    fn quick_encode<const WIDTH: usize>(
        avx2: Avx2,
        source: &[u8],
        target: &mut [u8],
        swap: bool,
    ) -> Tally {
        let splat = _mm256_set1_epi32;
        let (mut exact, mut least, mut most) = (splat(0), splat(-1), splat(0));
        for (from, to) in source.chunks_exact(WIDTH * GROUP).zip(target.as_chunks_mut::<32>().0) {
            let round = |x| {
                let magnitude = _mm256_and_si256(cast(x), splat(i32::MAX));
                let dropped = _mm256_and_si256(cast(x), splat(0x1fff));
                exact = _mm256_sub_epi32(exact, _mm256_cmpeq_epi32(dropped, splat(0)));
                // Taking one off sends zero to the top, out of the way.
                least = _mm256_min_epu32(least, _mm256_sub_epi32(magnitude, splat(1)));
                most = _mm256_max_epu32(most, magnitude);
                _mm256_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>(x)
            };
            *to = cast(in_order(cast(group::<WIDTH, QUICK>(avx2, from).map(round)), swap));
        }
        let ordinary = words(least).all(|n| n + 1 >= NORMAL_HALVES.start.into())
            && words(most).all(|n| n < NORMAL_HALVES.end.into());
        let inexact = target.len() as u64 / 2 - words(exact).sum::<u64>();
        Tally([inexact, 0, 0, 0, 0, u64::from(!ordinary)])
    }
);

kernel!(
    /// As [`quick_encode`] after [`shorten`], on a whole group of `f64` at once.
    #[inline]
    fn quick_encode_sixteen(
        _avx512: Avx512,
        source: &[u8],
        target: &mut [u8],
        swap: bool,
    ) -> Tally {
        // The range is checked on the top words, so nothing needs clamping.
        let splat = |n: u32| _mm512_set1_epi32(n as i32);
        let [lows, highs] = [0, 1].map(|at| cast(from_fn::<_, GROUP, _>(|i| 2 * i as u32 + at)));
        let (mut inexact, mut least, mut most) = (0, splat(u32::MAX), splat(0));
        for (from, to) in source.chunks_exact(8 * GROUP).zip(target.as_chunks_mut::<32>().0) {
            let [a, b] = load(from);
            let [low, high] = [lows, highs].map(|words| _mm512_permutex2var_epi32(a, words, b));
            let odd = _mm512_or_si512(high, _mm512_min_epu32(low, splat(1)));
            let magnitude = _mm512_andnot_si512(splat(SIGN_32), odd);
            inexact += _mm512_test_epi32_mask(odd, splat(0x3ff)).count_ones();
            least = _mm512_min_epu32(least, _mm512_sub_epi32(magnitude, splat(1)));
            most = _mm512_max_epu32(most, magnitude);
            let rebiased = _mm512_slli_epi32::<3>(_mm512_subs_epu16(magnitude, splat(REBIAS)));
            let short = _mm512_or_si512(rebiased, _mm512_and_si512(odd, splat(SIGN_32)));
            *to = cast(in_order(_mm512_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>(cast(short)), swap));
        }
        let ordinary = _mm512_reduce_min_epu32(least) >= (NORMAL_HALVES.start >> 3) + REBIAS - 1
            && _mm512_reduce_max_epu32(most) < (NORMAL_HALVES.end >> 3) + REBIAS;
        Tally([inexact.into(), 0, 0, 0, 0, u64::from(!ordinary)])
    }
);

kernel!(
    /// Eight `f64` as `f32` that round to the same halves with the same status. An infinity or a NaN
    /// comes out as a NaN, or for the quick kernel, which defers it either way, as too large.
    #[inline]
    fn shorten<const TIER: usize>(_avx2: Avx2, pairs: [__m128; 4]) -> __m256 {
        let splat = _mm256_set1_epi32;
        let (a, b) = (_mm256_set_m128(pairs[2], pairs[0]), _mm256_set_m128(pairs[3], pairs[1]));
        let (low, high) = (_mm256_shuffle_ps::<0x88>(a, b), _mm256_shuffle_ps::<0xdd>(a, b));
        // The top word, rounded to odd, has the exponent and twenty bits of fraction.
        let odd = _mm256_or_si256(cast(high), _mm256_min_epu32(cast(low), splat(1)));
        let magnitude = _mm256_and_si256(odd, splat(i32::MAX));
        let clamped =
            _mm256_min_epi32(_mm256_max_epi32(magnitude, splat(990 << 20)), splat(1040 << 20));
        let rebiased = _mm256_slli_epi32::<3>(_mm256_sub_epi32(clamped, splat(REBIAS as i32)));
        let special = _mm256_srai_epi32::<31>(_mm256_add_epi32(magnitude, splat(1 << 20)));
        let sign = _mm256_and_si256(odd, splat(i32::MIN));
        let number = _mm256_or_si256(_mm256_sign_epi32(rebiased, magnitude), sign);
        cast(if TIER == FULL { _mm256_or_si256(number, special) } else { number })
    }
);
