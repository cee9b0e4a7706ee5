#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod code;
mod format;

pub use code::{CodeError, LisCode, Rp66Code};
#[doc(no_inline)]
pub use codec_core::*;
pub use format::{Fshort, Lis50, Lis68, Lis70};
