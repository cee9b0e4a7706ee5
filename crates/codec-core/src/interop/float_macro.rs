//! Making a format feel like a Rust float.

/// Makes a [`FloatFormat`](crate::FloatFormat) that is also [`Encode`](crate::Encode) feel like a
/// Rust float.
///
/// It adds `Debug`, `Default`, `Display`, `LowerExp`, `UpperExp`, `FromStr`, `PartialEq` and
/// `PartialOrd` by value; num-traits' `ToPrimitive`, `FromPrimitive` and `Bounded`; and the methods
/// `to_f32`, `to_f64`, `from_f32`, `from_f64`, `from_f32_saturating`, `from_f64_saturating`,
/// `classify`, `is_nan`, `is_infinite`, `is_finite`, `is_sign_negative` and `total_cmp`. A generic
/// type puts its parameters first, in brackets: `impl_float!([const N: usize] Sas<N>)`.
///
/// ```
/// use codec_core::{Fitted, FixedWidth, FloatFormat, Layout, Spec, Value};
///
/// /// Sign and magnitude, in quarters.
/// #[derive(Clone, Copy)]
/// struct Quarters(u8);
///
/// impl FloatFormat for Quarters {
///     const SPEC: Spec = Spec::binary("quarters", 7, -2..=-2).with_subnormals();
///
///     fn unpack(self) -> Value {
///         Value::binary(self.0 >= 0x80, (self.0 & 0x7f).into(), -2)
///     }
///
///     fn pack(fitted: Fitted<Self>) -> Self {
///         let Value::Finite(x) = fitted.value() else { return Self(0) };
///         Self(u8::from(x.is_sign_negative()) << 7 | x.significand() as u8)
///     }
/// }
///
/// impl FixedWidth for Quarters {
///     type Bits = u8;
///     const LAYOUT: Layout = Layout::new(0, 7);
///
///     fn from_bits(bits: u8) -> Self {
///         Self(bits)
///     }
///
///     fn to_bits(self) -> u8 {
///         self.0
///     }
/// }
///
/// codec_core::impl_float!(Quarters);
///
/// let x: Quarters = "-2.3".parse()?;
/// assert_eq!((x.to_f32(), format!("{x:>7}")), (-2.25, "  -2.25".into()));
/// assert_eq!(Quarters::from_f32_saturating(1e9).to_f32(), 31.75);
/// # Ok::<(), codec_core::Error>(())
/// ```
#[macro_export]
macro_rules! impl_float {
    // Every function is `#[inline]`, so that it is compiled only in a crate that calls it.
    ([$($generics:tt)*] $type:ty) => {
        const _: () = {
            use ::core::option::Option::{self, Some};
            use ::core::result::Result;
            use ::core::{cmp, fmt, num, str};
            use $crate::internal::{self, num_traits};
            use $crate::{AnyFloat, Error, FloatFormat, Value};

            #[allow(dead_code)]
            impl<$($generics)*> $type {
                /// The nearest `f32`. Overflow gives infinity, and every non-number NaN.
                #[inline]
                pub fn to_f32(self) -> f32 {
                    internal::to_native(self)
                }

                /// The nearest `f64`. Overflow gives infinity, and every non-number NaN.
                #[inline]
                pub fn to_f64(self) -> f64 {
                    internal::to_native(self)
                }

                /// The nearest value to an `f32`. `TryFrom` refuses to round.
                ///
                /// # Errors
                /// If it is too large, infinite or NaN, and the format has no way to say so.
                #[inline]
                pub fn from_f32(value: f32) -> Result<Self, Error> {
                    $crate::convert(value)
                }

                /// The nearest value to an `f64`. `TryFrom` refuses to round.
                ///
                /// # Errors
                /// If it is too large, infinite or NaN, and the format has no way to say so.
                #[inline]
                pub fn from_f64(value: f64) -> Result<Self, Error> {
                    $crate::convert(value)
                }

                /// The nearest value to an `f32`, without fail.
                ///
                /// A number stays a number: one out of range becomes the nearest finite value, and
                /// so does an infinity that the format lacks. NaN becomes the format's own
                /// non-number, or **zero** if it has none.
                #[inline]
                pub fn from_f32_saturating(value: f32) -> Self {
                    internal::saturating(value)
                }

                /// As [`from_f32_saturating`](Self::from_f32_saturating), from an `f64`.
                #[inline]
                pub fn from_f64_saturating(value: f64) -> Self {
                    internal::saturating(value)
                }

                /// Its category. Every non-number is `Nan`, and a number below `MIN_POSITIVE` is
                /// `Subnormal`.
                #[inline]
                pub fn classify(self) -> num::FpCategory {
                    AnyFloat::from(self).classify()
                }

                /// Whether it is a non-number of any kind.
                #[inline]
                pub fn is_nan(self) -> bool {
                    FloatFormat::unpack(self).is_nan()
                }

                /// Whether it is an infinity.
                #[inline]
                pub fn is_infinite(self) -> bool {
                    ::core::matches!(FloatFormat::unpack(self), Value::Infinity { .. })
                }

                /// Whether it is a number: neither an infinity nor a non-number.
                #[inline]
                pub fn is_finite(self) -> bool {
                    ::core::matches!(FloatFormat::unpack(self), Value::Finite(_))
                }

                /// Whether its sign is minus, as it may be for a zero or a NaN too.
                #[inline]
                pub fn is_sign_negative(self) -> bool {
                    FloatFormat::unpack(self).is_sign_negative()
                }

                /// An order for sorting: missing values, negative NaNs, the numbers, positive NaNs,
                /// then other non-numbers. Only values with the same bytes are equal in it.
                #[inline]
                pub fn total_cmp(&self, other: &Self) -> cmp::Ordering {
                    internal::total_cmp(*self, *other)
                }
            }

            $crate::impl_float!(@format trait: Debug, for: [$($generics)*] $type);
            $crate::impl_float!(@format trait: Display, for: [$($generics)*] $type);
            $crate::impl_float!(@format trait: LowerExp, for: [$($generics)*] $type);
            $crate::impl_float!(@format trait: UpperExp, for: [$($generics)*] $type);

            impl<$($generics)*> ::core::default::Default for $type {
                #[inline]
                fn default() -> Self {
                    internal::zero()
                }
            }

            impl<$($generics)*> str::FromStr for $type {
                type Err = Error;

                #[inline]
                fn from_str(text: &str) -> Result<Self, Error> {
                    $crate::parse(text)
                }
            }

            impl<$($generics)*> cmp::PartialEq for $type {
                #[inline]
                fn eq(&self, other: &Self) -> bool {
                    internal::partial_cmp(*self, *other) == Some(cmp::Ordering::Equal)
                }
            }

            impl<$($generics)*> cmp::PartialOrd for $type {
                #[inline]
                fn partial_cmp(&self, other: &Self) -> Option<cmp::Ordering> {
                    internal::partial_cmp(*self, *other)
                }
            }

            impl<$($generics)*> num_traits::Bounded for $type {
                #[inline]
                fn min_value() -> Self {
                    internal::min_value()
                }

                #[inline]
                fn max_value() -> Self {
                    internal::max_value()
                }
            }

            impl<$($generics)*> num_traits::ToPrimitive for $type {
                $crate::impl_float!(@to to_i64 -> i64, to_u64 -> u64, to_i128 -> i128, to_u128 -> u128);

                #[inline]
                fn to_f32(&self) -> Option<f32> {
                    Some(internal::to_native(*self))
                }

                #[inline]
                fn to_f64(&self) -> Option<f64> {
                    Some(internal::to_native(*self))
                }
            }

            impl<$($generics)*> num_traits::FromPrimitive for $type {
                $crate::impl_float!(@from from_i64(i64), from_u64(u64), from_i128(i128), from_u128(u128));

                #[inline]
                fn from_f32(value: f32) -> Option<Self> {
                    internal::from_float(value)
                }

                #[inline]
                fn from_f64(value: f64) -> Option<Self> {
                    internal::from_float(value)
                }
            }
        };
    };
    (@format trait: $trait:ident, for: [$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> fmt::$trait for $type {
            #[inline]
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$trait::fmt(&AnyFloat::from(*self), f)
            }
        }
    };
    (@to $($method:ident -> $integer:ty),*) => {$(
        #[inline]
        fn $method(&self) -> Option<$integer> {
            internal::to_integer(FloatFormat::unpack(*self))
        }
    )*};
    (@from $($method:ident($integer:ty)),*) => {$(
        #[inline]
        fn $method(integer: $integer) -> Option<Self> {
            internal::from_integer(integer)
        }
    )*};
    ($type:ty) => {
        $crate::impl_float!([] $type);
    };
}
