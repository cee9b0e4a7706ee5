//! A number before rounding, and the operations that cut it at a given digit.

use crate::number::digits::{divide, shift};
use crate::number::options::Rounding;
use crate::number::value::{Finite, Radix};

/// The part of a number below its last digit, compared with half a unit of that digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tail {
    pub half: bool,
    /// Whether it is neither exactly zero nor exactly half.
    pub sticky: bool,
}

impl Tail {
    pub const ZERO: Self = Self { half: false, sticky: false };
    pub const SMALL: Self = Self { half: false, sticky: true };

    /// The tail that these ASCII digits make.
    pub fn of_digits(mut digits: impl Iterator<Item = u8>) -> Self {
        let first = digits.next().unwrap_or(b'0');
        let sticky = !matches!(first, b'0' | b'5') || digits.any(|digit| digit != b'0');
        Self { half: first >= b'5', sticky }
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        !(self.half | self.sticky)
    }

    #[cfg_attr(not(small), inline(always))]
    pub fn rounds_away(self, rounding: Rounding, negative: bool, odd: bool) -> bool {
        match rounding {
            Rounding::NearestEven => self.half & (self.sticky | odd),
            Rounding::NearestAway => self.half,
            Rounding::TowardZero => false,
            Rounding::Up => !negative & !self.is_zero(),
            Rounding::Down => negative & !self.is_zero(),
        }
    }
}

impl Radix {
    /// `n` without its last `places` digits (at least one), and the tail that they make.
    #[inline(always)]
    fn shift_right(self, n: u128, places: i64) -> (u128, Tail) {
        let (kept, rest, half) = match (self, u64::try_from(n)) {
            // One register is several times quicker than two.
            (Self::Binary, Ok(n)) if !cfg!(small) && places < 64 => {
                ((n >> places).into(), (n << (64 - places)).into(), 1 << 63)
            }
            (Self::Binary, _) if places <= 128 => {
                (shift(n, -places as i32), shift(n, 128 - places as i32), 1 << 127)
            }
            (Self::Decimal, Ok(n)) if !cfg!(small) && places < 20 => {
                let unit = self.power(places as u32) as u64;
                ((n / unit).into(), (n % unit).into(), u128::from(unit / 2))
            }
            (Self::Decimal, _) if places < 39 => {
                let unit = self.power(places as u32);
                let (kept, rest) = divide(n, unit);
                (kept, rest, unit / 2)
            }
            _ => return (0, Tail { half: false, sticky: n != 0 }),
        };
        (kept, Tail { half: rest >= half, sticky: (rest != 0) & (rest != half) })
    }
}

/// A number in the target's radix. If it has a tail, it has no fewer digits than the target.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unrounded {
    pub negative: bool,
    pub significand: u128,
    pub exponent: i64,
    pub tail: Tail,
}

impl From<Finite> for Unrounded {
    #[inline(always)]
    fn from(Finite { negative, significand, exponent, .. }: Finite) -> Self {
        Self { negative, significand, exponent: exponent.into(), tail: Tail::ZERO }
    }
}

impl Unrounded {
    /// The ASCII digits `digits` × 10^`exponent`, with as many kept as a significand holds.
    pub fn of_digits(
        negative: bool,
        mut digits: impl Iterator<Item = u8> + Clone,
        exponent: i64,
    ) -> Self {
        let mut significand = 0u128;
        loop {
            let rest = digits.clone();
            let Some(digit) = digits.next() else {
                return Self { negative, significand, exponent, tail: Tail::ZERO };
            };
            match significand.checked_mul(10).and_then(|n| n.checked_add((digit - b'0').into())) {
                Some(longer) => significand = longer,
                None => {
                    let exponent = exponent + rest.clone().count() as i64;
                    return Self { negative, significand, exponent, tail: Tail::of_digits(rest) };
                }
            }
        }
    }

    /// The number is below radix^magnitude, and not below radix^(magnitude - 1).
    #[cfg_attr(not(small), inline(always))]
    pub fn magnitude(self, radix: Radix) -> i64 {
        self.exponent + i64::from(radix.digits(self.significand))
    }

    /// The significand at `exponent` and the tail below it, or `None` past 128 bits.
    #[cfg_attr(not(small), inline(always))]
    pub fn split_at(self, exponent: i64, radix: Radix) -> Option<(u128, Tail)> {
        if exponent > self.exponent {
            let (kept, tail) = radix.shift_right(self.significand, exponent - self.exponent);
            Some((kept, Tail { sticky: tail.sticky | !self.tail.is_zero(), ..tail }))
        } else {
            Some((radix.shift_left(self.significand, self.exponent - exponent)?, self.tail))
        }
    }

    /// The rounded significand at `exponent` and whether it is inexact, or `None` past 128 bits.
    #[cfg_attr(not(small), inline(always))]
    pub fn at(self, exponent: i64, radix: Radix, rounding: Rounding) -> Option<(u128, bool)> {
        let (kept, tail) = self.split_at(exponent, radix)?;
        let away = tail.rounds_away(rounding, self.negative, kept & 1 == 1);
        Some((kept.checked_add(away.into())?, !tail.is_zero()))
    }
}
