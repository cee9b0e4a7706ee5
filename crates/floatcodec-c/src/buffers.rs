//! A caller's pointers and lengths, checked and turned into slices and strings.

use std::ffi::{CStr, c_char};
use std::ops::Range;
use std::slice;

use floatcodec_scalar::*;

use crate::failure::{Failure, Result};

/// The source and the destination of a conversion, as bytes.
pub enum Buffers<'a> {
    Apart(&'a [u8], &'a mut [u8]),
    /// Both start where `bytes` does, which is as long as the longer of them.
    Shared {
        bytes: &'a mut [u8],
        source_len: usize,
        capacity: usize,
    },
}

impl<'a> Buffers<'a> {
    /// # Safety
    /// Each pointer is null or has as many elements as its length says, and the destination's can
    /// be written. Nothing else writes either of them, or reads the destination, during `'a`.
    #[inline]
    pub unsafe fn new<S, D>(source: (*const S, usize), to: (*mut D, usize)) -> Result<Self> {
        let read = addresses(source.0, source.1, "source")?;
        let written = addresses(to.0, to.1, "destination")?;
        let overlaps = read.start.max(written.start) < read.end.min(written.end);
        let (source_len, capacity) = (read.len(), written.len());
        if overlaps && read.start != written.start {
            return Err(overlap());
        }
        let len = if overlaps { source_len.max(capacity) } else { capacity };
        let bytes: &mut [u8] = match len {
            0 => &mut [],
            // SAFETY: It is not null, its length fits, and no other slice is made of these bytes.
            _ => unsafe { slice::from_raw_parts_mut(to.0.cast(), len) },
        };
        if overlaps {
            return Ok(Self::Shared { bytes, source_len, capacity });
        }
        // SAFETY: The caller vouches for the source, and it is apart from the destination.
        Ok(Self::Apart(unsafe { bytes_at(source.0, source.1, "source") }?, bytes))
    }

    /// The source and the destination, for a call that does not work in place.
    pub fn apart(self) -> Result<(&'a [u8], &'a mut [u8])> {
        match self {
            Self::Apart(source, destination) => Ok((source, destination)),
            Self::Shared { .. } => Err(overlap()),
        }
    }
}

pub fn overlap() -> Failure {
    Failure::new(
        FC_ERROR_OVERLAP,
        "the source and the destination overlap; to convert in place, they must start at the same \
         address, and hold values of one width back to back",
    )
}

/// The first `len` bytes of a destination.
#[inline]
pub fn room(destination: &mut [u8], len: usize) -> Result<&mut [u8]> {
    destination.get_mut(..len).ok_or(Failure::Short(len))
}

/// # Safety
/// `start` is null, or has `count` elements that nothing writes during `'a`.
#[inline]
pub unsafe fn bytes_at<'a, T>(start: *const T, count: usize, what: &str) -> Result<&'a [u8]> {
    Ok(match addresses(start, count, what)?.len() {
        0 => &[],
        // SAFETY: It is not null and its length fits, so the caller vouches for it.
        len => unsafe { slice::from_raw_parts(start.cast(), len) },
    })
}

/// # Safety
/// `start` is null, or is a string that ends with a NUL and that nothing writes during `'a`.
pub unsafe fn string_at<'a>(start: *const c_char, what: &str) -> Result<&'a str> {
    if start.is_null() {
        return Err(Failure::null(what));
    }
    // SAFETY: It is not null, so the caller vouches for it.
    utf8(unsafe { CStr::from_ptr(start) }.to_bytes(), what)
}

/// # Safety
/// As [`string_at`].
pub unsafe fn options_at<'a>(start: *const c_char) -> Result<&'a str> {
    // SAFETY: The caller makes the same promise.
    if start.is_null() { Ok("") } else { unsafe { string_at(start, "options") } }
}

pub fn utf8<'a>(bytes: &'a [u8], what: &str) -> Result<&'a str> {
    str::from_utf8(bytes).map_err(|error| Failure::Other {
        code: FC_ERROR_UTF8,
        position: Some(error.valid_up_to()),
        message: format!("invalid UTF-8 in the {what}, at byte offset {}", error.valid_up_to()),
    })
}

#[inline]
fn addresses<T>(start: *const T, count: usize, what: &str) -> Result<Range<usize>> {
    let len = count.checked_mul(size_of::<T>()).filter(|&len| isize::try_from(len).is_ok());
    match len.and_then(|len| start.addr().checked_add(len)) {
        Some(end) if count == 0 || !start.is_null() => Ok(start.addr()..end),
        _ if start.is_null() => Err(Failure::null(what)),
        _ => Err(too_long(count, what)),
    }
}

#[cold]
fn too_long(count: usize, what: &str) -> Failure {
    let message = format!("the length of the {what}, {count}, is more than memory could hold");
    Failure::new(FC_ERROR_LENGTH, message)
}
