//! What a conversion is asked for, and how it can end.

use super::Mode;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Status {
    Exact,
    Rounded,
    Overflowed,
    Underflowed,
    ChangedKind,
}

/// Why a conversion has no result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    Overflow,
    NoInfinity,
    NoNonNumber,
    TooManyDigits,
    NoSuchExponent,
    /// Both of the last two, so that either is a true answer.
    PastBothLimits,
    NoSuchPrecision,
    Strict(Status),
}

pub type Outcome = Result<(Vec<u8>, Status), Fault>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Precision {
    Finest,
    Keep,
    Fixed(i32),
    Digits(u32),
}

/// The options of a conversion. `None` asks for the default.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Request {
    pub mode: Option<Mode>,
    pub saturate: bool,
    pub strict: bool,
    pub substitute: Option<f64>,
    pub precision: Option<Precision>,
    pub exact_value: bool,
}

impl Request {
    pub fn fixed_exponent(self) -> Option<i64> {
        let Some(Precision::Fixed(exponent)) = self.precision else { return None };
        Some(exponent.into())
    }
}

impl From<Mode> for Request {
    fn from(mode: Mode) -> Self {
        Self { mode: Some(mode), ..Self::default() }
    }
}
