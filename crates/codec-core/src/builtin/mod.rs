//! The formats that only this crate may implement, because their types belong to Rust or to `half`.

#[cfg(all(feature = "half", feature = "std", target_arch = "x86_64"))]
mod f16c;
pub(crate) mod ieee;
mod integer;
