//! Values one at a time, as Python's own numbers and strings.

use floatcodec::{AnyFloat, Codec, Compact, Error, ErrorKind, Radix, Report, Status, Value, parse};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyFloat, PyInt, PyString, PyType};

use crate::loss::{ConversionError, Counts, cause, failure};

/// A Python object that is a number, with nothing rounded.
pub enum Number {
    Float(f64),
    Text(String),
}

impl Number {
    pub fn of(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        static DECIMAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        static SCALAR: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        let py = value.py();
        let value = match value.is_instance(SCALAR.import(py, "numpy", "generic")?)? {
            true => &value.call_method0("item")?,
            false => value,
        };
        if let Ok(float) = value.cast::<PyFloat>() {
            Ok(Self::Float(float.value()))
        } else if value.is_instance_of::<PyString>()
            || value.is_instance_of::<PyInt>()
            || value.is_instance(DECIMAL.import(py, "decimal", "Decimal")?)?
        {
            Ok(Self::Text(value.str()?.to_cow()?.trim().to_owned()))
        } else {
            Err(PyTypeError::new_err(format!("{value:?} is not a float, int, Decimal or str")))
        }
    }

    pub fn exact(&self) -> Result<AnyFloat, Error> {
        match self {
            Self::Float(float) => Ok((*float).into()),
            Self::Text(text) => parse::<Compact>(text).map(AnyFloat::from),
        }
    }
}

/// Encodes `numbers` back to back.
pub fn write(codec: &Codec, numbers: &[Number], out: &mut [u8]) -> PyResult<Report> {
    let mut report = Report::default();
    for (index, number) in numbers.iter().enumerate() {
        let out = out.get_mut(report.bytes_written()..).unwrap_or_default();
        let written = match number {
            Number::Float(float) => codec.encode(*float, out),
            Number::Text(text) => codec.encode_text(text, out),
        };
        report += written.map_err(|error| failure(error, index))?;
    }
    Ok(report)
}

/// How values are printed.
#[derive(Clone, Copy)]
pub struct Printer {
    /// The text is for `Decimal`, whose only non-numbers are NaN and sNaN.
    pub for_decimal: bool,
    pub exact_value: bool,
    pub strict: bool,
}

impl Printer {
    pub fn print(self, codec: &Codec, bytes: &[u8]) -> PyResult<(Vec<String>, Counts)> {
        let (mut texts, mut non_numbers, mut changed) = (Vec::new(), 0, 0);
        for value in values(codec, bytes) {
            let value = value?;
            let (text, is_kept) = self.text(value);
            if self.strict && !is_kept {
                let cause = cause(codec.spec().name(), ErrorKind::Inexact(Status::Changed));
                return Err(ConversionError::new_err((cause, texts.len())));
            }
            non_numbers += usize::from(value.value().is_nan());
            changed += usize::from(!is_kept);
            texts.push(text);
        }
        let mut counts = Counts::exact(texts.len(), non_numbers);
        counts.changed = changed;
        Ok((texts, counts))
    }

    /// The text, and whether it says all that the value does.
    fn text(self, value: AnyFloat) -> (String, bool) {
        match value.value() {
            // A signalling NaN reads back with payload 1 in a binary format, which has no other way.
            Value::Nan(nan) => (value.to_string(), nan.payload() <= nan.is_signalling().into()),
            other if other.is_nan() && self.for_decimal => ("NaN".into(), false),
            exact if self.exact_value && value.spec().radix() == Radix::Binary => {
                (exact.to_string(), true)
            }
            _ => (value.to_string(), true),
        }
    }
}

/// Each value in `bytes`, up to the first error.
pub fn values(codec: &Codec, bytes: &[u8]) -> impl Iterator<Item = PyResult<AnyFloat>> {
    let mut rest = bytes;
    (0..).map_while(move |index| {
        let bytes = Some(std::mem::take(&mut rest)).filter(|bytes| !bytes.is_empty())?;
        let decoded = codec.decode(bytes).map_err(|error| failure(error, index));
        Some(decoded.map(|(value, after)| {
            rest = after;
            value
        }))
    })
}
