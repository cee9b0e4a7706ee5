//! Bytes that must be rearranged before they are those of an ordinary format: a packed group of
//! several values, or a word whose bytes are swapped in pairs. They pass through a buffer on the
//! stack, so that neither the general path nor the kernels know of them.

use crate::codec::runtime::Codec;
use crate::number::error::{Error, ErrorKind};
use crate::number::status::Report;
use crate::slice::CacheLines;
use crate::slice::loops::with_best_instructions;

/// How many bytes of ordinary values are held at a time.
const HELD: usize = 4096;
/// Every block but the last has a multiple of this many values, so it is whole groups of any kind.
const COMMON_GROUP: usize = 16;

/// The fewest values that take a whole number of bytes, and that number. For this workspace only.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group {
    /// A power of two, of at most 16.
    pub values: usize,
    /// Their length.
    pub bytes: usize,
}

impl Group {
    /// The group of a format, unless its length varies.
    #[inline]
    pub const fn of(format: &Codec) -> Option<Self> {
        format.group()
    }

    /// The length of `count` values, with any padding. It saturates.
    #[inline]
    pub const fn bytes_for(self, count: usize) -> usize {
        count.div_ceil(self.values).saturating_mul(self.bytes)
    }

    /// How many values the whole groups in `len` bytes hold. It saturates.
    #[inline]
    pub const fn values_in(self, len: usize) -> usize {
        (len / self.bytes).saturating_mul(self.values)
    }

    /// Where the group starts that has the value at `index`.
    #[inline]
    pub const fn offset_of(self, index: usize) -> usize {
        index / self.values * self.bytes
    }
}

/// A rearrangement of bytes. For this workspace only.
#[derive(Debug)]
pub struct Shuffle {
    /// Tells it from other shuffles of the same format.
    pub name: &'static str,
    /// `None` if each value keeps its own bytes.
    pub group: Option<Group>,
    /// Rewrites whole groups as ordinary values, for as long as both slices last.
    pub unpack: fn(stored: &[u8], ordinary: &mut [u8]),
    /// The reverse.
    pub pack: fn(ordinary: &[u8], stored: &mut [u8]),
}

impl Shuffle {
    pub(crate) const SWAPPED_PAIRS: Self =
        Self { name: "swapped pairs", group: None, unpack: swap_pairs, pack: swap_pairs };
}

#[inline]
fn swap_pairs(from: &[u8], to: &mut [u8]) {
    with_best_instructions(
        #[inline(always)]
        || {
            for (from, to) in from.as_chunks().0.iter().zip(to.as_chunks_mut().0) {
                *to = u16::from_be_bytes(*from).to_le_bytes();
            }
        },
    );
}

/// A codec, taken apart.
#[derive(Clone, Copy)]
pub(super) struct Shuffled {
    pub shuffle: &'static Shuffle,
    pub group: Group,
    pub ordinary: Codec,
}

/// Converts all of some bytes into the start of the others.
pub(super) type Convert<'a> = &'a dyn Fn(&[u8], &mut [u8]) -> Result<Report, Error>;

/// Gives the length of the first so many values in some bytes.
type LenOf<'a> = &'a dyn Fn(&[u8], usize) -> usize;

impl Shuffled {
    /// Gives `convert` the first `most` values of `bytes`, a block at a time, as ordinary values.
    #[inline]
    pub fn read(
        &self,
        (bytes, most): (&[u8], usize),
        out: &mut [u8],
        convert: Convert<'_>,
    ) -> Result<Report, Error> {
        let (group, width) = (self.group, self.ordinary.max_len());
        let (mut report, CacheLines(held)) = (Report::default(), &mut CacheLines([0; HELD]));
        let (whole, rest) = bytes.split_at(bytes.len() / group.bytes * group.bytes);
        for block in whole.chunks(group.bytes_for(self.block_len())) {
            (self.shuffle.unpack)(block, held);
            let count = group.values_in(block.len()).min(most - report.values);
            let out = out.get_mut(report.bytes..).unwrap_or_default();
            report.merge(convert(&held[..count * width], out).map_err(|error| {
                let index = report.values + error.index().unwrap_or(0);
                error.at(index, group.offset_of(index))
            })?);
        }
        if !rest.is_empty() {
            let kind = ErrorKind::Truncated { needed: group.bytes, available: rest.len() };
            return Err(Error::new(kind, self.ordinary.spec()).at(report.values, whole.len()));
        }
        Ok(report)
    }

    /// Has `convert` write `source` as ordinary values, a block at a time, and packs them.
    #[inline]
    pub fn write(
        &self,
        (source, len_of): (&[u8], LenOf<'_>),
        out: &mut [u8],
        convert: Convert<'_>,
    ) -> Result<Report, Error> {
        let (group, width) = (self.group, self.ordinary.max_len());
        let (mut report, CacheLines(held)) = (Report::default(), &mut CacheLines([0; HELD]));
        let mut rest = source;
        while !rest.is_empty() {
            let out = out.get_mut(report.bytes..).unwrap_or_default();
            let room = group.values_in(out.len()).min(self.block_len());
            let (block, later) = rest.split_at(len_of(rest, self.block_len()).min(rest.len()));
            let result = convert(block, &mut held[..room * width]);
            let count = result.map_or_else(|error| error.index().unwrap_or(0), |all| all.values);
            // Zero bytes are the number zero in every format that is packed.
            let padded = &mut held[..count.next_multiple_of(group.values) * width];
            padded[count * width..].fill(0);
            (self.shuffle.pack)(padded, out);
            let part = result.map_err(|e| e.after(report.values, source.len() - rest.len()))?;
            report.merge(Report { bytes: group.bytes_for(count), ..part });
            rest = later;
        }
        Ok(report)
    }

    fn block_len(&self) -> usize {
        HELD / self.ordinary.max_len() / COMMON_GROUP * COMMON_GROUP
    }
}
