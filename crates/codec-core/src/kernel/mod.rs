//! Branch-free shortcuts between a format and `f32` or `f64`.
//!
//! A kernel converts one value under the default options, with no branch, so that a loop over it
//! compiles to vector instructions. It gives the general path's bits and status, or else defers.

mod native;

pub use native::*;

use crate::{FloatFormat, Options, Spec, Status};

/// What a kernel saw.
#[derive(Clone, Copy, Debug)]
pub struct Flags {
    /// A number was not kept exactly. Set along with either of the next two.
    pub inexact: bool,
    /// See [`Status::Underflowed`].
    pub underflowed: bool,
    /// See [`Status::Overflowed`].
    pub overflowed: bool,
    /// See [`Status::Changed`].
    pub changed: bool,
    /// The source was a non-number.
    pub non_number: bool,
    /// The rest means nothing: this value needs the general path.
    pub defer: bool,
}

impl Flags {
    /// An ordinary number, kept exactly.
    pub const EXACT: Self = Self {
        inexact: false,
        underflowed: false,
        overflowed: false,
        changed: false,
        non_number: false,
        defer: false,
    };

    /// Whether the general path would give the kernel's result under these options.
    #[inline(always)]
    pub(crate) fn stand_under(self, options: &Options, target: &Spec) -> bool {
        let other_mode = options.rounding.is_some_and(|mode| mode != target.rounding);
        let other_digits = options.exact_value & (target.radix == crate::Radix::Decimal);
        !(self.defer
            | options.precision.is_some()
            | other_digits
            | (self.inexact & (other_mode | options.strict))
            | (self.overflowed & options.saturate)
            | (self.changed & options.strict)
            | (self.non_number & options.target_absent.is_some()))
    }

    #[inline(always)]
    pub(crate) fn status(self) -> Status {
        match self {
            Self { changed: true, .. } => Status::Changed,
            Self { overflowed: true, .. } => Status::Overflowed,
            Self { underflowed: true, .. } => Status::Underflowed,
            Self { inexact: true, .. } => Status::Rounded,
            _ => Status::Exact,
        }
    }
}

/// A kernel's result.
#[derive(Clone, Copy, Debug)]
pub struct Lane<T>(pub T, pub Flags);

impl<T> Lane<T> {
    /// A value that lost nothing.
    #[inline(always)]
    pub fn exact(value: T) -> Self {
        Self(value, Flags::EXACT)
    }

    /// Changes the value's type, and no more.
    #[inline(always)]
    pub fn map<U>(self, f: impl FnOnce(T) -> U) -> Lane<U> {
        Lane(f(self.0), self.1)
    }

    /// Runs a second kernel on the result. The caller must know that no value is rounded twice.
    #[inline(always)]
    pub fn then<U>(self, kernel: impl FnOnce(T) -> Lane<U>) -> Lane<U> {
        let (first, Lane(value, second)) = (self.1, kernel(self.0));
        let flags = Flags {
            inexact: first.inexact | second.inexact,
            underflowed: first.underflowed | second.underflowed,
            overflowed: first.overflowed | second.overflowed,
            changed: first.changed | second.changed,
            non_number: first.non_number,
            defer: first.defer | second.defer,
        };
        Lane(value, flags)
    }
}

/// A kernel from `S` to `T`.
pub type Kernel<S, T> = fn(S) -> Lane<T>;

/// Proof that `F` is `f32` or `f64`: the identity, each way.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cast<F> {
    None,
    F32(fn(F) -> f32, fn(f32) -> F),
    F64(fn(F) -> f64, fn(f64) -> F),
}

/// The kernels of format `F`.
#[derive(Clone, Copy, Debug)]
pub struct Kernels<F> {
    decode: Option<(Kernel<F, f32>, Kernel<F, f64>)>,
    encode: Option<(Kernel<f32, F>, Kernel<f64, F>)>,
    pub(crate) cast: Cast<F>,
}

impl<F> Kernels<F> {
    /// No shortcuts.
    pub const NONE: Self = Self { decode: None, encode: None, cast: Cast::None };

    /// Kernels into `f32` and `f64`.
    pub const fn decoding(to_f32: Kernel<F, f32>, to_f64: Kernel<F, f64>) -> Self {
        Self { decode: Some((to_f32, to_f64)), ..Self::NONE }
    }

    /// Adds kernels out of `f32` and `f64`.
    #[must_use]
    pub const fn encoding(self, from_f32: Kernel<f32, F>, from_f64: Kernel<f64, F>) -> Self {
        Self { encode: Some((from_f32, from_f64)), ..self }
    }

    pub(crate) const fn native(cast: Cast<F>, f32: Kernel<F, f32>, f64: Kernel<F, f64>) -> Self {
        Self { cast, ..Self::decoding(f32, f64) }
    }
}

/// Whether [`lane`] has a result for this pair.
pub(crate) const fn has_kernel<S: FloatFormat, T: FloatFormat>() -> bool {
    let (source, target) = (S::KERNELS, T::KERNELS);
    // Firmware has no vectors, and wants one path in its flash and not two.
    cfg!(not(target_os = "none"))
        && (source.decode.is_some() && !matches!(target.cast, Cast::None)
            || target.encode.is_some() && !matches!(source.cast, Cast::None))
}

/// Runs the kernel from `S` to `T`, if there is one.
#[inline(always)]
pub(crate) fn lane<S: FloatFormat, T: FloatFormat>(source: S) -> Option<Lane<T>> {
    if const { !has_kernel::<S, T>() } {
        return None;
    }
    Some(match const { (S::KERNELS.decode, T::KERNELS.cast, S::KERNELS.cast, T::KERNELS.encode) } {
        (Some((kernel, _)), Cast::F32(_, cast), ..) => kernel(source).map(cast),
        (Some((_, kernel)), Cast::F64(_, cast), ..) => kernel(source).map(cast),
        (.., Cast::F32(cast, _), Some((kernel, _))) => kernel(cast(source)),
        (.., Cast::F64(cast, _), Some((_, kernel))) => kernel(cast(source)),
        _ => return None,
    })
}
