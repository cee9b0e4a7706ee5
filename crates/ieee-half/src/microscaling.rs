//! The 6-bit and 4-bit elements of the Open Compute Project's Microscaling (MX) formats, and the
//! scale that a block of them shares.

use codec_core::internal::{Shortcuts, Step, minifloat_to_f32};
use codec_core::{Fitted, FloatFormat, Layout, Spec, Special, Value};

use crate::minifloat::{Minifloat, impl_minifloat};

/// A 6-bit float with 2 exponent bits and 3 fraction bits, in the low bits of a byte. It reaches 7.5.
///
/// It has no infinity or NaN, so an overflow is an error unless the options saturate. A byte with
/// any higher bit set is invalid.
///
/// ```
/// use ieee_half::E2m3;
///
/// assert_eq!(f32::from(E2m3::from_bits(0x3f)), -7.5);
/// assert!(E2m3::from_bits(0x40).is_nan());
/// ```
#[derive(Clone, Copy)]
pub struct E2m3(u8);

/// A 6-bit float with 3 exponent bits and 2 fraction bits, which reaches 28. In other respects it is
/// like [`E2m3`].
///
/// ```
/// assert_eq!(f32::from(ieee_half::E3m2::from_bits(0x0c)), 1.0);
/// ```
#[derive(Clone, Copy)]
pub struct E3m2(u8);

/// A 4-bit float whose magnitudes are 0, 0.5, 1, 1.5, 2, 3, 4 and 6. In other respects it is like
/// [`E2m3`].
///
/// ```
/// use ieee_half::E2m1;
///
/// assert_eq!(E2m1::from_f32(5.0)?.to_f32(), 4.0);
/// assert!(E2m1::from_f32(7.0).is_err());
/// assert_eq!(E2m1::from_f32_saturating(7.0), E2m1::MAX);
/// # Ok::<(), ieee_half::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct E2m1(u8);

macro_rules! element {
    ($type:ident, name: $name:literal, fields: $fields:expr) => {
        impl $type {
            const FIELDS: Minifloat = $fields;
        }

        impl FloatFormat for $type {
            const SPEC: Spec =
                Self::FIELDS.spec($name).with_specials(&[Special::NegativeZero, Special::Invalid]);
            const SHORTCUTS: Shortcuts = Shortcuts::NONE.with_decoder(minifloat_to_f32::<Self>);

            #[inline(always)]
            fn unpack(self) -> Value {
                let has_spare_bits = self.0 >= 2 * Self::FIELDS.sign();
                if has_spare_bits { Value::Invalid } else { Self::FIELDS.unpack(self.0) }
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                let Value::Finite(x) = fitted.value() else { return Self(0) };
                Self(Self::FIELDS.pack(x))
            }
        }

        impl_minifloat!($type, max: Self::FIELDS.sign() - 1);
    };
}

element!(E2m3, name: "e2m3", fields: Minifloat { exponent_bits: 2, fraction_bits: 3, bias: 1 });
element!(E3m2, name: "e3m2", fields: Minifloat { exponent_bits: 3, fraction_bits: 2, bias: 3 });
element!(E2m1, name: "e2m1", fields: Minifloat { exponent_bits: 2, fraction_bits: 1, bias: 1 });

/// The scale of an MX block: a power of two from 2^-127 to 2^127, or NaN.
///
/// It has no sign and no zero. Zero, a negative number and an overflow become NaN, unless the
/// options saturate. A positive number below the range becomes 2^-127, which is also the default
/// value. When rounding to nearest, a tie goes up.
///
/// ```
/// use ieee_half::E8m0;
///
/// assert_eq!(f32::from(E8m0::from_bits(0x80)), 2.0);
/// assert_eq!(E8m0::from_f32(3.0)?.to_f32(), 4.0);
/// assert!(E8m0::from_f32(0.0)?.is_nan());
/// # Ok::<(), ieee_half::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct E8m0(u8);

impl E8m0 {
    /// The only NaN.
    pub const NAN: Self = Self(u8::MAX);

    const BIAS: i32 = 127;

    /// The byte is an `f32`'s exponent field, except for NaN and 2^-127, which is subnormal there.
    #[inline(always)]
    fn to_f32_bits(byte: u32) -> Step {
        let deferred = u32::from((byte == 0) | (byte == u32::from(Self::NAN.0)));
        Step { bits: byte << (f32::MANTISSA_DIGITS - 1), inexact: false, deferred }
    }
}

impl FloatFormat for E8m0 {
    const SPEC: Spec = Spec::binary("e8m0", 1, -Self::BIAS..=Self::BIAS)
        .without_sign_or_zero()
        .with_specials(&[Special::Nan])
        .with_overflow_to_nan();
    const SHORTCUTS: Shortcuts = Shortcuts::NONE.with_decoder(Self::to_f32_bits);

    #[inline(always)]
    fn unpack(self) -> Value {
        let exponent = i32::from(self.0) - Self::BIAS;
        if self.0 == Self::NAN.0 { Value::NAN } else { Value::binary(false, 1, exponent) }
    }

    #[inline(always)]
    fn pack(fitted: Fitted<Self>) -> Self {
        let Value::Finite(x) = fitted.value() else { return Self::NAN };
        Self((x.exponent() + Self::BIAS) as u8)
    }
}

codec_core::impl_newtype!(E8m0, bits: u8, max: Self::NAN.0 - 1, min: 0, min_positive: 0);
codec_core::impl_fixed_width!(E8m0, bits: u8, layout: Layout::from_masks(0, u8::MAX as u128, 0));
codec_core::impl_float!(E8m0);
codec_core::impl_from!(E8m0 => half::bf16, E8m0 => f32, E8m0 => f64);
codec_core::impl_try_from!(f32 => E8m0, f64 => E8m0);
#[cfg(feature = "serde")]
codec_core::impl_serde!(E8m0);
