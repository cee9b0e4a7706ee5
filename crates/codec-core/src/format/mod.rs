//! The traits that make a type a format, and the conversions between such types. A format unpacks
//! its bits into an exact value and packs one that fits; the general path does all between.

pub(crate) mod any;
pub(crate) mod bits;
pub(crate) mod bytes;
pub(crate) mod check;
pub(crate) mod convert;
pub(crate) mod fields;
pub(crate) mod fixed;
pub(crate) mod float;
pub(crate) mod ieee;
pub(crate) mod native;
