//! Decimal numbers of up to 19 digits, which are nearly all that tables hold. They lie between
//! text and a format, so that each half of the work runs as a short loop over many numbers.

use crate::exact::radix::scale::leading_bits;
use crate::number::spec::Spec;
use crate::number::value::{Finite, Radix, Value};
use crate::text::line::{LINE_LEN, lay_out};
use crate::text::notation::Style;
use crate::text::scan::Numeral;

/// The bits of a word that an `f64`'s significand has no room for.
const SPARE_BITS: u32 = u64::BITS - f64::MANTISSA_DIGITS;
const SPARE_MASK: u64 = (1 << SPARE_BITS) - 1;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;

/// A number as it was written: ±digits × 10^exponent.
#[derive(Clone, Copy, Debug, Default)]
pub struct ShortDecimal {
    digits: u64,
    exponent: i16,
    negative: bool,
}

/// How a [`ShortDecimal`] is rounded to an `f64`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ToF64 {
    NearestEven,
    /// Truncates, and sets the last bit if that was inexact. Rounding the result again, by two
    /// bits or more, gives the same value and status as rounding the original, in every mode.
    Odd,
}

impl ShortDecimal {
    /// A format that holds every such number exactly.
    pub(crate) const SPEC: Spec =
        Spec::decimal("text", u64::MAX as u128, i16::MIN as i32..=i16::MAX as i32);

    /// Reads the number at the start of `text`, and returns the rest of the text with it. `point`
    /// is the decimal mark, if one is allowed. Returns `None` if no short number is there.
    #[inline(always)]
    pub fn scan(text: &[u8], point: Option<u8>) -> Option<(Self, &[u8])> {
        let (numeral, rest) = Numeral::leading_decimal(text, point).ok()?;
        let (digits, exponent) = (numeral.word?, numeral.last_power_of_ten().try_into().ok()?);
        Some((Self { digits, exponent, negative: numeral.negative }, rest))
    }

    /// Writes the numbers at the start of `out` as `Display` prints those of `format`, each with a
    /// `separator` after it. Returns their length, or `None` unless each has [`LINE_LEN`] bytes of room.
    #[inline(always)]
    pub fn print_all(
        numbers: &[Self],
        format: &Spec,
        out: &mut [u8],
        mut separator: impl FnMut() -> u8,
    ) -> Option<usize> {
        let (style, mut len) = (Style::of(format), 0);
        for number in numbers {
            let line = out.get_mut(len..)?.first_chunk_mut::<LINE_LEN>()?;
            // Each call is compiled for its own constant.
            let end = match style.keeps_zeros {
                true => lay_out(number.exact(), Style { keeps_zeros: true, ..style }, line),
                false => lay_out(number.exact(), Style { keeps_zeros: false, ..style }, line),
            }?;
            line[end] = separator();
            len += end + 1;
        }
        Some(len)
    }

    /// Takes the digits and the exponent of `x`, if they fit.
    #[inline(always)]
    pub(crate) fn new(x: Finite) -> Option<Self> {
        let (digits, exponent) = (x.significand.try_into().ok()?, x.exponent.try_into().ok()?);
        Some(Self { digits, exponent, negative: x.negative })
    }

    #[inline(always)]
    pub(crate) fn exact(self) -> Finite {
        let (significand, exponent) = (self.digits.into(), self.exponent.into());
        Finite { negative: self.negative, significand, exponent, radix: Radix::Decimal }
    }

    /// The bits of an `f64`, and whether they are inexact. Returns `None` unless it is zero or is
    /// well inside the range of normal numbers.
    #[inline(always)]
    pub(crate) fn to_f64_bits(self, rounding: ToF64) -> Option<(u64, bool)> {
        let sign = u64::from(self.negative) << (u64::BITS - 1);
        if let (0, Ok(integer)) = (self.exponent, i32::try_from(self.digits)) {
            return Some((sign | f64::from(integer).to_bits(), false));
        }
        // Zeros are common and cannot be predicted, so they are worked out as 1 and masked.
        let is_zero = self.digits == 0;
        let (bits, exponent) = leading_bits(self.digits.max(1), self.exponent.into())?;
        let shift = u32::from(bits.cast_signed() >= 0);
        let (bits, magnitude) = (bits << shift, exponent + (u64::BITS - shift) as i32);
        if !(f64::MIN_EXP..f64::MAX_EXP).contains(&magnitude) {
            return None;
        }
        let (kept, spare) = (bits >> SPARE_BITS, bits & SPARE_MASK);
        let significand = match rounding {
            ToF64::NearestEven => kept + ((spare + (SPARE_MASK >> 1) + (kept & 1)) >> SPARE_BITS),
            ToF64::Odd => kept | u64::from(spare != 0),
        };
        // The significand's leading bit, and any carry out of it, add to the exponent field.
        let unsigned = (((magnitude - f64::MIN_EXP) as u64) << FRACTION_BITS) + significand;
        let unsigned = core::hint::select_unpredictable(is_zero, 0, unsigned);
        Some((sign | unsigned, (spare != 0) & !is_zero))
    }

    /// The same number in binary, exactly or with a sticky bit after at least 62 others.
    #[inline(always)]
    pub(crate) fn to_sticky_binary(self) -> Option<Value> {
        let (bits, exponent) = match self.digits {
            0 => (0, 0),
            digits => leading_bits(digits, self.exponent.into())?,
        };
        Some(Value::binary(self.negative, bits.into(), exponent))
    }
}
