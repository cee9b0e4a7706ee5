//! A format with its type erased: a table of what is compiled for it.

use crate::format::fields::Layout;
use crate::number::error::Error;
use crate::number::spec::Spec;
use crate::slice::driver::Path;
use crate::slice::general::{Unpack, Writer};

/// What run-time code needs to know about a fixed-width format.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub(crate) width: usize,
    pub(crate) layout: Layout,
}

pub(crate) struct Erased {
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
pub(crate) struct Paths {
    pub decoding: Path,
    pub encoding: Path,
}

impl Erased {
    /// The paths to and from the native float of this many bytes.
    #[inline(always)]
    pub fn paths(&self, native_width: usize) -> &Paths {
        if native_width == size_of::<f32>() { &self.with_f32 } else { &self.with_f64 }
    }
}
