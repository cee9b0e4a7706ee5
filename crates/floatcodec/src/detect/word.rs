//! What one value's bytes are in one format.

use core::num::FpCategory;

use super::math::{log2, power_of_ten, power_of_two};
use crate::{Codec, Finite, Radix, Value};

/// Measurements are within 2 to plus or minus this power, the range of `f32`.
pub const BINADES: i32 = 128;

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
        // Wide integers seldom come near their limit, and floats read as integers always do.
        let is_wide_integer = codec.spec().exponents().count() == 1 && codec.max_len() >= 4;
        let ceiling = if is_wide_integer { max / 8.0 } else { power_of_two(BINADES) };
        let far = power_of_two((log2(max) as i32 * 2 / 3).min(BINADES / 3));
        Self { codec, ceiling, far }
    }

    #[inline]
    pub fn read(&self, bytes: &[u8]) -> Word {
        let Ok((value, _)) = self.codec.decode(bytes) else { return Word::Unwritten };
        let mut rewritten = [0; 16];
        if self.codec.encode(value, &mut rewritten).is_err() || !rewritten.starts_with(bytes) {
            return Word::Unwritten;
        }
        match value.value() {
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

/// What the last digit of `x` stands for. Far outside any measurement's range, it is only far.
#[inline]
pub fn unit(x: Finite) -> f64 {
    if x.radix() == Radix::Binary {
        power_of_two(x.exponent().clamp(-500, 500))
    } else {
        power_of_ten(x.exponent().clamp(-150, 150))
    }
}

/// Whether two formats give the same numbers for `sample`, but for the bias of their exponents.
#[inline]
pub fn are_proportional(one: &Codec, other: &Codec, sample: &[u8]) -> bool {
    if one.max_len() != other.max_len() {
        return false;
    }
    let readers = [one, other].map(Reader::new);
    // Within one binade many formats are proportional by chance, and that does not count. Like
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
    agreed > 1 + one_sided / 8
}
