//! Conversion from one format to another.

use floatcodec::layer::{Choices, Group, Origin, Writer};
use floatcodec::{Codec, InputError, Report};
use numpy::prelude::*;
use numpy::{PyArrayDescr, PyUntypedArray};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use crate::SYNTAX;
use crate::format::Format;
use crate::loss::{Counts, raise};
use crate::memory::{
    Array, FEW, Input, copied, each_row, empty, output, released, rows, with_output,
};
use crate::number::number;
use crate::options::Call;

/// The room on the stack for the result of a short call.
const SHORT: usize = 128;
/// An array with more axes than this goes through Python.
const MOST_AXES: usize = 8;

/// The counts, and how many bytes were written.
type Filled = PyResult<(Counts, usize)>;

/// Two formats, and the dtypes of the arrays that hold them.
#[pyclass(frozen, module = "floatcodec._native")]
pub struct Converter {
    /// The job of a call that has no options.
    plain: Job,
    origin: Origin,
    /// The length of a source and of a target value, if each value has bytes of its own.
    widths: Option<(usize, usize)>,
    input: Py<PyArrayDescr>,
    output: Py<PyArrayDescr>,
}

/// The two sides, with a call's options.
struct Job {
    source: Codec,
    writer: Writer,
}

impl Job {
    fn new(source: Codec, target: Codec, origin: Origin, choices: &Choices) -> PyResult<Self> {
        let source = if origin == Origin::Stored { choices.reader(source) } else { Ok(source) };
        let writer = choices.writer(target, origin).map_err(raise)?;
        Ok(Self { source: source.map_err(raise)?, writer })
    }

    fn run(&self, py: Python<'_>, bytes: &[u8], out: &mut [u8]) -> Result<Report, InputError> {
        let values = bytes.len() / self.source.max_len();
        released(py, values, || self.writer.convert(&self.source, bytes, out))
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
    ) -> PyResult<Self> {
        let (source, target) = (source.codec(), target.codec());
        let origin = if source_is_stored { Origin::Stored } else { Origin::Numbers };
        let plain = Job::new(source, target, origin, &Choices::new(SYNTAX))?;
        let width = |codec| Some(Group::of(codec).filter(|group| group.values == 1)?.bytes);
        Ok(Self { plain, origin, widths: width(&source).zip(width(&target)), input, output })
    }

    /// Does a whole call if its arrays can be used as they are. Otherwise it does nothing, and
    /// returns `None`.
    fn direct<'py>(
        &self,
        data: &Bound<'py, PyAny>,
        out: Option<&Bound<'py, PyAny>>,
        options: &Bound<'py, PyDict>,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        let (py, mut shape) = (data.py(), [0; MOST_AXES]);
        let (Some(shape), Some((_, width))) = (self.shape_of(data, &mut shape), self.widths) else {
            return Ok(None);
        };
        let (job, report) = if options.is_empty() {
            (&self.plain, None)
        } else {
            let call = Call::new(options)?;
            (&self.job(&call)?, call.report)
        };
        let (input, dtype) = (Input::of(data)?, self.output.bind(py));
        let (bytes, count) = (input.bytes()?, shape.iter().product::<usize>());

        let (result, done) = if out.is_none() && count <= FEW && count * width <= SHORT {
            let mut aligned = [0f64; SHORT / size_of::<f64>()];
            let held = &mut bytemuck::cast_slice_mut(&mut aligned)[..count * width];
            let done = job.run(py, bytes, held).map_err(raise)?;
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
            (out.into_any(), job.run(py, bytes, room.as_slice_mut()?).map_err(raise)?)
        };
        Counts::from(done).account(py, report)?;
        Ok(Some(result))
    }

    /// Converts one contiguous block.
    fn fill(&self, data: &Array<'_>, out: &Array<'_>, options: &Bound<'_, PyDict>) -> Filled {
        let (job, input) = (self.job(&Call::new(options)?)?, Input::of(data)?);
        let bytes = input.bytes()?;
        filled(with_output(out, [bytes], |room| job.run(data.py(), bytes, room))?)
    }

    /// As `fill`, from rows that lie apart, such as the samples of traces.
    fn fill_from_rows(
        &self,
        data: &Array<'_>,
        out: &Array<'_>,
        options: &Bound<'_, PyDict>,
    ) -> Filled {
        let (Job { source, writer }, input) = (self.job(&Call::new(options)?)?, rows(data)?);
        let rows = each_row(input.as_array());
        let rows = rows.iter().copied();
        filled(with_output(out, rows.clone(), |room| {
            data.py().detach(|| writer.convert_parts(&source, rows, room))
        })?)
    }

    /// As `fill`, from Python's numbers and strings.
    fn fill_from_objects(
        &self,
        objects: Vec<Bound<'_, PyAny>>,
        out: &Array<'_>,
        options: &Bound<'_, PyDict>,
    ) -> Filled {
        let writer = self.job(&Call::new(options)?)?.writer;
        let numbers = objects.iter().map(number).collect::<PyResult<Vec<_>>>()?;
        filled(with_output(out, [], |room| {
            released(out.py(), numbers.len(), || writer.write_all(&numbers, room))
        })?)
    }

    /// The text of each value in one contiguous block.
    fn texts(
        &self,
        data: &Array<'_>,
        for_decimal: bool,
        options: &Bound<'_, PyDict>,
    ) -> PyResult<(Vec<String>, Counts)> {
        let (Call { choices, .. }, input) = (Call::new(options)?, Input::of(data)?);
        choices.check_all_apply(None).map_err(raise)?;
        let (source, bytes) = (choices.reader(self.plain.source).map_err(raise)?, input.bytes()?);
        let printer = choices.printer(self.origin);
        let mut printer = if for_decimal { printer.for_decimal() } else { printer };
        let texts = released(data.py(), data.len(), || printer.print_all(&source, bytes));
        Ok((texts.map_err(raise)?, printer.report.into()))
    }
}

impl Converter {
    fn job(&self, call: &Call<'_>) -> PyResult<Job> {
        Job::new(self.plain.source, *self.plain.writer.codec(), self.origin, &call.choices)
    }

    /// The shape of the values in `data`, if it is contiguous and has the right dtype. In an array
    /// of bytes, the last axis runs through the values.
    fn shape_of<'a>(&self, data: &Bound<'_, PyAny>, room: &'a mut [usize]) -> Option<&'a [usize]> {
        let (width, _) = self.widths?;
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
}

fn filled(result: Result<Report, InputError>) -> Filled {
    result.map(|report| (report.into(), report.bytes_written())).map_err(raise)
}
