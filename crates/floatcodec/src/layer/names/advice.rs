//! What to say about a name that is not a format's.
//!
//! Names of different formats are often one character apart, and a wrong format decodes without an
//! error. So a name is suggested only for a slip that cannot be the name of another format.

use super::synonyms::stems;
use super::{known, squeezed};
use crate::Format;
use crate::layer::Syntax;

/// Names that mean several formats, or one that needs more said.
const EXPLAINED: &[(&[&str], &str)] = &[
    (&["float"], "C's float is 'f32', and IEEE 11073's is 'medfloat32'"),
    (&["real"], "Fortran's REAL is 'f32', 'ibm32' or 'vaxf', according to the machine"),
    (
        &["real4", "real*4"],
        "Fortran's REAL*4 is 'f32', 'ibm32' or 'vaxf', according to the machine",
    ),
    (&["real*8"], "Fortran's REAL*8 is 'f64', 'ibm64', 'vaxd' or 'vaxg', according to the machine"),
    (
        &["longdouble"],
        "C's long double is 'f80x16', 'f80x12', 'f128' or 'f64', according to the machine",
    ),
    (
        &["comp3", "packeddecimal"],
        "COMP-3 is packed decimal, which needs its picture, as in 's9(7)v99 comp-3'",
    ),
    (&["comp4"], "COMP-4 is a binary integer, which needs its picture, as in 's9(7)v99 comp'"),
    (&["comp6", "bcd"], "BCD needs its picture, as in '9(8) comp-6'"),
    (&["comp5"], "COMP-5 is a binary integer: 'i16', 'i32' or 'i64', in the machine's order"),
    (&["sfloating"], "OpenVMS's S_floating is 'f32le'"),
    (&["tfloating"], "OpenVMS's T_floating is 'f64le'"),
    (&["xfloating"], "OpenVMS's X_floating is 'f128le'"),
    (&["vaxgreal"], "PDS's VAXG_REAL is 'vaxg'"),
    (&["pcreal"], "PDS's PC_REAL is 'f32le', 'f64le' or 'f80le', according to its width"),
    (&["xport"], "the numbers of SAS XPORT are 'sas8', or 'sas2' to 'sas7' in shorter fields"),
    (
        &["linear16", "ulinear16"],
        "PMBus's LINEAR16 is an integer whose exponent is in VOUT_MODE; for -9, say 'u16le*2^-9'",
    ),
    (
        &["short", "ushort", "sshort", "int", "uint", "long", "ulong", "slong", "byte", "word"],
        "its size or sign differs between standards; give the bits, as in 'u8', 'i16le' or 'u32be'",
    ),
    (
        &["f2", "f4", "f8", "i1", "i2", "i4", "u1", "u2", "u4"],
        "names count bits, where NumPy's count bytes: '<f4' is 'f32le', and '>i2' is 'i16be'",
    ),
];

/// People's names for a family, and how the names of its members start.
const FAMILIES: &[(&str, &[&str])] = &[
    ("hfp", &["ibm"]),
    ("comp", &["ibm32", "ibm64"]),
    ("dec", &["vax"]),
    ("ieee", &["f16", "f32", "f64", "f128"]),
    ("fp", &["f16", "f32", "f64", "f128"]),
    ("float", &["f16", "f32", "f64", "f128"]),
    ("sfloat", &["medfloat"]),
    ("bid", &["decimal"]),
    ("decfloat", &["dpd"]),
    ("1750a", &["mil1750a"]),
    ("mil", &["mil1750a"]),
    ("x87", &["f80"]),
    ("fp8", &["e4m3fn", "e5m2", "e4m3fnuz", "e5m2fnuz"]),
    ("float8", &["e4m3fn", "e5m2", "e4m3fnuz", "e5m2fnuz"]),
    ("e4m3", &["e4m3fn", "e4m3fnuz"]),
    ("fp6", &["e2m3", "e3m2"]),
    ("fp4", &["e2m1"]),
    ("geoscope", &["geoscope16-"]),
    ("geoscope16", &["geoscope16-"]),
    ("modbus", &["f32", "f32cdab", "f32badc"]),
];

/// What may follow a family's name, as in PDS's `VAX_REAL`.
const FAMILY_SUFFIXES: [&str; 3] = ["", "real", "float"];

/// In a word of at least this many letters, one wrong letter is a slip and not another name.
const LONG_WORD: usize = 5;

/// Why `name` is refused, and what to type. The `other_names` would have been taken too.
pub fn on_unknown(name: &str, other_names: &[&str], syntax: Syntax) -> String {
    let key = squeezed(name.trim_start_matches(['<', '>', '=', '|']));
    let (stem, order) = split_order(&key);
    let explained =
        EXPLAINED.iter().find(|(names, _)| names.contains(&&*key) || names.contains(&stem));
    let family = |name: &str| members(name).map(|members| format!("say which: {members}"));
    let letters = stem.split(|c: char| c.is_ascii_digit()).next().unwrap_or_default();
    let advice = (explained.map(|(_, advice)| advice.to_string()))
        .or_else(|| FAMILY_SUFFIXES.iter().find_map(|suffix| family(stem.strip_suffix(suffix)?)))
        .or_else(|| {
            let other = other_names.iter().find(|other| Slip::between(&key, other).is_some());
            let meant = other.map(|other| other.to_string());
            let meant = meant.or_else(|| respelled(&key, "")).or_else(|| respelled(stem, order))?;
            Some(format!("did you mean '{meant}'?"))
        })
        .or_else(|| members(letters).map(|members| format!("its family has {members}")))
        .unwrap_or_else(|| format!("{} lists them", syntax.list_of_formats()));
    let shown: String = name.chars().take(64).flat_map(char::escape_debug).collect();
    format!("unknown format '{shown}'; {advice}")
}

fn split_order(key: &str) -> (&str, &str) {
    let split = |order| Some((key.strip_suffix(order)?, order));
    ["le", "be"].into_iter().find_map(split).unwrap_or((key, ""))
}

/// The formats of `family` with their widths, if it has several.
fn members(family: &str) -> Option<String> {
    let own = [family];
    let named = FAMILIES.iter().find(|(known, _)| *known == family);
    let starts = named.map_or(&own[..], |(_, starts)| starts);
    // A member's name goes on with its size, or for VAX with a letter.
    let is_size =
        |rest: &str| rest.len() <= 1 || rest.trim_start_matches('x').parse::<u16>().is_ok();
    let is_member = |format: &Format| {
        starts.iter().any(|start| format.name().strip_prefix(start).is_some_and(is_size))
    };
    let sized = |format: Format| match format.max_len() {
        1 => format!("{} (1 byte)", format.name()),
        len => format!("{} ({len} bytes)", format.name()),
    };
    let members: Vec<_> = Format::all_with_groups().filter(is_member).map(sized).collect();
    (!family.is_empty() && members.len() > 1).then(|| members.join(", "))
}

/// The name that `typed` is a harmless slip for, with `order` after it, if only one format has one.
fn respelled(typed: &str, order: &str) -> Option<String> {
    let is_meant =
        |stem: &str| Slip::between(typed, stem).is_some_and(|slip| slip.is_harmless(stem));
    let names =
        stems().filter(|(stem, _)| is_meant(stem)).map(|(_, name)| format!("{name}{order}"));
    let mut meant = names.filter_map(|name| Some((known(&name)?, name)));
    let (format, name) = meant.next()?;
    meant.all(|(other, _)| other == format).then_some(name)
}

/// The one difference between two names.
enum Slip {
    /// Two neighbouring characters have changed places.
    Swap,
    /// A letter at this index was added, left out or replaced.
    Letter(usize),
}

impl Slip {
    fn between(typed: &str, name: &str) -> Option<Self> {
        let (typed, name) = (typed.as_bytes(), name.as_bytes());
        let start = typed.iter().zip(name).take_while(|(a, b)| a == b).count();
        let (typed, name) = (&typed[start..], &name[start..]);
        let end = typed.iter().rev().zip(name.iter().rev()).take_while(|(a, b)| a == b).count();
        match (&typed[..typed.len() - end], &name[..name.len() - end]) {
            ([a, b], [c, d]) if (a, b) == (d, c) => Some(Self::Swap),
            (ours @ ([] | [_]), theirs @ ([] | [_])) => ours
                .iter()
                .chain(theirs)
                .all(u8::is_ascii_alphabetic)
                .then_some(Self::Letter(start)),
            _ => None,
        }
    }

    /// A first letter tells formats apart (`sfloat`, `bfloat`), and so does any in a short word or
    /// after the digits.
    fn is_harmless(&self, name: &str) -> bool {
        let word = name.bytes().take_while(u8::is_ascii_alphabetic).count();
        match *self {
            Self::Swap => true,
            Self::Letter(index) => word >= LONG_WORD && (1..=word).contains(&index),
        }
    }
}
