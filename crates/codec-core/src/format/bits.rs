//! The integers and byte arrays that hold a fixed-width format's bits.

/// What a [`FixedWidth`](crate::FixedWidth) format keeps its bits in: `u8` to `u128`, or a
/// big-endian `[u8; N]` of 1 to 16 bytes. It is sealed.
///
/// ```
/// use codec_core::{BigEndian, Bits, FixedWidth};
///
/// let bytes: <u32 as Bits>::Bytes = 1f32.to_bytes::<BigEndian>();
/// assert_eq!(bytes, [0x3f, 0x80, 0, 0]);
/// ```
pub trait Bits: Copy + sealed::Sealed {
    /// The byte array of the same size.
    type Bytes: Copy + AsRef<[u8]> + for<'a> TryFrom<&'a [u8]>;

    #[doc(hidden)]
    fn from_ordered(bytes: Self::Bytes, little_endian: bool) -> Self;
    #[doc(hidden)]
    fn to_ordered(self, little_endian: bool) -> Self::Bytes;
    #[doc(hidden)]
    fn from_wide(bits: u128) -> Self;
    #[doc(hidden)]
    fn to_wide(self) -> u128;
}

mod sealed {
    pub trait Sealed {}
}

macro_rules! impl_bits {
    ($($integer:ty),*) => {$(
        impl sealed::Sealed for $integer {}

        impl Bits for $integer {
            type Bytes = [u8; size_of::<$integer>()];

            #[inline(always)]
            fn from_ordered(bytes: Self::Bytes, little_endian: bool) -> Self {
                if little_endian { Self::from_le_bytes(bytes) } else { Self::from_be_bytes(bytes) }
            }

            #[inline(always)]
            fn to_ordered(self, little_endian: bool) -> Self::Bytes {
                if little_endian { self.to_le_bytes() } else { self.to_be_bytes() }
            }

            #[inline(always)]
            fn from_wide(bits: u128) -> Self {
                bits as Self
            }

            #[inline(always)]
            fn to_wide(self) -> u128 {
                self.into()
            }
        }
    )*};
}

impl_bits!(u8, u16, u32, u64, u128);

impl<const N: usize> sealed::Sealed for [u8; N] {}

impl<const N: usize> Bits for [u8; N] {
    type Bytes = Self;

    #[inline(always)]
    fn from_ordered(bytes: Self, little_endian: bool) -> Self {
        bytes.to_ordered(little_endian)
    }

    #[inline(always)]
    fn to_ordered(self, little_endian: bool) -> Self {
        match little_endian {
            true if N <= 8 => Self::from_wide(
                ((self.to_wide() as u64).swap_bytes() >> (64 - 8 * N.min(8))).into(),
            ),
            true => Self::from_wide(self.to_wide().swap_bytes() >> (128 - 8 * N)),
            false => self,
        }
    }

    #[inline(always)]
    fn from_wide(bits: u128) -> Self {
        let mut bytes = [0; N];
        // Vectors have no 128-bit lanes, so the kernels need the narrower way.
        if N <= 8 {
            bytes.copy_from_slice(&((bits as u64) << (64 - 8 * N.min(8))).to_be_bytes()[..N]);
        } else {
            bytes.copy_from_slice(&bits.to_be_bytes()[const { 16 - N }..]);
        }
        bytes
    }

    #[inline(always)]
    fn to_wide(self) -> u128 {
        if N <= 8 {
            let mut word = [0; 8];
            word[..N].copy_from_slice(&self);
            return (u64::from_be_bytes(word) >> (64 - 8 * N.min(8))).into();
        }
        let mut wide = [0; 16];
        wide[const { 16 - N }..].copy_from_slice(&self);
        u128::from_be_bytes(wide)
    }
}

/// byteorder has no constant for this, but the call folds to one.
#[inline(always)]
pub fn is_little_endian<O: byteorder::ByteOrder>() -> bool {
    O::read_u16(&[1, 0]) == 1
}
