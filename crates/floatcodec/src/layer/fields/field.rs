//! One field of a record.

use std::borrow::Cow;
use std::ops::Range;

use super::Encoding;
use crate::layer::{Group, InputError, NamedFormat, Result, Syntax, resolve_among};

/// One field of a [`FieldList`](crate::FieldList): numbers of one format, or text.
///
/// ```
/// let list: floatcodec::FieldList = ":2, gamma:f32le[3]".parse()?;
/// let gamma = &list.fields()[0];
/// assert_eq!((gamma.name(), gamma.count(), gamma.bytes()), ("gamma", 3, 2..14));
/// # Ok::<(), floatcodec::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Field {
    pub(super) name: String,
    pub(super) kind: FieldType,
    /// The count of an array of numbers.
    pub(super) count: Option<usize>,
    pub(super) bytes: Range<usize>,
}

/// What a field holds.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "most fields are numbers")]
pub enum FieldType {
    /// Numbers of a fixed-width format.
    Number(NamedFormat),
    /// One string.
    Text(Encoding),
}

impl Field {
    /// Its name, or its position if it was given none.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The format of its numbers, unless it is text.
    pub fn format(&self) -> Option<&NamedFormat> {
        match &self.kind {
            FieldType::Number(format) => Some(format),
            FieldType::Text(_) => None,
        }
    }

    /// How many values it has in each record. Text is one value.
    pub fn count(&self) -> usize {
        self.count.unwrap_or(1)
    }

    /// Its place in a record.
    pub fn bytes(&self) -> Range<usize> {
        self.bytes.clone()
    }

    /// Reads a text field from its record, and drops trailing spaces and NULs.
    ///
    /// # Errors
    /// If the field is not text, the record is too short, or a `text` field is not UTF-8.
    pub fn read_text<'a>(&self, record: &'a [u8]) -> Result<Cow<'a, str>> {
        let bytes = record.get(self.bytes()).ok_or_else(cut_off);
        bytes.and_then(|bytes| self.text_encoding()?.read(bytes)).map_err(|e| self.blame(0, e))
    }

    /// Writes a text field into its record, and pads it with spaces.
    ///
    /// # Errors
    /// If the field is not text, the record is too short, or the field cannot hold the text.
    pub fn write_text(&self, text: &str, record: &mut [u8]) -> Result {
        let bytes = record.get_mut(self.bytes()).ok_or_else(cut_off);
        bytes
            .and_then(|bytes| self.text_encoding()?.write(text, bytes))
            .map_err(|e| self.blame(0, e))
    }

    fn text_encoding(&self) -> Result<Encoding> {
        self.encoding().ok_or_else(|| InputError::layout("it holds numbers, not text"))
    }
}

#[doc(hidden)]
impl Field {
    /// The encoding of a text field.
    pub fn encoding(&self) -> Option<Encoding> {
        match self.kind {
            FieldType::Text(encoding) => Some(encoding),
            FieldType::Number(_) => None,
        }
    }

    /// Whether it is numbers with a count, even a count of 1.
    pub fn is_array(&self) -> bool {
        self.count.is_some()
    }

    /// The heading of the column for one of its values.
    pub fn column_name(&self, element: usize) -> String {
        if self.is_array() { format!("{}[{element}]", self.name) } else { self.name.clone() }
    }

    /// Names the column in an error about one of its values.
    pub fn blame(&self, element: usize, error: InputError) -> InputError {
        error.prefixed(format_args!("field '{}': ", self.column_name(element).escape_debug()))
    }
}

impl FieldType {
    /// Resolves `text`, `ebcdic` or the name of a format whose byte order is known.
    #[inline]
    pub fn resolve(name: &str, syntax: Syntax) -> Result<Self> {
        match Encoding::named(name) {
            Some(encoding) => Ok(Self::Text(encoding)),
            None => {
                resolve_among(name, &Encoding::NAMES, syntax)?.with_known_order().map(Self::Number)
            }
        }
    }

    pub(super) fn byte_len(&self, count: usize) -> Result<usize> {
        let Self::Number(format) = self else { return Ok(count) };
        match Group::of(&format.codec()) {
            Some(group) if count.is_multiple_of(group.values) => Ok(group.bytes_for(count)),
            Some(Group { values, .. }) => Err(InputError::layout(format!(
                "{format} packs its values in groups of {values}, \
                 so it needs a count that is a multiple of {values}"
            ))),
            None => Err(InputError::layout(format!(
                "the values of {format} vary in width, so they cannot be fields of a record"
            ))),
        }
    }
}

fn cut_off() -> InputError {
    InputError::data("the record is cut off")
}
