//! Formats whose every value has the same number of bytes.

use byteorder::ByteOrder;

use crate::format::bits::{Bits, is_little_endian};
use crate::format::fields::{Fields, Layout};
use crate::format::float::{FloatFormat, spec_of};
use crate::number::error::Error;

/// A format of fixed width, in which every bit pattern is a value. It implements
/// [`Decode`](crate::Decode) and [`Encode`](crate::Encode) automatically.
///
/// ```
/// use codec_core::{BigEndian, FixedWidth, LittleEndian};
///
/// let one = f32::from_bytes::<BigEndian>([0x3f, 0x80, 0, 0]);
/// assert_eq!(one.to_bytes::<LittleEndian>(), [0, 0, 0x80, 0x3f]);
/// assert_eq!(f32::WIDTH, 4);
/// ```
pub trait FixedWidth: FloatFormat {
    /// What holds the bits.
    type Bits: Bits;

    /// Where the fields sit in the bits.
    const LAYOUT: Layout;

    /// The length of a value, in bytes.
    const WIDTH: usize = size_of::<Self::Bits>();

    /// The value with these bits.
    fn from_bits(bits: Self::Bits) -> Self;

    /// The value's bits.
    fn to_bits(self) -> Self::Bits;

    /// The value with these bytes, in order `O`.
    #[inline(always)]
    fn from_bytes<O: ByteOrder>(bytes: <Self::Bits as Bits>::Bytes) -> Self {
        Self::from_bits(Bits::from_ordered(bytes, is_little_endian::<O>()))
    }

    /// The value's bytes, in order `O`.
    #[inline(always)]
    fn to_bytes<O: ByteOrder>(self) -> <Self::Bits as Bits>::Bytes {
        self.to_bits().to_ordered(is_little_endian::<O>())
    }

    /// The stored sign, exponent and fraction.
    fn fields(self) -> Fields {
        Self::LAYOUT.split(self.to_bits().to_wide())
    }

    /// The value with this stored sign, exponent and fraction.
    ///
    /// # Errors
    /// [`ExponentOutOfRange`](crate::ErrorKind::ExponentOutOfRange) or
    /// [`TooManyDigits`](crate::ErrorKind::TooManyDigits) if a field is too wide.
    fn from_fields(fields: Fields) -> Result<Self, Error> {
        match Self::LAYOUT.join(fields) {
            Ok(bits) => Ok(Self::from_bits(Bits::from_wide(bits))),
            Err(kind) => Err(Error::new(kind, spec_of::<Self>())),
        }
    }
}
