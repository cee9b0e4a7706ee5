//! Holds `docs/matrix.tsv` to what the oracle sees.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use crate::inputs;
use crate::library::{Subject, all_pairs};
use crate::oracle::{Datum, Fault, Mode, Nan, Outcome, Request, Status};
use crate::tally::{Input, Tally};

/// The letters in each cell of the table, by source and target.
static CLAIMS: LazyLock<BTreeMap<[String; 2], BTreeSet<char>>> = LazyLock::new(|| {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/matrix.tsv");
    let table = std::fs::read_to_string(path).unwrap();
    let rows = Vec::from_iter(table.lines().map(|line| Vec::from_iter(line.split('\t'))));
    let mut claims = BTreeMap::new();
    for row in &rows[1..] {
        for (target, cell) in rows[0].iter().zip(row).skip(1) {
            let letters = cell.chars().filter(char::is_ascii_uppercase).collect();
            claims.insert([row[0], target].map(str::to_owned), letters);
        }
    }
    claims
});

fn claim(source: &Subject, target: &Subject) -> &'static BTreeSet<char> {
    let pair = [source, target].map(|format| format.name().to_owned());
    CLAIMS
        .get(&pair)
        .unwrap_or_else(|| panic!("the table lacks {pair:?}: run `cargo xtask matrix`"))
}

/// The table's letter for what an outcome lost.
fn loss(outcome: &Outcome) -> Option<char> {
    match outcome {
        Ok((_, Status::Exact)) => None,
        Ok((_, Status::Rounded)) => Some('R'),
        Ok((_, Status::Overflowed)) | Err(Fault::Overflow) => Some('O'),
        Ok((_, Status::Underflowed)) => Some('U'),
        Ok((_, Status::ChangedKind)) | Err(Fault::NoInfinity | Fault::NoNonNumber) => Some('S'),
        Err(fault) => panic!("the table has no letter for {fault:?}"),
    }
}

fn samples(source: &Subject, target: &Subject) -> Vec<Input> {
    let mut patterns = inputs::edges(&source.oracle);
    patterns.extend(inputs::aimed(&source.oracle, &target.oracle));
    source.inputs(patterns)
}

#[test]
fn each_loss_in_the_table_has_an_example_and_no_other_loss_has() {
    let mut tally = Tally::default();
    for (source, target) in all_pairs() {
        let claimed = claim(source, target);
        let mut samples = samples(source, target);
        let mut random = inputs::seeded(&[source, target].map(|format| &format.oracle));
        let mut seen = BTreeSet::new();
        // A loss can be rare, as when few values need one digit more than the target has.
        for _ in 0..100 {
            for input in &samples {
                for request in [Mode::Up, Mode::Down].map(Request::from) {
                    let outcome = target.oracle.convert(&input.source, request);
                    if loss(&outcome).is_some_and(|letter| seen.insert(letter)) {
                        tally.convert(source, target, [input], request);
                    }
                }
            }
            if seen.is_superset(claimed) {
                break;
            }
            samples = source.inputs(inputs::random_patterns(&source.oracle, 1000, &mut random));
        }
        tally.expect([source.name(), target.name()], claimed, &seen, || {
            "in the table's cell".into()
        });
    }
    tally.assert_all_agreed();
}

/// Whether they are equal but for trailing zeros, or the sign of a zero or a NaN.
fn same_meaning(a: &Datum, b: &Datum) -> bool {
    match (a, b) {
        (Datum::Number(a), Datum::Number(b)) => a.same_value(b),
        (Datum::Nan(a), Datum::Nan(b)) => Nan { negative: b.negative, ..*a } == *b,
        _ => a == b,
    }
}

#[test]
fn exact_pairs_round_trip() {
    let mut tally = Tally::default();
    for (source, target) in all_pairs().filter(|(source, target)| claim(source, target).is_empty())
    {
        let mut random = inputs::seeded(&[source, target].map(|format| &format.oracle));
        let random = source.inputs(inputs::random_patterns(&source.oracle, 200, &mut random));
        for input in samples(source, target).into_iter().chain(random) {
            let pair = [source.name(), target.name()];
            let case = || format!("{:02x?}", input.bytes);
            let there = target.convert(source, &input.bytes, Request::default());
            tally.expect(pair, loss(&there), None, case);

            // IBM's tiniest unnormalised numbers cannot come back: no encoder writes them.
            let writable =
                loss(&source.oracle.convert(&input.source, Request::default())).is_none();
            if let (Ok((there, _)), true) = (there, writable) {
                let (back, _) = source.convert(target, &there, Request::default()).unwrap();
                let same = same_meaning(&source.oracle.read(&back).datum, &input.source.datum);
                tally.expect(pair, same, true, || format!("{} came back as {back:02x?}", case()));
            }
        }
    }
    tally.assert_all_agreed();
}
