//! Formats among other people's traits: `std::io`, serde, num-traits and those of a Rust float. The
//! orphan rule keeps most of these impls from being written once, so macros write them.

mod float_macro;
#[cfg(feature = "std")]
pub(crate) mod io;
pub(crate) mod primitive;
#[cfg(feature = "serde")]
pub(crate) mod serialise;
pub(crate) mod workspace_macros;
