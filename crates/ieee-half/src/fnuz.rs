//! The 8-bit FNUZ formats of AMD and Graphcore hardware. The letters stand for "finite, NaN,
//! unsigned zero": there is no infinity, and the pattern of minus zero is the only NaN.

use codec_core::internal::{Shortcuts, minifloat_to_f32};
use codec_core::{Fitted, FloatFormat, Spec, Special, Value};

use crate::minifloat::{Minifloat, impl_minifloat};

/// An 8-bit float with 4 exponent bits and 3 fraction bits, which reaches 240. It is
/// `float8_e4m3fnuz` in PyTorch and `FLOAT8E4M3FNUZ` in ONNX.
///
/// An overflow or an infinity becomes NaN, unless the options saturate.
///
/// ```
/// use ieee_half::E4m3fnuz;
///
/// assert_eq!(f32::from(E4m3fnuz::from_bits(0x40)), 1.0);
/// assert_eq!(E4m3fnuz::from_f32(-0.0)?.to_bits(), 0x00);
/// assert_eq!(E4m3fnuz::from_f32(256.0)?.to_bits(), 0x80);
/// # Ok::<(), ieee_half::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct E4m3fnuz(u8);

/// An 8-bit float with 5 exponent bits and 2 fraction bits, which reaches 57344. It is
/// `float8_e5m2fnuz` in PyTorch and `FLOAT8E5M2FNUZ` in ONNX.
///
/// An overflow or an infinity becomes NaN, unless the options saturate.
///
/// ```
/// assert_eq!(f32::from(ieee_half::E5m2fnuz::from_bits(0xc2)), -1.5);
/// ```
#[derive(Clone, Copy)]
pub struct E5m2fnuz(u8);

macro_rules! fnuz {
    ($type:ident, name: $name:literal, fields: $fields:expr) => {
        impl $type {
            /// The only NaN.
            pub const NAN: Self = Self(Self::FIELDS.sign());

            const FIELDS: Minifloat = $fields;
        }

        impl FloatFormat for $type {
            const SPEC: Spec =
                Self::FIELDS.spec($name).with_specials(&[Special::Nan]).with_overflow_to_nan();
            const SHORTCUTS: Shortcuts = Shortcuts::NONE.with_decoder(minifloat_to_f32::<Self>);

            #[inline(always)]
            fn unpack(self) -> Value {
                if self.0 == Self::NAN.0 { Value::NAN } else { Self::FIELDS.unpack(self.0) }
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                let Value::Finite(x) = fitted.value() else { return Self::NAN };
                Self(Self::FIELDS.pack(x))
            }
        }

        impl_minifloat!($type, max: Self::FIELDS.sign() - 1);
    };
}

fnuz!(E4m3fnuz, name: "e4m3fnuz", fields: Minifloat { exponent_bits: 4, fraction_bits: 3, bias: 8 });
fnuz!(E5m2fnuz, name: "e5m2fnuz", fields: Minifloat { exponent_bits: 5, fraction_bits: 2, bias: 16 });
