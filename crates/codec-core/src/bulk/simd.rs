//! Choosing vector instructions at run time.

/// A cap on the vector instructions used. Caps other than `Best` matter on x86 alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SimdLevel {
    /// The best that the CPU has.
    #[default]
    Best,
    /// At most AVX2.
    Avx2,
    /// What the build assumes of every CPU: SSE2 on x86-64.
    Baseline,
    /// No kernels: the general path alone.
    Off,
}

/// Runs `f`, which must be inlined, as compiled for the best instructions within `cap`.
///
/// `fearless_simd::dispatch!` would also compile every loop for SSE4.2, which gains little.
#[inline(always)]
pub(crate) fn vectorise<R>(cap: SimdLevel, f: impl FnOnce() -> R) -> R {
    #[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
    {
        use fearless_simd::{Level, Simd};

        let level = Level::new();
        match (cap, level.as_avx512(), level.as_avx2()) {
            (SimdLevel::Best, Some(avx512), _) => return avx512.vectorize(f),
            (SimdLevel::Best | SimdLevel::Avx2, _, Some(avx2)) => return avx2.vectorize(f),
            _ => {}
        }
    }
    let _ = cap;
    f()
}
