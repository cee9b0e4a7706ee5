//! Judging a converter's answers, and the report.

mod explain;

use std::fmt;

use super::cases::Case;
use super::class::Class;
use super::conversion::Conversion;
use super::values;
use crate::layer::Syntax;
use crate::layer::paste::hex;
use crate::{AnyFloat, Codec, Value};

/// A case and its answer, which is `None` for a refusal.
type Trial<'a> = (&'a Case, Option<&'a [u8]>);

/// How a converter did. `Display` gives the report: the cases tried and failed in each class, the
/// simplest failure of each, and the cause if one rule explains them all.
#[derive(Clone, Debug)]
#[must_use = "the converter may have failed"]
pub struct Verdict {
    tallies: [Tally; Class::ALL.len()],
    explanation: Option<String>,
}

#[derive(Clone, Debug, Default)]
struct Tally {
    tried: usize,
    failed: usize,
    /// The input, the expected result and the answer.
    simplest_failure: Option<[Shown; 3]>,
}

/// Some bytes, and what they mean.
#[derive(Clone, Debug)]
struct Shown {
    hex: String,
    value: String,
}

impl Verdict {
    /// The `trials` have the simplest case of each class first.
    pub(super) fn new(
        conversion: &Conversion,
        trials: &[Trial<'_>],
        exact_bytes: bool,
        syntax: Syntax,
    ) -> Self {
        let (source, target) = (&conversion.source, &conversion.target);
        let mut tallies: [Tally; Class::ALL.len()] = Default::default();
        let (mut failures, mut passes) = (Vec::new(), Vec::new());
        for &(case, answer) in trials {
            let tally = &mut tallies[case.class() as usize];
            tally.tried += 1;
            if is_right(target, case.expected(), answer, exact_bytes) {
                passes.push((case, answer));
                continue;
            }
            failures.push((case, answer));
            tally.failed += 1;
            tally.simplest_failure.get_or_insert_with(|| {
                let values = conversion.values_per_case();
                [(source, Some(case.input())), (target, case.expected()), (target, answer)]
                    .map(|(codec, bytes)| Shown::new(codec, values, bytes))
            });
        }
        let evidence = explain::Evidence { conversion, failures, passes, exact_bytes, syntax };
        Self { tallies, explanation: evidence.explanation() }
    }

    /// Whether every answer was right.
    pub fn passed(&self) -> bool {
        self.tallies.iter().all(|tally| tally.failed == 0)
    }

    /// Fails a test, with the report as its message, unless every answer was right.
    ///
    /// # Panics
    /// If any answer was wrong.
    #[track_caller]
    pub fn assert_passed(&self) {
        assert!(self.passed(), "\n{self}");
    }

    /// How many cases of this class were tried.
    pub fn tried(&self, class: Class) -> usize {
        self.tallies[class as usize].tried
    }

    /// How many cases of this class got a wrong answer.
    pub fn failed(&self, class: Class) -> usize {
        self.tallies[class as usize].failed
    }

    /// The input, the expected result and the answer of the simplest failure in this class, each as
    /// its hex and its value. For this workspace only.
    #[doc(hidden)]
    pub fn simplest_failure(&self, class: Class) -> Option<[(&str, &str); 3]> {
        let failure = self.tallies[class as usize].simplest_failure.as_ref()?;
        Some(failure.each_ref().map(|shown| (&shown.hex[..], &shown.value[..])))
    }
}

fn is_right(
    target: &Codec,
    expected: Option<&[u8]>,
    answer: Option<&[u8]>,
    exact_bytes: bool,
) -> bool {
    let by_value = |(expected, answer)| !exact_bytes && values::are_equal(target, expected, answer);
    expected == answer || expected.zip(answer).is_some_and(by_value)
}

impl Shown {
    /// The `bytes` should hold `count` values.
    fn new(codec: &Codec, count: usize, bytes: Option<&[u8]>) -> Self {
        let Some(bytes) = bytes else { return Self { hex: "error".into(), value: String::new() } };
        let is_invalid =
            |value: &Option<AnyFloat>| value.is_none_or(|it| it.value() == Value::Invalid);
        let value = match codec.group().map(|group| group.bytes_for(count)) {
            Some(len) if len != bytes.len() => {
                format!("the wrong length: it should be {len} bytes")
            }
            _ if values::read_all(codec, bytes).iter().all(is_invalid) => {
                "an invalid pattern".into()
            }
            _ => values::text(codec, bytes),
        };
        Self { hex: hex::print(bytes), value }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = || Class::ALL.iter().zip(&self.tallies).filter(|(_, tally)| tally.tried > 0);
        writeln!(f, "{:12} {:>8} {:>8}", "class", "tried", "failed")?;
        for (class, Tally { tried, failed, .. }) in rows() {
            writeln!(f, "{class:12} {tried:8} {failed:8}")?;
        }
        for (class, tally) in rows() {
            let Some(failure) = &tally.simplest_failure else { continue };
            let width = failure.iter().map(|shown| shown.hex.len()).max().unwrap_or(0);
            writeln!(f, "\nThe simplest failure of class {class}:")?;
            for (label, Shown { hex, value }) in ["input", "expected", "got"].iter().zip(failure) {
                let padding = " ".repeat(width - hex.len());
                writeln!(f, "{}", format!("  {label:8}  {hex}{padding}  {value}").trim_end())?;
            }
        }
        let tried: usize = rows().map(|(_, tally)| tally.tried).sum();
        match rows().map(|(_, tally)| tally.failed).sum::<usize>() {
            0 => write!(f, "\nAll {tried} cases passed.")?,
            failed => write!(f, "\n{failed} of {tried} cases failed.")?,
        }
        self.explanation.iter().try_for_each(|sentence| write!(f, "\n{sentence}"))
    }
}
