//! Reading many ordinary rows at once, straight from the input's buffer.
//!
//! This is only a faster way to get what the row reader would give. It stops before any row that
//! needs an error, a note or more than one line, and the row reader takes that row.

use floatcodec::internal::ShortDecimal;
use memchr::{memchr3, memchr3_iter};

use super::cell;
use super::shape::Shape;
use super::{oddities, rows};
use crate::stream::strip_line_end;

/// A block ends with the row that reaches this many values, so that it stays in the cache.
const BLOCK_VALUES: usize = 2048;

/// The values of some whole lines.
#[derive(Default)]
pub struct Block {
    pub numbers: Vec<ShortDecimal>,
    /// The other cells, each with the count of `numbers` that precede it. `None` is a missing value.
    pub others: Vec<(usize, Option<String>)>,
    pub lines: u64,
    /// The length of those lines.
    pub bytes: usize,
}

impl Block {
    pub fn values(&self) -> u64 {
        (self.numbers.len() + self.others.len()) as u64
    }

    /// Replaces the block with the leading lines of `text` that each hold one number.
    pub fn scan_lines(&mut self, text: &[u8], most_values: u64) {
        self.scan(text, most_values, |block, text| {
            let (number, rest) = ShortDecimal::scan(skip_spaces(text), Some(b'.'))?;
            block.numbers.push(number);
            strip_line_end(rest)
        });
    }

    /// Replaces the block with the leading ordinary rows of `text`.
    pub(super) fn scan_rows(&mut self, text: &[u8], most_values: u64, shape: &Shape) {
        let point = shape.decimals.point(shape.delimiter);
        self.scan(text, most_values, |block, text| block.add_row(text, shape, point));
    }

    /// Adds lines until `add_line` declines one or there would be more than `most_values`.
    #[inline(always)]
    fn scan(
        &mut self,
        text: &[u8],
        most_values: u64,
        add_line: impl for<'a> Fn(&mut Self, &'a [u8]) -> Option<&'a [u8]>,
    ) {
        self.numbers.clear();
        self.others.clear();
        (self.lines, self.bytes) = (0, 0);
        while self.values() < BLOCK_VALUES as u64 {
            let (numbers, others) = (self.numbers.len(), self.others.len());
            let rest = add_line(self, &text[self.bytes..]);
            let Some(rest) = rest.filter(|_| self.values() <= most_values) else {
                self.numbers.truncate(numbers);
                self.others.truncate(others);
                return;
            };
            (self.lines, self.bytes) = (self.lines + 1, text.len() - rest.len());
        }
    }

    /// Adds the row that `text` starts with, and returns the text after it.
    #[inline(always)]
    fn add_row<'a>(
        &mut self,
        mut text: &'a [u8],
        shape: &Shape,
        point: Option<u8>,
    ) -> Option<&'a [u8]> {
        let (delimiter, wanted) = (shape.delimiter, shape.wanted_columns());
        let numbers_before = self.numbers.len();
        let (mut column, mut has_content) = (0, false);
        loop {
            let number = match wanted.contains(&column) && column < shape.width {
                true => ShortDecimal::scan(skip_spaces(text), point),
                false => None,
            };
            text = match number {
                Some((number, rest @ [next, ..]))
                    if *next == delimiter || matches!(next, b'\n' | b'\r') =>
                {
                    self.numbers.push(number);
                    rest
                }
                _ => {
                    let (cell, rest) = split_cell(text, delimiter)?;
                    has_content |= cell.iter().any(u8::is_ascii_alphanumeric);
                    self.add_cell(cell, column, shape)?;
                    rest
                }
            };
            column += 1;
            match text {
                [next, rest @ ..] if *next == delimiter => text = rest,
                _ => break,
            }
        }
        let has_content = has_content || self.numbers.len() > numbers_before;
        let has_usual_length = (shape.width.max(wanted.end)..=shape.usual_cells).contains(&column);
        strip_line_end(text).filter(|_| has_content && has_usual_length)
    }

    /// Handles a cell that is not a bare number, or that was not asked for.
    fn add_cell(&mut self, bytes: &[u8], column: usize, shape: &Shape) -> Option<()> {
        if column >= shape.width && !bytes.is_empty() {
            return None;
        }
        let is_wanted = shape.wanted_columns().contains(&column);
        if !is_wanted && (column > 0 || bytes.first().is_none_or(u8::is_ascii_digit)) {
            return Some(());
        }
        let text = rows::unquoted(str::from_utf8(bytes).ok()?);
        if column == 0 && (oddities::is_summary(text) || text.starts_with('\u{feff}')) {
            return None;
        }
        if !is_wanted {
            return Some(());
        }
        // The encoding is chosen for a whole line, and only the row reader undoes doubled quotes.
        if !bytes.is_ascii() || text.contains('"') {
            return None;
        }
        if cell::is_missing(text) {
            self.others.push((self.numbers.len(), None));
            return Some(());
        }
        let plain = cell::plain(text, shape.decimals).ok()?;
        match ShortDecimal::scan(plain.as_bytes(), Some(b'.')) {
            Some((number, [])) => self.numbers.push(number),
            _ => self.others.push((self.numbers.len(), Some(plain.into_owned()))),
        }
        Some(())
    }
}

/// Splits after the first cell, with its quotes. Returns `None` if it runs past the end of a line.
fn split_cell(text: &[u8], delimiter: u8) -> Option<(&[u8], &[u8])> {
    if text.first() != Some(&b'"') {
        return Some(text.split_at(memchr3(delimiter, b'\n', b'\r', text)?));
    }
    // The cell ends at an even-numbered quote that no other quote follows.
    let quotes = memchr3_iter(b'"', b'\n', b'\r', text).take_while(|&at| text[at] == b'"');
    let closing = quotes.skip(1).step_by(2).find(|&at| text.get(at + 1) != Some(&b'"'))?;
    Some(text.split_at(closing + 1))
}

#[inline(always)]
fn skip_spaces(mut text: &[u8]) -> &[u8] {
    while let [b' ', rest @ ..] = text {
        text = rest;
    }
    text
}
