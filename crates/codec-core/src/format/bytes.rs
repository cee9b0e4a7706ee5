//! Bytes in and out.

use core::iter::FusedIterator;
use core::marker::PhantomData;

use byteorder::ByteOrder;

use crate::format::fields::Layout;
use crate::format::float::FloatFormat;
use crate::format::native::Native;
use crate::number::error::Error;
use crate::number::status::Report;

/// The most bytes that a value of any format may take.
pub(crate) const LONGEST: usize = 64;

/// What run-time code needs to know of a fixed-width format.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub(crate) width: usize,
    pub(crate) layout: Layout,
}

/// Reading a format from bytes, in byte order `O`.
///
/// A [`FixedWidth`](crate::FixedWidth) format has this already; one of variable length implements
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

    /// For the kernels, in a format of up to 8 bytes: the bits of the first value.
    #[doc(hidden)]
    fn read_bits(_bytes: &[u8], _little_endian: bool) -> u64 {
        0
    }

    /// For the kernels: the value with these bits.
    #[doc(hidden)]
    fn of_bits(_bits: u64) -> Option<Self> {
        None
    }

    /// Reads the first value, and returns it with the bytes after it.
    ///
    /// # Errors
    /// [`ErrorKind::Truncated`](crate::ErrorKind::Truncated) if more bytes are needed. A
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
        crate::vector::typed::decode_slice::<Self, O, _>(bytes, out)
    }

    /// This format and byte order as a run-time value, which also takes options and strides.
    fn codec<O: ByteOrder>() -> crate::codec::runtime::Codec
    where
        Self: Encode,
    {
        crate::codec::runtime::Codec::of::<Self, O>()
    }
}

/// Writing a format as bytes, in byte order `O`.
///
/// A [`FixedWidth`](crate::FixedWidth) format has this already.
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
    const IS_FIXED_WIDTH: bool = false;

    /// The value's bits, if its width is fixed.
    #[doc(hidden)]
    fn as_bits(self) -> u128 {
        0
    }

    /// For the kernels: the bytes of the value with these bits, and then zeros.
    #[doc(hidden)]
    fn write_bits(_bits: u64, _little_endian: bool) -> [u8; 8] {
        [0; 8]
    }

    /// How many bytes this value takes.
    fn encoded_len(self) -> usize;

    /// Writes the value at the start of `out`, and returns its length.
    ///
    /// # Errors
    /// [`ErrorKind::OutputTooSmall`](crate::ErrorKind::OutputTooSmall), with nothing written.
    fn encode<O: ByteOrder>(self, out: &mut [u8]) -> Result<usize, Error>;

    /// Writes a slice of `f32` or `f64` in this format at the start of `out`, rounding to nearest.
    /// For other options, use a [`codec`](Decode::codec).
    ///
    /// # Errors
    /// If `out` is too small, or as [`convert`](crate::convert). The error has the value's index.
    #[inline]
    fn encode_slice<O: ByteOrder>(values: &[impl Native], out: &mut [u8]) -> Result<Report, Error> {
        crate::vector::typed::encode_slice::<Self, O, _>(values, out)
    }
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
