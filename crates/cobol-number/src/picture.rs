//! A picture and a usage, and the codec that they describe.

use core::fmt;

use codec_core::internal::{DigitCoding, DigitField};
use codec_core::{Codec, Spec, Special};

use crate::{binary, packed, zoned};

/// The most digits in a picture, counting those that `p` implies.
pub(crate) const MOST_DIGITS: usize = 38;
/// The most digits in a binary field.
pub(crate) const MOST_BINARY_DIGITS: usize = 18;

/// The picture and usage of a numeric COBOL field, such as `s9(7)v99 comp-3`.
///
/// In a picture, `s` gives a sign, `9` is a digit, `9(n)` is n digits, `v` is the implied point, and
/// each `p` is an implied zero at either end. The usage is `comp-3`, `comp-6`, `comp`, `display`
/// (EBCDIC), `display-overpunch` or `display-ascii`, or another name that COBOL has for one of
/// those. Letter case does not matter, and `pic`, `usage` and a final full stop may be left in.
///
/// ```
/// use cobol_number::Picture;
///
/// let picture: Picture = "PIC S9(3)V9 USAGE PACKED-DECIMAL.".parse()?;
/// assert_eq!((picture.to_string(), picture.codec().width()), ("s999v9 comp-3".into(), Some(3)));
/// # Ok::<(), cobol_number::ParsePictureError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Picture {
    pub(crate) is_signed: bool,
    /// How many digits are stored.
    pub(crate) digits: u8,
    /// The power of ten that the last of them stands for.
    pub(crate) exponent: i8,
    pub(crate) usage: Usage,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Usage {
    Packed,
    Bcd,
    Ebcdic,
    Overpunch,
    Ascii,
    Binary,
}

impl Usage {
    const fn coding(self) -> &'static DigitCoding {
        match self {
            Self::Packed => &packed::PACKED,
            Self::Bcd => &packed::BCD,
            Self::Ebcdic => &zoned::EBCDIC,
            Self::Overpunch => &zoned::OVERPUNCH,
            Self::Ascii => &zoned::ASCII,
            Self::Binary => &binary::BINARY,
        }
    }
}

/// The integers of from 1 to `N` digits.
const fn specs<const N: usize>(is_signed: bool, specials: &'static [Special]) -> [Spec; N] {
    let (mut specs, mut index) = ([Spec::decimal("cobol", 9, 0..=0); N], 0);
    while index < N {
        let largest = 10u128.pow(index as u32 + 1) - 1;
        let spec = Spec::decimal("cobol", largest, 0..=0).with_specials(specials);
        (specs[index], index) = (if is_signed { spec } else { spec.without_sign() }, index + 1);
    }
    specs
}

static SIGNED: [Spec; MOST_DIGITS] = specs(true, &[Special::NegativeZero, Special::Invalid]);
static UNSIGNED: [Spec; MOST_DIGITS] = specs(false, &[Special::Invalid]);
static SIGNED_BINARY: [Spec; MOST_BINARY_DIGITS] = specs(true, &[]);
static UNSIGNED_BINARY: [Spec; MOST_BINARY_DIGITS] = specs(false, &[]);

/// Whether the picture of this `Spec` has an `s`.
#[inline]
pub(crate) fn is_signed(spec: &Spec) -> bool {
    spec.min().is_sign_negative()
}

impl Picture {
    /// What decodes, encodes and converts the field. Its `Spec` is that of the stored digits as an
    /// integer.
    pub fn codec(self) -> Codec {
        let (spec, coding) = (self.spec(), self.usage.coding());
        Codec::of_digits(DigitField { spec, exponent: self.exponent, coding })
    }

    /// For this workspace only.
    #[doc(hidden)]
    pub const fn spec(self) -> &'static Spec {
        let specs: &[Spec] = match (self.usage, self.is_signed) {
            (Usage::Binary, true) => &SIGNED_BINARY,
            (Usage::Binary, false) => &UNSIGNED_BINARY,
            (_, true) => &SIGNED,
            (_, false) => &UNSIGNED,
        };
        &specs[self.digits as usize - 1]
    }
}

/// Writes the picture in its shortest usual form, and the usage by its first name.
impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (digits, exponent) = (i32::from(self.digits), i32::from(self.exponent));
        let decimals = (-exponent).clamp(0, digits);
        let symbols = [
            ("s", self.is_signed.into()),
            ("9", digits - decimals),
            ("v", (exponent < 0).into()),
            ("p", exponent.max(-exponent - digits)),
            ("9", decimals),
        ];
        for (symbol, count) in symbols {
            match count {
                ..=3 => (0..count).try_for_each(|_| f.write_str(symbol))?,
                _ => write!(f, "{symbol}({count})")?,
            }
        }
        write!(f, " {}", self.usage.coding().name)
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
