//! The ways that bytes are written, and their names.

use crate::Endian::{self, Big, Little};
use crate::layer::{InputError, InputErrorKind, Result, Syntax, quoted};

/// How bytes are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Two hex digits for each byte.
    Hex,
    /// A decimal number for each byte.
    Decimal,
    /// Eight binary digits for each byte.
    Binary,
    /// Either alphabet of base64.
    Base64,
    /// Integers of this many bytes, each stored in this order.
    Words(usize, Endian),
    /// Each value as a hex integer, as a debugger on the format's own machine shows it.
    Integer,
}

const NAMES: [(&str, Notation); 11] = [
    ("hex", Notation::Hex),
    ("decimal", Notation::Decimal),
    ("binary", Notation::Binary),
    ("base64", Notation::Base64),
    ("u16be", Notation::Words(2, Big)),
    ("registers", Notation::Words(2, Big)),
    ("u16le", Notation::Words(2, Little)),
    ("u32be", Notation::Words(4, Big)),
    ("u32le", Notation::Words(4, Little)),
    ("u64be", Notation::Words(8, Big)),
    ("u64le", Notation::Words(8, Little)),
];

impl Notation {
    /// Every name that [`named`](Self::named) takes.
    pub fn names() -> impl Iterator<Item = &'static str> {
        NAMES.into_iter().map(|(name, _)| name)
    }

    /// The notation with this name, in any letter case.
    pub fn named(name: &str) -> Result<Self> {
        let found = NAMES.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name.trim()));
        found.map(|(_, notation)| notation).ok_or_else(|| {
            let names = Self::names().collect::<Vec<_>>().join(", ");
            let message = format!("{} is not one of {names}", quoted(name));
            InputError::new(InputErrorKind::OptionValue, message)
        })
    }

    /// The option that asks for this notation.
    pub(super) fn option(self, syntax: Syntax) -> String {
        match NAMES.into_iter().find(|&(_, notation)| notation == self) {
            Some((name, _)) => syntax.with("bytes", name),
            None => syntax.flag("integer"),
        }
    }

    pub(super) fn description(self) -> String {
        match self {
            Self::Hex => "hex bytes in wire order".into(),
            Self::Decimal => "decimal bytes".into(),
            Self::Binary => "binary digits".into(),
            Self::Base64 => "base64".into(),
            Self::Words(width, Big) => format!("big-endian {}-bit words", 8 * width),
            Self::Words(width, Little) => format!("little-endian {}-bit words", 8 * width),
            Self::Integer => "an integer from a debugger".into(),
        }
    }
}
