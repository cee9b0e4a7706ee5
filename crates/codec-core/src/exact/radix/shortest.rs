//! The shortest decimal that reads back as a binary number, in any format.
//!
//! This uses Giulietti's Schubfach method. It scales the interval of numbers that read back so that
//! it is between 1 and 10 units wide. The interval then holds at least one integer, and at most one
//! multiple of ten. One approximate product is enough for nearly every number, and for the rest the
//! interval is scaled exactly.

use core::hint::select_unpredictable as select;

use crate::exact::radix::scale::{FACTOR_POINT, log10_pow2, scale, scale_roughly};
use crate::exact::round::Unrounded;
use crate::number::digits::{divide, shift};
use crate::number::options::Rounding;
use crate::number::spec::Spec;
use crate::number::value::{Finite, Radix};

const F32: Spec = Spec::ieee("f32", 8, f32::MANTISSA_DIGITS - 1);
const F64: Spec = Spec::ieee("f64", 11, f64::MANTISSA_DIGITS - 1);

/// The precision of IEEE half. A format with no more than this prints as an `f32`.
const HALF_DIGITS: u32 = 11;

/// The interval is scaled to quarter units: enough to compare an inexact end with any half unit.
const QUARTER_BITS: usize = 2;
const QUARTERS_IN_TEN: u128 = 10 << QUARTER_BITS;

/// The most precision for which a significand times 16 fits in a word.
const WORD_DIGITS: u32 = FACTOR_POINT;

/// The shortest decimal that reads back as `x` in `spec`: the closest of them, and then the even
/// one. It may have trailing zeros.
#[inline(always)]
pub(crate) fn shortest(x: Finite, spec: &Spec) -> Finite {
    if x.is_zero() {
        return Finite { exponent: 0, radix: Radix::Decimal, ..x };
    }
    // Short formats use the digits of the f32 that they widen to. Otherwise the f16 65504 would
    // print as 65500.
    let is_short = spec.digits <= HALF_DIGITS || spec.prints_as_f32;
    let spec = if is_short && is_an_f32(x, spec) { &F32 } else { spec };
    let exponent = spec.finest_exponent(Unrounded::from(x).magnitude(Radix::Binary));
    let significand = shift(x.significand, x.exponent - exponent);
    let is_everyday =
        !cfg!(small) && spec.digits <= WORD_DIGITS && !is_uneven(significand, exponent, spec);
    let (significand, exponent) = match is_everyday.then(|| estimate(significand as u64, exponent))
    {
        Some(Some((digits, tens))) => (digits.into(), tens),
        _ => shortest_exactly(significand, exponent, spec),
    };
    Finite { significand, exponent, radix: Radix::Decimal, ..x }
}

/// Calls one shared copy of [`shortest`], which has a version specialised for `f64`.
#[inline(always)]
pub(crate) fn shortest_by_call(x: Finite, spec: &Spec) -> Finite {
    // The fields are passed in registers, because copying a number that has just been stored stalls
    // the CPU.
    #[inline(never)]
    fn call(significand: u128, exponent: i32, spec: &Spec) -> (u128, i32) {
        let grid = |it: &Spec| {
            (it.digits, it.min_exponent, it.max_exponent, it.exponent_step, it.rounding)
        };
        let x = Finite { negative: false, significand, exponent, radix: Radix::Binary };
        let is_f64 = !cfg!(small) && grid(spec) == grid(&F64);
        let digits = if is_f64 { shortest(x, &F64) } else { shortest(x, spec) };
        (digits.significand, digits.exponent)
    }

    let (significand, exponent) = call(x.significand, x.exponent, spec);
    Finite { significand, exponent, radix: Radix::Decimal, ..x }
}

/// The digits and their exponent, for a number whose neighbours are both 2^`exponent` away.
/// Returns `None` if a comparison is too close for the rough product.
#[inline(always)]
fn estimate(significand: u64, exponent: i32) -> Option<(u64, i32)> {
    const MARGIN: u64 = 8;
    const TEN: u64 = 10 << FACTOR_POINT;
    const HALF: u64 = 1 << (u64::BITS - 1);
    let is_close = |a: u64, b: u64| a.wrapping_sub(b).wrapping_add(MARGIN) <= 2 * MARGIN;

    let tens = log10_pow2(exponent);
    let (product, spacing) = scale_roughly(significand, exponent - tens, -tens)?;
    let (below, fraction, reach) = ((product >> u64::BITS) as u64, product as u64, spacing / 2);
    let ten_below = below / 10 * 10;
    let past_ten = (below - ten_below) << FACTOR_POINT | fraction >> (u64::BITS - FACTOR_POINT);
    if below < 10
        || is_close(past_ten, reach)
        || is_close(past_ten + reach, TEN)
        || is_close(fraction, HALF)
    {
        return None;
    }
    let nearest = below + u64::from(fraction > HALF);
    let digits = select(past_ten + reach > TEN, ten_below + 10, nearest);
    Some((select(past_ten < reach, ten_below, digits), tens))
}

#[inline(never)]
fn shortest_exactly(significand: u128, exponent: i32, spec: &Spec) -> (u128, i32) {
    Interval::around(significand, exponent, spec).shortest()
}

/// Whether the neighbour below has a lower exponent, and so is closer than the one above.
///
/// Below the smallest normal number, the spacing is treated as unchanged even in a format with no
/// subnormals. Otherwise half of that number would read back as it, and its digits would be far
/// off.
#[inline(always)]
fn is_uneven(significand: u128, exponent: i32, spec: &Spec) -> bool {
    significand == Radix::Binary.power(spec.digits - spec.exponent_step)
        && exponent != spec.min_exponent
}

/// Whether `x` is an `f32` at which that format is at least as fine as `spec`.
fn is_an_f32(x: Finite, spec: &Spec) -> bool {
    let magnitude = Unrounded::from(x).magnitude(Radix::Binary);
    magnitude <= f32::MAX_EXP.into()
        && (spec.min_exponent >= F32.min_exponent || !F32.is_tiny(magnitude))
}

/// floor(log10(`n` × 2^`exponent`)).
#[inline(never)]
fn log10_of(n: u128, exponent: i32) -> i32 {
    let tens = log10_pow2(exponent + Radix::Binary.digits(n) as i32);
    // That is one too high if the number over 10^tens is below 1. The table serves only products
    // with no fewer bits than `n`, hence the fixed point.
    const POINT: i32 = 4;
    tens - i32::from(scale(n, exponent - tens + POINT, -tens).0 < 1 << POINT)
}

/// The numbers that round to `middle`, all in units of 2^`exponent`.
struct Interval {
    low: u128,
    middle: u128,
    high: u128,
    exponent: i32,
    includes_low: bool,
    includes_high: bool,
    /// floor(log10) of the width.
    tens: i32,
}

impl Interval {
    #[inline(always)]
    fn around(significand: u128, exponent: i32, spec: &Spec) -> Self {
        let even = significand & 1 == 0;
        let ties_away = spec.rounding == Rounding::NearestAway;
        let regular = Self {
            low: 2 * significand - 1,
            middle: 2 * significand,
            high: 2 * significand + 1,
            exponent: exponent - 1,
            includes_low: even | ties_away,
            includes_high: even & !ties_away,
            tens: log10_pow2(exponent),
        };
        if !is_uneven(significand, exponent, spec) {
            return regular;
        }
        let step = spec.exponent_step;
        let middle = Radix::Binary.power(spec.digits + 1);
        let high = middle + Radix::Binary.power(step);
        let exponent = regular.exponent - step as i32;
        let tens = log10_of(high - middle + 1, exponent);
        Self { low: middle - 1, middle, high, exponent, tens, includes_low: true, ..regular }
    }

    /// The digits and their exponent.
    #[inline(always)]
    fn shortest(self) -> (u128, i32) {
        // In quarter units, with the last bit set if inexact.
        let (twos, fives) = (self.exponent - self.tens + QUARTER_BITS as i32, -self.tens);
        let [low, middle, high] = [self.low, self.middle, self.high].map(|n| {
            let (floor, inexact) = scale(n, twos, fives);
            floor | u128::from(inexact)
        });
        let low = low + u128::from(!self.includes_low);
        let high = high - u128::from(!self.includes_high);

        let quarters = |units: u128| units << QUARTER_BITS;
        let half = quarters(1) >> 1;
        let below = middle >> QUARTER_BITS;
        let above = below + 1;
        // Adding the last bit sends a tie to the even one.
        let nearer_above = middle + (below & 1) > quarters(below) + half;
        let take_above = (quarters(above) <= high) & (nearer_above | (quarters(below) < low));
        let nearest = select(take_above, above, below);

        let round_number = divide(high, QUARTERS_IN_TEN).0 * 10;
        let is_shorter = (below >= 10) & (quarters(round_number) >= low);
        (select(is_shorter, round_number, nearest), self.tens)
    }
}
