//! Converting raw bytes, and tracking the position for messages.

use std::io::Read;

use floatcodec::{Codec, ErrorKind};

use super::sink::Sink;
use crate::failure::{Failure, Result};
use crate::place::Place;
use crate::stream::{Chunk, Output, Runs, Skip};

pub struct Job<'a> {
    source: Codec,
    place: Place,
    pub sink: &'a mut Sink,
    pub out: &'a mut Output,
    limit: u64,
    /// How many values are done.
    pub index: u64,
    /// The bytes of those values, without what lies between them.
    pub consumed: u64,
}

/// The bytes to copy before the next value, and the bytes of values before the next gap.
struct Ahead {
    to_copy: u64,
    to_convert: u64,
}

impl<'a> Job<'a> {
    pub fn new(source: Codec, place: Place, sink: &'a mut Sink, out: &'a mut Output) -> Self {
        sink.set_row_len(place.per_record());
        let limit = place.count.unwrap_or(u64::MAX);
        Self { source, place, sink, out, limit, index: 0, consumed: 0 }
    }

    /// Converts to the limit or to the end of `input`, which is called `name`.
    pub fn run(&mut self, input: &mut dyn Skip, name: &str, keeps_rest: bool) -> Result {
        let record = self.place.record(self.source.width())?;
        if keeps_rest {
            let (run, gap) = record.unwrap_or((u64::MAX, 0));
            let mut ahead = Ahead { to_copy: self.place.offset(), to_convert: run };
            return self.each_chunk(input, name, true, |job, bytes, is_last| {
                job.rewrite(bytes, is_last, &mut ahead, (run, gap))
            });
        }
        input.pass(self.place.offset()).map_err(|error| Failure::io("read", name, &error))?;
        match record {
            Some((run, gap)) => {
                self.each_chunk(&mut Runs::new(input, run, gap), name, false, Self::convert)
            }
            None => self.each_chunk(input, name, false, Self::convert),
        }
    }

    /// Converts whole values that the input has from `offset` on, up to the limit.
    pub fn convert_at(&mut self, offset: u64, values: &[u8]) -> Result {
        (self.place.given_offset, self.consumed) = (Some(offset), 0);
        self.convert(values, true).map(drop)
    }

    /// Feeds the input to `step`, which says how many bytes it has left for the next time.
    fn each_chunk(
        &mut self,
        input: &mut dyn Read,
        name: &str,
        reads_all: bool,
        mut step: impl FnMut(&mut Self, &[u8], bool) -> Result<usize>,
    ) -> Result {
        let (buffer, mut len) = (&mut Chunk::new().0, 0);
        while self.index < self.limit || reads_all {
            self.out.flush()?;
            let read = input.read(&mut buffer[len..]).map_err(|e| Failure::io("read", name, &e))?;
            len += read;
            let left = step(self, &buffer[..len], read == 0)?;
            buffer.copy_within(len - left..len, 0);
            len = left;
            if read == 0 {
                break;
            }
        }
        Ok(())
    }

    /// Converts the values in `bytes` and copies what is around them.
    fn rewrite(
        &mut self,
        mut bytes: &[u8],
        is_last: bool,
        ahead: &mut Ahead,
        (run, gap): (u64, u64),
    ) -> Result<usize> {
        let first = |bytes: &[u8], most: u64| most.min(bytes.len() as u64) as usize;
        loop {
            if self.index == self.limit {
                ahead.to_copy = u64::MAX;
            }
            let (other, rest) = bytes.split_at(first(bytes, ahead.to_copy));
            self.out.write(other)?;
            ahead.to_copy -= other.len() as u64;

            let values = &rest[..first(rest, ahead.to_convert)];
            let used = values.len() - self.convert(values, is_last)?;
            ahead.to_convert -= used as u64;
            bytes = &rest[used..];
            if ahead.to_convert == 0 {
                *ahead = Ahead { to_copy: gap, to_convert: run };
            } else if self.index < self.limit || bytes.is_empty() {
                return Ok(bytes.len());
            }
        }
    }

    /// Converts the whole values in `bytes`, and says how many bytes are left over.
    fn convert(&mut self, mut bytes: &[u8], is_last: bool) -> Result<usize> {
        if let (Some(width), Sink::Raw(target)) = (self.source.width(), &mut *self.sink) {
            let count = (self.limit - self.index).min((bytes.len() / width) as u64) as usize;
            let (converted, len) = target.convert(&self.source, &bytes[..count * width]);
            self.out.write(converted)?;
            self.advance(len / width, len);
            bytes = &bytes[len..];
        }
        // The rest are converted one by one, including any value that failed in bulk.
        while !bytes.is_empty() && self.index < self.limit {
            if let Sink::Text(printer) | Sink::Csv(printer) = &mut *self.sink
                && let Some((text, count, len)) =
                    printer.print_numbers(&self.source, bytes, self.limit - self.index)
            {
                self.out.write(text)?;
                self.advance(count, len);
                bytes = &bytes[len..];
                continue;
            }
            let (value, rest) = match self.source.decode(bytes) {
                Ok(decoded) => decoded,
                Err(error) if matches!(error.kind(), ErrorKind::Truncated { .. }) && !is_last => {
                    break;
                }
                Err(error) => {
                    let advice = format!("--count {} would stop before it", self.index);
                    return Err(self.here(Failure::Data(format!("{error}; {advice}"))));
                }
            };
            match self.sink.value(value) {
                Ok(written) => self.out.write(written)?,
                Err(failure) => return Err(self.here(failure)),
            }
            self.advance(1, bytes.len() - rest.len());
            bytes = rest;
        }
        Ok(bytes.len())
    }

    fn advance(&mut self, values: usize, bytes: usize) {
        self.index += values as u64;
        self.consumed += bytes as u64;
    }

    fn here(&self, failure: Failure) -> Failure {
        let (offset, stride) = (self.place.offset(), self.place.stride);
        let within = stride.map_or(self.consumed, |stride| {
            let (width, per_record) = (self.source.max_len() as u64, self.place.per_record());
            self.index / per_record * stride.get() + self.index % per_record * width
        });
        failure.at(format_args!("index {}, byte offset {}", self.index, offset + within))
    }
}
