//! Formats by name.

use floatcodec::{Endian, Radix};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// A format and byte order.
#[pyclass(frozen, eq, str = "{0}", module = "floatcodec._native")]
#[derive(PartialEq)]
pub struct Format(pub floatcodec::Format);

#[pymethods]
impl Format {
    #[new]
    fn new(name: &str) -> PyResult<Self> {
        name.parse().map(Self).map_err(|error| PyValueError::new_err(format!("{error} '{name}'")))
    }

    #[staticmethod]
    fn all() -> Vec<Self> {
        floatcodec::Format::all().map(Self).collect()
    }

    #[getter]
    fn name(&self) -> &'static str {
        self.0.name()
    }

    #[getter]
    fn aliases(&self) -> Vec<&'static str> {
        self.0.aliases().to_vec()
    }

    #[getter]
    fn width(&self) -> Option<usize> {
        self.0.codec().width()
    }

    #[getter]
    fn max_len(&self) -> usize {
        self.0.codec().max_len()
    }

    #[getter]
    fn radix(&self) -> u32 {
        if self.0.spec().radix() == Radix::Decimal { 10 } else { 2 }
    }

    #[getter]
    fn digits(&self) -> u32 {
        self.0.spec().digits()
    }

    #[getter]
    fn order_is_assumed(&self) -> bool {
        self.0.order_is_assumed()
    }

    fn with_order(&self, little: bool) -> Self {
        Self(self.0.with_order(if little { Endian::Little } else { Endian::Big }))
    }

    /// The format in the order that reads an integer of this byte order as its bit pattern. VAX
    /// has none for little-endian integers, as its memory order also swaps words.
    fn for_integers(&self, little: bool) -> Option<Self> {
        let format = self.with_order(little);
        let codec = format.0.codec();
        let mut probe: Vec<u8> = (1..).take(codec.width()?).collect();
        let pattern = probe.iter().fold(0, |bits, &byte| bits << 8 | u128::from(byte));
        if little {
            probe.reverse();
        }
        (codec.bits(&probe) == Ok(pattern)).then_some(format)
    }
}
