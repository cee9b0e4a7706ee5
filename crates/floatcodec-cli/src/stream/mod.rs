//! Input and output, in bounded memory.

#[cfg(unix)]
mod access;
mod draft;
mod input;
mod lines;
mod output;
mod packer;
mod runs;
mod signals;
mod standard;
mod window;

pub use input::{Input, Skip};
pub use lines::{Lines, as_text, decoded, strip_line_end, trim};
pub use output::Output;
pub use packer::Packer;
pub use runs::Runs;
pub use window::Window;

/// What is read at a time: few enough bytes to stay in the cache until they are written. Some CPUs
/// copy out of the kernel several times faster to the start of a page.
#[repr(align(4096))]
pub struct Chunk(pub [u8; 256 * 1024]);

impl Chunk {
    pub fn new() -> Box<Self> {
        Box::new(Self([0; _]))
    }
}
