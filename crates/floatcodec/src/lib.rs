#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "std"), no_std)]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod detect;
mod format;
#[cfg(feature = "layer")]
#[doc(hidden)]
pub mod layer;
pub mod segy;
mod table;
#[cfg(feature = "testing")]
pub mod testing;

pub use codec_core::*;
pub use detect::*;
pub use format::{Endian, Format, ParseFormatError};
#[cfg(feature = "layer")]
pub use layer::exports::*;

#[cfg(feature = "cobol-number")]
pub use cobol_number::*;
#[cfg(feature = "compact-float")]
pub use compact_float::*;
#[cfg(feature = "device-float")]
pub use device_float::*;
#[cfg(feature = "ibm-vax")]
pub use ibm_vax::*;
#[cfg(feature = "ieee-half")]
pub use ieee_half::*;
#[cfg(feature = "medfloat")]
pub use medfloat::*;
#[cfg(feature = "pc-float")]
pub use pc_float::*;
#[cfg(feature = "seismic-float")]
pub use seismic_float::*;
#[cfg(feature = "well-log")]
pub use well_log::*;
