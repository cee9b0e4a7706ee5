//! Counting and shifting the digits of a significand, in either radix.

use core::hint::select_unpredictable;

use crate::number::value::Radix;

/// The quotient and the remainder, for a divisor below 2^127.
#[inline(always)]
pub(crate) fn divide(n: u128, divisor: u128) -> (u128, u128) {
    if cfg!(small) { divide_bit_by_bit(n, divisor) } else { (n / divisor, n % divisor) }
}

/// On a 32-bit target, each 128-bit `/` takes four times as much flash as this function.
#[inline(never)]
fn divide_bit_by_bit(mut n: u128, divisor: u128) -> (u128, u128) {
    let mut rest = 0;
    // The quotient's bits enter `n` from below, as its own leave from the top.
    for _ in 0..u128::BITS {
        (rest, n) = (rest << 1 | n >> (u128::BITS - 1), n << 1);
        if rest >= divisor {
            (rest, n) = (rest - divisor, n | 1);
        }
    }
    (n, rest)
}

/// `n` shifted left by `places`, or right if that is negative. Bits that leave are lost.
#[cfg_attr(small, inline(never))]
#[cfg_attr(not(small), inline(always))]
pub(crate) const fn shift(n: u128, places: i32) -> u128 {
    if places < 0 { n.unbounded_shr(places.unsigned_abs()) } else { n.unbounded_shl(places as u32) }
}

/// The greatest power of ten that 128 bits hold.
const MAX_TENS: u32 = u128::MAX.ilog10();

const fn power_of_ten(mut n: u32) -> u128 {
    let mut power = 1;
    while n > 0 {
        (power, n) = (power * 10, n - 1);
    }
    power
}

const POWERS_OF_TEN: [u128; MAX_TENS as usize + 1] = {
    let mut powers = [1; MAX_TENS as usize + 1];
    let mut n = 0;
    while n <= MAX_TENS {
        (powers[n as usize], n) = (power_of_ten(n), n + 1);
    }
    powers
};

impl Radix {
    /// The radix to the power `n`, or 0 past 128 bits.
    #[cfg_attr(not(small), inline(always))]
    pub(crate) const fn power(self, n: u32) -> u128 {
        match self {
            Self::Binary => shift(1, n as i32),
            Self::Decimal if n > MAX_TENS => 0,
            Self::Decimal if cfg!(small) => power_of_ten(n),
            Self::Decimal => POWERS_OF_TEN[n as usize],
        }
    }

    /// How many digits `n` has. Zero has none.
    #[cfg_attr(small, inline(never))]
    #[cfg_attr(not(small), inline(always))]
    pub(crate) fn digits(self, n: u128) -> u32 {
        let bits = u128::BITS - n.leading_zeros();
        match self {
            Self::Binary => bits,
            Self::Decimal => {
                // 1233/4096 is about log10(2), so the estimate is exact or one too low.
                let estimate = (bits * 1233) >> 12;
                estimate + u32::from(n >= self.power(estimate))
            }
        }
    }

    /// `n` with `places` zeros appended, if that fits.
    #[cfg_attr(not(small), inline(always))]
    pub(crate) fn shift_left(self, n: u128, places: i64) -> Option<u128> {
        match self {
            _ if places == 0 => Some(n),
            Self::Binary => (places <= n.leading_zeros().into()).then(|| shift(n, places as i32)),
            Self::Decimal if !(0..=MAX_TENS.into()).contains(&places) => None,
            Self::Decimal => n.checked_mul(self.power(places as u32)),
        }
    }

    /// `n`, which is not zero, without its trailing zeros, and how many there were.
    #[inline(always)]
    pub(crate) fn trim(self, n: u128) -> (u128, u32) {
        match (self, u64::try_from(n)) {
            (Self::Binary, _) => (shift(n, -(n.trailing_zeros() as i32)), n.trailing_zeros()),
            // A single trailing zero is unpredictable, so it is removed without a branch.
            (Self::Decimal, Ok(n)) if !cfg!(small) && !n.is_multiple_of(100) => {
                let (n, zeros) = divide_out::<1>(n);
                (n.into(), zeros)
            }
            (Self::Decimal, _) => trim_decimal(n),
        }
    }
}

/// Removes the last `places` digits of `n` if they are all zeros, and returns how many it removed.
#[inline(always)]
fn divide_out<const PLACES: u32>(n: u64) -> (u64, u32) {
    /// The number that gives 1 when it is multiplied by 5, modulo 2^64.
    const FIFTH: u64 = u64::MAX / 5 * 4 + 1;
    // This is the quotient if that is whole, and otherwise it is larger than any quotient.
    let quotient = n.wrapping_mul(const { FIFTH.wrapping_pow(PLACES) }).rotate_right(PLACES);
    let divides = quotient <= const { u64::MAX / 10u64.pow(PLACES) };
    (select_unpredictable(divides, quotient, n), PLACES * u32::from(divides))
}

#[inline(never)]
fn trim_decimal(mut n: u128) -> (u128, u32) {
    let mut zeros = 0;
    while cfg!(small) || n > u64::MAX.into() {
        let (tenth, 0) = divide(n, 10) else { return (n, zeros) };
        (n, zeros) = (tenth, zeros + 1);
    }
    let (n, gone) = trim_word(n as u64);
    (n.into(), zeros + gone)
}

/// A number other than zero without its trailing decimal zeros, and their count. It has no branch.
#[inline(always)]
pub(crate) fn trim_word(n: u64) -> (u64, u32) {
    let (n, a) = divide_out::<16>(n);
    let (n, b) = divide_out::<8>(n);
    let (n, c) = divide_out::<4>(n);
    let (n, d) = divide_out::<2>(n);
    let (n, e) = divide_out::<1>(n);
    (n, a + b + c + d + e)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn firmware_divides_as_the_operators_do() {
        let numbers = || POWERS_OF_TEN.into_iter().flat_map(|n| [n, n + 1, n / 7 + 1]);
        for n in numbers().chain([0, u128::MAX]) {
            for divisor in numbers() {
                assert_eq!(divide_bit_by_bit(n, divisor), (n / divisor, n % divisor));
            }
        }
    }
}
