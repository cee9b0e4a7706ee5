//! Working out from its first lines how a table was saved.

use super::cell::{self, Decimals, Mark};
use super::rows::{Row, Rows};
use crate::failure::{Failure, Result, quoted};

/// In order of precedence: a comma is the likeliest to be part of a cell.
const DELIMITERS: [u8; 4] = *b"\t;|,";

pub struct Shape {
    pub delimiter: u8,
    pub decimals: Decimals,
    /// The cells in a row, without any that a delimiter at the end of each line makes.
    pub width: usize,
    /// The column that was asked for, from 0.
    pub column: Option<usize>,
    /// The first line after the title and the header.
    pub first_line: u64,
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
        let delimiter = delimiter(lines, mark);
        let mut rows = rows(lines, delimiter);
        rows.retain(|row| !row.is_blank);
        let width = usual_width(&rows);
        let (column, preamble) = match column {
            Some(wanted) => find_column(&rows, width, wanted)?,
            None => (None, preamble(&rows, width)),
        };
        let (above, body) = rows.split_at(preamble);
        let header = above.iter().rfind(|row| row.cells.iter().any(|cell| !cell.is_empty()));

        let mut notes = Vec::new();
        if delimiter == b',' && mark.is_none() {
            notes.extend(check_commas(header, body, column)?);
        }
        if let (Some(header), 2..) = (header, above.len()) {
            notes.push(format!("lines 1 to {} were taken as a title and a header", header.line));
        }
        let width = width_under(header, body, width)?;
        let decimals = mark.map_or_else(|| decimals(body, column, delimiter), Decimals::Stated);
        let first_line = match header {
            Some(header) => header.line + 1 + header.cells.concat().matches('\n').count() as u64,
            None => body.first().map_or(1, |row| row.line),
        };
        Ok(Self { delimiter, decimals, width, column, first_line, notes })
    }
}

/// The last row may be cut off by the end of the sample, and any error is met again later.
fn rows(lines: &[String], delimiter: u8) -> Vec<Row> {
    Rows::new(lines.iter().cloned().map(Ok), delimiter).map_while(Result::ok).collect()
}

fn has_number(row: &Row) -> bool {
    row.cells.iter().any(|cell| cell::is_number(cell))
}

/// The one that Excel's `sep=` line names, or else the one that sets the most values apart.
fn delimiter(lines: &[String], mark: Option<Mark>) -> u8 {
    let first = lines.first().map_or("", |line| line.trim_start_matches('\u{feff}'));
    if let Some(&[named]) = first.trim_matches('"').strip_prefix("sep=").map(str::as_bytes) {
        return named;
    }
    let score = |&delimiter: &u8| {
        let rows = rows(lines, delimiter);
        let is_parted = usual_width(&rows) > 1;
        let cells = rows.iter().filter(|row| row.cells.len() > 1).flat_map(|row| &row.cells);
        // 1,5 is two cells by commas and one by anything else, so this counts digits and not cells.
        let numbers = cells.filter(|cell| cell::is_number(cell) && is_parted);
        numbers.map(|cell| cell.bytes().filter(u8::is_ascii_digit).count()).sum::<usize>()
    };
    let scores = DELIMITERS.into_iter().map(|delimiter| (score(&delimiter), delimiter));
    match scores.rev().max_by_key(|&(score, _)| score) {
        // Commas part the cells in spite of --decimal comma only if the numbers are in quotes.
        Some((_, b',')) if mark == Some(Mark::Comma) && !lines.concat().contains('"') => b';',
        Some((1.., delimiter)) => delimiter,
        _ => b',',
    }
}

/// The commonest length of the rows that have numbers, and the greatest of equally common ones.
fn usual_width(rows: &[Row]) -> usize {
    let mut widths: Vec<_> =
        rows.iter().filter(|row| has_number(row)).map(|row| row.cells.len()).collect();
    widths.sort_unstable();
    let commonest = widths.chunk_by(|a, b| a == b).max_by_key(|run| run.len());
    commonest.map_or(rows.last().map_or(1, |row| row.cells.len()), |run| run[0])
}

/// How many rows are a title or a header: they have text where the numbers go.
fn preamble(rows: &[Row], width: usize) -> usize {
    let is_all_values = |row: &Row| !row.cells.iter().any(|cell| cell::is_text(cell));
    let first_data = rows.iter().position(|row| row.cells.len() == width && has_number(row));
    let Some(first_data) = first_data.or_else(|| rows.iter().position(is_all_values)) else {
        // With no values at all, the first row fails and says why.
        return 0;
    };
    let (above, body) = rows.split_at(first_data);
    let has_values = |column: usize| {
        let mut cells = body.iter().filter_map(|row| row.cells.get(column));
        cells.clone().any(|cell| cell::is_number(cell)) || !cells.any(|cell| cell::is_text(cell))
    };
    let is_heading = |row: &Row| {
        let is_label = |(column, cell): (usize, &String)| {
            // A lone "12..5" is a slip in the data.
            let is_slip = row.cells.len() == 1 && !cell.contains(char::is_alphabetic);
            cell::is_text(cell)
                && !(is_slip && cell::starts_as_number(cell))
                && (row.cells.len() != width || has_values(column))
        };
        row.cells.iter().enumerate().any(is_label)
    };
    above.iter().rposition(is_heading).map_or(0, |last| last + 1)
}

/// The column with this number or name, and how many rows come before the data.
fn find_column(rows: &[Row], width: usize, wanted: &str) -> Result<(Option<usize>, usize)> {
    let (wanted, preamble) = (wanted.trim(), preamble(rows, width));
    // A header may have numbers among its names, and then it looks like the first row of data.
    let headings = &rows[..rows.len().min(preamble + 1)];
    let search = |is_it: &dyn Fn(&str) -> bool| {
        headings.iter().enumerate().rev().find_map(|(index, row)| {
            let places =
                (0..).zip(&row.cells).filter(|(_, cell)| is_it(cell)).map(|(place, _)| place);
            Some((index, places.collect::<Vec<usize>>())).filter(|(_, places)| !places.is_empty())
        })
    };
    if let Some(number) = wanted.parse::<usize>().ok().filter(|n| (1..=width).contains(n)) {
        return Ok((Some(number - 1), preamble));
    }
    let lower = wanted.to_lowercase();
    let found =
        search(&|cell| cell == wanted).or_else(|| search(&|cell| cell.to_lowercase() == lower));
    let cause = match found {
        Some((index, places)) if places.len() == 1 && rows[index].cells.len() + 1 >= width => {
            return Ok((Some(places[0]), index + 1));
        }
        Some((_, places)) if places.len() > 1 => {
            format!(
                "is the name of columns {} and {}; give its number",
                places[0] + 1,
                places[1] + 1
            )
        }
        _ if preamble == 0 => format!("is not there: with no header, the columns are 1 to {width}"),
        _ => {
            let names = rows[preamble - 1].cells.iter().take(20).map(|name| quoted(name));
            let names = names.collect::<Vec<_>>().join(", ");
            format!("is not there: the columns are 1 to {width}, named {names}")
        }
    };
    Err(Failure::Data(format!("--column {} {cause}", quoted(wanted))))
}

/// Lines such as `1,5` are two columns, or one with decimal commas.
fn check_commas(
    header: Option<&Row>,
    body: &[Row],
    column: Option<usize>,
) -> Result<Option<String>> {
    let is_one_number = |row: &Row| row.cells.len() == 1 || cell::is_number(&row.cells.join(","));
    let Some(parted) = body.iter().find(|row| row.cells.len() > 1) else { return Ok(None) };
    let is_settled = column > Some(0) || header.is_some_and(|header| header.cells.len() > 1);
    if is_settled || !body.iter().all(is_one_number) {
        return Ok(None);
    }
    let (line, shown) = (parted.line, quoted(&parted.cells.join(",")));
    let is_padded = |cell: &String| cell.len() > 1 && cell.starts_with('0') && !cell.contains('.');
    let is_odd =
        |row: &Row| row.cells.len() != parted.cells.len() || row.cells[1..].iter().any(is_padded);
    if header.is_some() || body.iter().any(is_odd) {
        return Err(Failure::Data(format!(
            "line {line}: {shown} is ambiguous: with --decimal comma it is one number, and with \
             --decimal point the comma parts two"
        )));
    }
    Ok(Some(format!(
        "line {line}: {shown} was read as separate cells; with --decimal comma it is one number"
    )))
}

/// The width without a last column that has no name and nothing in it.
fn width_under(header: Option<&Row>, body: &[Row], width: usize) -> Result<usize> {
    // A single cell may be a title.
    let Some(header) = header.filter(|header| header.cells.len() > 1) else { return Ok(width) };
    let filled =
        |row: &Row| row.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
    let (named, used) = (filled(header), body.iter().map(filled).max().unwrap_or(0));
    if header.cells.len() < width.min(used) {
        return Err(Failure::Data(format!(
            "line {}: the header has {} cells and the rows have {width}, so it is unclear which is which",
            header.line,
            header.cells.len()
        )));
    }
    Ok(named.max(used.min(width)))
}

/// The mark that the column proves, or else the table, or else the one that goes with the delimiter.
fn decimals(body: &[Row], column: Option<usize>, delimiter: u8) -> Decimals {
    let proven = |column: Option<usize>| {
        let cells = body.iter().flat_map(|row| row.cells.iter().enumerate());
        let cells = cells.filter(|&(place, _)| column.is_none_or(|column| column == place));
        let mut marks = cells.filter_map(|(_, cell)| cell::proven_mark(cell));
        let first = marks.next()?;
        Some(if marks.all(|mark| mark == first) {
            Decimals::Likely(first)
        } else {
            Decimals::Unknown
        })
    };
    let customary = Decimals::Likely(if delimiter == b';' { Mark::Comma } else { Mark::Point });
    proven(column).or_else(|| proven(None)).unwrap_or(customary)
}
