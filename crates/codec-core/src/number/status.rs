//! The account of what a conversion lost.

use core::fmt;
use core::iter::Sum;
use core::ops::AddAssign;

/// What became of one value. Exactly one applies.
///
/// Dropping the minus sign of a zero or a NaN does not count as a loss.
///
/// ```
/// use codec_core::{Options, Status, convert_with};
///
/// let status = |x: f64| convert_with::<_, f32>(x, Options::new()).unwrap().status;
/// assert_eq!(status(0.5), Status::Exact);
/// assert_eq!(status(1e-60), Status::Underflowed);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// Nothing was lost.
    Exact,
    /// The value was rounded to a neighbour.
    Rounded,
    /// The value was too large, and became infinity, NRes, NaN or the largest finite value.
    Overflowed,
    /// The value was below the target's smallest normal number, and was not kept exactly.
    Underflowed,
    /// A non-number became one of another kind, or the substitute, or lost its payload; or a number
    /// became a [`Codec`](crate::Codec)'s absent value.
    Changed,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Exact => "exact",
            Self::Rounded => "rounded",
            Self::Overflowed => "overflowed",
            Self::Underflowed => "underflowed",
            Self::Changed => "changed kind",
        })
    }
}

/// A result, and what was lost on the way to it.
///
/// ```
/// use codec_core::{Options, Rounded, Status, convert_with};
///
/// let Rounded { value, status } = convert_with::<f64, f32>(0.1, Options::new())?;
/// assert_eq!((value, status), (0.1, Status::Rounded));
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use = "the status says whether the value was changed"]
pub struct Rounded<T> {
    /// The result.
    pub value: T,
    /// What was lost.
    pub status: Status,
}

impl<T> Rounded<T> {
    #[inline]
    pub(crate) const fn new(value: T, status: Status) -> Self {
        Self { value, status }
    }

    #[inline]
    pub(crate) fn map<U>(self, f: impl FnOnce(T) -> U) -> Rounded<U> {
        Rounded::new(f(self.value), self.status)
    }
}

/// What became of many values. Add reports with `+=` or `sum` to total a file.
///
/// ```
/// use codec_core::{BigEndian, Encode, Status};
///
/// let report = f32::encode_slice::<BigEndian>(&[1.0f64, 0.1, 1e300, f64::NAN], &mut [0; 16])?;
/// assert_eq!(report.count(Status::Rounded), 1);
/// assert_eq!(report.to_string(), "4 values: 1 rounded, 1 overflowed, 1 not a number");
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Report {
    pub(crate) values: usize,
    pub(crate) bytes: usize,
    pub(crate) rounded: usize,
    pub(crate) overflowed: usize,
    pub(crate) underflowed: usize,
    pub(crate) changed: usize,
    pub(crate) non_numbers: usize,
}

impl Report {
    /// How many values were converted.
    pub const fn values(&self) -> usize {
        self.values
    }

    /// How many bytes of output they took.
    pub const fn bytes_written(&self) -> usize {
        self.bytes
    }

    /// How many values ended with `status`.
    pub const fn count(&self, status: Status) -> usize {
        match status {
            Status::Exact => self.values.saturating_sub(
                (self.rounded.saturating_add(self.overflowed))
                    .saturating_add(self.underflowed.saturating_add(self.changed)),
            ),
            Status::Rounded => self.rounded,
            Status::Overflowed => self.overflowed,
            Status::Underflowed => self.underflowed,
            Status::Changed => self.changed,
        }
    }

    /// How many inputs were non-numbers or absent, whether or not they kept their kind.
    pub const fn non_numbers(&self) -> usize {
        self.non_numbers
    }

    /// Whether nothing at all was lost.
    #[inline]
    pub const fn is_exact(&self) -> bool {
        self.rounded | self.overflowed | self.underflowed | self.changed == 0
    }

    /// A report with `losses(status)` values of each inexact status. For this workspace only.
    #[doc(hidden)]
    #[inline]
    pub fn from_counts(
        values: usize,
        bytes: usize,
        non_numbers: usize,
        losses: impl Fn(Status) -> usize,
    ) -> Self {
        let [rounded, overflowed, underflowed, changed] =
            [Status::Rounded, Status::Overflowed, Status::Underflowed, Status::Changed].map(losses);
        Self { values, bytes, rounded, overflowed, underflowed, changed, non_numbers }
    }

    /// The report on one value.
    #[inline]
    pub(crate) fn single(written: Rounded<usize>, non_number: bool) -> Self {
        let is = |status| usize::from(written.status == status);
        Self {
            values: 1,
            bytes: written.value,
            rounded: is(Status::Rounded),
            overflowed: is(Status::Overflowed),
            underflowed: is(Status::Underflowed),
            changed: is(Status::Changed),
            non_numbers: non_number.into(),
        }
    }

    /// Adds a report on part of the same slice, whose length bounds every count.
    #[inline]
    pub(crate) fn merge(&mut self, part: Self) {
        self.combine(part, usize::wrapping_add);
    }

    #[inline]
    fn combine(&mut self, other: Self, add: impl Fn(usize, usize) -> usize) {
        self.values = add(self.values, other.values);
        self.bytes = add(self.bytes, other.bytes);
        self.rounded = add(self.rounded, other.rounded);
        self.overflowed = add(self.overflowed, other.overflowed);
        self.underflowed = add(self.underflowed, other.underflowed);
        self.changed = add(self.changed, other.changed);
        self.non_numbers = add(self.non_numbers, other.non_numbers);
    }
}

impl AddAssign for Report {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.combine(other, usize::saturating_add);
    }
}

impl Sum for Report {
    fn sum<I: Iterator<Item = Self>>(reports: I) -> Self {
        let mut total = Self::default();
        reports.for_each(|report| total += report);
        total
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} value{}", self.values, if self.values == 1 { "" } else { "s" })?;
        let mut separator = ':';
        for status in [Status::Rounded, Status::Overflowed, Status::Underflowed, Status::Changed] {
            if self.count(status) > 0 {
                write!(f, "{separator} {} {status}", self.count(status))?;
                separator = ',';
            }
        }
        match self.non_numbers {
            0 => Ok(()),
            count => write!(f, "{separator} {count} not a number"),
        }
    }
}
