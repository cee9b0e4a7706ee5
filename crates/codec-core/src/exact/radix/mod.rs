//! Between binary and decimal, exactly.
//!
//! 10^n is 2^n × 5^n, so every change of radix is one multiplication by a power of five. `scale`
//! does it with a table of 128-bit powers, and hands to `big` the few cases that those leave open.

mod arithmetic;
pub(crate) mod big;
pub(crate) mod fraction;
pub(crate) mod hex;
pub(crate) mod scale;
pub(crate) mod shortest;
pub(crate) mod written;

use core::cmp::Ordering;

use crate::exact::radix::big::with_digits;
use crate::exact::radix::scale::{log2_pow5, scale};
use crate::exact::round::{Tail, Unrounded};
use crate::number::spec::Spec;
use crate::number::value::{Finite, Radix};

/// A power of ten past this is out of every binary format's range, whatever the significand.
const MAX_POWER_OF_TEN: i64 = 20_000;

/// Bits past a target's precision that rounding needs: two that an estimate of the size may lose,
/// the half, and one to spare.
const GUARD_BITS: u32 = 4;

/// A decimal number in binary, with enough bits to round it for `target`. Ignores its tail.
#[inline(always)]
pub(crate) fn to_binary(x: Unrounded, target: &Spec) -> Unrounded {
    if x.significand == 0 {
        return x;
    }
    let tens = x.exponent.clamp(-MAX_POWER_OF_TEN, MAX_POWER_OF_TEN) as i32;
    // The number is below 2^top, and not below 2^(top - 2).
    let top = Radix::Binary.digits(x.significand) as i32 + log2_pow5(tens) + 1 + tens;
    // With that doubt, and for the half of a unit that rounding can bridge, allow two bits.
    if top < target.min_exponent - 2 || top > target.max_exponent + target.digits as i32 + 2 {
        // Every number this far out of range rounds alike.
        return Unrounded { significand: 1, exponent: (top - 1).into(), tail: Tail::ZERO, ..x };
    }
    // One word is several times quicker than two.
    let exponent = top - (target.digits + GUARD_BITS).max(u64::BITS) as i32;
    let (significand, sticky) = scale(x.significand, tens - exponent, tens);
    Unrounded { significand, exponent: exponent.into(), tail: Tail { half: false, sticky }, ..x }
}

/// As [`to_binary`], for a number whose ASCII `digits` go on past the significand of `x`.
#[cold]
pub(crate) fn long_to_binary(
    x: Unrounded,
    digits: impl Iterator<Item = u8>,
    target: &Spec,
) -> Unrounded {
    let below = to_binary(x, target);
    if below.significand == 1 {
        return below;
    }
    // The digits left out are worth less than one unit of `below`: the number can reach the next
    // unit, but not the one after.
    let (significand, exponent) = (below.significand + 1, below.exponent as i32);
    let next = Finite { negative: false, significand, exponent, radix: Radix::Binary };
    let order = with_digits(next, |next, last_exponent| {
        let mut next = next[1..].iter().copied();
        let next_magnitude = last_exponent + next.len() as i64;
        x.magnitude(Radix::Decimal).cmp(&next_magnitude).then_with(|| {
            let mut digits = digits.skip_while(|&digit| digit == b'0').fuse();
            loop {
                match (digits.next(), next.next()) {
                    (None, None) => break Ordering::Equal,
                    (a, b) if a.unwrap_or(b'0') == b.unwrap_or(b'0') => {}
                    (a, b) => break a.cmp(&b),
                }
            }
        })
    });
    match order {
        Some(Ordering::Equal) => Unrounded { significand, tail: Tail::ZERO, ..below },
        Some(Ordering::Greater) => Unrounded { significand, tail: Tail::SMALL, ..below },
        _ => Unrounded { tail: Tail::SMALL, ..below },
    }
}

/// The exact value of a binary number in decimal, unless it is out of every format's range.
#[cold]
pub(crate) fn exact_decimal(x: Finite) -> Option<Unrounded> {
    with_digits(x.trimmed(), |digits, exponent| {
        Unrounded::of_digits(x.negative, digits.iter().copied(), exponent)
    })
}
