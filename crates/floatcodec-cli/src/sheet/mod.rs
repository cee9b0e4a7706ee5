//! The values of a CSV file, as spreadsheets save them.
//!
//! The first lines show the table's [`shape`]. The rest is read as it comes, in constant memory.

mod cell;
mod dialect;
mod heading;
mod oddities;
mod rows;
mod shape;

use std::ops::Range;

pub use cell::Mark;
use oddities::Oddities;
use rows::{Row, Rows};
use shape::Shape;

use crate::failure::{Failure, Result};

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

pub struct Sheet<'a> {
    rows: Rows<Box<dyn Iterator<Item = Result<String>> + 'a>>,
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
    pub fn new(
        mut lines: impl Iterator<Item = Result<String>> + 'a,
        column: Option<&str>,
        mark: Option<Mark>,
    ) -> Result<Self> {
        let (mut sample, mut len) = (Vec::new(), 0);
        while sample.len() < SAMPLE_LINES && len < SAMPLE_BYTES {
            let Some(line) = lines.next().transpose()? else { break };
            len += line.len();
            sample.push(line);
        }
        let shape = Shape::of(&sample, column, mark)?;
        let lines: Box<dyn Iterator<Item = _>> = Box::new(sample.into_iter().map(Ok).chain(lines));
        let rows = Rows::new(lines, shape.delimiter);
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
        self.shape.column.map_or(self.shape.width, |_| 1)
    }

    pub fn next_cell(&mut self) -> Result<Option<Cell>> {
        if self.columns.is_empty() && !self.next_row()? {
            return Ok(None);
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
        let Shape { width, column, first_line, .. } = self.shape;
        let mut first_blank = None;
        self.row = loop {
            match self.rows.next().transpose()? {
                None => return Ok(false),
                Some(row) if row.line < first_line => {}
                Some(row) if row.is_blank => _ = first_blank.get_or_insert(row.line),
                Some(row) => break row,
            }
        };
        let Row { line, cells, .. } = &self.row;
        self.oddities.see(&self.row, first_blank, &self.shape);
        // With more columns, an empty row has its delimiters, and a blank line is only spacing.
        self.blanks = first_blank.filter(|_| width == 1).unwrap_or(*line)..*line;
        self.columns = column.map_or(0..width, |column| column..column + 1);
        let is_too_long = cells.iter().skip(width).any(|cell| !cell.is_empty());
        if is_too_long || cells.len() < width.max(self.columns.end) {
            let (len, delimiter) = (cells.len(), char::from(self.shape.delimiter));
            return Err(Failure::Data(format!(
                "line {line}: the table has {width} columns parted by {delimiter:?}, and this row has {len}"
            )));
        }
        Ok(true)
    }
}
