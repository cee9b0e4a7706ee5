//! Printing records as rows of CSV.

use std::ops::Range;

use floatcodec::internal::{LINE_LEN, ShortDecimal};
use floatcodec::layer::{Choices, Origin, Printer, Records};
use floatcodec::{Codec, Field, InputError, Report, Spec};

use super::quoting::push_cell;
use crate::failure::{Failure, Result};
use crate::stream::Output;

/// About how many cells are prepared at a time, so that they stay in the cache.
const BLOCK_CELLS: usize = 4096;

/// Prepares a block of records one field at a time, which is fast, and then prints it by rows.
pub struct TableWriter {
    pub records: Records,
    printer: Printer,
    columns: Vec<Column>,
    gathered: Vec<u8>,
    rows: Vec<u8>,
    has_header: bool,
}

/// The cells of one field in a block of records.
#[derive(Default)]
struct Column {
    numbers: Vec<ShortDecimal>,
    /// The format whose style the numbers print in.
    style: Option<&'static Spec>,
    /// The cells that are not short numbers, in order: the index of each, and its place in `text`.
    others: Vec<(usize, Range<usize>)>,
    text: Vec<u8>,
    /// How many of the `others` have been printed.
    printed: usize,
}

/// An error, and the index of its value among those of its field.
type Fault = (usize, InputError);

impl TableWriter {
    pub fn new(records: Records, choices: &Choices) -> Self {
        let columns = records.list().fields().iter().map(|_| Column::default()).collect();
        let printer = choices.printer(Origin::Stored);
        Self {
            records,
            printer,
            columns,
            gathered: Vec::new(),
            rows: Vec::new(),
            has_header: false,
        }
    }

    pub fn report(&self) -> Report {
        self.printer.report
    }

    /// Prints `count` records, after the header row if they are the first. `bytes` are at `offset`
    /// in their input, where `first` records come before them.
    pub fn write(
        &mut self,
        bytes: &[u8],
        count: usize,
        (first, offset): (u64, u64),
        out: &mut Output,
    ) -> Result {
        if !std::mem::replace(&mut self.has_header, true) {
            out.write(&self.header())?;
        }
        let stride = self.records.list().byte_len();
        let cells: usize = self.records.list().fields().iter().map(Field::count).sum();
        let together = (BLOCK_CELLS / cells).max(1);
        for start in (0..count).step_by(together) {
            let len = together.min(count - start);
            let fault =
                self.prepare(&bytes[start * stride..bytes.len().min((start + len) * stride)]);
            let printed = self.print(fault.as_ref().map_or(len, |&(record, _)| record), cells);
            out.write(&self.rows[..printed])?;
            if let Some((record, error)) = fault {
                let (index, at) =
                    (first + (start + record) as u64, offset + ((start + record) * stride) as u64);
                return Err(
                    Failure::from(error).at(format_args!("record {index}, at byte offset {at}"))
                );
            }
        }
        Ok(())
    }

    fn header(&self) -> Vec<u8> {
        let mut row = Vec::new();
        for name in self.records.list().column_names() {
            push_cell(&name, &mut row);
            row.push(b',');
        }
        row.pop();
        row.push(b'\n');
        row
    }

    /// Fills the columns. Returns the first record that fails, and why.
    fn prepare(&mut self, bytes: &[u8]) -> Option<(usize, InputError)> {
        let (fields, mut faults) = (self.records.list().fields(), Vec::new());
        for (index, (field, column)) in fields.iter().zip(&mut self.columns).enumerate() {
            let values = self.records.gather(field, bytes, &mut self.gathered);
            let count = values.len() / field.bytes().len() * field.count();
            column.clear(count);
            let filled = match self.records.reader(index) {
                Some(reader) => column.fill_numbers(reader, values, &mut self.printer),
                None => column.fill_text(field, values, fields.len() == 1),
            };
            faults.extend(
                filled.err().map(|(at, error)| {
                    (at / field.count(), field.blame(at % field.count(), error))
                }),
            );
        }
        faults.into_iter().min_by_key(|&(record, _)| record)
    }

    /// Prints the first `count` rows into `rows`, and returns their length.
    fn print(&mut self, count: usize, cells: usize) -> usize {
        let text_len: usize = self.columns.iter().map(|column| column.text.len()).sum();
        self.rows.resize(self.rows.len().max(text_len + (count * cells + 1) * LINE_LEN), 0);
        let mut len = 0;
        for record in 0..count {
            for (field, column) in self.records.list().fields().iter().zip(&mut self.columns) {
                for index in record * field.count()..(record + 1) * field.count() {
                    len += column.print(index, &mut self.rows[len..]);
                }
            }
            self.rows[len - 1] = b'\n';
        }
        len
    }
}

impl Column {
    fn clear(&mut self, count: usize) {
        self.numbers.resize(count, ShortDecimal::default());
        self.others.clear();
        self.text.clear();
        self.printed = 0;
    }

    fn fill_numbers(
        &mut self,
        reader: &Codec,
        mut bytes: &[u8],
        printer: &mut Printer,
    ) -> std::result::Result<(), Fault> {
        let mut index = 0;
        while index < self.numbers.len() {
            let len = match printer.find_digits(reader, bytes, &mut self.numbers[index..]) {
                Some((count, len, style)) => {
                    (index, self.style) = (index + count, Some(style));
                    len
                }
                None => {
                    let group = &bytes[..floatcodec::layer::bytes_for(reader, 1)];
                    let texts = printer.print_all(reader, group);
                    for text in
                        texts.map_err(|error| (index + error.position().unwrap_or(0), error))?
                    {
                        self.push_other(index, |out| out.extend(text.bytes()));
                        index += 1;
                    }
                    group.len()
                }
            };
            bytes = &bytes[len..];
        }
        Ok(())
    }

    fn fill_text(
        &mut self,
        field: &Field,
        values: &[u8],
        is_alone: bool,
    ) -> std::result::Result<(), Fault> {
        let Some(encoding) = field.encoding() else { return Ok(()) };
        for (index, bytes) in values.chunks_exact(field.bytes().len()).enumerate() {
            let text = encoding.read(bytes).map_err(|error| (index, error))?;
            // Other programs would skip a blank line.
            let is_blank_line = is_alone && text.is_empty();
            self.push_other(index, |out| {
                if is_blank_line { out.extend(b"\"\"") } else { push_cell(&text, out) }
            });
        }
        Ok(())
    }

    fn push_other(&mut self, index: usize, write: impl FnOnce(&mut Vec<u8>)) {
        let start = self.text.len();
        write(&mut self.text);
        self.text.push(b',');
        self.others.push((index, start..self.text.len()));
    }

    /// Writes a cell and a comma, and returns their length. Cells are taken in order.
    #[inline(always)]
    fn print(&mut self, index: usize, out: &mut [u8]) -> usize {
        if let Some((_, place)) = self.others.get(self.printed).filter(|(at, _)| *at == index) {
            out[..place.len()].copy_from_slice(&self.text[place.clone()]);
            self.printed += 1;
            return place.len();
        }
        let printed = self.style.and_then(|style| {
            ShortDecimal::print_all(&self.numbers[index..=index], style, out, || b',')
        });
        printed.expect("a number has a style, and there is room for every cell")
    }
}
