//! Formats chosen at run time. A `Codec` looks its format up once a call, and on that are built
//! strides, frames and conversion from one format's bytes to another's.

mod decimals;
pub(crate) mod erased;
mod frame;
mod indirect;
mod runs;
pub(crate) mod runtime;
pub(crate) mod shuffle;
pub(crate) mod storage;
mod strided;
mod transcode;

pub(crate) mod exports {
    pub use super::frame::Frame;
    pub use super::frame::channel::Channel;
    pub use super::frame::error::FrameError;
    pub use super::runtime::Codec;
}
