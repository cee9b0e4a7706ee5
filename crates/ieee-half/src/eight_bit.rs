//! The two formats of the Open Compute Project's 8-bit Floating Point Specification (OFP8).

use codec_core::internal::{Shortcuts, minifloat_to_f32, pack_ieee, unpack_ieee};
use codec_core::{Fitted, FloatFormat, Nan, Spec, Special, Value};

use crate::minifloat::{Minifloat, impl_minifloat};

const SIGN: u8 = 0x80;

/// OCP's E4M3, for a neural network's weights: a sign, 4 exponent bits and 3 fraction bits. It is
/// `float8_e4m3fn` in PyTorch and `FLOAT8E4M3FN` in ONNX.
///
/// It has no infinity, and only the top pattern of each sign is NaN, so it reaches 448. An overflow
/// or an infinity becomes NaN, unless the options saturate.
///
/// ```
/// use ieee_half::{E4m3fn, Options, convert_with};
///
/// assert_eq!(f32::from(E4m3fn::from_bits(0x7e)), 448.0);
/// assert!(E4m3fn::from_f32(480.0)?.is_nan());
/// let clamped = convert_with::<f32, E4m3fn>(480.0, Options::new().saturate(true))?;
/// assert_eq!(clamped.value, E4m3fn::MAX);
/// # Ok::<(), ieee_half::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct E4m3fn(u8);

impl E4m3fn {
    /// The positive NaN.
    pub const NAN: Self = Self(!SIGN);

    const FIELDS: Minifloat = Minifloat { exponent_bits: 4, fraction_bits: 3, bias: 7 };
}

impl FloatFormat for E4m3fn {
    const SPEC: Spec = Self::FIELDS
        .spec("e4m3fn")
        .with_specials(&[Special::NegativeZero, Special::Nan])
        .with_nan_payload(0)
        .with_reserved_top(1)
        .with_overflow_to_nan();
    const SHORTCUTS: Shortcuts = Shortcuts::NONE.with_decoder(minifloat_to_f32::<Self>);

    #[inline(always)]
    fn unpack(self) -> Value {
        if self.0 & !SIGN == Self::NAN.0 {
            return Value::Nan(Nan::new(self.0 & SIGN != 0, false, 0));
        }
        Self::FIELDS.unpack(self.0)
    }

    #[inline(always)]
    fn pack(fitted: Fitted<Self>) -> Self {
        match fitted.value() {
            Value::Finite(x) => Self(Self::FIELDS.pack(x)),
            nan => Self(if nan.is_sign_negative() { SIGN } else { 0 } | Self::NAN.0),
        }
    }
}

/// OCP's E5M2, for a neural network's gradients: a sign, 5 exponent bits and 2 fraction bits. It is
/// the top byte of an [`f16`](struct@half::f16), and follows the same IEEE 754 rules. So an
/// infinity stays an infinity even if the options saturate, unlike in ONNX.
///
/// ```
/// use ieee_half::E5m2;
///
/// assert_eq!(f32::from(E5m2::MAX), 57344.0);
/// assert_eq!(E5m2::from_f32(1e5)?, E5m2::INFINITY);
/// # Ok::<(), ieee_half::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct E5m2(u8);

impl E5m2 {
    /// Positive infinity.
    pub const INFINITY: Self = Self(0x7c);
    /// Negative infinity.
    pub const NEG_INFINITY: Self = Self(SIGN | Self::INFINITY.0);
    /// The quiet NaN with no payload.
    pub const NAN: Self = Self(0x7e);

    const FIELDS: Minifloat = Minifloat { exponent_bits: 5, fraction_bits: 2, bias: 15 };
}

impl FloatFormat for E5m2 {
    const SPEC: Spec = Spec::ieee("e5m2", Self::FIELDS.exponent_bits, Self::FIELDS.fraction_bits);
    const SHORTCUTS: Shortcuts = Shortcuts::NONE.with_decoder(minifloat_to_f32::<Self>);

    #[inline(always)]
    fn unpack(self) -> Value {
        unpack_ieee(self)
    }

    #[inline(always)]
    fn pack(fitted: Fitted<Self>) -> Self {
        pack_ieee(fitted)
    }
}

impl_minifloat!(E4m3fn, max: Self::NAN.0 - 1);
impl_minifloat!(E5m2, max: Self::INFINITY.0 - 1);
