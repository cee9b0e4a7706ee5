//! What a number is, apart from its bytes.

use core::marker::PhantomData;

use crate::exact::fit::fit;
use crate::format::shortcut::{Shortcuts, SplitDecimal, WriteShort};
use crate::number::error::Error;
use crate::number::options::Options;
use crate::number::spec::Spec;
use crate::number::status::Rounded;
use crate::number::value::Value;

/// A number format: its description, and its conversions to and from exact values.
///
/// Implementing it gives [`convert`](crate::convert) to and from every other format,
/// [`parse`](crate::parse), and printing through [`AnyFloat`](crate::AnyFloat). Add
/// [`FixedWidth`](crate::FixedWidth) for bytes and slices, and [`impl_float!`](crate::impl_float)
/// for the standard traits.
///
/// ```
/// use codec_core::{Fitted, FloatFormat, Spec, Value, convert};
///
/// /// Fixed point, in 256ths.
/// #[derive(Clone, Copy)]
/// struct Q8(i16);
///
/// impl FloatFormat for Q8 {
///     const SPEC: Spec = Spec::binary("q8", 15, -8..=-8).with_twos_complement();
///
///     fn unpack(self) -> Value {
///         Value::binary(self.0 < 0, self.0.unsigned_abs().into(), -8)
///     }
///
///     fn pack(fitted: Fitted<Self>) -> Self {
///         let Value::Finite(x) = fitted.value() else { return Self(0) };
///         let magnitude = x.significand() as i32;
///         Self(if x.is_sign_negative() { -magnitude } else { magnitude } as i16)
///     }
/// }
///
/// assert_eq!(convert::<f64, Q8>(-1.5)?.0, -384);
/// assert!(convert::<f64, Q8>(128.0).is_err());
/// # Ok::<(), codec_core::Error>(())
/// ```
pub trait FloatFormat: Copy {
    /// The format's radix, precision, range and special values.
    const SPEC: Spec;

    /// Faster ways to convert the format than those derived from its `Spec`.
    #[doc(hidden)]
    const SHORTCUTS: Shortcuts = Shortcuts::NONE;

    /// The significand of a number with its sign, for a format that stores it as a signed integer of
    /// at most 32 bits. It spares the kernels putting back the sign that `unpack` takes off.
    #[doc(hidden)]
    const MANTISSA: Option<fn(Self) -> i32> = None;

    /// For a decimal format, a faster way to the same than `unpack`.
    #[doc(hidden)]
    const SHORT_DECIMAL: Option<SplitDecimal<Self>> = None;

    /// Only a decimal format of variable length and unbounded precision may have this.
    #[doc(hidden)]
    const WRITE_SHORT: Option<WriteShort<Self>> = None;

    /// Only `f32` and `f64` have this.
    #[doc(hidden)]
    const NATIVE_BITS: Option<NativeBits<Self>> = None;

    #[doc(hidden)]
    const IS_NATIVE: bool = Self::NATIVE_BITS.is_some();

    /// The exact value, in the format's radix and range. It need not be normalised.
    fn unpack(self) -> Value;

    /// Lays out a value that has been rounded to fit [`SPEC`](Self::SPEC).
    fn pack(fitted: Fitted<Self>) -> Self;

    /// Rounds an exact value, such as an integer, into the format.
    ///
    /// ```
    /// use codec_core::{FloatFormat, Options, Status};
    ///
    /// let rounded = f32::from_value(16_777_217, Options::new())?;
    /// assert_eq!((rounded.value, rounded.status), (16_777_216.0, Status::Rounded));
    /// # Ok::<(), codec_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`convert_with`](crate::convert_with).
    fn from_value(value: impl Into<Value>, options: Options) -> Result<Rounded<Self>, Error> {
        fit(value.into(), None, spec_of::<Self>(), &options).map(|fitted| fitted.map(pack))
    }
}

/// How generic code gets at the bits of an `F` that is `f32` or `f64`.
#[derive(Clone, Copy, Debug)]
pub struct NativeBits<F> {
    pub(crate) from: fn(u64) -> F,
    pub(crate) to: fn(F) -> u64,
}

/// A value that format `F` holds exactly. Only this crate's rounding makes one, so
/// [`FloatFormat::pack`] has nothing to check.
///
/// It is one of the format's specials, or a number in its radix whose exponent is in range. A
/// binary number has the lowest exponent at which it fits, so it is normalised unless tiny; zero
/// has the lowest exponent of all, unless the exponent is free. [`FloatFormat`] has an example.
#[derive(Clone, Copy, Debug)]
pub struct Fitted<F>(Value, PhantomData<F>);

impl<F> Fitted<F> {
    /// The value to lay out.
    #[inline]
    pub fn value(self) -> Value {
        self.0
    }
}

/// Packs a value that has been fitted to `F`.
#[inline(always)]
pub(crate) fn pack<F: FloatFormat>(value: Value) -> F {
    F::pack(Fitted(value, PhantomData))
}

/// `F::SPEC`, checked at compile time.
#[inline(always)]
pub(crate) const fn spec_of<F: FloatFormat>() -> &'static Spec {
    const {
        assert!(F::SPEC.is_supported(), "this format's Spec is outside the documented limits");
        &F::SPEC
    }
}
