//! One channel in and out of interleaved frames.

use crate::codec::runs::{Direction, Runs, Scratch};
use crate::codec::runtime::Codec;
use crate::codec::shuffle::Group;
use crate::format::native::Native;
use crate::number::error::{Error, ErrorKind};
use crate::number::status::Report;

impl Codec {
    /// Multiplies the number of values that the strided calls take from each frame, back to back:
    /// for a channel that is an array, or the samples of a seismic trace. It starts at 1.
    #[must_use]
    pub const fn repeated(self, times: usize) -> Self {
        Self { per_frame: self.per_frame.saturating_mul(times), ..self }
    }

    /// How many values the strided calls take from each frame.
    pub const fn per_frame(&self) -> usize {
        self.per_frame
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
        let channel = Places::new(self, offset, frame_len)?;
        let count = channel.values_in(frames.len()).min(out.len());
        let report = channel
            .each_part(self, Direction::Decoding, count, |runs, first, scratch| {
                runs.convert::<N>(
                    &frames[channel.start_of(first)..],
                    bytemuck::cast_slice_mut(&mut out[first..]),
                    scratch,
                )
            })
            .map_err(|error| error.at_offset(channel.start_of(error.index().unwrap_or(0))))?;
        let next = channel.start_of(count);
        let available = frames.len().saturating_sub(next);
        if count < channel.values_in(frames.len()) {
            Err(Error::new(ErrorKind::OutputTooSmall, self.spec()).at(count, next))
        } else if count < out.len() || channel.is_cut(frames.len()) {
            let kind = ErrorKind::Truncated { needed: channel.group.bytes, available };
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
        let channel = Places::new(self, offset, frame_len)?;
        let count = channel.values_in(frames.len()).min(values.len());
        let report = channel
            .each_part(self, Direction::Encoding, count, |runs, first, scratch| {
                runs.convert::<N>(
                    bytemuck::cast_slice(&values[first..]),
                    &mut frames[channel.start_of(first)..],
                    scratch,
                )
            })
            .map_err(|error| error.at_offset(error.index().unwrap_or(0) * N::WIDTH))?;
        if count < values.len() {
            return Err(
                Error::new(ErrorKind::OutputTooSmall, self.spec()).at(count, count * N::WIDTH)
            );
        }
        Ok(report)
    }
}

/// Where a channel's values sit.
#[derive(Clone, Copy)]
struct Places {
    group: Group,
    per_frame: usize,
    offset: usize,
    frame_len: usize,
}

impl Places {
    fn new(codec: &Codec, offset: usize, frame_len: usize) -> Result<Self, Error> {
        let (group, per_frame) = (codec.fixed_group()?, codec.per_frame);
        if per_frame == 0 || per_frame > group.values_in(frame_len.saturating_sub(offset)) {
            return Err(Error::new(ErrorKind::InvalidStride, codec.spec()));
        }
        Ok(Self { group, per_frame, offset, frame_len })
    }

    /// How many whole values there are in the first `len` bytes.
    fn values_in(self, len: usize) -> usize {
        let in_last = self.group.values_in((len % self.frame_len).saturating_sub(self.offset));
        len / self.frame_len * self.per_frame + in_last.min(self.per_frame)
    }

    /// Whether `len` bytes end in a frame before its part of the channel does.
    fn is_cut(self, len: usize) -> bool {
        (1..self.offset + self.group.bytes_for(self.per_frame)).contains(&(len % self.frame_len))
    }

    fn start_of(self, index: usize) -> usize {
        (index / self.per_frame * self.frame_len)
            .saturating_add(self.offset + self.group.offset_of(index % self.per_frame))
    }

    /// Calls `convert` on the first `count` values: those of the whole frames, and then the rest. It
    /// is given their runs, and the index of the first.
    fn each_part(
        self,
        codec: &Codec,
        direction: Direction,
        count: usize,
        mut convert: impl FnMut(Runs, usize, &mut Scratch) -> Result<Report, Error>,
    ) -> Result<Report, Error> {
        let (mut report, mut scratch) = (Report::default(), Scratch::default());
        for (count, len) in [(count / self.per_frame, self.per_frame), (1, count % self.per_frame)]
        {
            if count > 0 && len > 0 {
                let (group, stored_stride, float_stride) = (self.group, self.frame_len, len);
                let runs =
                    Runs { codec, group, direction, stored_stride, float_stride, len, count };
                let part = convert(runs, report.values, &mut scratch);
                report.merge(part.map_err(|error| error.after(report.values, 0))?);
            }
        }
        Ok(report)
    }
}
