//! Values as lines of text, or as the rows of a table.

use std::fmt::Display;
use std::io::Write;
use std::num::NonZeroU64;

use floatcodec::internal::{LINE_LEN, ShortDecimal};
use floatcodec::layer::{self, Origin, Setting};
use floatcodec::{AnyFloat, Codec, Report};

use crate::failure::Result;
use crate::rules::Rules;

/// The most values that are printed in one run.
const RUN: usize = 128;

pub struct Printer {
    values: layer::Printer,
    line: Vec<u8>,
    numbers: Vec<ShortDecimal>,
    run: Vec<u8>,
    pub per_row: NonZeroU64,
    /// How many values the current row has.
    in_row: u64,
}

impl Printer {
    pub fn new(rules: &Rules, origin: Origin) -> Result<Self> {
        let values = rules.choices_for(None)?.printer(origin);
        let (numbers, run) = (vec![ShortDecimal::default(); RUN], vec![0; (RUN + 1) * LINE_LEN]);
        Ok(Self { values, line: Vec::new(), numbers, run, per_row: NonZeroU64::MIN, in_row: 0 })
    }

    pub fn print(&mut self, value: AnyFloat) -> Result<&[u8]> {
        let printed = self.values.print(value)?;
        Ok(self.cell(printed))
    }

    /// Prints up to `most` of the values in `bytes`, stopping at any that is not a short number.
    /// Returns the text, the count of values and their length.
    pub fn print_numbers(
        &mut self,
        source: &Codec,
        bytes: &[u8],
        most: u64,
    ) -> Option<(&[u8], usize, usize)> {
        let numbers = &mut self.numbers[..most.min(RUN as u64) as usize];
        let (count, consumed, format) = self.values.find_digits(source, bytes, numbers)?;
        // A comma follows each value here, and elsewhere it comes before the next.
        let (mut in_row, start) = (self.in_row, usize::from(self.in_row > 0));
        let separator = || {
            in_row = if in_row + 1 == self.per_row.get() { 0 } else { in_row + 1 };
            if in_row == 0 { b'\n' } else { b',' }
        };
        self.run[0] = b',';
        let len =
            ShortDecimal::print_all(&numbers[..count], format, &mut self.run[start..], separator)?;
        self.in_row = in_row;
        Some((&self.run[..start + len - usize::from(in_row > 0)], count, consumed))
    }

    pub fn print_text(&mut self, text: &str, setting: Setting) -> Result<&[u8]> {
        let printed = self.values.print_text(text, setting)?;
        Ok(self.cell(printed))
    }

    pub fn print_missing(&mut self) -> &[u8] {
        self.cell(f64::NAN)
    }

    pub fn report(&self) -> Report {
        self.values.report
    }

    /// The value, with the comma before it or the line end after it.
    fn cell(&mut self, value: impl Display) -> &[u8] {
        self.line.clear();
        if self.in_row > 0 {
            self.line.push(b',');
        }
        // Writing to a vector cannot fail.
        let _ = write!(self.line, "{value}");
        self.in_row = (self.in_row + 1) % self.per_row;
        if self.in_row == 0 {
            self.line.push(b'\n');
        }
        &self.line
    }

    /// What ends a last row that is short.
    pub fn end(&self) -> &'static [u8] {
        if self.in_row > 0 { b"\n" } else { b"" }
    }
}
