//! The kernel and its driver.

pub(crate) mod by_value;
pub(crate) mod path;
pub(crate) mod settings;
