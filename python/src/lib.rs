//! The native module under the `floatcodec` package.
//!
//! It converts contiguous memory, and long rows. The Python beside it decides what an array's items mean, and
//! cuts every other layout into contiguous blocks.

mod converter;
mod detect;
mod format;
mod frame;
mod loss;
mod memory;
mod options;
mod text;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{converter::Converter, detect::detect, format::Format, frame::FrameReader};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
