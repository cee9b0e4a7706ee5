//! An IEEE 754 `f32` in two Modbus registers. Modbus does not say which register comes first, and
//! some devices swap the bytes in each.

use codec_core::internal::{Shortcuts, pack_ieee, unpack_ieee};
use codec_core::{ByteOrder, Fitted, FixedWidth, FloatFormat, Spec, Value};

macro_rules! word_order {
    ($(#[$doc:meta])* $type:ident, name: $name:literal, read: $read:path, write: $write:path) => {
        $(#[$doc])*
        ///
        /// The name says the order of the bytes, so `BigEndian` and `LittleEndian` read and write it
        /// alike. The bits are those of the `f32`.
        #[derive(Clone, Copy)]
        pub struct $type(u32);

        impl $type {
            /// Positive infinity.
            pub const INFINITY: Self = Self(f32::INFINITY.to_bits());
            /// Negative infinity.
            pub const NEG_INFINITY: Self = Self(f32::NEG_INFINITY.to_bits());
            /// The quiet NaN with no payload.
            pub const NAN: Self = Self(Self::INFINITY.0 | 1 << (FRACTION_BITS - 1));
        }

        impl FloatFormat for $type {
            const SPEC: Spec = Spec::ieee($name, EXPONENT_BITS, FRACTION_BITS);
            const SHORTCUTS: Shortcuts = Shortcuts::NONE.by_fields();

            #[inline(always)]
            fn unpack(self) -> Value {
                unpack_ieee(self)
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                pack_ieee(fitted)
            }
        }

        codec_core::impl_fixed_width!($type, bits: u32, layout: f32::LAYOUT, {
            #[inline(always)]
            fn from_bytes<O: ByteOrder>(bytes: [u8; 4]) -> Self {
                Self(swap_words($read(bytes)))
            }

            #[inline(always)]
            fn to_bytes<O: ByteOrder>(self) -> [u8; 4] {
                $write(swap_words(self.0))
            }
        });
        codec_core::impl_newtype!(
            $type, bits: u32,
            max: f32::MAX.to_bits(),
            min: f32::MIN.to_bits(),
            min_positive: f32::MIN_POSITIVE.to_bits()
        );
        codec_core::impl_float!($type);
        codec_core::impl_from!($type => f32, $type => f64, f32 => $type);
        codec_core::impl_try_from!(f64 => $type);
        #[cfg(feature = "serde")]
        codec_core::impl_serde!($type);
    };
}

const EXPONENT_BITS: u32 = f32::LAYOUT.exponent_mask().count_ones();
const FRACTION_BITS: u32 = f32::LAYOUT.fraction_mask().count_ones();

#[inline(always)]
const fn swap_words(bits: u32) -> u32 {
    bits.rotate_left(u16::BITS)
}

word_order! {
    /// An `f32` with its low Modbus register first: its big-endian bytes ABCD come as CDAB.
    ///
    /// ```
    /// use device_float::{F32Cdab, prelude::*};
    ///
    /// assert_eq!(F32Cdab::from_bytes::<BigEndian>([0x40, 0x00, 0x42, 0xed]).to_f32(), 118.625);
    /// ```
    F32Cdab, name: "f32cdab", read: u32::from_be_bytes, write: u32::to_be_bytes
}

word_order! {
    /// An `f32` with the bytes of each Modbus register swapped: ABCD come as BADC.
    ///
    /// ```
    /// use device_float::{F32Badc, prelude::*};
    ///
    /// assert_eq!(F32Badc::from(118.625f32).to_bytes::<BigEndian>(), [0xed, 0x42, 0x00, 0x40]);
    /// ```
    F32Badc, name: "f32badc", read: u32::from_le_bytes, write: u32::to_le_bytes
}
