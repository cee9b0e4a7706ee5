//! The inputs that are hard for a format, or for a pair of them.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use quickcheck::{Arbitrary, Gen};

use crate::oracle::{Datum, Definition, Grid, Marker, Mode, Nan, Number, Payload, Source};

pub const SPECIAL_TEXTS: [&str; 11] =
    ["inf", "-inf", "NaN", "sNaN", "NRes", "RFU", ".", "._", ".A", ".M", ".Z"];

/// Numbers from the formats' manuals and from other libraries' bugs, and zeros of each kind.
pub const KNOWN_TEXTS: &str = "0 -0 0.00 0e5 -0e-9000 0e9000 1 -1 2.00 100 0.1 -0.5 153 -118.625 \
    -999.25 36.55 2.00865 0.004 9.995 2046 -2048 8388606 65504 65519.99999999999 1e23 1e31 1e32 \
    1e33 13e32 1e34 1e4096 12e4096 1e4097 1e-32 7038531e-32 5e-324 9007199254740993";

/// Bytes of the source format that are worth converting to any target.
pub fn edges(format: &Definition) -> BTreeSet<Vec<u8>> {
    let mut random = seeded(&[format]);
    let mut inputs = specials(format);
    inputs.extend(format.width.map_or_else(|| loose_forms(format), bit_patterns));
    inputs.extend(random_patterns(format, 24, &mut random));
    for text in KNOWN_TEXTS.split_whitespace() {
        let outcome = format.convert(&Datum::parse(text).into(), Mode::NearestEven.into());
        inputs.extend(outcome.map(|(bytes, _)| bytes));
    }
    let grid = &format.grid;
    for negative in [false, true] {
        let smallest = grid.number(negative, 1u8, grid.lowest);
        let borders = [smallest, grid.least_normal(negative), grid.limit(negative, grid.highest)];
        for border in borders.iter().filter(|border| !border.is_zero()) {
            inputs.extend(around(format, border));
        }
    }
    inputs
}

/// Bytes of the source format at and beside the points where the target's rounding changes.
pub fn aimed(source: &Definition, target: &Definition) -> BTreeSet<Vec<u8>> {
    let mut random = seeded(&[source, target]);
    let mut points = landmarks(&target.grid, &mut random);
    for _ in 0..12 {
        let exponent = shared_exponent(&source.grid, &target.grid, &mut random);
        let units = u128::arbitrary(&mut random) % target.grid.most_units;
        points.push(tie_above(bool::arbitrary(&mut random), units, &target.grid, exponent));
    }
    points.iter().flat_map(|point| around(source, point)).collect()
}

/// Up to 600 powers of the radix and their neighbours. The gap below each is the smaller one.
pub fn powers_of_the_radix(format: &Definition) -> impl Iterator<Item = Vec<u8>> {
    let Grid { radix, lowest, highest, most_units, .. } = format.grid;
    let top = highest + i64::from(most_units.ilog(radix.into()));
    let exponents = (lowest..=top).step_by((top - lowest) as usize / 600 + 1);
    exponents.flat_map(move |exponent| around(format, &format.grid.number(false, 1u8, exponent)))
}

/// A grid's borders, carries and ties, of both signs.
pub fn landmarks(grid: &Grid, random: &mut Gen) -> Vec<Number> {
    let Grid { radix, lowest, highest, most_units: most, normal_units: normal, .. } = *grid;
    let near_one = -i64::from(most.ilog(radix.into()));
    let typical = most / 2 + u128::arbitrary(random) % (most / 2).max(1);
    let mut places = vec![(0, lowest), (1, lowest), (normal - 1, lowest), (normal, lowest)];
    for exponent in [lowest, near_one, 0, highest] {
        let exponent = exponent.clamp(lowest, highest);
        let ends = [most - 1, most, most.saturating_add(1)];
        places.extend(ends.map(|units| (units, exponent)));
    }
    // Medfloat's last number before its specials, then a tie of each parity.
    let ties = [most.saturating_sub(2), typical.saturating_sub(1), typical];
    places.extend(ties.map(|units| (units, 0.clamp(lowest, highest))));
    // Where the exponents are unevenly spaced, each carry is different.
    for &exponent in grid.only.unwrap_or_default() {
        places.extend([(most - 1, exponent), (most, exponent)]);
    }

    // In a format of one exponent, the same places come up again and again.
    let places = BTreeSet::from_iter(places);

    let mut points = Vec::new();
    for negative in [false, true] {
        for &(units, exponent) in &places {
            points.extend((units > 0).then(|| grid.number(negative, units, exponent)));
            points.push(tie_above(negative, units, grid, exponent));
        }
        let least = grid.least_normal(negative);
        let significand = &least.significand * (least.radix / 2);
        points.push(Number { significand, exponent: least.exponent - 1, ..least });
    }
    points
}

fn tie_above(negative: bool, units: u128, grid: &Grid, exponent: i64) -> Number {
    grid.number(negative, BigUint::from(units) * grid.radix + grid.radix / 2, exponent - 1)
}

/// An exponent of the target at which the source has numbers too.
fn shared_exponent(source: &Grid, target: &Grid, random: &mut Gen) -> i64 {
    let in_target = |number: Number| {
        let log2 = number.rough_log2() - (target.most_units as f64).log2();
        ((log2 / f64::from(target.radix).log2()) as i64).clamp(target.lowest, target.highest)
    };
    let low = in_target(source.least_normal(false));
    let high = in_target(source.limit(false, source.highest));
    let exponent = low + i64::from(u32::arbitrary(random)) % (high - low + 1);
    (exponent..).find(|&exponent| target.has_exponent(exponent)).unwrap()
}

/// The format's neighbours of a point that is not zero, and the point itself if the format has it.
pub fn around(format: &Definition, point: &Number) -> Vec<Vec<u8>> {
    // No format has 150 digits, so nothing lies between these and the point.
    let [inner, outer] = point.either_side(150);
    [(&inner, Mode::TowardZero), (point, Mode::TowardZero), (&outer, Mode::outward(point.negative))]
        .into_iter()
        .filter_map(|(number, mode)| format.grid.round(number, mode))
        .map(|number| format.layout.write(&Datum::Number(number)))
        .collect()
}

fn specials(format: &Definition) -> BTreeSet<Vec<u8>> {
    let mut data = Vec::from(SPECIAL_TEXTS.map(Datum::parse));
    data.push(Datum::Marker(Marker::ReservedOperand));
    let bound = match format.specials.nan {
        Some(Payload::Bits(bits)) => 1 << bits,
        Some(Payload::Below(bound)) => bound,
        _ => 1,
    };
    // Either side of the room that each format has for a payload.
    let rooms = [1, 6, 9, 22, 51, 62, 111].map(|bits| 1 << bits).into_iter();
    let rooms = rooms.chain([6, 15, 33].map(|digits| 10u128.pow(digits)));
    let payloads = rooms.flat_map(|room| [room - 1, room]).chain([0, 1, bound / 2, bound - 1]);
    for payload in payloads.filter(|&payload| payload < bound) {
        data.extend([false, true].map(|signalling| {
            Datum::Nan(Nan { negative: signalling == (payload % 2 == 0), signalling, payload })
        }));
    }
    let written =
        data.into_iter().map(|datum| format.convert(&Source::from(datum), Mode::Up.into()));
    written.flatten().map(|(bytes, _)| bytes).collect()
}

/// Patterns that no encoder writes: unnormalised numbers, dirty zeros, non-canonical forms.
fn bit_patterns(width: usize) -> Vec<Vec<u8>> {
    let mut patterns = Vec::new();
    for fill in [0x00, 0xff] {
        for first in [0x00, 0x01, 0x2e, 0x41, 0x6c, 0x78, 0x7c, 0x7f, 0x80, 0xc2, 0xff] {
            let plain = [vec![first], vec![fill; width - 1]].concat();
            let mut last_flipped = plain.clone();
            last_flipped[width - 1] ^= 1;
            patterns.extend([plain, last_flipped]);
        }
        for (index, bit) in (0..width).flat_map(|index| [(index, 0x80), (index, 0x08)]) {
            let mut pattern = vec![fill; width];
            pattern[index] ^= bit;
            patterns.push(pattern.clone());
            // The least significand, where the exponent is in the middle.
            pattern[width - 1] ^= 1;
            patterns.extend((fill == 0 && bit == 0x80).then_some(pattern));
        }
    }
    patterns
}

/// The same for a format of varying width: trailing zeros, and zeros with an exponent.
fn loose_forms(format: &Definition) -> Vec<Vec<u8>> {
    let Grid { radix, lowest, highest, .. } = format.grid;
    let mut forms = Vec::new();
    for exponent in [lowest, -33, -2, 1, 30, 4095, highest] {
        for units in [0, 10, 1200, 10u128.pow(38)] {
            let number = Number::new(units == 1200, units, radix, exponent);
            forms.push(format.layout.write(&Datum::Number(number)));
        }
    }
    forms
}

/// Every pattern of a format of one or two bytes, and none of any other.
pub fn all_patterns(format: &Definition) -> Vec<Vec<u8>> {
    let Some(width @ ..=2) = format.width else { return Vec::new() };
    (0..1u32 << (8 * width)).map(|pattern| pattern.to_le_bytes()[..width].to_vec()).collect()
}

pub fn random_patterns(format: &Definition, count: usize, random: &mut Gen) -> Vec<Vec<u8>> {
    let mut pattern = || match format.width {
        Some(width) => (0..width).map(|_| u8::arbitrary(random)).collect(),
        None => {
            let units = u128::arbitrary(random) >> (u8::arbitrary(random) % 128);
            let exponent = i64::from(i16::arbitrary(random)) >> (u8::arbitrary(random) % 16);
            let number = Number::new(bool::arbitrary(random), units, format.grid.radix, exponent);
            format.layout.write(&Datum::Number(number))
        }
    };
    (0..count).map(|_| pattern()).collect()
}

/// A generator that depends on the formats' names alone, so a failure can be repeated.
pub fn seeded(formats: &[&Definition]) -> Gen {
    let letters = formats.iter().flat_map(|format| format.name.bytes());
    let seed = letters.fold(0u64, |seed, letter| seed.wrapping_mul(131) ^ u64::from(letter));
    Gen::from_size_and_seed(100, seed)
}
