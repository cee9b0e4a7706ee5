//! Exact rational numbers on the stack, for values that have a [`Scale`].
//!
//! A denominator is never multiplied out. It stays a list of factors of one limb each, so the only
//! long division is by one limb.

use crate::exact::radix::big::{Big, LIMB_BITS, reserve, text_limbs_for};
use crate::exact::radix::scale::{log2_pow5, log10_pow2};
use crate::exact::round::{Tail, Unrounded};
use crate::number::scale::{Ratio, Scale};
use crate::number::value::Radix;

/// ±`numerator` × 2^`twos` × 5^`fives`, over the product of `divisors`.
pub(crate) struct Fraction<'a> {
    pub negative: bool,
    pub numerator: Big<'a>,
    twos: i32,
    fives: i32,
    /// One for each factor and offset of two scales. None is a multiple of 2 or 5.
    divisors: [u64; 4],
    /// Room for the other side of a sum, or for the numerator's digits.
    spare: &'a mut [u64],
}

/// Calls `f` with 0 × `radix`^`exponent`. There is room for a numerator of `bits`, and for applying
/// and undoing the `scales`. Returns `None` if that would take more than 64 KB of stack.
pub(crate) fn with_fraction<R>(
    (bits, radix, exponent): (usize, Radix, i32),
    scales: [Option<&Scale>; 2],
    f: impl FnOnce(Fraction<'_>) -> R,
) -> Option<R> {
    /// For the eight terms of two scales, a quotient's digits, and carries.
    const FIXED_LIMBS: usize = 16;

    let ratios = scales.into_iter().flatten().flat_map(|scale| [scale.factor, scale.offset]);
    let reach = |ratio: Ratio| ratio.twos().unsigned_abs().max(ratio.fives().unsigned_abs());
    let places = u64::from(exponent.unsigned_abs()) + u64::from(ratios.map(reach).sum::<u32>());
    // Each place, binary or decimal, may become a decimal digit, which takes under 10/3 bits.
    let limbs = (bits as u64 + places * 10 / 3) / u64::from(LIMB_BITS);
    let limbs = usize::from(u16::try_from(limbs).ok()?) + FIXED_LIMBS;
    let (mut f, mut result) = (Some(f), None);
    with_room(limbs + text_limbs_for(limbs), &mut |scratch| {
        let (numerator, spare) = scratch.split_at_mut(limbs);
        let (twos, fives) = (exponent, if radix == Radix::Decimal { exponent } else { 0 });
        let numerator = Big::zero(numerator);
        let zero = Fraction { negative: false, numerator, twos, fives, divisors: [1; _], spare };
        result = f.take().map(|f| f(zero));
    });
    result
}

/// Calls `f` with at least `len` limbs, unless that is too many. The stack is charged by the size of
/// the number at hand.
fn with_room(len: usize, f: &mut dyn FnMut(&mut [u64])) {
    match len {
        _ if len <= 80 => reserve::<80, _>(f),
        _ if len <= 512 => reserve::<512, _>(f),
        _ if len <= 8192 => reserve::<8192, _>(f),
        _ => {}
    }
}

impl Fraction<'_> {
    /// Turns a raw number into its value.
    pub fn apply(&mut self, scale: &Scale) {
        self.multiply(scale.factor);
        self.add(scale.offset);
    }

    /// Turns a value into its raw number.
    pub fn undo(&mut self, scale: &Scale) {
        self.add(scale.offset.negated());
        self.multiply(scale.factor.inverted());
    }

    fn multiply(&mut self, ratio: Ratio) {
        self.negative ^= ratio.negative;
        self.numerator.multiply(ratio.top.rest);
        (self.twos, self.fives) = (self.twos + ratio.twos(), self.fives + ratio.fives());
        self.divide(ratio.bottom.rest);
    }

    fn divide(&mut self, divisor: u64) {
        self.divisors.rotate_right(1);
        self.divisors[0] = divisor;
    }

    fn add(&mut self, ratio: Ratio) {
        if ratio.is_zero() {
            return;
        }
        let (twos, fives) = (self.twos.min(ratio.twos()), self.fives.min(ratio.fives()));
        let mut other = Big::zero(self.spare);
        other.set(ratio.top.rest.into());
        self.divisors.into_iter().for_each(|divisor| other.multiply(divisor));
        other.scale(ratio.twos() - twos, ratio.fives() - fives);
        self.numerator.multiply(ratio.bottom.rest);
        self.numerator.scale(self.twos - twos, self.fives - fives);
        if self.negative == ratio.negative {
            self.numerator.add(&other);
        } else {
            let changed_sign = self.numerator.take_difference(&other);
            self.negative = (self.negative ^ changed_sign) && self.numerator.bits() > 0;
        }
        (self.twos, self.fives) = (twos, fives);
        self.divide(ratio.bottom.rest);
    }

    /// The power of ten of the last digit, unless the decimal digits never end.
    pub fn last_place(&mut self) -> Option<i32> {
        for divisor in self.divisors.iter_mut().filter(|divisor| **divisor != 1) {
            if !self.numerator.is_multiple_of(*divisor) {
                return None;
            }
            self.numerator.divide(core::mem::replace(divisor, 1));
        }
        Some(self.twos.min(self.fives))
    }

    /// A power of two that is not above the number, and is within 2^6 of it.
    pub fn rough_log2(&self) -> i32 {
        let divisor_bits = self.divisors.iter().map(|&d| u64::BITS - (d - 1).leading_zeros());
        self.numerator.bits() as i32 - 1 + self.twos + log2_pow5(self.fives)
            - divisor_bits.sum::<u32>() as i32
    }

    /// Leaves in the numerator how many whole units of `radix`^`exponent` the number has. Returns
    /// whether anything was left over.
    fn count_units(&mut self, radix: Radix, exponent: i32) -> bool {
        let fives = self.fives - if radix == Radix::Decimal { exponent } else { 0 };
        let inexact = self.numerator.scale(self.twos - exponent, fives);
        let divisors = self.divisors.into_iter().filter(|&divisor| divisor != 1);
        divisors.fold(inexact, |inexact, divisor| inexact | (self.numerator.divide(divisor) != 0))
    }

    /// The number with enough digits to round it to `digits` of them. A decimal that ends sooner
    /// goes down to its last place, or to 10^`highest_last` if that is lower.
    pub fn unrounded(mut self, radix: Radix, digits: u32, highest_last: i32) -> Unrounded {
        let (negative, mut tail) = (self.negative, Tail::ZERO);
        let (base, mut exponent) = match radix {
            Radix::Binary => (2, self.rough_log2() - digits as i32 - 1),
            Radix::Decimal => {
                let last = self.last_place().map_or(i32::MIN, |last| last.min(highest_last));
                let finest = log10_pow2(self.rough_log2()) - digits as i32;
                (10, if self.numerator.bits() == 0 { last } else { last.max(finest) })
            }
        };
        tail.sticky = self.count_units(radix, exponent);
        loop {
            if let Some(significand) = self.numerator.to_u128() {
                return Unrounded { negative, significand, exponent: exponent.into(), tail };
            }
            let (dropped, half) = (self.numerator.divide(base), base / 2);
            tail = Tail { half: dropped >= half, sticky: dropped % half != 0 || !tail.is_zero() };
            exponent += 1;
        }
    }

    /// Calls `f` with the digits of the nearest multiple of 10^`exponent`, in ASCII and after one
    /// spare `0`. The number must not be a tie.
    pub fn with_digits<R>(mut self, exponent: i32, f: impl FnOnce(&mut [u8]) -> R) -> R {
        self.twos += 1;
        self.count_units(Radix::Decimal, exponent);
        self.numerator.append(1, 1);
        self.numerator.divide(2);
        let text: &mut [u8] = bytemuck::cast_slice_mut(self.spare);
        let spare = self.numerator.write_digits(text) - 1;
        text[spare] = b'0';
        f(&mut text[spare..])
    }
}
