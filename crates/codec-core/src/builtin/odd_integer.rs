//! The 24-bit and 48-bit integers, for which Rust has no types.

use crate::format::bits::Bits;
use crate::format::fields::Layout;
use crate::format::float::{Fitted, FloatFormat};
use crate::number::spec::Spec;
use crate::number::value::Value;

/// A signed 24-bit integer, as in SEG-Y format 7 and 24-bit audio. It is for storage only: convert
/// it to an `i32` to compute with it.
///
/// ```
/// use codec_core::{I24, prelude::*};
///
/// assert_eq!(i32::from(I24::from_bytes::<BigEndian>([0xff, 0xff, 0x85])), -123);
/// assert!(I24::try_from(1 << 23).is_err());
/// ```
#[derive(Clone, Copy)]
pub struct I24([u8; 3]);

/// An unsigned 24-bit integer, as in SEG-Y format 15 and Bluetooth's `uint24`.
///
/// ```
/// use codec_core::{U24, prelude::*};
///
/// assert_eq!(u32::from(U24::from_bytes::<LittleEndian>([0x56, 0x34, 0x12])), 0x12_3456);
/// ```
#[derive(Clone, Copy)]
pub struct U24([u8; 3]);

/// A signed 48-bit integer, which takes three Modbus registers.
///
/// ```
/// assert_eq!(i64::from(codec_core::I48::MIN), -(1 << 47));
/// ```
#[derive(Clone, Copy)]
pub struct I48([u8; 6]);

/// An unsigned 48-bit integer, as in an energy meter's counter.
///
/// ```
/// assert_eq!(u64::from(codec_core::U48::MAX), (1 << 48) - 1);
/// ```
#[derive(Clone, Copy)]
pub struct U48([u8; 6]);

/// The low `N` bytes of an integer, in big-endian order.
const fn low_bytes<const N: usize>(integer: i64) -> [u8; N] {
    match integer.to_be_bytes().last_chunk() {
        Some(bytes) => *bytes,
        None => [0; N],
    }
}

/// Makes `$type` a format that holds the low `$width` bytes of the primitive integer `$wide`.
macro_rules! odd_integer {
    ($type:ident, name: $name:literal, width: $width:literal, wide: $wide:ty) => {
        impl $type {
            const IS_SIGNED: bool = <$wide>::MIN != 0;
            /// The number of bits, not counting the sign.
            const DIGITS: u32 = u8::BITS * $width - Self::IS_SIGNED as u32;
            const GREATEST: i64 = (1 << Self::DIGITS) - 1;
            const LEAST: i64 = if Self::IS_SIGNED { !Self::GREATEST } else { 0 };
        }

        impl From<$type> for $wide {
            #[inline(always)]
            fn from(integer: $type) -> Self {
                // Shifting up and back down extends the sign, if there is one.
                const SPARE_BITS: u32 = <$wide>::BITS - u8::BITS * $width;
                (integer.0.to_wide() as Self) << SPARE_BITS >> SPARE_BITS
            }
        }

        impl FloatFormat for $type {
            const SPEC: Spec = match Spec::binary($name, Self::DIGITS, 0..=0) {
                spec if Self::IS_SIGNED => spec.with_twos_complement(),
                spec => spec.without_sign(),
            };
            const MANTISSA: Option<fn(Self) -> i32> = match Self::DIGITS < i32::BITS {
                true => Some(|integer| <$wide>::from(integer) as i32),
                false => None,
            };

            #[inline(always)]
            fn unpack(self) -> Value {
                let integer = <$wide>::from(self);
                Value::binary((integer as i64) < 0, integer.abs_diff(0).into(), 0)
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                let Value::Finite(x) = fitted.value() else { return Self([0; $width]) };
                let magnitude = x.significand as $wide;
                let integer = if x.negative { magnitude.wrapping_neg() } else { magnitude };
                Self(Bits::from_wide((integer as u64).into()))
            }
        }

        crate::impl_newtype!(
            $type, bits: [u8; $width],
            max: low_bytes(Self::GREATEST), min: low_bytes(Self::LEAST), min_positive: low_bytes(1)
        );
        crate::impl_fixed_width!($type, bits: [u8; $width], layout: {
            Layout::from_masks(Self::LEAST.unsigned_abs() as u128, 0, Self::GREATEST as u128)
        });
        crate::impl_float!($type);
        crate::impl_from!($type => f64);
        crate::impl_try_from!($wide => $type, f32 => $type, f64 => $type);
        #[cfg(feature = "serde")]
        crate::impl_serde!($type);
    };
}

odd_integer!(I24, name: "i24", width: 3, wide: i32);
odd_integer!(U24, name: "u24", width: 3, wide: u32);
odd_integer!(I48, name: "i48", width: 6, wide: i64);
odd_integer!(U48, name: "u48", width: 6, wide: u64);

crate::impl_from!(I24 => f32, U24 => f32);
crate::impl_try_from!(I48 => f32, U48 => f32);
