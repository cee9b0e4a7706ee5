//! IEEE 754 decimal in the binary integer (BID) encoding, as gcc's `_Decimal` types on x86.
//!
//! After the sign come the exponent and the significand. If the first two of those bits are 11, the
//! exponent follows them and the significand starts with an implied 100; 11110 is infinity and
//! 11111 a NaN.

use codec_core::{Fitted, FloatFormat, Layout, Nan, Spec, Special, Value};

/// The sizes of one of the three formats.
#[derive(Clone, Copy)]
struct Bid {
    exponent_bits: u32,
    /// The bits after the combination field: ten for every three digits but the first digit.
    trailing_bits: u32,
}

impl Bid {
    const fn sign_shift(self) -> u32 {
        self.exponent_bits + self.trailing_bits + 3
    }

    const fn max_payload(self) -> u128 {
        1000u128.pow(self.trailing_bits / 10) - 1
    }

    const fn max_significand(self) -> u128 {
        self.max_payload() * 10 + 9
    }

    const fn max_biased(self) -> u32 {
        (3 << (self.exponent_bits - 2)) - 1
    }

    const fn bias(self) -> i32 {
        (self.max_biased() / 2 + self.trailing_bits / 10 * 3) as i32
    }

    const fn spec(self, name: &'static str) -> Spec {
        use Special::*;
        let exponents = -self.bias()..=self.max_biased() as i32 - self.bias();
        Spec::decimal(name, self.max_significand(), exponents)
            .with_specials(&[NegativeZero, Infinity, Nan, SignallingNan])
            .with_nan_payload(self.max_payload())
    }

    #[inline(always)]
    fn unpack(self, bits: u128) -> Value {
        let low = |bits: u128, count: u32| bits & ((1 << count) - 1);
        // A non-canonical significand or payload is zero.
        let canonical = |n: u128, max: u128| if n > max { 0 } else { n };
        let (negative, trailing) = (bits >> self.sign_shift() == 1, self.trailing_bits);
        let (stored, implied) = match low(bits >> (self.sign_shift() - 6), 6) {
            lead @ 0b111110.. => {
                let payload = canonical(low(bits, trailing), self.max_payload());
                return Value::Nan(Nan::new(negative, lead & 1 == 1, payload));
            }
            0b111100.. => return Value::Infinity { negative },
            0b110000.. => (trailing + 1, 8 << trailing),
            _ => (trailing + 3, 0),
        };
        let significand = canonical(implied | low(bits, stored), self.max_significand());
        let biased = low(bits >> stored, self.exponent_bits) as i32;
        Value::decimal(negative, significand, biased - self.bias())
    }

    #[inline(always)]
    const fn pack(self, value: Value) -> u128 {
        let (top, trailing) = (self.sign_shift(), self.trailing_bits);
        let magnitude = match value {
            Value::Finite(x) => {
                let (significand, biased) = (x.significand(), (x.exponent() + self.bias()) as u128);
                if significand < 8 << trailing {
                    biased << (trailing + 3) | significand
                } else {
                    0b11 << (top - 2) | biased << (trailing + 1) | (significand - (8 << trailing))
                }
            }
            Value::Nan(nan) => {
                (0b111110 | nan.is_signalling() as u128) << (top - 6) | nan.payload()
            }
            _ => 0b11110 << (top - 5),
        };
        (value.is_sign_negative() as u128) << top | magnitude
    }
}

macro_rules! decimal {
    (
        $(#[$doc:meta])*
        $type:ident($bits:ty), $name:literal, $exponent:literal + $trailing:literal
    ) => {
        $(#[$doc])*
        ///
        /// It is for storage only, in the BID encoding. Trailing zeros are kept as the number's
        /// precision. Of its [fields](codec_core::FixedWidth::fields), the exponent is IEEE 754's
        /// combination field and the fraction its trailing significand.
        #[derive(Clone, Copy)]
        pub struct $type($bits);

        impl $type {
            /// Positive infinity.
            pub const INFINITY: Self = Self::of(Value::Infinity { negative: false });
            /// Negative infinity.
            pub const NEG_INFINITY: Self = Self::of(Value::Infinity { negative: true });
            /// The quiet NaN with no payload.
            pub const NAN: Self = Self::of(Value::NAN);

            const BID: Bid = Bid { exponent_bits: $exponent, trailing_bits: $trailing };

            #[inline(always)]
            const fn of(value: Value) -> Self {
                Self(Self::BID.pack(value) as $bits)
            }
        }

        impl FloatFormat for $type {
            const SPEC: Spec = Self::BID.spec($name);

            #[inline]
            fn unpack(self) -> Value {
                Self::BID.unpack(self.0.into())
            }

            #[inline]
            fn pack(fitted: Fitted<Self>) -> Self {
                Self::of(fitted.value())
            }
        }

        codec_core::impl_newtype!(
            $type, bits: $bits,
            max: Self::of(Self::SPEC.max()).0,
            min: Self::of(Self::SPEC.min()).0,
            min_positive: 1
        );
        codec_core::impl_fixed_width!($type, bits: $bits, layout: Layout::new($exponent + 3, $trailing));
        codec_core::impl_float!($type);
        codec_core::impl_try_from!($type => f32, $type => f64);
        #[cfg(feature = "serde")]
        codec_core::impl_serde!($type);
    };
}

decimal! {
    /// IEEE 754 decimal32: 7 digits.
    ///
    /// ```
    /// use compact_float::Decimal32;
    ///
    /// assert_eq!(Decimal32::from_bits(0xb180_02ee).to_string(), "-7.50");
    /// ```
    Decimal32(u32), "decimal32", 8 + 20
}

decimal! {
    /// IEEE 754 decimal64: 16 digits.
    ///
    /// ```
    /// use compact_float::Decimal64;
    ///
    /// assert_eq!("0.5083".parse::<Decimal64>()?.to_bits(), 0x3140_0000_0000_13db);
    /// # Ok::<(), compact_float::Error>(())
    /// ```
    Decimal64(u64), "decimal64", 10 + 50
}

decimal! {
    /// IEEE 754 decimal128: 34 digits.
    ///
    /// ```
    /// use compact_float::Decimal128;
    ///
    /// assert_eq!(Decimal128::from(0.1 + 0.2).to_string(), "0.30000000000000004");
    /// ```
    Decimal128(u128), "decimal128", 14 + 110
}

codec_core::impl_from!(
    Decimal32 => Decimal64, Decimal32 => Decimal128, Decimal64 => Decimal128,
    f32 => Decimal64, f32 => Decimal128, f64 => Decimal128
);
codec_core::impl_try_from!(
    Decimal64 => Decimal32, Decimal128 => Decimal32, Decimal128 => Decimal64,
    f32 => Decimal32, f64 => Decimal32, f64 => Decimal64
);
