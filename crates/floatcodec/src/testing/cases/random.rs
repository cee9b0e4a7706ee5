//! The seeded cases.

use std::ops::RangeInclusive;

use super::grid::{DOUBLE_RANGE, Grid, Pair, overlap_or_first};
use super::point::{Nudge, Point};

/// The binary logarithms of most measurements.
const EVERYDAY: RangeInclusive<i64> = -12..=24;

/// How many bits past the shared range a magnitude may be.
const MARGIN: i64 = 3;

/// The generator `SplitMix64`. It is written here because a library's may change between releases.
pub(super) struct Generator(u64);

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// A number below `limit`, the same whatever the width of `usize`.
    fn below(&mut self, limit: usize) -> usize {
        (self.next() % limit as u64) as usize
    }

    fn within(&mut self, range: RangeInclusive<i64>) -> i64 {
        range.start() + (self.next() % (range.end().abs_diff(*range.start()) + 1)) as i64
    }

    fn coin(&mut self) -> bool {
        self.below(2) == 1
    }

    fn bytes(&mut self, len: usize) -> Vec<u8> {
        (0..len).map(|_| self.next() as u8).collect()
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}

/// A way to make an input, which may fail.
type Kind<Inputs> = fn(&mut Inputs) -> Option<Vec<u8>>;

/// An endless series of inputs, with repeats.
pub(super) struct RandomInputs<'a> {
    pair: &'a Pair,
    generator: Generator,
}

impl<'a> RandomInputs<'a> {
    /// The kinds of input, each as likely as the others.
    const KINDS: [Kind<Self>; 8] = [
        Self::pattern,
        Self::full_number,
        Self::short_number,
        Self::number_with_run,
        Self::number_of_target,
        Self::tie,
        Self::neighbour_of_tie,
        Self::near_tie,
    ];

    pub fn new(pair: &'a Pair, generator: Generator) -> Self {
        Self { pair, generator }
    }

    fn pattern(&mut self) -> Option<Vec<u8>> {
        self.pair.input_in(self.generator.bytes(self.pair.source.codec.max_len()))
    }

    fn full_number(&mut self) -> Option<Vec<u8>> {
        let source = &self.pair.source;
        source.nearest(self.point(source, source.precision()))
    }

    fn short_number(&mut self) -> Option<Vec<u8>> {
        let source = &self.pair.source;
        let bits = 1 + self.generator.below(source.precision() as usize) as u32;
        source.nearest(self.point(source, bits))
    }

    /// A run of zeros may leave a number unnormalised, and a run of ones makes rounding carry.
    fn number_with_run(&mut self) -> Option<Vec<u8>> {
        let mut bytes = self.full_number()?;
        let start = self.generator.below(8 * bytes.len());
        let last = start + self.generator.below(8 * bytes.len() - start);
        let is_ones = self.generator.coin();
        for bit in start..=last {
            let (byte, mask) = (&mut bytes[bit / 8], 0x80 >> (bit % 8));
            *byte = if is_ones { *byte | mask } else { *byte & !mask };
        }
        self.pair.input_in(bytes)
    }

    fn number_of_target(&mut self) -> Option<Vec<u8>> {
        self.pair.source.nearest(self.target_point()?)
    }

    fn tie(&mut self) -> Option<Vec<u8>> {
        self.pair.source.nearest(self.tie_point()?)
    }

    fn neighbour_of_tie(&mut self) -> Option<Vec<u8>> {
        let (source, tie) = (&self.pair.source, self.tie_point()?);
        if self.generator.coin() { source.outside(tie) } else { source.inside(tie) }
    }

    fn near_tie(&mut self) -> Option<Vec<u8>> {
        let (source, tie) = (&self.pair.source, self.tie_point()?);
        let depth = self.generator.below(source.precision() as usize) as u32;
        source.encode(&tie.nudged(Nudge::at_depth(self.generator.coin(), depth)))
    }

    fn tie_point(&mut self) -> Option<Point> {
        self.pair.target.tie_outside(self.target_point()?)
    }

    /// One of the target's numbers. Some come from arbitrary patterns, because a format with an
    /// offset may cover only a sliver of a power of two.
    fn target_point(&mut self) -> Option<Point> {
        let Pair { source, target, .. } = self.pair;
        let point = match self.generator.below(8) {
            0 => source.point(self.pattern())?,
            1 => target.point(Some(self.generator.bytes(target.codec.max_len())))?,
            _ => self.point(target, target.precision()),
        };
        target.point(target.nearest(point))
    }

    /// A number in the radix of `grid`, with a significand of so many bits.
    fn point(&mut self, grid: &Grid, bits: u32) -> Point {
        let noise =
            u128::from(self.generator.next()) << u64::BITS | u128::from(self.generator.next());
        let significand = (noise | 1 << (u128::BITS - 1)) >> (u128::BITS - bits);
        let point = Point::scaled(grid.radix(), significand, self.log2() + 1 - i64::from(bits));
        point.with_sign(self.generator.coin())
    }

    /// Half of the magnitudes are from across the shared range. The rest are everyday ones, or
    /// at one of its ends.
    fn log2(&mut self) -> i64 {
        let (low, high) = self.pair.shared.clone().into_inner();
        let subnormal_bits = self.pair.source.precision().min(self.pair.target.precision());
        let range = match self.generator.below(8) {
            0 => low - MARGIN..=high.min(low + i64::from(subnormal_bits)),
            1 => high - MARGIN..=high + 1,
            2 | 3 => EVERYDAY,
            4 => low..=high,
            _ => overlap_or_first(low..=high, DOUBLE_RANGE),
        };
        self.generator.within(range)
    }
}

impl Iterator for RandomInputs<'_> {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        loop {
            let kind = Self::KINDS[self.generator.below(Self::KINDS.len())];
            if let Some(input) = kind(self) {
                return Some(input);
            }
        }
    }
}
