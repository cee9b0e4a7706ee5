//! Writing values under the command line's rules, and keeping the account of what was lost.

use std::fmt::Display;

use floatcodec::{
    AnyFloat, Codec, Error, ErrorKind, Format, Options, Precision, Radix, Report, Special, Status,
};

use crate::args::Rules;
use crate::failure::{Failure, Result, quoted, say};
use crate::number::{self, Setting};

/// A format to write, and the report on what has been written in it.
pub struct Target {
    codec: Codec,
    scratch: Vec<u8>,
    pub report: Report,
}

impl Target {
    pub fn new(format: Format, rules: &Rules, from_text: bool) -> Result<Self> {
        let (spec, name) = (format.spec(), format.name());
        let mut scratch = vec![0; format.codec().max_len()];
        let mut options = Options::new().saturate(rules.saturate).strict(rules.strict);
        if let Some(mode) = rules.round {
            options = options.rounding(mode.into());
        }
        if let Some(text) = &rules.nan {
            options = options.substitute(substitute(format, text)?);
            if format.codec().encode(f32::NAN, &mut scratch).is_ok() {
                note_unused_substitute(name, rules);
            }
        }
        if let Some((flag, precision)) = precision(rules) {
            options = options.precision(precision);
            options.check(spec).map_err(|error| match error.kind() {
                ErrorKind::ExponentOutOfRange => {
                    let (low, high) = spec.exponents().into_inner();
                    Failure::Usage(format!("{flag} must be from {low} to {high} for {name}"))
                }
                _ => does_not_apply(flag, name),
            })?;
        } else if from_text && spec.has(Special::NRes) {
            // What is typed is rarely a sensor's precision.
            options = options.precision(Precision::Finest);
        }
        if rules.exact_value && spec.radix() == Radix::Binary {
            return Err(does_not_apply("--exact-value", name));
        }
        let codec = format.codec().with_options(options.exact_value(rules.exact_value));
        Ok(Self { codec, scratch, report: Report::default() })
    }

    /// The bytes of the format's own way to say that there is no value.
    pub fn encode_missing(&mut self) -> Result<&[u8]> {
        let name = if self.codec.spec().has(Special::Missing) { "." } else { "NaN" };
        let report = self.codec.encode_text(name, &mut self.scratch);
        Ok(self.written(report.map_err(|error| unwritable(error).at("a missing value"))?))
    }

    pub fn encode_text(&mut self, text: &str, setting: Setting) -> Result<&[u8]> {
        match self.codec.encode_text(&number::tidy(text), &mut self.scratch) {
            Ok(report) => Ok(self.written(report)),
            Err(error) => Err(match error.offset() {
                Some(offset) => not_a_number(text, offset, setting),
                None => unwritable(error).at(quoted(text)),
            }),
        }
    }

    pub fn encode(&mut self, value: AnyFloat) -> Result<&[u8]> {
        let report = self.codec.encode(value, &mut self.scratch);
        Ok(self.written(report.map_err(|error| unwritable(error).at(value))?))
    }

    /// The bytes of as many of the fixed-width `values` as convert, and the length of those values.
    pub fn convert(&mut self, source: &Codec, values: &[u8]) -> (&[u8], usize) {
        let room = values.len() / source.max_len() * self.codec.max_len();
        self.scratch.resize(room.max(self.scratch.len()), 0);
        match self.codec.convert_from(source, values, &mut self.scratch) {
            Ok(report) => (self.written(report), values.len()),
            Err(error) => match error.offset() {
                Some(good) => self.convert(source, &values[..good]),
                None => (&[], 0),
            },
        }
    }

    fn written(&mut self, report: Report) -> &[u8] {
        self.report += report;
        &self.scratch[..report.bytes_written()]
    }
}

/// Says what was lost, if anything.
pub fn summarise(report: Report, rules: &Rules) {
    if !report.is_exact() && !rules.quiet {
        say(report);
    }
}

pub fn precision(rules: &Rules) -> Option<(&'static str, Precision)> {
    (rules.exponent.map(|exponent| ("--exponent", Precision::Fixed(exponent))))
        .or(rules.digits.map(|digits| ("--digits", Precision::Digits(digits.get()))))
        .or(rules.keep_precision.then_some(("--keep-precision", Precision::Keep)))
}

pub fn not_a_number(text: &str, offset: usize, setting: Setting) -> Failure {
    let fault = number::fault(text, offset, setting);
    Failure::Data(format!("{} is not a number: {fault}", quoted(text)))
}

pub fn does_not_apply(flag: &str, target: &str) -> Failure {
    Failure::Usage(format!("{flag} does not apply to {target}"))
}

fn substitute(format: Format, text: &str) -> Result<AnyFloat> {
    let (codec, text) = (format.codec(), text.trim());
    let mut bytes = vec![0; codec.max_len()];
    let refuse = |cause: &dyn Display| Failure::Usage(format!("--nan {}: {cause}", quoted(text)));
    let report =
        codec.encode_text(&number::tidy(text), &mut bytes).map_err(|error| refuse(&error))?;
    if report.count(Status::Underflowed) > 0 {
        return Err(refuse(&"the value is too small for the format"));
    }
    Ok(codec.decode(&bytes).map_err(|error| refuse(&error))?.0)
}

pub fn note_unused_substitute(target: &str, rules: &Rules) {
    if rules.nan.is_some() && !rules.quiet {
        say(format_args!("--nan has no effect, because {target} has a non-number of its own"));
    }
}

/// Why a value cannot be written, and the flag that would get past it.
fn unwritable(error: Error) -> Failure {
    let advice = match error.kind() {
        ErrorKind::Overflow | ErrorKind::Infinity => "; --saturate would clamp it",
        ErrorKind::NotANumber => "; --nan VALUE would write a number in its place",
        ErrorKind::Inexact(_) => "; without --strict it would pass",
        ErrorKind::TooManyDigits => "; --digits N would round it",
        ErrorKind::ExponentOutOfRange => "; if it is too large, --saturate would clamp it",
        _ => "",
    };
    Failure::Data(format!("cannot write it as {}: {}{advice}", error.format(), error.kind()))
}
