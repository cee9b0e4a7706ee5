//! Python's memory as slices of bytes.

use numpy::prelude::*;
use numpy::{
    PyArray1, PyArrayDescr, PyArrayDyn, PyReadonlyArrayDyn, PyReadwriteArrayDyn, PyUntypedArray,
};
use pyo3::exceptions::PyValueError;
use pyo3::intern;
use pyo3::marker::Ungil;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyTuple};

/// Up to this many values, a copy costs less than a borrow, and the GIL is not worth giving up.
pub const FEW: usize = 64;

pub type Array<'py> = Bound<'py, PyUntypedArray>;

/// The bytes of a `bytes` or of a C-contiguous array.
pub enum Input<'py> {
    Bytes(Bound<'py, PyBytes>),
    Array(PyReadonlyArrayDyn<'py, u8>),
}

impl<'py> Input<'py> {
    pub fn of(data: &Bound<'py, PyAny>) -> PyResult<Self> {
        if let Ok(bytes) = data.cast::<PyBytes>() {
            return Ok(Self::Bytes(bytes.clone()));
        }
        let array = data.cast::<PyUntypedArray>()?;
        if array.len() <= FEW {
            return Ok(Self::Bytes(
                array.call_method0(intern!(data.py(), "tobytes"))?.cast_into()?,
            ));
        }
        Ok(Self::Array(as_bytes(array)?.try_into_readonly()?))
    }

    pub fn bytes(&self) -> PyResult<&[u8]> {
        match self {
            Self::Bytes(bytes) => Ok(bytes.as_bytes()),
            Self::Array(array) => Ok(array.as_slice()?),
        }
    }
}

/// Borrows a C-contiguous array to write to, unless it overlaps `input`. Addresses are compared
/// because rust-numpy does not see that two arrays share one foreign buffer.
pub fn output<'py>(out: &Array<'py>, input: &[u8]) -> PyResult<PyReadwriteArrayDyn<'py, u8>> {
    let (bytes, input) = (as_bytes(out)?, input.as_ptr_range());
    let start = bytes.data().addr();
    if start.max(input.start.addr()) < (start + bytes.len()).min(input.end.addr()) {
        return Err(PyValueError::new_err("out overlaps the input"));
    }
    Ok(bytes.try_into_readwrite()?)
}

fn as_bytes<'py>(array: &Array<'py>) -> PyResult<Bound<'py, PyArrayDyn<u8>>> {
    let py = array.py();
    if !array.is_c_contiguous() {
        return Err(PyValueError::new_err("the array is not contiguous"));
    }
    let flat = array.call_method0(intern!(py, "ravel"))?;
    Ok(flat.call_method1(intern!(py, "view"), (numpy::dtype::<u8>(py),))?.cast_into()?)
}

/// A new array from NumPy's allocator, which reuses memory and asks for huge pages.
pub fn empty<'py>(shape: &[usize], dtype: &Bound<'py, PyArrayDescr>) -> PyResult<Array<'py>> {
    static EMPTY: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let py = dtype.py();
    Ok(EMPTY.import(py, "numpy", "empty")?.call1((PyTuple::new(py, shape)?, dtype))?.cast_into()?)
}

/// A new array that holds a copy of `bytes`.
pub fn copied<'py>(
    bytes: &[u8],
    shape: &[usize],
    dtype: &Bound<'py, PyArrayDescr>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = dtype.py();
    let flat = PyArray1::from_slice(py, bytes).call_method1(intern!(py, "view"), (dtype,))?;
    match shape {
        [_] => Ok(flat),
        _ => flat.call_method1(intern!(py, "reshape"), (PyTuple::new(py, shape)?,)),
    }
}

/// Does the work on so many values, and lets other threads run unless they are few.
pub fn released<T: Ungil>(py: Python<'_>, values: usize, work: impl Ungil + FnOnce() -> T) -> T {
    if values <= FEW { work() } else { py.detach(work) }
}
