//! Compares the library with the oracle, and reports many disagreements from one run.

use std::collections::BTreeMap;
use std::fmt::Debug;

use crate::library::{STATUSES, Subject};
use crate::oracle::{Request, Source};

/// Wire bytes, with the oracle's reading of them.
pub struct Input {
    pub bytes: Vec<u8>,
    pub source: Source,
}

impl Subject {
    pub fn inputs(&self, patterns: impl IntoIterator<Item = Vec<u8>>) -> Vec<Input> {
        let input = |bytes: Vec<u8>| Input { source: self.oracle.read(&bytes), bytes };
        patterns.into_iter().map(input).collect()
    }
}

#[derive(Default)]
pub struct Tally {
    cases: usize,
    /// For each source and target, the first disagreement and how many there were.
    failures: BTreeMap<String, (String, usize)>,
}

impl Tally {
    pub fn expect<T: Debug + PartialEq>(
        &mut self,
        [from, to]: [&str; 2],
        got: T,
        expected: T,
        case: impl FnOnce() -> String,
    ) {
        self.cases += 1;
        if got != expected {
            let first =
                || (format!("{}\n  got      {got:02x?}\n  expected {expected:02x?}", case()), 0);
            self.failures.entry(format!("{from} to {to}")).or_insert_with(first).1 += 1;
        }
    }

    /// Converts each input alone, then all that have a result as one slice.
    pub fn convert<'a>(
        &mut self,
        source: &Subject,
        target: &Subject,
        inputs: impl IntoIterator<Item = &'a Input>,
        request: Request,
    ) {
        let pair = [source.name(), target.name()];
        let (mut slice, mut expected_slice, mut counts) = (Vec::new(), Vec::new(), [0; 5]);
        for input in inputs {
            let expected = target.oracle.convert(&input.source, request);
            if let Ok((bytes, status)) = &expected {
                slice.extend_from_slice(&input.bytes);
                expected_slice.extend_from_slice(bytes);
                counts[STATUSES.iter().position(|(ours, _)| ours == status).unwrap()] += 1;
            }
            let got = target.convert(source, &input.bytes, request);
            self.expect(pair, got, expected, || format!("{:02x?}, {request:?}", input.bytes));
        }
        // Only pairs with f32 or f64 have fast paths. For the rest, the default options will do.
        let has_fast_path = pair.iter().any(|name| ["f32", "f64"].contains(name));
        if !slice.is_empty() && (has_fast_path || request == Request::default()) {
            let got = target.convert_all(source, &slice, request).map(|(bytes, report)| {
                let bytes_that_agree =
                    bytes.iter().zip(&expected_slice).take_while(|(a, b)| a == b);
                (
                    bytes.len(),
                    bytes_that_agree.count(),
                    STATUSES.map(|(_, status)| report.count(status)),
                )
            });
            let expected = Ok((expected_slice.len(), expected_slice.len(), counts));
            self.expect(pair, got, expected, || format!("a slice, {request:?}"));
        }
    }

    #[track_caller]
    pub fn assert_all_agreed(self) {
        println!("{} cases", self.cases);
        for (pair, (first, count)) in &self.failures {
            println!("{pair}: {count} wrong, the first {first}");
        }
        assert!(self.cases > 0);
        assert!(self.failures.is_empty(), "{} pairs disagree with the oracle", self.failures.len());
    }
}
