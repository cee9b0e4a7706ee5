//! The driver for slices.

use byteorder::ByteOrder;

use crate::format::bytes::{Decode, Encode};
use crate::format::float::spec_of;
use crate::format::native::Native;
use crate::number::error::{Error, ErrorKind};
use crate::number::spec::Spec;
use crate::number::status::Report;
use crate::vector::by_value::by_value;
use crate::vector::settings::Settings;

/// The way between a format and `f32` or `f64`.
#[derive(Clone, Copy)]
pub(crate) struct Path {
    source: &'static Spec,
    /// For a variable-length format, the least.
    source_width: usize,
    by_value: fn(&Settings, &[u8], &mut [u8]) -> Result<Report, Error>,
}

impl Path {
    pub const fn decoding<F: Decode, N: Native>() -> Self {
        Self::of::<F, N, true>()
    }

    pub const fn encoding<F: Encode, N: Native>() -> Self {
        Self::of::<N, F, false>()
    }

    const fn of<S: Decode, T: Encode, const DECODING: bool>() -> Self {
        Self {
            source: spec_of::<S>(),
            source_width: if let Some(shape) = S::SHAPE { shape.width } else { 1 },
            by_value: by_value::<S, T, DECODING>,
        }
    }

    /// Converts all of `source` into the start of `target`.
    pub fn run(
        &self,
        settings: &Settings,
        source: &[u8],
        target: &mut [u8],
    ) -> Result<Report, Error> {
        (self.by_value)(settings, source, target)
    }

    /// As [`run`](Self::run), where `source` must have enough values to fill `target`.
    pub fn fill(
        &self,
        settings: &Settings,
        source: &[u8],
        target: &mut [u8],
    ) -> Result<Report, Error> {
        // The output is a slice of floats, so what is worth naming is the format being read.
        let report = self.run(settings, source, target).map_err(|error| match error.kind() {
            ErrorKind::OutputTooSmall => error.in_format(self.source),
            _ => error,
        })?;
        if report.bytes < target.len() {
            let kind = ErrorKind::Truncated { needed: self.source_width, available: 0 };
            return Err(Error::new(kind, self.source).at(report.values, source.len()));
        }
        Ok(report)
    }
}

pub(crate) fn decode_slice<F: Decode, O: ByteOrder, N: Native>(
    bytes: &[u8],
    out: &mut [N],
) -> Result<Report, Error> {
    const { &Path::decoding::<F, N>() }.fill(
        Settings::of::<O>(),
        bytes,
        bytemuck::cast_slice_mut(out),
    )
}

pub(crate) fn encode_slice<F: Encode, O: ByteOrder, N: Native>(
    values: &[N],
    out: &mut [u8],
) -> Result<Report, Error> {
    const { &Path::encoding::<F, N>() }.run(Settings::of::<O>(), bytemuck::cast_slice(values), out)
}
