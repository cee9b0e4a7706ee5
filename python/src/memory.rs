//! Python's memory as slices of bytes.
//!
//! rust-numpy tracks borrows by address range, so it takes the rows of a strided array to cover the
//! gaps between them too. Threads on disjoint views can therefore collide, and then use a copy.

use numpy::ndarray::{ArrayViewD, Ix2};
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
        if array.len() > FEW
            && let Ok(borrowed) = flat_bytes(array)?.try_into_readonly()
        {
            return Ok(Self::Array(borrowed));
        }
        static TO_BYTES: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        Ok(Self::Bytes(method(data.py(), &TO_BYTES, "tobytes")?.call1((array,))?.cast_into()?))
    }

    pub fn bytes(&self) -> PyResult<&[u8]> {
        match self {
            Self::Bytes(bytes) => Ok(bytes.as_bytes()),
            Self::Array(array) => Ok(array.as_slice()?),
        }
    }
}

/// Borrows a C-contiguous array to write to, unless it is in use or overlaps one of the `inputs`.
/// Addresses are compared because rust-numpy does not see that two arrays share a foreign buffer.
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

/// Lets `write` fill a C-contiguous array. If that cannot be borrowed, it goes through a copy.
pub fn with_output<'a, T>(
    out: &Array<'_>,
    inputs: impl IntoIterator<Item = &'a [u8]>,
    write: impl FnOnce(&mut [u8]) -> T,
) -> PyResult<T> {
    if let Ok(mut room) = output(out, inputs) {
        return Ok(write(room.as_slice_mut()?));
    }
    let copy = out.call_method0("copy")?.cast_into()?;
    let result = write(output(&copy, [])?.as_slice_mut()?);
    out.set_item(out.py().Ellipsis(), copy)?;
    Ok(result)
}

/// Borrows an array whose last axis is contiguous, with that axis in bytes. If it cannot be
/// borrowed, this borrows a copy.
pub fn rows<'py>(array: &Array<'py>) -> PyResult<PyReadonlyArrayDyn<'py, u8>> {
    let bytes = as_bytes(array)?;
    match bytes.try_readonly() {
        Ok(rows) if bytes.strides().last() == Some(&1) => Ok(rows),
        _ => Ok(as_bytes(&array.call_method0("copy")?)?.try_into_readonly()?),
    }
}

/// The rows of such an array, in C order.
pub fn each_row(array: ArrayViewD<'_, u8>) -> Vec<&[u8]> {
    // Stepping through a fixed number of axes is several times as fast.
    match array.clone().into_dimensionality::<Ix2>() {
        Ok(table) => table.into_outer_iter().filter_map(|row| row.to_slice()).collect(),
        Err(_) if array.ndim() < 2 => array.to_slice().into_iter().collect(),
        Err(_) => array.into_outer_iter().flat_map(each_row).collect(),
    }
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

/// Does the work, and lets other threads run unless there are only a few values.
pub fn released<T: Ungil>(py: Python<'_>, values: usize, work: impl Ungil + FnOnce() -> T) -> T {
    if values <= FEW { work() } else { py.detach(work) }
}
