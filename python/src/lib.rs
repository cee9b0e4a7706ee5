//! The native module under the `floatcodec` package.
//!
//! It translates Python's arguments and contiguous memory for `floatcodec::layer`, which makes every
//! decision. The Python code beside it works out what an array's items mean, and cuts other layouts
//! into contiguous blocks.

mod codes;
mod converter;
mod detect;
mod format;
mod frame;
mod loss;
mod memory;
mod number;
mod options;
mod segy;
mod testing;

/// Messages spell options as keyword arguments.
const SYNTAX: floatcodec::layer::Syntax = floatcodec::layer::Syntax::Python;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        codes::representation_code,
        converter::Converter,
        detect::{detect, refuse_container},
        format::Format,
        frame::Frame,
        segy::Scan,
        testing::Cases,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
