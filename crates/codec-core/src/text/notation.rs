//! Where a number's point goes, and whether it takes an exponent.

use core::ops::Range;

use crate::number::options::Rounding;
use crate::number::spec::{Quantum, Spec};

/// Numbers whose leading digit has one of these powers of ten print without an exponent.
const PLAIN: Range<i64> = -7..21;

/// With a precision, so do all up to here, which is past every binary format.
const LONGEST_PLAIN: i64 = 10_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    /// 36.80
    Plain,
    /// 3.680e1, with this letter.
    Scientific(u8),
    /// 3680e-2
    Integer,
}

/// The powers of ten of a number's first and last digits.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub leading: i64,
    pub last: i64,
}

impl Notation {
    /// The power of ten of the digit before the point, and the letter that announces it.
    #[inline]
    pub fn point(self, span: Span) -> (i64, Option<u8>) {
        match self {
            Self::Plain => (0, None),
            Self::Scientific(letter) => (span.leading, Some(letter)),
            Self::Integer => (span.last, Some(b'e')),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Style {
    /// `None` goes by the size of the number.
    pub notation: Option<Notation>,
    /// Trailing zeros are the number's precision, so none may be added or dropped.
    pub keeps_zeros: bool,
    pub rounding: Rounding,
}

impl Style {
    /// How a format's numbers print by default.
    #[inline]
    pub fn of(spec: &Spec) -> Self {
        let keeps_zeros = matches!(spec.quantum, Quantum::Kept | Quantum::Reading);
        Self { notation: None, keeps_zeros, rounding: spec.rounding }
    }

    #[inline]
    pub fn notation_for(self, span: Span, precision: Option<usize>) -> Notation {
        match (self.notation, precision) {
            (Some(Notation::Scientific(letter)), _) => Notation::Scientific(letter),
            (_, Some(_)) if span.leading <= LONGEST_PLAIN => Notation::Plain,
            (_, Some(_)) => Notation::Scientific(b'e'),
            (Some(notation), None) => notation,
            _ if self.keeps_zeros && (span.last > 0 || span.leading < PLAIN.start) => {
                Notation::Integer
            }
            _ if self.keeps_zeros || PLAIN.contains(&span.leading) => Notation::Plain,
            _ => Notation::Scientific(b'e'),
        }
    }
}
