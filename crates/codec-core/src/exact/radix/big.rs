//! Big integers on the stack, for the rare cases that 128 bits cannot settle.

use crate::number::spec::MAX_BINARY_EXPONENT;
use crate::number::value::{Finite, Radix};

/// Runs `f` with `limbs` zeroed words. The stack is charged by the size of the number at hand, so
/// a program that meets only everyday exponents never reserves room for the widest.
fn with_scratch<R>(limbs: usize, f: impl FnOnce(&mut [u64]) -> R) -> R {
    #[inline(never)]
    fn reserve<const LIMBS: usize, R>(f: impl FnOnce(&mut [u64]) -> R) -> R {
        f(&mut [0; LIMBS])
    }

    match limbs {
        ..=16 => reserve::<16, R>(f),
        17..=160 => reserve::<160, R>(f),
        _ => reserve::<4400, R>(f),
    }
}

/// A bound on the length of a significand × 2^`twos` × 5^`fives`, with a word to spare.
fn limbs_for(twos: u32, fives: u32) -> usize {
    (twos as usize + fives as usize * 7 / 3) / 64 + 4
}

/// An unsigned integer, least significant word first.
struct Big<'a> {
    limbs: &'a mut [u64],
    len: usize,
}

impl<'a> Big<'a> {
    /// The most fives that one word holds.
    const FIVES: u32 = 27;

    /// `n` × 2^`twos` × 5^`fives`, in zeroed `limbs`.
    fn new(limbs: &'a mut [u64], n: u128, twos: u32, mut fives: u32) -> Self {
        let low = twos as usize / 64;
        (limbs[low], limbs[low + 1]) = (n as u64, (n >> 64) as u64);
        let mut big = Self { limbs, len: low + 2 };
        big.multiply(1 << (twos % 64));
        while fives > 0 {
            big.multiply(5u64.pow(fives.min(Self::FIVES)));
            fives = fives.saturating_sub(Self::FIVES);
        }
        big
    }

    fn multiply(&mut self, factor: u64) {
        let mut carry = 0;
        for limb in &mut self.limbs[..self.len] {
            let product = u128::from(*limb) * u128::from(factor) + carry;
            (*limb, carry) = (product as u64, product >> 64);
        }
        self.limbs[self.len] = carry as u64;
        self.len += 1;
        self.trim();
    }

    /// Divides, and returns the remainder.
    fn divide(&mut self, divisor: u64) -> u64 {
        let mut remainder = 0;
        for limb in self.limbs[..self.len].iter_mut().rev() {
            let dividend = u128::from(remainder) << 64 | u128::from(*limb);
            *limb = (dividend / u128::from(divisor)) as u64;
            remainder = (dividend as u64).wrapping_sub(limb.wrapping_mul(divisor));
        }
        self.trim();
        remainder
    }

    fn trim(&mut self) {
        while self.len > 0 && self.limbs[self.len - 1] == 0 {
            self.len -= 1;
        }
    }
}

/// [`scale`](super::scale::scale) by long arithmetic.
#[cold]
pub(super) fn scale_exactly(n: u128, twos: i32, fives: i32) -> (u128, bool) {
    let up = |power: i32| power.max(0).unsigned_abs();
    with_scratch(limbs_for(up(twos), up(fives)), |limbs| {
        let mut big = Big::new(limbs, n, up(twos), up(fives));
        let mut inexact = false;
        let mut fifths = up(-fives);
        while fifths > 0 {
            inexact |= big.divide(5u64.pow(fifths.min(Big::FIVES))) != 0;
            fifths = fifths.saturating_sub(Big::FIVES);
        }
        inexact |= big.divide(1 << (up(-twos) % 64)) != 0;
        let mut limbs = big.limbs[..big.len].iter().map(|&limb| u128::from(limb));
        inexact |= limbs.by_ref().take(up(-twos) as usize / 64).sum::<u128>() != 0;
        (limbs.next().unwrap_or(0) | limbs.next().unwrap_or(0) << 64, inexact)
    })
}

/// Calls `f` with every decimal digit of `x` in ASCII, after one spare `0` for a carry, and the
/// power of ten of the last. Gives `None` for a binary number out of every format's range.
pub(crate) fn with_digits<R>(x: Finite, f: impl FnOnce(&mut [u8], i64) -> R) -> Option<R> {
    let size = x.exponent.unsigned_abs();
    let (twos, fives, exponent) = match x.radix {
        Radix::Decimal => (0, 0, x.exponent),
        // The margin is for the guard bits of a number on its way to be rounded.
        Radix::Binary if size > MAX_BINARY_EXPONENT as u32 + 256 => return None,
        Radix::Binary if x.exponent < 0 => (0, size, x.exponent),
        Radix::Binary => (size, 0, 0),
    };
    let limbs = limbs_for(twos, fives);
    // A word has at most 20 digits.
    Some(with_scratch(limbs + limbs * 5 / 2, |scratch| {
        let (limbs, text) = scratch.split_at_mut(limbs);
        let text: &mut [u8] = bytemuck::cast_slice_mut(text);
        let mut big = Big::new(limbs, x.significand, twos, fives);
        let mut start = text.len();
        loop {
            let mut group = big.divide(10u64.pow(19));
            for _ in 0..19 {
                start -= 1;
                (text[start], group) = (b'0' + (group % 10) as u8, group / 10);
                if group == 0 && big.len == 0 {
                    text[start - 1] = b'0';
                    return f(&mut text[start - 1..], exponent.into());
                }
            }
        }
    }))
}
