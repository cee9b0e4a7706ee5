//! The finite numbers that a format holds, and rounding onto them.

use num_bigint::BigUint;

use super::{Mode, Number};

/// The numbers `±units × radix^exponent`, for an exponent from `lowest` to `highest`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid {
    pub radix: u32,
    pub lowest: i64,
    pub highest: i64,
    /// The only exponents that the format has, if it lacks some between the two.
    pub only: Option<&'static [i64]>,
    /// The most units that a positive number can have.
    pub most_units: u128,
    /// The units of `MIN_POSITIVE`, at the lowest exponent.
    pub normal_units: u128,
    /// Whether encoders write anything between zero and `MIN_POSITIVE`.
    pub gradual: bool,
    pub signs: Signs,
    /// How many of the most units stand for non-numbers at the highest exponent.
    pub reserved: u128,
    /// Every number is divided by 10 to this power.
    pub places: u32,
}

/// How far the negative numbers reach.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Signs {
    Symmetric,
    /// One unit further, at the highest exponent alone.
    TwosComplement,
    /// One unit further at every exponent. Normalised, they also start one unit further from zero.
    SignedUnits,
    /// One unit less far at every exponent.
    ShortNegative,
    /// There are none.
    Unsigned,
    /// There are none, and there is no zero.
    Positive,
    /// One unit further, except at exponent 0, where the specials take the ends of both sides.
    Medfloat,
}

impl Grid {
    /// A grid with every exponent in the range, on which any number of units is normal.
    pub fn new(radix: u32, most_units: u128, lowest: i64, highest: i64, signs: Signs) -> Self {
        Self {
            radix,
            lowest,
            highest,
            only: None,
            most_units,
            normal_units: 1,
            gradual: true,
            signs,
            reserved: 0,
            places: 0,
        }
    }

    /// The value of some units at an exponent.
    pub fn number(&self, negative: bool, units: impl Into<BigUint>, exponent: i64) -> Number {
        let number = Number::new(negative, units, self.radix, exponent);
        if self.places == 0 {
            return number;
        }
        let decimal = number.round_at(10, exponent.min(0), Mode::TowardZero);
        Number { exponent: decimal.exponent - i64::from(self.places), ..decimal }
    }

    pub fn limit(&self, negative: bool, exponent: i64) -> Number {
        let units = match self.signs {
            Signs::Medfloat if exponent == 0 => self.most_units - 2,
            Signs::Medfloat | Signs::SignedUnits if negative => self.most_units + 1,
            Signs::TwosComplement if negative && exponent == self.highest => self.most_units + 1,
            Signs::ShortNegative if negative => self.most_units - 1,
            Signs::Unsigned if negative => 0,
            Signs::Positive if negative => return self.least_normal(false),
            _ if exponent == self.highest => self.most_units - self.reserved,
            _ => self.most_units,
        };
        self.number(negative, units, exponent)
    }

    /// The normal number of this sign that is nearest to zero. Below it, a loss is an underflow.
    pub fn least_normal(&self, negative: bool) -> Number {
        let further = negative && self.signs == Signs::SignedUnits && !self.gradual;
        self.number(negative, self.normal_units + u128::from(further), self.lowest)
    }

    pub fn has_exponent(&self, exponent: i64) -> bool {
        self.only.is_none_or(|only| only.contains(&exponent))
    }

    /// Rounds at the smallest exponent where the result fits, or gives `None` for an overflow.
    pub fn round(&self, number: &Number, mode: Mode) -> Option<Number> {
        self.round_between(number, self.lowest, self.highest, mode)
    }

    /// Like [`Self::round`], using only the exponents from `first` to `last`.
    pub fn round_between(
        &self,
        number: &Number,
        first: i64,
        last: i64,
        mode: Mode,
    ) -> Option<Number> {
        if self.places > 0 {
            let significand = &number.significand * 10u32.pow(self.places);
            let count = Number { significand, ..number.clone() };
            let count = Self { places: 0, ..*self }.round_between(&count, first, last, mode)?;
            return Some(self.number(count.negative, count.significand, count.exponent));
        }
        if self.signs == Signs::Positive && (number.negative || number.is_zero()) {
            return None;
        }
        if number.is_zero() {
            return Some(number.round_at(self.radix, first, mode));
        }
        // Every number far below one unit rounds alike, so a cheap one can stand in for it.
        let speck = Number::new(number.negative, 1u8, self.radix, first - 2);
        let number = if number.cmp_magnitude(&speck).is_lt() { &speck } else { number };

        let least = self.least_normal(number.negative);
        if !self.gradual && number.cmp_magnitude(&least).is_lt() {
            let doubled = Number { significand: &number.significand * 2u8, ..number.clone() };
            let reaches = match mode {
                Mode::NearestEven => doubled.cmp_magnitude(&least).is_gt(),
                Mode::NearestAway => doubled.cmp_magnitude(&least).is_ge(),
                _ => mode == Mode::outward(number.negative),
            };
            return Some(if reaches || self.signs == Signs::Positive {
                least
            } else {
                self.number(number.negative, 0u8, self.lowest)
            });
        }
        // Below this exponent the significand is a whole digit too long.
        let spare_bits = number.rough_log2() - (self.most_units as f64 + 2.0).log2();
        let worth_trying = (spare_bits / f64::from(self.radix).log2()).floor() as i64;
        let fits = |near: &Number| {
            near.significand <= self.limit(near.negative, near.exponent).significand
        };
        let near = (first.max(worth_trying)..=last)
            .filter(|&exponent| self.has_exponent(exponent))
            .map(|exponent| number.round_at(self.radix, exponent, mode))
            .find(fits)?;
        if !matches!(self.signs, Signs::SignedUnits | Signs::ShortNegative) {
            return Some(near);
        }
        // Rounded onto a power of two, a number may now fit at the exponent below.
        let below = (first..near.exponent).rfind(|&exponent| self.has_exponent(exponent));
        let finer = below.map(|exponent| near.round_at(self.radix, exponent, mode));
        Some(finer.filter(fits).unwrap_or(near))
    }

    /// Whether `written` rounds to `number`, to nearest-even.
    pub fn reads_as(&self, written: &Number, number: &Number) -> bool {
        self.round(written, Mode::NearestEven).is_some_and(|read| read.same_value(number))
    }

    /// The shortest decimal that reads back as `number`; of those the closest, then the even one.
    pub fn shortest(&self, number: &Number) -> Number {
        if number.is_zero() {
            return number.to_bare_decimal();
        }
        // Were the gap below `MIN_POSITIVE` to count, 2e-39 would stand for VAX F's 2.938736e-39.
        let reader = Self { gradual: true, ..*self };
        let decade = number.decade();
        // The closest comes first. If it fails, only its neighbour across `number` can do.
        let with_digits = |digits: i64| {
            [Mode::NearestEven, Mode::Down, Mode::Up]
                .into_iter()
                .map(|mode| number.round_at(10, decade + 1 - digits, mode))
                .find(|decimal| reader.reads_as(decimal, number))
        };
        // What reads back still does with a zero appended, so the lengths can be bisected.
        let lengths = Vec::from_iter(1..=i64::from(self.most_units.ilog10()) + 3);
        let fewest = lengths[lengths.partition_point(|&digits| with_digits(digits).is_none())];
        with_digits(fewest).unwrap().to_bare_decimal()
    }
}
