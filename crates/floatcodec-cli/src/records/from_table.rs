//! Writing records from rows of CSV.

use std::borrow::Cow;
use std::io::Read;
use std::ops::Range;

use floatcodec::internal::ShortDecimal;
use floatcodec::layer::{Column, Number, Records, Setting};
use floatcodec::{Field, Report};

use super::header::Heading;
use super::quoting::text_of;
use super::split::{self, Buffer, Place};
use crate::failure::{Failure, Result, quoted};
use crate::sheet::cell::{self, Mark};
use crate::sheet::oddities::is_summary;
use crate::stream::Output;

/// A block ends with the row that reaches this many cells or bytes of records.
const BLOCK_CELLS: usize = 4096;
const BLOCK_BYTES: usize = 1 << 18;
/// A row may take 2 MiB, and this much more for each byte of the record.
const ROW_BYTES_PER_BYTE: usize = 32;

/// Splits a block of rows into cells, and then writes one field at a time, which is fast.
pub struct TableReader<'a> {
    records: Records,
    buffer: Buffer<'a>,
    heading: Heading,
    /// The cells of the block, row by row, as places in the buffer's text.
    cells: Vec<Range<usize>>,
    /// The line of each row in the block.
    lines: Vec<u64>,
    /// The first row that was skipped because it is empty.
    first_empty: Option<u64>,
    /// The line and first cell of the last row, if that looks like a total.
    summary: Option<(u64, String)>,
    pub report: Report,
}

/// A failure, and the index of its row in the block.
type Fault = (usize, Failure);

impl<'a> TableReader<'a> {
    pub fn new(
        records: Records,
        name: String,
        input: impl Read + 'a,
        mark: Option<Mark>,
    ) -> Result<Self> {
        let mut buffer =
            Buffer::new(name, input, (2 << 20) + ROW_BYTES_PER_BYTE * records.list().byte_len())?;
        let heading = Heading::of(&buffer, records.list(), mark)?;
        buffer.skip_to(heading.start);
        let (cells, lines, report) = Default::default();
        Ok(Self {
            records,
            buffer,
            heading,
            cells,
            lines,
            first_empty: None,
            summary: None,
            report,
        })
    }

    /// What was assumed or left out.
    pub fn notes(&self) -> impl Iterator<Item = String> {
        let empty = self
            .first_empty
            .map(|line| format!("rows of empty cells were skipped, the first at line {line}"));
        let summary = (self.summary.as_ref()).map(|(line, label)| {
            format!("line {line} starts with {}, and was read as data", quoted(label))
        });
        self.heading.notes.iter().cloned().chain(empty).chain(summary)
    }

    /// Writes a record for each row, up to `limit` of them, and returns their count.
    pub fn write(&mut self, limit: u64, out: &mut Output) -> Result<u64> {
        let (stride, mut bytes, mut done) = (self.records.list().byte_len(), Vec::new(), 0);
        while done < limit {
            let most = (BLOCK_CELLS / self.heading.width).min(BLOCK_BYTES / stride).max(1);
            let (end, bad_row) = self.split_block((limit - done).min(most as u64) as usize);
            bytes.clear();
            bytes.resize(self.lines.len() * stride, 0);
            let fault = self.encode_block(&mut bytes);
            out.write(&bytes[..fault.as_ref().map_or(self.lines.len(), |&(row, _)| row) * stride])?;
            if let Some((row, failure)) = fault {
                return Err(failure.at(format_args!("line {}", self.lines[row])));
            }
            bad_row?;
            self.note_summary();
            done += self.lines.len() as u64;
            self.buffer.skip_to(end);
            match (end.at, self.buffer.has_ended) {
                (1.., _) => {}
                (0, false) => out.flush().and_then(|()| self.buffer.fill())?,
                (0, true) if split::is_blank(self.buffer.text()) => break,
                (0, true) => {
                    return Err(Failure::Data(format!(
                        "line {}: a quote is never closed",
                        end.line
                    )));
                }
            }
        }
        Ok(done)
    }

    /// Takes up to `most` whole rows. Returns the place after them, and what is wrong there.
    fn split_block(&mut self, most: usize) -> (Place, Result) {
        let (text, &Heading { delimiter, width, .. }) = (self.buffer.text(), &self.heading);
        let has_numbers = self.records.list().fields().iter().any(|field| field.format().is_some());
        let mut place = Place { at: 0, line: self.buffer.line };
        self.cells.clear();
        self.lines.clear();
        while self.lines.len() < most {
            let (first, line) = (self.cells.len(), place.line);
            let Some(next) = split::row(text, place, delimiter, &mut self.cells) else { break };
            let row = &self.cells[first..];
            let is_empty =
                |cell: &Range<usize>| matches!(text[cell.clone()].trim_ascii(), [] | b"\"\"");
            let filled = row.iter().rposition(|cell| !is_empty(cell)).map_or(0, |last| last + 1);
            let is_blank = split::is_blank(&text[place.at..next.at]);
            if is_blank && width == 1 && split::is_blank(&text[next.at..]) {
                // In a single column, a blank line is a missing value only if a row follows it.
                break;
            } else if filled == 0 && width > 1 && (is_blank || has_numbers) {
                self.first_empty = self.first_empty.or((!is_blank).then_some(line));
                self.cells.truncate(first);
            } else if row.len() < width || filled > width {
                let (len, delimiter) = (row.len(), char::from(delimiter));
                let cause = format!(
                    "line {line}: the table has {width} columns separated by {delimiter:?}, and this row has {len}"
                );
                return (place, Err(Failure::Data(cause)));
            } else {
                self.cells.truncate(first + width);
                self.lines.push(line);
            }
            place = next;
        }
        (place, Ok(()))
    }

    fn note_summary(&mut self) {
        let Some(&line) = self.lines.last() else { return };
        let label = text_of(
            &self.buffer.text()[self.cells[(self.lines.len() - 1) * self.heading.width].clone()],
            true,
        );
        self.summary = is_summary(&label).then(|| (line, label.into()));
    }

    /// Fills the block's records. Returns the first row that fails, and why.
    fn encode_block(&mut self, records: &mut [u8]) -> Option<Fault> {
        let (mut places, mut faults) = (&self.heading.places[..], Vec::new());
        let (text, mut numbers, mut encoded) = (self.buffer.text(), Vec::new(), Vec::new());
        for (index, field) in self.records.list().fields().iter().enumerate() {
            let own = places.split_off(..field.count()).unwrap_or_default();
            let rows = self.cells.chunks_exact(self.heading.width).take(self.lines.len());
            let cells = rows.flat_map(|row| own.iter().map(|&place| &text[row[place].clone()]));
            encoded.resize(self.lines.len() * field.bytes().len(), 0);
            let quickly = self.records.writer(index).and_then(|writer| {
                self.scan_numbers(cells.clone(), &mut numbers)?;
                writer.write_decimals(&numbers, &mut encoded)
            });
            let written = match quickly {
                Some(report) => {
                    self.records.scatter(field, &encoded, records);
                    Ok(report)
                }
                None => self.encode_each(index, field, cells, records),
            };
            match written {
                Ok(report) => self.report += report,
                Err(fault) => faults.push(fault),
            }
        }
        faults.into_iter().min_by_key(|&(row, _)| row)
    }

    /// Fills `numbers`, if every cell is a bare number of no more digits than a word holds.
    fn scan_numbers<'t>(
        &self,
        mut cells: impl Iterator<Item = &'t [u8]>,
        numbers: &mut Vec<ShortDecimal>,
    ) -> Option<()> {
        let point = self.heading.decimals.point(self.heading.delimiter);
        numbers.clear();
        cells.try_for_each(|cell| match ShortDecimal::scan(cell.trim_ascii_start(), point)? {
            (number, []) => {
                numbers.push(number);
                Some(())
            }
            _ => None,
        })
    }

    /// Writes any cells, up to the first row that fails.
    fn encode_each<'t>(
        &self,
        index: usize,
        field: &Field,
        cells: impl Iterator<Item = &'t [u8]>,
        records: &mut [u8],
    ) -> std::result::Result<Report, Fault> {
        let (mut items, mut fault) = (Vec::new(), None);
        for (at, cell) in cells.enumerate() {
            match self.item(field, cell) {
                Ok(item) => items.push(item),
                Err(cause) => {
                    let place = format!("field '{}'", field.column_name(at % field.count()));
                    fault = Some((at / field.count(), Failure::Data(cause).at(place)));
                    break;
                }
            }
        }
        let rows = items.len() / field.count();
        let column = [(index, Column::Items(&items[..rows * field.count()]))];
        let written =
            self.records.write(&column, &mut records[..rows * self.records.list().byte_len()]);
        let report = written.map_err(|error| (error.position().unwrap_or(0), error.into()))?;
        fault.map_or(Ok(report), Err)
    }

    fn item<'t>(&self, field: &Field, cell: &'t [u8]) -> std::result::Result<Number<'t>, String> {
        if field.format().is_none() {
            return Ok(Number::Text(text_of(cell, self.heading.is_padded), Setting::Column));
        }
        let plain = match text_of(cell, true) {
            text if cell::is_missing(text.trim()) => return Ok(Number::Missing),
            Cow::Borrowed(text) => cell::plain(text.trim(), self.heading.decimals)?,
            Cow::Owned(text) => {
                cell::plain(text.trim(), self.heading.decimals)?.into_owned().into()
            }
        };
        Ok(Number::Text(plain, Setting::Column))
    }
}
