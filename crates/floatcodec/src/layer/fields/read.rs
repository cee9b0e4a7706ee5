//! Records into columns.

use std::ops::Range;

use super::records::{FirstError, check_len, item_len};
use super::{Encoding, Field, Records};
use crate::layer::{Origin, Printer, Result, Writer};
use crate::{Codec, Report};

/// Where the values of one field go. The values of an array field are next to each other.
#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "most columns are arrays")]
pub enum ColumnMut<'a> {
    /// An array in this format, with room for exactly the field's values.
    Array(Codec, &'a mut [u8]),
    /// Strings to append to: text as it is, and numbers as they print.
    Texts(&'a mut Vec<String>),
    /// As `Texts`, where numbers are [for a decimal type](Printer::for_decimal).
    Decimals(&'a mut Vec<String>),
}

/// A column, with what fills it.
#[allow(clippy::large_enum_variant, reason = "most columns are arrays")]
enum Sink<'a> {
    Array { reader: &'a Codec, writer: Writer, item_len: usize, out: &'a mut [u8] },
    Printed { reader: &'a Codec, printer: Printer, out: &'a mut Vec<String> },
    Text { encoding: Encoding, out: &'a mut Vec<String> },
}

impl Records {
    /// Reads all of `records` in one pass, into a column for each field that is wanted.
    ///
    /// The report counts numbers, and not text. An error's position is the index of the first
    /// record that failed, and the arrays have the values of every record before it.
    pub fn read(&self, records: &[u8], columns: &mut [(usize, ColumnMut<'_>)]) -> Result<Report> {
        Ok(self.read_each(records, columns)?.into_iter().sum())
    }

    /// As [`read`](Self::read), with a report for each column.
    pub fn read_each(
        &self,
        records: &[u8],
        columns: &mut [(usize, ColumnMut<'_>)],
    ) -> Result<Vec<Report>> {
        let count = self.count(records.len())?;
        let mut sinks = (columns.iter_mut())
            .map(|(index, column)| Ok((self.field(*index)?, self.sink(*index, column, count)?)))
            .collect::<Result<Vec<_>>>()?;
        let (mut reports, mut room) = (vec![Report::default(); sinks.len()], Vec::new());
        for (block, bytes) in self.blocks(count, records.len()) {
            let mut failure = FirstError::default();
            for ((field, sink), report) in sinks.iter_mut().zip(&mut reports) {
                let values = self.gather(field, &records[bytes.clone()], &mut room);
                match sink.fill(field, &block, values) {
                    Ok(part) => *report += part,
                    Err(error) => failure.add(field, block.start, error),
                }
            }
            failure.finish()?;
        }
        Ok(reports)
    }

    fn sink<'a>(
        &'a self,
        index: usize,
        column: &'a mut ColumnMut<'_>,
        count: usize,
    ) -> Result<Sink<'a>> {
        let (field, is_decimal) = (self.field(index)?, matches!(column, ColumnMut::Decimals(_)));
        Ok(match (column, field.encoding()) {
            (ColumnMut::Array(target, out), _) => {
                let (numbers, item_len) = (self.numbers(index)?, item_len(target)?);
                check_len(field, count, out.len(), item_len)?;
                let writer = numbers.choices.writer(*target, Origin::Stored)?;
                Sink::Array { reader: &numbers.reader, writer, item_len, out }
            }
            (ColumnMut::Texts(out) | ColumnMut::Decimals(out), Some(encoding)) => {
                Sink::Text { encoding, out }
            }
            (ColumnMut::Texts(out) | ColumnMut::Decimals(out), None) => {
                let numbers = self.numbers(index)?;
                let printer = numbers.choices.printer(Origin::Stored);
                let printer = if is_decimal { printer.for_decimal() } else { printer };
                Sink::Printed { reader: &numbers.reader, printer, out }
            }
        })
    }
}

impl Sink<'_> {
    /// Takes the field's bytes from the records in `block`.
    fn fill(&mut self, field: &Field, block: &Range<usize>, bytes: &[u8]) -> Result<Report> {
        match self {
            Self::Array { reader, writer, item_len, out } => {
                let row = field.count() * *item_len;
                writer.convert(reader, bytes, &mut out[block.start * row..block.end * row])
            }
            Self::Printed { reader, printer, out } => {
                out.extend(printer.print_all(reader, bytes)?);
                Ok(std::mem::take(&mut printer.report))
            }
            Self::Text { encoding, out } => {
                let len = field.bytes.len();
                for index in 0..block.len() {
                    let text = encoding.read(&bytes[index * len..][..len]);
                    out.push(text.map_err(|error| error.at(index))?.into());
                }
                Ok(Report::default())
            }
        }
    }
}
