//! The one rounding routine, for both radixes and every format.

use crate::number::error::ErrorKind;
use crate::number::options::{Options, Precision, Rounding};
use crate::number::spec::{Quantum, Spec, Special, Tiny};
use crate::number::status::{Rounded, Status};
use crate::number::value::{Finite, Radix, Value};

/// The part of a number below its last digit, against half of that digit's unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tail {
    pub half: bool,
    /// It is neither exactly zero nor exactly half.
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

    #[inline(always)]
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
            (Self::Binary, Ok(n)) if places < 64 => {
                ((n >> places).into(), (n << (64 - places)).into(), 1 << 63)
            }
            (Self::Binary, _) if places <= 128 => {
                (n.unbounded_shr(places as u32), n << (128 - places), 1 << 127)
            }
            (Self::Decimal, Ok(n)) if places < 20 => {
                let unit = self.power(places as u32) as u64;
                ((n / unit).into(), (n % unit).into(), u128::from(unit / 2))
            }
            (Self::Decimal, _) if places < 39 => {
                let unit = self.power(places as u32);
                (n / unit, n % unit, unit / 2)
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
    #[inline(always)]
    pub fn magnitude(self, radix: Radix) -> i64 {
        self.exponent + i64::from(radix.digits(self.significand))
    }

    /// The rounded significand at `exponent` and whether it is inexact, or `None` past 128 bits.
    #[inline(always)]
    pub fn at(self, exponent: i64, radix: Radix, rounding: Rounding) -> Option<(u128, bool)> {
        let (kept, tail) = if exponent > self.exponent {
            let (kept, tail) = radix.shift_right(self.significand, exponent - self.exponent);
            (kept, Tail { sticky: tail.sticky | !self.tail.is_zero(), ..tail })
        } else {
            (radix.shift_left(self.significand, self.exponent - exponent)?, self.tail)
        };
        let away = tail.rounds_away(rounding, self.negative, kept & 1 == 1);
        Some((kept.checked_add(away.into())?, !tail.is_zero()))
    }
}

/// Rounds `x` into `spec`: at the lowest exponent that `precision` allows and at which the rounded
/// significand fits. For [`Precision::Keep`], `kept_exponent` is the one to keep.
#[inline(always)]
pub(crate) fn round(
    mut x: Unrounded,
    precision: Precision,
    kept_exponent: i64,
    spec: &Spec,
    options: &Options,
) -> Result<Rounded<Value>, ErrorKind> {
    let (radix, negative) = (spec.radix, x.negative);
    let rounding = options.rounding.unwrap_or(spec.rounding);
    let fixed = matches!(precision, Precision::Fixed(_));
    let lowest = match precision {
        Precision::Finest => spec.min_exponent,
        Precision::Fixed(exponent) => exponent,
        _ => kept_exponent.max(spec.min_exponent.into()).min(spec.max_exponent.into()) as i32,
    };
    if x.significand == 0 {
        let plain = precision == Precision::Finest && radix == Radix::Decimal;
        let exponent = if plain { lowest.max(0).min(spec.max_exponent) } else { lowest };
        return Ok(Rounded::new(zero(negative, exponent, spec), Status::Exact));
    }

    if precision == Precision::Keep
        && (x.exponent, x.tail) == (lowest.into(), Tail::ZERO)
        && x.significand <= spec.max_significand_at(negative, lowest)
    {
        return Ok(Rounded::new(spec.number(negative, x.significand, lowest), Status::Exact));
    }

    let magnitude = x.magnitude(radix);
    let tiny = spec.is_tiny(magnitude) && !fixed;
    if tiny && spec.tiny == Tiny::Gap {
        return Ok(Rounded::new(across_gap(x, rounding, spec), Status::Underflowed));
    }

    let mut exponent = if fixed { lowest } else { spec.finest_exponent(magnitude).max(lowest) };
    let mut shortened = false;
    if let Precision::Digits(digits) = precision {
        let last = (magnitude - i64::from(digits)).max(exponent.into());
        let is_past_128_bits = radix.digits(x.significand) < digits && !x.tail.is_zero();
        if spec.quantum == Quantum::Unbounded && is_past_128_bits {
            return Err(ErrorKind::TooManyDigits);
        }
        exponent = last.min(spec.max_exponent.into()) as i32;
        // If these digits fit, the loop below rounds nothing. If not, it rounds the original.
        if last >= x.exponent
            && let (mut significand, inexact) =
                x.at(last, radix, rounding).ok_or(ErrorKind::TooManyDigits)?
            && significand <= spec.max_significand_at(negative, exponent)
        {
            let carried = radix.digits(significand) > digits;
            significand /= if carried { 10 } else { 1 };
            x = Unrounded {
                significand,
                exponent: last + i64::from(carried),
                tail: Tail::ZERO,
                ..x
            };
            exponent = x.exponent.min(spec.max_exponent.into()) as i32;
            shortened = inexact;
        }
    }

    let (significand, inexact) = loop {
        match x.at(exponent.into(), radix, rounding) {
            Some(found) if found.0 <= spec.max_significand_at(negative, exponent) => break found,
            _ if fixed || exponent == spec.max_exponent => {
                let value = overflow(negative, exponent, spec, options)?;
                return Ok(Rounded::new(value, Status::Overflowed));
            }
            _ => exponent += spec.exponent_step as i32,
        }
    };

    if spec.quantum == Quantum::Unbounded && (inexact || (tiny && shortened)) {
        let too_fine = exponent == spec.min_exponent;
        return Err(if too_fine {
            ErrorKind::ExponentOutOfRange
        } else {
            ErrorKind::TooManyDigits
        });
    }
    let value = match significand {
        0 if !fixed && spec.has(Special::NRes) => Value::NRes,
        0 => zero(negative, exponent, spec),
        _ => spec.number(negative, significand, exponent),
    };
    let lost = if tiny { Status::Underflowed } else { Status::Rounded };
    Ok(Rounded::new(value, if inexact | shortened { lost } else { Status::Exact }))
}

#[inline(always)]
fn zero(negative: bool, exponent: i32, spec: &Spec) -> Value {
    spec.number(negative & spec.has(Special::NegativeZero), 0, exponent)
}

/// Rounds to zero or the smallest normal number, in a format with nothing between them.
#[inline(always)]
fn across_gap(x: Unrounded, rounding: Rounding, spec: &Spec) -> Value {
    let shift = spec.normal_shift();
    match x.at(i64::from(spec.min_exponent) + i64::from(shift), spec.radix, rounding) {
        Some((0, _)) => zero(x.negative, spec.min_exponent, spec),
        _ => spec.number(x.negative, spec.radix.power(shift), spec.min_exponent),
    }
}

/// What a number becomes that is too large for `exponent`, the highest that it may have.
#[inline(always)]
pub(crate) fn overflow(
    negative: bool,
    exponent: i32,
    spec: &Spec,
    options: &Options,
) -> Result<Value, ErrorKind> {
    let rounding = options.rounding.unwrap_or(spec.rounding);
    let fixed = matches!(options.precision, Some(Precision::Fixed(_)));
    let largest = spec.largest_at(negative, exponent);
    if options.saturate {
        Ok(largest)
    } else if spec.has(Special::NRes) {
        Ok(Value::NRes)
    } else if fixed || !spec.has(Special::Infinity) {
        Err(ErrorKind::Overflow)
    } else if spec.quantum == Quantum::Unbounded {
        Err(ErrorKind::ExponentOutOfRange)
    } else if (Tail { half: true, sticky: true }).rounds_away(rounding, negative, true) {
        Ok(Value::Infinity { negative })
    } else {
        Ok(largest)
    }
}
