#![doc = include_str!("../README.md")]
#![no_std]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod eight_bit;

#[doc(no_inline)]
pub use codec_core::*;
pub use eight_bit::{E4m3fn, E5m2};
#[doc(no_inline)]
pub use half::{bf16, f16};
