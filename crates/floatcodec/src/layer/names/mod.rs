//! The one resolver of format names.

mod advice;
mod synonyms;

use std::fmt;
use std::str::FromStr;

use synonyms::Spelling;
pub(super) use synonyms::known;

use super::{InputError, InputErrorKind, Result, Syntax};
use crate::{Codec, Endian, Format, Special};

/// A format by any name that the command and Python take.
///
/// Unlike [`Format`], it knows other people's names for a format, and its error says what to type.
/// Like [`Format::codec`], parsing one compiles the codec of every enabled format.
///
/// ```
/// use floatcodec::NamedFormat;
///
/// let format: NamedFormat = "f32 DCBA".parse()?;
/// assert_eq!(format.to_string(), "f32le");
/// assert_eq!(format.codec().decode(&2.5f32.to_le_bytes())?.0.to_string(), "2.5");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct NamedFormat {
    codec: Codec,
    spelling: Spelling,
}

/// Resolves a name. Only `#[inline]` functions may mention `Format::codec`, or this crate would
/// compile every format's kernels for users who never ask for them.
#[inline]
pub fn resolve(name: &str, syntax: Syntax) -> Result<NamedFormat> {
    resolve_among(name, &[], syntax)
}

/// As [`resolve`], where the `other_names` would have been taken too and may be suggested.
#[inline]
pub fn resolve_among(name: &str, other_names: &[&str], syntax: Syntax) -> Result<NamedFormat> {
    resolve_with(name, other_names, syntax, Format::codec)
}

pub(super) fn resolve_with(
    name: &str,
    other_names: &[&str],
    syntax: Syntax,
    codec_of: fn(Format) -> Codec,
) -> Result<NamedFormat> {
    let spelling = Spelling::of(name)
        .ok_or_else(|| bad_name(advice::on_unknown(name.trim(), other_names, syntax)))?;
    Ok(NamedFormat { codec: codec_of(spelling.format), spelling })
}

impl NamedFormat {
    /// What decodes, encodes and converts it.
    pub fn codec(&self) -> Codec {
        self.codec
    }

    /// The plain format, if that is all that the name says.
    pub fn format(&self) -> Option<Format> {
        Some(self.spelling.format)
    }
}

#[doc(hidden)]
impl NamedFormat {
    /// The byte order, unless the format has none.
    pub fn order(&self) -> Option<Endian> {
        self.spelling.format.order()
    }

    /// Whether the name itself gave the byte order.
    pub fn has_order(&self) -> bool {
        self.spelling.has_order
    }

    /// Fails if the name leaves the byte order open, which would be a guess about a whole file.
    pub fn with_known_order(self) -> Result<Self> {
        let format = self.spelling.format;
        if format.order_is_assumed() {
            return Err(bad_name(format!(
                "{format} comes in both byte orders; say '{format}le' or '{format}be'"
            )));
        }
        Ok(self)
    }

    /// A caution, if the name means another format to some people.
    pub fn note(&self) -> Option<&'static str> {
        self.spelling.note
    }

    /// If the byte order was assumed, says so and shows `in_other_order`.
    pub fn note_on_order(&self, in_other_order: impl FnOnce() -> Vec<String>) -> Option<String> {
        let format = Some(self.spelling.format).filter(|format| format.order_is_assumed())?;
        let shown = Some(in_other_order()).filter(|values| !values.is_empty()).map(listed)?;
        let sender = if format.spec().has(Special::NRes) { ", as Bluetooth sends it," } else { "" };
        Some(format!(
            "{format} was taken as big-endian; little-endian {format}le{sender} gives {shown}"
        ))
    }

    /// The byte order of the integers in a list of words, such as an array in source code.
    pub(super) fn word_order(&self) -> Endian {
        self.order().filter(|_| !self.spelling.is_modbus).unwrap_or(Endian::Big)
    }
}

impl FromStr for NamedFormat {
    type Err = InputError;

    #[inline]
    fn from_str(name: &str) -> Result<Self> {
        resolve(name, Syntax::Text)
    }
}

impl From<Format> for NamedFormat {
    #[inline]
    fn from(format: Format) -> Self {
        Self { codec: format.codec(), spelling: Spelling::plain(format) }
    }
}

/// Writes the name in its standard spelling.
impl fmt::Display for NamedFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spelling.format.fmt(f)
    }
}

/// The format in each byte order that it has, with its usual one first.
pub fn orders(format: Format) -> Vec<Format> {
    let mut both = [Endian::Big, Endian::Little].map(|order| format.with_order(order)).to_vec();
    both.dedup();
    both.sort_by_key(|&other| other != format);
    both
}

/// The standard name of every format in every byte order.
pub fn spellings() -> impl Iterator<Item = String> {
    Format::all().flat_map(orders).map(|format| format.to_string())
}

/// A name in lower case and without the punctuation that people vary: `COMP-1`, `comp_1`.
pub fn squeezed(name: &str) -> String {
    name.trim().to_lowercase().replace(['_', '-', ' '], "")
}

/// The first few values, for a note.
pub(super) fn listed(mut values: Vec<String>) -> String {
    if values.len() > super::paste::SHOWN {
        values.splice(super::paste::SHOWN.., ["...".into()]);
    }
    values.join(", ")
}

fn bad_name(message: String) -> InputError {
    InputError::new(InputErrorKind::Format, message)
}
