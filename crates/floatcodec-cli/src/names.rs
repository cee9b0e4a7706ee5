//! Format names on the command line: suggestions for a slip, and the list for completions.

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

/// People's names for a family, and how its members' names start.
const FAMILIES: [(&str, &[&str]); 11] = [
    ("hfp", &["ibm"]),
    ("comp", &["ibm32", "ibm64"]),
    ("dec", &["vax"]),
    ("ieee", &["f16", "f32", "f64", "f128"]),
    ("bid", &["decimal"]),
    ("decfloat", &["dpd"]),
    ("1750a", &["mil1750a"]),
    ("x87", &["f80"]),
    ("fp8", &["e4m3fn", "e5m2"]),
    ("float8", &["e4m3fn", "e5m2"]),
    ("modbus", &["f32", "f32cdab", "f32badc"]),
];

/// The format that `--samples` names. With no suffix, it is in the file's byte order.
#[derive(Clone, Copy)]
pub struct Samples {
    pub format: Format,
    pub has_order: bool,
}

pub fn samples(name: &str) -> Result<Samples, String> {
    let format = format(name, &[])?;
    format.codec().width().ok_or("the samples of SEG-Y have a fixed width")?;
    let has_order =
        without_order(&name.to_lowercase()).is_some_and(|stem| stem.parse::<Format>().is_ok());
    Ok(Samples { format, has_order })
}

fn without_order(name: &str) -> Option<&str> {
    name.strip_suffix("le").or_else(|| name.strip_suffix("be"))
}

/// The formats of the family that `name` names, such as `sas`, `hfp` or PDS's `VAX_REAL`.
fn members(name: &str) -> Vec<Format> {
    let name = name.to_lowercase().replace(['_', '-', ' '], "");
    let bare = name
        .strip_suffix("real")
        .or_else(|| name.strip_suffix("float"))
        .or_else(|| without_order(&name));
    let of_family = |family: &str| {
        let own = [family];
        let stems = FAMILIES
            .iter()
            .find(|(known, _)| *known == family)
            .map_or(&own[..], |(_, stems)| stems);
        // A member's name goes on with its size, or for VAX with a letter.
        let is_size =
            |rest: &str| rest.len() <= 1 || rest.trim_start_matches('x').parse::<u8>().is_ok();
        let is_member = |format: &Format| {
            stems.iter().any(|stem| format.name().strip_prefix(stem).is_some_and(is_size))
        };
        Some(Format::all().filter(is_member).collect::<Vec<_>>())
            .filter(|members| members.len() > 1)
    };
    of_family(&name).or_else(|| of_family(bare?)).unwrap_or_default()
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
        if let members @ [_, ..] = &members(name)[..] {
            let sized =
                |format: &Format| format!("{} ({} bytes)", format.name(), format.codec().max_len());
            let members = members.iter().map(sized).collect::<Vec<_>>().join(", ");
            return format!("that is a family of formats; say which: {members}");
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
    if let Some((_, side)) = CONTAINERS.iter().find(|(known, _)| name.eq_ignore_ascii_case(known)) {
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
