//! Notes on rows whose meaning is uncertain: they may be data, or only layout.

use super::rows::Row;
use super::shape::Shape;
use crate::failure::quoted;

/// The labels of a row that sums up the others.
const SUMMARIES: [&str; 6] = ["total", "totals", "grand total", "sum", "mean", "average"];

pub fn is_summary(cell: &str) -> bool {
    SUMMARIES.iter().any(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word))
}

/// Each field holds the first line of its kind.
#[derive(Default)]
pub struct Oddities {
    /// In a table of one column, an empty cell looks like spacing.
    gap: Option<u64>,
    /// A spreadsheet saves empty rows at the end if they have been formatted.
    empty_tail: Option<u64>,
    summary: Option<(u64, String)>,
    /// An extra empty cell is a stray delimiter, or comes from a number that one has cut in two.
    long: Option<u64>,
    /// A note on how the table ends.
    ending: Option<String>,
}

impl Oddities {
    /// Records a row, and the first blank line before it.
    pub(super) fn see(&mut self, row: &Row, blank: Option<u64>, shape: &Shape) {
        self.long = self.long.or((row.cells.len() > shape.usual_cells).then_some(row.line));
        let empty = (row.filled() == 0).then_some(row.line);
        if shape.width == 1 {
            self.gap = self.gap.or(blank).or(empty);
        } else {
            self.empty_tail = empty.and(self.empty_tail.or(empty));
        }
        if let Some(label) = row.cells.first().filter(|cell| is_summary(cell)) {
            self.summary.get_or_insert((row.line, label.clone()));
        }
    }

    pub(super) fn see_ordinary_rows(&mut self) {
        self.empty_tail = None;
    }

    pub(super) fn see_short_last_row(&mut self, row: &Row, shape: &Shape) {
        let (line, len, width) = (row.line, row.cells.len(), shape.width);
        self.ending =
            Some(format!("the last row, on line {line}, has only {len} of its {width} cells"));
    }

    /// Records the first of the blank lines that end the input.
    pub(super) fn see_end(&mut self, blank: Option<u64>, shape: &Shape) {
        if let Some(line) = blank.filter(|_| shape.width == 1) {
            self.ending = Some(format!(
                "from line {line} on the lines are blank, and were not read as missing values"
            ));
        }
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        let gap =
            self.gap.map(|line| format!("line {line} is empty, and was kept as a missing value"));
        let tail = (self.empty_tail).map(|line| {
            format!("from line {line} on the rows are empty, and were kept as missing values")
        });
        let summary = (self.summary.as_ref()).map(|(line, label)| {
            format!("line {line} starts with {}, and was read as data", quoted(label))
        });
        let long = (self.long).map(|line| {
            format!("line {line} has more cells than the others, so its values may be out of place")
        });
        [gap, tail, summary, long, self.ending.clone()].into_iter().flatten()
    }
}
