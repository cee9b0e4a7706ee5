//! Numbers as text, written once for every format. Text is an exact decimal of any length, and a
//! binary number prints as the shortest decimal that reads back as it.

pub(crate) mod parse;
mod print;
