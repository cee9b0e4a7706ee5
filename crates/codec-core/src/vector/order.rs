//! Reading and writing a value's bytes without a branch on their order.

use byteorder::{BigEndian, ByteOrder, LittleEndian};

use crate::format::bits::Bits;
use crate::format::fixed::FixedWidth;
use crate::vector::word::{Wide, Word};

/// A byte order, as a mask of each width that is all ones for little-endian.
///
/// If the order is a constant, only its own shuffle is compiled. Otherwise both are computed and one
/// is selected. With a `bool`, the compiler would copy the loop for each order; with one wide mask,
/// it would widen both values before it selected one.
#[derive(Clone, Copy)]
pub(crate) struct Order {
    two_bytes: u16,
    four_bytes: u32,
    eight_bytes: u64,
}

impl Order {
    pub const NATIVE: Self = Self::new(cfg!(target_endian = "little"));

    #[inline(always)]
    pub const fn new(little_endian: bool) -> Self {
        let mask = -(little_endian as i64);
        Self { two_bytes: mask as u16, four_bytes: mask as u32, eight_bytes: mask as u64 }
    }

    #[inline(always)]
    fn pick(self, width: usize, little: u64, big: u64) -> u64 {
        match width {
            ..=2 => (big as u16 ^ (big ^ little) as u16 & self.two_bytes).into(),
            3 | 4 => (big as u32 ^ (big ^ little) as u32 & self.four_bytes).into(),
            _ => big ^ (big ^ little) & self.eight_bytes,
        }
    }

    /// The value at the start of `slot`.
    #[inline(always)]
    pub fn read<F: FixedWidth>(self, slot: &[u8]) -> F {
        if const { F::WIDTH > size_of::<u64>() } {
            // The slot is loaded in two words, because vectors have no 128-bit lanes.
            let (low, mut high) = (Wide::load(slot).0.to_le(), [0; size_of::<u64>()]);
            high[..slot.len() - size_of::<u64>()].copy_from_slice(&slot[size_of::<u64>()..]);
            let slot = &(u128::from(u64::from_le_bytes(high)) << u64::BITS | u128::from(low))
                .to_le_bytes();
            let is_little = self.eight_bytes != 0;
            return if is_little {
                first::<F, LittleEndian>(slot)
            } else {
                first::<F, BigEndian>(slot)
            };
        }
        // The whole slot is loaded, because vectors have no loads of an odd width.
        let mut bytes = [0; size_of::<u64>()];
        bytes[..slot.len()].copy_from_slice(slot);
        let bytes = u64::from_ne_bytes(bytes).to_ne_bytes();
        let little = first::<F, LittleEndian>(&bytes).to_bits().to_wide() as u64;
        let big = first::<F, BigEndian>(&bytes).to_bits().to_wide() as u64;
        F::from_bits(Bits::from_wide(self.pick(F::WIDTH, little, big).into()))
    }

    /// The bits of the value at the start of `slot`.
    #[inline(always)]
    pub fn read_bits<F: FixedWidth, W: Word>(self, slot: &[u8]) -> W {
        W::of(self.read::<F>(slot).to_bits().to_wide() as i64)
    }

    /// Fills `slot` with the value that has these bits, followed by zeros.
    #[inline(always)]
    pub fn write<F: FixedWidth, W: Word>(self, bits: W, slot: &mut [u8]) {
        let value = F::from_bits(Bits::from_wide((bits.get() as u64).into()));
        let (little, big) = (padded::<F, LittleEndian>(value), padded::<F, BigEndian>(value));
        slot.copy_from_slice(&self.pick(F::WIDTH, little, big).to_le_bytes()[..slot.len()]);
    }
}

#[inline(always)]
fn first<F: FixedWidth, O: ByteOrder>(bytes: &[u8]) -> F {
    match bytes[..F::WIDTH].try_into() {
        Ok(bytes) => F::from_bytes::<O>(bytes),
        Err(_) => F::from_bits(Bits::from_wide(0)),
    }
}

/// The value's bytes in order `O`, with the first in the lowest bits.
#[inline(always)]
fn padded<F: FixedWidth, O: ByteOrder>(value: F) -> u64 {
    let mut bytes = [0; size_of::<u64>()];
    bytes[..F::WIDTH].copy_from_slice(value.to_bytes::<O>().as_ref());
    u64::from_le_bytes(bytes)
}
