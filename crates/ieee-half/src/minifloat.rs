//! What the floats of eight bits and fewer share: a sign, an exponent and a fraction in the low bits
//! of a byte, with a hidden bit and subnormal numbers as in IEEE 754.

use codec_core::{Finite, Layout, Spec, Value};

/// The widths of a format's fields, and the bias of its exponent.
#[derive(Clone, Copy)]
pub(crate) struct Minifloat {
    pub exponent_bits: u32,
    pub fraction_bits: u32,
    pub bias: i32,
}

impl Minifloat {
    #[inline(always)]
    pub const fn sign(self) -> u8 {
        1 << (self.exponent_bits + self.fraction_bits)
    }

    /// The hidden bit, which is also the bit pattern of the smallest normal number.
    #[inline(always)]
    pub const fn hidden_bit(self) -> u8 {
        1 << self.fraction_bits
    }

    /// The exponent of the last fraction bit, given the exponent field of a normal number.
    #[inline(always)]
    const fn exponent(self, field: u8) -> i32 {
        field as i32 - self.bias - self.fraction_bits as i32
    }

    pub const fn layout(self) -> Layout {
        Layout::new(self.exponent_bits, self.fraction_bits)
    }

    /// The format's numbers, if they use every exponent. The caller adds the special values.
    pub const fn spec(self, name: &'static str) -> Spec {
        let exponents = self.exponent(1)..=self.exponent((1 << self.exponent_bits) - 1);
        Spec::binary(name, self.fraction_bits + 1, exponents).with_subnormals()
    }

    /// The number that these bits stand for.
    #[inline(always)]
    pub fn unpack(self, bits: u8) -> Value {
        let magnitude = bits % self.sign();
        let (field, fraction) = (magnitude >> self.fraction_bits, magnitude % self.hidden_bit());
        let significand = if field == 0 { fraction } else { self.hidden_bit() | fraction };
        Value::binary(bits & self.sign() != 0, significand.into(), self.exponent(field.max(1)))
    }

    /// The bits of a number that has been rounded to the format.
    #[inline(always)]
    pub fn pack(self, x: Finite) -> u8 {
        let sign = if x.is_sign_negative() { self.sign() } else { 0 };
        // The hidden bit carries into the exponent field, which starts at 1 for normal numbers.
        let above_lowest = (x.exponent() - self.exponent(1)) as u8;
        sign | (above_lowest << self.fraction_bits).wrapping_add(x.significand() as u8)
    }
}

/// Implements everything but `FloatFormat` for a one-byte type that has a constant `FIELDS`.
macro_rules! impl_minifloat {
    ($type:ident, max: $max:expr) => {
        codec_core::impl_newtype!(
            $type, bits: u8,
            max: $max, min: Self::FIELDS.sign() | Self::MAX.0, min_positive: Self::FIELDS.hidden_bit()
        );
        codec_core::impl_fixed_width!($type, bits: u8, layout: Self::FIELDS.layout());
        codec_core::impl_float!($type);
        codec_core::impl_from!($type => half::f16, $type => half::bf16, $type => f32, $type => f64);
        codec_core::impl_try_from!(f32 => $type, f64 => $type);
        #[cfg(feature = "serde")]
        codec_core::impl_serde!($type);
    };
}

pub(crate) use impl_minifloat;
