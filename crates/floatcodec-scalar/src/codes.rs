//! The codes that functions return.

use core::ffi::{c_char, c_int};

pub const FC_OK: c_int = 0;
pub const FC_ERROR_NULL: c_int = 1;
pub const FC_ERROR_LENGTH: c_int = 2;
pub const FC_ERROR_SHORT_OUTPUT: c_int = 3;
pub const FC_ERROR_OVERLAP: c_int = 4;
pub const FC_ERROR_UTF8: c_int = 5;
pub const FC_ERROR_FORMAT: c_int = 6;
pub const FC_ERROR_OPTION: c_int = 7;
pub const FC_ERROR_LAYOUT: c_int = 8;
pub const FC_ERROR_DATA: c_int = 9;
pub const FC_ERROR_READ: c_int = 10;
pub const FC_ERROR_INTERNAL: c_int = 11;

#[unsafe(no_mangle)]
pub extern "C" fn fc_strerror(code: c_int) -> *const c_char {
    let text = match code {
        FC_OK => c"success",
        FC_ERROR_NULL => c"a pointer is null",
        FC_ERROR_LENGTH => c"a length is more than memory could hold",
        FC_ERROR_SHORT_OUTPUT => c"the destination is too short",
        FC_ERROR_OVERLAP => c"the source and the destination overlap",
        FC_ERROR_UTF8 => c"the text is not UTF-8",
        FC_ERROR_FORMAT => c"the name of the format is wrong",
        FC_ERROR_OPTION => c"an option is wrong",
        FC_ERROR_LAYOUT => c"a field list, offset, stride or index is wrong",
        FC_ERROR_DATA => c"the data cannot be converted",
        FC_ERROR_READ => c"the read function failed",
        FC_ERROR_INTERNAL => c"floatcodec has a bug",
        _ => c"unknown error code",
    };
    text.as_ptr()
}

/// Gives the caller a result, or the code that says why there is none.
///
/// # Safety
/// `place` is null, or can be written.
pub(crate) unsafe fn store<T>(place: *mut T, result: Result<T, c_int>) -> c_int {
    match result {
        _ if place.is_null() => FC_ERROR_NULL,
        Ok(value) => {
            // SAFETY: It is not null, so the caller vouches for it.
            unsafe { place.write(value) };
            FC_OK
        }
        Err(code) => code,
    }
}
