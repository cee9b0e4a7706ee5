//! Exact numbers that need not be in any format. They reach a codec as text, which has no limit on
//! its digits.

use crate::{Finite, Radix};

/// A change in this digit after the point is too small to reach another number of any format.
const NEGLIGIBLE_PLACE: usize = 80;

/// 10 to this power is above every binary format's range, and its reciprocal is below.
const OUT_OF_RANGE: i64 = 99_999;

/// log2(10), as a ratio.
const BITS_PER_DECADE: (i64, i64) = (332_193, 100_000);

/// ±(`significand` + a half, if `has_half`) × `radix`^`exponent`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Point {
    pub negative: bool,
    pub radix: Radix,
    significand: u128,
    has_half: bool,
    exponent: i64,
}

/// A small step away from a [`Point`].
#[derive(Clone, Copy)]
pub(super) struct Nudge {
    is_outward: bool,
    /// The step is `digit` in this place after the point, counted from 0.
    place: usize,
    digit: u32,
}

impl Nudge {
    /// A negligible step away from zero.
    pub const OUT: Self = Self { is_outward: true, place: NEGLIGIBLE_PLACE, digit: 1 };
    /// A negligible step towards zero.
    pub const IN: Self = Self { is_outward: false, ..Self::OUT };

    /// In binary, a step of the one bit that is `depth` bits further down than the largest step. In
    /// decimal the steps shrink a little more slowly.
    pub fn at_depth(is_outward: bool, depth: u32) -> Self {
        // The largest step is a quarter, since a half would reach the next whole significand.
        let bit = depth + 1;
        Self { is_outward, place: bit as usize / 4, digit: 8 >> (bit % 4) }
    }
}

impl Point {
    pub const ZERO: Self = Self::decimal(0, 0);
    pub const ONE: Self = Self::decimal(1, 0);
    pub const TINY: Self = Self::decimal(1, -OUT_OF_RANGE);
    pub const HUGE: Self = Self::decimal(1, OUT_OF_RANGE);

    pub const fn decimal(significand: u128, exponent: i64) -> Self {
        Self { negative: false, radix: Radix::Decimal, significand, has_half: false, exponent }
    }

    /// `significand` times the power of `radix` that is nearest to 2^`log2` from below.
    pub fn scaled(radix: Radix, significand: u128, log2: i64) -> Self {
        let (bits, decades) = BITS_PER_DECADE;
        let exponent =
            if radix == Radix::Binary { log2 } else { (log2 * decades).div_euclid(bits) };
        Self { radix, ..Self::decimal(significand, exponent) }
    }

    pub fn with_sign(self, negative: bool) -> Self {
        Self { negative, ..self }
    }

    pub fn both_signs(self) -> [Self; 2] {
        [false, true].map(|negative| self.with_sign(negative))
    }

    pub fn is_zero(self) -> bool {
        self.significand == 0 && !self.has_half
    }

    /// The bits of the significand.
    pub fn bits(self) -> u32 {
        u128::BITS - self.significand.leading_zeros()
    }

    /// The binary logarithm of the magnitude, to within 2.
    pub fn log2(self) -> i64 {
        let (bits, decades) = BITS_PER_DECADE;
        let scale = if self.radix == Radix::Binary {
            self.exponent
        } else {
            self.exponent * bits / decades
        };
        scale + i64::from(self.bits()) - 1
    }

    /// The number halfway to `outer`, which is further from zero.
    pub fn halfway_to(self, outer: Self) -> Option<Self> {
        let (inner, step) = self.step_to(outer)?;
        inner.plus_half_of(step)
    }

    /// The number that is beyond `outer` by half of the step to it.
    pub fn half_step_beyond(self, outer: Self) -> Option<Self> {
        let (inner, step) = self.step_to(outer)?;
        Self { significand: inner.significand + step, ..inner }.plus_half_of(step)
    }

    /// This number at an exponent that suits `outer` too, and the step to `outer` there.
    fn step_to(self, outer: Self) -> Option<(Self, u128)> {
        let inner = if self.is_zero() { Self { significand: 0, ..outer } } else { self };
        if (inner.negative, inner.radix) != (outer.negative, outer.radix) {
            return None;
        }
        let exponent = inner.exponent.min(outer.exponent);
        let radix: u128 = if inner.radix == Radix::Binary { 2 } else { 10 };
        let aligned = |point: Self| {
            let shift = u32::try_from(point.exponent - exponent).ok()?;
            point.significand.checked_mul(radix.checked_pow(shift)?)
        };
        let significand = aligned(inner)?;
        let step = aligned(outer)?.checked_sub(significand).filter(|&step| step > 0)?;
        Some((Self { significand, exponent, ..inner }, step))
    }

    fn plus_half_of(self, step: u128) -> Option<Self> {
        let significand = self.significand.checked_add(step / 2)?;
        Some(Self { significand, has_half: step % 2 == 1, ..self })
    }

    /// The number as decimal or hexadecimal text.
    pub fn text(self) -> String {
        self.written(self.significand, self.has_half.then_some(self.base() / 2).as_slice())
    }

    /// As [`text`](Self::text), after a nudge. Zero has no last place, and stays as it is.
    pub fn nudged(self, nudge: Nudge) -> String {
        if self.is_zero() {
            return self.text();
        }
        let base = self.base();
        let (mut whole, mut fraction) = (self.significand, vec![0; nudge.place + 1]);
        fraction[0] = if self.has_half { base / 2 } else { 0 };
        if nudge.is_outward {
            fraction[nudge.place] += nudge.digit;
            return self.written(whole, &fraction);
        }
        let mut borrow = nudge.digit;
        for digit in fraction.iter_mut().rev() {
            (*digit, borrow) = ((*digit + base - borrow) % base, u32::from(*digit < borrow));
        }
        whole -= u128::from(borrow);
        self.written(whole, &fraction)
    }

    /// The base of the digits in text.
    fn base(self) -> u32 {
        if self.radix == Radix::Binary { 16 } else { 10 }
    }

    fn written(self, whole: u128, fraction: &[u32]) -> String {
        let (sign, exponent) = (if self.negative { "-" } else { "" }, self.exponent);
        let digits: String =
            fraction.iter().filter_map(|&digit| char::from_digit(digit, 16)).collect();
        let point = if digits.is_empty() { "" } else { "." };
        match self.radix {
            Radix::Binary => format!("{sign}0x{whole:x}{point}{digits}p{exponent}"),
            _ => format!("{sign}{whole}{point}{digits}e{exponent}"),
        }
    }
}

impl From<Finite> for Point {
    fn from(x: Finite) -> Self {
        let unsigned = Self::decimal(x.significand(), x.exponent().into());
        Self { negative: x.is_sign_negative(), radix: x.radix(), ..unsigned }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_nudge_carries_through_the_digits() {
        let tie = Point::decimal(7, -1).halfway_to(Point::decimal(8, -1)).unwrap();
        assert_eq!(tie.text(), "7.5e-1");
        assert_eq!(tie.nudged(Nudge::at_depth(true, 0)), "7.9e-1");
        assert_eq!(tie.nudged(Nudge::at_depth(false, 6)), "7.49e-1");
        let sixteen = Point::scaled(Radix::Binary, 16, 0).with_sign(true);
        assert_eq!(sixteen.nudged(Nudge::at_depth(false, 5)), "-0xf.fep0");
    }
}
