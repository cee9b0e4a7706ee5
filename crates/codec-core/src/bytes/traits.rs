//! Reading and writing a format's bytes.

use core::iter::FusedIterator;
use core::marker::PhantomData;

use byteorder::ByteOrder;

use crate::bytes::erase::{decoding, encoding};
use crate::codec::erased::{Erased, Shape};
use crate::codec::runtime::Codec;
use crate::codec::storage::LONGEST;
use crate::format::bits::Bits;
use crate::format::fixed::FixedWidth;
use crate::format::float::{FloatFormat, spec_of};
use crate::format::native::Native;
use crate::number::error::{Error, ErrorKind};
use crate::number::options::Options;
use crate::number::status::Report;
use crate::slice::route::Tiers;
use crate::vector::settings::Settings;
use crate::vector::single::{convert_ordinary, has_kernel};

/// Reading a format from bytes, in byte order `O`.
///
/// A [`FixedWidth`] format has this already; one of variable length implements
/// [`decode`](Self::decode).
///
/// ```
/// use codec_core::{Decode, LittleEndian};
///
/// let (value, rest) = f32::decode::<LittleEndian>(&[0, 0, 0xc0, 0x3f, 7])?;
/// assert_eq!((value, rest), (1.5, &[7][..]));
/// # Ok::<(), codec_core::Error>(())
/// ```
pub trait Decode: FloatFormat {
    #[doc(hidden)]
    const SHAPE: Option<Shape> = None;
    #[doc(hidden)]
    const TO_F32: Tiers = Tiers::NONE;
    #[doc(hidden)]
    const TO_F64: Tiers = Tiers::NONE;

    /// Reads the first value, and returns it with the bytes after it.
    ///
    /// # Errors
    /// [`ErrorKind::Truncated`] if more bytes are needed. A
    /// variable-length format may also find the bytes malformed, or past its limits.
    fn decode<O: ByteOrder>(bytes: &[u8]) -> Result<(Self, &[u8]), Error>;

    /// Reads a run of values, one at a time.
    fn decode_iter<O: ByteOrder>(bytes: &[u8]) -> Values<'_, Self, O> {
        Values { rest: bytes, index: 0, offset: 0, format: PhantomData }
    }

    /// Fills `out`, a slice of `f32` or `f64`, from exactly as many values, rounding to nearest.
    /// The bytes may have any alignment. For other options, use a [`codec`](Self::codec).
    ///
    /// # Errors
    /// If `bytes` holds more values than `out` or fewer, or as [`decode`](Self::decode). The error
    /// has the value's index and offset.
    #[inline]
    fn decode_slice<O: ByteOrder>(bytes: &[u8], out: &mut [impl Native]) -> Result<Report, Error> {
        decode_slice::<Self, O, _>(bytes, out)
    }

    /// This format and byte order as a run-time value, which also takes options and strides.
    fn codec<O: ByteOrder>() -> Codec
    where
        Self: Encode,
    {
        Codec::new(const { &Erased::of::<Self>() }, Settings::of::<O>())
    }
}

/// Writing a format as bytes, in byte order `O`.
///
/// A [`FixedWidth`] format has this already.
///
/// ```
/// use codec_core::{BigEndian, Encode};
///
/// let mut bytes = [0; 8];
/// let len = 1.5f32.encode::<BigEndian>(&mut bytes)?;
/// assert_eq!(bytes[..len], [0x3f, 0xc0, 0, 0]);
/// # Ok::<(), codec_core::Error>(())
/// ```
pub trait Encode: FloatFormat {
    /// The most bytes that a value takes: from 1 to 64.
    const MAX_LEN: usize;

    #[doc(hidden)]
    const FROM_F32: Tiers = Tiers::encoding_digits::<Self, f32>();
    #[doc(hidden)]
    const FROM_F64: Tiers = Tiers::encoding_digits::<Self, f64>();

    /// The value's bits, if its width is fixed.
    #[doc(hidden)]
    fn as_bits(self) -> u128 {
        0
    }

    /// How many bytes this value takes.
    fn encoded_len(self) -> usize;

    /// Writes the value at the start of `out`, and returns its length.
    ///
    /// # Errors
    /// [`ErrorKind::OutputTooSmall`], with nothing written.
    fn encode<O: ByteOrder>(self, out: &mut [u8]) -> Result<usize, Error>;

    /// Writes a slice of `f32` or `f64` in this format at the start of `out`, rounding to nearest.
    /// For other options, use a [`codec`](Decode::codec).
    ///
    /// # Errors
    /// If `out` is too small, or as [`convert`](crate::convert). The error has the value's index.
    #[inline]
    fn encode_slice<O: ByteOrder>(values: &[impl Native], out: &mut [u8]) -> Result<Report, Error> {
        encode_slice::<Self, O, _>(values, out)
    }
}

impl<F: FixedWidth> Decode for F {
    const SHAPE: Option<Shape> = Some(Shape { width: F::WIDTH, layout: F::LAYOUT });
    const TO_F32: Tiers = Tiers::decoding::<F, f32>();
    const TO_F64: Tiers = Tiers::decoding::<F, f64>();

    #[inline(always)]
    fn decode<O: ByteOrder>(bytes: &[u8]) -> Result<(Self, &[u8]), Error> {
        match bytes.split_at_checked(F::WIDTH).map(|(first, rest)| (first.try_into(), rest)) {
            Some((Ok(first), rest)) => Ok((F::from_bytes::<O>(first), rest)),
            _ => {
                let kind = ErrorKind::Truncated { needed: F::WIDTH, available: bytes.len() };
                Err(Error::new(kind, spec_of::<F>()))
            }
        }
    }
}

impl<F: FixedWidth> Encode for F {
    const MAX_LEN: usize = F::WIDTH;
    const FROM_F32: Tiers = Tiers::encoding::<F, f32>();
    const FROM_F64: Tiers = Tiers::encoding::<F, f64>();

    #[inline(always)]
    fn as_bits(self) -> u128 {
        self.to_bits().to_wide()
    }

    #[inline(always)]
    fn encoded_len(self) -> usize {
        F::WIDTH
    }

    #[inline(always)]
    fn encode<O: ByteOrder>(self, out: &mut [u8]) -> Result<usize, Error> {
        let room = out.get_mut(..F::WIDTH);
        let room = room.ok_or(Error::new(ErrorKind::OutputTooSmall, spec_of::<F>()))?;
        room.copy_from_slice(self.to_bytes::<O>().as_ref());
        Ok(F::WIDTH)
    }
}

#[inline]
fn decode_slice<F: Decode, O: ByteOrder, N: Native>(
    bytes: &[u8],
    out: &mut [N],
) -> Result<Report, Error> {
    // Some readers ask for one value at a time, and converting it costs less than calling a loop.
    if const { has_kernel::<F, N>() }
        && let [only] = out
        && let Ok((value, [])) = F::decode::<O>(bytes)
        && let Some(rounded) = convert_ordinary(value, &Options::new())
    {
        *only = rounded.value;
        return Ok(Report::single(rounded.map(|_| N::WIDTH), false));
    }
    const { &decoding::<F, N>() }.decode(Settings::of::<O>(), bytes, out)
}

#[inline]
fn encode_slice<F: Encode, O: ByteOrder, N: Native>(
    values: &[N],
    out: &mut [u8],
) -> Result<Report, Error> {
    if const { has_kernel::<N, F>() }
        && let &[only] = values
        && let Some(rounded) = convert_ordinary::<N, F>(only, &Options::new())
        && let Ok(len) = rounded.value.encode::<O>(out)
    {
        return Ok(Report::single(rounded.map(|_| len), false));
    }
    const { &encoding::<F, N>() }.encode(Settings::of::<O>(), values, out)
}

/// Calls `f` with the bytes of `value`.
#[inline]
pub(crate) fn with_bytes<O: ByteOrder, F: Encode, R>(
    value: F,
    f: impl FnOnce(&[u8]) -> R,
) -> Result<R, Error> {
    const { assert!(F::MAX_LEN <= LONGEST, "a value may take at most 64 bytes") };
    let mut bytes = [0; LONGEST];
    let len = value.encode::<O>(&mut bytes)?;
    Ok(f(&bytes[..len]))
}

/// The iterator of [`Decode::decode_iter`]. It ends after the first error, which has the value's
/// index and offset.
///
/// ```
/// use codec_core::{BigEndian, Decode};
///
/// let mut values = f32::decode_iter::<BigEndian>(&[0x40, 0, 0, 0, 0x3f]);
/// assert_eq!(values.next(), Some(Ok(2.0)));
/// assert_eq!(values.remainder(), [0x3f]);
/// assert_eq!(values.next().unwrap().unwrap_err().offset(), Some(4));
/// assert_eq!(values.next(), None);
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Values<'a, F, O> {
    rest: &'a [u8],
    index: usize,
    /// `usize::MAX` after an error.
    offset: usize,
    format: PhantomData<(F, O)>,
}

impl<'a, F, O> Values<'a, F, O> {
    /// The bytes not yet read: after an error, those from the start of the failing value.
    pub fn remainder(&self) -> &'a [u8] {
        self.rest
    }
}

impl<F: Decode, O: ByteOrder> Iterator for Values<'_, F, O> {
    type Item = Result<F, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.rest.is_empty() || self.offset == usize::MAX {
            return None;
        }
        Some(match F::decode::<O>(self.rest) {
            Ok((value, rest)) => {
                self.offset += self.rest.len() - rest.len();
                (self.rest, self.index) = (rest, self.index + 1);
                Ok(value)
            }
            Err(error) => {
                Err(error.at(self.index, core::mem::replace(&mut self.offset, usize::MAX)))
            }
        })
    }
}

impl<F: Decode, O: ByteOrder> FusedIterator for Values<'_, F, O> {}
