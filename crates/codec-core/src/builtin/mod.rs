//! The formats that only this crate may implement, because their types belong to Rust or to `half`.

pub(crate) mod ieee;
mod integer;
