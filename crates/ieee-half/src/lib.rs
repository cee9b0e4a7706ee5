#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod eight_bit;
mod fnuz;
mod microscaling;
mod minifloat;
mod nibbles;

#[doc(no_inline)]
pub use codec_core::*;
pub use eight_bit::{E4m3fn, E5m2};
pub use fnuz::{E4m3fnuz, E5m2fnuz};
#[doc(no_inline)]
pub use half::{bf16, f16};
pub use microscaling::{E2m1, E2m3, E3m2, E8m0};
