//! The formats that every build has: IEEE 754 binary and the integers. Most of their types belong to
//! Rust or to `half`, so only this crate may implement its traits for them.

mod ieee;
mod integer;
mod odd_integer;

/// The types that the crate exports.
pub(crate) mod exports {
    pub use super::ieee::F128;
    pub use super::odd_integer::{I24, I48, U24, U48};
}
