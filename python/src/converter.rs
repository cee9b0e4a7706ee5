//! One format into another.

use floatcodec::{Codec, Report};
use numpy::prelude::*;
use numpy::{PyArrayDescr, PyUntypedArray};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use crate::format::Format;
use crate::loss::{Counts, failure};
use crate::memory::{Array, FEW, Input, copied, empty, output, released, rows};
use crate::options::{Choices, with_absent};
use crate::text::{self, Number, Printer};

/// The room on the stack for the result of a short call.
const SHORT: usize = 128;
/// Arrays with more axes than this take the long way.
const MOST_AXES: usize = 8;

/// Two formats, and the dtypes of the arrays that hold them.
#[pyclass(frozen, module = "floatcodec._native")]
pub struct Converter {
    codecs: Codecs,
    /// Whether the source is a file's format, which an absent value belongs to, or NumPy's own.
    source_is_stored: bool,
    input: Py<PyArrayDescr>,
    output: Py<PyArrayDescr>,
}

#[derive(Clone, Copy)]
struct Codecs {
    source: Codec,
    target: Codec,
}

impl Codecs {
    fn convert(&self, bytes: &[u8], out: &mut [u8]) -> PyResult<Report> {
        self.target.convert_from(&self.source, bytes, out).map_err(|error| failure(error, 0))
    }

    fn convert_released(&self, py: Python<'_>, bytes: &[u8], out: &mut [u8]) -> PyResult<Report> {
        released(py, bytes.len() / self.source.max_len(), || self.convert(bytes, out))
    }
}

#[pymethods]
impl Converter {
    #[new]
    fn new(
        source: &Format,
        input: Py<PyArrayDescr>,
        target: &Format,
        output: Py<PyArrayDescr>,
        source_is_stored: bool,
    ) -> Self {
        let codecs = Codecs { source: source.0.codec(), target: target.0.codec() };
        Self { codecs, source_is_stored, input, output }
    }

    /// Does the whole of a call whose arrays can be used as they are, or returns `None` with
    /// nothing done.
    fn direct<'py>(
        &self,
        data: &Bound<'py, PyAny>,
        out: Option<&Bound<'py, PyAny>>,
        options: &Bound<'py, PyDict>,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        let (py, mut shape) = (data.py(), [0; MOST_AXES]);
        let (Some(shape), Some(width)) =
            (self.shape_of(data, &mut shape), self.codecs.target.width())
        else {
            return Ok(None);
        };
        let (codecs, report) = if options.is_empty() {
            (&self.codecs, None)
        } else {
            let choices = Choices::new(options)?;
            (&self.configured(&choices)?, choices.report)
        };
        let (input, dtype) = (Input::of(data)?, self.output.bind(py));
        let (bytes, count) = (input.bytes()?, shape.iter().product::<usize>());

        let (result, done) = if out.is_none() && count <= FEW && count * width <= SHORT {
            let mut aligned = [0f64; SHORT / size_of::<f64>()];
            let held = &mut bytemuck::cast_slice_mut(&mut aligned)[..count * width];
            let done = codecs.convert(bytes, held)?;
            (copied(held, shape, dtype)?, done)
        } else {
            let out = match out.map(|out| out.cast_exact::<PyUntypedArray>()) {
                None => empty(shape, dtype)?,
                Some(Ok(out)) if out.shape() == shape && out.dtype().is_equiv_to(dtype) => {
                    out.clone()
                }
                Some(_) => return Ok(None),
            };
            let Ok(mut room) = output(&out, [bytes]) else { return Ok(None) };
            (out.into_any(), codecs.convert_released(py, bytes, room.as_slice_mut()?)?)
        };
        Counts::from(done).account(py, report)?;
        Ok(Some(result))
    }

    /// Converts one contiguous block. Returns the counts, and how many bytes were written.
    fn fill(
        &self,
        data: &Bound<'_, PyAny>,
        out: &Array<'_>,
        options: &Bound<'_, PyDict>,
    ) -> PyResult<(Counts, usize)> {
        let (codecs, input) = (self.configured(&Choices::new(options)?)?, Input::of(data)?);
        let bytes = input.bytes()?;
        let mut room = output(out, [bytes])?;
        let done = codecs.convert_released(data.py(), bytes, room.as_slice_mut()?)?;
        Ok((done.into(), done.bytes_written()))
    }

    /// As `fill`, from rows that lie apart, such as the samples of traces.
    fn fill_from_rows(
        &self,
        data: &Array<'_>,
        out: &Array<'_>,
        options: &Bound<'_, PyDict>,
    ) -> PyResult<(Counts, usize)> {
        let (Codecs { source, target }, input) =
            (self.configured(&Choices::new(options)?)?, rows(data)?);
        let input = input.as_array();
        let each_row = || input.rows().into_iter().filter_map(|row| row.to_slice());
        let mut room = output(out, each_row())?;
        let room = room.as_slice_mut()?;
        let done = data.py().detach(|| {
            each_row().try_fold(Report::default(), |mut done, row| {
                let room = room.get_mut(done.bytes_written()..).unwrap_or_default();
                let part = target.convert_from(&source, row, room);
                done += part.map_err(|error| failure(error, done.values()))?;
                PyResult::Ok(done)
            })
        })?;
        Ok((done.into(), done.bytes_written()))
    }

    /// As `fill`, from Python's numbers and strings.
    fn fill_from_objects(
        &self,
        objects: Vec<Bound<'_, PyAny>>,
        out: &Array<'_>,
        options: &Bound<'_, PyDict>,
    ) -> PyResult<(Counts, usize)> {
        let target = self.configured(&Choices::new(options)?)?.target;
        let numbers = objects.iter().map(Number::of).collect::<PyResult<Vec<_>>>()?;
        let mut room = output(out, [])?;
        let room = room.as_slice_mut()?;
        let done = released(out.py(), numbers.len(), || text::write(&target, &numbers, room))?;
        Ok((done.into(), done.bytes_written()))
    }

    /// The text of each value in one contiguous block.
    fn texts(
        &self,
        data: &Bound<'_, PyAny>,
        for_decimal: bool,
        options: &Bound<'_, PyDict>,
    ) -> PyResult<(Vec<String>, Counts)> {
        let (choices, input) = (Choices::new(options)?, Input::of(data)?);
        let (source, bytes) = (self.configured(&choices)?.source, input.bytes()?);
        let printer =
            Printer { for_decimal, exact_value: choices.exact_value, strict: choices.strict };
        released(data.py(), bytes.len() / source.max_len(), || printer.print(&source, bytes))
    }

    /// How many values there are in bytes of a format whose width varies.
    fn count(&self, data: &Bound<'_, PyAny>) -> PyResult<usize> {
        let input = Input::of(data)?;
        let bytes = input.bytes()?;
        released(data.py(), bytes.len(), || {
            text::values(&self.codecs.source, bytes).try_fold(0, |n, value| value.map(|_| n + 1))
        })
    }
}

impl Converter {
    /// The shape of the values in `data`, if it is contiguous and of the right dtype. In bytes,
    /// the last axis runs through the values.
    fn shape_of<'a>(&self, data: &Bound<'_, PyAny>, room: &'a mut [usize]) -> Option<&'a [usize]> {
        let width = self.codecs.source.width()?;
        let (axes, item_len) = match data.cast_exact::<PyBytes>() {
            Ok(bytes) => (&[bytes.as_bytes().len()][..], 1),
            Err(_) => {
                let (array, dtype) =
                    (data.cast_exact::<PyUntypedArray>().ok()?, self.input.bind(data.py()));
                let is_usable = array.is_c_contiguous() && array.dtype().is_equiv_to(dtype);
                is_usable.then(|| (array.shape(), dtype.itemsize()))?
            }
        };
        let shape = room.get_mut(..axes.len())?;
        shape.copy_from_slice(axes);
        if item_len != width {
            let last = shape.last_mut().filter(|last| item_len == 1 && **last % width == 0)?;
            *last /= width;
        }
        Some(shape)
    }

    /// The codecs with a call's options. An absent value marks the stored source, and the target
    /// if it is the only stored side, or has neither a non-number nor a substitute to say so with.
    fn configured(&self, choices: &Choices<'_>) -> PyResult<Codecs> {
        let Codecs { mut source, target: plain } = self.codecs;
        let mut target = choices.writing(plain)?;
        if let Some(absent) = choices.absent {
            if self.source_is_stored {
                source = with_absent(source, absent)?;
            }
            let has_nan = || plain.encode(f64::NAN, &mut [0; SHORT]).is_ok();
            if !self.source_is_stored || !(choices.has_substitute || has_nan()) {
                target = with_absent(target, absent)?;
            }
        }
        Ok(Codecs { source, target })
    }
}
