//! Format names on the command line: suggestions for a slip, and the list for completions.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Arg, Command, Error};
use floatcodec::{Endian, Format};

/// What `convert` reads or writes.
#[derive(Clone, Copy)]
pub enum Side {
    Text,
    Raw(Format),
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

fn format(name: &str, more: &[&str]) -> Result<Format, String> {
    name.parse().map_err(|error| {
        if name.eq_ignore_ascii_case("float") {
            return "C's float is 'f32', and IEEE 11073's is 'medfloat32'".into();
        }
        let bare = Format::all().flat_map(|format| [&[format.name()], format.aliases()].concat());
        let known = more.iter().copied().chain(bare).map(String::from).chain(spellings());
        let typed = name.to_lowercase();
        let distance = |known: &String| strsim::damerau_levenshtein(&typed, known);
        match known.min_by_key(distance).filter(|known| distance(known) <= 1 + typed.len() / 3) {
            Some(known) => format!("{error}; did you mean '{known}'?"),
            None => format!("{error}; `floatcodec formats` lists them"),
        }
    })
}

fn side(name: &str) -> Result<Side, String> {
    if name.eq_ignore_ascii_case("text") {
        return Ok(Side::Text);
    }
    match format(name, &["text"])? {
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
        Some(Box::new(spellings().chain(["text".into()]).map(PossibleValue::new)))
    }
}
