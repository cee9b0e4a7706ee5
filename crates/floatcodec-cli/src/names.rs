//! Format names as arguments, and their list for completions.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Arg, Command, Error};
use floatcodec::layer::{Syntax, resolve, resolve_among, spellings, squeezed};
use floatcodec::segy::Kind;
use floatcodec::{Format, InputError, NamedFormat};

/// What `convert` reads or writes.
#[derive(Clone)]
pub enum Side {
    Text,
    Csv,
    /// Described by `--fields`.
    Records,
    Traces(Kind),
    /// With the name as it was typed.
    Raw(Box<NamedFormat>, String),
}

/// What `decode` reads.
#[derive(Clone)]
pub enum Packet {
    Values(Box<NamedFormat>),
    /// Described by `--fields`.
    Records,
}

const WORDS: [(&str, Side); 5] = [
    ("text", Side::Text),
    ("csv", Side::Csv),
    ("records", Side::Records),
    ("segy", Side::Traces(Kind::Segy)),
    ("su", Side::Traces(Kind::Su)),
];

fn format(name: &str) -> Result<NamedFormat, InputError> {
    resolve(name, Syntax::Command)
}

fn side(name: &str) -> Result<Side, InputError> {
    if let Some((_, side)) = WORDS.into_iter().find(|(known, _)| *known == squeezed(name)) {
        return Ok(side);
    }
    let format = resolve_among(name, &WORDS.map(|(name, _)| name), Syntax::Command)?;
    Ok(Side::Raw(format.with_known_order()?.into(), name.into()))
}

type Completions = Option<Box<dyn Iterator<Item = PossibleValue>>>;

#[derive(Clone)]
pub struct FormatName;

impl TypedValueParser for FormatName {
    type Value = NamedFormat;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        name: &OsStr,
    ) -> Result<NamedFormat, Error> {
        format.parse_ref(command, arg, name)
    }

    fn possible_values(&self) -> Completions {
        let bare = Format::all().filter(|format| format.order_is_assumed()).map(|f| f.to_string());
        Some(Box::new(bare.chain(spellings()).map(PossibleValue::new)))
    }
}

#[derive(Clone)]
pub struct PacketName;

impl TypedValueParser for PacketName {
    type Value = Packet;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        name: &OsStr,
    ) -> Result<Packet, Error> {
        if name.eq_ignore_ascii_case("records") {
            return Ok(Packet::Records);
        }
        FormatName.parse_ref(command, arg, name).map(|format| Packet::Values(format.into()))
    }

    fn possible_values(&self) -> Completions {
        FormatName.possible_values()
    }
}

#[derive(Clone)]
pub struct SideName;

impl TypedValueParser for SideName {
    type Value = Side;

    fn parse_ref(&self, command: &Command, arg: Option<&Arg>, name: &OsStr) -> Result<Side, Error> {
        side.parse_ref(command, arg, name)
    }

    fn possible_values(&self) -> Completions {
        Some(Box::new(
            spellings().chain(WORDS.map(|(name, _)| name.into())).map(PossibleValue::new),
        ))
    }
}
