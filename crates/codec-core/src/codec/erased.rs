//! A format with its type erased: a table of what is compiled for it.

use crate::format::bytes::{Decode, Encode, LONGEST, Shape};
use crate::format::float::spec_of;
use crate::number::error::Error;
use crate::number::spec::Spec;
use crate::number::value::Radix;
use crate::vector::by_value::{Unpack, unpack_first};
use crate::vector::path::Path;
use crate::vector::settings::read;
use crate::vector::writer::Writer;

pub(super) struct Erased {
    pub spec: &'static Spec,
    pub shape: Option<Shape>,
    pub max_len: usize,
    /// Whether the format is `f32` or `f64` itself.
    pub is_native: bool,
    pub read: Unpack,
    pub writer: Writer,
    pub bits: fn(&[u8], little_endian: bool) -> Result<u128, Error>,
    pub with_f32: Paths,
    pub with_f64: Paths,
}

/// The ways between a format and one of `f32` and `f64`.
pub(super) struct Paths {
    pub decoding: Path,
    pub encoding: Path,
}

impl Erased {
    pub const fn of<F: Decode + Encode>() -> Self {
        assert!(matches!(F::MAX_LEN, 1..=LONGEST), "a value must take from 1 to 64 bytes");
        Self {
            spec: spec_of::<F>(),
            shape: F::SHAPE,
            max_len: F::MAX_LEN,
            is_native: F::IS_NATIVE,
            read: unpack_first::<F>,
            writer: Writer::of::<F>(Radix::Binary),
            bits: |bytes, order| Ok(read::<F>(bytes, order)?.0.as_bits()),
            with_f32: Paths {
                decoding: Path::decoding::<F, f32>(),
                encoding: Path::encoding::<F, f32>(),
            },
            with_f64: Paths {
                decoding: Path::decoding::<F, f64>(),
                encoding: Path::encoding::<F, f64>(),
            },
        }
    }

    /// The paths to and from the native float of this many bytes.
    #[inline(always)]
    pub fn paths(&self, native_width: usize) -> &Paths {
        if native_width == size_of::<f32>() { &self.with_f32 } else { &self.with_f64 }
    }
}
