//! An error with its frame and channel.

use core::fmt;

use crate::number::error::{Error, ErrorKind};

/// Why a call on a [`Frame`](crate::Frame) failed, and where. The frames before it are done.
///
/// ```
/// use codec_core::{BigEndian, Channel, Decode, ErrorKind, Frame};
///
/// let frame = Frame::new([Channel::skip(1), Channel::new(u8::codec::<BigEndian>(), 1)])?;
/// let error = frame.encode_rows(&[7.0f32, 256.0], &mut [0; 4]).unwrap_err();
/// assert_eq!((error.frame(), error.channel(), error.kind()), (Some(1), 1, ErrorKind::Overflow));
/// # Ok::<(), codec_core::FrameError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FrameError {
    pub(super) frame: Option<usize>,
    pub(super) channel: usize,
    pub(super) error: Error,
}

impl FrameError {
    /// Which frame of the call, from 0, unless the fault is in the list of channels or of columns.
    pub const fn frame(&self) -> Option<usize> {
        self.frame
    }

    /// Which of the frame's channels, from 0. Those that are skipped count.
    pub const fn channel(&self) -> usize {
        self.channel
    }

    /// The cause.
    pub const fn kind(&self) -> ErrorKind {
        self.error.kind()
    }

    /// The cause and the format. Its index counts all the values of the call, row by row, and its
    /// offset is that of the value in the frames.
    pub const fn error(&self) -> Error {
        self.error
    }
}

impl fmt::Display for FrameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(frame) = self.frame {
            write!(f, "frame {frame}, ")?;
        }
        write!(f, "channel {}: {}", self.channel, self.error)
    }
}

impl core::error::Error for FrameError {}
