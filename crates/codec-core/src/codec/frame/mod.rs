//! Frames of mixed channels, as well logs have them.
//!
//! Neighbouring channels with the same codec are joined into a run when the frame is built. A single
//! frame then takes one kernel call a run. Many frames go in blocks that stay in the cache, run by
//! run, or for columns channel by channel.

pub(super) mod channel;
pub(super) mod error;
mod lengths;
mod transfer;

use crate::codec::frame::channel::{Channel, FirstLoops, Span};
use crate::codec::frame::error::FrameError;
use crate::codec::frame::lengths::NO_FORMAT;
use crate::format::native::Native;
use crate::number::error::{Error, ErrorKind};
use crate::number::status::Report;

/// The layout of a record whose channels are known at run time, such as a frame of a well log.
///
/// It holds its channels as it was given them: in a `Vec`, an array or a borrowed slice. Nothing is
/// allocated. A *row* is the values of one frame, in order; a *column* is those of one channel.
///
/// ```
/// use codec_core::{BigEndian, Channel, Decode, Frame};
///
/// let depth = Channel::new(i16::codec::<BigEndian>(), 1);
/// let gamma = Channel::new(f32::codec::<BigEndian>(), 1).with_absent(-999.25);
/// let frame = Frame::new([depth, Channel::skip(1), gamma])?;
///
/// let mut bytes = [0; 2 * 7];
/// frame.encode_rows(&[100.0, 41.5, 101.0, f64::NAN], &mut bytes)?;
/// assert_eq!(bytes[10..], (-999.25f32).to_be_bytes());
///
/// let mut curves = [[0.0f32; 2]; 2];
/// let report = frame.decode_columns(&bytes, &mut curves)?;
/// assert_eq!((curves[0], curves[1][0], report.non_numbers()), ([100.0, 101.0], 41.5, 1));
/// # Ok::<(), codec_core::FrameError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame<C> {
    channels: C,
    byte_len: usize,
    row_len: usize,
}

impl<C: AsRef<[Channel]>> Frame<C> {
    /// Places the channels one after another.
    ///
    /// # Errors
    /// [`ErrorKind::WidthMismatch`] for a format of variable width, and
    /// [`ErrorKind::InvalidStride`] if the frame has no bytes, or more than memory could hold.
    pub fn new(mut channels: C) -> Result<Self, FrameError>
    where
        C: AsMut<[Channel]>,
    {
        /// So that a row of `f64` has a length in bytes too.
        const LONGEST: usize = isize::MAX as usize / size_of::<f64>();

        let (list, mut end, mut leader) = (channels.as_mut(), Span::default(), 0);
        let fault = |channel, error| FrameError { frame: None, channel, error };
        for index in 0..list.len() {
            let Channel { codec, span, .. } = list[index];
            codec
                .map(|codec| codec.fixed_group())
                .transpose()
                .map_err(|error| fault(index, error))?;
            if span.bytes > LONGEST - end.bytes {
                return Err(fault(index, list[index].error(ErrorKind::InvalidStride)));
            }
            let span = Span { first_byte: end.bytes, first_value: end.values, ..span };
            let first_loops = codec.as_ref().map(FirstLoops::of).unwrap_or_default();
            list[index] = Channel { codec, span, run: span, run_channels: 1, first_loops };
            end = end.and(span);
            if index > 0 && list[leader].is_continued_by(&list[index]) {
                list[leader].run = list[leader].run.and(span);
                list[leader].run_channels += 1;
            } else {
                leader = index;
            }
        }
        if end.bytes == 0 {
            return Err(fault(0, Error::new(ErrorKind::InvalidStride, &NO_FORMAT)));
        }
        Ok(Self { channels, byte_len: end.bytes, row_len: end.values })
    }

    /// The channels, each of which knows its place.
    pub fn channels(&self) -> &[Channel] {
        self.channels.as_ref()
    }

    /// The length of a frame, in bytes.
    pub const fn byte_len(&self) -> usize {
        self.byte_len
    }

    /// How many values a frame has.
    pub const fn row_len(&self) -> usize {
        self.row_len
    }

    /// Fills `rows`, a slice of `f32` or `f64`, from exactly as many frames: one, or many.
    ///
    /// # Errors
    /// If the last frame is cut off, or `rows` has room for more frames or for fewer; otherwise as
    /// [`Codec::decode_slice`](crate::Codec::decode_slice).
    #[inline]
    pub fn decode_rows<N: Native>(
        &self,
        bytes: &[u8],
        rows: &mut [N],
    ) -> Result<Report, FrameError> {
        self.plan().read_rows(bytes, rows)
    }

    /// Fills a column for each channel that is not skipped, in one pass over the frames. A channel
    /// with several values in a frame has them next to each other.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidStride`] for the wrong number of columns; otherwise as
    /// [`decode_rows`](Self::decode_rows).
    pub fn decode_columns<N: Native>(
        &self,
        bytes: &[u8],
        columns: &mut [impl AsMut<[N]>],
    ) -> Result<Report, FrameError> {
        self.plan().read_columns(bytes, columns)
    }

    /// Writes a frame for each row at the start of `out`. Skipped bytes are left as they are.
    ///
    /// # Errors
    /// If the last row is cut off, or `out` is too small; otherwise as
    /// [`Codec::encode_slice`](crate::Codec::encode_slice).
    pub fn encode_rows<N: Native>(&self, rows: &[N], out: &mut [u8]) -> Result<Report, FrameError> {
        self.plan().write_rows(rows, out)
    }

    /// As [`encode_rows`](Self::encode_rows), from a column for each channel that is not skipped.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidStride`] for the wrong number of columns, and [`ErrorKind::Truncated`]
    /// if one has fewer frames than another; otherwise as [`encode_rows`](Self::encode_rows).
    pub fn encode_columns<N: Native>(
        &self,
        columns: &[impl AsRef<[N]>],
        out: &mut [u8],
    ) -> Result<Report, FrameError> {
        self.plan().write_columns(columns, out)
    }

    /// The same, with the channels' container forgotten, so that the work is compiled once.
    #[inline(always)]
    fn plan(&self) -> Frame<&[Channel]> {
        Frame { channels: self.channels(), byte_len: self.byte_len, row_len: self.row_len }
    }
}
