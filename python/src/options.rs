//! Keyword arguments into the library's options.

use floatcodec::{AnyFloat, Codec, Error, ErrorKind, Options, Precision, Rounding, Spec};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::PyDict;

use crate::loss::is_report;
use crate::text::Number;

const MODES: [(&str, Rounding); 5] = [
    ("nearest-even", Rounding::NearestEven),
    ("nearest-away", Rounding::NearestAway),
    ("toward-zero", Rounding::TowardZero),
    ("up", Rounding::Up),
    ("down", Rounding::Down),
];
const EXPONENTS: [(&str, Precision); 2] =
    [("finest", Precision::Finest), ("keep", Precision::Keep)];
const NAMES: &str =
    "rounding, saturate, strict, nan, absent, exponent, digits, exact_value, report";

/// What a call's `**options` ask for.
#[derive(Default)]
pub struct Choices<'py> {
    pub options: Options,
    pub absent: Option<AnyFloat>,
    pub report: Option<Bound<'py, PyAny>>,
    pub has_substitute: bool,
    pub strict: bool,
    pub exact_value: bool,
    has_precision: bool,
}

impl<'py> Choices<'py> {
    pub fn new(keywords: &Bound<'py, PyDict>) -> PyResult<Self> {
        let mut choices = Self::default();
        for (name, value) in keywords {
            choices.take(&name.extract::<PyBackedStr>()?, value)?;
        }
        choices.options = choices.options.strict(choices.strict).exact_value(choices.exact_value);
        Ok(choices)
    }

    fn take(&mut self, name: &str, value: Bound<'py, PyAny>) -> PyResult<()> {
        let options = self.options;
        match name {
            _ if value.is_none() && NAMES.split(", ").any(|known| known == name) => {}
            "rounding" => self.options = options.rounding(one_of(name, &value, &MODES)?),
            "saturate" => self.options = options.saturate(value.extract()?),
            "strict" => self.strict = value.extract()?,
            "nan" => {
                (self.options, self.has_substitute) =
                    (options.substitute(marker(name, &value)?), true);
            }
            "absent" => self.absent = Some(marker(name, &value)?),
            "exponent" => self.set_precision(match value.extract() {
                Ok(exponent) => Precision::Fixed(exponent),
                Err(_) => one_of("exponent, unless a 32-bit integer,", &value, &EXPONENTS)?,
            })?,
            "digits" => match value.extract() {
                Ok(digits @ 1..) => self.set_precision(Precision::Digits(digits))?,
                _ => return Err(PyValueError::new_err("digits must be a positive integer")),
            },
            "exact_value" => self.exact_value = value.extract()?,
            "report" if is_report(&value)? => self.report = Some(value),
            "report" => return Err(PyTypeError::new_err("report must be a floatcodec.Report")),
            _ => return Err(PyTypeError::new_err(format!("'{name}' is not one of {NAMES}"))),
        }
        Ok(())
    }

    fn set_precision(&mut self, precision: Precision) -> PyResult<()> {
        if std::mem::replace(&mut self.has_precision, true) {
            return Err(PyValueError::new_err("give exponent or digits, not both"));
        }
        self.options = self.options.precision(precision);
        Ok(())
    }

    /// The codec that writes `target` as chosen, the absent value aside.
    pub fn writing(&self, target: Codec) -> PyResult<Codec> {
        self.options.check(target.spec()).map_err(|error| bad_precision(error, target.spec()))?;
        Ok(target.with_options(self.options))
    }
}

fn one_of<T: Copy>(name: &str, value: &Bound<'_, PyAny>, known: &[(&str, T)]) -> PyResult<T> {
    let given = value.extract::<PyBackedStr>().ok();
    let found = known.iter().find(|(word, _)| given.as_deref() == Some(word));
    found.map(|&(_, choice)| choice).ok_or_else(|| {
        let words: Vec<_> = known.iter().map(|(word, _)| format!("'{word}'")).collect();
        PyValueError::new_err(format!("{name} must be one of {}, not {value:?}", words.join(", ")))
    })
}

/// The exact value of a number that stands for "no reading".
pub fn marker(name: &str, value: &Bound<'_, PyAny>) -> PyResult<AnyFloat> {
    let exact = Number::of(value)?.exact();
    exact.map_err(|error| PyValueError::new_err(format!("{name}={value:?}: {}", error.kind())))
}

pub fn with_absent(codec: Codec, absent: AnyFloat) -> PyResult<Codec> {
    codec.with_absent(absent).map_err(|error| PyValueError::new_err(error.to_string()))
}

fn bad_precision(error: Error, target: &Spec) -> PyErr {
    let (name, (low, high)) = (target.name(), target.exponents().into_inner());
    PyValueError::new_err(match error.kind() {
        ErrorKind::ExponentOutOfRange => {
            format!("exponent must be from {low} to {high} for {name}")
        }
        _ => format!("this choice of exponent or digits does not apply to {name}"),
    })
}
