//! How the numbers are spread over signs, exponents and leading digits.
//!
//! The line of logarithms is halved again and again. Each part is described as evenly filled, which
//! is Benford's law, or by how its numbers divide between its halves, whichever is shorter. A
//! cluster or a smooth slope costs a few bits however many numbers it has, and so does each hole
//! or step that a misread exponent leaves.

use super::math::{arrangement_bits, log2};
use super::word::BINADES;

/// A level is a sign, then a logarithm in fixed point.
const FRACTION_BITS: u32 = 36;
/// Twice the range of the numbers, which leaves room to shift them.
const WHOLE_BITS: u32 = (4 * BINADES).ilog2();
pub const LEVEL_BITS: u32 = 1 + WHOLE_BITS + FRACTION_BITS;
const ONE: f64 = (1u64 << FRACTION_BITS) as f64;

/// The bits of a logarithm's fraction that each view sees. The broad view sees no clusters, the
/// coarse one misjudges a very tight cluster, and the fine one can explain two narrow values as one.
const VIEWS: [u32; 3] = [2, 16, FRACTION_BITS];

/// The positions of the cuts are arbitrary, so the result is a mean over these shifts, in binades.
const SHIFTS: [f64; 4] = [0.118, 11.736, 23.354, 34.972];

/// The place on the line of a number with this sign and logarithm.
#[inline]
pub fn level(is_negative: bool, log: f64) -> u64 {
    u64::from(is_negative) << (LEVEL_BITS - 1) | ((log + f64::from(BINADES)) * ONE) as u64
}

/// The logarithm that a level holds.
#[inline]
pub fn log_of(level: u64) -> f64 {
    (level % (1 << (LEVEL_BITS - 1))) as f64 / ONE - f64::from(BINADES)
}

/// The bits that locate each of the sorted `levels` to within a binade, less what is saved on the
/// digits after that: in the broad view, the coarse and the fine.
#[inline]
pub fn bits(levels: &[u64]) -> [f64; 3] {
    let mut bits = [f64::from(1 + WHOLE_BITS) * levels.len() as f64 + hole_bits(levels); 3];
    for shift in SHIFTS {
        let saved = saved(levels, (shift * ONE) as u64, LEVEL_BITS);
        bits = [0, 1, 2].map(|view| bits[view] - saved[view] / SHIFTS.len() as f64);
    }
    bits
}

/// The penalty for holes that start exactly at a power of two. Measurements do not have them, but
/// one appears wherever a reading takes another format's unnormalised patterns for numbers.
#[inline]
fn hole_bits(levels: &[u64]) -> f64 {
    const NEIGHBOURS: usize = 8;
    /// In usual gaps between neighbours: how near the edge must be, and how wide a hole is.
    const NEAR: f64 = 4.0;
    const WIDE: f64 = 6.0;
    const MOST_BITS: f64 = 20.0;
    let surprise = |around: &[u64]| {
        let (below, above) = around.split_at(NEIGHBOURS + 1);
        let span = |side: &[u64]| side[NEIGHBOURS] - side[0];
        let usual = span(below).max(span(above)).max(1) as f64 / NEIGHBOURS as f64;
        let last = below[NEIGHBOURS];
        let to_edge = ((last + 1).next_multiple_of(1 << FRACTION_BITS) - last) as f64;
        let gap = (above[0] - last) as f64;
        let is_hole = to_edge < NEAR * usual && (WIDE * usual..ONE).contains(&gap);
        // Each number that is missing costs about one bit, but a single hole is not decisive.
        is_hole.then(|| (gap / usual).min(MOST_BITS))
    };
    levels.windows(2 * (NEIGHBOURS + 1)).filter_map(surprise).sum()
}

/// The bits saved against an even spread, on `levels` that differ only in their low `width` bits.
#[inline]
fn saved(levels: &[u64], shift: u64, width: u32) -> [f64; 3] {
    let count = levels.len();
    if count < 2 || width == 0 {
        return [0.0; 3];
    }
    let middle = levels.partition_point(|level| (level + shift) >> (width - 1) & 1 == 0);
    let (low, high) = levels.split_at(middle);
    // The halves are equally likely, or one is empty, or they divide in a ratio that must be given.
    let sides = if low.is_empty() || high.is_empty() {
        1.0
    } else {
        (count as f64).min(log2(count as f64 + 1.0) + arrangement_bits(&[low.len(), high.len()]))
    };
    let [low, high] = [low, high].map(|half| saved(half, shift, width - 1));
    [0, 1, 2].map(|view| {
        // A bit says how it is divided, and a bit says whether.
        let if_divided = count as f64 - sides - 1.0 + low[view] + high[view];
        if width > FRACTION_BITS - VIEWS[view] { if_divided.max(0.0) - 1.0 } else { 0.0 }
    })
}
