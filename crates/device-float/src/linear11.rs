//! PMBus's two-byte float.

use codec_core::{Fitted, FloatFormat, Layout, Spec, Value};

/// LINEAR11 of the PMBus specification, used for a power supply's readings and limits. It has a
/// 5-bit exponent E and an 11-bit m, both two's complement. Its value is m × 2^E.
///
/// The bus is `LittleEndian`. Every pattern is a number. Encoders use the smallest E that fits, and
/// write zero as all zero bits. If a device accepts only one E, choose
/// [`Precision::Fixed`](codec_core::Precision::Fixed), which also applies to zero.
///
/// ```
/// use device_float::{Linear11, Options, Precision, parse_with};
///
/// assert_eq!(f32::from(Linear11::from_bits(0xe9a1)), 52.125);
/// assert_eq!(Linear11::from_f64(1.0)?.to_bits(), 0xba00);
///
/// let whole = Options::new().precision(Precision::Fixed(0));
/// assert_eq!(parse_with::<Linear11>("1", whole)?.value.to_bits(), 0x0001);
/// # Ok::<(), device_float::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Linear11(u16);

const EXPONENT_BITS: u32 = 5;
const MANTISSA_BITS: u32 = 11;
const MANTISSA: u16 = (1 << MANTISSA_BITS) - 1;
const MAX_MANTISSA: i16 = (1 << (MANTISSA_BITS - 1)) - 1;
const MAX_EXPONENT: i32 = (1 << (EXPONENT_BITS - 1)) - 1;

#[inline(always)]
const fn join(mantissa: i16, exponent: i32) -> u16 {
    (exponent as u16) << MANTISSA_BITS | mantissa as u16 & MANTISSA
}

impl FloatFormat for Linear11 {
    const SPEC: Spec =
        Spec::binary("linear11", MANTISSA_BITS - 1, -MAX_EXPONENT - 1..=MAX_EXPONENT)
            .with_twos_complement()
            .with_free_exponent(0);

    #[inline(always)]
    fn unpack(self) -> Value {
        let bits = self.0 as i16;
        let (mantissa, exponent) = (bits << EXPONENT_BITS >> EXPONENT_BITS, bits >> MANTISSA_BITS);
        Value::binary(mantissa < 0, mantissa.unsigned_abs().into(), exponent.into())
    }

    #[inline(always)]
    fn pack(fitted: Fitted<Self>) -> Self {
        let Value::Finite(x) = fitted.value() else { return Self(0) };
        let magnitude = x.significand() as i16;
        let mantissa = if x.is_sign_negative() { magnitude.wrapping_neg() } else { magnitude };
        Self(join(mantissa, x.exponent()))
    }
}

codec_core::impl_newtype!(
    Linear11, bits: u16,
    max: join(MAX_MANTISSA, MAX_EXPONENT),
    min: join(-MAX_MANTISSA - 1, MAX_EXPONENT),
    min_positive: join(1, -MAX_EXPONENT - 1)
);
codec_core::impl_fixed_width!(Linear11, bits: u16, layout: {
    let fraction = MAX_MANTISSA as u128;
    Layout::from_masks(fraction + 1, !MANTISSA as u128, fraction)
});
codec_core::impl_float!(Linear11);
codec_core::impl_from!(Linear11 => f32, Linear11 => f64);
codec_core::impl_try_from!(f32 => Linear11, f64 => Linear11);
#[cfg(feature = "serde")]
codec_core::impl_serde!(Linear11);
