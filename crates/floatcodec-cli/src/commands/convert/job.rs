//! Converting raw bytes, and tracking the position for messages.

use std::fmt::Display;
use std::io::Read;

use floatcodec::layer::{Group, Syntax, count_values};
use floatcodec::{Codec, ErrorKind};

use super::sink::Sink;
use crate::failure::{Failure, Result};
use crate::place::Place;
use crate::stream::{Chunk, Output, Runs, Skip};

pub struct Job<'a> {
    source: Codec,
    /// What reads the source's values one at a time, once any groups have been unpacked.
    single: Codec,
    unpacked: Vec<u8>,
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
        let single = source.ungrouped().map_or(source, |(single, _)| single);
        Self {
            source,
            single,
            unpacked: Vec::new(),
            place,
            sink,
            out,
            limit,
            index: 0,
            consumed: 0,
        }
    }

    /// Converts to the limit or to the end of `input`, which is called `name`.
    pub fn run(&mut self, input: &mut dyn Skip, name: &str, keeps_rest: bool) -> Result {
        let record = self.place.record(Group::of(&self.source))?;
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
            if !other.is_empty() {
                self.out.end_group()?;
                self.out.write(other)?;
            }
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
    fn convert(&mut self, bytes: &[u8], is_last: bool) -> Result<usize> {
        let Some(((_, shuffle), group)) = self.source.ungrouped().zip(Group::of(&self.source))
        else {
            return self.convert_singles(bytes, is_last);
        };
        let wanted = usize::try_from(self.limit - self.index).unwrap_or(usize::MAX);
        let (whole, rest) =
            bytes.split_at(group.bytes_for(group.values_in(bytes.len()).min(wanted)));
        let mut unpacked = std::mem::take(&mut self.unpacked);
        unpacked.resize(group.values_in(whole.len()) * self.single.max_len(), 0);
        (shuffle.unpack)(whole, &mut unpacked);
        self.convert_singles(&unpacked, true)?;
        (self.unpacked, self.consumed) =
            (unpacked, self.index / group.values as u64 * group.bytes as u64);
        if is_last && self.index < self.limit {
            count_values(&self.source, rest, Syntax::Command)
                .map_err(|error| self.unreadable(error))?;
        }
        Ok(rest.len())
    }

    fn convert_singles(&mut self, mut bytes: &[u8], is_last: bool) -> Result<usize> {
        if let (Some(width), Sink::Raw(target)) = (self.single.width(), &mut *self.sink) {
            let count = (self.limit - self.index).min((bytes.len() / width) as u64) as usize;
            let (converted, len) = target.convert(&self.single, &bytes[..count * width]);
            self.out.write_values(converted)?;
            self.advance(len / width, len);
            bytes = &bytes[len..];
        }
        // The rest are converted one by one, including any value that failed in bulk.
        while !bytes.is_empty() && self.index < self.limit {
            if let Sink::Text(printer) | Sink::Csv(printer) = &mut *self.sink
                && let Some((text, count, len)) =
                    printer.print_numbers(&self.single, bytes, self.limit - self.index)
            {
                self.out.write(text)?;
                self.advance(count, len);
                bytes = &bytes[len..];
                continue;
            }
            let (value, rest) = match self.single.decode(bytes) {
                Ok(decoded) => decoded,
                Err(error) if matches!(error.kind(), ErrorKind::Truncated { .. }) && !is_last => {
                    break;
                }
                Err(error) => return Err(self.unreadable(error)),
            };
            match self.sink.value(value) {
                Ok(written) => self.out.write_values(written)?,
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

    fn unreadable(&self, error: impl Display) -> Failure {
        self.here(Failure::Data(format!("{error}; --count {} would stop before it", self.index)))
    }

    fn here(&self, failure: Failure) -> Failure {
        let group =
            Group::of(&self.source).filter(|group| group.values > 1 || self.place.stride.is_some());
        let offset = group.map_or(self.place.offset() + self.consumed, |group| {
            self.place.offset_of(self.index, group)
        });
        failure.at(format_args!("index {}, byte offset {offset}", self.index))
    }
}
