//! The inputs of a kernel other than the values.

use byteorder::ByteOrder;

use crate::exact::absent::Absent;
use crate::format::bits::is_little_endian;
use crate::number::options::Options;

/// How one format is read or written. The other side of a slice call is `f32` or `f64` in this
/// machine's order, and has no absent value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    pub(crate) little_endian: bool,
    pub(crate) options: Options,
    pub(crate) absent: Absent,
}

impl Settings {
    pub(crate) const NATIVE: Self = Self::plain(cfg!(target_endian = "little"));

    const fn plain(little_endian: bool) -> Self {
        Self { little_endian, options: Options::new(), absent: Absent::NONE }
    }

    /// The defaults, in byte order `O`.
    #[inline(always)]
    pub(crate) fn of<O: ByteOrder>() -> &'static Self {
        if is_little_endian::<O>() {
            const { &Self::plain(true) }
        } else {
            const { &Self::plain(false) }
        }
    }

    /// The options for decoding. The precision applies only to encoding, so that one codec can do both.
    #[inline(always)]
    pub(crate) fn decoding(&self) -> Options {
        Options { precision: None, ..self.options }
    }
}
