//! The 64-bit float of the Cray-1 and its successors.

use codec_core::{F128, Fitted, FloatFormat, Layout, Spec, Special, Value};

/// Cray's single precision: a sign, a 15-bit exponent E and a 48-bit fraction f with no hidden bit.
/// Its value is 0.f × 2^(E-16384). Files are `BigEndian`.
///
/// E runs from `0x2000` to `0x5fff`, and a number outside that range is invalid. A zero fraction is
/// zero at any E below `0x6000`, and keeps its sign. Unnormalised input is valid, and encoders
/// normalise.
///
/// ```
/// use ibm_vax::Cray64;
///
/// assert_eq!(Cray64::from_bits(0xc007_ed40_0000_0000).to_f64(), -118.625);
/// assert_eq!(Cray64::from_f64(1.0)?.to_bits(), 0x4001_8000_0000_0000);
/// assert!(Cray64::from_bits(0x6000_8000_0000_0000).is_nan());
/// # Ok::<(), ibm_vax::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Cray64(u64);

const EXPONENT_BITS: u32 = 15;
const FRACTION_BITS: u32 = 48;
const FRACTION: u64 = (1 << FRACTION_BITS) - 1;
const SIGN: u64 = 1 << (EXPONENT_BITS + FRACTION_BITS);
/// The range of E. The hardware treats the rest as underflow or overflow.
const LOWEST: i32 = 0x2000;
const HIGHEST: i32 = 0x5fff;
/// The difference between E and the exponent of the fraction's last bit.
const OFFSET: i32 = 0x4000 + FRACTION_BITS as i32;

#[inline(always)]
const fn join(negative: bool, field: i32, fraction: u64) -> u64 {
    (negative as u64 * SIGN) | (field as u64) << FRACTION_BITS | fraction
}

impl FloatFormat for Cray64 {
    const SPEC: Spec = Spec::binary("cray64", FRACTION_BITS, LOWEST - OFFSET..=HIGHEST - OFFSET)
        .with_specials(&[Special::NegativeZero, Special::Invalid]);

    #[inline(always)]
    fn unpack(self) -> Value {
        let (field, fraction) = (((self.0 & !SIGN) >> FRACTION_BITS) as i32, self.0 & FRACTION);
        if (field > HIGHEST) | ((field < LOWEST) & (fraction != 0)) {
            return Value::Invalid;
        }
        Value::binary(self.0 & SIGN != 0, fraction.into(), field.max(LOWEST) - OFFSET)
    }

    #[inline(always)]
    fn pack(fitted: Fitted<Self>) -> Self {
        let Value::Finite(x) = fitted.value() else { return Self(0) };
        let fraction = x.significand() as u64;
        let field = if fraction == 0 { 0 } else { x.exponent() + OFFSET };
        Self(join(x.is_sign_negative(), field, fraction))
    }
}

codec_core::impl_newtype!(
    Cray64, bits: u64,
    max: join(false, HIGHEST, FRACTION),
    min: join(true, HIGHEST, FRACTION),
    min_positive: join(false, LOWEST, 1 << (FRACTION_BITS - 1))
);
codec_core::impl_fixed_width!(Cray64, bits: u64, layout: Layout::new(EXPONENT_BITS, FRACTION_BITS));
codec_core::impl_float!(Cray64);
codec_core::impl_from!(Cray64 => F128);
codec_core::impl_try_from!(Cray64 => f32, Cray64 => f64, f32 => Cray64, f64 => Cray64);
#[cfg(feature = "serde")]
codec_core::impl_serde!(Cray64);
