//! Formats whose every value has the same number of bytes.

use byteorder::{BigEndian, ByteOrder, LittleEndian};

use crate::format::bits::{Bits, is_little_endian};
use crate::format::bytes::{Decode, Encode, Shape};
use crate::format::fields::{Fields, Layout};
use crate::format::float::{FloatFormat, spec_of};
use crate::number::error::{Error, ErrorKind};

/// A format of fixed width, in which every bit pattern is a value. It gets [`Decode`] and
/// [`Encode`] for nothing.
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
    /// [`ErrorKind::ExponentOutOfRange`] or [`ErrorKind::TooManyDigits`] if a field is too wide.
    fn from_fields(fields: Fields) -> Result<Self, Error> {
        match Self::LAYOUT.join(fields) {
            Ok(bits) => Ok(Self::from_bits(Bits::from_wide(bits))),
            Err(kind) => Err(Error::new(kind, spec_of::<Self>())),
        }
    }
}

impl<F: FixedWidth> Decode for F {
    const SHAPE: Option<Shape> = Some(Shape { width: F::WIDTH, layout: F::LAYOUT });

    #[inline(always)]
    fn read_bits(bytes: &[u8], little_endian: bool) -> u64 {
        let value = if little_endian {
            F::decode::<LittleEndian>(bytes)
        } else {
            F::decode::<BigEndian>(bytes)
        };
        value.map_or(0, |(value, _)| value.as_bits() as u64)
    }

    #[inline(always)]
    fn of_bits(bits: u64) -> Option<Self> {
        Some(F::from_bits(Bits::from_wide(bits.into())))
    }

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
    const IS_FIXED_WIDTH: bool = true;

    #[inline(always)]
    fn as_bits(self) -> u128 {
        self.to_bits().to_wide()
    }

    #[inline(always)]
    fn write_bits(bits: u64, little_endian: bool) -> [u8; 8] {
        let (value, mut bytes) = (F::from_bits(Bits::from_wide(bits.into())), [0; 8]);
        let written = if little_endian {
            value.encode::<LittleEndian>(&mut bytes)
        } else {
            value.encode::<BigEndian>(&mut bytes)
        };
        written.map_or([0; 8], |_| bytes)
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
