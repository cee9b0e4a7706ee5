//! Input and output, in bounded memory.

mod input;
mod lines;
mod output;
mod records;

pub use input::Input;
pub use lines::{Lines, trim};
pub use output::Output;
pub use records::Records;

/// How many bytes are read or written at a time: few enough to stay in the cache between the two.
pub const CHUNK: usize = 256 * 1024;
