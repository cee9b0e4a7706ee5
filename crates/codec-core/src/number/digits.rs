//! Counting and shifting the digits of a significand, in either radix.

use core::hint::select_unpredictable;

use crate::number::value::Radix;

const POWERS_OF_TEN: [u128; 39] = {
    let mut powers = [1; 39];
    let mut i = 1;
    while i < powers.len() {
        powers[i] = powers[i - 1] * 10;
        i += 1;
    }
    powers
};

impl Radix {
    /// The radix to the power `n`, or 0 past 128 bits.
    #[inline(always)]
    pub(crate) const fn power(self, n: u32) -> u128 {
        match self {
            Self::Binary => 1u128.unbounded_shl(n),
            Self::Decimal if n < 39 => POWERS_OF_TEN[n as usize],
            Self::Decimal => 0,
        }
    }

    /// How many digits `n` has. Zero has none.
    #[inline(always)]
    pub(crate) fn digits(self, n: u128) -> u32 {
        let bits = u128::BITS - n.leading_zeros();
        match self {
            Self::Binary => bits,
            Self::Decimal => {
                // 1233/4096 is log10(2), so this is right or one short.
                let estimate = (bits * 1233) >> 12;
                estimate + u32::from(n >= self.power(estimate))
            }
        }
    }

    /// `n` with `places` zeros appended, if that fits.
    #[inline(always)]
    pub(crate) fn shift_left(self, n: u128, places: i64) -> Option<u128> {
        match self {
            _ if places == 0 => Some(n),
            Self::Binary => {
                (places <= n.leading_zeros().into()).then(|| n.unbounded_shl(places as _))
            }
            Self::Decimal => n.checked_mul(*POWERS_OF_TEN.get(usize::try_from(places).ok()?)?),
        }
    }

    /// `n`, which is not zero, without its trailing zeros, and how many there were.
    #[inline(always)]
    pub(crate) fn trim(self, n: u128) -> (u128, u32) {
        match (self, u64::try_from(n)) {
            (Self::Binary, _) => (n >> n.trailing_zeros(), n.trailing_zeros()),
            // Whether there is one zero cannot be predicted, so that takes no branch.
            (Self::Decimal, Ok(n)) if !n.is_multiple_of(100) => {
                let (n, zeros) = divide_out(n, 1);
                (n.into(), zeros)
            }
            (Self::Decimal, _) => trim_decimal(n),
        }
    }
}

/// `n` without its last `places` digits if they are all zeros, and how many went.
#[inline(always)]
fn divide_out(n: u64, places: u32) -> (u64, u32) {
    let divides = n.is_multiple_of(10u64.pow(places));
    (select_unpredictable(divides, n / 10u64.pow(places), n), places * u32::from(divides))
}

#[inline(never)]
fn trim_decimal(mut n: u128) -> (u128, u32) {
    let mut zeros = 0;
    while n > u64::MAX.into() {
        if !n.is_multiple_of(10) {
            return (n, zeros);
        }
        (n, zeros) = (n / 10, zeros + 1);
    }
    for places in [16, 8, 4, 2, 1] {
        let (rest, gone) = divide_out(n as u64, places);
        (n, zeros) = (rest.into(), zeros + gone);
    }
    (n, zeros)
}
