//! Shorthand for this workspace's own formats. Not public API.

/// `FixedWidth`, by the type's own `from_bits` and `to_bits`.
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

/// The limits, and `const` access to the bits, of a newtype.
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

/// `From`, for pairs in which the target holds every number of the source and has a non-number if
/// the source does.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_from {
    ([$($generics:tt)*] $source:ty => $target:ty) => {
        impl<$($generics)*> From<$source> for $target {
            #[inline]
            fn from(value: $source) -> Self {
                $crate::convert(value).unwrap_or_default()
            }
        }
    };
    ($($source:ty => $target:ty),*) => {
        $($crate::impl_from!([] $source => $target);)*
    };
}

/// `TryFrom`, which fails if anything is lost.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_try_from {
    ([$($generics:tt)*] $source:ty => $target:ty) => {
        /// Fails if anything is lost. Beside a decimal format, a float stands for its shortest digits.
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

/// `Serialize` and `Deserialize`.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_serde {
    ([$($generics:tt)*] $type:ty) => {
        const _: () = {
            use $crate::internal::{self, serde};

            /// A string in readable formats and big-endian bytes in binary ones, losing nothing.
            impl<$($generics)*> serde::Serialize for $type {
                fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    internal::serialize(*self, serializer)
                }
            }

            impl<'de, $($generics)*> serde::Deserialize<'de> for $type {
                fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                    internal::deserialize(deserializer)
                }
            }
        };
    };
    ($($type:ty),*) => {
        $($crate::impl_serde!([] $type);)*
    };
}
