//! SEED's gain-ranged samples: a 16-bit word that holds a gain G and then a count.
//!
//! Encoders take the finest step that fits, and write zero with a gain of 0.

use codec_core::{Fitted, FloatFormat, Layout, Spec, Special, Value};

use crate::sample::impl_sample;

/// SEED encoding 13, GEOSCOPE's format with a 3-bit gain G and a 12-bit u. Its value is
/// (u - 2048) / 2^G, and the top bit is ignored. Files are usually `BigEndian`.
///
/// ```
/// use seismic_float::Geoscope3;
///
/// assert_eq!([0x0000, 0x0800].map(|bits| Geoscope3::from_bits(bits).to_f32()), [-2048.0, 0.0]);
/// ```
#[derive(Clone, Copy)]
pub struct Geoscope3(u16);

/// SEED encoding 14, which is [`Geoscope3`] with a 4-bit gain.
///
/// ```
/// assert_eq!(f32::from(seismic_float::Geoscope4::from_bits(0x17ff)), -0.5);
/// ```
#[derive(Clone, Copy)]
pub struct Geoscope4(u16);

/// SEED encoding 30, of the Seismic Research Observatories: a 4-bit gain G and a 12-bit
/// two's-complement u. Its value is u × 2^(10-G), and a gain over 10 is invalid. Files are usually
/// `BigEndian`.
///
/// ```
/// use seismic_float::Sro;
///
/// assert_eq!(f32::from(Sro::from_bits(0xa001)), 1.0);
/// assert!(Sro::from_bits(0xb001).is_nan());
/// ```
#[derive(Clone, Copy)]
pub struct Sro(u16);

/// SEED encoding 16, of the China Digital Seismograph Network: a 2-bit gain and a 14-bit u. Its value
/// is (u - 8191) × 1, 4, 16 or 128. Files are usually `BigEndian`.
///
/// ```
/// use seismic_float::Cdsn;
///
/// assert_eq!([Cdsn::MIN, Cdsn::MAX].map(f32::from), [-1048448.0, 1048576.0]);
/// ```
#[derive(Clone, Copy)]
pub struct Cdsn(u16);

/// The GEOSCOPE and SRO formats have a 12-bit count from -2048 to 2047.
const COUNT_BITS: u32 = 12;
const COUNT: u16 = (1 << COUNT_BITS) - 1;
const MAX_COUNT: i32 = (1 << (COUNT_BITS - 1)) - 1;
const MIN_COUNT: i32 = -MAX_COUNT - 1;

#[inline(always)]
fn number(count: i32, exponent: i32) -> Value {
    Value::binary(count < 0, count.unsigned_abs().into(), exponent)
}

/// The signed significand and the exponent of a number that has been rounded to a format.
#[inline(always)]
fn count_and_exponent<F>(fitted: Fitted<F>) -> (i32, i32) {
    let Value::Finite(x) = fitted.value() else { return (0, 0) };
    let magnitude = x.significand() as i32;
    (if x.is_sign_negative() { -magnitude } else { magnitude }, x.exponent())
}

/// A format whose value is (u - `offset`) × 2^(`top` - G), where the subtraction wraps in 12 bits.
macro_rules! twelve_bit_sample {
    (
        $type:ident, name: $name:literal, offset: $offset:expr, top: $top:literal,
        gain_bits: $gain_bits:literal, max_gain: $max_gain:literal, specials: $specials:expr
    ) => {
        impl $type {
            const GAIN: u16 = ((1 << $gain_bits) - 1) << COUNT_BITS;

            #[inline(always)]
            const fn join(gain: i32, count: i32) -> u16 {
                (gain as u16) << COUNT_BITS | (count + $offset) as u16 & COUNT
            }
        }

        impl FloatFormat for $type {
            const SPEC: Spec = Spec::binary($name, COUNT_BITS - 1, $top - $max_gain..=$top)
                .with_twos_complement()
                .with_specials($specials)
                .of_gain_ranged_samples();

            #[inline(always)]
            fn unpack(self) -> Value {
                const SPARE_BITS: u32 = i32::BITS - COUNT_BITS;
                let count = (i32::from(self.0) - $offset) << SPARE_BITS >> SPARE_BITS;
                let gain = i32::from((self.0 & Self::GAIN) >> COUNT_BITS);
                if gain > $max_gain { Value::Invalid } else { number(count, $top - gain) }
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                let (count, exponent) = count_and_exponent(fitted);
                let gain = if count == 0 { 0 } else { $top - exponent };
                // Rounding gives -2048 steps as -1024 of the next larger step.
                let fits_finer = (count == MIN_COUNT / 2) & (gain < $max_gain);
                Self(if fits_finer { Self::join(gain + 1, MIN_COUNT) } else { Self::join(gain, count) })
            }
        }

        impl_sample!(
            $type, bits: u16, layout: {
                // A count with an offset has no sign bit.
                let sign = if $offset == 0 { MIN_COUNT.unsigned_abs() as u128 } else { 0 };
                Layout::from_masks(sign, Self::GAIN as u128, COUNT as u128 ^ sign)
            },
            max: Self::join(0, MAX_COUNT), min: Self::join(0, MIN_COUNT),
            min_positive: Self::join($max_gain, 1)
        );
    };
}

twelve_bit_sample!(
    Geoscope3, name: "geoscope16-3", offset: -MIN_COUNT, top: 0,
    gain_bits: 3, max_gain: 7, specials: &[]
);
twelve_bit_sample!(
    Geoscope4, name: "geoscope16-4", offset: -MIN_COUNT, top: 0,
    gain_bits: 4, max_gain: 15, specials: &[]
);
twelve_bit_sample!(
    Sro, name: "sro", offset: 0, top: 10,
    gain_bits: 4, max_gain: 10, specials: &[Special::Invalid]
);

impl Cdsn {
    const COUNT_BITS: u32 = 14;
    const COUNT: u16 = (1 << Self::COUNT_BITS) - 1;
    /// The count runs from -8191 to 8192.
    const MAX_COUNT: i32 = 1 << (Self::COUNT_BITS - 1);
    const OFFSET: i32 = Self::MAX_COUNT - 1;
    const MAX_GAIN: i32 = 3;

    /// The gains 0 to 3 stand for the exponents 0, 2, 4 and 7.
    #[inline(always)]
    const fn exponent_of(gain: i32) -> i32 {
        2 * gain + (gain == Self::MAX_GAIN) as i32
    }

    #[inline(always)]
    const fn join(gain: i32, count: i32) -> u16 {
        (gain as u16) << Self::COUNT_BITS | (count + Self::OFFSET) as u16
    }
}

impl FloatFormat for Cdsn {
    const SPEC: Spec =
        Spec::binary("cdsn", Self::COUNT_BITS - 1, 0..=Self::exponent_of(Self::MAX_GAIN))
            .without_exponents(&[1, 3, 5, 6])
            .with_extra_positive()
            .of_gain_ranged_samples();

    #[inline(always)]
    fn unpack(self) -> Value {
        let gain = i32::from(self.0 >> Self::COUNT_BITS);
        number(i32::from(self.0 & Self::COUNT) - Self::OFFSET, Self::exponent_of(gain))
    }

    #[inline(always)]
    fn pack(fitted: Fitted<Self>) -> Self {
        let (count, exponent) = count_and_exponent(fitted);
        let gain = exponent / 2;
        // Rounding gives 8192 steps as a count of the next larger step.
        let fits_finer = (gain > 0)
            & (count << (Self::exponent_of(gain) - Self::exponent_of(gain - 1)) == Self::MAX_COUNT);
        Self(if fits_finer {
            Self::join(gain - 1, Self::MAX_COUNT)
        } else {
            Self::join(gain, count)
        })
    }
}

impl_sample!(
    Cdsn, bits: u16, layout: Layout::from_masks(0, !Self::COUNT as u128, Self::COUNT as u128),
    max: Self::join(Self::MAX_GAIN, Self::MAX_COUNT), min: Self::join(Self::MAX_GAIN, -Self::OFFSET),
    min_positive: Self::join(0, 1)
);
