//! The C library. `include/floatcodec.h` documents every function and type.
//!
//! It translates arguments and buffers for the facade's layer, and decides nothing. Each function
//! goes through [`entry`], which turns pointers into slices and keeps panics from reaching C.

#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![allow(clippy::missing_safety_doc, reason = "the header gives the rules on pointers")]
#![allow(rustdoc::private_intra_doc_links, reason = "these docs are for maintainers")]

mod buffers;
mod codec;
mod conversion;
mod converter;
mod detect;
mod entry;
mod failure;
mod frame;
mod report;
mod segy;
mod text;

use std::ffi::c_char;

use floatcodec::layer::Syntax;

const SYNTAX: Syntax = Syntax::Text;

#[unsafe(no_mangle)]
pub extern "C" fn fc_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The header's declarations, which compile only if the code agrees with them.
mod header {
    use std::ffi::{c_char, c_int, c_void};
    use std::mem::offset_of;

    use floatcodec_scalar::*;

    use crate::{codec::*, converter::*, detect::*, fc_version, frame::*, report::*, segy::*};

    include!(concat!(env!("OUT_DIR"), "/header.rs"));
}
