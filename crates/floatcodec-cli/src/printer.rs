//! Values as lines of text, or as the rows of a table.

use std::fmt::Display;
use std::io::Write;
use std::num::NonZeroU64;

use floatcodec::layer::{self, Origin, Setting};
use floatcodec::{AnyFloat, Report};

use crate::failure::Result;
use crate::rules::Rules;

pub struct Printer {
    values: layer::Printer,
    line: Vec<u8>,
    pub per_row: NonZeroU64,
    /// How many values the current row has.
    in_row: u64,
}

impl Printer {
    pub fn new(rules: &Rules, origin: Origin) -> Result<Self> {
        let values = rules.choices_for(None)?.printer(origin);
        Ok(Self { values, line: Vec::new(), per_row: NonZeroU64::MIN, in_row: 0 })
    }

    pub fn print(&mut self, value: AnyFloat) -> Result<&[u8]> {
        let printed = self.values.print(value)?;
        Ok(self.cell(printed))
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
