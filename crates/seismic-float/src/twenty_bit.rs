//! The 20-bit samples of SEG-D and SEG-2: a 4-bit exponent E and a 16-bit one's-complement m.
//!
//! Every pattern is a number, and minus zero reads as zero. Encoders take the least E that fits.

use codec_core::{Fitted, FloatFormat, Layout, Spec, Value};

use crate::sample::impl_sample;

/// One sample of SEG-D format 8015, whose value is m × 2^(E-15).
///
/// The low 16 bits are the one's-complement m, the next 4 are E, and the rest are ignored. This is
/// not the layout of a file, which packs four samples into ten bytes.
///
/// ```
/// assert_eq!(f32::from(seismic_float::Segd8015::from_bits(0xe_bfff)), -8192.0);
/// ```
#[derive(Clone, Copy)]
pub struct Segd8015(u32);

/// One sample of SEG-2's 20-bit format, whose value is m × 2^E. Its bits are laid out as in
/// [`Segd8015`].
///
/// ```
/// assert_eq!(f32::from(seismic_float::Seg2Sample::from_bits(0x3_7fff)), 262136.0);
/// ```
#[derive(Clone, Copy)]
pub struct Seg2Sample(u32);

const MANTISSA_BITS: u32 = u16::BITS;
const MANTISSA: u32 = (1 << MANTISSA_BITS) - 1;
const MAGNITUDE: u32 = MANTISSA >> 1;
const MAX_FIELD: u32 = 15;
const EXPONENT: u32 = MAX_FIELD << MANTISSA_BITS;

macro_rules! twenty_bit_sample {
    ($type:ident, name: $name:literal, bias: $bias:literal) => {
        impl FloatFormat for $type {
            const SPEC: Spec =
                Spec::binary($name, MANTISSA_BITS - 1, -$bias..=MAX_FIELD as i32 - $bias)
                    .of_gain_ranged_samples();
            // In one's complement, a negative number is one more than in two's complement.
            const MANTISSA: Option<fn(Self) -> i32> =
                Some(|sample| i32::from(sample.0 as i16) + i32::from((sample.0 as i16) < 0));

            #[inline(always)]
            fn unpack(self) -> Value {
                let has_sign = self.0 & MANTISSA > MAGNITUDE;
                let magnitude = if has_sign { !self.0 } else { self.0 } & MAGNITUDE;
                let field = (self.0 & EXPONENT) >> MANTISSA_BITS;
                Value::binary(has_sign & (magnitude != 0), magnitude.into(), field as i32 - $bias)
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                let Value::Finite(x) = fitted.value() else { return Self(0) };
                let bits = ((x.exponent() + $bias) as u32) << MANTISSA_BITS | x.significand() as u32;
                Self(if x.is_sign_negative() { bits ^ MANTISSA } else { bits })
            }
        }

        impl_sample!(
            $type, bits: u32,
            layout: Layout::from_masks(MAGNITUDE as u128 + 1, EXPONENT as u128, MAGNITUDE as u128),
            max: EXPONENT | MAGNITUDE, min: Self::MAX.0 ^ MANTISSA, min_positive: 1
        );
    };
}

twenty_bit_sample!(Segd8015, name: "segd8015", bias: 15);
twenty_bit_sample!(Seg2Sample, name: "seg2-20", bias: 0);
