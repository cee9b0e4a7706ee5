//! The representation codes of well logs.

use floatcodec::{Endian, Format, LisCode, Rp66Code};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// The fields of Python's `Code`.
#[pyfunction]
pub fn representation_code(code: i64, is_lis: bool) -> PyResult<(Option<String>, usize, usize)> {
    let unknown = || {
        let standard = if is_lis { "LIS" } else { "DLIS" };
        PyValueError::new_err(format!("{standard} code {code} is unknown, or its size varies"))
    };
    let code = u8::try_from(code).map_err(|_| unknown())?;
    let (channel, size) = match is_lis {
        true => (LisCode::channel(code, 1), LisCode::size_of(code)),
        false => (Rp66Code::channel(code, 1), Rp66Code::size_of(code)),
    };
    let format = channel.ok().and_then(|channel| channel.codec()?.spec().name().parse().ok());
    // Both standards are big-endian wherever a format has no order of its own.
    let name = |format: Format| match format.order_is_assumed() {
        true => format.with_order(Endian::Big).to_string(),
        false => format.to_string(),
    };
    let components = channel.map_or(0, |channel| channel.values().len());
    Ok((format.map(name), components, size.ok_or_else(unknown)?))
}
