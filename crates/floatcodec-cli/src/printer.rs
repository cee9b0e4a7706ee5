//! Writing values as text.

use std::fmt::Display;
use std::io::Write;
use std::num::NonZeroU64;

use floatcodec::{AnyFloat, Radix, Value};

use crate::args::Rules;
use crate::failure::{Failure, Result};
use crate::number::{self, Setting};
use crate::target::{does_not_apply, not_a_number, note_unused_substitute, precision};

/// Values as lines of text or rows of a table, and how many of them lost something on the way.
pub struct Printer {
    exact_value: bool,
    strict: bool,
    line: Vec<u8>,
    pub per_row: NonZeroU64,
    /// How many values the current row has.
    in_row: u64,
    pub payloads_lost: u64,
}

impl Printer {
    pub fn new(rules: &Rules) -> Result<Self> {
        if let Some((flag, _)) = precision(rules) {
            return Err(does_not_apply(flag, "text"));
        }
        note_unused_substitute("text", rules);
        let Rules { exact_value, strict, .. } = *rules;
        let per_row = NonZeroU64::MIN;
        Ok(Self { exact_value, strict, line: Vec::new(), per_row, in_row: 0, payloads_lost: 0 })
    }

    pub fn print(&mut self, value: AnyFloat) -> Result<&[u8]> {
        if let Value::Nan(nan) = value.value()
            && nan.payload() > u128::from(nan.is_signalling())
        {
            if self.strict {
                let cause = "text cannot hold a NaN's payload; without --strict it is dropped";
                return Err(Failure::Data(cause.into()));
            }
            self.payloads_lost += 1;
        }
        Ok(if self.exact_value && value.spec().radix() == Radix::Binary {
            self.cell(value.value())
        } else {
            self.cell(value)
        })
    }

    /// A number that is text already keeps its digits.
    pub fn print_text(&mut self, text: &str, setting: Setting) -> Result<&[u8]> {
        let tidy = number::tidy(text);
        match floatcodec::parse::<f64>(&tidy) {
            Ok(_) => Ok(self.cell(tidy)),
            Err(error) => Err(not_a_number(text, error.offset().unwrap_or(0), setting)),
        }
    }

    pub fn print_missing(&mut self) -> &[u8] {
        self.cell(f64::NAN)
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
