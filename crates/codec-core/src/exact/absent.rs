//! A number that a file uses to mark "no reading", such as a well log's -999.25.

use crate::exact::fit::{enforce_strict, fit};
use crate::exact::order::partial_order;
use crate::number::error::{Error, ErrorKind};
use crate::number::options::Options;
use crate::number::spec::Spec;
use crate::number::status::{Rounded, Status};
use crate::number::value::{Finite, Nan, Radix, Value};

/// The number that marks "no reading" in a format, if any does. The format holds it exactly.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Absent {
    number: Option<Finite>,
    as_f64: f64,
    as_f32_bits: (u32, u32),
}

impl PartialEq for Absent {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl Absent {
    pub const NONE: Self = Self { number: None, as_f64: f64::NAN, as_f32_bits: (0, 1) };

    fn of(x: Finite) -> Self {
        const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
        const F64: Spec = Spec::ieee("f64", u64::BITS - 1 - FRACTION_BITS, FRACTION_BITS);

        let is_short = x.trimmed().significand < 10u128.pow(f64::DIGITS);
        let as_f64 = match fit(Value::Finite(x), None, &F64, &Options::new()) {
            _ if x.is_zero() => 0.0,
            Ok(Rounded { value: Value::Finite(float), status })
                if float.significand >> FRACTION_BITS == 1
                    && if x.radix == Radix::Decimal {
                        is_short
                    } else {
                        status == Status::Exact
                    } =>
            {
                let field = (float.exponent - F64.min_exponent) as u64;
                let size = f64::from_bits((field << FRACTION_BITS) + float.significand as u64);
                if x.negative { -size } else { size }
            }
            _ => f64::NAN,
        };
        let narrow = as_f64 as f32;
        let as_f32_bits = match narrow.to_bits() {
            _ if x.is_zero() => (!(-0f32).to_bits(), 0),
            bits if narrow.is_normal() && f64::from(narrow) == as_f64 => (!0, bits),
            _ => Self::NONE.as_f32_bits,
        };
        Self { number: Some(x), as_f64, as_f32_bits }
    }

    /// A mask, and what it leaves of an `f32` that equals the number. No `f32` matches unless the
    /// number is zero or a normal `f32`.
    #[inline(always)]
    pub fn as_f32_bits(&self) -> (u32, u32) {
        self.as_f32_bits
    }

    /// The `f64` that identifies the number, for the kernels: its exact value if it is binary, and
    /// the nearest if it is a decimal of at most 15 digits. Otherwise this is NaN.
    #[inline(always)]
    pub fn as_f64(&self) -> f64 {
        self.as_f64
    }

    /// The number that has been `fitted` to `target`, and whether it was exact.
    pub fn nearest(
        fitted: Result<Rounded<Value>, Error>,
        target: &Spec,
    ) -> Result<(Self, bool), Error> {
        match fitted {
            Ok(Rounded {
                value: Value::Finite(x),
                status: status @ (Status::Exact | Status::Rounded),
            }) => Ok((Self::of(x), status == Status::Exact)),
            _ => Err(Error::new(ErrorKind::InvalidAbsent, target)),
        }
    }

    #[inline(always)]
    pub fn number(self) -> Option<Finite> {
        self.number
    }

    /// What a value that was read stands for.
    #[inline(always)]
    pub fn read(self, value: Value) -> Value {
        if self.is(&value) { Value::NAN } else { value }
    }

    /// What to write for `value`, which `fit` rounds to `target` under the options it is given.
    #[inline(always)]
    pub fn write(
        self,
        value: Value,
        target: &Spec,
        options: &Options,
        fit: impl FnOnce(&Options) -> Result<Rounded<Value>, Error>,
    ) -> Result<Rounded<Value>, Error> {
        let lenient;
        let fitted = fit(match self.number {
            None => options,
            Some(absent) if value.is_nan() => return stand_in(absent, value, target, options),
            Some(_) => {
                lenient = options.strict(false);
                &lenient
            }
        })?;
        if self.number.is_none() {
            return Ok(fitted);
        }
        // A number that has landed on the absent value will read back as NaN.
        let status = if self.is(&fitted.value) { Status::Changed } else { fitted.status };
        enforce_strict(Rounded { status, ..fitted }, target, options)
    }

    /// By value, so that an unnormalised form of it counts too.
    #[inline(always)]
    pub fn is(&self, value: &Value) -> bool {
        self.number.as_ref().is_some_and(|x| are_equal(x, value))
    }
}

#[inline(never)]
fn are_equal(x: &Finite, value: &Value) -> bool {
    partial_order(Value::Finite(*x), *value).is_some_and(|order| order.is_eq())
}

/// The absent value reads back as a plain NaN, so any other non-number has changed kind.
fn stand_in(
    absent: Finite,
    non_number: Value,
    target: &Spec,
    options: &Options,
) -> Result<Rounded<Value>, Error> {
    options.check(target)?;
    let status = match non_number {
        Value::Nan(Nan { signalling: false, payload: 0, .. }) => Status::Exact,
        _ => Status::Changed,
    };
    enforce_strict(Rounded::new(Value::Finite(absent), status), target, options)
}
