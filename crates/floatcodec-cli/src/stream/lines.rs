//! Lines of text as they get saved: UTF-8 or UTF-16, and ended by LF, CRLF, CR or nothing.

use std::io::{BufRead, BufReader, Read};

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
        Ok(Self { reader, name, bytes: Vec::new(), after_cr: false, number: 0 })
    }

    /// The next line that is not blank, trimmed. Flushes `out` before any wait for input.
    pub fn next(&mut self, out: &mut Output) -> Result<Option<String>> {
        while self.read_line(out)? {
            match trim(&String::from_utf8_lossy(&self.bytes)) {
                "" => {}
                line => return Ok(Some(line.into())),
            }
        }
        Ok(None)
    }

    fn read_line(&mut self, out: &mut Output) -> Result<bool> {
        self.bytes.clear();
        self.number += 1;
        loop {
            if self.reader.buffer().is_empty() {
                out.flush()?;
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
