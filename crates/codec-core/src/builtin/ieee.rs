//! IEEE 754 binary: `f32`, `f64`, a storage-only `F128`, and half's types.

use crate::format::fields::Layout;
use crate::format::float::{Fitted, FloatFormat, NativeBits};
use crate::format::ieee::{pack_ieee, unpack_ieee};
use crate::format::native::{Native, Sealed};
use crate::format::shortcut::Shortcuts;
use crate::number::spec::Spec;
use crate::number::value::Value;

macro_rules! impl_ieee {
    ($type:ty, name: $name:literal, bits: $bits:ty, exponent_bits: $exponent:literal, fraction_bits: $fraction:literal $(, $($more:item)*)?) => {
        impl FloatFormat for $type {
            const SPEC: Spec = Spec::ieee($name, $exponent, $fraction);
            $($($more)*)?

            #[inline(always)]
            fn unpack(self) -> Value {
                unpack_ieee(self)
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                pack_ieee(fitted)
            }
        }

        crate::impl_fixed_width!($type, bits: $bits, layout: Layout::new($exponent, $fraction));
    };
}

impl_ieee!(f32, name: "f32", bits: u32, exponent_bits: 8, fraction_bits: 23,
    const SHORTCUTS: Shortcuts = Shortcuts::NONE.by_fields();
    const NATIVE_BITS: Option<NativeBits<Self>> = Some(NativeBits { from: |bits| Self::from_bits(bits as u32), to: |x| x.to_bits().into() });
);
impl_ieee!(f64, name: "f64", bits: u64, exponent_bits: 11, fraction_bits: 52,
    const SHORTCUTS: Shortcuts = Shortcuts::NONE.by_fields();
    const NATIVE_BITS: Option<NativeBits<Self>> = Some(NativeBits { from: Self::from_bits, to: Self::to_bits });
);
impl_ieee!(F128, name: "f128", bits: u128, exponent_bits: 15, fraction_bits: 112);
// The orphan rule prevents `ieee-half` from implementing these two.
#[cfg(feature = "half")]
impl_ieee!(half::f16, name: "f16", bits: u16, exponent_bits: 5, fraction_bits: 10,
    const SHORTCUTS: Shortcuts = Shortcuts {
        is_half: true,
        ..Shortcuts::NONE.by_fields().with_decoder(crate::format::ieee::minifloat_to_f32::<Self>)
    };
);
#[cfg(feature = "half")]
impl_ieee!(half::bf16, name: "bf16", bits: u16, exponent_bits: 8, fraction_bits: 7,
    const SHORTCUTS: Shortcuts = Shortcuts::NONE.by_fields();
);

impl Native for f32 {}
impl Native for f64 {}

impl Sealed for f32 {
    const NOT_A_NUMBER: Self = Self::NAN;
}

impl Sealed for f64 {
    const NOT_A_NUMBER: Self = Self::NAN;
}

/// IEEE 754 quadruple precision, for storage only. It is the IEEE format with enough precision for
/// VAX H and IBM extended.
///
/// ```
/// use codec_core::F128;
///
/// let tenth: F128 = "0.1".parse()?;
/// assert_eq!(tenth.to_bits(), 0x3ffb_9999_9999_9999_9999_9999_9999_999a);
/// assert!(tenth < F128::from(0.1f64));
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct F128(u128);

impl F128 {
    /// Positive infinity.
    pub const INFINITY: Self = Self(0x7fff << 112);
    /// Negative infinity.
    pub const NEG_INFINITY: Self = Self(0xffff << 112);
    /// The quiet NaN with no payload.
    pub const NAN: Self = Self(0x7fff8 << 108);
}

crate::impl_newtype!(F128, bits: u128, max: (0x7fff << 112) - 1, min: !(1 << 112), min_positive: 1 << 112);
crate::impl_float!(F128);
crate::impl_from!(f32 => F128, f64 => F128);
crate::impl_try_from!(F128 => f32, F128 => f64);
#[cfg(feature = "serde")]
crate::impl_serde!(F128);
