//! Cutting a block into the stretches that one loop takes, and choosing its instructions. This is
//! compiled once, and not for each kernel.

use crate::number::options::SimdLevel;
use crate::slice::CacheLines;
use crate::vector::marks::{MOST_MARKS, Tally};

/// The most values in a vector.
pub(super) const GROUP: usize = 16;
/// The most values that one loop counts: whole unrolled iterations, within a field of the marks.
pub(super) const MOST_COUNTED: usize = MOST_MARKS / (4 * GROUP) * (4 * GROUP);

const WIDEST_WORD: usize = size_of::<u64>();
const MARGIN: usize = GROUP * WIDEST_WORD;

/// Masks for the marks: all ones for the lanes that are counted, with zeros before and after them.
static COUNTED: CacheLines<[u8; MARGIN + MOST_COUNTED * WIDEST_WORD + MARGIN]> = {
    let (mut masks, mut index) = (CacheLines([0; _]), MARGIN);
    while index < MARGIN + MOST_COUNTED * WIDEST_WORD {
        (masks.0[index], index) = (u8::MAX, index + 1);
    }
    masks
};

/// What the shared code must know of a kernel.
pub(super) struct Geometry {
    /// How far apart the values are, in bytes.
    pub from: usize,
    pub to: usize,
    /// The length of a mask for its marks, unless it counts every lane.
    pub mask: Option<usize>,
    /// The most values that one loop can take.
    pub longest: usize,
}

/// A kernel that is ready to run, with its type erased.
pub(super) trait Prepared {
    /// Converts all of `source`. Above the baseline that is whole groups, which have masks.
    fn convert(&self, level: SimdLevel, source: &[u8], target: &mut [u8], masks: &[u8]) -> Tally;
}

/// Converts the first `count` values.
///
/// Vector loops take whole groups. The last group runs past `count` if the slices have room, and
/// otherwise starts early and converts some values again. Either way, only new lanes are counted. A
/// kernel that has no masks leaves the last values to its baseline loop.
pub(super) fn run(
    &Geometry { from, to, mask, longest }: &Geometry,
    cap: SimdLevel,
    (source, target): (&[u8], &mut [u8]),
    count: usize,
    kernel: &dyn Prepared,
) -> Tally {
    /// For fewer values than this, a whole group costs more than a scalar loop.
    const FEWEST: usize = 4;

    let padded = count.next_multiple_of(GROUP);
    let has_room = padded * from <= source.len() && padded * to <= target.len();
    let end = match mask {
        _ if !has_vectors(cap) || count < FEWEST => 0,
        Some(_) if has_room => padded,
        Some(_) if count >= GROUP => count,
        _ => count / GROUP * GROUP,
    };
    let (mut tally, mut done, word) = (Tally::default(), 0, mask.unwrap_or(0));
    while done < count {
        let (level, start, len) = if done < end {
            let start = done.min(end - GROUP);
            (cap, start, (end - start).min(longest) / GROUP * GROUP)
        } else {
            (SimdLevel::Baseline, done, (count - done).min(longest))
        };
        let first_mask = match done - start {
            0 => COUNTED.0.len() - MARGIN - (count - done).min(MOST_COUNTED) * word,
            repeated => MARGIN - repeated * word,
        };
        let (Some(sources), Some(targets), Some(counted)) = (
            source.get(start * from..(start + len) * from),
            target.get_mut(start * to..),
            COUNTED.0.get(first_mask..),
        ) else {
            return Tally::DEFERRED;
        };
        tally += kernel.convert(level, sources, targets, counted);
        done = start + len;
    }
    tally
}

/// Whether there are wider vectors than the baseline's, and the caller allows them.
#[inline(always)]
fn has_vectors(_cap: SimdLevel) -> bool {
    #[cfg(x86_dispatch)]
    return _cap != SimdLevel::Baseline && fearless_simd::Level::new().as_avx2().is_some();
    #[cfg(not(x86_dispatch))]
    false
}
