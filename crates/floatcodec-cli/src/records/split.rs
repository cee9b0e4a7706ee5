//! Splitting CSV into cells that stay in the input's buffer.
//!
//! Text fields must come back exactly, with their spaces, quotes and line ends, so this does not
//! go through lines as the reader of number tables does.

use std::io::Read;
use std::ops::Range;

use memchr::memchr;

use crate::failure::{Failure, Result};
use crate::stream::{Chunk, decoded, strip_line_end};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The unread part of a table, as far as it has been read ahead.
pub struct Buffer<'a> {
    reader: Box<dyn Read + 'a>,
    name: String,
    bytes: Vec<u8>,
    unread: Range<usize>,
    /// The number of the first unread line, from 1.
    pub line: u64,
    pub has_ended: bool,
    /// The most bytes in a row.
    longest: usize,
}

impl<'a> Buffer<'a> {
    /// Reads at least a chunk and a whole line of `input`, which is called `name` in messages.
    pub fn new(name: String, input: impl Read + 'a, longest: usize) -> Result<Self> {
        let reader = decoded(&name, input)?;
        let mut this = Self {
            reader,
            name,
            bytes: Vec::new(),
            unread: 0..0,
            line: 1,
            has_ended: false,
            longest,
        };
        let has_line =
            |text: &[u8]| memchr::memchr2(b'\n', b'\r', &text[..text.len() - 1]).is_some();
        while !this.has_ended && (this.unread.len() < size_of::<Chunk>() || !has_line(this.text()))
        {
            this.fill()?;
        }
        if this.text().starts_with(BYTE_ORDER_MARK) {
            this.unread.start += BYTE_ORDER_MARK.len();
        }
        Ok(this)
    }

    pub fn text(&self) -> &[u8] {
        &self.bytes[self.unread.clone()]
    }

    /// Marks the text before `place` as read.
    pub fn skip_to(&mut self, place: Place) {
        (self.unread.start, self.line) = (self.unread.start + place.at, place.line);
    }

    /// Reads more, because the unread text is not a whole row. The last line gets an end.
    pub fn fill(&mut self) -> Result {
        let (line, len) = (self.line, self.unread.len());
        if len > self.longest {
            let limit = self.longest >> 20;
            return Err(Failure::Data(format!(
                "line {line}: the row is longer than the limit of {limit} MiB, or a quote is never closed"
            )));
        }
        self.bytes.copy_within(self.unread.clone(), 0);
        // Doubling keeps a long row from being split again for each chunk of it.
        let room = len..len + len.max(size_of::<Chunk>());
        self.bytes.resize(room.end.max(self.bytes.len()), 0);
        let read = self
            .reader
            .read(&mut self.bytes[room])
            .map_err(|error| Failure::io("read", &self.name, &error))?;
        (self.unread, self.has_ended) = (0..len + read, read == 0);
        if self.has_ended && self.text().last().is_some_and(|&last| last != b'\n') {
            (self.bytes[len], self.unread.end) = (b'\n', len + 1);
        }
        Ok(())
    }
}

/// The start of a row: its offset in the unread text, and its line.
#[derive(Clone, Copy)]
pub struct Place {
    pub at: usize,
    pub line: u64,
}

/// Appends the cells of the row at `start`, with their quotes and padding, and returns the place
/// after it. Returns `None` if `text` ends before the row is known to.
#[inline(always)]
pub fn row(
    text: &[u8],
    start: Place,
    delimiter: u8,
    cells: &mut Vec<Range<usize>>,
) -> Option<Place> {
    let Place { mut at, mut line } = start;
    loop {
        let first = at;
        while *text.get(at)? == b' ' && delimiter != b' ' {
            at += 1;
        }
        // A doubled quote reads as one quoted part after another.
        while *text.get(at)? == b'"' {
            let inside = &text[at + 1..][..memchr(b'"', &text[at + 1..])?];
            line += inside.iter().filter(|&&byte| byte == b'\n').count() as u64;
            at += inside.len() + 2;
        }
        at += text[at..]
            .iter()
            .position(|&byte| byte == delimiter || matches!(byte, b'\n' | b'\r'))?;
        cells.push(first..at);
        if text[at] != delimiter {
            let rest = strip_line_end(&text[at..]).filter(|_| text[at..] != *b"\r")?;
            return Some(Place { at: text.len() - rest.len(), line: line + 1 });
        }
        at += 1;
    }
}

/// Whether some lines have nothing but spaces.
pub fn is_blank(lines: &[u8]) -> bool {
    lines.iter().all(|byte| matches!(byte, b' ' | b'\r' | b'\n'))
}
