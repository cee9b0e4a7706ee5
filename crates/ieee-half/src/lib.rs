#![doc = include_str!("../README.md")]
#![no_std]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

#[doc(no_inline)]
pub use codec_core::*;
#[doc(no_inline)]
pub use half::{bf16, f16};
