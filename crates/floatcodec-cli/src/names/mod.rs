//! Format names on the command line, and their list for completions.

mod advice;

use std::ffi::OsStr;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Arg, Command, Error};
use floatcodec::{Endian, Format};

/// What `convert` reads or writes.
#[derive(Clone, Copy)]
pub enum Side {
    Text,
    Csv,
    Segy,
    Raw(Format),
}

const CONTAINERS: [(&str, Side); 3] =
    [("text", Side::Text), ("csv", Side::Csv), ("segy", Side::Segy)];

/// The format that `--samples` names. With no suffix, it is in the file's byte order.
#[derive(Clone, Copy)]
pub struct Samples {
    pub format: Format,
    pub has_order: bool,
}

pub fn samples(name: &str) -> Result<Samples, String> {
    let format = format(name, &[])?;
    format.codec().width().ok_or("the samples of SEG-Y have a fixed width")?;
    let name = squeezed(name);
    // "single" and "double" end in "le" too.
    let stem = name.strip_suffix("le").or_else(|| name.strip_suffix("be"));
    Ok(Samples { format, has_order: stem.is_some_and(|stem| known(stem).is_some()) })
}

/// The format in each byte order that it has, its usual one first.
pub fn orders(format: Format) -> Vec<Format> {
    let mut both = [Endian::Big, Endian::Little].map(|order| format.with_order(order)).to_vec();
    both.dedup();
    both.sort_by_key(|&other| other != format);
    both
}

fn spellings() -> impl Iterator<Item = String> {
    Format::all().flat_map(orders).map(|format| format.to_string())
}

/// In lower case and without punctuation, which people write in every way: `COMP-1`, `comp_1`.
fn squeezed(name: &str) -> String {
    name.to_lowercase().replace(['_', '-', ' '], "")
}

fn known(name: &str) -> Option<Format> {
    let (key, mut aliases) = (squeezed(name), Format::all().flat_map(Format::aliases));
    let alias = aliases.find(|alias| squeezed(alias) == key);
    name.parse().or_else(|_| alias.map_or(&*key, |alias| alias).parse()).ok()
}

fn format(name: &str, other_names: &[&str]) -> Result<Format, String> {
    known(name).ok_or_else(|| advice::on_unknown(name, other_names))
}

fn side(name: &str) -> Result<Side, String> {
    if let Some((_, side)) = CONTAINERS.iter().find(|(known, _)| *known == squeezed(name)) {
        return Ok(*side);
    }
    match format(name, &CONTAINERS.map(|(name, _)| name))? {
        bare if bare.order_is_assumed() => {
            Err(format!("files come in both byte orders; say '{bare}le' or '{bare}be'"))
        }
        format => Ok(Side::Raw(format)),
    }
}

type Completions = Option<Box<dyn Iterator<Item = PossibleValue>>>;

#[derive(Clone)]
pub struct FormatName;

impl TypedValueParser for FormatName {
    type Value = Format;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        name: &OsStr,
    ) -> Result<Format, Error> {
        (|name: &str| format(name, &[])).parse_ref(command, arg, name)
    }

    fn possible_values(&self) -> Completions {
        let bare = Format::all().filter(|format| format.order_is_assumed()).map(|f| f.to_string());
        Some(Box::new(bare.chain(spellings()).map(PossibleValue::new)))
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
            spellings().chain(CONTAINERS.map(|(name, _)| name.into())).map(PossibleValue::new),
        ))
    }
}
