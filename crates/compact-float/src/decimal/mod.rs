//! IEEE 754 decimal, in its three widths and two encodings.

mod bid;
mod declet;
mod dpd;
mod size;

use codec_core::internal::SplitDecimal;
use codec_core::{Fitted, FloatFormat, Spec, Value};

use size::Size;

macro_rules! decimal {
    (
        $(#[$doc:meta])*
        $type:ident($bits:ty), name: $name:literal, size: $size:expr, encoding: $encoding:ident $(, split: $split:path)?
    ) => {
        $(#[$doc])*
        ///
        /// It is for storage only. Trailing zeros are kept as the number's precision. Of its
        /// [fields](codec_core::FixedWidth::fields), the exponent is IEEE 754's combination field
        /// and the fraction its trailing significand.
        #[derive(Clone, Copy)]
        pub struct $type($bits);

        impl $type {
            /// Positive infinity.
            pub const INFINITY: Self = Self::of(Value::Infinity { negative: false });
            /// Negative infinity.
            pub const NEG_INFINITY: Self = Self::of(Value::Infinity { negative: true });
            /// The quiet NaN with no payload.
            pub const NAN: Self = Self::of(Value::NAN);

            #[inline(always)]
            const fn of(value: Value) -> Self {
                Self($encoding::pack($size, value) as $bits)
            }
        }

        impl FloatFormat for $type {
            const SPEC: Spec = $size.spec($name);
            $(const SHORT_DECIMAL: Option<SplitDecimal<Self>> = Some(|x| $split($size, x.0.into()));)?

            #[inline(always)]
            fn unpack(self) -> Value {
                $encoding::unpack($size, self.0.into())
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                Self::of(fitted.value())
            }
        }

        codec_core::impl_newtype!(
            $type, bits: $bits,
            max: Self::of(Self::SPEC.max()).0,
            min: Self::of(Self::SPEC.min()).0,
            min_positive: Self::of(Self::SPEC.min_positive()).0
        );
        codec_core::impl_fixed_width!($type, bits: $bits, layout: $size.layout());
        codec_core::impl_float!($type);
        codec_core::impl_try_from!($type => f32, $type => f64);
        #[cfg(feature = "serde")]
        codec_core::impl_serde!($type);
    };
}

decimal! {
    /// IEEE 754 decimal32 in the BID encoding, as gcc's `_Decimal32` on x86: 7 digits.
    ///
    /// ```
    /// use compact_float::Decimal32;
    ///
    /// assert_eq!(Decimal32::from_bits(0xb180_02ee).to_string(), "-7.50");
    /// ```
    Decimal32(u32), name: "decimal32", size: Size::BITS_32, encoding: bid, split: bid::split_short
}

decimal! {
    /// IEEE 754 decimal64 in the BID encoding: 16 digits.
    ///
    /// ```
    /// use compact_float::Decimal64;
    ///
    /// assert_eq!("0.5083".parse::<Decimal64>()?.to_bits(), 0x3140_0000_0000_13db);
    /// # Ok::<(), compact_float::Error>(())
    /// ```
    Decimal64(u64), name: "decimal64", size: Size::BITS_64, encoding: bid, split: bid::split_short
}

decimal! {
    /// IEEE 754 decimal128 in the BID encoding, as in BSON: 34 digits.
    ///
    /// ```
    /// use compact_float::Decimal128;
    ///
    /// assert_eq!(Decimal128::from(0.1 + 0.2).to_string(), "0.30000000000000004");
    /// ```
    Decimal128(u128), name: "decimal128", size: Size::BITS_128, encoding: bid, split: bid::split_short
}

decimal! {
    /// IEEE 754 decimal32 in the DPD encoding, as IBM's hardware stores it: 7 digits.
    ///
    /// ```
    /// use compact_float::Dpd32;
    ///
    /// assert_eq!(Dpd32::from_bits(0xa230_03d0).to_string(), "-7.50");
    /// ```
    Dpd32(u32), name: "dpd32", size: Size::BITS_32, encoding: dpd
}

decimal! {
    /// IEEE 754 decimal64 in the DPD encoding, as `DECFLOAT(16)` in Db2 and Firebird: 16 digits.
    ///
    /// ```
    /// use compact_float::{Decimal64, Dpd64};
    ///
    /// assert_eq!(Dpd64::from("-7.50".parse::<Decimal64>()?).to_bits(), 0xa230_0000_0000_03d0);
    /// # Ok::<(), compact_float::Error>(())
    /// ```
    Dpd64(u64), name: "dpd64", size: Size::BITS_64, encoding: dpd
}

decimal! {
    /// IEEE 754 decimal128 in the DPD encoding, as `DECFLOAT(34)`: 34 digits.
    ///
    /// ```
    /// use compact_float::Dpd128;
    ///
    /// assert_eq!(Dpd128::from_bits(1).to_string(), "1e-6176");
    /// ```
    Dpd128(u128), name: "dpd128", size: Size::BITS_128, encoding: dpd
}

/// The conversions within one encoding, and from Rust's floats.
macro_rules! widths {
    (narrow: $narrow:ty, middle: $middle:ty, wide: $wide:ty) => {
        codec_core::impl_from!(
            $narrow => $middle, $narrow => $wide, $middle => $wide,
            f32 => $middle, f32 => $wide, f64 => $wide
        );
        codec_core::impl_try_from!(
            $middle => $narrow, $wide => $narrow, $wide => $middle,
            f32 => $narrow, f64 => $narrow, f64 => $middle
        );
    };
}

widths!(narrow: Decimal32, middle: Decimal64, wide: Decimal128);
widths!(narrow: Dpd32, middle: Dpd64, wide: Dpd128);

codec_core::impl_from!(
    Decimal32 => Dpd32, Decimal64 => Dpd64, Decimal128 => Dpd128,
    Dpd32 => Decimal32, Dpd64 => Decimal64, Dpd128 => Decimal128
);
