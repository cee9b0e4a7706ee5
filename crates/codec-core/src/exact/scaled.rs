//! The general path for formats that have a [`Scale`]: the exact value is rounded once.

use crate::exact::fit::{enforce_strict, fit};
use crate::exact::radix::fraction::{Fraction, with_fraction};
use crate::exact::radix::scale::log10_pow2;
use crate::exact::radix::shortest::shortest_by_call;
use crate::exact::round::round;
use crate::exact::special::plain_non_number;
use crate::number::error::{Error, ErrorKind};
use crate::number::options::{Options, Precision, Rounding};
use crate::number::scale::Scale;
use crate::number::spec::{Quantum, Spec, Special};
use crate::number::status::{Rounded, Status};
use crate::number::value::{Finite, Radix, Value};

/// The most significant digits in a text that is rounded into a scaled format.
const MOST_DIGITS: usize = 12_000;
/// Every number past this power of ten, or this power of two, rounds alike into a scaled format.
/// So does every number below its reciprocal.
const FARTHEST_TENS: i64 = 12_000;
const FARTHEST_TWOS: i64 = FARTHEST_TENS * 10 / 3;
/// The widest range of a decimal format that has a scale. It is within that of the binary formats.
pub(crate) const MOST_RAW_TENS: u32 = 9_000;
/// The most decimal digits that a significand always holds.
const VALUE_DIGITS: u32 = u128::MAX.ilog10();

/// A format, and its scale if it has one.
#[derive(Clone, Copy)]
pub(crate) struct Scaled<'a> {
    pub spec: &'static Spec,
    pub scale: Option<&'a Scale>,
}

type Fitted = Result<Rounded<Value>, Error>;

impl Scaled<'_> {
    /// Whether a binary number stands for its shortest digits on its way into this format.
    pub fn takes_digits(self, options: &Options) -> bool {
        !options.exact_value
            && (!self.spec.is_binary() || self.scale.is_some_and(Scale::is_decimal))
    }

    /// Fits the raw value of a `source` to this format, and returns the raw result. Only a finite
    /// number may have a source with a scale.
    pub fn fit(self, raw: Value, source: Scaled<'_>, options: &Options) -> Fitted {
        let x = match raw {
            Value::Finite(x) if x.radix == Radix::Decimal => x,
            Value::Finite(x) if source.scale.is_none() && self.takes_digits(options) => {
                shortest_by_call(x, source.spec).trimmed()
            }
            Value::Finite(x) => x.trimmed(),
            _ => {
                let options = &self.with_raw_substitute(raw, options)?;
                return fit(self.signed(raw), Some(source.spec), self.spec, options);
            }
        };
        let exponent = within_reach(x.exponent.into(), x.radix, u128::BITS as usize);
        source
            .with_value(Finite { exponent, ..x }, self.scale, |value| self.round(value, options))
            .ok_or(Error::new(ErrorKind::ExponentOutOfRange, self.spec))?
    }

    /// Fits ±`digits` × `radix`^`exponent`. The digits are ASCII, and hexadecimal if it is binary.
    pub fn fit_written(
        self,
        negative: bool,
        digits: impl Iterator<Item = u8> + Clone,
        (radix, exponent): (Radix, i64),
        options: &Options,
    ) -> Fitted {
        let digits = digits.skip_while(|&digit| digit == b'0');
        let count = digits.clone().count();
        let (base, bits, places) = match radix {
            Radix::Binary => (16, 4 * count, 4 * count),
            Radix::Decimal => (10, count * 10 / 3 + 1, count),
        };
        let size = (bits, radix, within_reach(exponent, radix, places));
        let round = |mut value: Fraction<'_>| {
            for digit in digits.filter_map(|digit| char::from(digit).to_digit(base)) {
                value.numerator.append(base.into(), digit.into());
            }
            value.negative = negative;
            self.round(value, options)
        };
        (count <= MOST_DIGITS)
            .then(|| with_fraction(size, [self.scale, None], round))
            .flatten()
            .ok_or(Error::new(ErrorKind::TooManyDigits, self.spec))?
    }

    /// The value of raw `x`, rounded to 38 digits if it has more, and whether it is exact.
    pub fn value(self, x: Finite) -> (Value, bool) {
        let x = if x.radix == Radix::Binary { x.trimmed() } else { x };
        if let Some(value) = self.short_value(x) {
            return (value, true);
        }
        let highest_last = self.highest_last_place(x);
        let rounded = self.with_value(x, None, |value| {
            let value = value.unrounded(Radix::Decimal, VALUE_DIGITS, highest_last);
            let last = value.exponent.max(value.magnitude(Radix::Decimal) - VALUE_DIGITS as i64);
            let (digits, inexact) = value.at(last, Radix::Decimal, Rounding::NearestEven)?;
            Some((Value::decimal(value.negative, digits, last as i32), !inexact))
        });
        rounded.flatten().unwrap_or((Value::Invalid, false))
    }

    /// The same without long arithmetic, for the usual scale and a number other than zero.
    fn short_value(self, x: Finite) -> Option<Value> {
        let Scale { factor, offset } = *self.scale.filter(|scale| scale.terminates())?;
        let fives = factor.fives() + if x.radix == Radix::Decimal { x.exponent } else { 0 };
        let product = (x.negative ^ factor.negative, factor.twos() + x.exponent, fives);
        let sum = (offset.negative, offset.twos(), offset.fives());
        let last = product.1.min(product.2).min(sum.1).min(sum.2).min(0);
        let units = |digits: u128, (negative, twos, fives): (bool, i32, i32)| {
            let power = 2u64.checked_pow(twos.abs_diff(last))?;
            let power = power.checked_mul(5u64.checked_pow(fives.abs_diff(last))?)?;
            let size = i128::try_from(digits.checked_mul(power.into())?).ok()?;
            Some(if negative { -size } else { size })
        };
        let product = units(x.significand.checked_mul(factor.top.rest.into())?, product)?;
        let value = product.checked_add(units(offset.top.rest.into(), sum)?)?;
        (value != 0).then_some(Value::decimal(value < 0, value.unsigned_abs(), last))
    }

    /// Calls `f` with the digits that raw `x` prints as, and with their sign and exponent. They are
    /// all of its digits if those end, and otherwise the fewest that read back.
    pub fn with_digits<R>(self, x: Finite, f: impl FnOnce(bool, &mut [u8], i32) -> R) -> Option<R> {
        let last = match self.with_value(x, None, |mut value| value.last_place())? {
            Some(last) => last.min(self.highest_last_place(x)),
            None => self.shortest_place(x)?,
        };
        self.with_value(x, None, |value| {
            let negative = value.negative;
            value.with_digits(last, |digits| f(negative, digits, last))
        })
    }

    /// The highest power of ten at which the value of `x` can be rounded and still read back.
    fn shortest_place(self, x: Finite) -> Option<i32> {
        /// Bounds the search for a pattern that no text reads back as, because no encoder writes it.
        const MOST_TRIES: i32 = VALUE_DIGITS as i32 + 6;

        let factor = Scale { offset: Scale::NONE.offset, ..*self.scale? };
        let step = Scaled { scale: Some(&factor), ..self };
        let step = step.with_value(Finite { significand: 1, ..x }, None, |it| it.rough_log2())?;
        // The estimate may be two digits low, and one digit above the step there is one candidate.
        let highest = log10_pow2(step) + 3;
        let reads_back = |&last: &i32| {
            let read = self.with_value(x, None, |value| {
                let (negative, exponent) = (value.negative, (Radix::Decimal, last.into()));
                value.with_digits(last, |digits| {
                    self.fit_written(negative, digits.iter().copied(), exponent, &Options::new())
                })
            });
            let is_same = |y: Finite| y.trimmed() == x.trimmed() || y.is_zero() && x.is_zero();
            matches!(read, Some(Ok(Rounded { value: Value::Finite(y), .. })) if is_same(y))
        };
        let lowest = highest - MOST_TRIES;
        Some((lowest..=highest).rev().find(reads_back).unwrap_or(lowest))
    }

    /// A factor of 100 adds zeros. It does not say that the number is less precise.
    fn highest_last_place(self, x: Finite) -> i32 {
        if self.spec.is_binary() { 0 } else { x.exponent.max(0) }
    }

    /// Calls `f` with the exact value of raw `x`, which has room to undo the scale `next`.
    fn with_value<R>(
        self,
        x: Finite,
        next: Option<&Scale>,
        f: impl FnOnce(Fraction<'_>) -> R,
    ) -> Option<R> {
        with_fraction(
            (u128::BITS as usize, x.radix, x.exponent),
            [self.scale, next],
            |mut value| {
                value.numerator.set(x.significand);
                value.negative = x.negative;
                if let Some(scale) = self.scale {
                    value.apply(scale);
                    value.negative &=
                        value.numerator.bits() > 0 || self.spec.has(Special::NegativeZero);
                }
                f(value)
            },
        )
    }

    fn round(self, mut value: Fraction<'_>, options: &Options) -> Fitted {
        let spec = self.spec;
        options.check(spec)?;
        if let Some(scale) = self.scale {
            value.undo(scale);
        }
        let highest_last = if spec.quantum == Quantum::Unbounded { i32::MAX } else { 0 };
        let x = value.unrounded(spec.radix, spec.digits, highest_last);
        let default = if spec.is_binary() { Precision::Finest } else { Precision::Keep };
        let precision = options.precision.filter(|_| !spec.is_binary()).unwrap_or(default);
        let mut fitted = round(x, precision, x.exponent, spec, options)
            .map_err(|kind| Error::new(kind, spec))?;
        // With an offset, a raw number near zero is not a small value.
        if fitted.status == Status::Underflowed && self.scale.is_some_and(|s| !s.offset.is_zero()) {
            fitted.status = Status::Rounded;
        }
        enforce_strict(fitted, spec, options)
    }

    /// The options with a substitute that the format can store, if `value` needs one.
    pub fn with_raw_substitute(self, value: Value, options: &Options) -> Result<Options, Error> {
        let is_needed = value.is_nan() && plain_non_number(self.spec).is_none();
        let Some((substitute, spec)) = options.substitute.filter(|_| is_needed) else {
            return Ok(*options);
        };
        let nearest = Options { rounding: None, substitute: None, strict: false, ..*options };
        let raw = self.fit(substitute, Scaled { spec, scale: None }, &nearest)?.value;
        Ok(Options { substitute: Some((raw, self.spec)), ..*options })
    }

    /// Gives an infinity the sign of the factor, in either direction.
    pub fn signed(self, value: Value) -> Value {
        match (value, self.scale) {
            (Value::Infinity { negative }, Some(scale)) => {
                Value::Infinity { negative: negative ^ scale.factor.negative }
            }
            _ => value,
        }
    }
}

/// Moves a number of at most `places` digits to the nearest edge of long arithmetic's reach.
fn within_reach(exponent: i64, radix: Radix, places: usize) -> i32 {
    let farthest = if radix == Radix::Binary { FARTHEST_TWOS } else { FARTHEST_TENS };
    exponent.clamp(-farthest - places.min(4 * MOST_DIGITS) as i64, farthest) as i32
}
