//! A number that a file uses to mark "no reading", such as a well log's -999.25.

use crate::exact::fit::{enforce_strict, fit};
use crate::exact::order::partial_order;
use crate::number::error::{Error, ErrorKind};
use crate::number::options::Options;
use crate::number::spec::Spec;
use crate::number::status::{Rounded, Status};
use crate::number::value::{Finite, Nan, Value};

/// The number that marks "no reading" in a format, if any does. The format holds it exactly.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Absent(Option<Finite>);

impl Absent {
    pub const NONE: Self = Self(None);

    /// The nearest number to `value` in `target`, and whether it is `value` itself.
    pub fn nearest(value: Value, source: &Spec, target: &Spec) -> Result<(Self, bool), Error> {
        match fit(value, Some(source), target, &Options::new()) {
            Ok(Rounded {
                value: Value::Finite(x),
                status: status @ (Status::Exact | Status::Rounded),
            }) => Ok((Self(Some(x)), status == Status::Exact)),
            _ => Err(Error::new(ErrorKind::InvalidAbsent, target)),
        }
    }

    #[inline(always)]
    pub fn number(self) -> Option<Finite> {
        self.0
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
        let fitted = fit(match self.0 {
            None => options,
            Some(absent) if value.is_nan() => return stand_in(absent, value, target, options),
            Some(_) => {
                lenient = options.strict(false);
                &lenient
            }
        })?;
        if self.0.is_none() {
            return Ok(fitted);
        }
        // A number that has landed on the absent value will read back as NaN.
        let status = if self.is(&fitted.value) { Status::Changed } else { fitted.status };
        enforce_strict(Rounded { status, ..fitted }, target, options)
    }

    /// By value, so that an unnormalised form of it counts too.
    #[inline(always)]
    pub fn is(&self, value: &Value) -> bool {
        self.0.as_ref().is_some_and(|x| are_equal(x, value))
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
