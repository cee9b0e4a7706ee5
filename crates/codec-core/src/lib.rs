#![doc = include_str!("../README.md")]
#![no_std]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

#[cfg(feature = "std")]
extern crate std;

mod any;
mod bits;
mod bulk;
mod bytes;
mod codec;
mod convert;
mod error;
mod fields;
mod fit;
mod fixed;
mod format;
#[cfg(feature = "half")]
mod half;
mod ieee;
#[cfg(feature = "std")]
mod io;
mod kernel;
mod macros;
mod options;
mod order;
mod primitive;
mod radix;
mod round;
#[cfg(feature = "serde")]
mod serialise;
mod spec;
mod special;
mod status;
mod text;
mod value;

pub use byteorder::{BigEndian, ByteOrder, LittleEndian, NativeEndian};

pub use any::AnyFloat;
pub use bits::Bits;
pub use bytes::{Decode, Encode, Values};
pub use codec::Codec;
pub use convert::{convert, convert_with};
pub use error::{Error, ErrorKind};
pub use fields::{Fields, Layout};
pub use fixed::FixedWidth;
pub use format::{Fitted, FloatFormat};
pub use ieee::{F128, Native};
#[cfg(feature = "std")]
pub use io::{ReadFloatExt, WriteFloatExt};
pub use options::{Options, Precision, Rounding};
pub use spec::{Spec, Special};
pub use status::{Report, Rounded, Status};
pub use text::{parse, parse_with};
pub use value::{Finite, Missing, Nan, Radix, Value};

/// The traits and byte orders, for a glob import.
pub mod prelude {
    pub use crate::{BigEndian, Decode, Encode, FixedWidth, FloatFormat, LittleEndian};
    #[cfg(feature = "std")]
    pub use crate::{ReadFloatExt, WriteFloatExt};
}

/// Shared with this workspace's crates and the exported macros. Not public API: any release may
/// change it.
#[doc(hidden)]
pub mod internal {
    pub use num_traits;
    #[cfg(feature = "serde")]
    pub use serde;

    pub use crate::bits::is_little_endian;
    pub use crate::bulk::simd::SimdLevel;
    pub use crate::convert::{convert_exactly, to_native};
    pub use crate::kernel::*;
    pub use crate::order::{partial_cmp, total_cmp};
    pub use crate::primitive::{in_range, max_value, min_value, to_integer, zero};
    #[cfg(feature = "serde")]
    pub use crate::serialise::{deserialize, serialize};
}
