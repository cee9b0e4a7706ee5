//! IBM hexadecimal floats have a sign, a 7-bit exponent E and a fraction f with no hidden bit. The
//! value is 0.f × 16^(E-64). There is no infinity or NaN.

use codec_core::internal::Shortcuts;
use codec_core::{Error, F128, Fields, Fitted, FloatFormat, Layout, Spec, Value};

use crate::shortcuts;

pub(crate) const fn spec(name: &'static str, fraction_bits: u32) -> Spec {
    let point = fraction_bits as i32;
    Spec::binary(name, fraction_bits, -256 - point..=252 - point).with_exponent_step(4)
}

/// The value of a format's bits. The fraction need not be normalised.
#[inline(always)]
pub(crate) fn unpack<F: FloatFormat>(bits: u128) -> Value {
    let (head, fraction) = (bits >> F::SPEC.digits(), bits & !(!0 << F::SPEC.digits()));
    let exponent = F::SPEC.exponents().start() + 4 * (head & EXPONENT) as i32;
    Value::binary(head > EXPONENT, fraction, exponent)
}

/// The bits of a number.
#[inline(always)]
pub(crate) fn pack<F: FloatFormat>(fitted: Fitted<F>) -> u128 {
    let Value::Finite(x) = fitted.value() else { return 0 };
    let fraction_bits = F::SPEC.digits();
    // The binary exponent is four times E, so it is shifted two places less.
    let exponent =
        u128::from((x.exponent() - F::SPEC.exponents().start()) as u32) << (fraction_bits - 2);
    (u128::from(x.is_sign_negative()) * SIGN) << fraction_bits | exponent | x.significand()
}

/// The fields of the first byte.
const SIGN: u128 = 0x80;
const EXPONENT: u128 = SIGN - 1;

/// The IBM short format, with 24 fraction bits. It is used for SEG-Y samples, for ISINGL in DLIS,
/// and for COBOL's COMP-1.
///
/// The three IBM formats are the hexadecimal floating point of the *z/Architecture Principles of
/// Operation*, and of System/360 and 370 before it.
///
/// Unnormalised input is valid, and a zero fraction is zero at any exponent. Encoding normalises.
///
/// ```
/// use ibm_vax::Ibm32;
///
/// assert_eq!(Ibm32::from_bits(0xc276_a000).to_f32(), -118.625);
/// assert_eq!(Ibm32::from_bits(0x4309_9000), Ibm32::from_f32(153.0)?);
/// assert!(Ibm32::from_f32(f32::NAN).is_err());
/// # Ok::<(), ibm_vax::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Ibm32(u32);

impl FloatFormat for Ibm32 {
    const SPEC: Spec = spec("ibm32", 24);
    const SHORTCUTS: Shortcuts = shortcuts::IBM;

    #[inline(always)]
    fn unpack(self) -> Value {
        unpack::<Self>(self.0.into())
    }

    #[inline(always)]
    fn pack(fitted: Fitted<Self>) -> Self {
        Self(pack(fitted) as u32)
    }
}

/// The IBM long format, with 56 fraction bits. It is also GDSII's real8 and COBOL's COMP-2.
///
/// ```
/// use ibm_vax::Ibm64;
///
/// assert_eq!("0.1".parse::<Ibm64>()?.to_bits(), 0x4019_9999_9999_999a);
/// # Ok::<(), ibm_vax::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Ibm64(u64);

impl FloatFormat for Ibm64 {
    const SPEC: Spec = spec("ibm64", 56);

    #[inline(always)]
    fn unpack(self) -> Value {
        unpack::<Self>(self.0.into())
    }

    #[inline(always)]
    fn pack(fitted: Fitted<Self>) -> Self {
        Self(pack(fitted) as u64)
    }
}

const LONG_FRACTION: u64 = (1 << 56) - 1;

/// The IBM extended format of System/370, with 112 fraction bits. It is stored as two long halves.
///
/// The first byte of the second half does not affect the value. Encoders write the same sign there
/// and an exponent that is 14 lower, as the hardware does.
///
/// ```
/// use ibm_vax::Ibm128;
///
/// assert_eq!(Ibm128::from_f64(1.0)?.to_bits(), 0x4110_0000_0000_0000_3300_0000_0000_0000);
/// # Ok::<(), ibm_vax::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Ibm128(u128);

impl Ibm128 {
    const fn from_parts(head: u8, fraction: u128) -> Self {
        let second = if fraction == 0 { 0 } else { head & 0x80 | head.wrapping_sub(14) & 0x7f };
        let high = (head as u128) << 56 | fraction >> 56;
        Self(high << 64 | (second as u128) << 56 | fraction & LONG_FRACTION as u128)
    }
}

impl FloatFormat for Ibm128 {
    const SPEC: Spec = spec("ibm128", 112);

    #[inline]
    fn unpack(self) -> Value {
        unpack::<Self>(self.0 >> 64 << 56 | self.0 & u128::from(LONG_FRACTION))
    }

    #[inline]
    fn pack(fitted: Fitted<Self>) -> Self {
        let bits = pack(fitted);
        Self::from_parts((bits >> 112) as u8, bits & !(!0 << 112))
    }
}

codec_core::impl_newtype!(Ibm32, bits: u32, max: !0 >> 1, min: !0, min_positive: 1 << 20);
codec_core::impl_newtype!(Ibm64, bits: u64, max: !0 >> 1, min: !0, min_positive: 1 << 52);
codec_core::impl_newtype!(
    Ibm128, bits: u128,
    max: Self::from_parts(0x7f, !0 >> 16).0,
    min: Self::from_parts(0xff, !0 >> 16).0,
    min_positive: Self::from_parts(0, 1 << 108).0
);
codec_core::impl_fixed_width!(Ibm32, bits: u32, layout: Layout::new(7, 24));
codec_core::impl_fixed_width!(Ibm64, bits: u64, layout: Layout::new(7, 56));
codec_core::impl_fixed_width!(
    Ibm128,
    bits: u128,
    layout: Layout::from_masks(1 << 127, 0x7f << 120, LONG_FRACTION as u128 * (1 << 64 | 1)),
    {
        fn from_fields(fields: Fields) -> Result<Self, Error> {
            use codec_core::ErrorKind::{ExponentOutOfRange, TooManyDigits};
            match (fields.exponent(), fields.fraction()) {
                (128.., _) => Err(Error::new(ExponentOutOfRange, &Self::SPEC)),
                (_, fraction) if fraction >> 112 != 0 => {
                    Err(Error::new(TooManyDigits, &Self::SPEC))
                }
                (exponent, fraction) => {
                    Ok(Self::from_parts(u8::from(fields.sign()) << 7 | exponent as u8, fraction))
                }
            }
        }
    }
);

// Widening copies the bits, so that even an unnormalised number below 16^-65 keeps its value.
impl From<Ibm32> for Ibm64 {
    #[inline]
    fn from(short: Ibm32) -> Self {
        Self(u64::from(short.0) << 32)
    }
}

impl From<Ibm64> for Ibm128 {
    #[inline]
    fn from(long: Ibm64) -> Self {
        Self::from_parts((long.0 >> 56) as u8, u128::from(long.0 & LONG_FRACTION) << 56)
    }
}

impl From<Ibm32> for Ibm128 {
    #[inline]
    fn from(short: Ibm32) -> Self {
        Ibm64::from(short).into()
    }
}

codec_core::impl_float!(Ibm32);
codec_core::impl_float!(Ibm64);
codec_core::impl_float!(Ibm128);
codec_core::impl_from!(Ibm32 => f64, Ibm32 => F128, Ibm64 => F128, Ibm128 => F128);
codec_core::impl_try_from!(
    Ibm32 => f32, Ibm64 => f32, Ibm128 => f32, Ibm64 => f64, Ibm128 => f64,
    f32 => Ibm32, f32 => Ibm64, f32 => Ibm128, f64 => Ibm32, f64 => Ibm64, f64 => Ibm128,
    F128 => Ibm32, F128 => Ibm64, F128 => Ibm128, Ibm64 => Ibm32, Ibm128 => Ibm32, Ibm128 => Ibm64
);
#[cfg(feature = "serde")]
codec_core::impl_serde!(Ibm32, Ibm64, Ibm128);
