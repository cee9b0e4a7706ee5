//! Checking a SEG-Y file's traces as it is read.

use std::io::{self, Read};

use floatcodec::{Endian, SegyLayout};

use super::check_len;
use super::judge::{self, LiveSamples};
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
    /// Whether any trace differs from that one.
    varies: bool,
    has_ended: bool,
    live: LiveSamples,
}

impl<'a> Traces<'a> {
    pub fn new(input: &'a mut Input, layout: SegyLayout) -> Self {
        let (next, live) = (Some(layout.first_trace), LiveSamples::new(layout));
        Self {
            input,
            layout,
            next,
            count: [0; 2],
            odd: None,
            varies: false,
            has_ended: false,
            live,
        }
    }

    /// What to tell the user if the samples do not look like the format that the header claims.
    pub fn misgiving(&self) -> Option<String> {
        judge::misgiving(&self.layout, self.live.whole())
    }

    /// What to tell one who stops after `values`, before the file's end can show a count to be stale.
    pub fn doubt_on_length(&self, values: u64) -> Option<String> {
        let SegyLayout { first_trace, samples, .. } = self.layout;
        let (at, count) = self.odd.filter(|&(_, count)| count > 0)?;
        let sure = (at - first_trace) / self.layout.trace_len() * samples + count.min(samples);
        (values > sure).then(|| {
            format!(
                "the trace at byte {at} claims {count} samples, and not {samples}; if it is right, \
                 the values from index {sure} on are wrong"
            )
        })
    }

    /// If the whole file has been read, fails unless its traces were as the header said.
    pub fn check(&self) -> Result {
        let Input { name, position, .. } = &*self.input;
        match self.odd {
            _ if !self.has_ended => Ok(()),
            Some(odd) if self.next == Some(*position) => {
                Err(Failure::Data(format!("{name} {}", self.true_lengths(odd))))
            }
            _ => check_len(&self.layout, name, *position),
        }
    }

    /// How the traces differ from the binary header, of which the first to do so is `at` this byte.
    fn true_lengths(&self, (at, count): (u64, u64)) -> String {
        let SegyLayout { first_trace, samples, format, .. } = self.layout;
        if self.varies || at > first_trace {
            return format!(
                "has traces of varying length, a layout that is not supported: the one at byte \
                 {at} has {count} samples, and not {samples}"
            );
        }
        let stride = SegyLayout { samples: count, ..self.layout }.trace_len();
        format!(
            "has {count} samples in every trace, and its header says {samples}; to read them, \
             convert from {format} with --offset {} --stride {stride} --per-record {count}",
            first_trace + SegyLayout::TRACE_HEADER
        )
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
            self.varies |= self.odd.is_some_and(|(_, odd)| odd != count);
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
        self.live.see(start, &buffer[..len]);
        Ok(len)
    }
}

impl Skip for Traces<'_> {}
