//! The general case of printing: any number of digits, rounded to any precision.

use core::fmt::{self, Write};

use crate::exact::round::Tail;
use crate::number::options::Rounding;
use crate::number::value::Finite;
use crate::text::notation::{Notation, Span, Style};

/// The number `digits[start..]` × 10^`exponent`.
pub(super) struct Digits<'a> {
    digits: &'a mut [u8],
    start: usize,
    exponent: i64,
}

impl<'a> Digits<'a> {
    /// `digits` start with a spare `0`, for a carry.
    pub fn new(digits: &'a mut [u8], exponent: i64) -> Self {
        Self { digits, start: 1, exponent }
    }

    /// The power of ten of the leading digit.
    fn leading(&self) -> i64 {
        self.exponent + (self.digits.len() - self.start) as i64 - 1
    }

    fn span(&self) -> Span {
        Span { leading: self.leading(), last: self.exponent }
    }

    fn drop_last(&mut self, count: usize) {
        let digits = core::mem::take(&mut self.digits);
        let len = digits.len() - count;
        self.digits = &mut digits[..len];
        self.exponent += count as i64;
    }

    /// Chooses the notation, and rounds the digits to those that it will show.
    pub fn prepare(&mut self, x: Finite, precision: Option<usize>, style: Style) -> Notation {
        if x.is_zero() && precision.is_some() {
            self.exponent = 0;
        } else if !style.keeps_zeros && !x.is_zero() {
            self.drop_last(self.digits.iter().rev().take_while(|&&digit| digit == b'0').count());
        }
        let notation = style.notation_for(self.span(), precision);
        if let Some(places) = precision {
            let point = if notation == Notation::Plain { 0 } else { self.leading() };
            self.round_at(point - places as i64, x.negative, style.rounding);
        }
        notation
    }

    fn round_at(&mut self, exponent: i64, negative: bool, rounding: Rounding) {
        if exponent <= self.exponent {
            return;
        }
        let len = self.digits.len() - 1;
        let dropped = (exponent - self.exponent).min(len as i64) as usize;
        let mut tail = Tail::of_digits(self.digits[1 + len - dropped..].iter().copied());
        if exponent > self.leading() + 1 {
            tail = Tail { half: false, sticky: !tail.is_zero() };
        }
        self.drop_last(dropped);
        self.exponent = exponent;
        if tail.rounds_away(rounding, negative, self.digits[len - dropped] & 1 == 1) {
            for digit in self.digits.iter_mut().rev() {
                *digit = if *digit == b'9' { b'0' } else { *digit + 1 };
                if *digit != b'0' {
                    break;
                }
            }
        }
        if self.digits[0] != b'0' || self.digits.len() == 1 {
            self.start = 0;
        }
    }

    pub fn write(
        &self,
        out: &mut dyn Write,
        notation: Notation,
        places: Option<usize>,
    ) -> fmt::Result {
        let (point, letter) = notation.point(self.span());
        let places = places.map_or((point - self.exponent).max(0), |places| places as i64);
        self.write_places(out, self.leading().max(point), point)?;
        if places > 0 {
            out.write_char('.')?;
            self.write_places(out, point - 1, point - places)?;
        }
        letter.map_or(Ok(()), |letter| write!(out, "{}{point}", char::from(letter)))
    }

    /// Writes the digits for the powers of ten from `high` down to `low`.
    fn write_places(&self, out: &mut dyn Write, high: i64, low: i64) -> fmt::Result {
        let digits = &self.digits[self.start..];
        let (first, end) = (self.leading() - high, self.leading() - low + 1);
        let within = |index: i64| index.clamp(0, digits.len() as i64) as usize;
        let shown = str::from_utf8(&digits[within(first)..within(end)]).map_err(|_| fmt::Error)?;
        let before = end.min(0) - first.min(0);
        repeat(out, '0', before as usize)?;
        out.write_str(shown)?;
        repeat(out, '0', (end - first - before) as usize - shown.len())
    }
}

pub(super) fn repeat(out: &mut dyn Write, fill: char, count: usize) -> fmt::Result {
    (0..count).try_for_each(|_| out.write_char(fill))
}
