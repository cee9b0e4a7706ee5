#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod compact;
mod decimal;
mod edition;

#[doc(no_inline)]
pub use codec_core::*;
pub use compact::{Compact, CompactFloat, CompactUleb};
pub use decimal::{Decimal32, Decimal64, Decimal128, Dpd32, Dpd64, Dpd128};
pub use edition::{Edition, Rvlq, Uleb};
