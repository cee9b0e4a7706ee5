#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod group;
mod sample;
mod seed;
mod segd;
mod twenty_bit;

#[doc(no_inline)]
pub use codec_core::*;
pub use seed::{Cdsn, Geoscope3, Geoscope4, Sro};
pub use segd::{Segd8022, Segd8024, Segd8042, Segd8044};
pub use twenty_bit::{Seg2Sample, Segd8015};
