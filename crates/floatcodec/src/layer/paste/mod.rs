//! Bytes as people paste them from logs, debuggers and source code.
//!
//! Text often has more than one reading. `readings` lists them with the likeliest first, and
//! [`Paste::bytes`] takes one and names the others in notes.

mod escapes;
pub mod hex;
mod list;
mod notation;
mod packet;
mod readings;
mod values;
mod words;

pub use notation::Notation;
pub use packet::Paste;
pub(super) use values::unpack;
pub use values::{Stored, in_other_order, note_on_invalid, records_in, reversed, values_in};

use super::quoted;
use hex::HexError;

/// How many values a note shows.
pub const SHOWN: usize = 4;

/// Why some text is not bytes. Each message follows the quoted text.
#[derive(Debug, PartialEq, thiserror::Error)]
enum Fault {
    #[error("is not hex: {0}")]
    Hex(HexError),
    #[error("could be hex or decimal")]
    Ambiguous(Notation),
    #[error("looks like a number, and not like bytes")]
    Number,
    #[error("has {}, which is not a byte: a whole number from -128 to 255", quoted(.0))]
    NotAByte(String),
    #[error("has {}, which is not a whole number of {} bits", quoted(.0), 8 * .1)]
    NotAWord(String, usize),
    #[error("has {}, which is not a hex integer of {} bytes", quoted(.0), .1)]
    NotAnInteger(String, usize),
    #[error("is not whole bytes of binary digits")]
    Binary,
    #[error("is not base64: {0}")]
    Base64(base64::DecodeError),
    #[error("is not a string of bytes: byte {0} is not ASCII or a known escape")]
    Escape(usize),
    #[error("has no bytes")]
    Empty,
}

type Parsed<T = Vec<u8>> = Result<T, Fault>;
