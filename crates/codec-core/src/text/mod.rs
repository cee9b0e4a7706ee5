//! Numbers as text, written once for every format.

mod parse;
mod print;

pub(crate) use parse::parse_as;
pub use parse::{parse, parse_with};
