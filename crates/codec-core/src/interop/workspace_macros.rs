//! Macros and helpers for this workspace's own formats. They are not public API.

use crate::convert::convert;
use crate::exact::round::narrow;
use crate::exact::special::plain_non_number;
use crate::format::float::{FloatFormat, pack, spec_of};
use crate::number::error::Error;
use crate::number::spec::{Spec, Special};

/// Implements `FixedWidth` with the type's own `from_bits` and `to_bits`.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_fixed_width {
    ($type:ty, bits: $bits:ty, layout: $layout:expr $(, { $($more:item)* })?) => {
        impl $crate::FixedWidth for $type {
            type Bits = $bits;
            const LAYOUT: $crate::Layout = $layout;

            #[inline(always)]
            fn from_bits(bits: $bits) -> Self {
                Self::from_bits(bits)
            }

            #[inline(always)]
            fn to_bits(self) -> $bits {
                self.to_bits()
            }

            $($($more)*)?
        }
    };
}

/// Gives a newtype its limits, and `const` access to its bits.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_newtype {
    ($type:ty, bits: $bits:ty, max: $max:expr, min: $min:expr, min_positive: $min_positive:expr) => {
        impl $type {
            /// The largest finite value.
            pub const MAX: Self = Self($max);
            /// The most negative finite value.
            pub const MIN: Self = Self($min);
            /// The smallest positive value that is not subnormal.
            pub const MIN_POSITIVE: Self = Self($min_positive);

            /// The value with these bits.
            #[inline(always)]
            pub const fn from_bits(bits: $bits) -> Self {
                Self(bits)
            }

            /// The value's bits.
            #[inline(always)]
            pub const fn to_bits(self) -> $bits {
                self.0
            }
        }
    };
}

/// Implements `from_fixed_point` for the medical format `F`.
#[inline(always)]
pub fn from_fixed_point<F: FloatFormat>(count: i32, exponent: i8) -> F {
    pack(narrow::from_fixed_point(count, exponent, spec_of::<F>()))
}

/// Implements `to_fixed_point` for the medical format `F`.
///
/// # Errors
/// If the value is not a number, or the count does not fit.
#[inline(always)]
pub fn to_fixed_point<F: FloatFormat>(value: F, exponent: i8) -> Result<i32, Error> {
    narrow::to_fixed_point(value.unpack(), exponent, spec_of::<F>())
}

/// Implements `From`. It does not compile for a pair whose conversion can fail.
#[inline]
pub fn widen<S: FloatFormat, T: FloatFormat>(value: S) -> T {
    const { assert!(always_fits(&S::SPEC, &T::SPEC), "this conversion can fail: use `TryFrom`") };
    convert(value).unwrap_or_else(|_| unreachable!())
}

/// Whether `target` has the range of `source`, and can represent each of its special values in some
/// form.
const fn always_fits(source: &Spec, target: &Spec) -> bool {
    // A decimal digit is worth more than three bits, and less than four.
    let (from, to) = match (source.is_binary(), target.is_binary()) {
        (true, false) => (1, 3),
        (false, true) => (4, 1),
        _ => (1, 1),
    };
    let reach = (source.max_exponent as i64 + source.digits as i64) * from;
    let room = (target.max_exponent as i64 + target.digits as i64) * to;
    let has_non_numbers = plain_non_number(source).is_some() || source.has(Special::Invalid);
    (reach < room || reach == room && source.digits <= target.digits)
        && (target.signed || !source.signed)
        && (target.has(Special::Infinity) || !source.has(Special::Infinity))
        && (plain_non_number(target).is_some() || !has_non_numbers)
}

/// Implements `From` for pairs in which the target holds every number of the source, and has a
/// non-number if the source has one.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_from {
    ([$($generics:tt)*] $source:ty => $target:ty) => {
        impl<$($generics)*> From<$source> for $target {
            #[inline]
            fn from(value: $source) -> Self {
                $crate::internal::widen(value)
            }
        }
    };
    ($($source:ty => $target:ty),*) => {
        $($crate::impl_from!([] $source => $target);)*
    };
}

/// Implements `TryFrom`, which fails if anything is lost.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_try_from {
    ([$($generics:tt)*] $source:ty => $target:ty) => {
        /// Fails if anything is lost. To or from a decimal format, a float stands for its shortest
        /// digits.
        impl<$($generics)*> TryFrom<$source> for $target {
            type Error = $crate::Error;

            #[inline]
            fn try_from(value: $source) -> Result<Self, $crate::Error> {
                $crate::internal::convert_exactly(value)
            }
        }
    };
    ($($source:ty => $target:ty),*) => {
        $($crate::impl_try_from!([] $source => $target);)*
    };
}
