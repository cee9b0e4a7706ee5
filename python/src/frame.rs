//! Records of mixed channels.

use floatcodec::{Channel, Codec, Native};
use numpy::{Element, PyReadwriteArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::format::Format;
use crate::loss::{ConversionError, Counts, cause};
use crate::memory::{Input, released};
use crate::options::{Choices, marker, with_absent};

/// Reads frames into columns.
#[pyclass(frozen, module = "floatcodec._native")]
pub struct FrameReader {
    frame: floatcodec::Frame<Vec<Channel>>,
    names: Vec<String>,
}

#[derive(FromPyObject)]
pub enum Part<'py> {
    Skip(usize),
    /// A name, a format, a count and an absent value.
    Values(String, Bound<'py, Format>, usize, Option<Bound<'py, PyAny>>),
}

#[derive(FromPyObject)]
pub enum Floats<'py> {
    Double(PyReadwriteArray1<'py, f64>),
    Single(PyReadwriteArray1<'py, f32>),
}

#[pymethods]
impl FrameReader {
    #[new]
    fn new(parts: Vec<Part<'_>>, options: &Bound<'_, PyDict>) -> PyResult<Self> {
        let options = Choices::new(options)?.options;
        let channel = |part| match part {
            Part::Skip(bytes) => PyResult::Ok((Channel::skip(bytes), String::new())),
            Part::Values(name, format, count, absent) => {
                let mut codec = format.get().0.codec().with_options(options);
                if let Some(absent) = absent {
                    codec = with_absent(codec, marker("absent", &absent)?)?;
                }
                Ok((Channel::new(codec, count), name))
            }
        };
        let (channels, names): (Vec<_>, _) =
            parts.into_iter().map(channel).collect::<PyResult<_>>()?;
        let frame = floatcodec::Frame::new(channels)
            .map_err(|error| PyValueError::new_err(error.to_string()))?;
        Ok(Self { frame, names })
    }

    /// Whether a channel of this format takes an absent value that is meant for a whole file.
    #[staticmethod]
    fn takes_absent(format: &Format, absent: &Bound<'_, PyAny>) -> PyResult<bool> {
        let (codec, absent) = (format.0.codec(), marker("absent", absent)?);
        let reads_as_nan = |marked: Codec| {
            let (mut bytes, mut row) = (vec![0; codec.max_len()], [0.0f64]);
            marked.encode(f64::NAN, &mut bytes).ok()?;
            let frame =
                floatcodec::Frame::new([Channel::new(codec, 1).with_absent(absent)]).ok()?;
            frame.decode_rows(&bytes, &mut row).ok()?;
            Some(row[0].is_nan())
        };
        Ok(codec.with_absent(absent).ok().and_then(reads_as_nan) == Some(true))
    }

    /// Fills `out`, a new array, with the columns one after another.
    fn read(&self, data: &Bound<'_, PyAny>, out: Floats<'_>) -> PyResult<Counts> {
        let input = Input::of(data)?;
        match out {
            Floats::Double(out) => self.read_as(input.bytes()?, out),
            Floats::Single(out) => self.read_as(input.bytes()?, out),
        }
    }
}

impl FrameReader {
    fn read_as<N: Native + Element>(
        &self,
        bytes: &[u8],
        mut out: PyReadwriteArray1<'_, N>,
    ) -> PyResult<Counts> {
        let (py, frames) = (out.py(), bytes.len() / self.frame.byte_len());
        let mut rest = out.as_slice_mut()?;
        let values = rest.len();
        let lengths = self.frame.channels().iter().map(|channel| channel.values().len());
        let mut columns: Vec<_> = lengths
            .filter(|&len| len > 0)
            .map_while(|len| rest.split_off_mut(..frames * len))
            .collect();
        let done = released(py, values, || self.frame.decode_columns(bytes, &mut columns));
        done.map(Counts::from).map_err(|fault| {
            let name = self.names.get(fault.channel()).map_or("", String::as_str);
            let cause =
                format!("channel '{name}': {}", cause(fault.error().format(), fault.kind()));
            ConversionError::new_err((cause, fault.frame().unwrap_or(0)))
        })
    }
}
