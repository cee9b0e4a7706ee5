//! What a call on many values takes besides them.

use byteorder::{BigEndian, ByteOrder, LittleEndian};

use crate::exact::absent::Absent;
use crate::format::bits::is_little_endian;
use crate::format::bytes::{Decode, Encode};
use crate::number::error::Error;
use crate::number::options::Options;

/// How one format is read or written. The other side of a slice call is `f32` or `f64` in this
/// machine's order, and has no absent value.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// A value and not a type, so that one compiled loop serves both orders.
    pub(crate) little_endian: bool,
    pub(crate) options: Options,
    pub(crate) absent: Absent,
}

impl Settings {
    pub(crate) const NATIVE: Self = Self::plain(cfg!(target_endian = "little"));

    const fn plain(little_endian: bool) -> Self {
        Self { little_endian, options: Options::new(), absent: Absent::NONE }
    }

    /// The defaults, in byte order `O`.
    #[inline(always)]
    pub(crate) fn of<O: ByteOrder>() -> &'static Self {
        if is_little_endian::<O>() {
            const { &Self::plain(true) }
        } else {
            const { &Self::plain(false) }
        }
    }

    pub(crate) fn is_like(&self, other: &Self) -> bool {
        let all = |&Self { little_endian, options, absent }: &Self| {
            let Options { rounding, precision, saturate, strict, exact_value, substitute, simd } =
                options;
            (
                little_endian,
                absent.number(),
                rounding,
                precision,
                saturate,
                strict,
                exact_value,
                substitute,
                simd,
            )
        };
        all(self) == all(other)
    }

    /// The options out of the format. The precision is for it as a target, so that one codec can
    /// go both ways.
    #[inline(always)]
    pub(crate) fn decoding(&self) -> Options {
        Options { precision: None, ..self.options }
    }
}

/// [`Decode::decode`], in an order known at run time.
#[inline(always)]
pub(crate) fn read<F: Decode>(bytes: &[u8], little_endian: bool) -> Result<(F, &[u8]), Error> {
    if little_endian { F::decode::<LittleEndian>(bytes) } else { F::decode::<BigEndian>(bytes) }
}

/// [`Encode::encode`], in an order known at run time.
#[inline(always)]
pub(crate) fn write<F: Encode>(
    value: F,
    out: &mut [u8],
    little_endian: bool,
) -> Result<usize, Error> {
    if little_endian { value.encode::<LittleEndian>(out) } else { value.encode::<BigEndian>(out) }
}
