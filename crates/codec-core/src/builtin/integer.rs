//! Rust's integers, as binary formats whose only exponent is 0. Well-log frames and SEG-Y files mix
//! them with floats.

use crate::format::fields::Layout;
use crate::format::fixed::FixedWidth;
use crate::format::float::{Fitted, FloatFormat};
use crate::number::spec::Spec;
use crate::number::value::Value;

macro_rules! integers {
    (signed: $signed:ident, unsigned: $unsigned:ident) => {
        impl FloatFormat for $signed {
            const SPEC: Spec =
                Spec::binary(stringify!($signed), Self::BITS - 1, 0..=0).with_twos_complement();
            const MANTISSA: Option<fn(Self) -> i32> =
                if Self::BITS <= i32::BITS { Some(|integer| integer as i32) } else { None };

            #[inline(always)]
            fn unpack(self) -> Value {
                Value::binary(self < 0, self.unsigned_abs().into(), 0)
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                let Value::Finite(x) = fitted.value() else { return 0 };
                let magnitude = x.significand as Self;
                if x.negative { magnitude.wrapping_neg() } else { magnitude }
            }
        }

        impl FloatFormat for $unsigned {
            const SPEC: Spec = Spec::binary(stringify!($unsigned), Self::BITS, 0..=0).without_sign();

            #[inline(always)]
            fn unpack(self) -> Value {
                Value::binary(false, self.into(), 0)
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                let Value::Finite(x) = fitted.value() else { return 0 };
                x.significand as Self
            }
        }

        fixed_width!($signed, bits: $unsigned, layout: Layout::new(0, Self::BITS - 1));
        fixed_width!($unsigned, bits: $unsigned, layout: Layout::from_masks(0, 0, Self::MAX as u128));
    };
}

macro_rules! fixed_width {
    ($type:ty, bits: $bits:ty, layout: $layout:expr) => {
        impl FixedWidth for $type {
            type Bits = $bits;
            const LAYOUT: Layout = $layout;

            #[inline(always)]
            fn from_bits(bits: $bits) -> Self {
                bits as Self
            }

            #[inline(always)]
            fn to_bits(self) -> $bits {
                self as $bits
            }
        }
    };
}

integers!(signed: i8, unsigned: u8);
integers!(signed: i16, unsigned: u16);
integers!(signed: i32, unsigned: u32);
integers!(signed: i64, unsigned: u64);
