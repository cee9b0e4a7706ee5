//! Exact numbers, and rounding one to a multiple of a unit.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::HashMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    NearestEven,
    NearestAway,
    TowardZero,
    Up,
    Down,
}

impl Mode {
    pub const ALL: [Self; 5] =
        [Self::NearestEven, Self::NearestAway, Self::TowardZero, Self::Up, Self::Down];

    /// The directed mode that makes a number of this sign larger in magnitude.
    pub fn outward(negative: bool) -> Self {
        if negative { Self::Down } else { Self::Up }
    }
}

/// `±significand × radix^exponent`, for a radix of 10 or a power of 2. `==` compares the fields.
#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    pub negative: bool,
    pub significand: BigUint,
    pub radix: u32,
    pub exponent: i64,
}

impl Number {
    pub fn new(negative: bool, significand: impl Into<BigUint>, radix: u32, exponent: i64) -> Self {
        Self { negative, significand: significand.into(), radix, exponent }
    }

    pub fn from_signed(significand: i64, radix: u32, exponent: i64) -> Self {
        Self::new(significand < 0, significand.unsigned_abs(), radix, exponent)
    }

    pub fn is_zero(&self) -> bool {
        self.significand.is_zero()
    }

    /// The significand of a number that has been rounded to a format.
    pub fn units(&self) -> u128 {
        u128::try_from(&self.significand).expect("no format holds more than 128 bits")
    }

    pub fn signed_units(&self) -> i64 {
        i64::try_from(self.units()).unwrap() * if self.negative { -1 } else { 1 }
    }

    /// The binary logarithm of the magnitude, too low by less than 1.
    pub fn rough_log2(&self) -> f64 {
        self.significand.bits() as f64 - 1.0 + self.exponent as f64 * f64::from(self.radix).log2()
    }

    /// The magnitude divided by `radix^exponent`, as a numerator and a denominator.
    fn ratio_to(&self, radix: u32, exponent: i64) -> (BigUint, BigUint) {
        let factors = |radix: u32, exponent: i64| match radix {
            10 => (exponent, exponent),
            _ => (i64::from(radix.ilog2()) * exponent, 0),
        };
        let (ours, theirs) = (factors(self.radix, self.exponent), factors(radix, exponent));
        let (twos, fives) = (ours.0 - theirs.0, ours.1 - theirs.1);
        let numerator = times_power_of_five(self.significand.clone(), fives.max(0)) << twos.max(0);
        let denominator = times_power_of_five(1u8.into(), (-fives).max(0)) << (-twos).max(0);
        (numerator, denominator)
    }

    pub fn cmp_magnitude(&self, other: &Self) -> Ordering {
        if self.is_zero() || other.is_zero() {
            return self.significand.cmp(&other.significand);
        }
        // Spares us from writing out compact float's 10^2147483647.
        let gap = self.rough_log2() - other.rough_log2();
        if gap.abs() > 2.0 {
            return gap.total_cmp(&0.0);
        }
        let (numerator, denominator) = self.ratio_to(other.radix, other.exponent);
        numerator.cmp(&(denominator * &other.significand))
    }

    pub fn same_value(&self, other: &Self) -> bool {
        self.cmp_magnitude(other).is_eq() && (self.negative == other.negative || self.is_zero())
    }

    /// The multiple of `radix^exponent` that the mode picks.
    pub fn round_at(&self, radix: u32, exponent: i64, mode: Mode) -> Self {
        if self.is_zero() {
            return Self::new(self.negative, 0u8, radix, exponent);
        }
        let (numerator, denominator) = self.ratio_to(radix, exponent);
        let (whole, rest) = numerator.div_rem(&denominator);
        let inexact = !rest.is_zero();
        let against_half = (rest << 1u8).cmp(&denominator);
        let away = match mode {
            Mode::NearestEven => against_half.is_gt() || (against_half.is_eq() && whole.is_odd()),
            Mode::NearestAway => against_half.is_ge(),
            _ => inexact && mode == Mode::outward(self.negative),
        };
        Self::new(self.negative, whole + u8::from(away), radix, exponent)
    }

    /// The exponent of the leading decimal digit of a number that is not zero.
    pub fn decade(&self) -> i64 {
        let too_low = (self.rough_log2() / 10f64.log2()) as i64 - 2;
        (too_low..)
            .find(|decade| self.cmp_magnitude(&Self::new(false, 1u8, 10, decade + 1)).is_lt())
            .unwrap()
    }

    /// The same value in decimal, with no trailing zeros. Zero gets exponent 0.
    pub fn to_bare_decimal(&self) -> Self {
        if self.is_zero() {
            return Self::new(self.negative, 0u8, 10, 0);
        }
        let last_place = match self.radix {
            10 => self.exponent,
            radix => self.exponent.min(0) * i64::from(radix.ilog2()),
        };
        let mut decimal = self.round_at(10, last_place, Mode::TowardZero);
        while decimal.significand.is_even() && (&decimal.significand % 10u8).is_zero() {
            decimal.significand /= 10u8;
            decimal.exponent += 1;
        }
        decimal
    }

    /// The numbers one unit nearer to zero and one further, `places` digits past the last one.
    pub fn either_side(&self, places: u32) -> [Self; 2] {
        let exponent = self.exponent - i64::from(places);
        let padded = self.round_at(self.radix, exponent, Mode::TowardZero).significand;
        [&padded - 1u8, padded + 1u8]
            .map(|units| Self::new(self.negative, units, self.radix, exponent))
    }
}

fn times_power_of_five(factor: BigUint, exponent: i64) -> BigUint {
    thread_local!(static POWERS: RefCell<HashMap<u32, BigUint>> = RefCell::default());
    if exponent == 0 {
        return factor;
    }
    let exponent = u32::try_from(exponent).unwrap();
    POWERS.with_borrow_mut(|powers| {
        factor * &*powers.entry(exponent).or_insert_with(|| BigUint::from(5u8).pow(exponent))
    })
}
