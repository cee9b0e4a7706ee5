//! A minimal runtime for Cortex-M under qemu: start-up, exit, and input and output that the
//! optimiser cannot remove.

#![no_std]

use core::arch::asm;
use core::fmt::{self, Write};
pub use core::hint::black_box;

pub struct Serial;

impl Write for Serial {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        black_box(text);
        Ok(())
    }
}

pub fn packet() -> &'static [u8] {
    black_box(&[0; 4])
}

/// Makes `$main`, which returns a `Result`, the program's entry point.
#[macro_export]
macro_rules! entry {
    ($main:ident) => {
        #[unsafe(no_mangle)]
        extern "C" fn reset() -> ! {
            $crate::enable_fpu();
            $crate::exit($crate::black_box($main()).is_ok())
        }
    };
}

pub fn enable_fpu() {
    /// The Coprocessor Access Control Register, and its bits that give full access to the FPU.
    const CPACR: *mut u32 = 0xe000_ed88 as *mut u32;
    const FULL_ACCESS: u32 = 0xf << 20;

    if cfg!(target_abi = "eabihf") {
        // SAFETY: every Cortex-M with an FPU has this register, and no Rust object is there.
        unsafe {
            CPACR.write_volatile(FULL_ACCESS);
            asm!("dsb", "isb");
        }
    }
}

/// Stops the emulator, by Arm's semihosting call `SYS_EXIT`.
pub fn exit(is_success: bool) -> ! {
    const SYS_EXIT: u32 = 0x18;
    const APPLICATION_EXIT: u32 = 0x20026;
    const RUN_TIME_ERROR: u32 = 0x20023;

    let reason = if is_success { APPLICATION_EXIT } else { RUN_TIME_ERROR };
    // SAFETY: the emulator ends the program at this breakpoint.
    unsafe { asm!("bkpt 0xab", in("r0") SYS_EXIT, in("r1") reason, options(noreturn)) }
}

#[unsafe(no_mangle)]
extern "C" fn fault() -> ! {
    exit(false)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    exit(false)
}
