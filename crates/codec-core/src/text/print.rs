//! Printing, with a formatter's width, precision and flags.

use core::fmt::{self, Alignment, Formatter, Write};

use crate::exact::radix::big::with_digits;
use crate::exact::radix::shortest::shortest;
use crate::format::any::AnyFloat;
use crate::number::options::Rounding;
use crate::number::value::{Radix, Value};
use crate::text::digits::{Digits, repeat};
use crate::text::line;
use crate::text::notation::{Notation, Style};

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

    fn print(self, f: &mut Formatter<'_>, notation: Option<Notation>) -> fmt::Result {
        let keeps_zeros = matches!(self, Self::Finite(x) if x.radix == Radix::Decimal);
        print(f, self, Style { notation, keeps_zeros, rounding: Rounding::NearestEven })
    }
}

impl AnyFloat {
    fn print(&self, f: &mut Formatter<'_>, notation: Option<Notation>) -> fmt::Result {
        let spec = self.spec;
        let value = match self.value {
            // With a precision, the exact value is what gets rounded, as for Rust's floats.
            Value::Finite(x) if x.radix == Radix::Binary && f.precision().is_none() => {
                Value::Finite(shortest(x, spec))
            }
            value => value,
        };
        print(f, value, Style { notation, ..Style::of(spec) })
    }
}

macro_rules! impl_formatting {
    ($($type:ty),*) => {$(
        impl fmt::Display for $type {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                self.print(f, f.alternate().then_some(Notation::Integer))
            }
        }

        impl fmt::LowerExp for $type {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                self.print(f, Some(Notation::Scientific(b'e')))
            }
        }

        impl fmt::UpperExp for $type {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                self.print(f, Some(Notation::Scientific(b'E')))
            }
        }
    )*};
}

impl_formatting!(Value, AnyFloat);

impl fmt::Debug for AnyFloat {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.print(f, None)
    }
}

#[inline(always)]
fn print(f: &mut Formatter<'_>, value: Value, style: Style) -> fmt::Result {
    let Value::Finite(x) = value else { return print_in_full(f, value, style) };
    if !cfg!(small)
        && let Some(result) = line::print(f, x, style)
    {
        return result;
    }
    print_in_full(f, Value::Finite(if style.keeps_zeros { x } else { x.trimmed() }), style)
}

fn print_in_full(f: &mut Formatter<'_>, value: Value, style: Style) -> fmt::Result {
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
    with_digits(x, |digits, exponent| {
        let mut number = Digits::new(digits, exponent);
        let notation = number.prepare(x, f.precision(), style);
        let precision = f.precision();
        pad(f, sign, &|out| number.write(out, notation, precision))
    })
    .unwrap_or_else(|| pad(f, sign, &|out| write!(out, "{}*2^{}", x.significand, x.exponent)))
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
