//! The MIL-STD-1750A floats. The value is m × 2^E, where m is a two's-complement fraction from -1
//! up to 1, and E is a signed 8-bit integer.
//!
//! It is normalised when m's top two bits differ, so 1 is 0.5 × 2^1 but -1 is -1 × 2^0.

use codec_core::{Fitted, FloatFormat, Layout, Spec, Value};

/// Implements a format whose `split` and `join` convert between its bits and the integers m and E.
macro_rules! mil_format {
    (
        $type:ident, name: $name:literal, bits: $bits:ty, mantissa: $mantissa:ty,
        fraction_bits: $fraction:literal, layout: $layout:expr
    ) => {
        impl $type {
            /// One half, which is the smallest normalised m.
            const HALF: $mantissa = 1 << ($fraction - 1);
        }

        impl FloatFormat for $type {
            const SPEC: Spec = {
                let exponents = i8::MIN as i32 - $fraction..=i8::MAX as i32 - $fraction;
                Spec::binary($name, $fraction, exponents).with_normalised_twos_complement()
            };

            #[inline(always)]
            fn unpack(self) -> Value {
                let (mantissa, exponent) = self.split();
                Value::binary(mantissa < 0, mantissa.unsigned_abs().into(), exponent - $fraction)
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                let Value::Finite(x) = fitted.value() else { return Self(Self::join(0, 0)) };
                let (magnitude, exponent) = (x.significand() as $mantissa, x.exponent() + $fraction);
                let mantissa = if x.is_sign_negative() { -magnitude } else { magnitude };
                // Minus one half is not normalised, so it is stored as -1 at the exponent below.
                let (mantissa, exponent) =
                    if mantissa == -Self::HALF { (2 * mantissa, exponent - 1) } else { (mantissa, exponent) };
                Self(Self::join(mantissa, if mantissa == 0 { 0 } else { exponent }))
            }
        }

        codec_core::impl_newtype!(
            $type, bits: $bits,
            max: Self::join(2 * Self::HALF - 1, i8::MAX as i32),
            min: Self::join(-2 * Self::HALF, i8::MAX as i32),
            min_positive: Self::join(Self::HALF, i8::MIN as i32)
        );
        codec_core::impl_fixed_width!($type, bits: $bits, layout: $layout);
        codec_core::impl_float!($type);
        codec_core::impl_from!($type => f64);
        codec_core::impl_try_from!($type => f32, f32 => $type, f64 => $type);
        #[cfg(feature = "serde")]
        codec_core::impl_serde!($type);
    };
}

/// MIL-STD-1750A single precision, used in avionics and spacecraft telemetry. It has a 24-bit m and
/// then an 8-bit E, both two's complement. Its value is m × 2^(E-23).
///
/// Telemetry is `BigEndian`. Unnormalised input is valid, and encoders normalise.
///
/// ```
/// use device_float::Mil1750a32;
///
/// assert_eq!(Mil1750a32::from_bits(0x5000_0004).to_f32(), 10.0);
/// assert_eq!(Mil1750a32::from_f32(-1.0)?.to_bits(), 0x8000_0000);
/// # Ok::<(), device_float::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Mil1750a32(u32);

impl Mil1750a32 {
    #[inline(always)]
    const fn split(self) -> (i32, i32) {
        (self.0 as i32 >> i8::BITS, self.0 as i8 as i32)
    }

    #[inline(always)]
    const fn join(mantissa: i32, exponent: i32) -> u32 {
        (mantissa as u32) << i8::BITS | exponent as u8 as u32
    }
}

mil_format!(
    Mil1750a32, name: "mil1750a32", bits: u32, mantissa: i32, fraction_bits: 23,
    layout: Layout::from_masks(0x8000_0000, 0x0000_00ff, 0x7fff_ff00)
);

/// MIL-STD-1750A extended precision, which is a [`Mil1750a32`] followed by 16 more bits of m. Its
/// value is m × 2^(E-39).
///
/// ```
/// use device_float::Mil1750a48;
///
/// assert_eq!(Mil1750a48::from_bits([0xa0, 0, 0, 0xff, 0, 0]).to_f64(), -0.375);
/// ```
#[derive(Clone, Copy)]
pub struct Mil1750a48([u8; 6]);

impl Mil1750a48 {
    #[inline(always)]
    const fn split(self) -> (i64, i32) {
        let [a, b, c, d, e, f] = self.0;
        let word = i64::from_be_bytes([a, b, c, d, e, f, 0, 0]);
        let (high, low) = (word >> (u32::BITS + i8::BITS), word >> u16::BITS & u16::MAX as i64);
        (high << u16::BITS | low, (word >> u32::BITS) as i8 as i32)
    }

    #[inline(always)]
    const fn join(mantissa: i64, exponent: i32) -> [u8; 6] {
        let single = Mil1750a32::join((mantissa >> u16::BITS) as i32, exponent);
        let [_, _, bytes @ ..] =
            ((single as u64) << u16::BITS | mantissa as u16 as u64).to_be_bytes();
        bytes
    }
}

mil_format!(
    Mil1750a48, name: "mil1750a48", bits: [u8; 6], mantissa: i64, fraction_bits: 39,
    layout: Layout::from_masks(0x8000_0000_0000, 0x0000_00ff_0000, 0x7fff_ff00_ffff)
);

impl From<Mil1750a32> for Mil1750a48 {
    #[inline]
    fn from(single: Mil1750a32) -> Self {
        let (mantissa, exponent) = single.split();
        Self(Self::join(i64::from(mantissa) << u16::BITS, exponent))
    }
}

codec_core::impl_try_from!(Mil1750a48 => Mil1750a32);
