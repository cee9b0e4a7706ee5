//! Lines of text as they get saved: UTF-8 or UTF-16, and ended by LF, CRLF, CR or nothing.

use std::io::{BufRead, BufReader, Read};

use encoding_rs::WINDOWS_1252;
use encoding_rs_io::DecodeReaderBytes;

use super::{Input, Output};
use crate::failure::{Failure, Result};

/// The most bytes in a line. The longest exact value of any binary format has 23,000 digits.
const LONGEST: usize = 1 << 20;

/// Takes off padding, and a byte order mark.
pub fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}')
}

pub struct Lines {
    reader: BufReader<Box<dyn Read>>,
    name: String,
    bytes: Vec<u8>,
    after_cr: bool,
    /// The number of the last line read, from 1.
    pub number: u64,
    /// The number of the last line that was not blank.
    last_full: Option<u64>,
    /// The first blank line between two others, and how many such lines there have been.
    blanks: Option<(u64, u64)>,
}

impl Lines {
    pub fn new(input: Input) -> Result<Self> {
        let (name, mut input) = (input.name.clone(), BufReader::new(input));
        let start = input.fill_buf().map_err(|error| Failure::io("read", &name, &error))?;
        // Only UTF-16 goes through the decoder, which would wait for a third byte of typed input.
        let decoded: Box<dyn Read> = match start {
            [0xfe | 0xff, ..] => Box::new(DecodeReaderBytes::new(input)),
            _ => Box::new(input),
        };
        let reader = BufReader::new(decoded);
        Ok(Self {
            reader,
            name,
            bytes: Vec::new(),
            after_cr: false,
            number: 0,
            last_full: None,
            blanks: None,
        })
    }

    /// The next line that is not blank, trimmed. Flushes `out` before any wait for input.
    pub fn next(&mut self, out: &mut Output) -> Result<Option<String>> {
        while self.read_line(|| out.flush())? {
            let line = trim(&String::from_utf8_lossy(&self.bytes)).to_owned();
            if line.is_empty() {
                continue;
            }
            let expected = self.last_full.replace(self.number).map_or(self.number, |last| last + 1);
            if expected < self.number {
                self.blanks.get_or_insert((expected, 0)).1 += self.number - expected;
            }
            return Ok(Some(line));
        }
        Ok(None)
    }

    /// What to say if [`next`](Self::next) skipped lines that may have stood for missing values.
    pub fn note_on_blanks(&self) -> Option<String> {
        let skipped = match self.blanks? {
            (line, 1) => format!("line {line} is blank and was skipped"),
            (line, count) => format!("{count} blank lines were skipped, the first at line {line}"),
        };
        Some(format!("{skipped}, so later values moved up"))
    }

    /// Every line as it is. One that is not UTF-8 is taken to be as Excel saves it in the West.
    pub fn all(mut self) -> impl Iterator<Item = Result<String>> {
        let decoded = |bytes: &[u8]| match str::from_utf8(bytes) {
            Ok(line) => line.to_owned(),
            Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(),
        };
        std::iter::from_fn(move || {
            let has_line = self.read_line(|| Ok(()));
            has_line.map(|has_line| has_line.then(|| decoded(&self.bytes))).transpose()
        })
    }

    fn read_line(&mut self, mut before_wait: impl FnMut() -> Result) -> Result<bool> {
        self.bytes.clear();
        self.number += 1;
        loop {
            if self.reader.buffer().is_empty() {
                before_wait()?;
            }
            let buffer = self.reader.fill_buf().map_err(|e| Failure::io("read", &self.name, &e))?;
            if buffer.is_empty() {
                return Ok(!self.bytes.is_empty());
            }
            if std::mem::take(&mut self.after_cr) && buffer[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let len = end.unwrap_or(buffer.len());
            self.bytes.extend_from_slice(&buffer[..len]);
            self.after_cr = buffer.get(len) == Some(&b'\r');
            self.reader.consume(len + usize::from(end.is_some()));
            if self.bytes.len() > LONGEST {
                let number = self.number;
                return Err(Failure::Data(format!(
                    "line {number} is longer than the limit of 1 MiB"
                )));
            }
            if end.is_some() {
                return Ok(true);
            }
        }
    }
}
