//! One value to and from a caller's buffer of text.

use core::ffi::{c_char, c_int};
use core::fmt::{self, Display, Write};
use core::slice;
use core::str::FromStr;

use crate::codes::*;

/// The part of a buffer that has not been written yet.
struct Room<'a>(&'a mut [u8]);

impl Write for Room<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.split_off_mut(..text.len()).ok_or(fmt::Error)?.copy_from_slice(text.as_bytes());
        Ok(())
    }
}

/// Writes `value` and a NUL. A buffer that is too short is left as the empty string, since the
/// first few digits would be another number.
///
/// # Safety
/// `text` is null, or `capacity` bytes can be written there.
pub unsafe fn print(value: &dyn Display, text: *mut c_char, capacity: usize) -> c_int {
    if let Err(code) = check(text, capacity) {
        return code;
    }
    // SAFETY: It is not null and not too long, so the caller vouches for it.
    let buffer = unsafe { slice::from_raw_parts_mut(text.cast(), capacity) };
    if write!(Room(buffer), "{value}\0").is_ok() {
        return FC_OK;
    }
    if let Some(first) = buffer.first_mut() {
        *first = 0;
    }
    FC_ERROR_SHORT_OUTPUT
}

/// Reads a decimal number or a special value.
///
/// # Safety
/// `text` is null, or `length` bytes can be read there.
pub unsafe fn parse<F: FromStr>(text: *const c_char, length: usize) -> Result<F, c_int> {
    check(text, length)?;
    // SAFETY: It is not null and not too long, so the caller vouches for it.
    let bytes = unsafe { slice::from_raw_parts(text.cast(), length) };
    let text = str::from_utf8(bytes).map_err(|_| FC_ERROR_UTF8)?;
    // A hexadecimal float with a large exponent can take more stack than a small device has.
    if bytes.iter().any(|byte| byte.eq_ignore_ascii_case(&b'x')) {
        return Err(FC_ERROR_DATA);
    }
    text.trim_ascii().parse().map_err(|_| FC_ERROR_DATA)
}

fn check(text: *const c_char, length: usize) -> Result<(), c_int> {
    if text.is_null() {
        return Err(FC_ERROR_NULL);
    }
    isize::try_from(length).map(drop).map_err(|_| FC_ERROR_LENGTH)
}
