//! Sign, exponent and fraction, as the bits that are stored.

use crate::number::error::ErrorKind;

/// The stored sign, exponent and fraction of a value, with no bias or hidden bit applied.
///
/// In a two's-complement format the sign is the mantissa's top bit and the fraction is the rest. For
/// what the fields mean, see [`FloatFormat::unpack`](crate::FloatFormat::unpack).
///
/// ```
/// use codec_core::{Fields, FixedWidth};
///
/// assert_eq!((-1.5f32).fields(), Fields::new(true, 127, 1 << 22));
/// assert_eq!(f32::from_fields(Fields::new(false, 128, 0))?, 2.0);
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fields {
    sign: bool,
    exponent: u32,
    fraction: u128,
}

impl Fields {
    /// Creates fields from their parts.
    pub const fn new(sign: bool, exponent: u32, fraction: u128) -> Self {
        Self { sign, exponent, fraction }
    }

    /// Whether the sign bit is set.
    pub const fn sign(self) -> bool {
        self.sign
    }

    /// The exponent's bits.
    pub const fn exponent(self) -> u32 {
        self.exponent
    }

    /// The fraction's bits.
    pub const fn fraction(self) -> u128 {
        self.fraction
    }
}

/// Which of a fixed-width format's bits belong to which of its [`Fields`].
///
/// ```
/// use codec_core::{FixedWidth, Layout};
///
/// assert_eq!(f32::LAYOUT, Layout::new(8, 23));
/// assert_eq!(f32::LAYOUT.exponent_mask(), 0x7f80_0000);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    sign: u128,
    exponent: u128,
    fraction: u128,
}

impl Layout {
    /// The usual layout: from the top, a sign bit, the exponent and the fraction.
    pub const fn new(exponent_bits: u32, fraction_bits: u32) -> Self {
        let sign = 1u128.unbounded_shl(exponent_bits.saturating_add(fraction_bits));
        let fraction = !u128::MAX.unbounded_shl(fraction_bits);
        Self::from_masks(sign, sign.wrapping_sub(1) & !fraction, fraction)
    }

    /// Creates any other layout. A field may be in several pieces, and a bit may belong to no
    /// field.
    pub const fn from_masks(sign: u128, exponent: u128, fraction: u128) -> Self {
        Self { sign, exponent, fraction }
    }

    /// The sign bit.
    pub const fn sign_mask(self) -> u128 {
        self.sign
    }

    /// The exponent's bits.
    pub const fn exponent_mask(self) -> u128 {
        self.exponent
    }

    /// The fraction's bits.
    pub const fn fraction_mask(self) -> u128 {
        self.fraction
    }

    #[inline]
    pub(crate) fn split(self, bits: u128) -> Fields {
        let gather = |mask| {
            runs(mask).fold(0, |field, (run, shift)| field | (bits & run).unbounded_shr(shift))
        };
        Fields::new(bits & self.sign != 0, gather(self.exponent) as u32, gather(self.fraction))
    }

    #[inline]
    pub(crate) fn join(self, fields: Fields) -> Result<u128, ErrorKind> {
        let scatter =
            |field: u128, mask: u128, too_wide| match field.unbounded_shr(mask.count_ones()) {
                0 => Ok(runs(mask)
                    .fold(0, |bits, (run, shift)| bits | field.unbounded_shl(shift) & run)),
                _ => Err(too_wide),
            };
        Ok(if fields.sign { self.sign } else { 0 }
            | scatter(fields.exponent.into(), self.exponent, ErrorKind::ExponentOutOfRange)?
            | scatter(fields.fraction, self.fraction, ErrorKind::TooManyDigits)?)
    }
}

/// Each run of set bits in `mask`, with the number of clear bits below it.
#[inline]
fn runs(mask: u128) -> impl Iterator<Item = (u128, u32)> {
    let mut rest = mask;
    core::iter::from_fn(move || {
        let run = rest & !rest.wrapping_add(rest & rest.wrapping_neg());
        let shift = rest.trailing_zeros() - (mask ^ rest).count_ones();
        rest ^= run;
        (run != 0).then_some((run, shift))
    })
}
