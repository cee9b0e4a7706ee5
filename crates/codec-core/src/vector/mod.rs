//! Many values at once, between a format and `f32` or `f64`.
//!
//! A *kernel* converts one value with no branch, so that a loop over it compiles to vector
//! instructions. It is written once, from the format's `Spec`, `unpack` and `pack`, and takes the
//! options as inputs. It gives the general path's bits and status, or else *defers* the value.
//!
//! The driver runs a block through the pair's quick kernel, if it has one; if that defers a value,
//! through the full one; and only what that defers through the general path, which finds the error.

pub(crate) mod binary;
pub(crate) mod by_value;
mod decimal;
mod dispatch;
mod host;
mod ieee;
pub(crate) mod lanes;
mod mode;
mod order;
pub(crate) mod path;
pub(crate) mod route;
pub(crate) mod settings;
pub(crate) mod single;
mod slots;
pub(crate) mod tally;
pub(crate) mod typed;
pub(crate) mod word;
pub(crate) mod writer;
#[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
mod x86;
