//! The rows above a table's data: a title, a header, units.

use std::collections::HashSet;

use super::cell;
use super::rows::Row;
use crate::failure::{Failure, Result, quoted};

/// How many of a header's names a message lists.
const NAMES_SHOWN: usize = 20;

/// How many rows come before the data: they have text where the numbers go.
pub fn len(rows: &[Row], width: usize) -> usize {
    let start = header_below_numbers(rows, width).unwrap_or(0);
    if rows.first().is_some_and(|row| row.cells.len() == width && row.is_all_values()) && start == 0
    {
        return 0;
    }
    let is_data = |row: &Row| row.cells.len() == width && row.has_number();
    let is_all_values = |row: &Row| !row.cells.iter().any(|cell| cell::is_text(cell));
    let first_data = rows[start..].iter().position(is_data).map(|index| start + index);
    let Some(first_data) = first_data.or_else(|| rows.iter().position(is_all_values)) else {
        // With no values at all, the row after any header fails and says why.
        return usize::from(rows.first().is_some_and(|row| is_header(row, width)));
    };
    let (above, body) = rows.split_at(first_data);
    let of_values = columns_of_values(body, width);
    let (mut len, mut has_header) = (0, false);
    for (index, row) in above.iter().enumerate() {
        if len > 0 && lacks_only_its_values(&above[index..], &of_values) {
            break;
        }
        // Under a header, several labels are units. One is a word for a value, such as "n.d.".
        let missing = row.cells.iter().filter(|cell| !cell.is_empty() && cell::is_missing(cell));
        let labels = labels(row, &of_values).len();
        let is_heading = labels > missing.count().max(has_header.into());
        if is_heading {
            len = index + 1;
        }
        has_header = is_header(row, width) || has_header && !is_heading && row.filled() > 1;
    }
    // Empty rows under a title, with no header between, are spacing.
    let is_title = width > 1 && above[..len].last().is_some_and(|row| row.filled() == 1);
    let is_spacing = |row: &&Row| is_title && row.filled() == 0;
    len + above[len..].iter().take_while(is_spacing).count()
}

/// Whether the first of `rows` is data with words in place of its numbers. Such words are known
/// placeholders, or they are repeated in a later row, as a title or a header would not be.
fn lacks_only_its_values(rows: &[Row], of_values: &[bool]) -> bool {
    let Some((row, later)) = rows.split_first() else { return false };
    let words = (0..).zip(&row.cells).zip(of_values).filter(|&(_, &is_wanted)| is_wanted);
    let mut words = words.map(|(word, _)| word).filter(|(_, word)| !word.is_empty()).peekable();
    let stands_for_value = |(column, word): (usize, &String)| {
        let is_repeated = later.iter().any(|other| other.cells.get(column) == Some(word));
        !cell::is_text(word)
            || cell::is_placeholder(word)
            || is_repeated && word.contains(char::is_alphanumeric)
    };
    row.cells.len() == of_values.len() && words.peek().is_some() && words.all(stands_for_value)
}

/// Whether it has a name for each of several columns. pandas gives its first none.
fn is_header(row: &Row, width: usize) -> bool {
    let names = row.cells.strip_prefix(&[String::new()]).unwrap_or(&row.cells);
    width > 1 && row.cells.len() == width && names.iter().all(|cell| cell::is_label(cell))
}

/// A header under lines such as `Rate,100`, which have numbers but are not rows of its table.
fn header_below_numbers(rows: &[Row], width: usize) -> Option<usize> {
    let header = rows.iter().position(|row| is_header(row, width))?;
    let (above, body) = (&rows[..header], &rows[header + 1..]);
    let of_values = columns_of_values(body, width);
    let is_title = |row: &Row| !row.has_number() || !labels(row, &of_values).is_empty();
    (body.iter().any(Row::has_number) && above.iter().all(is_title)).then_some(header)
}

/// For each column, whether it holds values. If any column has numbers, an empty one does not
/// count, since it may be for remarks.
fn columns_of_values(body: &[Row], width: usize) -> Vec<bool> {
    let has_numbers = body.iter().any(Row::has_number);
    let has_values = |column: usize| {
        let mut cells = body.iter().filter_map(|row| row.cells.get(column));
        match has_numbers {
            true => cells.any(|cell| cell::is_number(cell)),
            false => !cells.any(|cell| cell::is_text(cell)),
        }
    };
    (0..width).map(has_values).collect()
}

/// The different labels that a row has where data would have values.
fn labels<'a>(row: &'a Row, of_values: &[bool]) -> HashSet<&'a String> {
    let is_in_place = |column: usize| row.cells.len() != of_values.len() || of_values[column];
    let cells = (0..).zip(&row.cells);
    let labels = cells.filter(|&(column, cell)| is_in_place(column) && cell::is_label(cell));
    labels.map(|(_, cell)| cell).collect()
}

/// A header with numbers among its names looks much like a row of data, and so does a title.
fn note_on_first_row(rows: &[Row], width: usize) -> Option<String> {
    let (first, body) = rows.split_first()?;
    let title = first.cells.first().filter(|cell| first.filled() == 1 && cell::is_label(cell));
    let label = labels(first, &columns_of_values(body, width)).into_iter().min().or(title)?;
    Some(format!(
        "line {} has {} and was taken as data; if it is a title or a header, give the column's name",
        first.line,
        quoted(label)
    ))
}

/// A row of data whose value is missing looks much like a header.
fn note_on_nameless(header: &Row, number: usize) -> Option<String> {
    header.cells.get(number - 1).filter(|name| cell::is_missing(name))?;
    Some(format!("line {} has no name for column {number}, and was taken as a header", header.line))
}

/// A column that was asked for.
pub struct Column {
    /// From 0.
    pub place: usize,
    /// How many rows come before its data.
    pub heading_len: usize,
    pub note: Option<String>,
}

/// The column with this number or name.
pub fn find_column(rows: &[Row], width: usize, wanted: &str) -> Result<Column> {
    let (wanted, heading_len) = (wanted.trim(), len(rows, width));
    let lower = wanted.to_lowercase();
    let named = search(rows, heading_len, |cell| cell == wanted)
        .or_else(|| search(rows, heading_len, |cell| cell.to_lowercase() == lower));

    if let Some(number) = wanted.parse::<usize>().ok().filter(|n| (1..=width).contains(n)) {
        let other = named.filter(|(row, places)| *row < heading_len && places[0] + 1 != number);
        let note = other.map(|(_, places)| {
            format!(
                "--column {number} was taken as a number; the column of that name is {}",
                places[0] + 1
            )
        });
        let note = match &rows[..heading_len] {
            [] => note_on_first_row(rows, width),
            [header] => note.or_else(|| note_on_nameless(header, number)),
            _ => note,
        };
        return Ok(Column { place: number - 1, heading_len, note });
    }
    let cause = match named {
        Some((_, places)) if places.len() > 1 => {
            let [first, second] = [places[0] + 1, places[1] + 1];
            format!("is the name of columns {first} and {second}; give its number")
        }
        // R leaves out the name of its first column, and that is refused later with the cause.
        Some((row, places)) if rows[row].cells.len() + 1 >= width => {
            // In a table of one column, text under the header cannot be told from a bad value.
            let heading_len =
                if width == 1 { row + 1 } else { row + len(&rows[row..], width).max(1) };
            return Ok(Column { place: places[0], heading_len, note: None });
        }
        _ => match rows[..heading_len].iter().rfind(|row| row.filled() > 0) {
            Some(header) => {
                let names = header.cells.iter().take(NAMES_SHOWN).map(|name| quoted(name));
                let names = names.collect::<Vec<_>>().join(", ");
                format!("is not there: the columns are 1 to {width}, named {names}")
            }
            None if rows.is_empty() => "is not there: the table is empty".into(),
            None => format!("is not there: with no header, the columns are 1 to {width}"),
        },
    };
    Err(Failure::Data(format!("--column {} {cause}", quoted(wanted))))
}

/// The row that is likeliest to be a header with such a name, and the name's places in it.
fn search(
    rows: &[Row],
    heading_len: usize,
    is_name: impl Fn(&str) -> bool,
) -> Option<(usize, Vec<usize>)> {
    // A header may have numbers among its names, and then it looks like the first row of data.
    let first_numbers = rows.iter().position(Row::has_number).unwrap_or(0).max(heading_len);
    let (upper, lower) = rows.split_at(rows.len().min(first_numbers + 1));
    // So may a title, and then the header is further down.
    let lower = (upper.len()..).zip(lower).filter(|(_, row)| row.is_full() && !row.has_number());
    upper.iter().enumerate().rev().chain(lower).find_map(|(index, row)| {
        let places = (0..).zip(&row.cells).filter(|(_, cell)| is_name(cell));
        let places: Vec<usize> = places.map(|(place, _)| place).collect();
        (!places.is_empty()).then_some((index, places))
    })
}
