//! The caller's choices for a conversion.

use core::fmt;
use core::str::FromStr;

use crate::number::error::{Error, ErrorKind};
use crate::number::spec::{Quantum, Spec};
use crate::number::value::Value;

/// Which neighbour stands in for a value that the target does not have.
///
/// ```
/// use codec_core::{Options, Rounding, parse_with};
///
/// let up = parse_with::<f32>("16777217", Options::new().rounding(Rounding::Up))?;
/// assert_eq!(up.value, 16777218.0);
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// The nearer; on a tie, the one with an even significand.
    NearestEven,
    /// The nearer; on a tie, the one further from zero.
    NearestAway,
    /// The one nearer to zero: truncation.
    TowardZero,
    /// The one towards +infinity.
    Up,
    /// The one towards -infinity.
    Down,
}

impl Rounding {
    /// Every mode.
    pub const ALL: &[Self] =
        &[Self::NearestEven, Self::NearestAway, Self::TowardZero, Self::Up, Self::Down];

    const fn name(self) -> &'static str {
        match self {
            Self::NearestEven => "nearest-even",
            Self::NearestAway => "nearest-away",
            Self::TowardZero => "toward-zero",
            Self::Up => "up",
            Self::Down => "down",
        }
    }
}

impl fmt::Display for Rounding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads the name that `Display` writes, in any letter case.
impl FromStr for Rounding {
    type Err = ParseRoundingError;

    fn from_str(name: &str) -> Result<Self, ParseRoundingError> {
        let mode = Self::ALL.iter().find(|mode| mode.name().eq_ignore_ascii_case(name));
        mode.copied().ok_or(ParseRoundingError)
    }
}

/// A name that is not that of a [`Rounding`] mode.
///
/// ```
/// use codec_core::Rounding;
///
/// assert_eq!("toward-zero".parse(), Ok(Rounding::TowardZero));
/// assert_eq!(Rounding::TowardZero.to_string(), "toward-zero");
/// assert!("truncate".parse::<Rounding>().is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown rounding mode")]
#[non_exhaustive]
pub struct ParseRoundingError;

/// How the target's exponent is chosen, where a number has more than one form.
///
/// Without a choice, FP2 and LINEAR11 take [`Finest`](Self::Finest), as does a medfloat from a
/// binary source. Every other conversion takes [`Keep`](Self::Keep).
///
/// ```
/// use codec_core::{ErrorKind, Options, Precision, convert_with};
///
/// let tenths = Options::new().precision(Precision::Fixed(-1));
/// let error = convert_with::<f64, f32>(36.6, tenths).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::PrecisionUnsupported); // f32 is not decimal
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Precision {
    /// The smallest exponent at which the rounded significand fits. For medfloat, IEEE decimal, FP2
    /// and LINEAR11.
    Finest,
    /// This exponent; a significand that does not fit overflows. For the same formats.
    Fixed(i32),
    /// The source's exponent, or else the nearest that works. A binary source has the digits that
    /// it prints with. For medfloat, IEEE decimal and FP2.
    Keep,
    /// At most this many significant digits, at least 1. For compact float and IEEE decimal.
    Digits(u32),
}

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

/// How to convert. The default rounds to nearest and reports what was lost.
///
/// ```
/// use codec_core::{Options, Status, convert_with};
///
/// let clamped = convert_with::<f64, f32>(1e300, Options::new().saturate(true))?;
/// assert_eq!((clamped.value, clamped.status), (f32::MAX, Status::Overflowed));
/// assert!(convert_with::<f64, f32>(0.1, Options::new().strict(true)).is_err());
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(crate) rounding: Option<Rounding>,
    pub(crate) precision: Option<Precision>,
    pub(crate) saturate: bool,
    pub(crate) strict: bool,
    pub(crate) exact_value: bool,
    /// With the format that it came in.
    pub(crate) substitute: Option<(Value, &'static Spec)>,
    pub(crate) simd: SimdLevel,
}

impl Options {
    /// The defaults.
    #[inline]
    pub const fn new() -> Self {
        Self {
            rounding: None,
            precision: None,
            saturate: false,
            strict: false,
            exact_value: false,
            substitute: None,
            simd: SimdLevel::Best,
        }
    }

    /// Rounds in this mode. The default is nearest-even, and nearest-away for medfloat.
    pub const fn rounding(self, rounding: Rounding) -> Self {
        Self { rounding: Some(rounding), ..self }
    }

    /// Chooses the target's exponent. With a target that it does not apply to, every
    /// conversion is an error.
    pub const fn precision(self, precision: Precision) -> Self {
        Self { precision: Some(precision), ..self }
    }

    /// Clamps an overflow, or an infinity that the target lacks, to the largest finite value.
    pub const fn saturate(self, saturate: bool) -> Self {
        Self { saturate, ..self }
    }

    /// Makes every result that is not [exact](crate::Status::Exact) an error.
    pub const fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Gives a decimal target the exact value of a binary source, in place of the shortest decimal
    /// that reads back as it.
    pub const fn exact_value(self, exact_value: bool) -> Self {
        Self { exact_value, ..self }
    }

    /// The [rounding mode](Self::rounding), if one was chosen.
    pub const fn get_rounding(&self) -> Option<Rounding> {
        self.rounding
    }

    /// The [precision](Self::precision), if one was chosen.
    pub const fn get_precision(&self) -> Option<Precision> {
        self.precision
    }

    /// Whether an overflow is [clamped](Self::saturate).
    pub const fn get_saturate(&self) -> bool {
        self.saturate
    }

    /// Whether any loss is [an error](Self::strict).
    pub const fn get_strict(&self) -> bool {
        self.strict
    }

    /// Whether a decimal target gets the [exact value](Self::exact_value) of a binary source.
    pub const fn get_exact_value(&self) -> bool {
        self.exact_value
    }

    /// Caps the vector instructions used, so that tests and benchmarks reach every level.
    #[doc(hidden)]
    pub const fn simd_level(self, simd: SimdLevel) -> Self {
        Self { simd, ..self }
    }

    /// These options, with whatever they leave open taken from `other`.
    pub(crate) fn or(self, other: Self) -> Self {
        Self {
            rounding: self.rounding.or(other.rounding),
            saturate: self.saturate | other.saturate,
            strict: self.strict | other.strict,
            exact_value: self.exact_value | other.exact_value,
            substitute: self.substitute.or(other.substitute),
            ..self
        }
    }

    /// Checks ahead of any conversion that these options make sense for `target`.
    ///
    /// # Errors
    /// [`ErrorKind::PrecisionUnsupported`] if the [`Precision`] does not apply to the target, and
    /// [`ErrorKind::ExponentOutOfRange`] for a fixed exponent that it lacks.
    #[inline]
    pub fn check(&self, target: &Spec) -> Result<(), Error> {
        use {Precision::*, Quantum::*};
        let kind = match (self.precision, target.quantum) {
            (Some(Fixed(exponent)), Kept | Reading | Free)
                if !target.exponents().contains(&exponent) =>
            {
                ErrorKind::ExponentOutOfRange
            }
            (Some(Keep), Free) if !target.is_binary() => return Ok(()),
            (None, _)
            | (Some(Finest | Fixed(_)), Free)
            | (Some(Finest | Fixed(_) | Keep), Kept | Reading)
            | (Some(Digits(1..)), Kept | Unbounded) => return Ok(()),
            _ => ErrorKind::PrecisionUnsupported,
        };
        Err(Error::new(kind, target))
    }
}
