//! The layout of a SEG-Y or Seismic Unix file. Python reads the bytes that the scan asks for.

use floatcodec::layer::resolve;
use floatcodec::segy::{self, Kind, LiveSamples};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::SYNTAX;
use crate::loss::raise;
use crate::memory::Input;

/// A scan of one file.
#[pyclass(module = "floatcodec._native")]
pub struct Scan {
    scan: segy::Scan,
    kind: Kind,
    name: String,
}

/// The fields of Python's `Layout`.
#[derive(IntoPyObject)]
struct Layout {
    format: String,
    is_little_endian: bool,
    has_swapped_pairs: bool,
    text_offset: u64,
    samples_per_trace: Option<u64>,
    /// Each run's offset, traces, bytes of headers, samples and stride.
    runs: Vec<(u64, u64, u64, u64, u64)>,
    notes: Vec<String>,
}

pub fn kind_named(name: &str) -> PyResult<Kind> {
    let kind = [Kind::Segy, Kind::Su].into_iter().find(|kind| kind.name() == name);
    kind.ok_or_else(|| PyValueError::new_err(format!("kind must be 'segy' or 'su', not {name:?}")))
}

#[pymethods]
impl Scan {
    #[new]
    fn new(
        kind: &str,
        name: String,
        len: u64,
        samples: Option<&str>,
        spot_check: bool,
    ) -> PyResult<Self> {
        let kind = kind_named(kind)?;
        let mut scan = segy::Scan::new(kind, Some(len));
        if let Some(samples) = samples {
            scan =
                resolve(samples, SYNTAX).and_then(|it| scan.samples_named(&it)).map_err(raise)?;
        }
        Ok(Self { scan: if spot_check { scan.spot_check() } else { scan }, kind, name })
    }

    /// The start and end of the bytes that are needed next, until the scan has finished.
    fn wanted(&self) -> Option<(u64, u64)> {
        self.scan.wanted().map(|range| (range.start, range.end))
    }

    fn feed(&mut self, offset: u64, data: &Bound<'_, PyAny>) -> PyResult<()> {
        let input = Input::of(data)?;
        let bytes = input.bytes()?;
        data.py().detach(|| self.scan.feed(offset, bytes)).map_err(|error| self.failure(error))
    }

    /// After a spot check, fails if a trace in `data` has another length.
    fn check(&self, offset: u64, data: &Bound<'_, PyAny>) -> PyResult<()> {
        self.found()?.check(offset, Input::of(data)?.bytes()?).map_err(|error| self.failure(error))
    }

    /// The result. Its notes include any doubt about the samples in the file's first bytes.
    fn layout(&self, start: &Bound<'_, PyAny>) -> PyResult<Layout> {
        let (layout, mut live) = (self.found()?, LiveSamples::default());
        live.add(layout, 0, Input::of(start)?.bytes()?);
        let run =
            |run: &segy::Run| (run.offset, run.traces, run.header_len, run.samples, run.stride());
        Ok(Layout {
            format: layout.format().to_string(),
            is_little_endian: layout.order() == floatcodec::Endian::Little,
            has_swapped_pairs: layout.has_swapped_pairs(),
            text_offset: layout.text_header_offset(),
            samples_per_trace: layout.samples_per_trace(),
            runs: layout.runs().iter().map(run).collect(),
            notes: layout.notes().into_iter().chain(live.warning(layout, SYNTAX)).collect(),
        })
    }
}

impl Scan {
    fn found(&self) -> PyResult<&segy::Layout> {
        self.scan.layout().ok_or_else(|| PyValueError::new_err("the scan has not finished"))
    }

    fn failure(&self, error: segy::Error) -> PyErr {
        PyValueError::new_err(error.worded(self.kind, &self.name, SYNTAX).to_string())
    }
}
