//! Formats by name.

use floatcodec::layer::{Group, Natural, bytes_for, count_values, orders, resolve};
use floatcodec::{Codec, Endian, NamedFormat, Radix, Special, Value};
use pyo3::prelude::*;

use crate::SYNTAX;
use crate::loss::raise;
use crate::memory::{Input, released};

/// A format whose byte order is known.
#[pyclass(frozen, str = "{0}", module = "floatcodec._native")]
pub struct Format(pub NamedFormat);

/// The fields of Python's `FormatInfo`.
#[derive(IntoPyObject)]
struct Info {
    name: &'static str,
    spellings: Vec<String>,
    aliases: Vec<&'static str>,
    width: Option<usize>,
    radix: u32,
    digits: u32,
    group: usize,
}

impl Format {
    pub fn codec(&self) -> Codec {
        self.0.codec()
    }
}

#[pymethods]
impl Format {
    #[new]
    fn new(name: &str) -> PyResult<Self> {
        resolve(name, SYNTAX).and_then(NamedFormat::with_known_order).map(Self).map_err(raise)
    }

    #[staticmethod]
    fn all() -> Vec<Info> {
        let info = |format: floatcodec::Format| Info {
            name: format.name(),
            spellings: orders(format).iter().map(ToString::to_string).collect(),
            aliases: format.aliases().to_vec(),
            width: Self(format.into()).width(),
            radix: if format.spec().radix() == Radix::Decimal { 10 } else { 2 },
            digits: format.spec().digits(),
            group: Self(format.into()).group(),
        };
        floatcodec::Format::all_with_groups().map(info).collect()
    }

    /// The length in bytes of a value, or of a packed group, unless it varies.
    #[getter]
    fn width(&self) -> Option<usize> {
        Group::of(&self.codec()).map(|group| group.bytes)
    }

    /// How many values share those bytes.
    #[getter]
    fn group(&self) -> usize {
        Group::of(&self.codec()).map_or(1, |group| group.values)
    }

    #[getter]
    fn digits(&self) -> u32 {
        self.codec().spec().digits()
    }

    /// The type that holds every value, such as `i32` or `decimal`.
    #[getter]
    fn natural(&self) -> &'static str {
        Natural::of(&self.codec(), false).name()
    }

    /// A caution, if the name means another format to some people.
    #[getter]
    fn note(&self) -> Option<&'static str> {
        self.0.note()
    }

    #[getter]
    fn has_missing_values(&self) -> bool {
        self.codec().spec().has(Special::Missing)
    }

    fn bytes_for(&self, count: usize) -> usize {
        bytes_for(&self.codec(), count)
    }

    /// How many values there are in contiguous bytes.
    fn count(&self, data: &Bound<'_, PyAny>) -> PyResult<usize> {
        let input = Input::of(data)?;
        let (codec, bytes) = (self.codec(), input.bytes()?);
        released(data.py(), bytes.len(), || count_values(&codec, bytes, SYNTAX)).map_err(raise)
    }

    /// For each value in contiguous bytes, the character of its SAS missing value, or else 0.
    fn missing_codes(&self, data: &Bound<'_, PyAny>) -> PyResult<Vec<u8>> {
        let input = Input::of(data)?;
        let (codec, bytes) = (self.codec(), input.bytes()?);
        let code = |value| match codec.decode(value).map(|(value, _)| value.value()) {
            Ok(Value::Missing(missing)) => missing.code(),
            _ => 0,
        };
        Ok(released(data.py(), bytes.len(), || bytes.chunks(codec.max_len()).map(code).collect()))
    }

    /// The format in the order that reads an integer of this byte order as its bit pattern. VAX
    /// has none for little-endian integers, because its memory order also swaps words.
    fn for_integers(&self, little: bool) -> Option<Self> {
        let mut probe: Vec<u8> = (1..).take(self.width()?).collect();
        let pattern = probe.iter().fold(0, |bits, &byte| bits << 8 | u128::from(byte));
        if little {
            probe.reverse();
        }
        let format = self.0.with_order(if little { Endian::Little } else { Endian::Big });
        (format.codec().bits(&probe) == Ok(pattern)).then_some(Self(format))
    }
}
