//! Rows that are read as data, and that a person may have meant as layout.

use super::rows::Row;
use super::shape::Shape;
use crate::failure::quoted;

/// What starts a row that sums up the others.
const SUMMARIES: [&str; 6] = ["total", "totals", "grand total", "sum", "mean", "average"];

/// Each is the first line of its kind.
#[derive(Default)]
pub struct Oddities {
    /// In a table of one column, an empty cell looks like spacing.
    gap: Option<u64>,
    /// A spreadsheet saves empty rows at the end if they have been formatted.
    empty_tail: Option<u64>,
    summary: Option<(u64, String)>,
    /// An empty cell too many is a stray delimiter, or a number that one has cut in two.
    long: Option<u64>,
}

impl Oddities {
    /// Takes in a row, and the first blank line before it, of a table of this `shape`.
    pub fn see(&mut self, row: &Row, blank: Option<u64>, shape: &Shape) {
        self.long = self.long.or((row.cells.len() > shape.usual_cells).then_some(row.line));
        let empty = (row.filled() == 0).then_some(row.line);
        if shape.width == 1 {
            self.gap = self.gap.or(blank).or(empty);
        } else {
            self.empty_tail = empty.and(self.empty_tail.or(empty));
        }
        let is_summary = |cell: &&String| {
            SUMMARIES.iter().any(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word))
        };
        if let Some(label) = row.cells.first().filter(is_summary) {
            self.summary.get_or_insert((row.line, label.clone()));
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
        [gap, tail, summary, long].into_iter().flatten()
    }
}
