//! Records that are described by a list of fields.
//!
//! A [`FieldList`] says where each field is. [`Records`] adds a call's options to it, and reads and
//! writes whole columns.

mod field;
mod parse;
mod read;
mod records;
mod text;
mod write;

use std::collections::HashMap;
use std::str::FromStr;

pub use field::{Field, FieldType};
pub use read::ColumnMut;
pub use records::Records;
pub use text::Encoding;
pub use write::Column;

use super::{InputError, Result, Syntax};
use crate::{Channel, Frame, FrameError};

/// The layout of a record, from a list of fields such as the command's `--fields` takes.
///
/// Commas or new lines separate the fields, and `#` begins a comment. A field is `name:type` or
/// `name:type[count]`, and `:bytes` skips so many bytes. A type is any fixed-width format, `text`
/// or `ebcdic`. A field without a name is called by its position in the list, from 1.
///
/// ```
/// use floatcodec::FieldList;
///
/// let list: FieldList = "depth:i16be, :1, well:text[4], gamma:u8[2]".parse()?;
/// let record = b"\x05\xdc\0A-7 \x29\x2a";
///
/// let mut row = [0.0f64; 3];
/// list.frame()?.decode_rows(record, &mut row)?;
/// assert_eq!(row, [1500.0, 41.0, 42.0]);
/// assert_eq!(list.fields()[1].read_text(record)?, "A-7");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct FieldList {
    fields: Vec<Field>,
    indices: HashMap<String, usize>,
    /// The bytes that the list accounts for, skipped ones included.
    listed_len: usize,
    byte_len: usize,
}

impl FieldList {
    /// The most bytes that a parsed list may describe: 16 MiB.
    pub const MAX_BYTE_LEN: usize = 1 << 24;

    /// The fields in order. Skipped bytes are not among them.
    pub fn fields(&self) -> &[Field] {
        &self.fields
    }

    /// The length of a record in bytes.
    pub fn byte_len(&self) -> usize {
        self.byte_len
    }

    /// A frame with a column for each field of numbers. It skips the text fields, which
    /// [`Field::read_text`] and [`Field::write_text`] handle.
    ///
    /// # Errors
    /// As [`Frame::new`].
    pub fn frame(&self) -> std::result::Result<Frame<Vec<Channel>>, FrameError> {
        let (mut channels, mut end) = (Vec::new(), 0);
        let gap = |len| (len > 0).then(|| Channel::skip(len));
        for field in &self.fields {
            if let Some(format) = field.format() {
                channels.extend(gap(field.bytes.start - end));
                channels.push(Channel::new(format.codec(), field.count()));
                end = field.bytes.end;
            }
        }
        channels.extend(gap(self.byte_len - end));
        Frame::new(channels)
    }
}

#[doc(hidden)]
impl FieldList {
    /// Reads a list. An error's position is the byte offset of the bad character.
    #[inline]
    pub fn parse(text: &str, syntax: Syntax) -> Result<Self> {
        parse::list(text, &|name| FieldType::resolve(name, syntax))
    }

    /// A list with no fields, to [`push`](Self::push) them on.
    pub fn empty() -> Self {
        Self { fields: Vec::new(), indices: HashMap::new(), listed_len: 0, byte_len: 0 }
    }

    /// Adds a field. The count of a text field is its length in bytes.
    pub fn push(&mut self, name: &str, kind: FieldType, count: Option<usize>) -> Result {
        if self.indices.contains_key(name) {
            let name = name.escape_debug();
            return Err(InputError::layout(format!("two fields are named '{name}'")));
        }
        let start = self.listed_len;
        self.skip(kind.byte_len(count.unwrap_or(1))?)?;
        let count = count.filter(|_| matches!(kind, FieldType::Number(_)));
        self.indices.insert(name.into(), self.fields.len());
        self.fields.push(Field { name: name.into(), kind, count, bytes: start..self.listed_len });
        Ok(())
    }

    /// Adds bytes that hold no value.
    pub fn skip(&mut self, bytes: usize) -> Result {
        let end = self.listed_len.checked_add(bytes).filter(|&end| isize::try_from(end).is_ok());
        self.listed_len = end.ok_or_else(|| InputError::layout("the record is too long"))?;
        self.byte_len = self.listed_len;
        Ok(())
    }

    /// Makes each record `stride` bytes long. The last one may still end with its fields.
    pub fn with_stride(self, stride: u64, syntax: Syntax) -> Result<Self> {
        let (option, len) = (syntax.with("stride", stride), self.listed_len);
        match usize::try_from(stride) {
            Ok(byte_len) if byte_len < len => Err(InputError::layout(format!(
                "{option} is too short for the fields, which take {len} bytes"
            ))),
            Ok(byte_len @ ..=Self::MAX_BYTE_LEN) => Ok(Self { byte_len, ..self }),
            _ => Err(too_long().prefixed(format_args!("{option}: "))),
        }
    }

    /// The index of the field with this name.
    pub fn find(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    /// The heading of each column of a table, such as `depth`, `gamma[0]` and `gamma[1]`.
    pub fn column_names(&self) -> impl Iterator<Item = String> {
        self.fields.iter().flat_map(|field| (0..field.count()).map(|at| field.column_name(at)))
    }

    /// How many records there are in `len` bytes that begin at offset `start` of their file. If the
    /// last one is cut off, the error gives its offset, and its position is the record's index.
    pub fn count_records(&self, len: u64, start: u64) -> Result<u64> {
        let (stride, needed) = (self.byte_len as u64, self.listed_len as u64);
        let whole = len.checked_div(stride).ok_or_else(no_bytes)?;
        match len % stride {
            0 => Ok(whole),
            left if left >= needed => Ok(whole + 1),
            left => Err(InputError::data(format!(
                "the last record, at byte offset {}, is cut off: it has {left} of {needed} bytes",
                start.saturating_add(len - left)
            ))
            .at(usize::try_from(whole).unwrap_or(usize::MAX))),
        }
    }

    /// The cautions about names that mean another format to some people.
    pub fn notes(&self) -> Vec<&'static str> {
        let mut notes: Vec<_> = self.fields.iter().filter_map(|f| f.format()?.note()).collect();
        notes.sort_unstable();
        notes.dedup();
        notes
    }
}

/// Like [`NamedFormat`](crate::NamedFormat), parsing a list compiles the codec of every enabled format.
impl FromStr for FieldList {
    type Err = InputError;

    #[inline]
    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, Syntax::Text)
    }
}

fn too_long() -> InputError {
    InputError::layout(format!("a record may have at most {} bytes", FieldList::MAX_BYTE_LEN))
}

fn no_bytes() -> InputError {
    InputError::layout("a record needs at least one byte")
}
