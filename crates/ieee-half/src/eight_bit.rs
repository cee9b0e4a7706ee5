//! The two formats of the Open Compute Project's 8-bit Floating Point Specification (OFP8).

use codec_core::internal::{Shortcuts, minifloat_to_f32, pack_ieee, unpack_ieee};
use codec_core::{Fitted, FloatFormat, Layout, Nan, Spec, Special, Value};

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

    const EXPONENT_BITS: u32 = 4;
    const FRACTION_BITS: u32 = 3;
    const HIDDEN_BIT: u8 = 1 << Self::FRACTION_BITS;
    /// What the stored exponent, with its bias of 7, is above that of the significand's last bit.
    const OFFSET: i32 = 7 + Self::FRACTION_BITS as i32;
}

impl FloatFormat for E4m3fn {
    const SPEC: Spec = {
        let top = (1 << Self::EXPONENT_BITS) - 1;
        Spec::binary("e4m3fn", Self::FRACTION_BITS + 1, 1 - Self::OFFSET..=top - Self::OFFSET)
            .with_subnormals()
            .with_specials(&[Special::NegativeZero, Special::Nan])
            .with_nan_payload(0)
            .with_reserved_top(1)
            .with_overflow_to_nan()
    };
    const SHORTCUTS: Shortcuts = Shortcuts::NONE.with_decoder(minifloat_to_f32::<Self>);

    #[inline(always)]
    fn unpack(self) -> Value {
        let (negative, magnitude) = (self.0 & SIGN != 0, self.0 & !SIGN);
        if magnitude == Self::NAN.0 {
            return Value::Nan(Nan::new(negative, false, 0));
        }
        let (biased, fraction) = (magnitude >> Self::FRACTION_BITS, magnitude % Self::HIDDEN_BIT);
        let significand = if biased == 0 { fraction } else { Self::HIDDEN_BIT | fraction };
        Value::binary(negative, significand.into(), i32::from(biased.max(1)) - Self::OFFSET)
    }

    #[inline(always)]
    fn pack(fitted: Fitted<Self>) -> Self {
        let sign = if fitted.value().is_sign_negative() { SIGN } else { 0 };
        let Value::Finite(x) = fitted.value() else { return Self(sign | Self::NAN.0) };
        // The hidden bit carries into the exponent, which makes up for its starting at 1.
        let above_lowest = (x.exponent() + Self::OFFSET - 1) as u8;
        Self(sign | (above_lowest << Self::FRACTION_BITS).wrapping_add(x.significand() as u8))
    }
}

/// OCP's E5M2, for a neural network's gradients: a sign, 5 exponent bits and 2 fraction bits. It is
/// the top byte of an [`f16`](struct@half::f16), and follows IEEE 754 as that does.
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

    const EXPONENT_BITS: u32 = 5;
    const FRACTION_BITS: u32 = 2;
}

impl FloatFormat for E5m2 {
    const SPEC: Spec = Spec::ieee("e5m2", Self::EXPONENT_BITS, Self::FRACTION_BITS);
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

macro_rules! eight_bit {
    ($type:ident, max: $max:expr) => {
        codec_core::impl_newtype!(
            $type, bits: u8, max: $max, min: SIGN | Self::MAX.0, min_positive: 1 << Self::FRACTION_BITS
        );
        codec_core::impl_fixed_width!($type, bits: u8, layout: Layout::new(Self::EXPONENT_BITS, Self::FRACTION_BITS));
        codec_core::impl_float!($type);
        codec_core::impl_from!($type => half::f16, $type => half::bf16, $type => f32, $type => f64);
        codec_core::impl_try_from!(f32 => $type, f64 => $type);
        #[cfg(feature = "serde")]
        codec_core::impl_serde!($type);
    };
}

eight_bit!(E4m3fn, max: Self::NAN.0 - 1);
eight_bit!(E5m2, max: Self::INFINITY.0 - 1);
