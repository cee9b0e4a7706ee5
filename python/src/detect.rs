//! Detecting a format or a container from its bytes.

use floatcodec::Container;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::SYNTAX;
use crate::memory::Input;
use crate::segy::kind_named;

/// The fields of Python's `Detection`.
#[derive(IntoPyObject)]
pub struct Detection {
    format: Option<String>,
    doubt: Option<&'static str>,
    segy: Option<String>,
    container: Option<&'static str>,
    /// Each format, its evidence, and a more common format that gives the same values.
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
        container: found.container(),
        candidates: (found.candidates())
            .map(|each| (each.format().to_string(), each.to_string(), name(each.same_as())))
            .collect(),
    })
}

/// Fails if a file of `len` bytes that begins with `start` is a container, unless it is the `kind`
/// of seismic file that is wanted.
#[pyfunction]
pub fn refuse_container(
    start: &Bound<'_, PyAny>,
    len: u64,
    name: &str,
    kind: Option<&str>,
) -> PyResult<()> {
    let input = Input::of(start)?;
    let start = input.bytes()?;
    let checked = match kind {
        Some(kind) => Container::check_traces(kind_named(kind)?, start, name, SYNTAX),
        None => Container::check(start, Some(len), name, SYNTAX),
    };
    checked.map_err(|error| PyValueError::new_err(error.to_string()))
}
