//! VAX floats have a sign, an exponent E and a fraction f with a hidden bit. The value is
//! 0.1f × 2^(E-bias).
//!
//! When E is 0, the value is zero if the sign bit is clear, and the reserved operand if it is set.
//! There is no infinity, and there are no subnormal numbers.

use codec_core::internal::{Shortcuts, is_little_endian};
use codec_core::{
    Bits, ByteOrder, F128, Fitted, FixedWidth, FloatFormat, Layout, Spec, Special, Value,
};

const fn spec(name: &'static str, exponent_bits: u32, fraction_bits: u32) -> Spec {
    let (bias, precision) = (1 << (exponent_bits - 1), fraction_bits as i32 + 1);
    Spec::binary(name, fraction_bits + 1, 1 - bias - precision..=bias - 1 - precision)
        .with_specials(&[Special::ReservedOperand])
}

#[inline(always)]
fn unpack<F: FixedWidth>(bits: u128) -> Value {
    let (layout, fraction_bits) = (F::LAYOUT, F::SPEC.digits() - 1);
    let negative = bits & layout.sign_mask() != 0;
    let biased = ((bits & layout.exponent_mask()) >> fraction_bits) as i32;
    let is_zero = bits & layout.exponent_mask() == 0;
    if is_zero && negative {
        return Value::ReservedOperand;
    }
    let significand = if is_zero { 0 } else { bits & layout.fraction_mask() | 1 << fraction_bits };
    Value::binary(negative, significand, F::SPEC.exponents().start() + biased.max(1) - 1)
}

#[inline(always)]
fn pack<F: FixedWidth>(fitted: Fitted<F>) -> u128 {
    let Value::Finite(x) = fitted.value() else { return F::LAYOUT.sign_mask() };
    // The hidden bit carries into the exponent field, which starts at 1 for non-zero numbers.
    let exponent = u128::from((x.exponent() - F::SPEC.exponents().start()) as u32);
    let magnitude = (exponent << (F::SPEC.digits() - 1)) + x.significand();
    magnitude | (u128::from(x.is_sign_negative()) * F::LAYOUT.sign_mask())
}

macro_rules! vax_format {
    (
        $(#[$doc:meta])*
        $type:ident($bits:ty), name: $name:literal, exponent_bits: $exponent:literal, fraction_bits: $fraction:literal
        $(, shortcuts: $shortcuts:expr)?
    ) => {
        $(#[$doc])*
        ///
        /// It is defined in DEC's *VAX Architecture Reference Manual*.
        ///
        /// `LittleEndian` is the order of VAX memory and files: little-endian 16-bit words, with
        /// the most significant word first. In `BigEndian` and in `to_bits`, the sign, exponent and
        /// fraction are in order.
        #[derive(Clone, Copy)]
        pub struct $type($bits);

        impl $type {
            /// The format's one non-number. It prints as `NaN`.
            pub const RESERVED_OPERAND: Self = Self(1 << ($exponent + $fraction));

            /// Reverses the order of the 16-bit words.
            #[inline(always)]
            fn swap_words(bits: $bits) -> $bits {
                let word = |index| (bits >> (16 * index) & 0xffff) << (<$bits>::BITS - 16 - 16 * index);
                (0..<$bits>::BITS / 16).fold(0, |swapped, index| swapped | word(index))
            }
        }

        impl FloatFormat for $type {
            const SPEC: Spec = spec($name, $exponent, $fraction);
            $(const SHORTCUTS: Shortcuts = $shortcuts;)?

            #[inline(always)]
            fn unpack(self) -> Value {
                unpack::<Self>(self.0.into())
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                Self(pack(fitted) as $bits)
            }
        }

        codec_core::impl_fixed_width!($type, bits: $bits, layout: Layout::new($exponent, $fraction), {
            #[inline(always)]
            fn from_bytes<O: ByteOrder>(bytes: <$bits as Bits>::Bytes) -> Self {
                Self(match is_little_endian::<O>() {
                    true => Self::swap_words(<$bits>::from_le_bytes(bytes)),
                    false => <$bits>::from_be_bytes(bytes),
                })
            }

            #[inline(always)]
            fn to_bytes<O: ByteOrder>(self) -> <$bits as Bits>::Bytes {
                match is_little_endian::<O>() {
                    true => Self::swap_words(self.0).to_le_bytes(),
                    false => self.0.to_be_bytes(),
                }
            }
        });
        codec_core::impl_newtype!($type, bits: $bits, max: !0 >> 1, min: !0, min_positive: 1 << $fraction);
        codec_core::impl_float!($type);
        codec_core::impl_try_from!($type => f32, f32 => $type, f64 => $type, F128 => $type);
        #[cfg(feature = "serde")]
        codec_core::impl_serde!($type);
    };
}

vax_format! {
    /// VAX F, with 8 exponent bits and 23 fraction bits. It is also VSINGL in DLIS.
    ///
    /// ```
    /// use ibm_vax::{VaxF, prelude::*};
    ///
    /// assert_eq!(VaxF::from_bytes::<LittleEndian>([0x19, 0x44, 0, 0]).to_f32(), 153.0);
    /// assert!(VaxF::from_f32(f32::NAN)?.is_nan());
    /// # Ok::<(), ibm_vax::Error>(())
    /// ```
    VaxF(u32), name: "vaxf", exponent_bits: 8, fraction_bits: 23, shortcuts: crate::shortcuts::VAX
}

vax_format! {
    /// VAX D, which has the range of VAX F and 55 fraction bits.
    ///
    /// ```
    /// use ibm_vax::{VaxD, VaxF};
    ///
    /// assert_eq!(VaxD::from(VaxF::from_f32(153.0)?).to_bits(), 0x4419 << 48);
    /// # Ok::<(), ibm_vax::Error>(())
    /// ```
    VaxD(u64), name: "vaxd", exponent_bits: 8, fraction_bits: 55, shortcuts: Shortcuts::NONE.by_fields()
}

vax_format! {
    /// VAX G: 11 exponent bits and 52 fraction bits.
    ///
    /// ```
    /// use ibm_vax::VaxG;
    ///
    /// assert_eq!(VaxG::MAX.to_f64(), f64::MAX / 2.0);
    /// ```
    VaxG(u64), name: "vaxg", exponent_bits: 11, fraction_bits: 52, shortcuts: Shortcuts::NONE.by_fields()
}

vax_format! {
    /// VAX H: 15 exponent bits and 112 fraction bits.
    ///
    /// ```
    /// use ibm_vax::VaxH;
    ///
    /// assert_eq!("1e4000".parse::<VaxH>()?.to_string(), "1e4000");
    /// # Ok::<(), ibm_vax::Error>(())
    /// ```
    VaxH(u128), name: "vaxh", exponent_bits: 15, fraction_bits: 112
}

codec_core::impl_from!(
    VaxF => VaxD, VaxF => VaxG, VaxF => VaxH, VaxD => VaxH, VaxG => VaxH,
    VaxF => f64, VaxF => F128, VaxD => F128, VaxG => F128
);
codec_core::impl_try_from!(
    VaxD => VaxF, VaxG => VaxF, VaxH => VaxF, VaxG => VaxD, VaxH => VaxD, VaxD => VaxG, VaxH => VaxG,
    VaxD => f64, VaxG => f64, VaxH => f64, VaxH => F128
);
