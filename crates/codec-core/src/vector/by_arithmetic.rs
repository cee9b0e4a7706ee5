//! Decoding with the CPU's arithmetic: the significand as a float, times a power of the radix.
//!
//! In binary the product is exact, and only a long significand is rounded. In decimal the
//! significand and the power of ten are exact, so the product or quotient is the only rounding.

use core::hint::select_unpredictable as select;
use core::marker::PhantomData;

use num_traits::float::FloatCore;

use crate::format::fixed::FixedWidth;
use crate::format::float::FloatFormat;
use crate::number::options::Rounding;
use crate::number::spec::Special;
use crate::number::value::{Finite, Radix, Value};
use crate::vector::ieee::Ieee;
use crate::vector::kernel::{Accepts, Kernel, Lane};
use crate::vector::marks::{CHANGED, EXACT, Marks, NON_NUMBER, ROUNDED};
use crate::vector::order::Order;
use crate::vector::rounding::host_rounds_to_nearest;
use crate::vector::settings::Settings;
use crate::vector::word::{Integer, Wide, Word};

/// Whether [`Widening`](super::widening::Widening) is the fastest way from `F` to the float `N`.
pub(crate) const fn widens<F: FixedWidth, N: FixedWidth>() -> bool {
    if !F::SPEC.is_binary() {
        return true;
    }
    let fits_f32 = F::WIDTH <= size_of::<f32>() && F::SPEC.digits <= f32::MANTISSA_DIGITS;
    // An integer takes too few steps to gain anything.
    let is_trivial = F::SPEC.min_exponent == F::SPEC.max_exponent;
    N::WIDTH == size_of::<f64>() && fits_f32 && !is_trivial && !F::SPEC.has(Special::Missing)
}

/// Decodes `S` into the float `N`, computing in the float that is as wide as `W`. It defers every
/// result that is not zero or normal.
pub(crate) struct ByArithmetic<S, N, W: Word, A> {
    /// NaN if there is none.
    absent: W::Float,
    types: PhantomData<(S, N, A)>,
}

/// The nearest float to a number. It is aligned for the same reason as a [`Lane`].
#[repr(align(32))]
pub(super) struct Nearest<W: Word> {
    pub float: W::Float,
    pub inexact: bool,
    pub deferred: bool,
}

impl<S: FixedWidth, N: FixedWidth, W: Word, A: Accepts> Kernel for ByArithmetic<S, N, W, A> {
    type Source = S;
    type Target = N;
    type Word = W;

    const DECODING: bool = true;
    const IS_SHORT: bool =
        S::SPEC.is_binary() && (!A::SPECIALS || S::WIDTH <= size_of::<u32>()) && !Self::IS_RARE;
    // Where a format has no specials, the kernel of two steps has left only very large or small
    // numbers.
    const IS_RARE: bool = S::SPEC.is_binary() && S::SPEC.specials().is_empty() && widens::<S, N>();
    const MARKS: Marks = match (A::SPECIALS, Self::ROUNDS) {
        _ if Self::CHANGES_NON_NUMBERS => Marks::BothSets,
        (false, false) => Marks::OnlyDeferred,
        _ => Marks::FirstSet,
    };

    #[inline(always)]
    fn new(settings: &Settings) -> Option<Self> {
        let (absent, has_absent) = (settings.absent.as_f64(), settings.absent.number().is_some());
        let kernel = Self { absent: W::constant(absent), types: PhantomData };
        let knows_absent = !has_absent || A::SPECIALS && W::widen(kernel.absent) == absent;
        (knows_absent && Self::serves(settings.options.rounding)).then_some(kernel)
    }

    #[inline(always)]
    fn convert<const WIDE_OPS: bool>(&self, slot: &[u8], order: Order) -> Lane<W> {
        let (sign, nan) = (Ieee::<N, W>::sign, Ieee::<N, W>::nan());
        let source = order.read::<S>(slot);
        match source.unpack() {
            Value::Finite(x) => self.number::<WIDE_OPS>(source, x),
            Value::Infinity { negative } if A::SPECIALS => {
                Lane::new(sign(negative) | Ieee::<N, W>::infinity(), EXACT)
            }
            Value::Nan(it) if A::SPECIALS => Lane::new(sign(it.negative) | nan, NON_NUMBER)
                .defer_if(it.signalling | (it.payload != 0)),
            Value::Infinity { .. } | Value::Nan(_) => Lane::deferred(),
            _ if Self::CHANGES_NON_NUMBERS => Lane::new(nan, NON_NUMBER | CHANGED),
            _ => Lane::deferred(),
        }
    }
}

impl<S: FloatFormat, N: FloatFormat, W: Word, A: Accepts> ByArithmetic<S, N, W, A> {
    /// Whether an `f64` is computed for an `f32`.
    const NARROWS: bool = Ieee::<N, W>::FRACTION_BITS < W::FRACTION_BITS;
    /// Whether a binary significand may have more digits than the float that is computed.
    const IS_LONG: bool = S::SPEC.digits as usize > W::FRACTION_BITS + 1;
    const ROUNDS: bool = !S::SPEC.is_binary() || Self::IS_LONG || Self::NARROWS;
    /// Whether it accepts non-numbers that become NaN. Where a format has missing values, most data
    /// has some, so even the ordinary tier does.
    const CHANGES_NON_NUMBERS: bool = S::SPEC.has(Special::Missing)
        || A::SPECIALS
            && (S::SPEC.has(Special::NRes)
                || S::SPEC.has(Special::ReservedOperand)
                || S::SPEC.has(Special::Invalid));
    /// The largest significand.
    pub(super) const LARGEST: u128 = {
        let (spec, digits) = (&S::SPEC, S::SPEC.digits);
        let above =
            if spec.is_binary() { !(!0 << digits) } else { spec.max_significand_at(false, 1) };
        let below = spec.max_significand_at(true, spec.max_exponent);
        if above > below { above } else { below }
    };

    /// Whether the CPU's results are those of this mode. A significand of exactly 53 bits is not
    /// rounded, but the host's mode could show in the sign of a zero.
    #[inline(always)]
    pub fn serves(rounding: Option<Rounding>) -> bool {
        let is_nearest = matches!(rounding, None | Some(Rounding::NearestEven));
        let needs_host = Self::ROUNDS || S::SPEC.digits == f64::MANTISSA_DIGITS;
        (is_nearest || !Self::ROUNDS) && (!needs_host || host_rounds_to_nearest())
    }

    /// Converts one number outside a vector, where a table is the fastest source of powers of ten.
    #[inline(always)]
    pub fn one(source: S, x: Finite) -> Lane<W> {
        Self::lane(if const { S::SPEC.is_binary() } {
            Self::binary::<true>(source, x)
        } else {
            let tens = TENS.get((i64::from(x.exponent) + Wide::EXACT_TENS) as usize);
            let Some(&tens) = tens else { return Lane::deferred() };
            Self::decimal::<true>(source, x, W::constant(tens))
        })
    }

    #[inline(always)]
    fn number<const WIDE_OPS: bool>(&self, source: S, x: Finite) -> Lane<W> {
        let nearest = if const { S::SPEC.is_binary() } {
            Self::binary::<WIDE_OPS>(source, x)
        } else {
            let most = S::SPEC.min_exponent.unsigned_abs().max(S::SPEC.max_exponent.unsigned_abs());
            let tens = W::power_of_ten(W::of(i64::from(x.exponent).abs()), most.into());
            Self::decimal::<WIDE_OPS>(source, x, tens)
        };
        // Equal floats mean equal numbers if both are exact, or if both are short decimals.
        let is_equal = A::SPECIALS & (nearest.float == self.absent);
        let is_absent = is_equal & !(S::SPEC.is_binary() & nearest.inexact);
        let is_long = !S::SPEC.is_binary() & exceeds(x, const { 10u128.pow(f64::DIGITS) - 1 });
        let deferred = nearest.deferred | is_equal & is_long;
        Self::lane(Nearest { deferred: false, ..nearest })
            .replace_if(is_absent, Lane::new(Ieee::<N, W>::nan(), NON_NUMBER))
            .defer_if(deferred)
    }

    /// The result in the target's format.
    #[inline(always)]
    pub(super) fn lane(Nearest { float, inexact, deferred }: Nearest<W>) -> Lane<W> {
        const DROPPED_BITS: u32 = f64::MANTISSA_DIGITS - f32::MANTISSA_DIGITS;

        if !Self::NARROWS {
            return Lane::new(W::of_float(float), EXACT)
                .mark_if(inexact, ROUNDED)
                .defer_if(deferred);
        }
        let float = W::widen(float);
        let (size, dropped) = (float.abs(), float.to_bits() & ((1 << DROPPED_BITS) - 1));
        // Rounding twice can go wrong only if the first rounding lands on a tie.
        let is_false_tie = inexact & (dropped == 1 << (DROPPED_BITS - 1));
        // A decimal that gets here is well within the range of an `f32`, or above it.
        let is_tiny = S::SPEC.is_binary() & (size <= f32::MIN_POSITIVE.into()) & (size != 0.0);
        Lane::new(W::of((float as f32).to_bits().into()), EXACT)
            .mark_if(inexact | (dropped != 0), ROUNDED)
            .defer_if(deferred | is_false_tie | is_tiny | (size > f32::MAX.into()))
    }

    #[inline(always)]
    pub(super) fn binary<const WIDE_OPS: bool>(source: S, x: Finite) -> Nearest<W> {
        /// A significand of more than a word is cut to this many bits, the last of them sticky.
        const KEPT_BITS: u32 = i64::BITS - 1;

        let cut = if Self::LARGEST > u64::MAX.into() { S::SPEC.digits - KEPT_BITS } else { 0 };
        let (digits, is_cut) = (S::SPEC.digits - cut, x.significand & !(!0 << cut) != 0);
        let significand = W::of((x.significand >> cut) as i64 | i64::from(is_cut));
        // The sticky bit must be below the bit that decides the rounding.
        let is_cut_too_high = is_cut & (significand.get() >> (f64::MANTISSA_DIGITS + 1) == 0);

        // Vectors convert only signed integers, so 31 digits must be converted with their sign.
        let has_31_digits = S::SPEC.twos_complement && digits == i32::BITS - 1;
        let is_signed = (S::MANTISSA.is_some() || has_31_digits) && !Self::IS_LONG;
        let (float, inexact, failed) = if is_signed {
            let (mantissa, is_minus_zero) = signed(source, x);
            (
                W::of_i32(mantissa),
                false,
                is_minus_zero | S::MANTISSA.is_none() & !x.negative & (mantissa < 0),
            )
        } else {
            let (float, inexact) = significand.round_to_float::<WIDE_OPS>(digits as usize);
            (float, Self::IS_LONG & inexact, is_cut_too_high)
        };

        // The float is below 2^length, so these are the exponents that give a normal product.
        let length = i64::from(digits) + i64::from(Self::IS_LONG | S::SPEC.twos_complement);
        let field = W::Signed::of(i64::from(x.exponent) + i64::from(cut) + W::BIAS);
        let is_outside = (field < Integer::of(1)) | (field > Integer::of(2 * W::BIAS + 1 - length));
        let sign = W::of((x.negative & !is_signed).into()) << (W::LEN - 1);
        let power = select(is_outside, W::of(0), field.cast::<W>() << W::FRACTION_BITS) | sign;
        let failed = failed | exceeds(x, Self::LARGEST) | (x.radix != Radix::Binary);
        let deferred = failed | (is_outside & (significand != W::of(0)));
        Nearest { float: float * power.as_float(), inexact, deferred }
    }

    /// `tens` is ten to the magnitude of the exponent, if a float holds that exactly.
    #[inline(always)]
    fn decimal<const WIDE_OPS: bool>(source: S, x: Finite, tens: W::Float) -> Nearest<W> {
        let largest = Self::LARGEST.min((1 << f64::MANTISSA_DIGITS) - 1);
        let to_float = |n: W| n.round_to_float::<WIDE_OPS>(largest.ilog2() as usize + 1).0;
        let (significand, exponent) = (W::of(x.significand as i64), i64::from(x.exponent));
        let digits = match S::MANTISSA {
            Some(mantissa) => W::of_i32(mantissa(source)),
            None => select(x.negative, -to_float(significand), to_float(significand)),
        };
        let float = select(exponent < 0, digits / tens, digits * tens);
        // Without its twos, a quotient is exact if it is whole, and a product if it fits in a float.
        let odd = float.abs() * W::power_of_two(-exponent);
        let even_part = to_float(significand & (W::of(0) - significand));
        let is_too_long = odd > even_part * W::power_of_two(f64::MANTISSA_DIGITS.into());
        let inexact = select(exponent < 0, W::nearest_integer(odd) != odd, is_too_long);
        let is_long = exceeds(x, largest) | (x.radix != Radix::Decimal);
        Nearest { float, inexact, deferred: is_long | (exponent.abs() > W::EXACT_TENS) }
    }
}

/// The significand with its sign, if it fits in 32 bits, and whether the number is minus zero.
#[inline(always)]
pub(super) fn signed<S: FloatFormat>(source: S, x: Finite) -> (i32, bool) {
    let magnitude = x.significand as i32;
    match S::MANTISSA {
        Some(mantissa) => (mantissa(source), false),
        None => {
            (select(x.negative, magnitude.wrapping_neg(), magnitude), x.negative & (magnitude == 0))
        }
    }
}

/// Whether the significand is above `largest`, as it may be from a user's `unpack` too. For most
/// formats the compiler sees that it never is.
#[inline(always)]
pub(super) fn exceeds(x: Finite, largest: u128) -> bool {
    match u64::try_from(largest) {
        // The halves are tested separately, because vectors have no 128-bit lanes.
        Ok(largest) => (x.significand >> u64::BITS != 0) | (x.significand as u64 > largest),
        Err(_) => x.significand > largest,
    }
}

/// Ten to the magnitude of each exponent for which an `f64` holds that exactly, from the lowest up.
const TENS: [f64; 2 * Wide::EXACT_TENS as usize + 1] = {
    const ZERO: usize = Wide::EXACT_TENS as usize;

    let (mut powers, mut places) = ([1.0; _], 1);
    while places <= ZERO {
        let power = powers[ZERO + places - 1] * 10.0;
        (powers[ZERO - places], powers[ZERO + places], places) = (power, power, places + 1);
    }
    powers
};
