//! What a kernel returns.

use crate::{Options, Spec, Status};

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

    /// A quick kernel's result: `value` if the source was `ordinary`, and otherwise deferred.
    #[inline(always)]
    pub fn quick(value: T, inexact: bool, ordinary: bool) -> Self {
        Self(value, Flags { inexact, defer: !ordinary, ..Flags::EXACT })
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
