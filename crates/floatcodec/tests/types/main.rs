//! What every value type promises, checked for each of them.

mod float;
mod integers;
mod lossless;
mod names;
mod samples;
#[cfg(feature = "serde")]
mod serialise;
