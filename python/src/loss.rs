//! Reports and errors, on their way to `floatcodec._loss`.

use floatcodec::{InputError, InputErrorKind, Report, Status};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;

pyo3::import_exception!(floatcodec._loss, ConversionError);

/// The fields of Python's `Report`.
#[derive(IntoPyObject)]
pub struct Counts {
    values: usize,
    rounded: usize,
    overflowed: usize,
    underflowed: usize,
    changed: usize,
    non_numbers: usize,
}

impl From<Report> for Counts {
    fn from(report: Report) -> Self {
        Self {
            values: report.values(),
            rounded: report.count(Status::Rounded),
            overflowed: report.count(Status::Overflowed),
            underflowed: report.count(Status::Underflowed),
            changed: report.count(Status::Changed),
            non_numbers: report.non_numbers(),
        }
    }
}

impl Counts {
    /// Adds these to the caller's `report`, and warns of any loss worse than rounding. A call that
    /// needs neither does not go through Python.
    pub fn account(self, py: Python<'_>, report: Option<Bound<'_, PyAny>>) -> PyResult<()> {
        if report.is_some() || self.overflowed | self.underflowed | self.changed != 0 {
            py.import("floatcodec._loss")?.call_method1("account", (self, report))?;
        }
        Ok(())
    }
}

/// The exception for one of the layer's errors.
pub fn raise(error: InputError) -> PyErr {
    let message = error.to_string();
    match error.kind() {
        InputErrorKind::Data => ConversionError::new_err((message, error.position().unwrap_or(0))),
        InputErrorKind::OptionName => PyTypeError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}
