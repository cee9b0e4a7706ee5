//! The facade's layer as a WebAssembly module.
//!
//! JavaScript copies a request into the one input buffer, and calls an export. It gets back the
//! address of an outcome, which points to a reply in JSON and to bytes of output. A conversion is
//! first prepared as a plan, which is then run on blocks that are small enough for the cache. So
//! the module's memory, which can never shrink, stays small whatever the size of the data.

mod boundary;
mod catalogue;
mod conversion;
mod failure;
mod frame;
mod inspector;
mod json;
mod placement;
mod request;
mod session;

use floatcodec::layer::Syntax;

/// How messages spell options.
const SYNTAX: Syntax = Syntax::JavaScript;
/// About how many bytes of input a plan takes at a time.
const BLOCK: u64 = 32 * 1024;
