//! Finding a table's delimiter and decimal mark.

use super::cell::{self, Decimals, Mark};
use super::rows::{self, Row};
use crate::failure::{Failure, Result, quoted};

/// In order of precedence: a comma is the likeliest to be part of a cell.
pub const DELIMITERS: [u8; 4] = *b"\t;|,";

/// Whether it is one of the usual delimiters. Excel's first line can name any character.
pub fn is_usual(delimiter: u8) -> bool {
    DELIMITERS.contains(&delimiter)
}

/// The delimiter that Excel's first line names, as in `sep=;`.
pub fn named_delimiter(first_line: &str) -> Option<u8> {
    let first = first_line.trim_start_matches('\u{feff}').trim_matches('"');
    let &[named] = first.strip_prefix("sep=")?.as_bytes() else { return None };
    Some(named)
}

/// The delimiter that separates the most digits into cells that are numbers.
pub fn likeliest_delimiter(lines: &[String], mark: Option<Mark>) -> u8 {
    let score = |delimiter: u8| {
        if !lines.iter().any(|line| line.as_bytes().contains(&delimiter)) {
            return 0;
        }
        let rows = rows::of(lines, delimiter);
        let has_columns = rows::usual_width(&rows) > 1;
        let cells = rows.iter().filter(|row| row.cells.len() > 1).flat_map(|row| &row.cells);
        // 1,5 is two cells by commas and one by anything else, so this counts digits and not cells.
        let numbers = cells.filter(|cell| has_columns && cell::is_number(cell));
        numbers.map(|cell| cell.bytes().filter(u8::is_ascii_digit).count()).sum::<usize>()
    };
    let is_on_every_line = |&delimiter: &u8| {
        lines.iter().all(|line| line.is_empty() || line.as_bytes().contains(&delimiter))
    };
    let scores = DELIMITERS.into_iter().map(|delimiter| (score(delimiter), delimiter));
    match scores.rev().max_by_key(|&(score, _)| score) {
        // Commas separate the cells in spite of --decimal comma only if the numbers are in quotes.
        Some((_, b',')) if mark == Some(Mark::Comma) && !lines.concat().contains('"') => b';',
        Some((1.., delimiter)) => delimiter,
        // With no numbers to go by, it is one that every line has.
        _ => DELIMITERS.into_iter().find(is_on_every_line).unwrap_or(b','),
    }
}

/// Lines such as `1,5` are two columns, or one with decimal commas.
pub fn check_commas(
    header: Option<&Row>,
    body: &[Row],
    column: Option<usize>,
) -> Result<Option<String>> {
    let is_one_number = |row: &Row| row.cells.len() == 1 || cell::is_number(&row.cells.join(","));
    let Some(split) = body.iter().find(|row| row.cells.len() > 1) else { return Ok(None) };
    let is_settled = column > Some(0) || header.is_some_and(|header| header.cells.len() > 1);
    if is_settled || !body.iter().all(is_one_number) {
        return Ok(None);
    }
    let joined = split.cells.join(",");
    let (line, shown) = (split.line, quoted(&joined));
    let is_grouped = cell::proven_mark(&joined) == Some(Mark::Point);
    let as_one = if is_grouped { "in quotes" } else { "with --decimal comma" };
    let is_padded = |cell: &String| cell.len() > 1 && cell.starts_with('0') && !cell.contains('.');
    // A short last row is not evidence of decimal commas, since this command writes such rows.
    let is_uneven = |row: &Row| {
        row.cells.len() != split.cells.len() && body.last().is_some_and(|last| last.line > row.line)
    };
    let is_odd = |row: &Row| is_uneven(row) || row.cells[1..].iter().any(is_padded);
    if header.is_some() || body.iter().any(is_odd) {
        return Err(Failure::Data(format!(
            "line {line}: {shown} is ambiguous: {as_one} it is one number, and with \
             --decimal point the comma separates two"
        )));
    }
    Ok(Some(format!("line {line}: {shown} was read as separate cells; {as_one} it is one number")))
}

/// The mark that the column proves, or else the table, or else the one that goes with the delimiter.
pub fn decimals(body: &[Row], column: Option<usize>, delimiter: u8) -> Decimals {
    let proven = |column: Option<usize>| {
        let cells = body.iter().flat_map(|row| row.cells.iter().enumerate());
        let cells = cells.filter(|&(place, _)| column.is_none_or(|column| column == place));
        Decimals::proven_by(cells.map(|(_, cell)| cell.as_str()))
    };
    proven(column).or_else(|| proven(None)).unwrap_or(Decimals::customary(delimiter))
}
