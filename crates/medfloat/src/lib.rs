#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod fhir;
mod format;
#[cfg(feature = "serde_json")]
mod json;
mod reading;

#[doc(no_inline)]
pub use codec_core::*;
pub use fhir::{DataAbsentReason, FhirDecimal};
pub use format::{Medfloat16, Medfloat32};
pub use reading::Reading;
