//! The first rows of a table, and which of their cells name the columns of a field list.

use std::collections::HashMap;

use floatcodec::FieldList;

use super::quoting::text_of;
use super::split::{self, Buffer, Place};
use crate::sheet::cell::Mark;
use crate::sheet::dialect;

/// How many rows show how the table was saved.
const SAMPLE_ROWS: usize = 1000;
/// How many of them are searched for a header.
pub const HEADING_ROWS: usize = 50;

/// A column that the list asks for.
pub struct Wanted {
    pub name: String,
    pub holds_numbers: bool,
}

impl Wanted {
    pub fn all(list: &FieldList) -> Vec<Self> {
        let kinds =
            list.fields().iter().flat_map(|field| vec![field.format().is_some(); field.count()]);
        list.column_names()
            .zip(kinds)
            .map(|(name, holds_numbers)| Self { name, holds_numbers })
            .collect()
    }
}

pub struct Row {
    pub start: Place,
    pub end: Place,
    /// Trimmed, and without the empty ones at the end. There is at least one.
    pub cells: Vec<String>,
    /// For every cell, whether it has a space in front.
    pub is_padded: Vec<bool>,
}

impl Row {
    /// The number of cells, with the empty ones at the end.
    pub fn width(&self) -> usize {
        self.is_padded.len()
    }

    /// The places of each column's name. Letter case counts only if the row has the exact name.
    pub fn find(&self, columns: &[Wanted]) -> Vec<Vec<usize>> {
        let mut by_name: HashMap<String, Vec<usize>> = HashMap::new();
        for (place, cell) in self.cells.iter().enumerate() {
            by_name.entry(cell.to_lowercase()).or_default().push(place);
        }
        let places_of = |Wanted { name, .. }: &Wanted| {
            let alike = by_name.get(&name.to_lowercase()).cloned().unwrap_or_default();
            let exact: Vec<_> =
                alike.iter().copied().filter(|&place| self.cells[place] == *name).collect();
            if exact.is_empty() { alike } else { exact }
        };
        columns.iter().map(places_of).collect()
    }

    /// The columns whose names it has.
    pub fn named<'a>(&self, columns: &'a [Wanted]) -> impl Iterator<Item = &'a Wanted> + use<'a> {
        let found = columns.iter().zip(self.find(columns));
        found.filter(|(_, places)| !places.is_empty()).map(|(column, _)| column)
    }
}

pub struct Sample {
    pub delimiter: u8,
    /// Without blank lines.
    pub rows: Vec<Row>,
    /// The place after them.
    pub end: Place,
}

impl Sample {
    /// Splits at the delimiter that shows the most names, or else the most rows of the right length.
    pub fn likeliest(buffer: &Buffer<'_>, columns: &[Wanted], mark: Option<Mark>) -> Self {
        let (text, top) = (buffer.text(), Place { at: 0, line: buffer.line });
        let first_line =
            text.split(|byte| matches!(byte, b'\n' | b'\r')).next().unwrap_or_default();
        if let Some(named) = dialect::named_delimiter(&String::from_utf8_lossy(first_line)) {
            let second_line = split::row(text, top, named, &mut Vec::new()).unwrap_or(top);
            return Self::of(text, second_line, named);
        }
        let usual = if mark == Some(Mark::Comma) { b';' } else { b',' };
        let score = |Self { delimiter, rows, .. }: &Self| {
            let named = rows.iter().take(HEADING_ROWS).map(|row| row.named(columns).count()).max();
            // Any delimiter that a single column lacks would fit it.
            let fitting =
                rows.iter().filter(|row| columns.len() > 1 && row.width() == columns.len());
            (named, fitting.count(), *delimiter == usual)
        };
        let samples = dialect::DELIMITERS.map(|delimiter| Self::of(text, top, delimiter));
        samples.into_iter().max_by_key(score).expect("there are delimiters")
    }

    fn of(text: &[u8], mut start: Place, delimiter: u8) -> Self {
        let (mut rows, mut spans) = (Vec::new(), Vec::new());
        while rows.len() < SAMPLE_ROWS
            && let Some(next) = split::row(text, start, delimiter, &mut spans)
        {
            let is_padded = spans.iter().map(|span| text[span.clone()].starts_with(b" ")).collect();
            let mut cells: Vec<String> =
                spans.drain(..).map(|span| text_of(&text[span], true).trim().into()).collect();
            cells.truncate(
                cells.iter().rposition(|cell| !cell.is_empty()).map_or(1, |last| last + 1),
            );
            if !split::is_blank(&text[start.at..next.at]) {
                rows.push(Row { start, end: next, cells, is_padded });
            }
            start = next;
        }
        Self { delimiter, rows, end: start }
    }
}
