//! The one resolver of format names.

mod advice;
#[cfg(feature = "cobol-number")]
mod pictures;
mod synonyms;

use std::fmt;
use std::str::FromStr;

use synonyms::Spelling;
pub(super) use synonyms::known;

use super::{InputError, InputErrorKind, Result, Syntax, quoted};
use crate::{Codec, Endian, Format, Scale, Special};

/// A format by any name that the command and Python take.
///
/// Unlike [`Format`], it takes a [`Scale`] after a `*` and COBOL's pictures. It also knows other
/// people's names for a format, and its error says what to type.
/// Like [`Format::codec`], parsing one compiles the codec of every enabled format.
///
/// ```
/// use floatcodec::NamedFormat;
///
/// let format: NamedFormat = "f32 DCBA".parse()?;
/// assert_eq!(format.to_string(), "f32le");
/// assert_eq!(format.codec().decode(&2.5f32.to_le_bytes())?.0.to_string(), "2.5");
///
/// let celsius: NamedFormat = "u8*0.5-40".parse()?;
/// assert_eq!(celsius.codec().decode(&[123])?.0.to_f64(), 21.5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct NamedFormat {
    codec: Codec,
    raw: Raw,
    scale: Option<Scale>,
}

/// The part of a name before any scale.
#[derive(Clone, Copy, Debug)]
enum Raw {
    Listed(Spelling),
    #[cfg(feature = "cobol-number")]
    Picture(crate::Picture),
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
    let (stem, scale) = name.split_once('*').map_or((name, None), |(a, b)| (a, Some(b)));
    let fault = |what: &str, cause: &dyn fmt::Display, offset: usize| {
        bad_name(format!("bad {what} in {}: {cause}", quoted(name))).at(offset).pointing_into(name)
    };
    let (raw, codec) = match Spelling::of(stem) {
        Some(spelling) => (Raw::Listed(spelling), codec_of(spelling.format)),
        #[cfg(feature = "cobol-number")]
        None if pictures::is_meant(stem) => {
            let parsed = stem.parse::<crate::Picture>();
            let picture = parsed.map_err(|error| fault("picture", &error, error.offset()))?;
            (Raw::Picture(picture), picture.codec())
        }
        None => {
            // In Fortran's REAL*4, the number is a width.
            let unknown = if squeezed(stem) == "real" { name } else { stem };
            let start = name.len() - name.trim_start().len();
            return Err(bad_name(advice::on_unknown(unknown.trim(), other_names, syntax)).at(start));
        }
    };
    let parsed = scale.map(str::parse::<Scale>).transpose();
    let scale = parsed.map_err(|error| fault("scale", &error, stem.len() + 1 + error.offset()))?;
    let codec = (scale.map_or(Ok(codec), |scale| codec.with_scale(scale)))
        .map_err(|_| fault("scale", &"only a format of fixed width takes one", stem.len()))?;
    Ok(NamedFormat { codec, raw, scale })
}

impl NamedFormat {
    /// What decodes, encodes and converts it.
    pub fn codec(&self) -> Codec {
        self.codec
    }

    /// The plain format, unless the name has a scale or is a picture.
    pub fn format(&self) -> Option<Format> {
        self.raw_format().filter(|_| self.scale.is_none())
    }

    fn spelling(&self) -> Option<Spelling> {
        match self.raw {
            Raw::Listed(spelling) => Some(spelling),
            #[cfg(feature = "cobol-number")]
            Raw::Picture(_) => None,
        }
    }

    /// The name of another raw format with the same scale.
    fn name_of(&self, raw: impl fmt::Display) -> String {
        self.scale.map_or_else(|| raw.to_string(), |scale| format!("{raw}*{scale}"))
    }
}

#[doc(hidden)]
impl NamedFormat {
    /// The format before any scale, unless it is a picture.
    pub fn raw_format(&self) -> Option<Format> {
        Some(self.spelling()?.format)
    }

    /// The byte order, unless the format has none.
    pub fn order(&self) -> Option<Endian> {
        self.raw_format()?.order()
    }

    /// Whether the name itself gave the byte order.
    pub fn has_order(&self) -> bool {
        self.spelling().is_some_and(|spelling| spelling.has_order)
    }

    /// The same format and scale in this byte order, if it has byte orders.
    #[inline]
    #[must_use]
    pub fn with_order(&self, order: Endian) -> Self {
        let Some(spelling) = self.spelling() else { return self.clone() };
        let format = spelling.format.with_order(order);
        let scaled = self.scale.and_then(|scale| format.codec().with_scale(scale).ok());
        let raw = Raw::Listed(Spelling { format, has_order: true, ..spelling });
        Self { codec: scaled.unwrap_or_else(|| format.codec()), raw, scale: self.scale }
    }

    /// Fails if the name leaves the byte order open, which would be a guess about a whole file.
    pub fn with_known_order(self) -> Result<Self> {
        let Some(format) = self.raw_format().filter(|format| format.order_is_assumed()) else {
            return Ok(self);
        };
        let [little, big] =
            [Endian::Little, Endian::Big].map(|it| self.name_of(format.with_order(it)));
        Err(bad_name(format!("{format} comes in both byte orders; say '{little}' or '{big}'")))
    }

    /// A caution, if the name means another format to some people.
    pub fn note(&self) -> Option<&'static str> {
        self.spelling()?.note
    }

    /// If the byte order was assumed, says so and shows `in_other_order`.
    pub fn note_on_order(&self, in_other_order: impl FnOnce() -> Vec<String>) -> Option<String> {
        let format = self.raw_format().filter(|format| format.order_is_assumed())?;
        let shown = Some(in_other_order()).filter(|values| !values.is_empty()).map(listed)?;
        let sender = if format.spec().has(Special::NRes) { ", as Bluetooth sends it," } else { "" };
        let little = self.name_of(format.with_order(Endian::Little));
        Some(format!(
            "{format} was taken as big-endian; little-endian {little}{sender} gives {shown}"
        ))
    }

    /// The byte order of the integers in a list of words, such as an array in source code.
    pub(super) fn word_order(&self) -> Endian {
        let is_modbus = self.spelling().is_some_and(|spelling| spelling.is_modbus);
        self.order().filter(|_| !is_modbus).unwrap_or(Endian::Big)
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
        Self { codec: format.codec(), raw: Raw::Listed(Spelling::plain(format)), scale: None }
    }
}

/// Writes the name in its standard spelling.
impl fmt::Display for NamedFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match self.raw {
            Raw::Listed(spelling) => self.name_of(spelling.format),
            #[cfg(feature = "cobol-number")]
            Raw::Picture(picture) => self.name_of(picture),
        })
    }
}

/// The format in each byte order that it has, with its usual one first.
pub fn orders(format: Format) -> Vec<Format> {
    let mut both = [Endian::Big, Endian::Little].map(|order| format.with_order(order)).to_vec();
    both.dedup();
    both.sort_by_key(|&other| other != format);
    both
}

/// The standard name of every format in every byte order and word order.
pub fn spellings() -> impl Iterator<Item = String> {
    let formats = Format::all_with_groups();
    let in_word_orders = formats.clone().flat_map(Format::word_orders).map(|(_, format)| format);
    let unlisted = in_word_orders.filter(|&format| Format::all().all(|listed| listed != format));
    formats.flat_map(orders).chain(unlisted).map(|format| format.to_string())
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
