//! Four 20-bit samples in five 16-bit words: one for their exponents, and then each mantissa.

use codec_core::internal::{Group, Shuffle, is_little_endian, with_best_instructions};
use codec_core::{ByteOrder, Codec, Decode, LittleEndian};

use crate::{Seg2Sample, Segd8015};

const SAMPLES: usize = 4;
const GROUP_LEN: usize = size_of::<[u16; 1 + SAMPLES]>();
const EXPONENT_BITS: u32 = u16::BITS / SAMPLES as u32;
const EXPONENT_MASK: u16 = (1 << EXPONENT_BITS) - 1;

/// Four samples as their own type stores them, little-endian.
type Samples = [u8; size_of::<[u32; SAMPLES]>()];

impl Segd8015 {
    /// The codec of `segd8015` as files have it, with the first sample's exponent in the top nibble
    /// of its word. Files are big-endian. It converts only slices, and pads the last group with
    /// zeros.
    ///
    /// ```
    /// use seismic_float::{BigEndian, Segd8015};
    ///
    /// let (group, mut samples) = (b"\x0f\x1e\x40\0\x40\0\x40\0\xbf\xff", [0.0f32; 4]);
    /// Segd8015::packed_codec::<BigEndian>().decode_slice(group, &mut samples)?;
    /// assert_eq!(samples, [0.5, 16384.0, 1.0, -8192.0]);
    /// # Ok::<(), seismic_float::Error>(())
    /// ```
    pub fn packed_codec<O: ByteOrder>() -> Codec {
        Self::codec::<LittleEndian>().with_shuffle(shuffle::<O, true>())
    }
}

impl Seg2Sample {
    /// The codec of `seg2-20` as files have it, with the first sample's exponent in the bottom
    /// nibble of its word. Most files are little-endian. In other respects it is like
    /// [`Segd8015::packed_codec`].
    pub fn packed_codec<O: ByteOrder>() -> Codec {
        Self::codec::<LittleEndian>().with_shuffle(shuffle::<O, false>())
    }
}

fn shuffle<O: ByteOrder, const FIRST_AT_TOP: bool>() -> &'static Shuffle {
    const fn named<O: ByteOrder, const FIRST_AT_TOP: bool>(name: &'static str) -> Shuffle {
        let group = Some(Group { values: SAMPLES, bytes: GROUP_LEN });
        Shuffle { name, group, unpack: unpack::<O, FIRST_AT_TOP>, pack: pack::<O, FIRST_AT_TOP> }
    }

    match is_little_endian::<O>() {
        true => const { &named::<O, FIRST_AT_TOP>("little-endian groups") },
        false => const { &named::<O, FIRST_AT_TOP>("big-endian groups") },
    }
}

/// How far up its word the exponent of a sample is.
#[inline(always)]
fn place<const FIRST_AT_TOP: bool>(sample: usize) -> u32 {
    EXPONENT_BITS * if FIRST_AT_TOP { SAMPLES - 1 - sample } else { sample } as u32
}

fn unpack<O: ByteOrder, const FIRST_AT_TOP: bool>(stored: &[u8], samples: &mut [u8]) {
    let unpack = |group: [u8; GROUP_LEN], samples: &mut Samples| {
        let word = |index: usize| u32::from(O::read_u16(&group[2 * index..]));
        for (index, sample) in samples.as_chunks_mut().0.iter_mut().enumerate() {
            let exponent = word(0) >> place::<FIRST_AT_TOP>(index) & u32::from(EXPONENT_MASK);
            *sample = (exponent << u16::BITS | word(1 + index)).to_le_bytes();
        }
    };
    with_best_instructions(
        #[inline(always)]
        || {
            let pairs = stored.as_chunks().0.iter().zip(samples.as_chunks_mut().0);
            pairs.for_each(|(group, samples)| unpack(*group, samples));
        },
    );
}

fn pack<O: ByteOrder, const FIRST_AT_TOP: bool>(samples: &[u8], stored: &mut [u8]) {
    let groups = stored.as_chunks_mut::<GROUP_LEN>().0;
    for (samples, group) in samples.as_chunks::<{ size_of::<Samples>() }>().0.iter().zip(groups) {
        let mut exponents = 0;
        for (index, sample) in samples.as_chunks().0.iter().enumerate() {
            let bits = u32::from_le_bytes(*sample);
            exponents |= ((bits >> u16::BITS) as u16) << place::<FIRST_AT_TOP>(index);
            O::write_u16(&mut group[2 * (1 + index)..], bits as u16);
        }
        O::write_u16(group, exponents);
    }
}
