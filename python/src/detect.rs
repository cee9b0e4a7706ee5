//! Telling a format from its bytes.

use pyo3::prelude::*;

use crate::memory::Input;

/// The fields of Python's `Detection`.
#[derive(IntoPyObject)]
pub struct Detection {
    format: Option<String>,
    doubt: Option<&'static str>,
    segy: Option<String>,
    /// Each format, its evidence, and the commoner format that reads alike.
    candidates: Vec<(String, String, Option<String>)>,
}

#[pyfunction]
pub fn detect(data: &Bound<'_, PyAny>) -> PyResult<Detection> {
    let input = Input::of(data)?;
    let bytes = input.bytes()?;
    let found = data.py().detach(|| floatcodec::detect(bytes));
    let name = |format: Option<floatcodec::Format>| format.map(|format| format.to_string());
    Ok(Detection {
        format: name(found.format()),
        doubt: found.doubt(),
        segy: name(found.segy()),
        candidates: (found.candidates())
            .map(|each| (each.format().to_string(), each.to_string(), name(each.same_as())))
            .collect(),
    })
}
