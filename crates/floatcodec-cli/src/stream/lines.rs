//! Lines of text as people save them: in UTF-8 or UTF-16, and ended by LF, CRLF, CR or nothing.

use std::borrow::Cow;
use std::io::{BufRead, BufReader, Read};
use std::ops::Range;

use encoding_rs::WINDOWS_1252;
use encoding_rs_io::DecodeReaderBytes;
use memchr::memchr2;

use crate::failure::{Failure, Result};

/// The most bytes in a line. The longest exact value of any binary format has 23,000 digits.
const LONGEST: usize = 1 << 20;
/// How much is read at a time: little enough to stay in the cache.
const BUFFER: usize = 128 * 1024;

/// Removes padding and a byte order mark.
pub fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}')
}

/// Returns what follows the line end that `text` starts with, if it starts with one.
#[inline(always)]
pub fn strip_line_end(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] | [b'\r', rest @ ..] => Some(rest),
        _ => None,
    }
}

/// The input, with UTF-16 turned into UTF-8. It is called `name` in messages.
pub fn decoded<'a>(name: &str, input: impl Read + 'a) -> Result<Box<dyn Read + 'a>> {
    let mut input = BufReader::new(input);
    let start = input.fill_buf().map_err(|error| Failure::io("read", name, &error))?;
    // Only UTF-16 goes through the decoder, which would wait for a third byte of typed input.
    Ok(match start {
        [0xfe | 0xff, ..] => Box::new(DecodeReaderBytes::new(input)),
        _ => Box::new(input),
    })
}

/// Reads text that is not UTF-8 as Windows-1252, which Excel writes.
pub fn as_text(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::from)
}

pub struct Lines<'a> {
    reader: Box<dyn Read + 'a>,
    name: String,
    buffer: Vec<u8>,
    unread: Range<usize>,
    has_ended: bool,
    /// Whether the last byte taken was a CR, so that an LF after it ends no further line.
    after_cr: bool,
    line: Vec<u8>,
    /// The number of the last line read, from 1.
    pub number: u64,
    /// The number of the last line that was not blank.
    last_full: Option<u64>,
    /// The first blank line between two others, and how many such lines there have been.
    blanks: Option<(u64, u64)>,
}

impl<'a> Lines<'a> {
    /// Reads from `input`, which is called `name` in messages.
    pub fn new(name: String, input: impl Read + 'a) -> Result<Self> {
        let reader = decoded(&name, input)?;
        Ok(Self {
            reader,
            name,
            buffer: vec![0; BUFFER],
            unread: 0..0,
            has_ended: false,
            after_cr: false,
            line: Vec::new(),
            number: 0,
            last_full: None,
            blanks: None,
        })
    }

    /// The next line that is not blank, trimmed. Calls `before_wait` before it reads more input.
    pub fn next(&mut self, mut before_wait: impl FnMut() -> Result) -> Result<Option<String>> {
        while self.read_line(&mut before_wait)? {
            let line = trim(&String::from_utf8_lossy(&self.line)).to_owned();
            if !line.is_empty() {
                self.count_blanks_before(self.number);
                return Ok(Some(line));
            }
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

    /// The next line as it is.
    pub fn next_untrimmed(&mut self) -> Result<Option<String>> {
        Ok(self.read_line(|| Ok(()))?.then(|| as_text(&self.line).into()))
    }

    /// Reads more input if the buffer does not hold a whole line and has room for more.
    pub fn fill_to_line_end(&mut self) -> Result {
        while memchr2(b'\n', b'\r', self.buffered()).is_none() && self.fill()? {}
        Ok(())
    }

    /// The bytes that have been read ahead. They start at the start of a line.
    pub fn buffered(&mut self) -> &[u8] {
        if !self.unread.is_empty() && std::mem::take(&mut self.after_cr) {
            self.unread.start += usize::from(self.buffer[self.unread.start] == b'\n');
        }
        &self.buffer[self.unread.clone()]
    }

    /// Skips the first `len` of the [`buffered`](Self::buffered) bytes, which are `count` whole
    /// lines that are not blank.
    pub fn skip_buffered(&mut self, len: usize, count: u64) {
        if count > 0 {
            self.take(len);
            self.count_blanks_before(self.number + 1);
            self.number += count;
            self.last_full = Some(self.number);
        }
    }

    fn count_blanks_before(&mut self, full_line: u64) {
        let expected = self.last_full.replace(full_line).map_or(full_line, |last| last + 1);
        if expected < full_line {
            self.blanks.get_or_insert((expected, 0)).1 += full_line - expected;
        }
    }

    fn take(&mut self, len: usize) {
        self.unread.start += len;
        self.after_cr = self.buffer[..self.unread.start].ends_with(b"\r");
    }

    /// Reads once, after the unread bytes. Returns whether that added any.
    fn fill(&mut self) -> Result<bool> {
        if self.has_ended || self.unread.len() == BUFFER {
            return Ok(false);
        }
        self.buffer.copy_within(self.unread.clone(), 0);
        self.unread = 0..self.unread.len();
        let read = self.reader.read(&mut self.buffer[self.unread.end..]);
        let len = read.map_err(|error| Failure::io("read", &self.name, &error))?;
        (self.unread.end, self.has_ended) = (self.unread.end + len, len == 0);
        Ok(len > 0)
    }

    fn read_line(&mut self, mut before_wait: impl FnMut() -> Result) -> Result<bool> {
        self.line.clear();
        self.number += 1;
        loop {
            while self.buffered().is_empty() {
                before_wait()?;
                if !self.fill()? {
                    return Ok(!self.line.is_empty());
                }
            }
            let unread = &self.buffer[self.unread.clone()];
            let end = memchr2(b'\n', b'\r', unread);
            let len = end.unwrap_or(unread.len());
            self.line.extend_from_slice(&unread[..len]);
            self.take(len + usize::from(end.is_some()));
            if self.line.len() > LONGEST {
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
