//! The cases that do not depend on the seed.

use std::ops::RangeInclusive;

use super::grid::{DOUBLE_RANGE, Grid, Pair, encode, overlap_or_first};
use super::point::{Nudge, Point};
use crate::testing::conversion::Conversion;
use crate::{Missing, Value};

/// Neighbours and ties are tried at this many powers across a range, besides its ends.
const SPREAD_POWERS: i64 = 64;

/// The binary logarithms around which integer types and significands run out of bits.
const INTEGER_LIMITS: [i64; 14] = [7, 8, 10, 11, 15, 16, 23, 24, 31, 32, 52, 53, 63, 64];

/// Numbers that make a failure easy to read.
const FAMILIAR: [Point; 8] = [
    Point::ONE,
    Point::decimal(2, 0),
    Point::decimal(3, 0),
    Point::decimal(10, 0),
    Point::decimal(153, 0),
    Point::decimal(1, -1),
    Point::decimal(366, -1),
    Point::decimal(118_625, -3),
];

/// A decimal of seven digits whose nearest `f64` is a tie in `f32`. A source of so few digits
/// almost never comes that close to a tie, so no search of this size would find it.
const ROUNDS_TWICE_INTO_F32: Point = Point::decimal(7_038_531, -32);

const SPECIALS: [&str; 11] =
    ["0", "-0", "inf", "-inf", "NaN", "-NaN", "sNaN", "-sNaN", "NRes", "RFU", ".A"];

pub(super) fn inputs(pair: &Pair, conversion: &Conversion) -> Vec<Vec<u8>> {
    let source = &pair.source;
    let points = landmarks(source, source.range()).chain(target_points(pair, conversion));
    let mut inputs: Vec<_> =
        points.flat_map(Point::both_signs).flat_map(|it| source.around(it)).collect();

    // A decoder may look each exponent up in a table.
    let powers = overlap_or_first(DOUBLE_RANGE, source.range())
        .map(|log2| Point::scaled(source.radix(), 1, log2));
    inputs.extend(powers.filter_map(|power| source.nearest(power)));
    inputs.extend(near_ties(pair));
    let missing = (0..=u8::MAX).filter_map(Missing::from_code).map(Value::Missing);
    inputs.extend(missing.filter_map(|value| source.encode(&value.to_string())));
    inputs.extend(altered_patterns(source, conversion).filter_map(|bytes| pair.input_in(bytes)));
    inputs
}

/// The format's limits, and powers of its radix in `range`: all of those at the low end, where
/// subnormals lose one digit after another, and some of the rest.
fn landmarks(grid: &Grid, range: RangeInclusive<i64>) -> impl Iterator<Item = Point> {
    let (low, high) = range.clone().into_inner();
    let spread = range.step_by(((high - low) / SPREAD_POWERS + 1) as usize);
    let ends = (low - 2..=high.min(low + i64::from(grid.precision()))).chain(high - 1..=high + 2);
    let logs = ends.chain(-2..=4).chain(INTEGER_LIMITS).chain(spread);
    let mut powers: Vec<_> = logs.map(|log2| Point::scaled(grid.radix(), 1, log2)).collect();
    powers.dedup();
    powers.into_iter().chain(grid.limits()).chain(FAMILIAR).chain([ROUNDS_TWICE_INTO_F32])
}

/// The target's landmarks, the number that it writes for NaN if any, and the ties beside each.
fn target_points(pair: &Pair, conversion: &Conversion) -> Vec<Point> {
    let target = &pair.target;
    let marker = target.point(encode(conversion.writer.codec(), "NaN"));
    let mut points = Vec::new();
    for landmark in landmarks(target, pair.shared.clone()).chain(marker) {
        // Of two ties in a row, one rounds outward to even and the other inward.
        let next = target.point(target.outside(landmark));
        points.push(landmark);
        points.extend(target.tie_inside(landmark));
        points.extend(target.tie_outside(landmark));
        points.extend(next.and_then(|next| target.tie_outside(next)));
    }
    points
}

/// Numbers that miss a tie by one bit, at every depth. They round wrongly if they are first rounded
/// or cut to fewer bits, or if that bit is overlooked.
fn near_ties(pair: &Pair) -> Vec<Vec<u8>> {
    let Pair { source, target, shared } = pair;
    let mut inputs = Vec::new();
    for log2 in [0, *shared.start(), *shared.end()] {
        let power = Point::scaled(target.radix(), 1, log2);
        for tie in [target.tie_inside(power), target.tie_outside(power)].into_iter().flatten() {
            let nudges = (0..source.precision())
                .flat_map(|depth| [false, true].map(|out| Nudge::at_depth(out, depth)));
            inputs.extend(nudges.filter_map(|nudge| source.encode(&tie.nudged(nudge))));
        }
    }
    inputs
}

/// Patterns that no encoder writes, found by changing those that one does: unnormalised numbers,
/// zeros with an exponent, NaNs with a payload and invalid patterns, and what only resembles them.
fn altered_patterns(source: &Grid, conversion: &Conversion) -> impl Iterator<Item = Vec<u8>> {
    let len = source.codec.max_len();
    let mut bases = vec![vec![0; len], vec![u8::MAX; len]];
    bases.extend(SPECIALS.iter().filter_map(|name| source.encode(name)));
    bases.extend(encode(&conversion.reader, "NaN"));
    bases.extend(source.limits().into_iter().filter_map(|limit| source.nearest(limit)));
    for one in Point::ONE.both_signs().into_iter().filter_map(|one| source.nearest(one)) {
        // Setting any bit in a zero that has the exponent of 1 gives an unnormalised number.
        let is_zero =
            |bytes: &Vec<u8>| source.point(Some(bytes.clone())).is_some_and(Point::is_zero);
        bases.extend(with_each_bit_flipped(&one).filter(is_zero));
        bases.push(one);
    }
    let mut patterns: Vec<_> = bases.iter().flat_map(|base| with_each_bit_flipped(base)).collect();
    for base in [Point::ZERO, Point::ONE].into_iter().filter_map(|point| source.nearest(point)) {
        patterns.extend(with_every_end_byte(&base));
    }
    patterns.into_iter().chain(bases)
}

fn with_each_bit_flipped(base: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    (0..8 * base.len()).map(|bit| with_byte(base, bit / 8, base[bit / 8] ^ 1 << (bit % 8)))
}

/// Signs, exponents and tags are in the first or the last two bytes of nearly every format.
fn with_every_end_byte(base: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let ends = (0..base.len()).filter(|&index| index < 2 || index + 2 >= base.len());
    ends.flat_map(move |index| (0..=u8::MAX).map(move |byte| with_byte(base, index, byte)))
}

fn with_byte(base: &[u8], index: usize, byte: u8) -> Vec<u8> {
    let mut bytes = base.to_vec();
    bytes[index] = byte;
    bytes
}
