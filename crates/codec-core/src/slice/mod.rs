//! Converting slices between a format and `f32` or `f64`.
//!
//! [`route`] chooses a pair's kernels at compile time, one for each tier. The [`driver`] tries a
//! block of values in each tier in turn, and stops at the first that defers nothing. What every tier
//! defers goes to the [`general`] path, which also finds any error. [`loops`] runs one kernel over
//! one block, with the best instructions that the CPU has.

pub(crate) mod driver;
#[cfg(all(x86_dispatch, target_arch = "x86_64"))]
mod f16c;
mod few;
pub(crate) mod general;
mod groups;
pub(crate) mod loops;
pub(crate) mod route;
pub(crate) mod shortest;
mod slots;
mod two_steps;
#[cfg(x86_dispatch)]
mod x86;

/// Aligns a buffer, because a vector that straddles two cache lines takes two loads or stores.
#[repr(align(64))]
pub(crate) struct CacheLines<T>(pub T);
