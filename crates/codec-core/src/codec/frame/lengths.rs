//! What is wrong with the lengths of a call's slices, and in which frame and channel.

use core::ops::Range;

use crate::codec::frame::Frame;
use crate::codec::frame::channel::Channel;
use crate::codec::frame::error::FrameError;
use crate::format::native::Native;
use crate::number::error::{Error, ErrorKind};
use crate::number::spec::Spec;
use crate::number::status::Report;

/// What an error names where it has no format to name.
pub(super) const NO_FORMAT: Spec = Spec::binary("frame", 1, 0..=0);

/// The frames that the shortest column has whole, and the index of the first value that it lacks.
type Shortest = Option<(usize, usize)>;

impl Frame<&[Channel]> {
    /// From the length of each column: the shortest, and how many frames the longest has begun.
    pub(super) fn measure(
        &self,
        mut lengths: impl Iterator<Item = usize>,
    ) -> Result<(Shortest, usize), FrameError> {
        let (mut shortest, mut longest) = (None::<(usize, usize)>, 0);
        let mismatch = |channel| FrameError {
            frame: None,
            channel,
            error: Error::new(ErrorKind::InvalidStride, &NO_FORMAT),
        };
        for (index, Channel { span, .. }) in
            self.channels.iter().enumerate().filter(|(_, c)| c.codec.is_some())
        {
            let len =
                lengths.next().filter(|&len| len == 0 || span.values > 0).ok_or(mismatch(index))?;
            if let Some(frames) = len.checked_div(span.values) {
                let next = frames
                    .saturating_mul(self.row_len)
                    .saturating_add(span.first_value + len % span.values);
                shortest = Some(shortest.map_or((frames, next), |other| other.min((frames, next))));
                longest = longest.max(len.div_ceil(span.values));
            }
        }
        lengths.next().map_or(Ok((shortest, longest)), |_| Err(mismatch(self.channels.len())))
    }

    /// Fails if `bytes` ends inside a frame, or if more are wanted.
    pub(super) fn check_end(&self, bytes: &[u8], wants_more: bool) -> Result<(), FrameError> {
        if !wants_more && bytes.len().is_multiple_of(self.byte_len) {
            return Ok(());
        }
        Err(self.fault_at_byte(bytes.len(), |needed, available| ErrorKind::Truncated {
            needed,
            available,
        }))
    }

    /// Fails if some frames had no room, or if the value at index `lacking` was not given.
    pub(super) fn finish_writing<N: Native>(
        &self,
        report: Report,
        unwritten: Range<usize>,
        lacking: Option<usize>,
        out: &[u8],
    ) -> Result<Report, FrameError> {
        match lacking {
            _ if !unwritten.is_empty() => {
                Err(self.fault_at_byte(out.len(), |_, _| ErrorKind::OutputTooSmall))
            }
            Some(index) => {
                Err(self
                    .fault_at_value(index, ErrorKind::Truncated { needed: N::WIDTH, available: 0 }))
            }
            None => Ok(Report { bytes: unwritten.start * self.byte_len, ..report }),
        }
    }

    /// An error in the value with this index, counted row by row.
    pub(super) fn fault_at_value(&self, index: usize, kind: ErrorKind) -> FrameError {
        let row_len = self.row_len.max(1);
        let (frame, place) = (index / row_len, index % row_len);
        let channel = self.channels.iter().position(|c| c.values().contains(&place)).unwrap_or(0);
        self.fault(
            frame,
            channel,
            place - self.channels[channel].span.first_value,
            self.channels[channel].error(kind),
        )
    }

    /// An error in the value that has this byte. `kind` is given its length, and how far in that is.
    fn fault_at_byte(&self, offset: usize, kind: impl Fn(usize, usize) -> ErrorKind) -> FrameError {
        let (frame, place) = (offset / self.byte_len, offset % self.byte_len);
        let index = self.channels.iter().position(|c| c.bytes().contains(&place)).unwrap_or(0);
        let channel = &self.channels[index];
        let (group, within) = (channel.group(), place - channel.span.first_byte);
        let error = channel.error(kind(group.bytes, within % group.bytes));
        self.fault(frame, index, group.values_in(within), error)
    }

    /// An error in the value that is `within` values from the start of a channel.
    pub(super) fn fault(
        &self,
        frame: usize,
        channel: usize,
        within: usize,
        error: Error,
    ) -> FrameError {
        let (span, group) = (self.channels[channel].span, self.channels[channel].group());
        let index = frame.saturating_mul(self.row_len).saturating_add(span.first_value + within);
        let offset = frame
            .saturating_mul(self.byte_len)
            .saturating_add(span.first_byte + group.offset_of(within));
        FrameError { frame: Some(frame), channel, error: error.at(index, offset) }
    }
}
