#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod cray;
mod ibm;
mod sas;
mod shortcuts;
mod vax;

#[doc(no_inline)]
pub use codec_core::*;
pub use cray::Cray64;
pub use ibm::{Ibm32, Ibm64, Ibm128};
pub use sas::Sas;
pub use vax::{VaxD, VaxF, VaxG, VaxH};
