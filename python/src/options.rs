//! Keyword arguments, passed on to the layer.

use floatcodec::layer::{Choices, Given};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyType};

use crate::SYNTAX;
use crate::loss::raise;
use crate::number::{given, number};

/// What a call's `**options` ask for.
pub struct Call<'py> {
    pub choices: Choices,
    pub report: Option<Bound<'py, PyAny>>,
}

impl<'py> Call<'py> {
    pub fn new(keywords: &Bound<'py, PyDict>) -> PyResult<Self> {
        let mut call = Self { choices: Choices::new(SYNTAX), report: None };
        for (name, value) in keywords {
            match &*name.extract::<PyBackedStr>()? {
                "report" => call.report = report(value)?,
                name => call.set(name, &value)?,
            }
        }
        Ok(call)
    }

    fn set(&mut self, name: &str, value: &Bound<'py, PyAny>) -> PyResult<()> {
        Choices::check_name(name).map_err(raise)?;
        if Choices::is_flag(name) && !value.is_none() {
            let flag = Given::Text(if value.extract()? { "true" } else { "false" });
            return self.choices.set(name, flag).map_err(raise);
        }
        given(&number(value)?).map_or(Ok(()), |value| self.choices.set(name, value).map_err(raise))
    }
}

fn report(value: Bound<'_, PyAny>) -> PyResult<Option<Bound<'_, PyAny>>> {
    static REPORT: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    if value.is_none() {
        Ok(None)
    } else if value.is_instance(REPORT.import(value.py(), "floatcodec._loss", "Report")?)? {
        Ok(Some(value))
    } else {
        Err(PyTypeError::new_err("report must be a floatcodec.Report"))
    }
}
