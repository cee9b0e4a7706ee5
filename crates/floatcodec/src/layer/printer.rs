//! Writing values as text, under a call's options.

use std::borrow::Cow;
use std::fmt;

use super::number::not_a_number;
use super::packing::read_unpacked;
use super::via::Via;
use super::{InputError, Result, Setting, Syntax, tidy};
use crate::internal::ShortDecimal;
use crate::{
    AnyFloat, Codec, Missing, Options, Radix, Report, Rounded, Spec, Status, Value, parse,
};

/// Turns values into text, and counts what that loses. Get one from
/// [`Choices::printer`](super::Choices::printer).
#[derive(Clone, Debug)]
pub struct Printer {
    options: Options,
    first_step: Option<(Via, Options)>,
    syntax: Syntax,
    is_for_decimal: bool,
    /// What has been printed so far.
    pub report: Report,
}

/// A value that is ready to be shown with `Display`.
#[derive(Clone, Debug)]
pub enum Printed<'a> {
    /// With the fewest digits that read back.
    Shortest(AnyFloat),
    /// With every digit.
    Exact(Value),
    /// Unchanged.
    Text(Cow<'a, str>),
}

impl Printer {
    pub(super) fn new(
        options: Options,
        first_step: Option<(Via, Options)>,
        syntax: Syntax,
    ) -> Self {
        Self { options, first_step, syntax, is_for_decimal: false, report: Report::default() }
    }

    /// Prints for a decimal type such as Python's. Its only non-numbers are NaNs, and they keep
    /// their sign and payload.
    #[must_use]
    pub fn for_decimal(self) -> Self {
        Self { is_for_decimal: true, ..self }
    }

    /// Fills the start of `numbers` with the digits of the leading values in `bytes`, and counts
    /// them as printed. Returns their count, their length and the format whose style they print in,
    /// or `None` if the first value must go through [`print`](Self::print).
    #[inline]
    pub fn find_digits(
        &mut self,
        source: &Codec,
        bytes: &[u8],
        numbers: &mut [ShortDecimal],
    ) -> Option<(usize, usize, &'static Spec)> {
        let (report, len, format) = match self.first_step {
            _ if self.options.get_exact_value() => return None,
            None => {
                let (count, len) = source.decode_decimals(bytes, numbers);
                (Report::from_counts(count, 0, 0, |_| 0), len, source.spec())
            }
            Some((via, options)) => {
                let (via, width) = (via.codec(options), source.width()?);
                let is_number = |value: &&[u8]| {
                    source.decode(value).is_ok_and(|(x, _)| matches!(x.value(), Value::Finite(_)))
                };
                let count = bytes.chunks(width).take(numbers.len()).take_while(is_number).count();
                let mut held = vec![0; count * via.max_len()];
                let report = via.convert_from(source, &bytes[..count * width], &mut held).ok()?;
                let is_whole = via.decode_decimals(&held, numbers).0 == count;
                (is_whole.then_some(report)?, count * width, via.spec())
            }
        };
        self.report += report;
        (len > 0).then_some((report.values(), len, format))
    }

    /// Prints one value.
    #[inline]
    pub fn print(&mut self, value: AnyFloat) -> Result<Printed<'static>> {
        if value.value().is_nan() {
            return self.non_number(value.value());
        }
        let rounded = match self.first_step {
            Some((via, options)) => via.round(value, options),
            None => Ok(Rounded { value, status: Status::Exact }),
        };
        self.number(rounded)
    }

    /// Checks a number that is text already. It keeps its digits, unless `via` rounds it.
    pub fn print_text<'a>(&mut self, text: &'a str, setting: Setting) -> Result<Printed<'a>> {
        let tidy = tidy(text);
        let number = parse::<f64>(&tidy)
            .map_err(|error| not_a_number(text, error.offset().unwrap_or(0), setting))?;
        match self.first_step.and_then(|(via, options)| via.parse(&tidy, options)) {
            Some(rounded) => self.number(rounded),
            None => {
                self.count(Status::Exact, number.is_nan());
                Ok(Printed::Text(tidy))
            }
        }
    }

    /// Prints every value in `bytes`. An error has the index of its value.
    pub fn print_all(&mut self, source: &Codec, bytes: &[u8]) -> Result<Vec<String>> {
        read_unpacked(source, bytes, self.syntax, |source, bytes| self.print_each(source, bytes))
    }

    fn print_each(&mut self, source: &Codec, mut bytes: &[u8]) -> Result<Vec<String>> {
        let mut texts = Vec::new();
        while !bytes.is_empty() {
            let decoded = source.decode(bytes).map_err(|e| InputError::conversion(e, self.syntax));
            let printed = decoded.and_then(|(value, rest)| {
                bytes = rest;
                self.print(value)
            });
            texts.push(printed.map_err(|error| error.after(texts.len()))?.to_string());
        }
        Ok(texts)
    }

    #[inline]
    fn number(
        &mut self,
        rounded: std::result::Result<Rounded<AnyFloat>, crate::Error>,
    ) -> Result<Printed<'static>> {
        let Rounded { value, status } =
            rounded.map_err(|e| InputError::conversion(e, self.syntax))?;
        self.count(status, false);
        let is_exact = self.options.get_exact_value() && value.spec().radix() == Radix::Binary;
        Ok(if is_exact { Printed::Exact(value.value()) } else { Printed::Shortest(value) })
    }

    fn non_number(&mut self, value: Value) -> Result<Printed<'static>> {
        let (printed, loss) = match value {
            Value::Nan(nan) if self.is_for_decimal => {
                let sign = if nan.is_sign_negative() { "-" } else { "" };
                (Printed::Text(format!("{sign}{value}{}", nan.payload()).into()), None)
            }
            // A binary format has no signalling NaN without a payload, so it reads back with 1.
            Value::Nan(nan) if nan.payload() > u128::from(nan.is_signalling()) => {
                (Printed::Exact(value), Some("text cannot hold a NaN's payload"))
            }
            Value::Invalid => {
                (Printed::Exact(value), Some("the stored bytes are not a valid value"))
            }
            _ if self.is_for_decimal => {
                let is_plain = value == Value::Missing(Missing::DOT);
                let loss = (!is_plain).then_some("a decimal has no such non-number");
                (Printed::Exact(Value::NAN), loss)
            }
            _ => (Printed::Exact(value), None),
        };
        if let Some(loss) = loss.filter(|_| self.options.get_strict()) {
            let strict = self.syntax.flag("strict");
            return Err(InputError::data(format!(
                "{value} has changed kind: {loss}; without {strict} it would pass"
            )));
        }
        self.count(loss.map_or(Status::Exact, |_| Status::Changed), true);
        Ok(printed)
    }

    #[inline]
    fn count(&mut self, status: Status, is_non_number: bool) {
        self.report +=
            Report::from_counts(1, 0, is_non_number.into(), |s| usize::from(s == status));
    }
}

impl fmt::Display for Printed<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shortest(value) => value.fmt(f),
            Self::Exact(value) => value.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}
