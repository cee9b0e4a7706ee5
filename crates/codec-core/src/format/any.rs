//! A value whose format is known only at run time.

use crate::exact::fit::fit;
use crate::exact::round::{Tail, Unrounded, round};
use crate::exact::scaled::Scaled;
use crate::format::float::{FloatFormat, pack, spec_of};
use crate::number::error::Error;
use crate::number::options::{Options, Precision, Rounding};
use crate::number::scale::Scale;
use crate::number::spec::{Quantum, Spec};
use crate::number::status::{Rounded, Status};
use crate::number::value::{Finite, Nan, Radix, Value};

/// A value of any format: what a [`Codec`](crate::Codec) decodes. It prints and converts as the
/// typed value would.
///
/// ```
/// use codec_core::{AnyFloat, F128, Options};
///
/// let x = AnyFloat::from(0.1f32);
/// assert_eq!(format!("{x} is an {}", x.spec().name()), "0.1 is an f32");
/// assert_eq!(x.next_up().unwrap().to_string(), "0.10000001");
/// assert_eq!((x.to_f32(), x.to_f64()), (0.1, f64::from(0.1f32)));
/// assert_eq!(x.convert::<F128>(Options::new())?.value, F128::from(0.1f32));
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct AnyFloat {
    pub(crate) value: Value,
    pub(crate) spec: &'static Spec,
    pub(crate) scaled: Option<ScaledNumber>,
}

/// What a number with a scale was stored as. A `Value` cannot hold every such number.
#[derive(Clone, Copy)]
pub(crate) struct ScaledNumber {
    pub raw: Finite,
    pub scale: Scale,
    pub is_value_exact: bool,
}

/// The format of decimals that come from no format.
const DECIMAL: Spec = Spec::decimal("decimal", 9, 0..=0);

impl<F: FloatFormat> From<F> for AnyFloat {
    #[inline]
    fn from(value: F) -> Self {
        Self::new(value.unpack(), spec_of::<F>())
    }
}

impl Options {
    /// Writes this value for a non-number where the target has no non-number of its own.
    pub fn substitute(self, substitute: impl Into<AnyFloat>) -> Self {
        let AnyFloat { value, spec, scaled } = substitute.into();
        let spec = if scaled.is_some() { &DECIMAL } else { spec };
        Self { substitute: Some((value, spec)), ..self }
    }

    /// The [substitute](Self::substitute), if one was given.
    pub fn get_substitute(&self) -> Option<AnyFloat> {
        self.substitute.map(|(value, spec)| AnyFloat::new(value, spec))
    }
}

impl AnyFloat {
    #[inline(always)]
    pub(crate) const fn new(value: Value, spec: &'static Spec) -> Self {
        Self { value, spec, scaled: None }
    }

    /// The value that `raw` stands for in `format`.
    #[inline(always)]
    pub(crate) fn of_raw(raw: Value, format: Scaled<'_>) -> Self {
        let (Value::Finite(raw), Some(&scale)) = (raw, format.scale) else {
            return Self::new(format.signed(raw), format.spec);
        };
        let (value, is_value_exact) = format.value(raw);
        Self { value, spec: format.spec, scaled: Some(ScaledNumber { raw, scale, is_value_exact }) }
    }

    /// What was stored, and its format.
    #[inline(always)]
    pub(crate) fn raw(&self) -> (Value, Scaled<'_>) {
        let scaled = self.scaled.as_ref();
        let format = Scaled { spec: self.spec, scale: scaled.map(|it| &it.scale) };
        (scaled.map_or(self.value, |it| Value::Finite(it.raw)), format)
    }

    /// Rounds it to a raw value of `target`.
    #[inline(always)]
    pub(crate) fn fit(
        &self,
        target: Scaled<'_>,
        options: &Options,
    ) -> Result<Rounded<Value>, Error> {
        match self.raw() {
            (raw, Scaled { spec, scale: None }) if target.scale.is_none() => {
                fit(raw, Some(spec), target.spec, options)
            }
            (raw, source) => target.fit(raw, source, options),
        }
    }

    /// A NaN whose payload is an integer, as in the decimal formats. For this workspace only.
    #[doc(hidden)]
    pub fn decimal_nan(nan: Nan) -> Self {
        Self::new(Value::Nan(nan), &DECIMAL)
    }

    /// The exact value. With a [`Scale`] it is a decimal, which is rounded if it has more than 38
    /// digits. Converting and printing use all of them.
    pub const fn value(self) -> Value {
        self.value
    }

    /// The format that it came from, without any scale.
    pub const fn spec(self) -> &'static Spec {
        self.spec
    }

    /// Converts it to `T`, rounding once.
    ///
    /// # Errors
    /// As [`convert_with`](crate::convert_with).
    pub fn convert<T: FloatFormat>(self, options: Options) -> Result<Rounded<T>, Error> {
        Ok(self.fit(Scaled { spec: spec_of::<T>(), scale: None }, &options)?.map(pack))
    }

    /// The nearest `f32`. Overflow gives infinity, and every non-number NaN.
    pub fn to_f32(self) -> f32 {
        self.convert(Options::new()).map_or(f32::NAN, |rounded| rounded.value)
    }

    /// The nearest `f64`. Overflow gives infinity, and every non-number NaN.
    pub fn to_f64(self) -> f64 {
        self.convert(Options::new()).map_or(f64::NAN, |rounded| rounded.value)
    }

    /// The next finite number above this one in its format, if there is one. A decimal number
    /// that keeps its precision moves by one in its last place.
    pub fn next_up(self) -> Option<Self> {
        self.neighbour(false)
    }

    /// As [`next_up`](Self::next_up), downwards.
    pub fn next_down(self) -> Option<Self> {
        self.neighbour(true)
    }

    fn neighbour(self, down: bool) -> Option<Self> {
        let (Value::Finite(x), format) = self.raw() else { return None };
        let down = down ^ format.scale.is_some_and(|scale| scale.factor.negative);
        // A nudge far below the last place is enough for a directed mode to round on.
        let shift = match (x.radix, self.spec.quantum) {
            (Radix::Binary, _) => x.significand.leading_zeros().saturating_sub(1),
            (Radix::Decimal, Quantum::Free) => {
                x.exponent.abs_diff(self.spec.min_exponent).min(self.spec.digits)
            }
            (Radix::Decimal, _) => 0,
        };
        let precision = if x.radix == Radix::Binary { Precision::Finest } else { Precision::Keep };
        let base = if x.is_zero() && shift > 0 { self.spec.min_exponent } else { x.exponent };
        let outward = x.is_zero() || x.negative == down;
        let widened = x.radix.shift_left(x.significand, shift.into())?;
        let nudged = Unrounded {
            negative: if outward { down } else { x.negative },
            significand: widened.checked_add_signed(if outward { 1 } else { -1 })?,
            exponent: i64::from(base) - i64::from(shift),
            tail: Tail::ZERO,
        };
        let options = Options::new().rounding(if down { Rounding::Down } else { Rounding::Up });
        let next = round(nudged, precision, nudged.exponent, self.spec, &options).ok()?;
        // In a format with no zero, everything below the smallest number rounds to it.
        let exists = next.status != Status::Overflowed && next.value != Value::Finite(x);
        exists.then(|| Self::of_raw(next.value, format))
    }
}
