//! Python's own numbers and strings, with nothing rounded.

use floatcodec::layer::{Given, Number, Setting};
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyFloat, PyInt, PyString, PyType};

use crate::format::Format;

/// A float keeps its own format. Integers and decimals go as text.
pub fn number(value: &Bound<'_, PyAny>) -> PyResult<Number<'static>> {
    static DECIMAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    static SCALAR: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let py = value.py();
    let decimal = || DECIMAL.import(py, "decimal", "Decimal");
    let text = |text: String| Ok(Number::Text(text.into(), Setting::Item));
    if let Ok(float) = value.cast::<PyFloat>() {
        Ok(Number::Value(float.value().into()))
    } else if let Ok(string) = value.cast::<PyString>() {
        text(string.to_cow()?.into())
    } else if value.is_instance_of::<PyInt>() {
        // Python refuses to print a very long integer, but not a `Decimal`.
        match value.extract::<i64>() {
            Ok(integer) => text(integer.to_string()),
            Err(_) => text(decimal()?.call1((value,))?.str()?.extract()?),
        }
    } else if value.is_instance(decimal()?)? {
        text(value.str()?.extract()?)
    } else if value.is_instance(SCALAR.import(py, "numpy", "generic")?)? {
        scalar(value)
    } else if value.is_none() || value.get_type().name()? == "NAType" {
        // The second is pandas' `NA`.
        Ok(Number::Missing)
    } else {
        Err(not_a_number(value))
    }
}

/// One of NumPy's scalars.
fn scalar(value: &Bound<'_, PyAny>) -> PyResult<Number<'static>> {
    static FORMAT_OF: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let py = value.py();
    let dtype = value.getattr(intern!(py, "dtype"))?;
    if matches!(dtype.getattr(intern!(py, "kind"))?.extract()?, 'b' | 'i' | 'u') {
        return number(&value.call_method0(intern!(py, "item"))?);
    }
    let format = FORMAT_OF.import(py, "floatcodec._plan", "format_of")?.call1((dtype,))?;
    let bytes = value.call_method0(intern!(py, "tobytes"))?;
    let decoded =
        format.cast::<Format>()?.get().codec().decode(bytes.cast::<PyBytes>()?.as_bytes());
    Ok(Number::Value(decoded.map_err(|_| not_a_number(value))?.0))
}

fn not_a_number(value: &Bound<'_, PyAny>) -> PyErr {
    PyTypeError::new_err(format!("{value:?} is not a float, int, Decimal, str or None"))
}

/// A number as the value of an option. A missing one leaves the option unset.
pub fn given<'a>(number: &'a Number<'_>) -> Option<Given<'a>> {
    match number {
        Number::Value(value) => Some(Given::Number(*value)),
        Number::Text(text, _) => Some(Given::Text(text)),
        Number::Missing => None,
    }
}
