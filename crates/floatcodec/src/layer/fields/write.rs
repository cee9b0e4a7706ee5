//! Columns into records.

use std::ops::Range;

use super::Records;
use super::records::{FirstError, check_len, item_len};
use crate::layer::{InputError, Number, Result};
use crate::{Codec, Report};

/// The values of one field. The values of an array field are next to each other.
#[derive(Clone, Copy, Debug)]
#[allow(clippy::large_enum_variant, reason = "most columns are arrays")]
pub enum Column<'a> {
    /// An array in this format.
    Array(Codec, &'a [u8]),
    /// Values one by one. A text field takes [`Number::Text`], and is blank for
    /// [`Number::Missing`] or a NaN.
    Items(&'a [Number<'a>]),
}

impl Records {
    /// Writes the columns into all of `records`. Bytes that no column is for are left as they are.
    ///
    /// The report counts numbers, and not text. An error's position is the index of the first
    /// record that failed. The records before it are written whole, and the rest are untouched.
    pub fn write(&self, columns: &[(usize, Column<'_>)], records: &mut [u8]) -> Result<Report> {
        let count = self.count(records.len())?;
        for &(index, column) in columns {
            let (len, unit) = match column {
                Column::Array(format, bytes) => {
                    self.numbers(index).and_then(|_| Ok((bytes.len(), item_len(&format)?)))?
                }
                Column::Items(items) => (items.len(), 1),
            };
            check_len(self.field(index)?, count, len, unit)?;
        }
        let (mut report, mut staged) = (Report::default(), vec![Vec::new(); columns.len()]);
        for (block, bytes) in self.blocks(count, records.len()) {
            let mut failure = FirstError::default();
            for ((index, column), staged) in columns.iter().zip(&mut staged) {
                let field = self.field(*index)?;
                staged.resize(block.len() * field.bytes.len(), 0);
                let values = block.start * field.count()..block.end * field.count();
                match self.encode(*index, column, values, staged) {
                    Ok(part) => report += part,
                    Err(error) => failure.add(field, block.start, error),
                }
            }
            let good = failure.record().unwrap_or(block.end) - block.start;
            for ((index, _), staged) in columns.iter().zip(&staged) {
                let field = self.field(*index)?;
                let values = &staged[..good * field.bytes.len()];
                self.scatter(field, values, &mut records[bytes.clone()]);
            }
            failure.finish()?;
        }
        Ok(report)
    }

    /// Writes some of a column's values back to back.
    fn encode(
        &self,
        index: usize,
        column: &Column<'_>,
        values: Range<usize>,
        out: &mut [u8],
    ) -> Result<Report> {
        let field = self.field(index)?;
        match (column, field.encoding()) {
            (Column::Array(format, bytes), _) => {
                let len = item_len(format)?;
                let bytes = &bytes[values.start * len..values.end * len];
                self.numbers(index)?.writer.convert(format, bytes, out)
            }
            (Column::Items(items), None) => {
                self.numbers(index)?.writer.write_all(&items[values], out)
            }
            (Column::Items(items), Some(encoding)) => {
                let len = field.bytes.len();
                for (at, item) in items[values].iter().enumerate() {
                    let written = match item {
                        Number::Text(text, _) => encoding.write(text, &mut out[at * len..][..len]),
                        Number::Value(value) if !value.value().is_nan() => {
                            Err(InputError::data(format!("{value} is a number, not text")))
                        }
                        _ => encoding.write("", &mut out[at * len..][..len]),
                    };
                    written.map_err(|error| error.at(at))?;
                }
                Ok(Report::default())
            }
        }
    }
}
