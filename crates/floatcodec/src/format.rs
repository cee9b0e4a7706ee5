//! Formats by name.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::str::FromStr;

use crate::table::{self, BIG_ENDIAN_ALIASES, BareName, ENTRIES, Entry};
use crate::{Codec, Radix, Spec};

/// A byte order, as a run-time value.
///
/// ```
/// use floatcodec::{Endian, Format};
///
/// assert_eq!("f32le".parse::<Format>()?.order(), Some(Endian::Little));
/// # Ok::<(), floatcodec::ParseFormatError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Endian {
    /// Most significant byte first.
    Big,
    /// Least significant byte first; for VAX, the order of its memory.
    Little,
}

/// A format and byte order, chosen by name at run time.
///
/// A name is a format's own or an alias, in any letter case, with `le` or `be` after it for the byte
/// order. A bare name has the order of the format's files, and is big-endian if they come in both.
/// The integers and IEEE binary floats of 32 bits also take the Modbus word orders `cdab` and `badc`,
/// and those of 64 bits take `ghefcdab` and `badcfehg`.
///
/// ```
/// use floatcodec::Format;
///
/// let format: Format = "DoubleLE".parse()?;
/// assert_eq!((format.name(), format.to_string()), ("f64", "f64le".into()));
/// assert_eq!(format.codec().decode(&2.5f64.to_le_bytes())?.0.to_string(), "2.5");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Format {
    index: usize,
    /// `None` for a bare name that leaves it open, and where there is none.
    order: Option<Endian>,
    /// Whether the two bytes of each 16-bit word are swapped as well.
    swaps_pairs: bool,
}

/// Modbus's word orders: the letters, the width in bytes, and the byte order that has those letters
/// once each pair is swapped.
const WORD_ORDERS: [(&str, usize, Endian); 4] = [
    ("cdab", 4, Endian::Little),
    ("badc", 4, Endian::Big),
    ("ghefcdab", 8, Endian::Little),
    ("badcfehg", 8, Endian::Big),
];

impl Format {
    /// Every format that the enabled features bring, under its bare name. It leaves out the packed
    /// groups, such as `segd8015`, because their codecs convert only slices.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::all_with_groups().filter(|format| !format.entry().is_group)
    }

    /// As [`all`](Self::all), followed by the packed groups. For this workspace only.
    #[doc(hidden)]
    pub fn all_with_groups() -> impl Iterator<Item = Self> + Clone {
        ENTRIES.iter().enumerate().map(|(index, entry)| {
            let order = if let BareName::Settled(order) = entry.bare { Some(order) } else { None };
            Self { index, order, swaps_pairs: false }
        })
    }

    /// The format in each Modbus word order that it takes, with the letters of that order. For this
    /// workspace only.
    #[doc(hidden)]
    pub fn word_orders(self) -> impl Iterator<Item = (&'static str, Self)> {
        let takes_them =
            self.entry().bare == BareName::Either && self.spec().radix() == Radix::Binary;
        let fitting =
            WORD_ORDERS.into_iter().filter(move |it| takes_them && it.1 == self.max_len());
        fitting.map(move |(letters, _, order)| {
            // `f32cdab` and `f32badc` have types of their own.
            let own = Self::all().find(|own| own.name().strip_prefix(self.name()) == Some(letters));
            (letters, own.unwrap_or(Self { order: Some(order), swaps_pairs: true, ..self }))
        })
    }

    /// The bare name, in lower case. `Display` adds the byte order where the name needs it.
    pub const fn name(self) -> &'static str {
        self.entry().name
    }

    /// The format's other names.
    pub const fn aliases(self) -> &'static [&'static str] {
        self.entry().aliases
    }

    /// The format's facts.
    pub const fn spec(self) -> &'static Spec {
        self.entry().spec
    }

    /// The byte order, unless the format has none or is in a Modbus word order.
    pub fn order(self) -> Option<Endian> {
        match self.entry().bare {
            _ if self.swaps_pairs => None,
            BareName::Orderless | BareName::OneByte => None,
            _ => Some(self.order.unwrap_or(Endian::Big)),
        }
    }

    /// Whether big-endian is only assumed: the name was bare, and the format's files come in both
    /// orders. This is so for IEEE, medfloat, `f80` and the integers.
    pub fn order_is_assumed(self) -> bool {
        self.entry().bare == BareName::Either && self.order.is_none()
    }

    /// The same format in this byte order. A format that has none stays as it is.
    #[must_use]
    pub fn with_order(self, order: Endian) -> Self {
        Self { order: self.order().map_or(self.order, |_| Some(order)), ..self }
    }

    /// The most bytes that a value takes. Unlike the codec's, this compiles no codec.
    pub(crate) const fn max_len(self) -> usize {
        self.entry().max_len
    }

    /// What decodes, encodes and converts it.
    ///
    /// A crate that calls this compiles the codec of every enabled format, and one that does not
    /// compiles none. So turn off the features that you do not need, and if several crates call it,
    /// turn on `shared-codecs`, with which they have one copy between them.
    #[inline]
    pub fn codec(self) -> Codec {
        let codec = table::codec(self.index, self.order);
        codec.with_swapped_pairs().filter(|_| self.swaps_pairs).unwrap_or(codec)
    }

    #[inline]
    const fn entry(self) -> &'static Entry {
        &ENTRIES[self.index]
    }

    fn named(name: &str) -> Option<Self> {
        let is = |known: &&str| known.eq_ignore_ascii_case(name);
        let format =
            Self::all_with_groups().find(|it| is(&it.name()) || it.aliases().iter().any(is))?;
        Some(if BIG_ENDIAN_ALIASES.iter().any(is) {
            format.with_order(Endian::Big)
        } else {
            format
        })
    }

    fn named_with_order(name: &str) -> Option<Self> {
        let stem = |suffix: &str| {
            let (stem, end) = name.split_at_checked(name.len().checked_sub(suffix.len())?)?;
            end.eq_ignore_ascii_case(suffix).then(|| Self::named(stem))?
        };
        let in_byte_order = |(suffix, order)| {
            Some(
                stem(suffix).filter(|it| it.entry().bare != BareName::Orderless)?.with_order(order),
            )
        };
        let in_word_order = |(suffix, ..): (&str, _, _)| {
            Some(stem(suffix)?.word_orders().find(|(letters, _)| *letters == suffix)?.1)
        };
        ([("le", Endian::Little), ("be", Endian::Big)].into_iter().find_map(in_byte_order))
            .or_else(|| WORD_ORDERS.into_iter().find_map(in_word_order))
    }

    /// What follows the bare name in the standard spelling.
    fn suffix(self) -> &'static str {
        match self.order.filter(|&order| self.entry().bare != BareName::Settled(order)) {
            Some(order) if self.swaps_pairs => (WORD_ORDERS.into_iter())
                .find(|it| (it.1, it.2) == (self.max_len(), order))
                .map_or("", |(letters, ..)| letters),
            Some(Endian::Big) => "be",
            Some(Endian::Little) => "le",
            None => "",
        }
    }

    /// What tells it from the formats that read the same bytes otherwise.
    fn identity(self) -> (usize, Option<Endian>, Option<Endian>) {
        (self.index, self.order(), self.order.filter(|_| self.swaps_pairs))
    }
}

impl FromStr for Format {
    type Err = ParseFormatError;

    fn from_str(name: &str) -> Result<Self, ParseFormatError> {
        // The whole name goes first, since "single" and "double" end in "le".
        Self::named(name).or_else(|| Self::named_with_order(name)).ok_or(ParseFormatError)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut joined = [0; 32];
        let bytes = self.name().bytes().chain(self.suffix().bytes());
        let len = joined.iter_mut().zip(bytes).map(|(slot, byte)| *slot = byte).count();
        f.pad(str::from_utf8(&joined[..len]).map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Two formats are equal if they read the same bytes alike, however they were named.
impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for Format {}

impl Hash for Format {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

/// A name that is not that of a [`Format`], or of one whose feature is enabled.
///
/// ```
/// assert!("ibm33".parse::<floatcodec::Format>().is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown format")]
#[non_exhaustive]
pub struct ParseFormatError;
