//! What one value's bytes are in one format.

use core::num::FpCategory;

use super::math::{log2, power_of_ten, power_of_two};
use crate::{Codec, Finite, Radix, Value};

/// Measurements are within 2 to plus or minus this power, the range of `f32`.
pub const BINADES: i32 = 128;

/// The most decimal places that a zero is believed to have.
const ZERO_PLACES: i32 = 9;
/// Wide integers seldom come within this factor of their limit, and floats read as integers always do.
const HEADROOM: f64 = 8.0;
/// The bytes of the widest format.
const WIDEST: usize = 16;

#[derive(Clone, Copy)]
pub enum Word {
    Number(f64, Finite),
    Zero,
    /// An infinity, or a non-number as encoders write it.
    Special,
    /// A pattern that no encoder writes.
    Unwritten,
    /// A number at the very edge of the format's range, or beyond any measurement.
    Extreme,
}

/// Reads the words of one format.
pub struct Reader<'a> {
    codec: &'a Codec,
    ceiling: f64,
    /// A size that noise often passes, as it does the inverse, and that measurements seldom reach.
    pub far: f64,
}

impl<'a> Reader<'a> {
    #[inline]
    pub fn new(codec: &'a Codec) -> Self {
        let max = match codec.spec().max() {
            Value::Finite(max) => (max.significand() as f64 * unit(max)).min(power_of_two(BINADES)),
            _ => power_of_two(BINADES),
        };
        let is_wide_integer =
            codec.spec().exponents().count() == 1 && codec.max_len() >= size_of::<i32>();
        let ceiling = if is_wide_integer { max / HEADROOM } else { power_of_two(BINADES) };
        let far = power_of_two((log2(max) as i32 * 2 / 3).min(BINADES / 3));
        Self { codec, ceiling, far }
    }

    #[inline]
    pub fn read(&self, bytes: &[u8]) -> Word {
        let Ok((value, _)) = self.codec.decode(bytes) else { return Word::Unwritten };
        let mut rewritten = [0; WIDEST];
        if self.codec.encode(value, &mut rewritten).is_err() || !rewritten.starts_with(bytes) {
            return Word::Unwritten;
        }
        match value.value() {
            // A decimal zero shows its precision, and no instrument's is 0e26.
            Value::Finite(x)
                if x.is_zero()
                    && x.radix() == Radix::Decimal
                    && x.exponent().abs() > ZERO_PLACES =>
            {
                Word::Extreme
            }
            Value::Finite(x) if x.is_zero() => Word::Zero,
            Value::Finite(x) => {
                let size = x.significand() as f64 * unit(x);
                let is_in_range = (power_of_two(-BINADES)..self.ceiling).contains(&size);
                // Two bytes have so little range that their subnormals are in everyday use.
                if !is_in_range || bytes.len() > 2 && value.classify() == FpCategory::Subnormal {
                    return Word::Extreme;
                }
                Word::Number(if x.is_sign_negative() { -size } else { size }, x)
            }
            Value::Nan(nan) if nan.payload() > 0 => Word::Unwritten,
            _ => Word::Special,
        }
    }
}

/// The value of the last digit of `x`. It is clamped far outside the range of any measurement.
#[inline]
pub fn unit(x: Finite) -> f64 {
    // Half of an `f64`'s range, so that no product overflows.
    const BINARY: i32 = f64::MAX_EXP / 2;
    const DECIMAL: i32 = f64::MAX_10_EXP / 2;
    if x.radix() == Radix::Binary {
        power_of_two(x.exponent().clamp(-BINARY, BINARY))
    } else {
        power_of_ten(x.exponent().clamp(-DECIMAL, DECIMAL))
    }
}

/// Whether two formats give the same numbers for `sample`, apart from the bias of their exponents.
#[inline]
pub fn are_proportional(one: &Codec, other: &Codec, sample: &[u8]) -> bool {
    if one.max_len() != other.max_len() {
        return false;
    }
    let readers = [one, other].map(Reader::new);
    // Within one binade many formats are proportional by chance, and that does not count. Similar
    // formats differ by the two exponents that one may keep for subnormals and non-numbers.
    let [ours, theirs] = [one, other].map(Codec::spec);
    let are_alike = ours.digits() == theirs.digits()
        && ours.exponents().count().abs_diff(theirs.exponents().count()) <= 2;
    let (mut factor, mut agreed, mut one_sided) = ((!are_alike).then_some(1.0), 0, 0);
    for bytes in sample.chunks_exact(one.max_len()) {
        match readers.each_ref().map(|reader| reader.read(bytes)) {
            [Word::Number(x, _), Word::Number(y, _)] => {
                if x / y != *factor.get_or_insert(x / y) {
                    return false;
                }
                agreed += 1;
            }
            [Word::Number(..), _] | [_, Word::Number(..)] => one_sided += 1,
            _ => {}
        }
    }
    // A fill value may be a number in only one of them, so a majority is not asked for.
    const FILLS_PER_NUMBER: usize = 8;
    agreed > 1 + one_sided / FILLS_PER_NUMBER
}
