//! Working out from its first lines how a table was saved.

use std::ops::Range;

use super::cell::{self, Decimals, Mark};
use super::rows::{self, Row};
use super::{dialect, heading};
use crate::failure::{Failure, Result, quoted};

pub struct Shape {
    pub delimiter: u8,
    pub decimals: Decimals,
    /// The cells in a row, without any that a delimiter at the end of each line makes.
    pub width: usize,
    /// The cells in a row, with those.
    pub usual_cells: usize,
    /// The column that was asked for, from 0.
    pub column: Option<usize>,
    /// The first line after the title and the header.
    pub first_line: u64,
    /// Whether the table has the form that this command writes, whose last row can be short.
    pub may_end_short: bool,
    /// What was assumed, where the user might have meant otherwise.
    pub notes: Vec<String>,
}

impl Shape {
    pub fn of(lines: &[String], column: Option<&str>, mark: Option<Mark>) -> Result<Self> {
        if lines.iter().any(|line| line.contains('\0')) {
            let cause =
                "the input is not text, or is UTF-16 with no byte order mark; save it as CSV";
            return Err(Failure::Data(cause.into()));
        }
        let named = lines.first().and_then(|line| dialect::named_delimiter(line));
        let delimiter = named.unwrap_or_else(|| dialect::likeliest_delimiter(lines, mark));
        let mut rows = rows::of(lines, delimiter);
        rows.retain(|row| !row.is_blank && (row.line > 1 || named.is_none()));
        let width = rows::usual_width(&rows);

        let is_named = column.is_some_and(|wanted| wanted.trim().parse::<usize>().is_err());
        let found = column.map(|wanted| heading::find_column(&rows, width, wanted)).transpose()?;
        let (column, heading_len, mut notes) = match found {
            Some(found) => (Some(found.place), found.heading_len, Vec::from_iter(found.note)),
            None => (None, heading::len(&rows, width), Vec::new()),
        };
        let (above, body) = rows.split_at(heading_len);
        let header = above.iter().rfind(|row| row.filled() > 0);
        notes.extend(note_on_heading(above, column).filter(|_| above.len() > 1 || !is_named));
        if let [first, _, ..] = body
            && above.is_empty()
            && first.cells.iter().all(|cell| cell == "RFU")
        {
            notes.push(format!(
                "line {}: \"RFU\" was read as the IEEE 11073 value; if it is a header, give --column RFU",
                first.line
            ));
        }
        if delimiter == b',' && mark.is_none() && named.is_none() {
            notes.extend(dialect::check_commas(header, body, column)?);
        }

        let usual_cells = width.max(header.map_or(0, |header| header.cells.len()));
        // A single cell may be a title.
        let width = match header.filter(|header| header.cells.len() > 1) {
            Some(header) => width_under(header, body, width)?,
            None if column.is_none() && is_last_column_empty(body, width) => {
                notes.push("the delimiter at the end of each line was ignored".into());
                width - 1
            }
            None => width,
        };
        let decimals =
            mark.map_or_else(|| dialect::decimals(body, column, delimiter), Decimals::Stated);
        let first_line = match (above.last(), body.first()) {
            (Some(last), _) => last.next_line,
            // Only in a single column is a blank line a cell.
            _ if width == 1 && named.is_none() => 1,
            (None, first) => first.map_or(u64::MAX, |row| row.line),
        };
        let may_end_short = delimiter == b',' && above.is_empty();
        Ok(Self {
            delimiter,
            decimals,
            width,
            usual_cells,
            column,
            first_line,
            may_end_short,
            notes,
        })
    }

    /// The columns whose cells are read, from 0.
    pub fn wanted_columns(&self) -> Range<usize> {
        self.column.map_or(0..self.width, |column| column..column + 1)
    }
}

/// Says which lines were skipped, unless they are plainly one header.
fn note_on_heading(heading: &[Row], column: Option<usize>) -> Option<String> {
    match heading {
        [] => None,
        [Row { line, cells, .. }] => {
            let has_number = |cell: &str| cell.split_whitespace().any(cell::starts_as_number);
            let may_be_value =
                |cell: &String| cell::is_placeholder(cell) || cells.len() == 1 && has_number(cell);
            let names =
                column.map_or(&cells[..], |column| cells.get(column..=column).unwrap_or_default());
            let name = names.first().filter(|_| names.iter().all(may_be_value))?;
            Some(format!("line {line}: {} was taken as a header", quoted(name)))
        }
        [.., last] => Some(format!("lines 1 to {} were taken as a title and a header", last.line)),
    }
}

fn is_last_column_empty(body: &[Row], width: usize) -> bool {
    body.len() > 1 && width > 1 && body.iter().all(|row| row.filled() < width)
}

/// The width without a last column that has no name and nothing in it.
fn width_under(header: &Row, body: &[Row], width: usize) -> Result<usize> {
    let used = body.iter().map(Row::filled).max().unwrap_or(0).min(width);
    if header.cells.len() < used {
        return Err(Failure::Data(format!(
            "line {}: the header has {} cells and the rows have {width}, so it is unclear which is which",
            header.line,
            header.cells.len()
        )));
    }
    Ok(header.filled().max(used))
}
