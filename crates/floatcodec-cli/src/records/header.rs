//! Working out from a table's first rows which of its columns is which field.

use floatcodec::FieldList;

use super::sample::{HEADING_ROWS, Row, Sample, Wanted};
use super::split::{Buffer, Place};
use crate::failure::{Failure, Result, quoted};
use crate::sheet::cell::{self, Decimals, Mark};

/// How many names a message lists.
const NAMES_SHOWN: usize = 12;

pub struct Heading {
    pub delimiter: u8,
    pub decimals: Decimals,
    /// Whether cells have spaces in front that are not part of their text.
    pub is_padded: bool,
    /// The number of cells in a row.
    pub width: usize,
    /// The place in a row of each of the list's columns.
    pub places: Vec<usize>,
    /// The first row of data.
    pub start: Place,
    /// What was assumed or left out.
    pub notes: Vec<String>,
}

impl Heading {
    pub fn of(buffer: &Buffer<'_>, list: &FieldList, mark: Option<Mark>) -> Result<Self> {
        let columns = &Wanted::all(list);
        let Sample { delimiter, rows, end } = Sample::likeliest(buffer, columns, mark);
        let header = find_header(&rows, columns);
        let (places, width, mut notes) = match header.map(|index| &rows[index]) {
            Some(header) => {
                (places_in(header, columns)?, header.cells.len(), notes_on(header, columns))
            }
            None => ((0..columns.len()).collect(), columns.len(), Vec::new()),
        };
        let numbers = NumberColumns::of(&places, columns);
        let heading_len = match header {
            Some(index) => {
                index
                    + 1
                    + usize::from(rows.get(index + 1).is_some_and(|row| numbers.are_units(row)))
            }
            None => len_without_names(&rows, &numbers, list, columns)?,
        };
        let (heading, body) = rows.split_at(heading_len);
        notes.extend(match (heading, header) {
            ([], _) | ([_], Some(_)) => None,
            ([.., last], Some(_)) => {
                Some(format!("lines 1 to {} were taken as a title and a header", last.start.line))
            }
            ([.., last], None) => Some(format!(
                "the table was read from after line {}, with its columns by position",
                last.start.line
            )),
        });

        let proven = Decimals::proven_by(body.iter().flat_map(|row| numbers.cells(row)));
        let decimals =
            mark.map(Decimals::Stated).or(proven).unwrap_or(Decimals::customary(delimiter));
        // A name or a number never starts with a space, so one that does shows padding.
        let is_padded = header.is_some_and(|index| rows[index].is_padded.contains(&true))
            || body.first().is_some_and(|row| numbers.are_padded(row));
        let start = match (heading, body) {
            // In a single column, a blank line is a row.
            ([.., last], _) if width == 1 => last.end,
            (_, [first, ..]) => first.start,
            _ => end,
        };
        Ok(Self { delimiter, decimals, is_padded, width, places, start, notes })
    }
}

/// The places of the columns that hold numbers.
struct NumberColumns(Vec<usize>);

impl NumberColumns {
    fn of(places: &[usize], columns: &[Wanted]) -> Self {
        let places = places.iter().zip(columns).filter(|(_, column)| column.holds_numbers);
        Self(places.map(|(&place, _)| place).collect())
    }

    fn cells<'a>(&self, row: &'a Row) -> impl Iterator<Item = &'a str> {
        self.0.iter().filter_map(|&place| row.cells.get(place)).map(String::as_str)
    }

    /// How many of a row's cells are words, unless any is a number. Words such as `ND` are values.
    fn words(&self, row: &Row) -> usize {
        let words =
            self.cells(row).filter(|cell| cell::is_label(cell) && !cell::is_placeholder(cell));
        if self.cells(row).any(cell::is_number) { 0 } else { words.count() }
    }

    /// Under a header, several words are units. One is a value that has gone wrong.
    fn are_units(&self, row: &Row) -> bool {
        self.words(row) > 1
    }

    fn are_padded(&self, row: &Row) -> bool {
        self.0.iter().any(|&place| row.is_padded.get(place) == Some(&true))
    }
}

/// The first row that has every name, or else one above the data that has some.
fn find_header(rows: &[Row], columns: &[Wanted]) -> Option<usize> {
    let rows = &rows[..rows.len().min(HEADING_ROWS)];
    let numbers = NumberColumns::of(&Vec::from_iter(0..columns.len()), columns);
    let is_data = |row: &Row| {
        let is_full = row.width() >= columns.len() && row.cells.len() >= columns.len().min(2);
        is_full && !numbers.cells(row).any(cell::is_text)
    };
    let first_data = rows.iter().position(is_data).unwrap_or(rows.len());
    // A title may look like data. But data may look like the header too, unless that has a word
    // where the data has numbers.
    let is_unmistakable =
        columns.iter().any(|column| column.holds_numbers && cell::is_text(&column.name));
    let searched = match columns.iter().any(|column| cell::is_text(&column.name)) {
        _ if is_unmistakable => rows.len(),
        true => first_data + 1,
        false => 1,
    };
    let has_all = |row: &Row| row.named(columns).count() == columns.len();
    let has_some = |row: &Row| {
        row.cells.len() > 1 && row.named(columns).any(|column| cell::is_text(&column.name))
    };
    // Where every field is text, a header passes for data.
    let above_data = first_data + usize::from(numbers.0.is_empty());
    (rows.iter().take(searched).position(has_all))
        .or_else(|| rows.iter().take(above_data).position(has_some))
}

/// How many rows are above the data of a table that has none of the names. A header of other names
/// is a mistake, unless the list gives no names.
fn len_without_names(
    rows: &[Row],
    numbers: &NumberColumns,
    list: &FieldList,
    columns: &[Wanted],
) -> Result<usize> {
    let is_title =
        |row: &Row| columns.len() > 1 && row.width() == 1 && cell::is_label(&row.cells[0]);
    let is_header = |row: &&Row| row.cells.len() >= columns.len();
    let len = rows.iter().take_while(|row| is_title(row) || numbers.words(row) > 0).count();
    let has_names = list.fields().iter().any(|field| field.name().parse::<usize>().is_err());
    match rows[..len].iter().find(is_header) {
        Some(header) if has_names => Err(no_column(header, &columns[0].name)),
        // With nothing but words, the first row fails as data and says why.
        _ => Ok(if len == rows.len() && len > 1 { 0 } else { len }),
    }
}

fn places_in(header: &Row, columns: &[Wanted]) -> Result<Vec<usize>> {
    let place = |(Wanted { name, .. }, places): (&Wanted, Vec<usize>)| match places[..] {
        [place] => Ok(place),
        [] => Err(no_column(header, name)),
        [first, second, ..] => {
            let (line, name, [first, second]) =
                (header.start.line, quoted(name), [first + 1, second + 1]);
            Err(Failure::Data(format!(
                "line {line}: {name} is the name of columns {first} and {second}"
            )))
        }
    };
    columns.iter().zip(header.find(columns)).map(place).collect()
}

fn no_column(header: &Row, name: &str) -> Failure {
    let (line, name, names) = (header.start.line, quoted(name), listed(header.cells.iter()));
    Failure::Data(format!(
        "line {line}: the header has no column named {name}; it has {names}. Without a header, \
         columns are taken by position"
    ))
}

fn notes_on(header: &Row, columns: &[Wanted]) -> Vec<String> {
    let mut is_used = vec![false; header.cells.len()];
    header.find(columns).into_iter().flatten().for_each(|place| is_used[place] = true);
    let unused = header.cells.iter().zip(is_used).filter(|(_, is_used)| !is_used);
    let (unused, mut notes) = (listed(unused.map(|(name, _)| name)), Vec::new());
    if !unused.is_empty() {
        notes.push(format!("these columns are not in --fields, and were left out: {unused}"));
    }
    if header.cells.iter().all(|cell| cell::is_number(cell)) {
        let line = header.start.line;
        notes.push(format!(
            "line {line} has the numbers of the fields, and was taken as the header"
        ));
    }
    notes
}

fn listed<'a>(names: impl Iterator<Item = &'a String>) -> String {
    names.take(NAMES_SHOWN).map(|name| quoted(name)).collect::<Vec<_>>().join(", ")
}
