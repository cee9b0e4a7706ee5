//! Compact float: an exponent field, then a significand, each a variable-length integer.
//!
//! The field is |exponent| << 2 | exponent is negative << 1 | value is negative. An exponent of
//! minus zero is the value zero, and has no significand after it.

use core::marker::PhantomData;

use codec_core::internal::{ROOM, WriteShort};
use codec_core::{
    BigEndian, ByteOrder, Decode, Encode, Error, ErrorKind, Finite, Fitted, FloatFormat, Spec,
    Value,
};

use crate::edition::{GROUP_BITS, NINE_GROUPS, integer_len};
use crate::{Decimal32, Decimal64, Decimal128, Dpd32, Dpd64, Dpd128, Edition, Rvlq, Uleb};

/// Compact float in the RVLQ edition of 2019.
pub type Compact = CompactFloat<Rvlq>;

/// Compact float in the current, ULEB128 edition.
pub type CompactUleb = CompactFloat<Uleb>;

/// A decimal number with a significand of up to 128 bits and a 32-bit exponent, written in the
/// fewest bytes. Use it as [`Compact`] or [`CompactUleb`]. Byte order makes no difference to it.
///
/// A binary float becomes its shortest digits, so every bit pattern comes back. Nothing is rounded
/// unless [`Precision::Digits`](codec_core::Precision::Digits) asks; past the limits is an error.
///
/// ```
/// use compact_float::{Compact, Options, Precision, convert_with, prelude::*};
///
/// let four_digits = Options::new().precision(Precision::Digits(4));
/// let x: Compact = convert_with(0.5083299875259399, four_digits)?.value;
/// let mut bytes = [0; Compact::MAX_LEN];
/// let len = x.encode::<BigEndian>(&mut bytes)?;
/// assert_eq!(bytes[..len], [0x12, 0xa7, 0x5b]);
/// assert_eq!(x.encoded_len(), 3);
/// # Ok::<(), compact_float::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct CompactFloat<E>(Value, PhantomData<E>);

/// The length of the exponent field: a sign for each part, and a magnitude of up to 2^31.
const FIELD_BITS: u32 = SIGN_BITS + i32::BITS;
const SIGN_BITS: u32 = 2;
const NEGATIVE_VALUE: u8 = 0b01;
const NEGATIVE_EXPONENT: u8 = 0b10;

/// Exponents below this fit in one byte, and the field grows only at its multiples.
const ONE_BYTE_EXPONENTS: i32 = 1 << (GROUP_BITS - SIGN_BITS);

impl<E: Edition> CompactFloat<E> {
    /// The largest finite value.
    pub const MAX: Self = Self::of(E::SPEC.max());
    /// The most negative finite value.
    pub const MIN: Self = Self::of(E::SPEC.min());
    /// The smallest positive value.
    pub const MIN_POSITIVE: Self = Self::of(E::SPEC.min_positive());
    /// Positive infinity.
    pub const INFINITY: Self = Self::of(Value::Infinity { negative: false });
    /// Negative infinity.
    pub const NEG_INFINITY: Self = Self::of(Value::Infinity { negative: true });
    /// The quiet NaN with no payload.
    pub const NAN: Self = Self::of(Value::NAN);

    /// The number ±`significand` × 10^`exponent`. [`unpack`](FloatFormat::unpack) reads it back.
    pub const fn new(negative: bool, significand: u128, exponent: i32) -> Self {
        Self::of(Value::decimal(negative, significand, exponent))
    }

    const fn of(value: Value) -> Self {
        Self(value, PhantomData)
    }

    /// Writes a number of up to 63 bits with no branch on its length, which is unpredictable.
    #[inline(always)]
    fn write_short(self, room: &mut [u8; ROOM]) -> Option<usize> {
        let Value::Finite(x) = self.0 else { return None };
        if x.is_zero() {
            return self.encode::<BigEndian>(room).ok();
        }
        let (field, significand) = fewest_bytes(x);
        let word = u64::try_from(significand).ok().filter(|word| word >> NINE_GROUPS == 0)?;
        let (first, second) = room.split_at_mut(integer_len(field));
        E::write_integer(field, first);
        let len = (word.ilog2() / GROUP_BITS) as usize + 1;
        E::write_word(word, len, second.first_chunk_mut()?);
        Some(first.len() + len)
    }

    #[inline(always)]
    fn read(bytes: &[u8]) -> Result<(Value, &[u8]), ErrorKind> {
        use ErrorKind::{ExponentOutOfRange, TooManyDigits};

        if let Some(special) = E::read_special(bytes) {
            return special.map_err(|fault| fault.kind(TooManyDigits, bytes.len()));
        }
        let (field, rest) = E::read_integer(bytes, FIELD_BITS)
            .map_err(|fault| fault.kind(ExponentOutOfRange, bytes.len()))?;
        let (negative, size) = (field as u8 & NEGATIVE_VALUE != 0, field as i64 >> SIGN_BITS);
        let exponent_is_negative = field as u8 & NEGATIVE_EXPONENT != 0;
        if exponent_is_negative && size == 0 {
            return Ok((Value::decimal(negative, 0, 0), rest));
        }
        let exponent = i32::try_from(if exponent_is_negative { -size } else { size });
        let exponent = exponent.map_err(|_| ExponentOutOfRange)?;
        let (significand, rest) = E::read_integer(rest, u128::BITS)
            .map_err(|fault| fault.kind(TooManyDigits, bytes.len()))?;
        Ok((Value::decimal(negative, significand, exponent), rest))
    }
}

/// The exponent field and the significand that make the fewest bytes, unless the number is zero.
#[inline(always)]
fn fewest_bytes(x: Finite) -> (u128, u128) {
    // Only a number that was decoded or built from its parts is not trimmed already.
    let is_trimmed = u64::try_from(x.significand()).is_ok_and(|n| !n.is_multiple_of(10));
    let x = if is_trimmed { x } else { x.trimmed() };
    let field = |exponent: i32| {
        let signs = u8::from(exponent < 0) * NEGATIVE_EXPONENT + u8::from(x.is_sign_negative());
        u128::from(exponent.unsigned_abs()) << SIGN_BITS | u128::from(signs)
    };
    let mut best = (field(x.exponent()), x.significand());
    // A zero or two put back can save a byte of the exponent. Three would always cost one.
    if x.exponent() >= ONE_BYTE_EXPONENTS && x.exponent() % ONE_BYTE_EXPONENTS < 2 {
        let zeros = x.exponent() % ONE_BYTE_EXPONENTS + 1;
        let len = |(field, significand)| integer_len(field) + integer_len(significand);
        if let Some(padded) = x.significand().checked_mul(10u128.pow(zeros as u32))
            && len((field(x.exponent() - zeros), padded)) < len(best)
        {
            best = (field(x.exponent() - zeros), padded);
        }
    }
    best
}

impl<E: Edition> FloatFormat for CompactFloat<E> {
    const SPEC: Spec = E::SPEC;
    const WRITE_SHORT: Option<WriteShort<Self>> = Some(Self::write_short);

    #[inline(always)]
    fn unpack(self) -> Value {
        self.0
    }

    #[inline(always)]
    fn pack(fitted: Fitted<Self>) -> Self {
        Self::of(match fitted.value() {
            Value::Finite(x) => Value::Finite(x.trimmed()),
            special => special,
        })
    }
}

impl<E: Edition> Decode for CompactFloat<E> {
    #[inline(always)]
    fn decode<O: ByteOrder>(bytes: &[u8]) -> Result<(Self, &[u8]), Error> {
        match Self::read(bytes) {
            Ok((value, rest)) => Ok((Self::of(value), rest)),
            Err(kind) => Err(Error::new(kind, &E::SPEC)),
        }
    }
}

impl<E: Edition> Encode for CompactFloat<E> {
    const MAX_LEN: usize =
        (FIELD_BITS.div_ceil(GROUP_BITS) + u128::BITS.div_ceil(GROUP_BITS)) as usize;

    #[inline]
    fn encoded_len(self) -> usize {
        match self.0 {
            Value::Finite(x) if x.is_zero() => 1,
            Value::Finite(x) => {
                let (field, significand) = fewest_bytes(x);
                integer_len(field) + integer_len(significand)
            }
            special => 1 + integer_len(E::special_parts(special).1),
        }
    }

    #[inline(always)]
    fn encode<O: ByteOrder>(self, out: &mut [u8]) -> Result<usize, Error> {
        let too_small = Error::new(ErrorKind::OutputTooSmall, &E::SPEC);
        match self.0 {
            Value::Finite(x) if x.is_zero() => {
                *out.first_mut().ok_or(too_small)? =
                    NEGATIVE_EXPONENT | u8::from(x.is_sign_negative());
                Ok(1)
            }
            Value::Finite(x) => {
                let (field, significand) = fewest_bytes(x);
                let len = integer_len(field) + integer_len(significand);
                let (first, second) =
                    out.get_mut(..len).ok_or(too_small)?.split_at_mut(integer_len(field));
                E::write_integer(field, first);
                E::write_integer(significand, second);
                Ok(len)
            }
            special => {
                let (mark, code) = E::special_parts(special);
                let room = out.get_mut(..=integer_len(code)).ok_or(too_small)?;
                room[0] = mark;
                E::write_integer(code, &mut room[1..]);
                Ok(room.len())
            }
        }
    }
}

codec_core::impl_float!([E: Edition] CompactFloat<E>);
codec_core::impl_from!(
    f32 => Compact, f64 => Compact, CompactUleb => Compact,
    Decimal32 => Compact, Decimal64 => Compact, Decimal128 => Compact,
    Dpd32 => Compact, Dpd64 => Compact, Dpd128 => Compact
);
// A NaN's payload is all that the ULEB edition can lose.
codec_core::impl_try_from!(
    f32 => CompactUleb, f64 => CompactUleb, Compact => CompactUleb,
    Decimal32 => CompactUleb, Decimal64 => CompactUleb, Decimal128 => CompactUleb,
    Dpd32 => CompactUleb, Dpd64 => CompactUleb, Dpd128 => CompactUleb
);
codec_core::impl_try_from!([E: Edition] CompactFloat<E> => f32);
codec_core::impl_try_from!([E: Edition] CompactFloat<E> => f64);
codec_core::impl_try_from!([E: Edition] CompactFloat<E> => Decimal32);
codec_core::impl_try_from!([E: Edition] CompactFloat<E> => Decimal64);
codec_core::impl_try_from!([E: Edition] CompactFloat<E> => Decimal128);
codec_core::impl_try_from!([E: Edition] CompactFloat<E> => Dpd32);
codec_core::impl_try_from!([E: Edition] CompactFloat<E> => Dpd64);
codec_core::impl_try_from!([E: Edition] CompactFloat<E> => Dpd128);
#[cfg(feature = "serde")]
codec_core::impl_serde!([E: Edition] CompactFloat<E>);
