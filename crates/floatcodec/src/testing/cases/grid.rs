//! The numbers of a format, found by asking its codec to round.

use std::ops::RangeInclusive;

use super::point::{Nudge, Point};
use crate::layer::{Choices, Given, Result};
use crate::testing::conversion::Conversion;
use crate::testing::values;
use crate::{Codec, ErrorKind, Radix, Rounding};

/// The binary logarithms of the magnitudes of `f64`. Most cases stay within them, because a change
/// of radix outside them takes long arithmetic.
pub(super) const DOUBLE_RANGE: RangeInclusive<i64> = -1074..=1023;

/// A format, with a codec for each way to round into it.
pub(super) struct Grid {
    pub codec: Codec,
    nearest: Codec,
    up: Codec,
    down: Codec,
    /// Rounds to nearest, and does not saturate.
    unclamped: Codec,
    /// The positive and the negative number that is furthest from zero.
    ends: [Option<Vec<u8>>; 2],
    /// The positive and the negative number that is nearest to zero.
    least: [Option<Vec<u8>>; 2],
}

impl Grid {
    /// The numbers that `conversion` can write, which a fixed exponent may thin out.
    pub fn of_target(conversion: &Conversion) -> Result<Self> {
        let writer = *conversion.lenient()?.writer.codec();
        let rounding = |mode| writer.with_options(writer.options().rounding(mode));
        let (codec, nearest) = (conversion.target, rounding(Rounding::NearestEven));
        let (mut up, mut down) = (rounding(Rounding::Up), rounding(Rounding::Down));
        let ends = Point::HUGE.both_signs().map(|end| encode(&nearest, &end.text()));
        // A mode applies to the raw number, which a negative factor makes fall as the value rises.
        let raw = |end: &Option<Vec<u8>>| {
            Some(values::read(&codec.without_scale(), end.as_ref()?)?.to_f64())
        };
        if raw(&ends[0]) < raw(&ends[1]) {
            (up, down) = (down, up);
        }
        let least = [(up, false), (down, true)]
            .map(|(outward, negative)| encode(&outward, &Point::TINY.with_sign(negative).text()));
        let unclamped = nearest.with_options(nearest.options().saturate(false));
        Ok(Self { codec, nearest, up, down, unclamped, ends, least })
    }

    pub fn of(codec: Codec) -> Result<Self> {
        let mut choices = Choices::default();
        // Compact float rounds only if it is given a number of digits.
        if encode(&codec, &Point::ONE.nudged(Nudge::OUT)).is_none() && codec.width().is_none() {
            let digits = codec.spec().digits().saturating_sub(1);
            choices.set("digits", Given::Text(&digits.to_string()))?;
        }
        Self::of_target(&Conversion::new(codec, codec, choices)?)
    }

    pub fn radix(&self) -> Radix {
        if self.codec.is_decimal() { Radix::Decimal } else { Radix::Binary }
    }

    /// About how many bits a significand has.
    pub fn precision(&self) -> u32 {
        let digits = self.codec.spec().digits();
        if self.codec.spec().radix() == Radix::Binary {
            digits
        } else {
            digits.saturating_mul(10) / 3
        }
        .clamp(1, u128::BITS)
    }

    /// The nearest value to the one in `text`.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        encode(&self.nearest, text)
    }

    pub fn nearest(&self, point: Point) -> Option<Vec<u8>> {
        self.encode(&point.text())
    }

    /// The first number that is further from zero than `point`, or else the last number.
    pub fn outside(&self, point: Point) -> Option<Vec<u8>> {
        if point.is_zero() {
            return self.least[usize::from(point.negative)].clone();
        }
        encode(if point.negative { &self.down } else { &self.up }, &point.nudged(Nudge::OUT))
    }

    /// The first number that is nearer to zero than `point`.
    pub fn inside(&self, point: Point) -> Option<Vec<u8>> {
        encode(self.inward(point), &point.nudged(Nudge::IN))
    }

    fn inward(&self, point: Point) -> &Codec {
        if point.negative { &self.up } else { &self.down }
    }

    /// `point` itself if the format has it, and the number on each side.
    pub fn around(&self, point: Point) -> impl Iterator<Item = Vec<u8>> + use<> {
        [self.inside(point), self.nearest(point), self.outside(point)].into_iter().flatten()
    }

    /// The number that `bytes` hold.
    pub fn point(&self, bytes: Option<Vec<u8>>) -> Option<Point> {
        values::number(&self.codec, &bytes?).map(Point::from)
    }

    /// The tie that follows the last number which is not beyond `point`. After the largest number,
    /// that is where rounding to nearest overflows.
    pub fn tie_outside(&self, point: Point) -> Option<Point> {
        // A medfloat gives NRes in place of zero.
        let inner = self.point(encode(self.inward(point), &point.text())).unwrap_or(Point::ZERO);
        let inner = if inner.is_zero() { inner.with_sign(point.negative) } else { inner };
        let tie = inner.halfway_to(self.point(self.outside(inner))?);
        tie.or_else(|| self.point(self.inside(inner))?.half_step_beyond(inner))
    }

    /// The tie before `point`, which is one of the format's numbers.
    pub fn tie_inside(&self, point: Point) -> Option<Point> {
        self.tie_outside(
            self.point(self.inside(point)).unwrap_or(Point::ZERO).with_sign(point.negative),
        )
    }

    /// Whether `point` is halfway between two numbers.
    pub fn is_tie(&self, point: Point) -> bool {
        // So far from 1, a tie in one radix has more digits in the other than any format does.
        if point.radix != self.radix() && !DOUBLE_RANGE.contains(&point.log2()) {
            return false;
        }
        match [Nudge::IN, Nudge::OUT].map(|nudge| encode(&self.unclamped, &point.nudged(nudge))) {
            [Some(inner), Some(outer)] => !values::are_equal(&self.codec, &inner, &outer),
            [inner, outer] => inner != outer,
        }
    }

    /// The largest, the smallest and the smallest normal numbers of each sign.
    pub fn limits(&self) -> Vec<Point> {
        let spec = self.codec.spec();
        let stated =
            [spec.max(), spec.min(), spec.min_positive()].into_iter().filter_map(values::finite);
        let stated = stated.map(|x| self.nearest(x.into()));
        let limits = stated
            .chain(self.ends.clone())
            .chain(self.least.clone())
            .filter_map(|bytes| self.point(bytes));
        limits.filter(|point| !point.is_zero()).collect()
    }

    /// The binary logarithms of the format's magnitudes.
    pub fn range(&self) -> RangeInclusive<i64> {
        let logs: Vec<_> = self.limits().into_iter().map(Point::log2).collect();
        logs.iter().copied().min().unwrap_or(0)..=logs.iter().copied().max().unwrap_or(0)
    }
}

/// The two formats of a conversion.
pub(super) struct Pair {
    pub source: Grid,
    pub target: Grid,
    /// The binary logarithms of the magnitudes that both have, or else of the source's.
    pub shared: RangeInclusive<i64>,
}

impl Pair {
    pub fn new(conversion: &Conversion) -> Result<Self> {
        let (source, target) = (Grid::of(conversion.source)?, Grid::of_target(conversion)?);
        let shared = overlap_or_first(source.range(), target.range());
        Ok(Self { source, target, shared })
    }

    /// The input that some arbitrary bytes begin with. In a format of variable length, that is the
    /// first value, or as much as shows that it is malformed.
    pub fn input_in(&self, mut bytes: Vec<u8>) -> Option<Vec<u8>> {
        let codec = &self.source.codec;
        if codec.width().is_none() {
            let is_malformed = |&len: &usize| {
                codec.decode(&bytes[..len]).is_err_and(|error| error.kind() == ErrorKind::Malformed)
            };
            let len = match codec.decode(&bytes) {
                Ok((_, rest)) => bytes.len() - rest.len(),
                Err(_) => (1..=bytes.len()).find(is_malformed)?,
            };
            bytes.truncate(len);
        }
        Some(bytes)
    }
}

pub(super) fn encode(codec: &Codec, text: &str) -> Option<Vec<u8>> {
    let mut bytes = vec![0; codec.max_len()];
    let report = codec.encode_text(text, &mut bytes).ok()?;
    bytes.truncate(report.bytes_written());
    Some(bytes)
}

pub(super) fn overlap_or_first(
    a: RangeInclusive<i64>,
    b: RangeInclusive<i64>,
) -> RangeInclusive<i64> {
    let overlap = *a.start().max(b.start())..=*a.end().min(b.end());
    if overlap.is_empty() { a } else { overlap }
}
