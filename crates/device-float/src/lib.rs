#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod fp2;
mod knx;
mod linear11;
mod mil1750a;
mod modbus;

#[doc(no_inline)]
pub use codec_core::*;
pub use fp2::Fp2;
pub use knx::Knx9;
pub use linear11::Linear11;
pub use mil1750a::{Mil1750a32, Mil1750a48};
pub use modbus::{F32Badc, F32Cdab};
