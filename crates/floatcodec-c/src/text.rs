//! Values to and from lines of text.

use std::iter;

use floatcodec::layer::{Group, Number, Printer, Setting, Writer};
use floatcodec::{Codec, Report};

use crate::buffers::{Buffers, utf8};
use crate::conversion::{fill, in_blocks};
use crate::failure::{Failure, Result};
use crate::report::with_len;

/// How many groups of values are held as strings at a time.
const BLOCK: usize = 1024;

/// Writes lines into a caller's buffer. Once that is full, it only counts them.
pub struct Lines<'a> {
    out: &'a mut [u8],
    len: usize,
}

impl<'a> Lines<'a> {
    pub fn new(out: &'a mut [u8]) -> Self {
        Self { out, len: 0 }
    }

    pub fn extend(&mut self, lines: &[String]) {
        for line in lines {
            let end = self.len + line.len();
            if let Some([text @ .., last]) = self.out.get_mut(self.len..=end) {
                text.copy_from_slice(line.as_bytes());
                *last = b'\n';
            }
            self.len = end + 1;
        }
    }

    /// Ends the text with a NUL. After a failure the text is empty, so it is still a C string.
    pub fn finish(self, printed: Result<Report>) -> Result<Report> {
        let end = self.len.saturating_sub(1);
        let result = printed.and_then(|report| match end < self.out.len() {
            true => Ok(with_len(report, end)),
            false => Err(Failure::Short(end + 1)),
        });
        if let Some(last) = self.out.get_mut(result.as_ref().map_or(0, Report::bytes_written)) {
            *last = 0;
        }
        result
    }
}

pub fn numbers_in(text: &str) -> impl Iterator<Item = Number<'_>> {
    text.lines().map(|line| Number::Text(line.into(), Setting::Item))
}

pub fn decode(source: &Codec, mut printer: Printer, buffers: Buffers<'_>) -> Result<Report> {
    let (bytes, out) = buffers.apart()?;
    let mut lines = Lines::new(out);
    let block_len = Group::of(source).map_or(usize::MAX, |group| group.bytes * BLOCK);
    let printed = in_blocks(bytes.chunks(block_len), |block, _| {
        lines.extend(&printer.print_all(source, block)?);
        Ok(std::mem::take(&mut printer.report))
    });
    lines.finish(printed)
}

pub fn encode(writer: &Writer, buffers: Buffers<'_>) -> Result<Report> {
    let (bytes, out) = buffers.apart()?;
    let text = utf8(bytes, "text")?;
    let mut numbers = numbers_in(text);
    let block_len = Group::of(writer.codec()).map_or(1, |group| group.values) * BLOCK;
    let blocks = iter::repeat_with(|| numbers.by_ref().take(block_len).collect::<Vec<_>>());
    fill(writer, text.lines().count(), out, |out| {
        in_blocks(blocks.take_while(|block| !block.is_empty()), |block, done| {
            Ok(writer.write_all(&block, &mut out[done.bytes_written()..])?)
        })
    })
}
