//! What to say to a name that is not a format's.

use floatcodec::Format;

use super::{spellings, squeezed};

/// Names that a spelling checker would send to the wrong format.
const FALSE_FRIENDS: [(&str, &str); 12] = [
    ("float", "C's float is 'f32', and IEEE 11073's is 'medfloat32'"),
    ("real", "Fortran's REAL is 'f32', 'ibm32' or 'vaxf', according to the machine"),
    ("real4", "Fortran's REAL*4 is 'f32', 'ibm32' or 'vaxf', according to the machine"),
    ("comp3", "COMP-3 is packed decimal, which is not supported"),
    ("comp4", "COMP-4 is a binary integer: 'i16be', 'i32be' or 'i64be'"),
    ("comp5", "COMP-5 is a binary integer: 'i16', 'i32' or 'i64', in the machine's order"),
    ("sfloating", "OpenVMS's S_floating is 'f32le'"),
    ("tfloating", "OpenVMS's T_floating is 'f64le'"),
    ("xfloating", "OpenVMS's X_floating is 'f128le'"),
    ("vaxgreal", "PDS's VAXG_REAL is 'vaxg'"),
    ("pcreal", "PDS's PC_REAL is 'f32le', 'f64le' or 'f80le', according to its width"),
    ("xport", "the numbers of SAS XPORT are 'sas8', or 'sas2' to 'sas7' in shorter fields"),
];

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

/// What may follow a family's name, as in PDS's `VAX_REAL`.
const SUFFIXES: [&str; 4] = ["real", "float", "le", "be"];

/// Why `name` is refused, and what to type. The `other_names` would have been taken too.
pub fn on_unknown(name: &str, other_names: &[&str]) -> String {
    let key = squeezed(name);
    if let Some((_, advice)) = FALSE_FRIENDS.iter().find(|(known, _)| *known == key) {
        return advice.to_string();
    }
    let stems = SUFFIXES.iter().filter_map(|suffix| key.strip_suffix(suffix));
    if let Some(members) = [&*key].into_iter().chain(stems).find_map(members) {
        return format!("that is a family of formats; say which: {members}");
    }
    match nearest(&name.to_lowercase(), other_names) {
        Some(known) => format!("unknown format; did you mean '{known}'?"),
        None => "unknown format; `floatcodec formats` lists them".into(),
    }
}

/// The formats of `family` with their widths, if it is one.
fn members(family: &str) -> Option<String> {
    let own = [family];
    let named = FAMILIES.iter().find(|(known, _)| *known == family);
    let stems = named.map_or(&own[..], |(_, stems)| stems);
    // A member's name goes on with its size, or for VAX with a letter.
    let is_size =
        |rest: &str| rest.len() <= 1 || rest.trim_start_matches('x').parse::<u8>().is_ok();
    let is_member = |format: &Format| {
        stems.iter().any(|stem| format.name().strip_prefix(stem).is_some_and(is_size))
    };
    let sized = |format: Format| format!("{} ({} bytes)", format.name(), format.codec().max_len());
    let members: Vec<_> = Format::all().filter(is_member).map(sized).collect();
    (family.len() > 1 && members.len() > 1).then(|| members.join(", "))
}

/// The known name that `typed` is a slip for: about one letter in three may be wrong.
fn nearest(typed: &str, other_names: &[&str]) -> Option<String> {
    let bare = Format::all().flat_map(|format| [&[format.name()], format.aliases()].concat());
    let known = other_names.iter().copied().chain(bare).map(String::from).chain(spellings());
    let distance = |known: &String| strsim::damerau_levenshtein(typed, known);
    known.min_by_key(distance).filter(|known| distance(known) <= 1 + typed.len() / 3)
}
