//! For tests: the floating-point environments that a library in the same process may leave behind.
//! Setting one takes `unsafe`, which every other crate here forbids.

/// The settings of x86's MXCSR or Arm's FPCR that this machine can be given, each with a name.
pub const ENVIRONMENTS: &[(&str, u32)] = if cfg!(target_arch = "x86_64") {
    &[("fast-math", 1 << 15 | 1 << 6), ("down", 1 << 13), ("up", 2 << 13), ("toward zero", 3 << 13)]
} else if cfg!(target_arch = "aarch64") {
    &[("fast-math", 1 << 24), ("up", 1 << 22), ("down", 2 << 22), ("toward zero", 3 << 22)]
} else {
    &[]
};

/// Runs `f` with these bits set in this thread's control register.
pub fn with_environment<R>(bits: u32, f: &mut dyn FnMut() -> R) -> R {
    flip(bits);
    let result = std::hint::black_box(f)();
    flip(bits);
    result
}

#[allow(unused_variables)]
fn flip(bits: u32) {
    // SAFETY: these touch only the control register and `scratch`. Rust assumes the default
    // environment, so floats may round otherwise until the second flip: that is what is tested.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        let mut scratch = 0u32;
        std::arch::asm!("stmxcsr [{0}]", "xor [{0}], {1:e}", "ldmxcsr [{0}]", in(reg) &mut scratch, in(reg) bits);
    }
    #[cfg(target_arch = "aarch64")]
    unsafe {
        std::arch::asm!("mrs {0}, fpcr", "eor {0}, {0}, {1}", "msr fpcr, {0}", out(reg) _, in(reg) u64::from(bits));
    }
}
