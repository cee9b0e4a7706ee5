#![doc = include_str!("../README.md")]
#![no_std]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod detect;
mod format;
mod table;

pub use codec_core::*;
#[cfg(feature = "compact-float")]
pub use compact_float::{
    Compact, CompactFloat, CompactUleb, Decimal32, Decimal64, Decimal128, Edition, Rvlq, Uleb,
};
pub use detect::*;
pub use format::{Endian, Format, ParseFormatError};
#[cfg(feature = "ibm-vax")]
pub use ibm_vax::{Ibm32, Ibm64, Ibm128, Sas, VaxD, VaxF, VaxG, VaxH};
#[cfg(feature = "ieee-half")]
#[doc(no_inline)]
pub use ieee_half::{bf16, f16};
#[cfg(feature = "medfloat")]
pub use medfloat::{DataAbsentReason, FhirDecimal, Medfloat16, Medfloat32, Reading};
#[cfg(feature = "well-log")]
pub use well_log::{CodeError, Fshort, Lis50, Lis68, Lis70, LisCode, Rp66Code};
