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
            static TO_BYTES: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
            let bytes = method(data.py(), &TO_BYTES, "tobytes")?.call1((array,))?;
            return Ok(Self::Bytes(bytes.cast_into()?));
        }
        Ok(Self::Array(flat_bytes(array)?.try_into_readonly()?))
    }

    pub fn bytes(&self) -> PyResult<&[u8]> {
        match self {
            Self::Bytes(bytes) => Ok(bytes.as_bytes()),
            Self::Array(array) => Ok(array.as_slice()?),
        }
    }
}

/// Borrows a C-contiguous array to write to, unless it overlaps one of the `inputs`. Addresses are
/// compared because rust-numpy does not see that two arrays share one foreign buffer.
pub fn output<'py, 'a>(
    out: &Array<'py>,
    inputs: impl IntoIterator<Item = &'a [u8]>,
) -> PyResult<PyReadwriteArrayDyn<'py, u8>> {
    let bytes = flat_bytes(out)?;
    let (start, end) = (bytes.data().addr(), bytes.data().addr() + bytes.len());
    let mut ranges = inputs.into_iter().map(<[u8]>::as_ptr_range);
    if ranges.any(|input| start.max(input.start.addr()) < end.min(input.end.addr())) {
        return Err(PyValueError::new_err("out overlaps the input"));
    }
    Ok(bytes.try_into_readwrite()?)
}

/// Borrows an array whose last axis is contiguous, with that axis in bytes.
pub fn rows<'py>(array: &Array<'py>) -> PyResult<PyReadonlyArrayDyn<'py, u8>> {
    let bytes = as_bytes(array)?;
    if bytes.strides().last() != Some(&1) {
        return Err(PyValueError::new_err("the rows are not contiguous"));
    }
    Ok(bytes.try_into_readonly()?)
}

fn flat_bytes<'py>(array: &Array<'py>) -> PyResult<Bound<'py, PyArrayDyn<u8>>> {
    match array.ndim() {
        _ if !array.is_c_contiguous() => Err(PyValueError::new_err("the array is not contiguous")),
        0 => as_bytes(&array.call_method0("ravel")?),
        _ => as_bytes(array),
    }
}

fn as_bytes<'py>(array: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyArrayDyn<u8>>> {
    Ok(view(array, &numpy::dtype::<u8>(array.py()))?.cast_into()?)
}

fn view<'py>(
    array: &Bound<'py, PyAny>,
    dtype: &Bound<'py, PyArrayDescr>,
) -> PyResult<Bound<'py, PyAny>> {
    static VIEW: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    method(array.py(), &VIEW, "view")?.call1((array, dtype))
}

/// A method of `ndarray`, looked up once: doing so each time is a tenth of a short call.
fn method<'a, 'py>(
    py: Python<'py>,
    cell: &'a PyOnceLock<Py<PyAny>>,
    name: &str,
) -> PyResult<&'a Bound<'py, PyAny>> {
    let look_up = || py.get_type::<PyUntypedArray>().getattr(name).map(Bound::unbind);
    Ok(cell.get_or_try_init(py, look_up)?.bind(py))
}

/// A new array from NumPy's allocator, which reuses memory and asks for huge pages.
pub fn empty<'py>(shape: &[usize], dtype: &Bound<'py, PyArrayDescr>) -> PyResult<Array<'py>> {
    static EMPTY: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let py = dtype.py();
    Ok(EMPTY.import(py, "numpy", "empty")?.call1((PyTuple::new(py, shape)?, dtype))?.cast_into()?)
}

/// A new array that holds a copy of `bytes`, which are aligned for `f64`.
pub fn copied<'py>(
    bytes: &[u8],
    shape: &[usize],
    dtype: &Bound<'py, PyArrayDescr>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = dtype.py();
    let flat = if dtype.is(numpy::dtype::<f64>(py)) {
        PyArray1::<f64>::from_slice(py, bytemuck::cast_slice(bytes)).into_any()
    } else if dtype.is(numpy::dtype::<f32>(py)) {
        PyArray1::<f32>::from_slice(py, bytemuck::cast_slice(bytes)).into_any()
    } else {
        view(&PyArray1::from_slice(py, bytes).into_any(), dtype)?
    };
    match shape {
        [_] => Ok(flat),
        _ => flat.call_method1(intern!(py, "reshape"), (PyTuple::new(py, shape)?,)),
    }
}

/// Does the work on so many values, and lets other threads run unless they are few.
pub fn released<T: Ungil>(py: Python<'_>, values: usize, work: impl Ungil + FnOnce() -> T) -> T {
    if values <= FEW { work() } else { py.detach(work) }
}
