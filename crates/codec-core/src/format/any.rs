//! A value whose format is known only at run time.

use crate::exact::fit::fit;
use crate::exact::round::{Tail, Unrounded, round};
use crate::format::float::{FloatFormat, pack, spec_of};
use crate::number::error::Error;
use crate::number::options::{Options, Precision, Rounding};
use crate::number::spec::{Quantum, Spec};
use crate::number::status::{Rounded, Status};
use crate::number::value::{Nan, Radix, Value};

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
}

impl<F: FloatFormat> From<F> for AnyFloat {
    #[inline]
    fn from(value: F) -> Self {
        Self { value: value.unpack(), spec: spec_of::<F>() }
    }
}

impl Options {
    /// Writes this value for a non-number where the target has no non-number of its own.
    pub fn substitute(self, substitute: impl Into<AnyFloat>) -> Self {
        let AnyFloat { value, spec } = substitute.into();
        Self { substitute: Some((value, spec)), ..self }
    }

    /// The [substitute](Self::substitute), if one was given.
    pub fn get_substitute(&self) -> Option<AnyFloat> {
        self.substitute.map(|(value, spec)| AnyFloat { value, spec })
    }
}

impl AnyFloat {
    /// A NaN whose payload is an integer, as in the decimal formats. For this workspace only.
    #[doc(hidden)]
    pub fn decimal_nan(nan: Nan) -> Self {
        Self { value: Value::Nan(nan), spec: const { &Spec::decimal("decimal", 9, 0..=0) } }
    }

    /// The exact value.
    pub const fn value(self) -> Value {
        self.value
    }

    /// The format that it came from.
    pub const fn spec(self) -> &'static Spec {
        self.spec
    }

    /// Converts it to `T`, rounding once.
    ///
    /// # Errors
    /// As [`convert_with`](crate::convert_with).
    pub fn convert<T: FloatFormat>(self, options: Options) -> Result<Rounded<T>, Error> {
        Ok(fit(self.value, Some(self.spec), spec_of::<T>(), &options)?.map(pack))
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
        let Value::Finite(x) = self.value else { return None };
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
        let exists = next.status != Status::Overflowed && next.value != self.value;
        exists.then_some(Self { value: next.value, ..self })
    }
}
