//! Between a value's bytes and its bits, in an order known at run time.

use crate::format::bytes::{Decode, Encode};
use crate::vector::word::Word;

/// All ones if little-endian. On a flag the compiler would branch, and make a copy of the loop for
/// each order.
#[derive(Clone, Copy)]
pub(super) struct Order<W>(W);

impl<W: Word> Order<W> {
    #[inline(always)]
    pub fn new(little_endian: bool) -> Self {
        Self(W::of(-i64::from(little_endian)))
    }

    /// Chooses in the format's own width, so that only the result is widened.
    #[inline(always)]
    fn pick(self, width: usize, little: u64, big: u64) -> u64 {
        let mask = self.0.get();
        match width {
            1 => (big as u8 ^ (big ^ little) as u8 & mask as u8).into(),
            2 => (big as u16 ^ (big ^ little) as u16 & mask as u16).into(),
            3 | 4 => (big as u32 ^ (big ^ little) as u32 & mask as u32).into(),
            _ => big ^ (big ^ little) & mask as u64,
        }
    }

    /// The bits of the value at the start of `slot`.
    #[inline(always)]
    pub fn read<F: Decode>(self, slot: &[u8]) -> W {
        // A slot is loaded whole, since vectors have no loads of an odd width.
        let mut bytes = [0; size_of::<u64>()];
        bytes[..slot.len()].copy_from_slice(slot);
        let bytes = u64::from_ne_bytes(bytes).to_ne_bytes();
        W::of(self.pick(slot.len(), F::read_bits(&bytes, true), F::read_bits(&bytes, false)) as i64)
    }

    /// The bytes of the value with these bits, at the start of a word.
    #[inline(always)]
    pub fn write<F: Encode>(self, bits: W) -> W {
        let bits = bits.get() as u64;
        let (little, big) = (F::write_bits(bits, true), F::write_bits(bits, false));
        W::load(
            &self
                .pick(F::MAX_LEN, u64::from_le_bytes(little), u64::from_le_bytes(big))
                .to_le_bytes(),
        )
    }
}

/// The bits of an `f32` or `f64` in this machine's order.
#[inline(always)]
pub(super) fn read_native<F: Decode, W: Word>(slot: &[u8]) -> W {
    W::of(F::read_bits(slot, cfg!(target_endian = "little")) as i64)
}

#[inline(always)]
pub(super) fn write_native<F: Encode, W: Word>(bits: W) -> W {
    W::load(&F::write_bits(bits.get() as u64, cfg!(target_endian = "little")))
}
