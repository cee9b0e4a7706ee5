//! The everyday case of printing: digits that fit in a word, with no width or precision. The text
//! is laid out on the stack, from its end, and reaches the formatter in one call.

use core::fmt::{self, Formatter};

use crate::number::value::{Finite, Radix};
use crate::text::notation::{Span, Style};

/// Room for the longest text. UTF-8 is checked fastest in aligned blocks of 16.
const CAPACITY: usize = "-1.8446744073709551615e-2147483629".len().next_multiple_of(16);

/// Text that grows leftwards over a background of zeros.
#[repr(C, align(16))]
pub(super) struct Line {
    text: [u8; CAPACITY],
    start: usize,
}

impl Line {
    /// Prints `x`, if it is such a case.
    #[inline(always)]
    pub fn print(f: &mut Formatter<'_>, x: Finite, style: Style) -> Option<fmt::Result> {
        let is_bare = f.width().is_none() && f.precision().is_none() && !f.sign_plus();
        let mut digits = u64::try_from(x.significand).ok()?;
        if !is_bare || x.radix != Radix::Decimal {
            return None;
        }
        let last = i64::from(x.exponent);
        let length = Radix::Decimal.digits((digits | 1).into());
        let span = Span { leading: last + i64::from(length) - 1, last };
        let (point, letter) = style.notation_for(span, None).point(span);

        let mut line = Self { text: [b'0'; CAPACITY], start: CAPACITY };
        if let Some(letter) = letter {
            line.prepend_integer(point < 0, point.unsigned_abs());
            line.prepend(letter);
        }
        if point > last {
            for _ in last..point {
                digits = line.prepend_last_digit(digits);
            }
            line.prepend(b'.');
        } else {
            line.start -= (last - point) as usize;
        }
        line.prepend_integer(x.negative, digits);
        let text = str::from_utf8(&line.text).map_err(|_| fmt::Error);
        Some(text.and_then(|text| f.write_str(&text[line.start..])))
    }

    #[inline(always)]
    fn prepend(&mut self, byte: u8) {
        self.start -= 1;
        self.text[self.start] = byte;
    }

    /// Returns the other digits.
    #[inline(always)]
    fn prepend_last_digit(&mut self, n: u64) -> u64 {
        self.prepend(b'0' + (n % 10) as u8);
        n / 10
    }

    #[inline(always)]
    fn prepend_integer(&mut self, negative: bool, mut n: u64) {
        n = self.prepend_last_digit(n);
        while n > 0 {
            n = self.prepend_last_digit(n);
        }
        // The sign of a measurement cannot be predicted, so it takes no branch.
        self.text[self.start - 1] = b'-';
        self.start -= usize::from(negative);
    }
}
