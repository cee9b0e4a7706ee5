//! Checking the lengths of a SEG-Y file's traces as it is read.

use std::io::{self, Read};

use floatcodec::{Endian, SegyLayout};

use super::check_len;
use crate::failure::{Failure, Result};
use crate::stream::{Input, Skip};

/// Passes the file on, and follows the lengths that its traces claim. Those are often stale, but
/// if they lead exactly to the end of the file, they are true.
pub struct Traces<'a> {
    input: &'a mut Input,
    layout: SegyLayout,
    /// Where the next trace would start, until one claims no length.
    next: Option<u64>,
    count: [u8; 2],
    /// The place and the count of the first trace that differs from the binary header.
    odd: Option<(u64, u64)>,
    has_ended: bool,
}

impl<'a> Traces<'a> {
    pub fn new(input: &'a mut Input, layout: SegyLayout) -> Self {
        let next = Some(layout.first_trace);
        Self { input, layout, next, count: [0; 2], odd: None, has_ended: false }
    }

    /// If the whole file has been read, fails unless its traces were as the header said.
    pub fn check(&self) -> Result {
        let Input { name, position, .. } = &*self.input;
        match self.odd {
            _ if !self.has_ended => Ok(()),
            Some((at, count)) if self.next == Some(*position) => Err(Failure::Data(format!(
                "{name} has traces of varying length, a layout that is not supported: the one at \
                 byte {at} has {count} samples, and not {}",
                self.layout.samples
            ))),
            _ => check_len(&self.layout, name, *position),
        }
    }

    /// Looks at the `bytes` that the file has from `start` on.
    fn follow(&mut self, start: u64, bytes: &[u8]) -> Option<()> {
        let width = self.layout.format.codec().max_len() as u64;
        loop {
            let trace = self.next?;
            // A count may be split between two reads.
            for (byte, at) in self.count.iter_mut().zip(trace + SegyLayout::TRACE_SAMPLES..) {
                if let Some(index) = at.checked_sub(start) {
                    *byte = *bytes.get(usize::try_from(index).ok()?)?;
                }
            }
            let is_big = self.layout.order == Endian::Big;
            let count = if is_big { u16::from_be_bytes } else { u16::from_le_bytes }(self.count);
            let count = u64::from(count);
            if count != self.layout.samples {
                self.odd.get_or_insert((trace, count));
            }
            self.next = (count > 0).then_some(trace + SegyLayout::TRACE_HEADER + count * width);
        }
    }
}

impl Read for Traces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let start = self.input.position;
        let len = self.input.read(buffer)?;
        self.has_ended |= len == 0 && !buffer.is_empty();
        self.follow(start, &buffer[..len]);
        Ok(len)
    }
}

impl Skip for Traces<'_> {}
