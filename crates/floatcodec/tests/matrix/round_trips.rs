//! Holds `docs/matrix.tsv` to what the oracle sees.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use crate::inputs;
use crate::oracle::{Datum, Fault, Mode, Nan, Outcome, Request, Status};
use crate::pair::{PAIRS, Pair};
use crate::tally::Tally;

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

fn claim(pair: &Pair) -> &'static BTreeSet<char> {
    let pair = pair.names().map(str::to_owned);
    CLAIMS
        .get(&pair)
        .unwrap_or_else(|| panic!("the table lacks {pair:?}: run `cargo xtask matrix`"))
}

/// The number of letters that [`loss`] can give.
const LETTERS: usize = 4;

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

#[test]
fn each_loss_in_the_table_has_an_example_and_no_other_loss_has() {
    let mut tally = Tally::default();
    for pair @ &Pair { source, target, .. } in PAIRS.iter() {
        let claimed = claim(pair);
        let (mut edges, mut samples) = (source.edges(), pair.aimed());
        let mut random = inputs::seeded(&[source, target].map(|format| &format.oracle));
        let mut seen = BTreeSet::new();
        // A loss can be rare, as when few values need one digit more than the target has.
        for _ in 0..100 {
            for input in edges.iter().chain(&samples) {
                // When every letter has been seen, there is no other loss to look for.
                if seen.len() == LETTERS {
                    break;
                }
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
            edges = &[];
            samples = source.inputs(inputs::random_patterns(&source.oracle, 1000, &mut random));
        }
        tally.expect(pair.names(), claimed, &seen, || "in the table's cell".into());
    }
    tally.assert_all_agreed();
}

/// Whether they are equal but for trailing zeros, or the sign of a zero or a NaN.
pub fn same_meaning(a: &Datum, b: &Datum) -> bool {
    match (a, b) {
        (Datum::Number(a), Datum::Number(b)) => a.same_value(b),
        (Datum::Nan(a), Datum::Nan(b)) => Nan { negative: b.negative, ..*a } == *b,
        _ => a == b,
    }
}

#[test]
fn exact_pairs_round_trip() {
    let mut tally = Tally::default();
    for pair @ &Pair { source, target, .. } in PAIRS.iter().filter(|pair| claim(pair).is_empty()) {
        let mut random = inputs::seeded(&[source, target].map(|format| &format.oracle));
        let random = source.inputs(inputs::random_patterns(&source.oracle, 200, &mut random));
        let aimed = pair.aimed();
        for input in source.edges().iter().chain(&aimed).chain(&random) {
            let pair = pair.names();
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
