//! Choosing vector instructions at run time.

/// A cap on the vector instructions used. Caps other than `Best` matter on x86 alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SimdLevel {
    /// The best that the CPU has.
    #[default]
    Best,
    /// At most AVX2.
    Avx2,
    /// At most SSE4.2.
    Sse4,
    /// What the build assumes of every CPU: SSE2 on x86-64.
    Baseline,
    /// No kernels: the general path alone.
    Off,
}

/// The instructions that a kernel's loop is to run with.
#[derive(Clone, Copy)]
pub(crate) struct Simd(#[cfg(feature = "std")] fearless_simd::Level);

#[cfg(feature = "std")]
impl Simd {
    pub fn detect(cap: SimdLevel) -> Self {
        use fearless_simd::Level;

        let best = Level::new();
        Self(match cap {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            SimdLevel::Avx2 => best.as_avx2().map_or(best, Level::Avx2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            SimdLevel::Sse4 => best.as_sse4_2().map_or(best, Level::Sse4_2),
            SimdLevel::Baseline => Level::baseline(),
            _ => best,
        })
    }

    /// Runs `f`, which must be inlined, as compiled for these instructions.
    #[inline(always)]
    pub fn run<R>(self, f: impl FnOnce() -> R) -> R {
        fearless_simd::dispatch!(self.0, _ => f())
    }
}

#[cfg(not(feature = "std"))]
impl Simd {
    pub fn detect(_: SimdLevel) -> Self {
        Self()
    }

    #[inline(always)]
    pub fn run<R>(self, f: impl FnOnce() -> R) -> R {
        f()
    }
}
