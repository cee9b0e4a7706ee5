//! The one step that every change of radix needs: multiplying by powers of two and five.

use core::f64::consts::{LOG2_10, LOG10_2};

use crate::exact::radix::big::{LIMB_FIVES, scale_exactly};

/// The logarithms are in fixed point, with this many bits after the point.
const LOG_BITS: u32 = 40;
const LOG2_OF_FIVE: i64 = ((LOG2_10 - 1.0) * (1u64 << LOG_BITS) as f64) as i64;
const LOG10_OF_TWO: i64 = (LOG10_2 * (1u64 << LOG_BITS) as f64) as i64;

/// floor(log2(5^`n`)), for `n` within ±20,000.
#[inline(always)]
pub(super) const fn log2_pow5(n: i32) -> i32 {
    ((n as i64 * LOG2_OF_FIVE) >> LOG_BITS) as i32
}

/// floor(log10(2^`n`)), for `n` within ±40,000.
#[inline(always)]
pub(crate) fn log10_pow2(n: i32) -> i32 {
    ((i64::from(n) * LOG10_OF_TWO) >> LOG_BITS) as i32
}

/// floor(`n` × 2^`twos` × 5^`fives`), which must fit, and whether the floor cut anything off.
#[inline(always)]
pub(super) fn scale(n: u128, twos: i32, fives: i32) -> (u128, bool) {
    if let Some((floor, inexact)) = scale_by_table(n, twos, fives) {
        return (floor.into(), inexact);
    }
    scale_exactly(n, twos, fives)
}

/// The leading 63 or 64 bits of `n` × 10^`tens`, with the lowest bit set if any were cut off, and
/// the power of two of that bit. Returns `None` for zero, and where the table cannot settle it.
#[inline(always)]
pub(crate) fn leading_bits(n: u64, tens: i32) -> Option<(u64, i32)> {
    let twos = n.leading_zeros() as i32 - log2_pow5(tens) - 1;
    let (floor, inexact) = scale_by_table(n.into(), twos, tens)?;
    Some((floor | u64::from(inexact), tens - twos))
}

/// Approximates `n` × 2^`twos` × 5^`fives`, where that factor is from 1 to 10. Returns the product
/// with 64 bits after the point, and the factor with [`FACTOR_POINT`]. Each may be 2 units low.
#[inline(always)]
pub(super) fn scale_roughly(n: u64, twos: i32, fives: i32) -> Option<(u128, u64)> {
    let power = *POWERS_OF_FIVE.get((fives + TABLE_REACH) as usize)?;
    let shift = (twos + log2_pow5(fives) + 1) as u32;
    let n = u128::from(n << shift);
    let product = n * (power >> 64) + ((n * u128::from(power as u64)) >> 64);
    Some((product, (power >> 64) as u64 >> (u64::BITS - FACTOR_POINT - shift)))
}

/// This many bits after the point leave room for a decimal digit before it.
pub(super) const FACTOR_POINT: u32 = 60;

#[inline(always)]
fn scale_by_table(n: u128, twos: i32, fives: i32) -> Option<(u64, bool)> {
    // Firmware is better off without the table's 11 KB.
    if cfg!(small) {
        return None;
    }
    let n = u64::try_from(n).ok()?;
    let power = *POWERS_OF_FIVE.get((fives + TABLE_REACH) as usize)?;
    // Lines the product up so that its top word is the integer part.
    let shift = (twos + log2_pow5(fives) + 1) as u32;
    if n > u64::MAX.checked_shr(shift)? {
        return None;
    }
    let n = u128::from(n << shift);
    let low = n * u128::from(power as u64);
    let high = n * (power >> 64) + (low >> 64);
    let (integer, fraction) = ((high >> 64) as u64, high as u64);
    // A power that was cut to fit the table is a little low, which can hide a carry.
    let power_is_cut = !(0..=const { u128::MAX.ilog(5) as i32 }).contains(&fives);
    if power_is_cut && fraction == u64::MAX {
        // Over a denominator of one word, only an integer comes this close to one.
        return (-(LIMB_FIVES as i32)..0).contains(&fives).then(|| (integer + 1, false));
    }
    Some((integer, power_is_cut | (fraction | low as u64 != 0)))
}

/// Enough for a word of digits anywhere in the range of `f64`: 5e-324 with 19 of them is e-342.
const TABLE_REACH: i32 = 350;

/// The leading 128 bits of 5^n, from n = -`TABLE_REACH` up.
static POWERS_OF_FIVE: [u128; 2 * TABLE_REACH as usize + 1] = {
    // The greatest power, rounded up, with three limbs to read from and one for the starting 1.
    const LIMBS: usize = log2_pow5(TABLE_REACH) as usize / 64 + 5;

    const fn leading_bits(limbs: &[u64; LIMBS]) -> u128 {
        let mut top = LIMBS - 1;
        while limbs[top] == 0 {
            top -= 1;
        }
        let shift = limbs[top].leading_zeros();
        ((limbs[top] as u128) << 64 | limbs[top - 1] as u128) << shift
            | ((limbs[top - 2] as u128) << shift) >> 64
    }

    let mut table = [0; 2 * TABLE_REACH as usize + 1];
    // 5^n and 5^-n in fixed point, each multiplied or divided by five at every step.
    let (mut up, mut down) = ([0; LIMBS], [0; LIMBS]);
    (up[2], down[LIMBS - 1]) = (1, 1);
    let mut n = 0;
    while n <= TABLE_REACH {
        table[(TABLE_REACH + n) as usize] = leading_bits(&up);
        table[(TABLE_REACH - n) as usize] = leading_bits(&down);
        let (mut i, mut carry, mut remainder) = (0, 0, 0);
        while i < LIMBS {
            let product = up[i] as u128 * 5 + carry;
            (up[i], carry) = (product as u64, product >> 64);
            i += 1;
            let dividend = remainder << 64 | down[LIMBS - i] as u128;
            (down[LIMBS - i], remainder) = ((dividend / 5) as u64, dividend % 5);
        }
        n += 1;
    }
    table
};

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logarithms_hold_over_their_whole_range() {
        for n in -40_000..=40_000 {
            assert_eq!(log10_pow2(n), (f64::from(n) * LOG10_2).floor() as i32);
            assert_eq!(log2_pow5(n / 2), (f64::from(n / 2) * 5f64.log2()).floor() as i32);
        }
    }

    #[test]
    fn table_agrees_with_long_arithmetic_at_every_power() {
        for fives in -TABLE_REACH..=TABLE_REACH {
            let multiples = (0..=27).map(|n| 5u64.pow(n));
            for n in multiples.chain([3, u64::MAX, 0x9e37_79b9_7f4a_7c15]) {
                let twos = n.leading_zeros() as i32 - log2_pow5(fives) - 1;
                let (floor, inexact) = scale_by_table(n.into(), twos, fives).unwrap();
                assert_eq!((floor.into(), inexact), scale_exactly(n.into(), twos, fives));
            }
        }
    }
}
