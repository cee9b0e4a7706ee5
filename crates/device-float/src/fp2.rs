//! Campbell Scientific's two-byte decimal.

use codec_core::{Fitted, FloatFormat, Layout, Spec, Special, Value};

/// FP2, the float in the tables of Campbell Scientific's data loggers. It has a sign, a 2-bit count
/// of decimal places P and a 13-bit m of up to 7999. Its value is m / 10^P.
///
/// Files are `BigEndian`. Encoders keep as many places as fit, as the loggers do. An m over 7999 is
/// [invalid](Value::Invalid), except in the patterns of the infinities and NaN.
///
/// ```
/// use device_float::Fp2;
///
/// assert_eq!(Fp2::from_bits(0x6034).to_string(), "0.052");
/// assert_eq!(Fp2::from_f64(1.0)?.to_bits(), 0x63e8);
/// assert!(Fp2::from_bits(0x9ffe).is_nan());
/// # Ok::<(), device_float::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Fp2(u16);

const SIGN: u16 = 0x8000;
const MANTISSA_BITS: u32 = 13;
const MANTISSA: u16 = (1 << MANTISSA_BITS) - 1;
const MAX_MANTISSA: u16 = 7999;
const MAX_PLACES: u16 = 3;

impl Fp2 {
    /// Positive infinity.
    pub const INFINITY: Self = Self(MANTISSA);
    /// Negative infinity.
    pub const NEG_INFINITY: Self = Self(SIGN | MANTISSA);
    /// Not a number: the logger has no reading.
    pub const NAN: Self = Self(SIGN | (MANTISSA - 1));
}

impl FloatFormat for Fp2 {
    const SPEC: Spec = {
        use Special::*;
        let finest = -(MAX_PLACES as i32);
        Spec::decimal("fp2", MAX_MANTISSA as u128, finest..=0)
            .with_free_exponent(finest)
            .with_specials(&[NegativeZero, Infinity, Nan, Invalid])
    };

    #[inline(always)]
    fn unpack(self) -> Value {
        let (negative, mantissa) = (self.0 & SIGN != 0, self.0 & MANTISSA);
        if mantissa <= MAX_MANTISSA {
            let places = (self.0 & !SIGN) >> MANTISSA_BITS;
            Value::decimal(negative, mantissa.into(), -i32::from(places))
        } else if self.0 & !SIGN == Self::INFINITY.0 {
            Value::Infinity { negative }
        } else if self.0 == Self::NAN.0 {
            Value::NAN
        } else {
            Value::Invalid
        }
    }

    #[inline(always)]
    fn pack(fitted: Fitted<Self>) -> Self {
        let sign = if fitted.value().is_sign_negative() { SIGN } else { 0 };
        match fitted.value() {
            Value::Finite(x) => {
                let places = x.exponent().unsigned_abs() as u16;
                Self(sign | places << MANTISSA_BITS | x.significand() as u16)
            }
            Value::Infinity { .. } => Self(sign | Self::INFINITY.0),
            _ => Self::NAN,
        }
    }
}

codec_core::impl_newtype!(
    Fp2, bits: u16,
    max: MAX_MANTISSA,
    min: SIGN | MAX_MANTISSA,
    min_positive: MAX_PLACES << MANTISSA_BITS | 1
);
codec_core::impl_fixed_width!(Fp2, bits: u16, layout: Layout::new(MAX_PLACES.count_ones(), MANTISSA_BITS));
codec_core::impl_float!(Fp2);
codec_core::impl_try_from!(Fp2 => f32, Fp2 => f64, f32 => Fp2, f64 => Fp2);
#[cfg(feature = "serde")]
codec_core::impl_serde!(Fp2);
