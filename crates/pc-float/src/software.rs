//! The floats that BASIC and Pascal computed in software. The value is 1.f × 2^(E-129), with an
//! 8-bit E.
//!
//! When E is 0, the value is zero whatever the other bits are. There is no minus zero, and there
//! are no subnormal numbers or non-numbers.

use codec_core::{F128, Fitted, FloatFormat, Layout, Spec, Value};

const BIAS: i32 = 129;

/// Implements a format whose fields start at these bits of a `word`. The type must have `to_word`
/// and `from_word`.
macro_rules! software_format {
    (
        $type:ident, name: $name:literal, bits: $bits:ty, word: $word:ty, fraction_bits: $digits:literal,
        sign_at: $sign:literal, exponent_at: $exponent:literal, fraction_at: $fraction:literal
    ) => {
        impl $type {
            const HIDDEN_BIT: $word = 1 << $digits;
            const FRACTION: $word = Self::HIDDEN_BIT - 1;
            /// The difference between E and the exponent of the significand's last bit.
            const OFFSET: i32 = BIAS + $digits;

            #[inline(always)]
            const fn join(negative: bool, biased: u8, fraction: $word) -> $bits {
                let (sign, biased) = (negative as $word, biased as $word);
                Self::from_word(sign << $sign | biased << $exponent | fraction << $fraction)
            }
        }

        impl FloatFormat for $type {
            const SPEC: Spec =
                Spec::binary($name, $digits + 1, 1 - Self::OFFSET..=u8::MAX as i32 - Self::OFFSET);

            #[inline(always)]
            fn unpack(self) -> Value {
                let word = Self::to_word(self.0);
                let biased = i32::from((word >> $exponent) as u8);
                let negative = (word >> $sign & 1 == 1) & (biased != 0);
                let significand = word >> $fraction & Self::FRACTION | Self::HIDDEN_BIT;
                let significand = if biased == 0 { 0 } else { significand };
                Value::binary(negative, significand.into(), biased.max(1) - Self::OFFSET)
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                let Value::Finite(x) = fitted.value() else { return Self(Self::from_word(0)) };
                let significand = x.significand() as $word;
                let biased = if significand == 0 { 0 } else { x.exponent() + Self::OFFSET };
                Self(Self::join(x.is_sign_negative(), biased as u8, significand & Self::FRACTION))
            }
        }

        codec_core::impl_newtype!(
            $type, bits: $bits,
            max: Self::join(false, u8::MAX, Self::FRACTION),
            min: Self::join(true, u8::MAX, Self::FRACTION),
            min_positive: Self::join(false, 1, 0)
        );
        codec_core::impl_fixed_width!($type, bits: $bits, layout: {
            let (exponent, fraction) = (u8::MAX as u128, Self::FRACTION as u128);
            Layout::from_masks(1 << $sign, exponent << $exponent, fraction << $fraction)
        });
        codec_core::impl_float!($type);
        codec_core::impl_from!($type => F128);
        codec_core::impl_try_from!($type => f32, f32 => $type, f64 => $type);
        #[cfg(feature = "serde")]
        codec_core::impl_serde!($type);
    };
}

/// Microsoft Binary Format single precision, used by GW-BASIC's `MKS$` and in MetaStock files. It
/// has an exponent E, a sign and 23 bits of f. Its value is 1.f × 2^(E-129). Files are
/// `LittleEndian`.
///
/// ```
/// use pc_float::{Mbf32, prelude::*};
///
/// assert_eq!(Mbf32::from_bytes::<LittleEndian>([0, 0, 0x80, 0x81]).to_f32(), -1.0);
/// ```
#[derive(Clone, Copy)]
pub struct Mbf32(u32);

/// The five-byte float of Microsoft's 6502 BASICs, as on the Commodore 64 and the Apple II. It is
/// [`Mbf32`] with 31 bits of f, but files are `BigEndian`.
///
/// ```
/// use pc_float::{Mbf40, prelude::*};
///
/// assert_eq!(f64::from(Mbf40::from_bytes::<BigEndian>([0x87, 0x6d, 0x40, 0, 0])), 118.625);
/// ```
#[derive(Clone, Copy)]
pub struct Mbf40([u8; 5]);

/// Microsoft Binary Format's double precision, from `MKD$`: the range of [`Mbf32`], with 55 bits of
/// f. That is three more than an `f64` has.
///
/// ```
/// use pc_float::Mbf64;
///
/// assert_eq!("0.1".parse::<Mbf64>()?.to_bits(), 0x7d4c_cccc_cccc_cccd);
/// # Ok::<(), pc_float::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Mbf64(u64);

/// Turbo Pascal's six-byte `Real`, which Delphi calls `Real48`. It has a sign, 39 bits of f and an
/// exponent E. Its value is 1.f × 2^(E-129). Files are `LittleEndian`.
///
/// ```
/// use pc_float::{Real48, prelude::*};
///
/// assert_eq!(f64::from(Real48::from_bytes::<LittleEndian>([0x87, 0, 0, 0, 0, 0x48])), 100.0);
/// ```
#[derive(Clone, Copy)]
pub struct Real48([u8; 6]);

/// For a format whose bits are a word already.
macro_rules! whole_word {
    ($type:ident, word: $word:ty) => {
        impl $type {
            #[inline(always)]
            const fn to_word(bits: $word) -> $word {
                bits
            }

            #[inline(always)]
            const fn from_word(word: $word) -> $word {
                word
            }
        }
    };
}

whole_word!(Mbf32, word: u32);
whole_word!(Mbf64, word: u64);

/// For a format whose bits are the low bytes of a `u64`.
macro_rules! partial_word {
    ($type:ident, bytes: [$($byte:ident),*], unused: [$($zero:literal),*]) => {
        impl $type {
            #[inline(always)]
            const fn to_word([$($byte),*]: [u8; size_of::<Self>()]) -> u64 {
                u64::from_be_bytes([$($zero,)* $($byte),*])
            }

            #[inline(always)]
            const fn from_word(word: u64) -> [u8; size_of::<Self>()] {
                let [.., $($byte),*] = word.to_be_bytes();
                [$($byte),*]
            }
        }
    };
}

partial_word!(Mbf40, bytes: [a, b, c, d, e], unused: [0, 0, 0]);
partial_word!(Real48, bytes: [a, b, c, d, e, f], unused: [0, 0]);

software_format!(
    Mbf32, name: "mbf32", bits: u32, word: u32, fraction_bits: 23,
    sign_at: 23, exponent_at: 24, fraction_at: 0
);
software_format!(
    Mbf40, name: "mbf40", bits: [u8; 5], word: u64, fraction_bits: 31,
    sign_at: 31, exponent_at: 32, fraction_at: 0
);
software_format!(
    Mbf64, name: "mbf64", bits: u64, word: u64, fraction_bits: 55,
    sign_at: 55, exponent_at: 56, fraction_at: 0
);
software_format!(
    Real48, name: "real48", bits: [u8; 6], word: u64, fraction_bits: 39,
    sign_at: 47, exponent_at: 0, fraction_at: 8
);

codec_core::impl_from!(Mbf32 => f64, Mbf40 => f64, Real48 => f64);
codec_core::impl_from!(Mbf32 => Mbf40, Mbf32 => Mbf64, Mbf40 => Mbf64);
codec_core::impl_try_from!(Mbf64 => f64, Mbf64 => Mbf32);
