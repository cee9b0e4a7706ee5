//! The traits that make a type a format. A format unpacks its bits into an exact value, and packs a
//! value that the general path has rounded to fit.

pub(crate) mod any;
pub(crate) mod bits;
pub(crate) mod check;
pub(crate) mod fields;
pub(crate) mod fixed;
pub(crate) mod float;
pub(crate) mod ieee;
pub(crate) mod native;
pub(crate) mod shortcut;
