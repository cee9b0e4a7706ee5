//! Printing, with a formatter's width, precision and flags.

use core::fmt::{self, Alignment, Formatter, Write};

use crate::exact::radix::big::with_digits;
use crate::exact::radix::shortest::shortest;
use crate::exact::round::Tail;
use crate::format::any::AnyFloat;
use crate::number::options::Rounding;
use crate::number::spec::Quantum;
use crate::number::value::{Finite, Radix, Value};

/// Numbers whose leading digit has one of these powers of ten print without an exponent.
const PLAIN: core::ops::Range<i64> = -7..21;

/// With a precision, so do all up to here, which is past every binary format.
const LONGEST_PLAIN: i64 = 10_000;

#[derive(Clone, Copy, PartialEq)]
enum Notation {
    /// 36.80
    Plain,
    /// 3.680e1, with this letter.
    Scientific(char),
    /// 3680e-2
    Integer,
}

#[derive(Clone, Copy)]
struct Style {
    /// `None` goes by the size of the number.
    notation: Option<Notation>,
    keeps_zeros: bool,
    rounding: Rounding,
}

impl Value {
    /// How anything but a finite number is spelt, sign aside, and a missing value's letter.
    pub(crate) fn name(self) -> (&'static str, Option<char>) {
        let name = match self {
            Self::Finite(_) => "",
            Self::Infinity { .. } => "inf",
            Self::Nan(nan) if nan.signalling => "sNaN",
            Self::NRes => "NRes",
            Self::Reserved => "RFU",
            Self::Missing(missing) => {
                return (".", Some(missing.code().into()).filter(|&code| code != '.'));
            }
            _ => "NaN",
        };
        (name, None)
    }

    fn print_exactly(self, f: &mut Formatter<'_>, notation: Option<Notation>) -> fmt::Result {
        let keeps_zeros = matches!(self, Self::Finite(x) if x.radix == Radix::Decimal);
        print(f, self, Style { notation, keeps_zeros, rounding: Rounding::NearestEven })
    }
}

impl AnyFloat {
    fn print(self, f: &mut Formatter<'_>, notation: Option<Notation>) -> fmt::Result {
        let spec = self.spec();
        let value = match self.value() {
            // With a precision, the exact value is what gets rounded, as for Rust's floats.
            Value::Finite(x) if x.radix == Radix::Binary && f.precision().is_none() => {
                Value::Finite(shortest(x, spec))
            }
            value => value,
        };
        let keeps_zeros = matches!(spec.quantum, Quantum::Kept | Quantum::Reading);
        print(f, value, Style { notation, keeps_zeros, rounding: spec.rounding })
    }
}

macro_rules! impl_formatting {
    ($($trait:ident: |$f:ident| $notation:expr;)*) => {$(
        impl fmt::$trait for Value {
            fn fmt(&self, $f: &mut Formatter<'_>) -> fmt::Result {
                self.print_exactly($f, $notation)
            }
        }

        impl fmt::$trait for AnyFloat {
            fn fmt(&self, $f: &mut Formatter<'_>) -> fmt::Result {
                self.print($f, $notation)
            }
        }
    )*};
}

impl_formatting! {
    Display: |f| f.alternate().then_some(Notation::Integer);
    LowerExp: |f| Some(Notation::Scientific('e'));
    UpperExp: |f| Some(Notation::Scientific('E'));
}

impl fmt::Debug for AnyFloat {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.print(f, None)
    }
}

fn print(f: &mut Formatter<'_>, value: Value, style: Style) -> fmt::Result {
    let sign = match value {
        _ if value.is_nan() => "",
        _ if value.is_sign_negative() => "-",
        _ if f.sign_plus() => "+",
        _ => "",
    };
    let Value::Finite(x) = value else {
        let (name, letter) = value.name();
        return pad(f, sign, &|out| {
            out.write_str(name)?;
            letter.map_or(Ok(()), |letter| out.write_char(letter))
        });
    };
    let x = if style.keeps_zeros { x } else { x.trimmed() };
    with_digits(x, |digits, exponent| {
        let mut number = Digits { digits, start: 1, exponent };
        let notation = number.prepare(x, f.precision(), style);
        let precision = f.precision();
        pad(f, sign, &|out| number.write(out, notation, precision))
    })
    .unwrap_or_else(|| pad(f, sign, &|out| write!(out, "{}*2^{}", x.significand, x.exponent)))
}

/// The number `digits[start..]` × 10^`exponent`.
struct Digits<'a> {
    digits: &'a mut [u8],
    start: usize,
    exponent: i64,
}

impl Digits<'_> {
    /// The power of ten of the leading digit.
    fn leading(&self) -> i64 {
        self.exponent + (self.digits.len() - self.start) as i64 - 1
    }

    fn drop_last(&mut self, count: usize) {
        let digits = core::mem::take(&mut self.digits);
        let len = digits.len() - count;
        self.digits = &mut digits[..len];
        self.exponent += count as i64;
    }

    /// Chooses the notation, and rounds the digits to those that it will show.
    fn prepare(&mut self, x: Finite, precision: Option<usize>, style: Style) -> Notation {
        if x.is_zero() && precision.is_some() {
            self.exponent = 0;
        } else if !style.keeps_zeros && !x.is_zero() {
            self.drop_last(self.digits.iter().rev().take_while(|&&digit| digit == b'0').count());
        }
        let notation = match (style.notation, precision) {
            (Some(Notation::Scientific(letter)), _) => Notation::Scientific(letter),
            (_, Some(_)) if self.leading() <= LONGEST_PLAIN => Notation::Plain,
            (_, Some(_)) => Notation::Scientific('e'),
            (Some(notation), None) => notation,
            _ if style.keeps_zeros && (self.exponent > 0 || self.leading() < PLAIN.start) => {
                Notation::Integer
            }
            _ if style.keeps_zeros || PLAIN.contains(&self.leading()) => Notation::Plain,
            _ => Notation::Scientific('e'),
        };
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

    fn write(&self, out: &mut dyn Write, notation: Notation, places: Option<usize>) -> fmt::Result {
        let (point, letter) = match notation {
            Notation::Plain => (0, None),
            Notation::Scientific(letter) => (self.leading(), Some(letter)),
            Notation::Integer => (self.exponent, Some('e')),
        };
        let places = places.map_or((point - self.exponent).max(0), |places| places as i64);
        self.write_places(out, self.leading().max(point), point)?;
        if places > 0 {
            out.write_char('.')?;
            self.write_places(out, point - 1, point - places)?;
        }
        letter.map_or(Ok(()), |letter| write!(out, "{letter}{point}"))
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

fn repeat(out: &mut dyn Write, fill: char, count: usize) -> fmt::Result {
    (0..count).try_for_each(|_| out.write_char(fill))
}

/// Writes a sign and a body to the formatter's width. With no allocator, the body runs twice:
/// once to be measured.
fn pad(
    f: &mut Formatter<'_>,
    sign: &str,
    body: &dyn Fn(&mut dyn Write) -> fmt::Result,
) -> fmt::Result {
    struct Length(usize);

    impl Write for Length {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 += text.len();
            Ok(())
        }
    }

    let mut padding = 0;
    if let Some(width) = f.width() {
        let mut length = Length(sign.len());
        body(&mut length)?;
        padding = width.saturating_sub(length.0);
    }
    let (before, zeros) = match f.align() {
        _ if f.sign_aware_zero_pad() => (0, padding),
        Some(Alignment::Left) => (0, 0),
        Some(Alignment::Center) => (padding / 2, 0),
        _ => (padding, 0),
    };
    let fill = f.fill();
    repeat(f, fill, before)?;
    f.write_str(sign)?;
    repeat(f, '0', zeros)?;
    body(f)?;
    repeat(f, fill, padding - before - zeros)
}
