//! Numbers as text, written once for every format. Text is an exact number of any length, and a
//! binary number prints as the shortest decimal that reads back as it. Only integer arithmetic is
//! used, so the host's floating-point environment has no say.

mod digits;
pub(crate) mod line;
mod notation;
pub(crate) mod parse;
mod print;
pub(crate) mod scale;
mod scan;
pub(crate) mod short;
