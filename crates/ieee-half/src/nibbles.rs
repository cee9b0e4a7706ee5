//! Two 4-bit floats to a byte.

use codec_core::internal::{Group, Shuffle, with_best_instructions};
use codec_core::{Codec, Decode, LittleEndian};

use crate::E2m1;

const BITS: u32 = 4;
const MASK: u8 = 0xf;

impl E2m1 {
    /// The codec of `e2m1x2`, which has two values in a byte. The first is in the low nibble, as in
    /// ONNX. It converts only slices, and pads an odd count with a zero.
    ///
    /// ```
    /// let mut values = [0.0f32; 2];
    /// ieee_half::E2m1::packed_codec().decode_slice(&[0x72], &mut values)?;
    /// assert_eq!(values, [1.0, 6.0]);
    /// # Ok::<(), ieee_half::Error>(())
    /// ```
    #[inline]
    pub fn packed_codec() -> Codec {
        const GROUP: Option<Group> = Some(Group { values: 2, bytes: 1 });
        Self::codec::<LittleEndian>().with_shuffle(&Shuffle {
            name: "x2",
            group: GROUP,
            unpack,
            pack,
        })
    }
}

#[inline]
fn unpack(stored: &[u8], values: &mut [u8]) {
    with_best_instructions(
        #[inline(always)]
        || {
            for (byte, pair) in stored.iter().zip(values.as_chunks_mut().0) {
                *pair = [byte & MASK, byte >> BITS];
            }
        },
    );
}

#[inline]
fn pack(values: &[u8], stored: &mut [u8]) {
    for ([first, second], byte) in values.as_chunks().0.iter().zip(stored) {
        *byte = second << BITS | first;
    }
}
