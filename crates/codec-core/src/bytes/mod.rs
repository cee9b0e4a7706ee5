//! The traits that read and write bytes. Their provided methods connect a format's type to the
//! slices and codecs below, which see it only as function pointers.

mod erase;
pub(crate) mod traits;
