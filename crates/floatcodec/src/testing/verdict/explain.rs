//! Finding the one or two rules that account for every failure.

use super::{Trial, is_right};
use crate::layer::Syntax;
use crate::testing::class::Class;
use crate::testing::conversion::Conversion;
use crate::testing::values;
use crate::{Rounding, Status};

/// A mode that explains only some failures is mentioned if it leaves at most one in this many.
const FEW_REMAIN: usize = 4;

/// A way in which a converter may differ from ours throughout.
#[derive(Clone, Copy, PartialEq)]
enum Rule {
    Rounds(Rounding),
    FlushesResults,
    FlushesInputs,
    FlushesBoth,
    Saturates,
    TakesExactValue,
    GoesThrough(&'static str),
    ReversesInputs,
    ReversesResults,
    WritesOtherBytes,
}

use Rule::*;

impl Rule {
    /// Every rule, the likeliest first.
    fn all() -> Vec<Self> {
        let others = [
            FlushesResults,
            FlushesInputs,
            FlushesBoth,
            Saturates,
            TakesExactValue,
            GoesThrough("f64"),
            GoesThrough("f32"),
            ReversesResults,
            ReversesInputs,
        ];
        let modes = Rounding::ALL.iter().copied().map(Rounds);
        [WritesOtherBytes].into_iter().chain(modes).chain(others).collect()
    }

    /// The option that makes our conversion follow the rule, and its value.
    fn option(self) -> Option<(&'static str, String)> {
        match self {
            Rounds(mode) => Some(("rounding", mode.to_string())),
            Saturates => Some(("saturate", true.to_string())),
            TakesExactValue => Some(("exact_value", true.to_string())),
            GoesThrough(format) => Some(("via", format.into())),
            _ => None,
        }
    }

    /// What a converter that follows the rule does, and the option to test it with.
    fn describe(self, syntax: Syntax) -> String {
        match self {
            Rounds(mode) => {
                format!("rounds in another mode ({})", syntax.with("rounding", mode))
            }
            FlushesResults => "flushes subnormal results to zero".into(),
            FlushesInputs => "flushes subnormal inputs to zero".into(),
            FlushesBoth => "flushes subnormal inputs and results to zero".into(),
            Saturates => format!("clamps what is too large ({})", syntax.flag("saturate")),
            TakesExactValue => format!(
                "takes a binary input exactly, not as its shortest digits ({})",
                syntax.flag("exact_value")
            ),
            GoesThrough(format) => {
                format!("rounds twice, first to {format} ({})", syntax.with("via", format))
            }
            ReversesInputs => "reads its input in the other byte order".into(),
            ReversesResults => "writes its result in the other byte order".into(),
            WritesOtherBytes => "writes some values with other bytes".into(),
        }
    }
}

/// The answers, divided by whether they were right.
pub(super) struct Evidence<'a> {
    pub conversion: &'a Conversion,
    pub failures: Vec<Trial<'a>>,
    pub passes: Vec<Trial<'a>>,
    pub exact_bytes: bool,
    pub syntax: Syntax,
}

impl Evidence<'_> {
    pub fn explanation(&self) -> Option<String> {
        if self.failures.is_empty() {
            return None;
        }
        let all = Rule::all();
        let singles = all.iter().map(|&rule| vec![rule]);
        let pairs =
            (0..all.len()).flat_map(|i| all[i + 1..].iter().map(move |&second| (i, second)));
        let mut candidates = singles.chain(pairs.map(|(i, second)| vec![all[i], second]));
        let Some(rules) = candidates.find(|rules| self.count_wrong(0, rules).is_some()) else {
            return self.partial_explanation();
        };
        let clauses: Vec<_> = rules.iter().map(|rule| rule.describe(self.syntax)).collect();
        Some(format!("The converter is right, except that it {}.", clauses.join(" and ")))
    }

    /// Names the mode under which most of the failures pass, so that they do not hide the rest.
    fn partial_explanation(&self) -> Option<String> {
        let counted = |&mode| {
            Some((self.count_wrong(self.failures.len() / FEW_REMAIN, &[Rounds(mode)])?, mode))
        };
        let (left, mode) =
            Rounding::ALL.iter().filter_map(counted).min_by_key(|&(left, _)| left)?;
        Some(format!("Under {}, only {left} would fail.", self.syntax.with("rounding", mode)))
    }

    /// How many answers are wrong for a converter that follows `rules`, unless it is over `limit`.
    fn count_wrong(&self, limit: usize, rules: &[Rule]) -> Option<usize> {
        let mut conversion = self.conversion.clone();
        for (option, value) in rules.iter().filter_map(|rule| rule.option()) {
            conversion = conversion.with(option, &value).ok()?;
        }
        // The failures go first, since they soon rule out most candidates.
        let trials = self.failures.iter().chain(&self.passes);
        let wrong = trials.filter(|&&trial| !self.fits(&conversion, rules, trial));
        Some(wrong.take(limit + 1).count()).filter(|&count| count <= limit)
    }

    fn fits(&self, conversion: &Conversion, rules: &[Rule], (case, answer): Trial<'_>) -> bool {
        let follows = |rule| rules.contains(&rule);
        let reversed_if = |rule, bytes: &[u8]| {
            if follows(rule) { bytes.iter().rev().copied().collect() } else { bytes.to_vec() }
        };
        let input: Vec<u8> = reversed_if(ReversesInputs, case.input());
        let answer = answer.map(|bytes| reversed_if(ReversesResults, bytes));
        let (target, answer) = (&conversion.target, answer.as_deref());
        let is_zero =
            || answer.and_then(|it| values::number(target, it)).is_some_and(|x| x.is_zero());

        let flushes_inputs = follows(FlushesInputs) || follows(FlushesBoth);
        if flushes_inputs
            && case.classes.has(Class::Subnormal)
            && values::is_subnormal(&conversion.source, &input)
        {
            return is_zero();
        }
        let result = conversion.convert(&input);
        if let (true, Some((bytes, status))) =
            (follows(FlushesResults) || follows(FlushesBoth), &result)
        {
            if values::is_subnormal(target, bytes) {
                return is_zero();
            }
            // Hardware differs on a number that rounds up to the smallest normal one.
            if *status == Status::Underflowed && is_zero() {
                return true;
            }
        }
        let expected = result.as_ref().map(|(bytes, _)| &bytes[..]);
        is_right(target, expected, answer, self.exact_bytes && !follows(WritesOtherBytes))
    }
}
