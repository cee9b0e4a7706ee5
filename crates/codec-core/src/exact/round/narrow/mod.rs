//! Rounding of sensor readings in 32-bit integers, for firmware.
//!
//! The general routine works in 128 bits, which takes about 8 KB of flash on a microcontroller. This
//! module gives the same results for the few conversions that a sensor needs, in a small fraction
//! of that space. Its tests hold it to the general routine.

mod single;
#[cfg(test)]
mod tests;

use crate::exact::round::{Fit, Tail};
use crate::number::error::{Error, ErrorKind};
use crate::number::options::{Options, Precision, Rounding};
use crate::number::spec::Spec;
use crate::number::status::{Rounded, Status};
use crate::number::value::Value;

pub(crate) use single::{fit, serves};

/// The number `count` × 10^`exponent` in the medical format `spec`, as `from_value` gives it with
/// the default options.
#[inline(always)]
pub(crate) fn from_fixed_point(count: i32, exponent: i8, spec: &Spec) -> Value {
    let x = Decimal::exact(count < 0, count.unsigned_abs(), exponent.into());
    x.round(Precision::Keep, spec, &Options::new()).map_or(Value::NRes, |rounded| rounded.value)
}

/// The nearest count of 10^`exponent` to a value of the medical format `spec`.
#[inline(always)]
pub(crate) fn to_fixed_point(value: Value, exponent: i8, spec: &Spec) -> Result<i32, Error> {
    let error = |kind| Error::new(kind, spec);
    let x = match value {
        Value::Finite(x) => Decimal::exact(x.negative, x.significand as u32, x.exponent),
        Value::Infinity { .. } => return Err(error(ErrorKind::Infinity)),
        _ => return Err(error(ErrorKind::NotANumber)),
    };
    let (exponent, most) = (exponent.into(), i32::MAX.unsigned_abs() + u32::from(x.negative));
    let room = Room { lowest: exponent, highest: exponent, most, most_at_exponent_zero: most };
    let (_, magnitude) = x.fit(&room, spec.rounding).ok_or(error(ErrorKind::Overflow))?;
    Ok(if x.negative { magnitude.wrapping_neg() } else { magnitude }.cast_signed())
}

/// ±`digits` × 10^`exponent`, and a tail below the last digit.
#[derive(Clone, Copy)]
struct Decimal {
    negative: bool,
    digits: u32,
    exponent: i32,
    tail: Tail,
}

/// The exponents that a result may have, and its largest significand.
struct Room {
    lowest: i32,
    highest: i32,
    most: u32,
    most_at_exponent_zero: u32,
}

impl Room {
    #[inline(always)]
    fn most_at(&self, exponent: i32) -> u32 {
        if exponent == 0 { self.most_at_exponent_zero } else { self.most }
    }
}

impl Decimal {
    #[inline(always)]
    fn exact(negative: bool, digits: u32, exponent: i32) -> Self {
        Self { negative, digits, exponent, tail: Tail::ZERO }
    }

    /// Does what [`round`](super::round) does. [`Precision::Keep`] keeps the number's own exponent.
    #[inline(always)]
    fn round(self, precision: Precision, spec: &Spec, options: &Options) -> Fit {
        let Spec { min_exponent, max_exponent, zero_exponent, .. } = *spec;
        let is_fixed = matches!(precision, Precision::Fixed(_));
        let is_zero = self.digits == 0 && self.tail.is_zero();
        let (lowest, highest) = match precision {
            Precision::Fixed(exponent) => (exponent, exponent),
            Precision::Finest if is_zero => (zero_exponent, max_exponent),
            Precision::Finest => (min_exponent, max_exponent),
            _ => (self.exponent.max(min_exponent).min(max_exponent), max_exponent),
        };
        let (most, most_at_exponent_zero) = spec.max_reading_significands(self.negative);
        let room = Room { lowest, highest, most, most_at_exponent_zero };
        let Some((cut, significand)) = self.fit(&room, options.rounding.unwrap_or(spec.rounding))
        else {
            let largest = spec.number(self.negative, room.most_at(highest).into(), highest);
            let value = if options.saturate { largest } else { Value::NRes };
            return Ok(Rounded::new(value, Status::Overflowed));
        };
        let status = match cut.digits {
            _ if cut.tail.is_zero() => Status::Exact,
            0 if !is_fixed => Status::Underflowed,
            _ => Status::Rounded,
        };
        let value = match significand {
            0 if status == Status::Underflowed => Value::NRes,
            _ => spec.number(self.negative && significand != 0, significand.into(), cut.exponent),
        };
        Ok(Rounded::new(value, status))
    }

    /// Cuts the number at the lowest exponent where its rounded significand fits. Returns the cut
    /// number and that significand, or `None` if it overflows.
    fn fit(mut self, room: &Room, rounding: Rounding) -> Option<(Self, u32)> {
        while self.exponent > room.lowest && self.digits <= room.most.min(u32::MAX / 10) {
            (self.digits, self.exponent) = (self.digits * 10, self.exponent - 1);
        }
        while self.exponent <= room.highest {
            let away = self.tail.rounds_away(rounding, self.negative, self.digits & 1 == 1);
            let significand = self.digits + u32::from(away);
            if self.exponent >= room.lowest && significand <= room.most_at(self.exponent) {
                return Some((self, significand));
            }
            self.drop_digit();
        }
        None
    }

    /// Moves the last digit into the tail.
    fn drop_digit(&mut self) {
        // Cortex-M0 cannot divide, and the compiler's routine is many times the size of this loop.
        // The quotient's bits enter `digits` from below as its own bits leave from the top.
        let mut last = 0;
        for _ in 0..u32::BITS {
            (last, self.digits) = (last << 1 | self.digits >> (u32::BITS - 1), self.digits << 1);
            if last >= 10 {
                (last, self.digits) = (last - 10, self.digits | 1);
            }
        }
        let sticky = !matches!(last, 0 | 5) || !self.tail.is_zero();
        (self.tail, self.exponent) = (Tail { half: last >= 5, sticky }, self.exponent + 1);
    }
}
