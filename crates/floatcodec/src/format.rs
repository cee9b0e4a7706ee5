//! Formats by name.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::str::FromStr;

use crate::table::{self, BIG_ENDIAN_ALIASES, Bare, ENTRIES, Entry};
use crate::{Codec, Spec};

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
}

impl Format {
    /// Every format that the enabled features bring, under its bare name.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        ENTRIES.iter().enumerate().map(|(index, entry)| match entry.bare {
            Bare::Settled(order) => Self { index, order: Some(order) },
            _ => Self { index, order: None },
        })
    }

    /// The bare name, in lower case. `Display` adds the byte order where the name needs it.
    pub const fn name(self) -> &'static str {
        self.entry().spec.name()
    }

    /// The format's other names.
    pub const fn aliases(self) -> &'static [&'static str] {
        self.entry().aliases
    }

    /// The format's facts.
    pub const fn spec(self) -> &'static Spec {
        self.entry().spec
    }

    /// The byte order, unless the format has none.
    pub fn order(self) -> Option<Endian> {
        match self.entry().bare {
            Bare::Orderless | Bare::OneByte => None,
            _ => Some(self.order.unwrap_or(Endian::Big)),
        }
    }

    /// Whether big-endian is only assumed: the name was bare, and the format's files come in both
    /// orders. This is so for IEEE, medfloat, `f80` and the integers.
    pub fn order_is_assumed(self) -> bool {
        self.entry().bare == Bare::Either && self.order.is_none()
    }

    /// The same format in this byte order. A format that has none stays as it is.
    #[must_use]
    pub fn with_order(self, order: Endian) -> Self {
        Self { order: self.order().and(Some(order)), ..self }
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
        table::codec(self.index, self.order)
    }

    #[inline]
    const fn entry(self) -> &'static Entry {
        &ENTRIES[self.index]
    }

    fn named(name: &str) -> Option<Self> {
        let is = |known: &&str| known.eq_ignore_ascii_case(name);
        let format =
            Self::all().find(|format| is(&format.name()) || format.aliases().iter().any(is))?;
        Some(if BIG_ENDIAN_ALIASES.iter().any(is) {
            format.with_order(Endian::Big)
        } else {
            format
        })
    }

    fn named_with_order(name: &str) -> Option<Self> {
        let (stem, suffix) = name.split_at_checked(name.len().checked_sub(2)?)?;
        let orders = [("le", Endian::Little), ("be", Endian::Big)];
        let (_, order) =
            orders.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(suffix))?;
        Some(
            Self::named(stem)
                .filter(|format| format.entry().bare != Bare::Orderless)?
                .with_order(order),
        )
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
        let suffix = match self.order.filter(|&order| self.entry().bare != Bare::Settled(order)) {
            Some(Endian::Big) => "be",
            Some(Endian::Little) => "le",
            None => "",
        };
        let mut joined = [0; 32];
        let bytes = self.name().bytes().chain(suffix.bytes());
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
        (self.name(), self.order()) == (other.name(), other.order())
    }
}

impl Eq for Format {}

impl Hash for Format {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.name(), self.order()).hash(state);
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
