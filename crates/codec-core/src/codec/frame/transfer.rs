//! Moving values between frames and rows or columns.

use core::ops::Range;

use crate::codec::frame::Frame;
use crate::codec::frame::channel::{Channel, Span};
use crate::codec::frame::error::FrameError;
use crate::codec::runs::{Direction, Runs, Scratch};
use crate::codec::runtime::Codec;
use crate::format::native::Native;
use crate::number::error::{Error, ErrorKind};
use crate::number::status::Report;
use crate::slice::driver::BLOCK;
use crate::vector::kernel::Tier;
use crate::vector::marks::Tally;
use crate::vector::trace::{Event, record};

/// How many bytes of frames are worked on at a time, so that they stay in the nearest cache.
const BLOCK_BYTES: usize = 32 * 1024;

/// One span of each frame of a block, and where its values go or come from.
struct Part<'a> {
    /// The index of the first channel in the span.
    channel: usize,
    /// Among the channels that are not skipped.
    column: usize,
    codec: &'a Codec,
    span: Span,
    frames: Range<usize>,
}

type Outcome = Result<Report, FrameError>;

impl Frame<&[Channel]> {
    #[inline]
    pub(super) fn read_rows<N: Native>(&self, bytes: &[u8], rows: &mut [N]) -> Outcome {
        if (bytes.len(), rows.len()) == (self.byte_len, self.row_len)
            && let Some(tally) = self.read_one_row::<N>(bytes, bytemuck::cast_slice_mut(rows))
        {
            return Ok(tally.report(rows.len(), size_of_val(rows)));
        }
        self.read_many_rows(bytes, rows)
    }

    /// A run is given all the rest of the frame and of the row, so that it can fill a vector. What
    /// it makes of the rest is not tallied, and is overwritten by the runs after it.
    fn read_one_row<N: Native>(&self, bytes: &[u8], row: &mut [u8]) -> Option<Tally> {
        let (mut tally, mut rest) = (Tally::default(), self.channels);
        if self.row_len > BLOCK {
            return None;
        }
        while let [channel @ Channel { run, .. }, ..] = rest {
            let (source, target) =
                (bytes.get(run.first_byte..)?, row.get_mut(run.first_value * N::WIDTH..)?);
            if let Some(codec) = &channel.codec {
                let first = channel.first_loops.get::<N>();
                tally += (first.map(|first| first(&codec.settings, source, target, run.values)))
                    .filter(|tally| tally.is_complete(false))
                    .or_else(|| read_run::<N>(codec, source, target, run.values))?;
            }
            rest = rest.get(channel.run_channels..)?;
        }
        record(Event::Frame);
        Some(tally)
    }

    fn read_many_rows<N: Native>(&self, bytes: &[u8], rows: &mut [N]) -> Outcome {
        let whole = bytes.len() / self.byte_len;
        let frames = whole.min(rows.len().checked_div(self.row_len).unwrap_or(whole));
        let report = self.each_part(frames, true, &mut |part, scratch| {
            let values = &mut rows[part.frames.start * self.row_len + part.span.first_value..];
            self.decode(part, bytes, values, self.row_len, scratch)
        })?;
        if frames < whole {
            return Err(self.fault_at_value(rows.len(), ErrorKind::OutputTooSmall));
        }
        self.check_end(bytes, rows.len() > frames * self.row_len).map(|()| report)
    }

    pub(super) fn read_columns<N: Native>(
        &self,
        bytes: &[u8],
        columns: &mut [impl AsMut<[N]>],
    ) -> Outcome {
        let (shortest, longest) =
            self.measure(columns.iter_mut().map(|column| column.as_mut().len()))?;
        let whole = bytes.len() / self.byte_len;
        let frames = shortest.map_or(whole, |(frames, _)| frames.min(whole));
        let report = self.each_part(frames, false, &mut |part, scratch| {
            let values = &mut columns[part.column].as_mut()[part.frames.start * part.span.values..];
            self.decode(part, bytes, values, part.span.values, scratch)
        })?;
        match shortest {
            Some((_, next)) if frames < whole => {
                Err(self.fault_at_value(next, ErrorKind::OutputTooSmall))
            }
            _ => self.check_end(bytes, longest > frames).map(|()| report),
        }
    }

    pub(super) fn write_rows<N: Native>(&self, rows: &[N], out: &mut [u8]) -> Outcome {
        let whole = rows.len().checked_div(self.row_len).unwrap_or(0);
        let frames = whole.min(out.len() / self.byte_len);
        let report = self.each_part(frames, true, &mut |part, scratch| {
            let values = &rows[part.frames.start * self.row_len + part.span.first_value..];
            self.encode(part, values, self.row_len, out, scratch)
        })?;
        self.finish_writing::<N>(
            report,
            frames..whole,
            (rows.len() > whole * self.row_len).then_some(rows.len()),
            out,
        )
    }

    pub(super) fn write_columns<N: Native>(
        &self,
        columns: &[impl AsRef<[N]>],
        out: &mut [u8],
    ) -> Outcome {
        let (shortest, longest) =
            self.measure(columns.iter().map(|column| column.as_ref().len()))?;
        let (whole, next) = shortest.unwrap_or_default();
        let frames = whole.min(out.len() / self.byte_len);
        let report = self.each_part(frames, false, &mut |part, scratch| {
            let values = &columns[part.column].as_ref()[part.frames.start * part.span.values..];
            self.encode(part, values, part.span.values, out, scratch)
        })?;
        self.finish_writing::<N>(report, frames..whole, (longest > whole).then_some(next), out)
    }

    /// Calls `convert` on every part of the first `frames`, by runs if `joined`.
    fn each_part(
        &self,
        frames: usize,
        joined: bool,
        convert: &mut dyn FnMut(&Part, &mut Scratch) -> Outcome,
    ) -> Outcome {
        let (mut report, mut scratch) = (Report::default(), Scratch::default());
        let mut block = |frames: Range<usize>, joined: bool| {
            let (mut report, mut channel, mut column) = (Report::default(), 0, 0);
            while let Some(first) = self.channels.get(channel) {
                let (span, channels) =
                    if joined { (first.run, first.run_channels) } else { (first.span, 1) };
                if let Some(codec) = &first.codec {
                    if span.values > 0 {
                        report.merge(convert(
                            &Part { channel, column, codec, span, frames: frames.clone() },
                            &mut scratch,
                        )?);
                    }
                    column += channels;
                }
                channel += channels;
            }
            Ok(report)
        };
        let together = (BLOCK_BYTES / self.byte_len).max(1);
        for start in (0..frames).step_by(together) {
            let frames = start..frames.min(start + together);
            report.merge(block(frames.clone(), joined).or_else(|error| {
                // Another channel may have an earlier fault, and what is before that must be done.
                frames
                    .into_iter()
                    .try_for_each(|frame| block(frame..frame + 1, false).map(drop))
                    .and(Err(error))
            })?);
        }
        Ok(report)
    }

    /// `values` starts with the part's first, and has `stride` of them for each frame.
    fn decode<N: Native>(
        &self,
        part: &Part,
        bytes: &[u8],
        values: &mut [N],
        stride: usize,
        scratch: &mut Scratch,
    ) -> Outcome {
        let runs = self.runs(part, Direction::Decoding, stride);
        let source = &bytes[part.frames.start * self.byte_len + part.span.first_byte..];
        runs.convert::<N>(source, bytemuck::cast_slice_mut(values), scratch)
            .map_err(|error| self.place(part, error))
    }

    fn encode<N: Native>(
        &self,
        part: &Part,
        values: &[N],
        stride: usize,
        out: &mut [u8],
        scratch: &mut Scratch,
    ) -> Outcome {
        let runs = self.runs(part, Direction::Encoding, stride);
        let target = &mut out[part.frames.start * self.byte_len + part.span.first_byte..];
        runs.convert::<N>(bytemuck::cast_slice(values), target, scratch)
            .map_err(|error| self.place(part, error))
    }

    fn runs<'a>(&self, part: &Part<'a>, direction: Direction, float_stride: usize) -> Runs<'a> {
        Runs {
            codec: part.codec,
            group: self.channels[part.channel].group(),
            direction,
            stored_stride: self.byte_len,
            float_stride,
            len: part.span.values,
            count: part.frames.len(),
        }
    }

    /// Moves an error in a part to its place in the call.
    fn place(&self, part: &Part, error: Error) -> FrameError {
        let index = error.index().unwrap_or(0);
        let (frame, within) =
            (part.frames.start + index / part.span.values, index % part.span.values);
        self.fault(frame, part.channel, within, error)
    }
}

/// Decodes a run of one frame in whichever tier accepts it.
#[cold]
fn read_run<N: Native>(
    codec: &Codec,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Option<Tally> {
    let path = &codec.direct()?.paths(N::WIDTH).decoding;
    Some(path.by_kernel(Tier::Ordinary, &codec.settings, source, target, count)?.1)
}
