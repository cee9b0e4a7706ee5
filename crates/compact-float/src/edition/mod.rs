//! The byte encoding, which is the only difference between the two editions. An integer has 7 bits
//! in each byte, and the top bit is set in every byte but the last.

mod rvlq;
mod uleb;

use codec_core::{ErrorKind, Spec, Special, Value};
pub use rvlq::Rvlq;
pub use uleb::Uleb;

pub(crate) const GROUP_BITS: u32 = 7;
const GROUP: u8 = (1 << GROUP_BITS) - 1;
/// The bit that is set in a byte if another byte follows.
const MORE: u8 = !GROUP;
const MORE_IN_EACH_BYTE: u64 = u64::from_ne_bytes([MORE; 8]);

/// The number of payload bits in eight bytes, and in nine.
const EIGHT_GROUPS: u32 = 8 * GROUP_BITS;
pub(crate) const NINE_GROUPS: u32 = 9 * GROUP_BITS;

/// An edition of compact float: [`Rvlq`] or [`Uleb`]. The bytes do not show which edition they use.
/// The trait is sealed.
///
/// ```
/// use compact_float::{CompactFloat, Edition, Rvlq, Uleb};
///
/// fn is_large<E: Edition>(x: CompactFloat<E>) -> bool {
///     x.to_f64() > 1e6
/// }
/// assert!(is_large::<Rvlq>("1e7".parse()?) && !is_large::<Uleb>("7".parse()?));
/// # Ok::<(), compact_float::Error>(())
/// ```
pub trait Edition: ByteLayer {}

/// Why an integer could not be read.
#[derive(Debug)]
pub enum Fault {
    CutOff,
    /// The integer is padded with a group of zeros.
    Padded,
    TooLong,
}

impl Fault {
    #[inline]
    pub(crate) fn kind(self, too_long: ErrorKind, available: usize) -> ErrorKind {
        match self {
            Self::CutOff => ErrorKind::Truncated { needed: available + 1, available },
            Self::Padded => ErrorKind::Malformed,
            Self::TooLong => too_long,
        }
    }
}

/// A result, and the bytes after it.
pub type Read<'a, T> = Result<(T, &'a [u8]), Fault>;

#[doc(hidden)]
pub trait ByteLayer: Copy {
    const SPEC: Spec;

    /// Reads an integer, and fails at the first byte that makes it longer than `bits`.
    fn read_integer(bytes: &[u8], bits: u32) -> Read<'_, u128>;

    /// Writes an integer to `out`, whose length must be [`integer_len`].
    fn write_integer(integer: u128, out: &mut [u8]);

    /// Writes an integer of `len` groups at the start of `out`, and anything in the rest.
    fn write_word(integer: u64, len: usize, out: &mut [u8; 9]);

    /// Reads an infinity or a NaN, if the bytes start with one.
    fn read_special(bytes: &[u8]) -> Option<Read<'_, Value>>;

    /// The first byte of an infinity or a NaN, and the integer after it.
    fn special_parts(value: Value) -> (u8, u128);
}

#[inline(always)]
pub(crate) fn integer_len(integer: u128) -> usize {
    match u64::try_from(integer) {
        Ok(word) if word <= GROUP.into() => 1,
        Ok(word) => (word.ilog2() / GROUP_BITS) as usize + 1,
        Err(_) => (integer.ilog2() / GROUP_BITS) as usize + 1,
    }
}

/// Spreads the low 56 bits over eight bytes, seven to a byte. Each step halves the runs of bits,
/// and moves the upper halves up.
#[inline(always)]
fn spread(n: u64) -> u64 {
    let n = n & 0x0fff_ffff | n << 4 & 0x0fff_ffff_0000_0000;
    let n = n & 0x0000_3fff_0000_3fff | n << 2 & 0x3fff_0000_3fff_0000;
    n & 0x007f_007f_007f_007f | n << 1 & 0x7f00_7f00_7f00_7f00
}

/// Undoes [`spread`], ignoring the top bits.
#[inline(always)]
fn gather(n: u64) -> u64 {
    let n = n & 0x007f_007f_007f_007f | (n & 0x7f00_7f00_7f00_7f00) >> 1;
    let n = n & 0x0000_3fff_0000_3fff | (n & 0x3fff_0000_3fff_0000) >> 2;
    n & 0x0fff_ffff | (n & 0x0fff_ffff_0000_0000) >> 4
}

/// Reads an integer of at most nine bytes with no branch on its length. Returns the first eight
/// bytes, the group in the ninth, and the length. The digits of an `f64` always fit.
#[inline(always)]
fn first_nine(bytes: &[u8]) -> Option<([u8; 8], u64, usize)> {
    let [word @ .., ninth] = *bytes.first_chunk::<9>()?;
    let len = (!u64::from_le_bytes(word) & MORE_IN_EACH_BYTE).trailing_zeros() as usize / 8 + 1;
    ((len < 9) | (ninth < MORE)).then_some((word, u64::from(ninth & GROUP), len))
}

#[inline]
const fn spec(name: &'static str) -> Spec {
    use Special::*;
    Spec::decimal(name, u128::MAX, i32::MIN..=i32::MAX)
        .with_specials(&[NegativeZero, Infinity, Nan, SignallingNan])
        .of_unbounded_numbers()
}
