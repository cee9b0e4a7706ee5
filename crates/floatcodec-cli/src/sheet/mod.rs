//! The values of a CSV file, as spreadsheets save them.
//!
//! The first lines show the table's [`shape`]. The rest is read as it comes, in constant memory:
//! ordinary rows in a [`block`], and any other row on its own.

mod block;
pub mod cell;
pub mod dialect;
mod heading;
pub mod oddities;
mod rows;
mod shape;

use std::ops::Range;

pub use block::Block;
pub use cell::Mark;
use oddities::Oddities;
use rows::{Row, Rows};
use shape::Shape;

use crate::failure::{Failure, Result};
use crate::stream::Lines;

/// The shape is judged from this many lines, or from those that make up this many bytes.
const SAMPLE_LINES: usize = 1000;
const SAMPLE_BYTES: usize = 256 * 1024;

/// A cell and its place, from 1.
pub struct Cell {
    pub line: u64,
    pub column: usize,
    /// With a decimal point and no grouping, or `None` if the value is missing.
    pub text: Option<String>,
}

/// The lines that were sampled, and then the rest.
struct AllLines<'a> {
    sample: std::vec::IntoIter<String>,
    rest: Lines<'a>,
}

impl Iterator for AllLines<'_> {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Result<String>> {
        self.sample.next().map(Ok).or_else(|| self.rest.next_untrimmed().transpose())
    }
}

pub struct Sheet<'a> {
    rows: Rows<AllLines<'a>>,
    shape: Shape,
    row: Row,
    /// The columns of `row` that are still to be given.
    columns: Range<usize>,
    /// The blank lines before `row` that are still to be given as empty cells.
    blanks: Range<u64>,
    pub oddities: Oddities,
}

impl<'a> Sheet<'a> {
    /// Reads every cell row by row, or those of the `column` with a name or number.
    pub fn new(mut lines: Lines<'a>, column: Option<&str>, mark: Option<Mark>) -> Result<Self> {
        let (mut sample, mut len) = (Vec::new(), 0);
        while sample.len() < SAMPLE_LINES && len < SAMPLE_BYTES {
            let Some(line) = lines.next_untrimmed()? else { break };
            len += line.len();
            sample.push(line);
        }
        let shape = Shape::of(&sample, column, mark)?;
        let rows = Rows::new(AllLines { sample: sample.into_iter(), rest: lines }, shape.delimiter);
        Ok(Self {
            rows,
            shape,
            row: Row::default(),
            columns: 0..0,
            blanks: 0..0,
            oddities: Oddities::default(),
        })
    }

    /// What was assumed, where the user might have meant otherwise.
    pub fn notes(&self) -> &[String] {
        &self.shape.notes
    }

    /// Whether the table has more in it than the values given.
    pub fn leaves_some_out(&self) -> bool {
        self.shape.first_line > 1 || self.shape.column.is_some() && self.shape.width > 1
    }

    /// How many cells of each row are given.
    pub fn columns(&self) -> usize {
        self.shape.wanted_columns().len()
    }

    /// Fills `block` with the ordinary rows that come next, and returns whether there are any.
    /// They stay unread until [`skip_block`](Self::skip_block).
    pub fn peek_block(&mut self, block: &mut Block, most_values: u64) -> Result<bool> {
        let AllLines { sample, rest } = self.rows.lines();
        let is_between_rows = self.columns.is_empty() && self.row.line >= self.shape.first_line;
        if !is_between_rows || sample.len() > 0 || !dialect::is_usual(self.shape.delimiter) {
            return Ok(false);
        }
        rest.fill_to_line_end()?;
        block.scan_rows(rest.buffered(), most_values, &self.shape);
        Ok(block.lines > 0)
    }

    pub fn skip_block(&mut self, block: &Block) {
        self.rows.lines().rest.skip_buffered(block.bytes, block.lines);
        self.rows.count_skipped(block.lines);
        self.oddities.see_ordinary_rows();
    }

    pub fn next_cell(&mut self) -> Result<Option<Cell>> {
        while self.columns.is_empty() {
            if !self.next_row()? {
                return Ok(None);
            }
        }
        if let Some(line) = self.blanks.next() {
            return Ok(Some(Cell { line, column: 1, text: None }));
        }
        let (line, column) = (self.row.line, self.columns.start + 1);
        let cell = &self.row.cells[self.columns.start];
        self.columns.start += 1;
        let text = (!cell::is_missing(cell)).then(|| cell::plain(cell, self.shape.decimals));
        let place = |cause| Failure::Data(format!("line {line}, column {column}: {cause}"));
        Ok(Some(Cell { line, column, text: text.transpose().map_err(place)?.map(String::from) }))
    }

    fn next_row(&mut self) -> Result<bool> {
        let (first_blank, row) = self.next_filled_row()?;
        let Some(row) = row else {
            self.oddities.see_end(first_blank, &self.shape);
            return Ok(false);
        };
        self.oddities.see(&row, first_blank, &self.shape);
        let (line, len, width) = (row.line, row.cells.len(), self.shape.width);
        // With more columns, an empty row has its delimiters, and a blank line is only spacing.
        self.blanks = first_blank.filter(|_| width == 1).unwrap_or(line)..line;
        self.columns = self.shape.wanted_columns();
        let is_too_long = row.filled() > width;
        self.row = row;
        if !is_too_long && len >= width.max(self.columns.end) {
            return Ok(true);
        }
        // This command writes a short last row when the values do not fill it.
        if !is_too_long
            && self.shape.may_end_short
            && matches!(self.next_filled_row(), Ok((_, None)))
        {
            self.oddities.see_short_last_row(&self.row, &self.shape);
            self.columns.end = self.columns.end.min(len);
            return Ok(true);
        }
        let delimiter = char::from(self.shape.delimiter);
        Err(Failure::Data(format!(
            "line {line}: the table has {width} columns separated by {delimiter:?}, and this row has {len}"
        )))
    }

    /// The next row of data that is not a blank line, after the first blank line before it.
    fn next_filled_row(&mut self) -> Result<(Option<u64>, Option<Row>)> {
        let mut first_blank = None;
        loop {
            match self.rows.next().transpose()? {
                Some(row) if row.line < self.shape.first_line => {}
                Some(row) if row.is_blank => _ = first_blank.get_or_insert(row.line),
                row => return Ok((first_blank, row)),
            }
        }
    }
}
