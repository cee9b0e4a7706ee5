//! The conformance kit: test cases for any converter, and a verdict on its answers.
//!
//! The cases come from the two formats' [`Spec`](crate::Spec)s and codecs, so a format of your own
//! gets them too. The commands `vectors` and `verify`, and Python's `floatcodec.testing`, are built
//! on this module.
//!
//! ```
//! use floatcodec::testing::{Class, Kit};
//! use floatcodec::{BigEndian, Decode};
//!
//! let truncate = |input: &[u8]| {
//!     let x = f32::from_be_bytes(input.try_into().ok()?);
//!     Some((x as i32).to_be_bytes())
//! };
//! let kit = Kit::new(f32::codec::<BigEndian>(), i32::codec::<BigEndian>()).count(1000);
//! assert!(kit.verify(truncate)?.failed(Class::Inexact) > 0);
//!
//! kit.options("rounding=toward-zero,saturate,nan=0").verify(truncate)?.assert_passed();
//! # Ok::<(), floatcodec::InputError>(())
//! ```

mod cases;
mod class;
mod conversion;
mod groups;
mod values;
mod verdict;

use std::panic::{AssertUnwindSafe, catch_unwind};

pub use cases::Case;
pub use class::Class;
use class::Classes;
use conversion::Conversion;
pub use verdict::Verdict;

use crate::layer::paste::hex;
use crate::layer::{Choices, Result, Syntax};
use crate::{Codec, InputError, InputErrorKind};

/// The most cases in one run, all of which are held in memory.
const MAX_COUNT: usize = 5_000_000;

/// A conversion to test, and how to test it.
#[derive(Clone, Debug)]
#[must_use]
pub struct Kit {
    source: Codec,
    target: Codec,
    choices: Result<Choices>,
    syntax: Syntax,
    count: Option<usize>,
    seed: u64,
    skipped: Classes,
    exact_bytes: bool,
}

impl Kit {
    /// Tests the conversion from `source` to `target`, with the default cases and options.
    pub fn new(source: Codec, target: Codec) -> Self {
        Self {
            source,
            target,
            choices: Ok(Choices::default()),
            syntax: Syntax::Text,
            count: None,
            seed: 0,
            skipped: Classes::default(),
            exact_bytes: false,
        }
    }

    /// Says how the converter should round, as in `rounding=toward-zero,saturate,nan=0`. The names
    /// are those of Python's keywords. Options that are set on the codecs are not used.
    pub fn options(self, options: &str) -> Self {
        let choices = Choices::parse(options, Syntax::Text);
        Self {
            choices: choices.and_then(|it| it.check_all_apply(Some(&self.target)).map(|_| it)),
            ..self
        }
    }

    /// Makes this many cases, or one for every pattern if the source has fewer. `None` is the
    /// default: every pattern of up to 16 bits, or else every edge case and 10,000 random ones.
    pub fn count(self, count: impl Into<Option<usize>>) -> Self {
        Self { count: count.into(), ..self }
    }

    /// Chooses other random cases. The default seed is 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Leaves out every case that one of these classes applies to, even one that is listed under a
    /// more particular class.
    pub fn skip(self, classes: impl IntoIterator<Item = Class>) -> Self {
        Self { skipped: classes.into_iter().fold(self.skipped, Classes::with), ..self }
    }

    /// Asks for the expected bytes, and not only for the expected value.
    pub fn exact_bytes(self, exact_bytes: bool) -> Self {
        Self { exact_bytes, ..self }
    }

    /// The cases, by class, and the simplest first within a class. They are the same in every
    /// release.
    ///
    /// # Errors
    /// If an option is wrong, the count is over 5,000,000, or no case is left.
    pub fn cases(&self) -> Result<Vec<Case>> {
        let refuse = |message: String| Err(InputError::new(InputErrorKind::OptionValue, message));
        if self.count.is_some_and(|count| !(1..=MAX_COUNT).contains(&count)) {
            return refuse(format!("{} must be from 1 to {MAX_COUNT}", self.syntax.name("count")));
        }
        let mut cases = cases::generate(&self.conversion()?, self.count, self.seed)?;
        cases.retain(|case| !case.classes.overlaps(self.skipped));
        if cases.is_empty() {
            return refuse(format!("{} leaves no case to try", self.syntax.name("skip")));
        }
        Ok(cases)
    }

    /// Calls `convert` with the bytes of each case, and judges the bytes that it returns. `None`
    /// means that it refuses the conversion.
    ///
    /// # Errors
    /// As [`cases`](Self::cases), or if `convert` panics.
    pub fn verify<B: AsRef<[u8]>>(
        &self,
        mut convert: impl FnMut(&[u8]) -> Option<B>,
    ) -> Result<Verdict> {
        let cases = self.cases()?;
        let answers = cases.iter().map(|case| {
            catch_unwind(AssertUnwindSafe(|| Some(convert(case.input())?.as_ref().to_vec())))
                .map_err(|_| {
                    InputError::data(format!("the converter panicked on {}", self.describe(case)))
                })
        });
        self.judge(&cases, &answers.collect::<Result<Vec<_>>>()?)
    }

    fn conversion(&self) -> Result<Conversion> {
        Conversion::new(self.source, self.target, self.choices.clone()?)
    }
}

/// For the front ends.
#[doc(hidden)]
impl Kit {
    /// Takes options that the front end has read, and the way that it spells them.
    pub fn choices(self, choices: Choices, syntax: Syntax) -> Self {
        Self { choices: Ok(choices), syntax, ..self }
    }

    /// Judges one answer for each case. `None` is a refusal.
    pub fn judge(&self, cases: &[Case], answers: &[Option<Vec<u8>>]) -> Result<Verdict> {
        if answers.len() != cases.len() {
            let (answers, cases) = (answers.len(), cases.len());
            return Err(InputError::data(format!("there are {answers} answers for {cases} cases")));
        }
        let trials: Vec<_> = cases.iter().zip(answers.iter().map(Option::as_deref)).collect();
        Ok(Verdict::new(&self.conversion()?, &trials, self.exact_bytes, self.syntax))
    }

    /// The input of a case as text.
    pub fn value(&self, case: &Case) -> String {
        values::text(&self.source, case.input())
    }

    /// Names a case in a message.
    pub fn describe(&self, case: &Case) -> String {
        format!("{} ({}, of class {})", hex::print(case.input()), self.value(case), case.class())
    }
}
