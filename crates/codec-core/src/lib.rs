#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

#[cfg(feature = "std")]
extern crate std;

// A test in xtask holds the imports among these to the table in `docs/architecture.md`.
mod builtin;
mod bytes;
mod codec;
mod convert;
mod exact;
mod format;
mod interop;
mod number;
mod slice;
mod text;
mod vector;

pub use byteorder::{BigEndian, ByteOrder, LittleEndian, NativeEndian};

pub use builtin::exports::*;
pub use bytes::traits::{Decode, Encode, Values};
pub use codec::exports::*;
pub use convert::{convert, convert_with};
pub use format::any::AnyFloat;
pub use format::bits::Bits;
pub use format::check::{Mismatch, check_format};
pub use format::fields::{Fields, Layout};
pub use format::fixed::FixedWidth;
pub use format::float::{Fitted, FloatFormat};
pub use format::native::Native;
#[cfg(feature = "std")]
pub use interop::io::{ReadFloatExt, WriteFloatExt};
pub use number::error::{Error, ErrorKind};
pub use number::options::{Options, ParseRoundingError, Precision, Rounding};
pub use number::scale::Scale;
pub use number::spec::{Spec, Special};
pub use number::status::{Report, Rounded, Status};
pub use number::value::{Finite, Missing, Nan, Radix, Value};
pub use text::parse::{parse, parse_with};
pub use text::scale::ParseScaleError;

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

    pub use crate::codec::shuffle::{Group, Shuffle};
    pub use crate::codec::storage::{DigitCoding, DigitField};
    pub use crate::convert::{convert_exactly, to_native};
    pub use crate::format::bits::is_little_endian;
    pub use crate::format::ieee::{minifloat_to_f32, pack_ieee, unpack_ieee};
    pub use crate::format::shortcut::{ROOM, RoundOff, Shortcuts, SplitDecimal, Step, WriteShort};
    pub use crate::interop::primitive::*;
    #[cfg(feature = "serde")]
    pub use crate::interop::serialise::{deserialize, serialize};
    pub use crate::interop::workspace_macros::*;
    pub use crate::number::options::SimdLevel;
    pub use crate::slice::loops::with_best_instructions;
    pub use crate::text::line::LINE_LEN;
    pub use crate::text::short::ShortDecimal;
    #[cfg(feature = "trace")]
    pub use crate::vector::{kernel::Tier, trace::Event, trace::trace};
}
