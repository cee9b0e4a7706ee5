//! Packed groups, which convert only as slices.

use floatcodec::{Codec, Report};

use super::{codec, requests};
use crate::inputs;
use crate::library::{STATUSES, SUBJECTS, options, written};
use crate::oracle::{Definition, Group, Request, Status};
use crate::tally::Tally;
use crate::turns::take_turns;

const NAMES: [&str; 4] = ["segd8015", "seg2-20", "seg2-20be", "e2m1x2"];

/// An input, and the oracle's result for it.
struct Case {
    input: Vec<u8>,
    output: Vec<u8>,
    status: Status,
}

/// The patterns that convert without an error.
fn cases(
    source: &Definition,
    target: &Definition,
    patterns: &[Vec<u8>],
    request: Request,
) -> Vec<Case> {
    let case = |input: &Vec<u8>| {
        let (output, status) = target.convert(&source.read(input), request).ok()?;
        Some(Case { input: input.clone(), output, status })
    };
    patterns.iter().filter_map(case).collect()
}

fn counts(cases: &[Case]) -> [usize; 5] {
    STATUSES.map(|(status, _)| cases.iter().filter(|case| case.status == status).count())
}

fn convert(from: &Codec, to: &Codec, bytes: &[u8], request: Request) -> (Vec<u8>, [usize; 5]) {
    let to = to.with_options(options(request));
    let (bytes, report): (_, Report) =
        written(2 * bytes.len(), |out| to.convert_from(from, bytes, out)).unwrap();
    (bytes, STATUSES.map(|(_, status)| report.count(status)))
}

#[test]
fn packed_groups_decode_into_every_format() {
    let mut tally = Tally::default();
    for (name, target) in NAMES.iter().flat_map(|name| SUBJECTS.iter().map(move |it| (name, it))) {
        let group = Group::named(name);
        let mut patterns = inputs::aimed(&group.sample, &target.oracle);
        patterns.extend(inputs::edges(&group.sample));
        // A nibble has no room for the bits that make a lone `e2m1` invalid.
        patterns.retain(|bytes| bytes.len() > 1 || bytes[0] < 16);
        for (turn, request) in requests().into_iter().enumerate() {
            let patterns = Vec::from_iter(take_turns(patterns.clone(), turn, 2));
            let mut cases = cases(&group.sample, &target.oracle, &patterns, request);
            cases.truncate(cases.len() / group.values * group.values);
            let packed = group.pack(&Vec::from_iter(cases.iter().map(|case| &case.input[..])));
            let expected = cases.iter().flat_map(|case| case.output.clone()).collect();
            let got = convert(&codec(name), &target.codec, &packed, request);
            let case = || format!("{packed:02x?}, {request:?}");
            tally.expect([name, target.name()], got, (expected, counts(&cases)), case);
        }
    }
    tally.assert_all_agreed();
}

#[test]
fn every_format_encodes_into_packed_groups() {
    let mut tally = Tally::default();
    for (name, source) in NAMES.iter().flat_map(|name| SUBJECTS.iter().map(move |it| (name, it))) {
        let group = Group::named(name);
        let mut patterns = inputs::aimed(&source.oracle, &group.sample);
        patterns.extend(source.edges().iter().map(|input| input.bytes.clone()));
        for (turn, request) in requests().into_iter().enumerate() {
            let patterns = Vec::from_iter(take_turns(patterns.clone(), turn, 2));
            let cases = cases(&source.oracle, &group.sample, &patterns, request);
            let bytes = Vec::from_iter(cases.iter().flat_map(|case| case.input.clone()));
            let expected = group.pack(&Vec::from_iter(cases.iter().map(|case| &case.output[..])));
            let got = convert(&source.codec, &codec(name), &bytes, request);
            let case = || format!("{bytes:02x?}, {request:?}");
            tally.expect([source.name(), name], got, (expected, counts(&cases)), case);
        }
    }
    tally.assert_all_agreed();
}
