//! SEG-D's 8-bit and 16-bit samples: a sign, an exponent E and a fraction f with no hidden bit.
//!
//! Every pattern is a number. Encoders take the least E that fits, and write zero as all zero bits.

use codec_core::{Fitted, FloatFormat, Layout, Spec, Value};

use crate::sample::impl_sample;

/// SEG-D format 8022, the 8-bit quaternary sample: a sign, 3 bits of E and 4 of f. Its value is
/// 0.f × 4^E, and the bits of f are inverted in a negative number.
///
/// ```
/// assert_eq!(f32::from(seismic_float::Segd8022::from_bits(0x9b)), -1.0);
/// ```
#[derive(Clone, Copy)]
pub struct Segd8022(u8);

/// SEG-D format 8024, the 16-bit quaternary sample. It is [`Segd8022`] with 12 bits of f. Files are
/// `BigEndian`.
///
/// ```
/// assert_eq!(f32::from(seismic_float::Segd8024::MAX), 16380.0);
/// ```
#[derive(Clone, Copy)]
pub struct Segd8024(u16);

/// SEG-D format 8042, the 8-bit hexadecimal sample: a sign, 2 bits of E and 5 of f. Its magnitude is
/// 0.f × 16^E.
///
/// ```
/// assert_eq!(f32::from(seismic_float::Segd8042::from_bits(0xa2)), -1.0);
/// ```
#[derive(Clone, Copy)]
pub struct Segd8042(u8);

/// SEG-D format 8044, the 16-bit hexadecimal sample. It is [`Segd8042`] with 13 bits of f. Files are
/// `BigEndian`.
///
/// ```
/// assert_eq!(f32::from(seismic_float::Segd8044::MAX), 4095.5);
/// ```
#[derive(Clone, Copy)]
pub struct Segd8044(u16);

/// What the samples of one radix have in common, whatever their width.
struct Radix {
    exponent_bits: u32,
    /// The number of bits in one digit.
    step: u32,
    is_ones_complement: bool,
}

const QUATERNARY: Radix = Radix { exponent_bits: 3, step: 2, is_ones_complement: true };
const HEXADECIMAL: Radix = Radix { exponent_bits: 2, step: 4, is_ones_complement: false };

macro_rules! segd_sample {
    ($type:ident, name: $name:literal, bits: $bits:ty, radix: $radix:ident) => {
        impl $type {
            const SIGN: $bits = 1 << (<$bits>::BITS - 1);
            const FRACTION_BITS: u32 = <$bits>::BITS - 1 - $radix.exponent_bits;
            const FRACTION: $bits = (1 << Self::FRACTION_BITS) - 1;
            /// The bits that differ between a number and its negative.
            const NEGATION: $bits =
                Self::SIGN | if $radix.is_ones_complement { Self::FRACTION } else { 0 };

            /// The exponent of the last fraction bit in a positive number.
            #[inline(always)]
            const fn exponent_of(magnitude: $bits) -> i32 {
                (magnitude >> Self::FRACTION_BITS) as i32 * $radix.step as i32
                    - Self::FRACTION_BITS as i32
            }
        }

        impl FloatFormat for $type {
            const SPEC: Spec = {
                let exponents = Self::exponent_of(0)..=Self::exponent_of(!Self::SIGN);
                Spec::binary($name, Self::FRACTION_BITS, exponents)
                    .with_exponent_step($radix.step)
                    .of_gain_ranged_samples()
            };

            #[inline(always)]
            fn unpack(self) -> Value {
                let has_sign = self.0 & Self::SIGN != 0;
                let magnitude = if has_sign { self.0 ^ Self::NEGATION } else { self.0 };
                let fraction = magnitude & Self::FRACTION;
                let negative = has_sign & !($radix.is_ones_complement & (fraction == 0));
                Value::binary(negative, fraction.into(), Self::exponent_of(magnitude))
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                let Value::Finite(x) = fitted.value() else { return Self(0) };
                let field = (x.exponent() - Self::exponent_of(0)) as u32 / $radix.step;
                let magnitude = (field as $bits) << Self::FRACTION_BITS | x.significand() as $bits;
                Self(if x.is_sign_negative() { magnitude ^ Self::NEGATION } else { magnitude })
            }
        }

        impl_sample!(
            $type, bits: $bits, layout: Layout::new($radix.exponent_bits, Self::FRACTION_BITS),
            max: !Self::SIGN, min: !Self::SIGN ^ Self::NEGATION, min_positive: 1
        );
    };
}

segd_sample!(Segd8022, name: "segd8022", bits: u8, radix: QUATERNARY);
segd_sample!(Segd8024, name: "segd8024", bits: u16, radix: QUATERNARY);
segd_sample!(Segd8042, name: "segd8042", bits: u8, radix: HEXADECIMAL);
segd_sample!(Segd8044, name: "segd8044", bits: u16, radix: HEXADECIMAL);
