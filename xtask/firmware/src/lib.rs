//! The least that links: an entry point, a panic handler, and input and output that the optimiser
//! cannot see through.

#![no_std]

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

#[macro_export]
macro_rules! entry {
    ($main:ident) => {
        #[unsafe(no_mangle)]
        extern "C" fn _start() -> ! {
            loop {
                let _ = $crate::black_box($main());
            }
        }
    };
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    // An undefined instruction, which stops an emulator too.
    unsafe { core::arch::asm!("udf #0", options(noreturn)) }
}
