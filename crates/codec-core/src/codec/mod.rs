//! Formats chosen at run time. A `Codec` looks its format up once a call, and on that are built
//! strides, frames and conversion from one format's bytes to another's.

mod erased;
pub(crate) mod runtime;
mod strided;
mod transcode;

pub(crate) mod exports {
    pub use super::runtime::Codec;
}
