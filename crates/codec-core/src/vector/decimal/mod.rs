//! The kernels between a small decimal format and `f32` or `f64`.
//!
//! Up to 10^22 a power of ten is an exact `f64`, so one product or quotient is the one rounding.
//! That is the hardware's rounding, so unlike the binary kernel these first check the host.

pub(super) mod decode;
pub(super) mod encode;
mod powers;
