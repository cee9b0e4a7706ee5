//! Printing and parsing, for every format.

use crate::inputs::{self, KNOWN_TEXTS, SPECIAL_TEXTS};
use crate::library::{SUBJECTS, Subject};
use crate::options;
use crate::oracle::{Datum, Family, Fault, Marker, Mode, Nan, Request, Source, Status};
use crate::tally::Tally;
use crate::turns::take_turns;

/// Other ways to spell a number, and numbers past the limits of compact float.
const ODD_TEXTS: &str = "+1.5 .5 5. 1E5 1e+5 -000.00100 0e99999999999 1e2147483647 \
    10e2147483647 1e2147483648 1e-2147483648 10e-2147483649 1e-2147483649 -1e99999999999 \
    -1e-99999999999 340282366920938463463374607431768211455 \
    340282366920938463463374607431768211456 1.000000000000000000000000000000000000000000000000 \
    0.99999999999999999999999999999999999999999999 \
    1000000000000000000000000000000000000000000000000 INF nan -NaN snan nres rfu .a";

/// What a value's text should mean: its shortest digits, or its kind alone.
fn meaning(source: &Source) -> Datum {
    match source.datum {
        Datum::Number(_) => Datum::Number(source.decimal(false)),
        Datum::Nan(Nan { signalling, .. }) => Datum::Nan(Nan { signalling, ..Nan::default() }),
        Datum::Marker(Marker::ReservedOperand | Marker::Invalid) => Datum::Nan(Nan::default()),
        ref other => other.clone(),
    }
}

#[test]
fn printing_is_shortest_and_closest_and_reads_back() {
    let mut tally = Tally::default();
    for format in SUBJECTS.iter() {
        let oracle = &format.oracle;
        let mut patterns = inputs::edges(oracle);
        patterns.extend(inputs::powers_of_the_radix(oracle));
        patterns.extend(inputs::random_patterns(oracle, 1000, &mut inputs::seeded(&[oracle])));
        let turns = if oracle.width == Some(1) { 1 } else { 5 };
        patterns.extend(take_turns(inputs::all_patterns(oracle), 0, turns));
        let keeps_precision = matches!(oracle.family, Family::Medfloat | Family::IeeeDecimal);
        let digits_that_count = |datum| match datum {
            Datum::Number(number) if !keeps_precision => Datum::Number(number.to_bare_decimal()),
            other => other,
        };
        for input in format.inputs(patterns) {
            let text = format.print(&input.bytes);
            let case = || format!("{:02x?}, printed {text}", input.bytes);
            let [got, expected] =
                [Datum::parse(&text), meaning(&input.source)].map(digits_that_count);
            tally.expect([format.name(), "text"], got, expected, case);

            // Text drops a NaN's payload, and no encoder writes IBM's tiniest unnormalised numbers.
            if let Ok((canonical, Status::Exact)) =
                oracle.convert(&input.source, Request::default())
                && !matches!(input.source.datum, Datum::Nan(_))
            {
                let back = format.parse(&text, Request::default()).map(|(bytes, _)| bytes);
                let reprinted =
                    back.as_ref().map(|bytes| format.print(bytes)).map_err(|fault| *fault);
                let expected_text =
                    if canonical == input.bytes { text.clone() } else { format.print(&canonical) };
                tally.expect(
                    ["text", format.name()],
                    (back, reprinted),
                    (Ok(canonical), Ok(expected_text)),
                    case,
                );
            }
        }
    }
    tally.assert_all_agreed();
}

fn check_parsing(tally: &mut Tally, format: &Subject, text: &str, requests: &[Request]) {
    let source = Source::from(Datum::parse(text));
    for &request in requests {
        let expected = format.oracle.convert(&source, request);
        let got = match format.parse(text, request) {
            Err(Fault::TooManyDigits | Fault::NoSuchExponent)
                if expected == Err(Fault::PastBothLimits) =>
            {
                expected.clone()
            }
            got => got,
        };
        tally.expect(["text", format.name()], got, expected, || match text.len() {
            ..100 => format!("{text}, {request:?}"),
            len => format!("{}…{} ({len} bytes), {request:?}", &text[..50], &text[len - 20..]),
        });
    }
}

#[test]
fn parsing_rounds_once_at_and_beside_every_kind_of_tie() {
    let mut tally = Tally::default();
    for format in SUBJECTS.iter() {
        let mut random = inputs::seeded(&[&format.oracle]);
        for (index, point) in
            inputs::landmarks(&format.oracle.grid, &mut random).into_iter().enumerate()
        {
            let exact = if point.radix == 10 { point } else { point.to_bare_decimal() };
            let beside = [1, 25, 3000].into_iter().flat_map(|places| exact.either_side(places));
            for (turn, number) in beside.chain([exact.clone()]).enumerate() {
                let text = number.to_string();
                // Thousands of digits are slow to read, so the modes take turns at them.
                let turns = if text.len() > 1000 { Mode::ALL.len() } else { 1 };
                let modes = take_turns(Mode::ALL.map(Request::from), index + turn, turns);
                check_parsing(&mut tally, format, &text, &Vec::from_iter(modes));
            }
        }
    }
    tally.assert_all_agreed();
}

#[test]
fn parsing_obeys_every_option() {
    let mut tally = Tally::default();
    for format in SUBJECTS.iter() {
        let mut requests = vec![Request::default()];
        for request in options::requests(&format.oracle).into_iter().chain([Request::default()]) {
            requests.extend(Mode::ALL.map(|mode| Request { mode: Some(mode), ..request }));
        }
        for text in [KNOWN_TEXTS, ODD_TEXTS]
            .into_iter()
            .flat_map(str::split_whitespace)
            .chain(SPECIAL_TEXTS)
        {
            check_parsing(&mut tally, format, text, &requests);
        }
    }
    tally.assert_all_agreed();
}
