//! The classes of test case.

use std::fmt;
use std::str::FromStr;

use crate::layer::{quoted, squeezed};
use crate::{InputError, InputErrorKind};

/// What a test case is about. A case has the most particular class that applies.
///
/// ```
/// use floatcodec::testing::Class;
///
/// assert_eq!("non-number".parse(), Ok(Class::NonNumber));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Class {
    /// The input is zero, of either sign.
    Zero,
    /// The input is an ordinary number, and the result is exact.
    Normal,
    /// The input is subnormal, or the result is subnormal and exact.
    Subnormal,
    /// The input is a valid number in a form that encoders do not write.
    Unnormalised,
    /// The input is halfway between two of the target's numbers.
    Tie,
    /// The result is rounded, and the input is not a tie.
    Inexact,
    /// The input is too large for the target.
    Overflow,
    /// The input is below the target's smallest normal number, and the result is not exact.
    Underflow,
    /// The input is infinite.
    Infinity,
    /// The input is a NaN, a missing value or another non-number, or the result is one.
    NonNumber,
    /// The input is a pattern that its format forbids.
    Invalid,
}

use Class::*;

impl Class {
    /// Every class, in the order of a table of cases.
    pub const ALL: &[Self] = &[
        Zero,
        Normal,
        Subnormal,
        Unnormalised,
        Tie,
        Inexact,
        Overflow,
        Underflow,
        Infinity,
        NonNumber,
        Invalid,
    ];

    const fn name(self) -> &'static str {
        match self {
            Zero => "zero",
            Normal => "normal",
            Subnormal => "subnormal",
            Unnormalised => "unnormalised",
            Tie => "tie",
            Inexact => "inexact",
            Overflow => "overflow",
            Underflow => "underflow",
            Infinity => "infinity",
            NonNumber => "non-number",
            Invalid => "invalid",
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads the name that `Display` writes, in any letter case.
impl FromStr for Class {
    type Err = InputError;

    fn from_str(name: &str) -> Result<Self, InputError> {
        let wanted = squeezed(name).replace("ized", "ised");
        Self::ALL.iter().copied().find(|class| squeezed(class.name()) == wanted).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|class| class.name()).collect();
            let message = format!("the class {} is not one of {}", quoted(name), names.join(", "));
            InputError::new(InputErrorKind::OptionValue, message)
        })
    }
}

/// A set of classes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Classes(u16);

impl Classes {
    pub fn with(self, class: Class) -> Self {
        Self(self.0 | 1 << class as u16)
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn has(self, class: Class) -> bool {
        self.overlaps(Self::default().with(class))
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn len(self) -> u32 {
        self.0.count_ones()
    }

    pub fn most_particular(self) -> Class {
        [
            Invalid,
            NonNumber,
            Infinity,
            Unnormalised,
            Overflow,
            Underflow,
            Subnormal,
            Tie,
            Inexact,
            Zero,
        ]
        .into_iter()
        .find(|&class| self.has(class))
        .unwrap_or(Normal)
    }
}
