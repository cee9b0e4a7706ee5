//! The kernels, which convert between a format and `f32` or `f64` many times faster than the
//! general path.
//!
//! A *kernel* converts one value without a branch, so a loop over it compiles to vector instructions
//! on any CPU. It is derived from the format's `Spec`, `unpack` and `pack`. It returns exactly the
//! general path's bits and status, or it *defers* the value to a slower path. A kernel is compiled
//! for one [`Tier`](kernel::Tier), which says what it accepts.
//!
//! | direction | kernel | method |
//! |---|---|---|
//! | both | [`by_fields`] | moves the exponent and fraction of an IEEE or VAX format as one integer |
//! | decoding | [`by_arithmetic`] | converts the significand to a float, and scales it |
//! | decoding | [`by_shifting`] | rounds in integers, in any mode |
//! | encoding | [`encode`] | rounds in integers, in any mode, with [`fit`] |
//! | encoding | [`encode_decimal`] | compares the float with the nearest floats of decimals |
//!
//! No result depends on the floating-point environment. No kernel computes with a subnormal, which
//! the CPU may flush, and one that lets the CPU round first checks that it rounds to nearest.
//!
//! This module knows nothing of slices: `slice` has the loops.

pub(crate) mod adapters;
pub(crate) mod by_arithmetic;
pub(crate) mod by_fields;
pub(crate) mod by_shifting;
pub(crate) mod encode;
pub(crate) mod encode_decimal;
mod fit;
mod ieee;
pub(crate) mod kernel;
pub(crate) mod linear;
pub(crate) mod marks;
pub(crate) mod order;
pub(crate) mod rounding;
pub(crate) mod settings;
pub(crate) mod single;
pub(crate) mod trace;
pub(crate) mod widening;
pub(crate) mod word;
