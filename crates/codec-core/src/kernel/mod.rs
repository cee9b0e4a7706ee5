//! Branch-free shortcuts between a format and `f32` or `f64`.
//!
//! A kernel converts one value under the default options, with no branch, so that a loop over it
//! compiles to vector instructions. It gives the general path's bits and status, or else defers.
//!
//! A *full* kernel defers little but errors. A pair may also have a *quick* one, tried first, which
//! takes fewer steps by deferring all but ordinary numbers. Where it can, a full kernel makes
//! subnormals by a sum and not a product, on which many CPUs slow down.

mod lane;
mod native;

pub use lane::{Flags, Lane};
pub use native::*;

use crate::FloatFormat;

pub(crate) const FULL: usize = 0;
pub(crate) const QUICK: usize = 1;
/// For one value: the full kernel, unless that is slow outside vectors.
pub(crate) const SINGLE: usize = 2;

/// A kernel from `S` to `T`.
pub type Kernel<S, T> = fn(S) -> Lane<T>;

/// Proof that `F` is `f32` or `f64`: the identity, each way.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cast<F> {
    None,
    F32(fn(F) -> f32, fn(f32) -> F),
    F64(fn(F) -> f64, fn(f64) -> F),
}

/// The kernels of format `F`, each way, by tier.
#[derive(Clone, Copy, Debug)]
pub struct Kernels<F> {
    to_f32: [Option<Kernel<F, f32>>; 3],
    to_f64: [Option<Kernel<F, f64>>; 3],
    from_f32: [Option<Kernel<f32, F>>; 3],
    from_f64: [Option<Kernel<f64, F>>; 3],
    pub(crate) cast: Cast<F>,
}

const fn tiers<K: Copy>(full: K) -> [Option<K>; 3] {
    [Some(full), None, Some(full)]
}

macro_rules! setters {
    ($($name:ident: $way:ident[$tier:ident], $kernel:ty;)*) => {$(
        /// Adds one kernel.
        #[must_use]
        pub const fn $name(mut self, kernel: $kernel) -> Self {
            self.$way[$tier] = Some(kernel);
            self
        }
    )*};
}

impl<F> Kernels<F> {
    /// No shortcuts.
    pub const NONE: Self = Self {
        to_f32: [None; 3],
        to_f64: [None; 3],
        from_f32: [None; 3],
        from_f64: [None; 3],
        cast: Cast::None,
    };

    /// Full kernels into `f32` and `f64`.
    pub const fn decoding(to_f32: Kernel<F, f32>, to_f64: Kernel<F, f64>) -> Self {
        Self { to_f32: tiers(to_f32), to_f64: tiers(to_f64), ..Self::NONE }
    }

    /// Adds full kernels out of `f32` and `f64`.
    #[must_use]
    pub const fn encoding(self, from_f32: Kernel<f32, F>, from_f64: Kernel<f64, F>) -> Self {
        Self { from_f32: tiers(from_f32), from_f64: tiers(from_f64), ..self }
    }

    setters! {
        full_from_f64: from_f64[FULL], Kernel<f64, F>;
        single_to_f32: to_f32[SINGLE], Kernel<F, f32>;
        quick_to_f32: to_f32[QUICK], Kernel<F, f32>;
        quick_to_f64: to_f64[QUICK], Kernel<F, f64>;
        quick_from_f32: from_f32[QUICK], Kernel<f32, F>;
        quick_from_f64: from_f64[QUICK], Kernel<f64, F>;
    }

    pub(crate) const fn native(cast: Cast<F>, f32: Kernel<F, f32>, f64: Kernel<F, f64>) -> Self {
        Self { cast, ..Self::decoding(f32, f64) }
    }
}

/// A kernel, and the cast that makes it one from `S` to `T`.
enum Route<S, T> {
    None,
    ToF32(Kernel<S, f32>, fn(f32) -> T),
    ToF64(Kernel<S, f64>, fn(f64) -> T),
    FromF32(fn(S) -> f32, Kernel<f32, T>),
    FromF64(fn(S) -> f64, Kernel<f64, T>),
}

const fn route<S: FloatFormat, T: FloatFormat>(tier: usize) -> Route<S, T> {
    let (source, target) = (S::KERNELS, T::KERNELS);
    match (source.cast, target.cast) {
        // Firmware has no vectors, and wants one path in its flash and not two.
        _ if cfg!(target_os = "none") => Route::None,
        (_, Cast::F32(_, cast)) => match source.to_f32[tier] {
            Some(kernel) => Route::ToF32(kernel, cast),
            None => Route::None,
        },
        (_, Cast::F64(_, cast)) => match source.to_f64[tier] {
            Some(kernel) => Route::ToF64(kernel, cast),
            None => Route::None,
        },
        (Cast::F32(cast, _), _) => match target.from_f32[tier] {
            Some(kernel) => Route::FromF32(cast, kernel),
            None => Route::None,
        },
        (Cast::F64(cast, _), _) => match target.from_f64[tier] {
            Some(kernel) => Route::FromF64(cast, kernel),
            None => Route::None,
        },
        _ => Route::None,
    }
}

/// Whether [`lane`] has a result for this pair.
pub(crate) const fn has_kernel<S: FloatFormat, T: FloatFormat>(tier: usize) -> bool {
    !matches!(route::<S, T>(tier), Route::None)
}

/// Runs the kernel from `S` to `T`, if there is one.
#[inline(always)]
pub(crate) fn lane<S: FloatFormat, T: FloatFormat, const TIER: usize>(
    source: S,
) -> Option<Lane<T>> {
    Some(match const { route::<S, T>(TIER) } {
        Route::None => return None,
        Route::ToF32(kernel, cast) => kernel(source).map(cast),
        Route::ToF64(kernel, cast) => kernel(source).map(cast),
        Route::FromF32(cast, kernel) => kernel(cast(source)),
        Route::FromF64(cast, kernel) => kernel(cast(source)),
    })
}
