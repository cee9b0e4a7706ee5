//! Runs the Rust examples of the README and the manual as doctests.
#![doc = include_str!("../../README.md")]

#[cfg(doctest)]
#[doc = include_str!("../../docs/frames.md")]
mod frames {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/gateways.md")]
mod gateways {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/migrating.md")]
mod migrating {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/conformance.md")]
mod conformance {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/segy.md")]
mod segy {}
