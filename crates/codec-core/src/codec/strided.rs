//! One channel in and out of interleaved frames.

use core::ops::Range;

use crate::codec::runtime::Codec;
use crate::format::native::Native;
use crate::number::error::{Error, ErrorKind};
use crate::number::status::Report;

/// How many bytes of a channel are gathered on the stack for one run of the kernel.
const GATHERED: usize = 4096;

impl Codec {
    /// Multiplies the number of values that the strided calls take from each frame, back to back:
    /// for a channel that is an array, or the samples of a seismic trace. It starts at 1.
    #[must_use]
    pub const fn repeated(self, times: usize) -> Self {
        Self { per_frame: self.per_frame.saturating_mul(times), ..self }
    }

    /// Fills `out` with the channel that starts `offset` bytes into each frame. The last frame may
    /// end where the channel does.
    ///
    /// ```
    /// use codec_core::{BigEndian, Decode};
    ///
    /// let frames = [1, 0x3f, 0x80, 0, 0, 2, 0x40, 0, 0, 0];
    /// let mut curve = [0.0f32; 2];
    /// f32::codec::<BigEndian>().decode_strided(&frames, 1, 5, &mut curve)?;
    /// assert_eq!(curve, [1.0, 2.0]);
    /// # Ok::<(), codec_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the format's width varies, the channel does not fit in a frame, or `frames` holds more
    /// values than `out` or fewer; otherwise as [`decode_slice`](Self::decode_slice).
    pub fn decode_strided<N: Native>(
        &self,
        frames: &[u8],
        offset: usize,
        frame_len: usize,
        out: &mut [N],
    ) -> Result<Report, Error> {
        let channel = Channel::new(self, offset, frame_len)?;
        let count = channel.values_in(frames.len()).min(out.len());
        let (mut report, mut gathered) = (Report::default(), [0; GATHERED]);
        for piece in channel.pieces(count) {
            let bytes = &mut gathered[..piece.len() * channel.width];
            let (run, frames) = (channel.run_len(&piece), &frames[channel.start_of(piece.start)..]);
            with_constant(
                run,
                #[inline(always)]
                |run| {
                    let (most, last) = bytes.split_at_mut(bytes.len() - run);
                    for (to, frame) in
                        most.chunks_exact_mut(run).zip(frames.chunks_exact(frame_len))
                    {
                        to.copy_from_slice(&frame[..run]);
                    }
                    last.copy_from_slice(&frames[most.len() / run * frame_len..][..run]);
                },
            );
            let part = self.decode_slice(bytes, &mut out[piece]);
            report.merge(part.map_err(|error| channel.place(error, report.values))?);
        }
        let next = channel.start_of(count);
        let available = frames.len().saturating_sub(next);
        if available >= channel.width {
            Err(Error::new(ErrorKind::OutputTooSmall, self.spec()).at(count, next))
        } else if count < out.len() || channel.is_cut(frames.len()) {
            let kind = ErrorKind::Truncated { needed: channel.width, available };
            Err(Error::new(kind, self.spec()).at(count, next))
        } else {
            Ok(report)
        }
    }

    /// Writes `values` into the channel that starts `offset` bytes into each frame, and leaves the
    /// other channels alone.
    ///
    /// # Errors
    /// If the format's width varies, the channel does not fit in a frame, or `frames` is too
    /// small; otherwise as [`encode_slice`](Self::encode_slice).
    pub fn encode_strided<N: Native>(
        &self,
        values: &[N],
        offset: usize,
        frame_len: usize,
        frames: &mut [u8],
    ) -> Result<Report, Error> {
        let channel = Channel::new(self, offset, frame_len)?;
        let count = channel.values_in(frames.len()).min(values.len());
        let (mut report, mut encoded) = (Report::default(), [0; GATHERED]);
        for piece in channel.pieces(count) {
            let part = self.encode_slice(&values[piece.clone()], &mut encoded);
            let done = part.map_or_else(|error| error.index().unwrap_or(0), |part| part.values);
            let frames = frames[channel.start_of(piece.start)..].chunks_mut(frame_len);
            for (from, frame) in
                encoded[..done * channel.width].chunks(channel.run_len(&piece)).zip(frames)
            {
                frame[..from.len()].copy_from_slice(from);
            }
            report.merge(part.map_err(|error| error.after(piece.start, piece.start * N::WIDTH))?);
        }
        if count < values.len() {
            return Err(
                Error::new(ErrorKind::OutputTooSmall, self.spec()).at(count, count * N::WIDTH)
            );
        }
        Ok(report)
    }
}

/// Calls `f` with `n`, as a constant if it is a common width, so that copies are single moves.
#[inline(always)]
fn with_constant(n: usize, mut f: impl FnMut(usize)) {
    match n {
        2 => f(2),
        4 => f(4),
        8 => f(8),
        _ => f(n),
    }
}

/// Where a channel's values sit.
#[derive(Clone, Copy)]
struct Channel {
    width: usize,
    per_frame: usize,
    offset: usize,
    frame_len: usize,
}

impl Channel {
    fn new(codec: &Codec, offset: usize, frame_len: usize) -> Result<Self, Error> {
        let (width, per_frame) = (codec.fixed_width()?, codec.per_frame);
        if per_frame == 0 || per_frame > frame_len.saturating_sub(offset) / width {
            return Err(Error::new(ErrorKind::InvalidStride, codec.spec()));
        }
        Ok(Self { width, per_frame, offset, frame_len })
    }

    /// How many whole values there are in the first `len` bytes.
    fn values_in(self, len: usize) -> usize {
        let in_last = (len % self.frame_len).saturating_sub(self.offset) / self.width;
        len / self.frame_len * self.per_frame + in_last.min(self.per_frame)
    }

    /// Whether `len` bytes end in a frame before its part of the channel does.
    fn is_cut(self, len: usize) -> bool {
        (1..self.offset + self.per_frame * self.width).contains(&(len % self.frame_len))
    }

    fn start_of(self, index: usize) -> usize {
        (index / self.per_frame * self.frame_len)
            .saturating_add(self.offset + index % self.per_frame * self.width)
    }

    /// Splits the indices up to `count` into pieces of whole frames, or of part of one.
    fn pieces(self, count: usize) -> impl Iterator<Item = Range<usize>> {
        let (most, mut start) = (GATHERED / self.width, 0);
        core::iter::from_fn(move || {
            let (room, within) = (most.min(count - start), start % self.per_frame);
            let len = match room - room % self.per_frame {
                whole @ 1.. if within == 0 => whole,
                _ => room.min(self.per_frame - within),
            };
            start += len;
            (len > 0).then_some(start - len..start)
        })
    }

    /// How many bytes a piece has in each of its frames.
    fn run_len(self, piece: &Range<usize>) -> usize {
        piece.len().min(self.per_frame) * self.width
    }

    /// Moves an error in a piece to its place in the frames.
    fn place(self, error: Error, first: usize) -> Error {
        let index = first + error.index().unwrap_or(0);
        error.at(index, self.start_of(index))
    }
}
