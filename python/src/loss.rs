//! Reports and errors, on their way to `floatcodec._loss`.

use floatcodec::{Error, ErrorKind, Report, Status};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyType;

pyo3::import_exception!(floatcodec._loss, ConversionError);

/// The fields of Python's `Report`.
#[derive(IntoPyObject)]
pub struct Counts {
    values: usize,
    rounded: usize,
    overflowed: usize,
    underflowed: usize,
    pub changed: usize,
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
    /// The counts for values that are all exact.
    pub fn exact(values: usize, non_numbers: usize) -> Self {
        Self { values, non_numbers, ..Report::default().into() }
    }

    /// Adds these to the caller's `report`, and warns of any loss worse than rounding. A call that
    /// needs neither does not go through Python.
    pub fn account(self, py: Python<'_>, report: Option<Bound<'_, PyAny>>) -> PyResult<()> {
        if report.is_some() || self.overflowed | self.underflowed | self.changed != 0 {
            py.import("floatcodec._loss")?.call_method1("account", (self, report))?;
        }
        Ok(())
    }
}

pub fn is_report(value: &Bound<'_, PyAny>) -> PyResult<bool> {
    static REPORT: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    value.is_instance(REPORT.import(value.py(), "floatcodec._loss", "Report")?)
}

/// The exception for an error in a part of the input that starts at the value `first`.
pub fn failure(error: Error, first: usize) -> PyErr {
    let index = first + error.index().unwrap_or(0);
    ConversionError::new_err((cause(error.format(), error.kind()), index))
}

/// What went wrong, and the option that would get past it.
pub fn cause(format: &str, kind: ErrorKind) -> String {
    let advice = match kind {
        ErrorKind::Overflow | ErrorKind::Infinity => "; saturate=True would clamp it",
        ErrorKind::NotANumber => "; nan= or absent= would write a number in its place",
        ErrorKind::Inexact(_) => "; without strict=True it would pass",
        ErrorKind::TooManyDigits => "; digits= would round it",
        _ => "",
    };
    format!("{format}: {kind}{advice}")
}
