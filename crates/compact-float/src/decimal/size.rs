//! What IEEE 754's two decimal encodings share: the values, and the bits that mark the specials.

use codec_core::{Layout, Spec, Special};

/// The six bits after the sign, in an infinity and in a NaN. A signalling NaN sets the last.
pub(super) const INFINITY: u32 = 0b111100;
pub(super) const NAN: u32 = 0b111110;
const MARK_BITS: u32 = 6;

/// Ten bits hold three digits.
pub(super) const DECLET_BITS: u32 = 10;

/// One of the three widths.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub exponent_bits: u32,
    /// How many groups of three digits follow the first digit.
    pub declets: u32,
}

impl Size {
    pub const BITS_32: Self = Self { exponent_bits: 8, declets: 2 };
    pub const BITS_64: Self = Self { exponent_bits: 10, declets: 5 };
    pub const BITS_128: Self = Self { exponent_bits: 14, declets: 11 };

    /// The bits after the combination field.
    #[inline(always)]
    pub const fn trailing_bits(self) -> u32 {
        self.declets * DECLET_BITS
    }

    /// The combination field holds the exponent, and three bits' worth of the significand.
    #[inline(always)]
    const fn combination_bits(self) -> u32 {
        self.exponent_bits + 3
    }

    #[inline(always)]
    pub const fn sign_shift(self) -> u32 {
        self.combination_bits() + self.trailing_bits()
    }

    /// Where the six bits after the sign start.
    #[inline(always)]
    pub const fn mark_shift(self) -> u32 {
        self.sign_shift() - MARK_BITS
    }

    /// The six bits after the sign.
    #[inline(always)]
    pub const fn mark(self, bits: u128) -> u32 {
        low_bits(bits >> self.mark_shift(), MARK_BITS) as u32
    }

    /// What the first digit counts.
    #[inline(always)]
    pub const fn first_digit_unit(self) -> u128 {
        1000u128.pow(self.declets)
    }

    /// The exponent's top two bits are never both set.
    #[inline(always)]
    const fn max_biased(self) -> i32 {
        (3 << (self.exponent_bits - 2)) - 1
    }

    #[inline(always)]
    pub const fn bias(self) -> i32 {
        self.max_biased() / 2 + 3 * self.declets as i32
    }

    #[inline]
    pub const fn layout(self) -> Layout {
        Layout::new(self.combination_bits(), self.trailing_bits())
    }

    #[inline]
    pub const fn spec(self, name: &'static str) -> Spec {
        use Special::*;
        let exponents = -self.bias()..=self.max_biased() - self.bias();
        Spec::decimal(name, 10 * self.first_digit_unit() - 1, exponents)
            .with_subnormals()
            .with_specials(&[NegativeZero, Infinity, Nan, SignallingNan])
            .with_nan_payload(self.first_digit_unit() - 1)
    }
}

#[inline(always)]
pub(super) const fn low_bits(bits: u128, count: u32) -> u128 {
    bits & ((1 << count) - 1)
}
