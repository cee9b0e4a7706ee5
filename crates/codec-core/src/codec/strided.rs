//! One channel in and out of interleaved frames.

use crate::codec::runs::{Runs, Scratch, Spacing};
use crate::codec::runtime::Codec;
use crate::format::native::Native;
use crate::number::error::{Error, ErrorKind};
use crate::number::status::Report;
use crate::slice::driver::Path;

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
        let channel = Places::new(self, offset, frame_len)?;
        let count = channel.values_in(frames.len()).min(out.len());
        let path = &self.format.paths(N::WIDTH).decoding;
        let report = channel
            .each_part(self, path, count, N::WIDTH, |runs, first, scratch| {
                let runs = Runs { from: runs.to, to: runs.from, ..runs };
                runs.convert(
                    &frames[channel.start_of(first)..],
                    bytemuck::cast_slice_mut(&mut out[first..]),
                    scratch,
                )
            })
            .map_err(|error| error.at_offset(channel.start_of(error.index().unwrap_or(0))))?;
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
        let channel = Places::new(self, offset, frame_len)?;
        let count = channel.values_in(frames.len()).min(values.len());
        let path = &self.format.paths(N::WIDTH).encoding;
        let report = channel
            .each_part(self, path, count, N::WIDTH, |runs, first, scratch| {
                runs.convert(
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
    width: usize,
    per_frame: usize,
    offset: usize,
    frame_len: usize,
}

impl Places {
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

    /// Calls `convert` on the first `count` values: those of the whole frames, and then the rest. It
    /// is given their runs, as for encoding, and the index of the first.
    fn each_part(
        self,
        codec: &Codec,
        path: &Path,
        count: usize,
        native_width: usize,
        mut convert: impl FnMut(Runs, usize, &mut Scratch) -> Result<Report, Error>,
    ) -> Result<Report, Error> {
        let (mut report, mut scratch) = (Report::default(), Scratch::default());
        for (count, len) in [(count / self.per_frame, self.per_frame), (1, count % self.per_frame)]
        {
            if count > 0 && len > 0 {
                let from = Spacing { width: native_width, stride: len * native_width };
                let to = Spacing { width: self.width, stride: self.frame_len };
                let runs = Runs { path, settings: &codec.settings, from, to, len, count };
                let part = convert(runs, report.values, &mut scratch);
                report.merge(part.map_err(|error| error.after(report.values, 0))?);
            }
        }
        Ok(report)
    }
}
