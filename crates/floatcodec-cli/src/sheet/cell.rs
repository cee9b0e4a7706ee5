//! What a cell holds, whichever mark its writer uses for decimals.

use std::borrow::Cow;

use floatcodec::internal::ShortDecimal;
use floatcodec::layer::tidy;

use crate::failure::quoted;

/// The mark before a number's decimals. The other one may group its thousands.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Mark {
    Point,
    Comma,
}

/// What is known of a table's decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Decimals {
    Stated(Mark),
    Likely(Mark),
    Unknown,
}

impl Decimals {
    /// What some numbers show, if any of them shows its mark.
    pub fn proven_by<'a>(cells: impl Iterator<Item = &'a str>) -> Option<Self> {
        let mut marks = cells.filter_map(proven_mark);
        let first = marks.next()?;
        Some(if marks.all(|mark| mark == first) { Self::Likely(first) } else { Self::Unknown })
    }

    /// The mark that goes with a delimiter.
    pub fn customary(delimiter: u8) -> Self {
        Self::Likely(if delimiter == b';' { Mark::Comma } else { Mark::Point })
    }

    /// The mark that a number outside quotes can be scanned with.
    pub fn point(self, delimiter: u8) -> Option<u8> {
        match self {
            Self::Stated(Mark::Point) | Self::Likely(Mark::Point) => Some(b'.'),
            Self::Stated(Mark::Comma) | Self::Likely(Mark::Comma) if delimiter != b',' => {
                Some(b',')
            }
            _ => None,
        }
    }
}

pub fn is_missing(cell: &str) -> bool {
    let is = |word: &&str| cell.eq_ignore_ascii_case(word);
    // Na is sodium.
    ["", "NA", "N/A", "#N/A", "<NA>", "null", "None"].iter().any(is) && cell != "Na"
}

/// Whether it is a number in digits, with either mark.
pub fn is_number(cell: &str) -> bool {
    is_bare_number(cell, b'.')
        || is_bare_number(cell, b',')
        || has_digit(cell)
            && (read(cell, Mark::Point).is_some() || read(cell, Mark::Comma).is_some())
}

/// Whether it is a number or a named value, such as `inf`, with a decimal point and no grouping.
pub fn is_value(cell: &str) -> bool {
    floatcodec::parse::<f64>(cell).is_ok()
}

/// Whether it is a word that people write in place of a value, such as `ND` for "not detected".
pub fn is_placeholder(cell: &str) -> bool {
    const WORDS: &str = "nd na nm nr ns nq nt bd bdl bld bql blq bloq lod loq mdl dl tntc nil \
        missing error err fail failed invalid unknown nodata notdetected undetermined";
    let letters = cell.replace(|c: char| !c.is_alphanumeric(), "").to_lowercase();
    // Nd and Na are elements, and nm and ns are units.
    let is_symbol =
        ["Nd", "Na", "nm", "ns", "Nm", "nM", "nT", "nS", "dl", "dL", "Nr", "Nr."].contains(&cell);
    WORDS.split(' ').any(|word| word == letters) && !is_symbol
}

/// Whether it is not a value of any kind, as in a title or a header.
pub fn is_text(cell: &str) -> bool {
    // Among other text, RFU is a unit of fluorescence.
    let is_named = || read(cell, Mark::Point).is_some() && !cell.eq_ignore_ascii_case("rfu");
    !is_number(cell) && !is_missing(cell) && !is_named()
}

/// Whether it may be a title or a column's name: text, but not a value that has gone wrong, such
/// as `12..5`, `<0.1` or `#DIV/0!`.
pub fn is_label(cell: &str) -> bool {
    if !is_text(cell) {
        return false;
    }
    // Dates, times and ranges head columns.
    let is_span = cell.trim_matches('-').contains(['-', '/', ':']);
    let is_typo =
        cell.contains(char::is_numeric) && !cell.contains(char::is_alphabetic) && !is_span;
    let is_error = cell.starts_with('#') && cell.ends_with(['!', '?']) && !cell.contains(' ');
    !is_typo && !is_error
}

/// Whether it starts as a number does.
pub fn starts_as_number(cell: &str) -> bool {
    cell.trim_start_matches(['-', '+', '.', '\u{2212}']).starts_with(|c: char| c.is_ascii_digit())
}

/// The decimal mark that a number must have been written with. `1.234` does not show one.
pub fn proven_mark(cell: &str) -> Option<Mark> {
    // Most cells are settled at once: a grouping mark would have three digits after it.
    if is_bare_number(cell, b'.') {
        match cell.split_once('.') {
            None => return None,
            Some((_, decimals)) if decimals.len() != 3 => return Some(Mark::Point),
            Some(_) => {}
        }
    }
    match (read(cell, Mark::Point), read(cell, Mark::Comma)) {
        (Some(_), None) if has_digit(cell) => Some(Mark::Point),
        (None, Some(_)) => Some(Mark::Comma),
        _ => None,
    }
}

/// The cell with a decimal point and no grouping, or as it is if it is not a number.
pub fn plain(cell: &str, decimals: Decimals) -> Result<Cow<'_, str>, String> {
    let expects_point =
        matches!(decimals, Decimals::Stated(Mark::Point) | Decimals::Likely(Mark::Point));
    if cell.is_ascii() && !cell.contains([',', '\'']) && (expects_point || !cell.contains('.')) {
        return Ok(cell.into());
    }
    let shown = || quoted(cell);
    let number = match (read(cell, Mark::Point), read(cell, Mark::Comma), decimals) {
        (None, None, _) => return Ok(cell.into()),
        (Some(named), ..) if !has_digit(cell) => Some(named),
        (with_point, _, Decimals::Stated(Mark::Point)) => with_point,
        (_, with_comma, Decimals::Stated(Mark::Comma)) => with_comma,
        (Some(number), None, _) | (None, Some(number), _) => Some(number),
        (Some(one), Some(other), _) if one == other => Some(one),
        (number, _, Decimals::Likely(Mark::Point)) if cell.contains('.') => number,
        (_, number, Decimals::Likely(Mark::Comma)) if cell.contains(',') => number,
        (Some(one), Some(other), _) => {
            return Err(format!(
                "{} is ambiguous: it is {one} with --decimal point, and {other} with --decimal comma",
                shown()
            ));
        }
    };
    number
        .map(Cow::from)
        .ok_or_else(|| format!("{} does not have the mark that --decimal names", shown()))
}

/// Whether it is only a sign, digits, `point` and an exponent. This is quicker than [`read`].
fn is_bare_number(cell: &str, point: u8) -> bool {
    matches!(ShortDecimal::scan(cell.as_bytes(), Some(point)), Some((_, [])))
}

fn has_digit(cell: &str) -> bool {
    cell.bytes().any(|byte| byte.is_ascii_digit())
}

/// The cell in the parser's own form, if it is a value when `mark` is the decimal mark.
fn read(cell: &str, mark: Mark) -> Option<String> {
    let (decimal, thousands) = if mark == Mark::Point { ('.', ',') } else { (',', '.') };
    let cell = tidy(cell);
    let (sign, unsigned) = cell.split_at(usize::from(cell.starts_with(['-', '+'])));
    let (whole, decimals) = unsigned.split_at(unsigned.find(decimal).unwrap_or(unsigned.len()));
    // A plain space is not among these, since it may separate two values.
    let mut groups = whole.split([thousands, '\'', '\u{2019}', '\u{a0}', '\u{202f}']);
    let (first, others) = (groups.next()?, groups.collect::<Vec<_>>());
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let is_grouped = (1..=3).contains(&first.len())
        && is_digits(first)
        && !first.starts_with('0')
        && others.iter().all(|group| group.len() == 3 && is_digits(group));
    if !others.is_empty() && !is_grouped || decimals.contains(thousands) {
        return None;
    }
    let plain = [sign, first, &others.concat(), &decimals.replace(',', ".")].concat();
    // SAS's missing values are never written with a comma.
    let is_value =
        floatcodec::parse::<f64>(&plain).is_ok() && (has_digit(&plain) || !cell.contains(','));
    is_value.then_some(plain)
}
