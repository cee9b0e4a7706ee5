//! The definition of a scale: a value is raw × factor + offset, computed in rationals.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::Zero;

use super::{Datum, Definition, Number, Outcome, Request, Source, Status};

/// A numerator and a positive denominator.
#[derive(Clone)]
pub struct Ratio(BigInt, BigInt);

impl Ratio {
    pub fn new(numerator: i64, denominator: u64) -> Self {
        Self(numerator.into(), denominator.into())
    }

    fn of(number: &Number) -> Self {
        let sign = if number.negative { Sign::Minus } else { Sign::Plus };
        let significand = BigInt::from_biguint(sign, number.significand.clone());
        let power = BigInt::from(number.radix).pow(number.exponent.unsigned_abs() as u32);
        if number.exponent < 0 {
            Self(significand, power)
        } else {
            Self(significand * power, 1.into())
        }
    }

    fn is_negative(&self) -> bool {
        self.0.sign() == Sign::Minus
    }

    /// The same number if it is a terminating decimal. Otherwise its digits up to far beyond any
    /// format's last place, and then a 1, which rounds as the whole number would.
    fn to_number(&self) -> Number {
        let places = 60 + self.1.bits() as u32;
        let (digits, rest) = (self.0.magnitude() * num_bigint::BigUint::from(10u8).pow(places))
            .div_rem(self.1.magnitude());
        let digits = digits * 10u8 + u8::from(!rest.is_zero());
        Number::new(self.is_negative(), digits, 10, -i64::from(places) - 1)
    }
}

pub struct Scale {
    pub factor: Ratio,
    pub offset: Ratio,
    /// Whether a binary source stands for its shortest digits, as it does for a decimal format.
    pub is_decimal: bool,
}

impl Scale {
    /// The value of a raw number.
    pub fn apply(&self, raw: &Number) -> Number {
        let (Ratio(n, d), Ratio(fa, fb), Ratio(oa, ob)) =
            (Ratio::of(raw), &self.factor, &self.offset);
        let denominator = d * fb;
        Ratio(n * fa * ob + oa * &denominator, denominator * ob).to_number()
    }

    /// The raw number, not yet rounded, that has this value.
    fn undo(&self, value: &Number) -> Number {
        let (Ratio(n, d), Ratio(fa, fb), Ratio(oa, ob)) =
            (Ratio::of(value), &self.factor, &self.offset);
        let sign = if self.factor.is_negative() { -1 } else { 1 };
        Ratio((n * ob - oa * &d) * fb * sign, d * ob * fa * sign).to_number()
    }

    /// What the raw value `source` stands for.
    pub fn read(&self, source: Source) -> Source {
        match source.datum {
            Datum::Number(ref raw) => Datum::Number(self.apply(raw)).into(),
            Datum::Infinity { negative } => self.infinity(negative),
            _ => source,
        }
    }

    fn infinity(&self, negative: bool) -> Source {
        Datum::Infinity { negative: negative != self.factor.is_negative() }.into()
    }

    /// What converting `source` into the format `raw` with this scale should give.
    pub fn convert(&self, raw: &Definition, source: &Source, request: Request) -> Outcome {
        let unscaled = match source.datum {
            Datum::Number(_) if self.is_decimal => {
                &Datum::Number(self.undo(&source.decimal(request.exact_value))).into()
            }
            Datum::Number(ref value) => &Datum::Number(self.undo(value)).into(),
            Datum::Infinity { negative } => &self.infinity(negative),
            _ => match (raw.specials.plain_non_number(), request.substitute) {
                // The substitute is in scaled units, and is rounded to nearest.
                (None, Some(substitute)) => {
                    let value = Definition::named("f64").unwrap().read(&substitute.to_be_bytes());
                    let (bytes, _) =
                        self.convert(raw, &value, Request { mode: None, ..request })?;
                    return Ok((bytes, Status::ChangedKind));
                }
                _ => source,
            },
        };
        Ok(match raw.convert(unscaled, request)? {
            // With an offset, a raw number near zero is an ordinary value.
            (bytes, Status::Underflowed) if !self.offset.0.is_zero() => (bytes, Status::Rounded),
            other => other,
        })
    }
}
