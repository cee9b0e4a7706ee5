//! The way in from C, for each kind of function. No panic gets past it.

use std::ffi::c_int;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr;

use floatcodec::Report;
use floatcodec_scalar::*;

use crate::buffers::Buffers;
use crate::failure::{Failure, Result};
use crate::report::{FcError, FcReport, code_of};

/// Defines functions that take a handle, any arguments of their own, a source, a destination and a
/// report. Each body gets the handle and the [`Buffers`].
macro_rules! conversions {
    ($(
        fn $name:ident($handle:ident: $type:ty $(, $own:ident: $own_type:ty)*):
        $from:ty => $to:ty = |$buffers:ident| $body:expr;
    )*) => {$(
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(
            handle: *const $type,
            $($own: $own_type,)*
            source: *const $from,
            source_len: usize,
            destination: *mut $to,
            capacity: usize,
            report: *mut $crate::report::FcReport,
        ) -> ::std::ffi::c_int {
            let body = |$handle: &$type, $buffers: $crate::buffers::Buffers<'_>| $body;
            let (source, destination) = ((source, source_len), (destination, capacity));
            // SAFETY: The header asks for a live handle, true lengths, and a valid or null report.
            unsafe { $crate::entry::convert(handle, source, destination, report, body) }
        }
    )*};
}
pub(crate) use conversions;

/// Runs a conversion, and reports on it.
///
/// # Safety
/// `handle` and `report` are valid or null, and the buffers are as [`Buffers::new`] needs them.
#[inline]
pub unsafe fn convert<H, S, D>(
    handle: *const H,
    source: (*const S, usize),
    destination: (*mut D, usize),
    report: *mut FcReport,
    body: impl FnOnce(&H, Buffers<'_>) -> Result<Report>,
) -> c_int {
    let result = contained(|| {
        // SAFETY: The caller vouches for all three.
        let (handle, buffers) = unsafe { (handle.as_ref(), Buffers::new(source, destination)) };
        body(handle.ok_or_else(|| Failure::null("handle"))?, buffers?)
    });
    // SAFETY: The caller vouches for it, and the slices that it might overlap are gone.
    if let Some(report) = unsafe { report.as_mut() } {
        report.set::<D>(&result, destination.1);
    }
    result.map_or_else(|failure| code_of(&failure), |_| FC_OK)
}

/// Runs `body`, which returns a value and any warnings, and tells `error` how it went.
///
/// # Safety
/// `error` is valid or null.
pub unsafe fn attempt<T>(
    error: *mut FcError,
    body: impl FnOnce() -> Result<(T, Vec<String>)>,
) -> Result<T> {
    let result = contained(body);
    // SAFETY: The caller vouches for it.
    match (unsafe { error.as_mut() }, &result) {
        (Some(error), Ok((_, warnings))) => error.succeed(&warnings.join("\n")),
        (Some(error), Err(failure)) => error.fail(failure),
        (None, _) => {}
    }
    result.map(|(value, _)| value)
}

/// Makes a handle, or returns null.
///
/// # Safety
/// As [`attempt`].
pub unsafe fn create<H: Send + Sync>(
    error: *mut FcError,
    body: impl FnOnce() -> Result<(H, Vec<String>)>,
) -> *mut H {
    // SAFETY: The caller makes the same promise.
    let handle = unsafe { attempt(error, body) };
    handle.map_or(ptr::null_mut(), |handle| Box::into_raw(Box::new(handle)))
}

/// # Safety
/// `handle` is null, or came from [`create`] and is not used again.
pub unsafe fn free<H>(handle: *mut H) {
    if !handle.is_null() {
        // SAFETY: `create` made it from a box.
        drop(unsafe { Box::from_raw(handle) });
    }
}

/// Handles never change, so a panic can leave nothing broken but the destination.
#[inline]
fn contained<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Err(Failure::new(FC_ERROR_INTERNAL, format!("floatcodec has a bug: {cause}")))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error() {
        let failure = contained::<()>(|| unreachable!("planted")).unwrap_err();
        assert_eq!(code_of(&failure), FC_ERROR_INTERNAL);
        assert!(matches!(failure, Failure::Other { message, .. } if message.ends_with("planted")));
    }
}
