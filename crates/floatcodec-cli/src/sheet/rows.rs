//! Lines of text as the rows of a table, through the `csv` crate.

use std::io::{self, Cursor, Read};

use super::cell;
use crate::failure::{Failure, Result};

/// The most bytes in a row, which a quote can carry over many lines.
const LONGEST: usize = 2 << 20;

/// The `csv` crate drops a blank line, and in a table of one column that is an empty cell.
const BLANK: &str = " ";

#[derive(Clone, Default)]
pub struct Row {
    pub line: u64,
    /// The line after it: a quote can carry a row over many.
    pub next_line: u64,
    pub cells: Vec<String>,
    /// A blank line, and not a row of empty cells.
    pub is_blank: bool,
}

impl Row {
    pub fn has_number(&self) -> bool {
        self.cells.iter().any(|cell| cell::is_number(cell))
    }

    /// Whether every cell is a number or a name such as `NaN`, as in the rows that we write.
    pub fn is_all_values(&self) -> bool {
        self.cells.iter().all(|cell| cell::is_value(cell))
    }

    /// How many cells there are, without the empty ones at the end.
    pub fn filled(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub fn is_full(&self) -> bool {
        self.cells.iter().all(|cell| !cell.is_empty())
    }
}

/// The rows of the sampled lines, up to any error. The full read meets that error again.
pub fn of(lines: &[String], delimiter: u8) -> Vec<Row> {
    Rows::new(lines.iter().cloned().map(Ok), delimiter).map_while(Result::ok).collect()
}

/// The commonest length of the rows that have values, and the greatest of equally common ones.
pub fn usual_width(rows: &[Row]) -> usize {
    let with_values = rows.iter().filter(|row| row.has_number() || row.is_all_values());
    let mut widths: Vec<_> = with_values.map(|row| row.cells.len()).collect();
    widths.sort_unstable();
    let commonest = widths.chunk_by(|a, b| a == b).max_by_key(|run| run.len());
    commonest.map_or(rows.last().map_or(1, |row| row.cells.len()), |run| run[0])
}

pub struct Rows<I> {
    reader: csv::Reader<Feed<I>>,
    record: csv::StringRecord,
    /// How many lines were read without the reader.
    skipped: u64,
}

impl<I: Iterator<Item = Result<String>>> Rows<I> {
    pub fn new(lines: I, delimiter: u8) -> Self {
        let feed =
            Feed { lines, line: Cursor::default(), in_row: 0, has_ended: false, failure: None };
        let mut builder = csv::ReaderBuilder::new();
        builder.delimiter(delimiter).has_headers(false).flexible(true);
        Self { reader: builder.from_reader(feed), record: csv::StringRecord::new(), skipped: 0 }
    }

    /// The lines after the last row. The reader is fed one line at a time, so it holds none of them.
    pub fn lines(&mut self) -> &mut I {
        &mut self.reader.get_mut().lines
    }

    /// Counts lines that were taken directly from [`lines`](Self::lines).
    pub fn count_skipped(&mut self, lines: u64) {
        self.skipped += lines;
    }

    fn read(&mut self) -> Result<Option<Row>> {
        let line = self.reader.position().line() + self.skipped;
        let read = self.reader.read_record(&mut self.record);
        let feed = self.reader.get_mut();
        if let Some(failure) = feed.failure.take() {
            return Err(failure);
        }
        if !read.map_err(|error| Failure::Data(format!("line {line}: {error}")))? {
            return Ok(None);
        }
        // Every line is fed with its end, so only an open quote reads on to the end of the input.
        if feed.has_ended {
            return Err(Failure::Data(format!("line {line}: a quote is never closed")));
        }
        feed.in_row = 0;
        let cells = self.record.iter().map(|cell| unquoted(cell).to_owned()).collect();
        let next_line = self.reader.position().line() + self.skipped;
        Ok(Some(Row { line, next_line, cells, is_blank: self.record == [BLANK][..] }))
    }
}

impl<I: Iterator<Item = Result<String>>> Iterator for Rows<I> {
    type Item = Result<Row>;

    fn next(&mut self) -> Option<Result<Row>> {
        self.read().transpose()
    }
}

/// Removes padding, and any quotes that the reader missed because padding came before them.
pub fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).map_or(cell, str::trim)
}

struct Feed<I> {
    lines: I,
    line: Cursor<String>,
    in_row: usize,
    has_ended: bool,
    failure: Option<Failure>,
}

impl<I: Iterator<Item = Result<String>>> Read for Feed<I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.in_row > LONGEST {
            return Err(io::Error::other("a quote is not closed within 2 MiB"));
        }
        if self.line.position() == self.line.get_ref().len() as u64 {
            match self.lines.next() {
                Some(Ok(line)) => {
                    let line = line.trim_start_matches('\u{feff}');
                    let is_blank = line.trim_matches(' ').is_empty();
                    self.line = Cursor::new(format!("{}\n", if is_blank { BLANK } else { line }));
                }
                Some(Err(failure)) => self.failure = Some(failure),
                None => self.has_ended = true,
            }
        }
        let len = self.line.read(buffer)?;
        self.in_row += len;
        Ok(len)
    }
}
