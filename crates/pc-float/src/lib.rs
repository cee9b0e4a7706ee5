#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod software;
mod x87;

#[doc(no_inline)]
pub use codec_core::*;
pub use software::{Mbf32, Mbf40, Mbf64, Real48};
pub use x87::{F80, F80x12, F80x16};
