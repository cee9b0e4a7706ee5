//! Big integers on the stack, for the rare cases that 128 bits cannot settle.

use core::iter::repeat_n;

use crate::number::digits::divide;
use crate::number::spec::MAX_BINARY_EXPONENT;
use crate::number::value::{Finite, Radix};

/// The widest format's range, with room for a significand and as many guard bits again.
pub(super) const MAX_POWER_OF_TWO: i32 = MAX_BINARY_EXPONENT + 2 * u128::BITS as i32;

pub(super) const LIMB_BITS: u32 = u64::BITS;
/// The most fives, and the most tens, whose product one limb holds.
pub(super) const LIMB_FIVES: u32 = u64::MAX.ilog(5);
const LIMB_TENS: u32 = u64::MAX.ilog10();

/// A bound on the length of a significand × 2^`twos` × 5^`fives`.
const fn limbs_for(twos: u32, fives: u32) -> usize {
    // Two for the significand, one for what the division drops, and one for a carry.
    const FIXED: u32 = 4;
    // 7/3 is just over log2(5).
    ((twos + fives * 7 / 3) / LIMB_BITS + FIXED) as usize
}

/// How many limbs hold the ASCII digits of a number `limbs` long.
pub(super) const fn text_limbs_for(limbs: usize) -> usize {
    limbs * (LIMB_TENS as usize + 1) / size_of::<u64>()
}

/// Runs `f` with at least `limbs` zeroed limbs. The stack is charged by the size of the number at
/// hand, so a program that meets only everyday exponents never reserves room for the widest.
fn with_scratch<R>(limbs: usize, f: impl FnOnce(&mut [u64]) -> R) -> R {
    /// Room for every digit of a number as small as 2^-`exponent`.
    const fn down_to(exponent: i32) -> usize {
        let limbs = limbs_for(0, exponent as u32);
        limbs + text_limbs_for(limbs)
    }
    const EVERYDAY: usize = down_to(0);
    const ANY_F64: usize = down_to(f64::MANTISSA_DIGITS as i32 - f64::MIN_EXP + LIMB_BITS as i32);
    const ANY: usize = down_to(MAX_POWER_OF_TWO);

    match limbs {
        _ if limbs <= EVERYDAY => reserve::<EVERYDAY, R>(f),
        _ if limbs <= ANY_F64 => reserve::<ANY_F64, R>(f),
        _ => reserve::<ANY, R>(f),
    }
}

#[inline(never)]
pub(super) fn reserve<const LIMBS: usize, R>(f: impl FnOnce(&mut [u64]) -> R) -> R {
    f(&mut [0; LIMBS])
}

/// Factors of one limb each, whose product is 5^`fives`.
pub(super) fn factors_of_five(fives: u32) -> impl Iterator<Item = u64> + Clone {
    (0..fives).step_by(LIMB_FIVES as usize).map(move |done| 5u64.pow(LIMB_FIVES.min(fives - done)))
}

/// The low limb of `limb` × `factor` + `carry`. The high one is left in `carry`.
fn multiply_limb(limb: u64, factor: u64, carry: &mut u64) -> u64 {
    let product = u128::from(limb) * u128::from(factor) + u128::from(*carry);
    *carry = (product >> LIMB_BITS) as u64;
    product as u64
}

/// An unsigned integer, least significant limb first.
pub(crate) struct Big<'a> {
    pub(super) limbs: &'a mut [u64],
    pub(super) len: usize,
}

impl<'a> Big<'a> {
    /// `n` × 2^`twos` × 5^`fives`, in zeroed `limbs`.
    fn new(limbs: &'a mut [u64], n: u128, twos: u32, fives: u32) -> Self {
        let low = (twos / LIMB_BITS) as usize;
        (limbs[low], limbs[low + 1]) = (n as u64, (n >> LIMB_BITS) as u64);
        let mut big = Self { limbs, len: low + 2 };
        big.multiply(1 << (twos % LIMB_BITS));
        for factor in factors_of_five(fives) {
            big.multiply(factor);
        }
        big
    }

    pub(super) fn multiply(&mut self, factor: u64) {
        let mut carry = 0;
        for limb in &mut self.limbs[..self.len] {
            *limb = multiply_limb(*limb, factor, &mut carry);
        }
        self.limbs[self.len] = carry;
        self.len += 1;
        self.trim();
    }

    /// Divides, and returns the remainder.
    pub(super) fn divide(&mut self, divisor: u64) -> u64 {
        let mut remainder = 0;
        for limb in self.limbs[..self.len].iter_mut().rev() {
            let dividend = u128::from(remainder) << LIMB_BITS | u128::from(*limb);
            let (quotient, rest) = divide(dividend, divisor.into());
            (*limb, remainder) = (quotient as u64, rest as u64);
        }
        self.trim();
        remainder
    }

    pub(super) fn trim(&mut self) {
        while self.len > 0 && self.limbs[self.len - 1] == 0 {
            self.len -= 1;
        }
    }

    /// Writes the decimal digits at the end of `text`, and returns where they start.
    pub(super) fn write_digits(mut self, text: &mut [u8]) -> usize {
        // As many digits at a time as the processor can divide in one instruction.
        const GROUP: u32 = usize::MAX.ilog10();
        let mut start = text.len();
        loop {
            let mut group = self.divide(10u64.pow(GROUP)) as usize;
            for _ in 0..GROUP {
                start -= 1;
                (text[start], group) = (b'0' + (group % 10) as u8, group / 10);
                if group == 0 && self.len == 0 {
                    return start;
                }
            }
        }
    }
}

/// [`scale`](super::scale::scale) by long arithmetic.
#[cold]
pub(super) fn scale_exactly(n: u128, twos: i32, fives: i32) -> (u128, bool) {
    let up = |power: i32| power.max(0).unsigned_abs();
    with_scratch(limbs_for(up(twos), up(fives)), |limbs| {
        let mut big = Big::new(limbs, n, up(twos), up(fives));
        let mut inexact = big.divide(1 << (up(-twos) % LIMB_BITS)) != 0;
        for factor in factors_of_five(up(-fives)) {
            inexact |= big.divide(factor) != 0;
        }
        let mut limbs = big.limbs[..big.len].iter().map(|&limb| u128::from(limb));
        inexact |= limbs.by_ref().take((up(-twos) / LIMB_BITS) as usize).sum::<u128>() != 0;
        (limbs.next().unwrap_or(0) | limbs.next().unwrap_or(0) << LIMB_BITS, inexact)
    })
}

/// Calls `f` with every decimal digit of `x` in ASCII, after one spare `0` for a carry, and the
/// power of ten of the last. Gives `None` for a binary number out of every format's range.
pub(crate) fn with_digits<R>(x: Finite, f: impl FnOnce(&mut [u8], i64) -> R) -> Option<R> {
    let size = x.exponent.unsigned_abs();
    let (twos, fives, exponent) = match x.radix {
        Radix::Decimal => (0, 0, x.exponent),
        Radix::Binary if size > MAX_POWER_OF_TWO as u32 => return None,
        Radix::Binary if x.exponent < 0 => (0, size, x.exponent),
        Radix::Binary => (size, 0, 0),
    };
    let limbs = limbs_for(twos, fives);
    Some(with_scratch(limbs + text_limbs_for(limbs), |scratch| {
        let (limbs, text) = scratch.split_at_mut(limbs);
        let text: &mut [u8] = bytemuck::cast_slice_mut(text);
        let spare = Big::new(limbs, x.significand, twos, fives).write_digits(text) - 1;
        text[spare] = b'0';
        f(&mut text[spare..], exponent.into())
    }))
}

/// Calls `f` with the ASCII digits of floor(`n` × 2^`twos` × 5^`fives`), which must be below
/// 2^`bits`, and one more: `1` if the floor cut anything off, or else `0`.
///
/// `n` may have any number of limbs. Each, from the least significant, passes through all the
/// factors in turn, so nothing is stored but a carry for each factor.
pub(super) fn with_product_digits<R>(
    n: impl Iterator<Item = u64>,
    twos: i64,
    fives: u32,
    bits: u32,
    f: impl FnOnce(&[u8]) -> R,
) -> R {
    let factors = factors_of_five(fives).chain([1 << twos.rem_euclid(LIMB_BITS.into())]);
    let (stages, len) = (factors.clone().count(), limbs_for(bits, 0));
    with_scratch(stages + len + text_limbs_for(len), |scratch| {
        let (carries, scratch) = scratch.split_at_mut(stages);
        let (limbs, text) = scratch.split_at_mut(len);
        let mut inexact = false;
        let places = twos.div_euclid(LIMB_BITS.into())..len as i64;
        for (place, mut limb) in places.zip(n.chain(repeat_n(0, stages))) {
            for (factor, carry) in factors.clone().zip(&mut *carries) {
                limb = multiply_limb(limb, factor, carry);
            }
            match usize::try_from(place) {
                Ok(place) => limbs[place] = limb,
                Err(_) => inexact |= limb != 0,
            }
        }
        let text: &mut [u8] = bytemuck::cast_slice_mut(text);
        let last = text.len() - 1;
        text[last] = b'0' + u8::from(inexact);
        let start = Big { limbs, len }.write_digits(&mut text[..last]);
        f(&text[start..])
    })
}
