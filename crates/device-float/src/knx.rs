//! KNX's two-byte float.

use codec_core::internal::SplitDecimal;
use codec_core::{Fitted, FloatFormat, Layout, Spec, Special, Value};

/// KNX datapoint type 9, for temperature, humidity, light and the like: a sign, a 4-bit exponent E
/// and 11 bits, worth m × 2^E / 100. The sign and the 11 bits are one two's-complement m.
///
/// Telegrams are `BigEndian`. The values are exact decimals, and encoders take the least E that
/// fits. A number past the range is an error: none rounds to `7fff`, which means "no valid data".
///
/// ```
/// use device_float::Knx9;
///
/// assert_eq!(Knx9::from_bits(0x8000).to_string(), "-20.48");
/// assert_eq!(Knx9::from_f64(21.0)?.to_bits(), 0x0c1a);
/// assert!(Knx9::from_f64(670760.96).is_err());
/// # Ok::<(), device_float::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Knx9(u16);

const SIGN: u16 = 0x8000;
const EXPONENT: u16 = 0x7800;
const LOW_BITS: u32 = 11;
const LOW: u16 = (1 << LOW_BITS) - 1;
/// The power of ten that m × 2^E counts.
const HUNDREDTHS: i32 = -2;

impl Knx9 {
    /// The format's one non-number.
    pub const NAN: Self = Self(EXPONENT | LOW);

    #[inline(always)]
    fn hundredths(self) -> i32 {
        let bits = i32::from(self.0.cast_signed());
        let mantissa = bits >> (u16::BITS - 1) << LOW_BITS | bits & i32::from(LOW);
        mantissa << ((bits & i32::from(EXPONENT)) >> LOW_BITS)
    }
}

impl FloatFormat for Knx9 {
    const SPEC: Spec = Spec::binary("knx9", LOW_BITS, 0..=15)
        .with_twos_complement()
        .with_specials(&[Special::Nan])
        .with_reserved_top(1)
        .with_decimal_scale(HUNDREDTHS);
    const MANTISSA: Option<fn(Self) -> i32> = Some(Self::hundredths);
    const SHORT_DECIMAL: Option<SplitDecimal<Self>> =
        Some(|x| (x.hundredths(), HUNDREDTHS, x.0 == Self::NAN.0));

    #[inline(always)]
    fn unpack(self) -> Value {
        if self.0 == Self::NAN.0 {
            return Value::NAN;
        }
        let hundredths = self.hundredths();
        Value::decimal(hundredths < 0, hundredths.unsigned_abs().into(), HUNDREDTHS)
    }

    #[inline(always)]
    fn pack(fitted: Fitted<Self>) -> Self {
        let Value::Finite(x) = fitted.value() else { return Self::NAN };
        let (negative, magnitude) = (x.is_sign_negative(), x.significand() as u32);
        // Two's complement reaches one further below zero, so -2048 needs no more bits than 2047.
        let bits = u32::BITS - (magnitude - u32::from(negative)).leading_zeros();
        let exponent = bits.saturating_sub(LOW_BITS) as u16;
        let m = (magnitude >> exponent) as u16;
        let m = if negative { m.wrapping_neg() } else { m };
        Self(m & (SIGN | LOW) | exponent << LOW_BITS)
    }
}

codec_core::impl_newtype!(Knx9, bits: u16, max: Self::NAN.0 - 1, min: SIGN | EXPONENT, min_positive: 1);
codec_core::impl_fixed_width!(Knx9, bits: u16, layout: Layout::new(EXPONENT.count_ones(), LOW_BITS));
codec_core::impl_float!(Knx9);
codec_core::impl_try_from!(Knx9 => f32, Knx9 => f64, f32 => Knx9, f64 => Knx9);
#[cfg(feature = "serde")]
codec_core::impl_serde!(Knx9);
