//! The structs in which a caller learns what happened.

use std::ffi::{c_char, c_int};

use floatcodec::{Report, Status};
use floatcodec_scalar::*;

use crate::failure::{Failure, Result};

const NO_POSITION: usize = usize::MAX;

#[repr(C)]
pub struct FcError {
    pub code: c_int,
    pub position: usize,
    pub message: [c_char; 1024],
}

#[repr(C)]
pub struct FcReport {
    pub values: usize,
    pub written: usize,
    pub needed: usize,
    pub rounded: usize,
    pub overflowed: usize,
    pub underflowed: usize,
    pub changed: usize,
    pub non_numbers: usize,
    pub error: FcError,
}

impl FcError {
    /// Records a success, with any warning.
    #[inline]
    pub fn succeed(&mut self, warning: &str) {
        self.set(FC_OK, None, warning);
    }

    #[cold]
    pub fn fail(&mut self, failure: &Failure) {
        let code = code_of(failure);
        match failure {
            Failure::Short(_) => self.set(code, None, "the destination is too short"),
            Failure::Data { unit, index, message } => {
                self.set(code, Some(*index), &format!("{unit} {index}: {message}"));
            }
            Failure::Other { position, message, .. } => self.set(code, *position, message),
        }
    }

    #[inline]
    fn set(&mut self, code: c_int, position: Option<usize>, message: &str) {
        (self.code, self.position) = (code, position.unwrap_or(NO_POSITION));
        copy_text(message, &mut self.message);
    }
}

impl FcReport {
    /// Records a conversion into a destination of `capacity` elements of type `T`.
    #[inline]
    pub fn set<T>(&mut self, result: &Result<Report>, capacity: usize) {
        let done = *result.as_ref().unwrap_or(&Report::default());
        (self.values, self.written) = (done.values(), done.bytes_written() / size_of::<T>());
        (self.needed, self.non_numbers) = (0, done.non_numbers());
        [self.rounded, self.overflowed, self.underflowed, self.changed] =
            [Status::Rounded, Status::Overflowed, Status::Underflowed, Status::Changed]
                .map(|status| done.count(status));
        match result {
            Ok(_) => self.error.succeed(""),
            Err(Failure::Short(bytes)) => self.set_short(capacity, bytes / size_of::<T>()),
            Err(failure) => self.error.fail(failure),
        }
    }

    #[cold]
    fn set_short(&mut self, capacity: usize, needed: usize) {
        let message = format!(
            "the destination is too short: its length is {capacity}, and it needs {needed}"
        );
        self.needed = needed;
        self.error.set(FC_ERROR_SHORT_OUTPUT, None, &message);
    }
}

pub fn code_of(failure: &Failure) -> c_int {
    match failure {
        Failure::Short(_) => FC_ERROR_SHORT_OUTPUT,
        Failure::Data { .. } => FC_ERROR_DATA,
        Failure::Other { code, .. } => *code,
    }
}

/// The same counts, for a call that used `len` bytes of its destination.
pub fn with_len(report: Report, len: usize) -> Report {
    Report::from_counts(report.values(), len, report.non_numbers(), |status| report.count(status))
}

/// Copies as many whole characters as fit before a NUL.
#[inline]
pub fn copy_text<const N: usize>(text: &str, out: &mut [c_char; N]) {
    let len = (0..=text.len().min(N - 1)).rfind(|&len| text.is_char_boundary(len)).unwrap_or(0);
    let bytes = text[..len].bytes().chain([0]);
    out.iter_mut().zip(bytes).for_each(|(slot, byte)| *slot = byte as c_char);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_text_is_cut_between_characters() {
        let mut out = [1; 4];
        copy_text("ab\u{e9}", &mut out);
        assert_eq!(out.map(|c| c as u8), *b"ab\0\x01");
    }
}
