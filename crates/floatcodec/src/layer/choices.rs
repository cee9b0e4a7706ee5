//! Options by name, and what they mean for each side of a conversion.

use std::fmt::Display;

use super::marker::Marker;
use super::via::Via;
use super::{
    InputError, InputErrorKind, NamedFormat, Printer, Result, Syntax, Writer, is_integer, quoted,
};
use crate::{AnyFloat, Codec, ErrorKind, Options, Precision, Rounding, Special, Value};

const NAMES: [&str; 9] =
    ["rounding", "saturate", "strict", "nan", "absent", "exponent", "digits", "exact_value", "via"];

/// The value of an option.
#[derive(Clone, Copy, Debug)]
pub enum Given<'a> {
    /// Any value as text, such as `true`, `toward-zero` or `-999.25`.
    Text(&'a str),
    /// A float, which keeps its own format.
    Number(AnyFloat),
}

/// Where the values that are written come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// Bytes in a format that the user named.
    Stored,
    /// Text, or the front end's own numbers.
    Numbers,
}

/// The options of a call.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    pub(super) syntax: Syntax,
    pub(super) options: Options,
    pub(super) absent: Option<Marker>,
    /// If the absent value is a bit pattern, how many bytes it was written with.
    absent_width: Option<usize>,
    nan: Option<Marker>,
    via: Option<Via>,
}

impl Choices {
    /// The defaults.
    pub fn new(syntax: Syntax) -> Self {
        Self { syntax, ..Self::default() }
    }

    /// Reads options such as `rounding=toward-zero,absent=-999.25,strict`.
    pub fn parse(text: &str, syntax: Syntax) -> Result<Self> {
        let mut choices = Self::new(syntax);
        for option in text.split(',').map(str::trim).filter(|option| !option.is_empty()) {
            let (name, value) = option.split_once('=').unwrap_or((option, "true"));
            choices.set(&name.trim().replace('-', "_"), Given::Text(value))?;
        }
        Ok(choices)
    }

    /// Fails unless an option has this name.
    pub fn check_name(name: &str) -> Result {
        if NAMES.contains(&name) {
            return Ok(());
        }
        let message = format!("'{}' is not one of {}", name.escape_debug(), NAMES.join(", "));
        Err(InputError::new(InputErrorKind::OptionName, message))
    }

    /// Whether an option is true or false, for a front end that has a type for that.
    pub fn is_flag(name: &str) -> bool {
        matches!(name, "saturate" | "strict" | "exact_value")
    }

    /// Sets one option.
    pub fn set(&mut self, name: &str, value: Given<'_>) -> Result {
        let (options, syntax) = (self.options, self.syntax);
        let text = match value {
            Given::Text(text) => text.trim(),
            Given::Number(_) => "",
        };
        let refuse = |wanted: &dyn Display| {
            let given = match value {
                Given::Text(_) => quoted(text),
                Given::Number(number) => format!("the float {number}"),
            };
            bad_value(format!("{} must be {wanted}, not {given}", syntax.name(name)))
        };
        let flag = || boolean(text).ok_or_else(|| refuse(&"true or false"));
        let marker = || Marker::new(value).ok_or_else(|| refuse(&"a number or a bit pattern"));
        match name {
            "rounding" => {
                self.options = options.rounding(text.parse().map_err(|_| refuse(&modes()))?);
            }
            "saturate" => self.options = options.saturate(flag()?),
            "strict" => self.options = options.strict(flag()?),
            "exact_value" => self.options = options.exact_value(flag()?),
            "nan" => self.nan = Some(marker()?),
            "absent" => {
                let absent = marker()?;
                let digits = text.len().saturating_sub("0x".len());
                self.absent_width =
                    matches!(absent, Marker::Pattern(_)).then(|| digits.div_ceil(2));
                self.absent = Some(absent);
            }
            "via" => self.via = Some(Via::named(text).ok_or_else(|| refuse(&"'f32' or 'f64'"))?),
            "exponent" => self.set_precision(match text.parse() {
                Ok(exponent) => Precision::Fixed(exponent),
                _ if text.eq_ignore_ascii_case("finest") => Precision::Finest,
                _ if text.eq_ignore_ascii_case("keep") => Precision::Keep,
                _ => return Err(refuse(&"a 32-bit integer, 'finest' or 'keep'")),
            })?,
            "digits" => match text.parse() {
                Ok(digits @ 1..) => self.set_precision(Precision::Digits(digits))?,
                _ => return Err(refuse(&"a positive integer")),
            },
            _ => Self::check_name(name)?,
        }
        Ok(())
    }

    fn set_precision(&mut self, precision: Precision) -> Result {
        if self.options.get_precision().is_some() {
            let [exponent, digits] = ["exponent", "digits"].map(|name| self.syntax.name(name));
            return Err(bad_value(format!("give {exponent} or {digits}, not both")));
        }
        self.options = self.options.precision(precision);
        Ok(())
    }

    /// Gives a medfloat its finest exponent unless another was chosen. This suits numbers that a
    /// person typed, whose trailing zeros are rarely a sensor's precision.
    #[must_use]
    pub fn for_typed_numbers(mut self, target: &Codec) -> Self {
        if self.options.get_precision().is_none() && target.spec().has(Special::NRes) {
            self.options = self.options.precision(Precision::Finest);
        }
        self
    }

    /// The options for one field of a record, without an absent value that does not suit it.
    ///
    /// The number must be within the field's range. An integer field must hold it exactly, so that
    /// -999.25 does not hide a real -999. A bit pattern suits only the fields of its own width.
    pub(super) fn for_field(&self, format: &Codec) -> Self {
        let suits = |absent: &Marker| {
            let is_integer = is_integer(format.spec());
            self.absent_width.is_none_or(|width| Some(width) == format.width())
                && absent.rounded(format).is_some_and(|(number, is_exact)| {
                    matches!(number.value(), Value::Finite(_)) && (is_exact || !is_integer)
                })
        };
        Self { absent: self.absent.clone().filter(suits), ..self.clone() }
    }

    /// Whether `exponent` or `digits` was given, and means nothing to `target`.
    pub(super) fn has_useless_precision(&self, target: &Codec) -> bool {
        let checked = self.options.check(target.spec());
        checked.is_err_and(|error| error.kind() == ErrorKind::PrecisionUnsupported)
    }

    /// The same options without `exponent` and `digits`.
    #[must_use]
    pub fn without_precision(&self) -> Self {
        let all = self.options;
        let options = Options::new()
            .saturate(all.get_saturate())
            .strict(all.get_strict())
            .exact_value(all.get_exact_value());
        let options = all.get_rounding().map_or(options, |mode| options.rounding(mode));
        Self { options, ..self.clone() }
    }

    /// The codec that reads stored values of `source`, with its absent value.
    pub fn reader(&self, source: Codec) -> Result<Codec> {
        let Some(absent) = &self.absent else { return Ok(source) };
        let marked = absent.nearest(&source).and_then(|number| source.with_absent(number).ok());
        marked.ok_or_else(|| {
            let (given, name) = (self.syntax.with("absent", absent), source.spec().name());
            let (scaled, advice) = match source.has_scale() {
                true => (" with its scale", "; give a raw value as its bits, as in 0x8000"),
                false => ("", ""),
            };
            bad_value(format!(
                "{given}: the absent value is not a number that {name} holds{scaled}{advice}"
            ))
        })
    }

    /// The writer for `target`.
    ///
    /// An absent value belongs to a stored source. It marks the target too if there is no such
    /// source, or if the target has no other way to write a non-number.
    pub fn writer(&self, target: Codec, origin: Origin) -> Result<Writer> {
        self.check_precision(&target)?;
        let options = match &self.nan {
            Some(nan) => self.options.substitute(nan.for_format(&target)),
            None => self.options,
        };
        let is_marked = self.absent.is_some()
            && (origin == Origin::Numbers || self.nan.is_none() && !has_non_number(&target));
        let codec = if is_marked { self.reader(target)? } else { target };
        Ok(Writer::new(codec, options, is_marked, self.first_step(origin), self.syntax))
    }

    /// The printer, which writes values as text.
    pub fn printer(&self, origin: Origin) -> Printer {
        Printer::new(self.options, self.first_step(origin), self.syntax)
    }

    /// The format to go through, and the options for the step into it. The front end's numbers
    /// round to nearest there, as they would in the program that is being matched.
    fn first_step(&self, origin: Origin) -> Option<(Via, Options)> {
        let (via, all) = (self.via?, self.options);
        let options = Options::new().saturate(all.get_saturate()).strict(all.get_strict());
        let mode = all.get_rounding().filter(|_| origin == Origin::Stored);
        Some((via, mode.map_or(options, |mode| options.rounding(mode))))
    }

    fn check_precision(&self, target: &Codec) -> Result {
        let spec = target.spec();
        self.options.check(spec).map_err(|error| match error.kind() {
            ErrorKind::ExponentOutOfRange => {
                let (option, (low, high)) = (self.precision_name(), spec.exponents().into_inner());
                bad_value(format!("{option} must be from {low} to {high} for {}", spec.name()))
            }
            _ => does_not_apply(&self.precision_name(), spec.name()),
        })
    }

    fn precision_name(&self) -> String {
        match (self.options.get_precision(), self.syntax) {
            (Some(Precision::Digits(_)), syntax) => syntax.name("digits"),
            (Some(Precision::Keep), Syntax::Command) => "--keep-precision".into(),
            (_, syntax) => syntax.name("exponent"),
        }
    }

    /// Fails if an option makes no sense for `target`, which is `None` for text. Returns a note on
    /// an option that only has no effect.
    ///
    /// This is for a call with a single target. Options that are shared by the fields of a record,
    /// or by reading and writing a store, need not apply to each use.
    pub fn check_all_apply(&self, target: Option<&Codec>) -> Result<Option<String>> {
        let (syntax, name) = (self.syntax, target.map_or("text", |codec| codec.spec().name()));
        match target {
            None if self.options.get_precision().is_some() => {
                return Err(does_not_apply(&self.precision_name(), name));
            }
            Some(codec) if self.options.get_exact_value() && !codec.is_decimal() => {
                return Err(does_not_apply(&syntax.name("exact_value"), name));
            }
            _ => {}
        }
        let Some(nan) = &self.nan else { return Ok(None) };
        if target.is_none_or(has_non_number) {
            let option = syntax.name("nan");
            return Ok(Some(format!(
                "{option} has no effect, because {name} has a non-number of its own"
            )));
        }
        match target.and_then(|codec| nan.nearest(codec)) {
            Some(_) => Ok(None),
            None => Err(bad_value(format!(
                "{}: the value is too large or too small for {name}",
                syntax.with("nan", nan)
            ))),
        }
    }

    /// A note for a call between `format` and text, if other tools would show other digits.
    pub fn note_on_digits(&self, format: &NamedFormat) -> Option<String> {
        let is_sas = format.codec().spec().has(Special::Missing);
        (is_sas && self.via.is_none() && !self.options.get_exact_value()).then(|| {
            let option = self.syntax.with("via", "f64");
            format!(
                "SAS computes with doubles; {option} gives the numbers that SAS and pandas show"
            )
        })
    }
}

fn has_non_number(format: &Codec) -> bool {
    [Special::Nan, Special::ReservedOperand, Special::Missing].iter().any(|&s| format.spec().has(s))
}

fn boolean(text: &str) -> Option<bool> {
    let is = |words: [&str; 2]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    is(["true", "1"]).then_some(true).or(is(["false", "0"]).then_some(false))
}

fn modes() -> String {
    let names: Vec<_> = Rounding::ALL.iter().map(|mode| format!("'{mode}'")).collect();
    format!("one of {}", names.join(", "))
}

fn bad_value(message: String) -> InputError {
    InputError::new(InputErrorKind::OptionValue, message)
}

fn does_not_apply(option: &str, target: &str) -> InputError {
    bad_value(format!("{option} does not apply to {target}"))
}
