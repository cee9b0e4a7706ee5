//! One channel of a frame.

use core::ops::Range;

use crate::codec::frame::lengths::NO_FORMAT;
use crate::codec::runtime::Codec;
use crate::codec::shuffle::Group;
use crate::format::any::AnyFloat;
use crate::format::native::Native;
use crate::number::error::{Error, ErrorKind};
use crate::number::options::Options;
use crate::slice::loops::Loop;
use crate::vector::kernel::Tier;

/// A part of a [`Frame`](crate::Frame): values of one format, back to back, or bytes to skip.
///
/// ```
/// use codec_core::{BigEndian, Channel, Decode, Frame};
///
/// let frame = Frame::new([Channel::skip(1), Channel::new(i16::codec::<BigEndian>(), 3)])?;
/// assert_eq!((frame.channels()[1].bytes(), frame.channels()[1].values()), (1..7, 0..3));
/// # Ok::<(), codec_core::FrameError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Channel {
    /// `None` for bytes to skip.
    pub(super) codec: Option<Codec>,
    /// Of its own values, which its frame places.
    pub(super) span: Span,
    /// If it starts a run of channels with the same codec: of them all, and how many they are.
    pub(super) run: Span,
    pub(super) run_channels: usize,
    pub(super) first_loops: FirstLoops,
}

/// The first loop to try when a channel is decoded into `f32` and into `f64`, unless it needs more
/// care than that. Finding it for each run would take a fifth of the time of a frame.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct FirstLoops([Option<Loop>; 2]);

impl FirstLoops {
    pub fn of(codec: &Codec) -> Self {
        let format = codec.direct().filter(|_| !codec.settings.options.strict);
        Self([size_of::<f32>(), size_of::<f64>()].map(|width| {
            Some(format?.paths(width).decoding.tiers.first(Tier::Ordinary, &codec.settings)?.1)
        }))
    }

    #[inline(always)]
    pub fn get<N: Native>(&self) -> Option<Loop> {
        self.0[usize::from(N::WIDTH == size_of::<f64>())]
    }
}

/// They follow from the codec, so they never tell two channels apart.
impl PartialEq for FirstLoops {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for FirstLoops {}

/// Where some values are in a frame, and in a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Span {
    pub first_byte: usize,
    pub bytes: usize,
    pub first_value: usize,
    pub values: usize,
}

impl Span {
    /// This and the span that follows it.
    pub fn and(self, next: Self) -> Self {
        Self { bytes: self.bytes + next.bytes, values: self.values + next.values, ..self }
    }
}

impl Channel {
    /// `count` values of a fixed-width format, converted with the codec's options and absent value.
    /// A codec that is [`repeated`](Codec::repeated) has that many numbers in each value. The
    /// values of a packed format take whole groups.
    pub fn new(codec: Codec, count: usize) -> Self {
        let values = count.saturating_mul(codec.per_frame);
        let channel = Self::of(Some(codec), 0, 0);
        Self::of(Some(codec), channel.group().bytes_for(values), values)
    }

    /// Bytes that hold no value. Encoding leaves them as they are.
    pub fn skip(bytes: usize) -> Self {
        Self::of(None, bytes, 0)
    }

    fn of(codec: Option<Codec>, bytes: usize, values: usize) -> Self {
        Self {
            codec,
            span: Span { bytes, values, ..Span::default() },
            run: Span::default(),
            run_channels: 1,
            first_loops: FirstLoops::default(),
        }
    }

    /// As [`Codec::with_absent`], for a file that has one absent value for all its channels. A
    /// channel that cannot hold it is left as it is. So is one of integers unless it is one of them,
    /// so that -999.25 does not make a real -999 vanish.
    #[must_use]
    pub fn with_absent(mut self, absent: impl Into<AnyFloat>) -> Self {
        if let Some(codec) = &mut self.codec
            && let Ok((nearest, is_exact)) = codec.nearest_absent(&absent.into())
            && (is_exact || codec.spec().exponents() != (0..=0))
        {
            codec.settings.absent = nearest;
        }
        self
    }

    /// As [`Codec::with_options`], for a channel that was made from a representation code.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { codec: self.codec.map(|codec| codec.with_options(options)), ..self }
    }

    /// What converts its values, unless it is bytes to skip.
    pub const fn codec(&self) -> Option<&Codec> {
        self.codec.as_ref()
    }

    /// Its place in the bytes of its frame.
    pub const fn bytes(&self) -> Range<usize> {
        self.span.first_byte..self.span.first_byte.saturating_add(self.span.bytes)
    }

    /// Its place in a row of values. Skipped bytes have an empty one.
    pub const fn values(&self) -> Range<usize> {
        self.span.first_value..self.span.first_value.saturating_add(self.span.values)
    }

    /// How its values share bytes. Skipped bytes count as one value.
    pub(super) fn group(&self) -> Group {
        let bytes = self.codec.as_ref().map_or(self.span.bytes, Codec::max_len);
        self.codec.as_ref().and_then(Codec::group).unwrap_or(Group { values: 1, bytes })
    }

    /// Whether one call can convert its run and then `next`.
    pub(super) fn is_continued_by(&self, next: &Self) -> bool {
        let alike = |(a, b): (&Codec, &Codec)| a.converts_as(b);
        self.codec.as_ref().zip(next.codec.as_ref()).is_some_and(alike)
            && self.run.values.is_multiple_of(self.group().values)
    }

    pub(super) fn error(&self, kind: ErrorKind) -> Error {
        Error::new(kind, self.codec.map_or(&NO_FORMAT, |codec| codec.spec()))
    }
}
