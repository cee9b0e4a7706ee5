//! Between a value's bytes and its bits, in an order known at run time.

use crate::format::bytes::{Decode, Encode};
use crate::vector::word::Word;

/// A mask of each width, all ones if little-endian. On a flag the compiler would branch, and make a
/// copy of the loop for each order; with one wide mask, it would widen both orders before choosing.
#[derive(Clone, Copy)]
pub(super) struct Order {
    two_bytes: u16,
    four_bytes: u32,
    eight_bytes: u64,
}

impl Order {
    #[inline(always)]
    pub fn new(little_endian: bool) -> Self {
        let mask = -i64::from(little_endian);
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

    /// The bits of the value at the start of `slot`.
    #[inline(always)]
    pub fn read<F: Decode, W: Word>(self, slot: &[u8]) -> W {
        // A slot is loaded whole, since vectors have no loads of an odd width.
        let mut bytes = [0; size_of::<u64>()];
        bytes[..slot.len()].copy_from_slice(slot);
        let bytes = u64::from_ne_bytes(bytes).to_ne_bytes();
        W::of(self.pick(slot.len(), F::read_bits(&bytes, true), F::read_bits(&bytes, false)) as i64)
    }

    /// The bytes of the value with these bits, at the start of a word.
    #[inline(always)]
    pub fn write<F: Encode, W: Word>(self, bits: W) -> W {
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
