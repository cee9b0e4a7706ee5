#![doc = include_str!("../README.md")]
#![no_std]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod binary;
mod nibbles;
mod packed;
mod parse;
mod picture;
mod zoned;

#[doc(no_inline)]
pub use codec_core::*;
pub use parse::ParsePictureError;
pub use picture::Picture;
