//! Every pair again, under each option besides the mode.

use crate::oracle::{Datum, Definition, Family, Mode, Precision, Request};
use crate::pair::PAIRS;
use crate::tally::{Input, Tally};

/// Each option that means something to the target, and some that it must refuse.
pub fn requests(target: &Definition) -> Vec<Request> {
    let plain = Request::default();
    let mut requests = vec![
        Request { saturate: true, ..plain },
        Request { strict: true, ..plain },
        Request { strict: true, saturate: true, substitute: Some(0.0), ..plain },
        Request { substitute: Some(-999.25), ..plain },
    ];
    let (lowest, highest) = (target.grid.lowest as i32, target.grid.highest as i32);
    let digits = target.grid.most_units.ilog10() + 1;
    let mut precisions = vec![Precision::Keep, Precision::Digits(2)];
    if target.family != Family::Binary {
        requests.push(Request { exact_value: true, ..plain });
        precisions.extend([Precision::Finest, Precision::Fixed(0), Precision::Digits(0)]);
    }
    if !matches!(target.family, Family::Binary | Family::Knx | Family::Compact) {
        precisions.extend([lowest - 1, lowest, -1, highest, highest + 1].map(Precision::Fixed));
    }
    if matches!(target.family, Family::Compact | Family::IeeeDecimal) {
        precisions.extend([1, digits - 1, digits, digits + 1].map(Precision::Digits));
    }
    for precision in precisions.into_iter().map(Some) {
        requests.push(Request { precision, ..plain });
        if target.family != Family::Binary {
            requests.push(Request { precision, saturate: true, exact_value: true, ..plain });
        }
    }
    requests
}

/// Whether its digits take thousands of bits to find. Such inputs meet one option in eight.
fn is_costly(input: &Input) -> bool {
    let Datum::Number(number) = &input.source.datum else { return false };
    number.radix == 2 && number.exponent.abs() > 2000
}

#[test]
fn every_pair_under_every_option() {
    const TURNS: usize = 7;

    let mut tally = Tally::default();
    for pair in PAIRS.iter() {
        let aimed = pair.aimed();
        for (index, request) in requests(&pair.target.oracle).into_iter().enumerate() {
            let inputs = pair.share(pair.source.edges().iter().chain(&aimed), index, TURNS);
            let inputs = Vec::from_iter(inputs.enumerate());
            // The modes take turns too, so that an input meets an option at most once.
            for (turn, mode) in Mode::ALL.into_iter().enumerate() {
                let inputs = (inputs.iter().skip(turn).step_by(Mode::ALL.len()))
                    .filter(|(at, input)| !is_costly(input) || (at + index) % 8 == 0)
                    .map(|&(_, input)| input);
                let request = Request { mode: Some(mode), ..request };
                tally.convert(pair.source, pair.target, inputs, request);
            }
        }
    }
    tally.assert_all_agreed();
}
