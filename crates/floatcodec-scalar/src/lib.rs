//! The functions of the C library that convert one value. `floatcodec.h` documents them.
//!
//! They are part of `libfloatcodec`. Built with the settings in `archive.toml`, they are also an
//! archive of their own, which needs no heap, no C library and no unwinding.

#![no_std]
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![allow(clippy::missing_safety_doc, reason = "the header gives the rules on pointers")]

mod binary;
mod codes;
mod medical;
mod text;

pub use binary::*;
pub use codes::*;
pub use medical::*;

/// An archive must have a handler, though no input makes these functions panic.
#[cfg(all(panic = "abort", not(feature = "std")))]
#[panic_handler]
fn stop(_: &core::panic::PanicInfo<'_>) -> ! {
    #[cfg(target_os = "none")]
    loop {
        core::hint::spin_loop();
    }
    #[cfg(not(target_os = "none"))]
    {
        // SAFETY: This is how the C standard declares `abort`.
        unsafe extern "C" {
            safe fn abort() -> !;
        }
        abort()
    }
}
