//! Formats with a factor and an offset.

use super::{requests, subject};
use crate::inputs;
use crate::library::{SUBJECTS, Subject};
use crate::oracle::{Datum, Definition, Family, Outcome, Ratio, Scale};
use crate::round_trips::same_meaning;
use crate::tally::{Input, Tally};
use crate::turns::take_turns;

/// Each subject has the library's scaled codec, and the oracle's definition of the raw format.
fn scaled_formats() -> [(Subject, Scale); 9] {
    let scaled = |name, raw, (a, b), (c, d), is_decimal| {
        let scale = Scale { factor: Ratio::new(a, b), offset: Ratio::new(c, d), is_decimal };
        (subject(name, Definition::named(raw).unwrap()), scale)
    };
    [
        scaled("i16be*0.01", "i16", (1, 100), (0, 1), true),
        scaled("u8*0.5-40", "u8", (1, 2), (-40, 1), false),
        scaled("u16be*2^-9", "u16", (1, 512), (0, 1), false),
        scaled("i16be*10/663-20480/663", "i16", (10, 663), (-20480, 663), false),
        scaled("i32cdab*-0.1+1", "i32cdab", (-1, 10), (1, 1), true),
        scaled("u64be*1e-9", "u64", (1, 1_000_000_000), (0, 1), true),
        scaled("f32be*1.8+32", "f32", (9, 5), (32, 1), true),
        scaled("segd8024*-3", "segd8024", (-3, 1), (0, 1), false),
        scaled("fp2*4-0.125", "fp2", (4, 1), (-1, 8), true),
    ]
}

/// Whether the oracle can write out the input as a fraction in good time.
fn is_moderate(input: &&Input) -> bool {
    let Datum::Number(number) = &input.source.datum else { return true };
    number.exponent.abs() < 1200
}

/// Compares by value, since a scale says nothing of trailing zeros or of the sign of zero.
fn check(
    tally: &mut Tally,
    [from, to]: [&Subject; 2],
    [got, expected]: [Outcome; 2],
    case: impl FnOnce() -> String,
) {
    let got = match (got, &expected) {
        (Ok((ours, status)), Ok((theirs, _)))
            if same_meaning(&to.oracle.read(&ours).datum, &to.oracle.read(theirs).datum) =>
        {
            Ok((theirs.clone(), status))
        }
        (got, _) => got,
    };
    tally.expect([from.name(), to.name()], got, expected, case);
}

#[test]
fn scaled_formats_decode_into_every_format() {
    let mut tally = Tally::default();
    for (source, scale) in scaled_formats() {
        let mut raw = inputs::edges(&source.oracle);
        raw.extend(inputs::random_patterns(
            &source.oracle,
            60,
            &mut inputs::seeded(&[&source.oracle]),
        ));
        let read = |bytes: Vec<u8>| Input { source: scale.read(source.oracle.read(&bytes)), bytes };
        let values = Vec::from_iter(raw.into_iter().map(read));
        // Compact float never rounds, so it has no answer for a fraction that does not end.
        let targets = SUBJECTS.iter().filter(|target| target.oracle.family != Family::Compact);
        for (index, target) in targets.enumerate() {
            let turns = if ["f32", "f64"].contains(&target.name()) { 1 } else { requests().len() };
            for (turn, request) in requests().into_iter().enumerate() {
                for Input { bytes, source: value } in take_turns(&values, index + turn, turns) {
                    let got = target.convert(&source, bytes, request);
                    let outcomes = [got, target.oracle.convert(value, request)];
                    check(&mut tally, [&source, target], outcomes, || {
                        format!("{bytes:02x?}, {request:?}")
                    });
                }
            }
        }
    }
    tally.assert_all_agreed();
}

#[test]
fn every_format_encodes_into_scaled_formats() {
    let mut tally = Tally::default();
    for (target, scale) in scaled_formats() {
        let landmarks =
            inputs::landmarks(&target.oracle.grid, &mut inputs::seeded(&[&target.oracle]));
        let points = landmarks.iter().map(|raw| scale.apply(raw)).filter(|point| !point.is_zero());
        let points = Vec::from_iter(points);
        for (index, source) in SUBJECTS.iter().enumerate() {
            let aimed =
                source.inputs(points.iter().flat_map(|it| inputs::around(&source.oracle, it)));
            let turns = if ["f32", "f64"].contains(&source.name()) { 1 } else { requests().len() };
            for (turn, request) in requests().into_iter().enumerate() {
                let values = source.edges().iter().chain(&aimed).filter(is_moderate);
                for Input { bytes, source: value } in take_turns(values, index + turn, turns) {
                    let got = target.convert(source, bytes, request);
                    let outcomes = [got, scale.convert(&target.oracle, value, request)];
                    check(&mut tally, [source, &target], outcomes, || {
                        format!("{bytes:02x?}, {request:?}")
                    });
                }
            }
        }
    }
    tally.assert_all_agreed();
}
