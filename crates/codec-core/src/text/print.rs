//! Printing, with a formatter's width, precision and flags.

use core::fmt::{self, Alignment, Formatter, Write};

use crate::exact::radix::big::with_digits;
use crate::exact::radix::shortest::shortest;
use crate::exact::round::Unrounded;
use crate::format::any::{AnyFloat, ScaledNumber};
use crate::number::options::Rounding;
use crate::number::spec::Spec;
use crate::number::value::{Finite, Radix, Value};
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
    /// It is inlined, so that a program that prints only typed values has no code for scales.
    #[inline(always)]
    fn print(&self, f: &mut Formatter<'_>, notation: Option<Notation>) -> fmt::Result {
        match self.scaled {
            None => print_unscaled(f, self.value, self.spec, notation),
            Some(_) => self.print_scaled(f, Style { notation, ..Style::of(self.spec) }),
        }
    }

    fn print_scaled(&self, f: &mut Formatter<'_>, style: Style) -> fmt::Result {
        let (Value::Finite(raw), format) = self.raw() else { return Err(fmt::Error) };
        // With a precision, the value is what gets rounded, and not its shortest digits.
        let short = if f.precision().is_some() { Some(self.value) } else { self.scaled_digits() };
        if let Some(value) = short {
            return print_in_full(f, style.shown(value), style);
        }
        let print = |negative, digits: &mut [u8], exponent: i32| {
            let x = Finite { negative, significand: 1, exponent, radix: Radix::Decimal };
            print_digits(f, x, Digits::new(digits, exponent.into()), style)
        };
        format.with_digits(raw, print).unwrap_or(Err(fmt::Error))
    }

    /// The decimal that a number with a scale prints as, if a `Value` holds it.
    #[inline]
    pub(crate) fn scaled_digits(&self) -> Option<Value> {
        let ScaledNumber { raw, is_value_exact, .. } = self.scaled?;
        if is_value_exact {
            return Some(self.value);
        }
        self.raw().1.with_digits(raw, |negative, digits, exponent| {
            let x = Unrounded::of_digits(negative, digits.iter().copied(), exponent.into());
            let value = Value::decimal(negative && x.significand != 0, x.significand, exponent);
            (x.exponent == exponent.into()).then_some(value)
        })?
    }
}

fn print_unscaled(
    f: &mut Formatter<'_>,
    value: Value,
    spec: &Spec,
    notation: Option<Notation>,
) -> fmt::Result {
    let value = match value {
        // With a precision, the exact value is what gets rounded, as for Rust's floats.
        Value::Finite(x) if x.radix == Radix::Binary && f.precision().is_none() => {
            Value::Finite(shortest(x, spec))
        }
        value => value,
    };
    print(f, value, Style { notation, ..Style::of(spec) })
}

macro_rules! impl_formatting {
    ($($type:ty),*) => {$(
        impl fmt::Display for $type {
            #[inline(always)]
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                self.print(f, f.alternate().then_some(Notation::Integer))
            }
        }

        impl fmt::LowerExp for $type {
            #[inline(always)]
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                self.print(f, Some(Notation::Scientific(b'e')))
            }
        }

        impl fmt::UpperExp for $type {
            #[inline(always)]
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                self.print(f, Some(Notation::Scientific(b'E')))
            }
        }
    )*};
}

impl_formatting!(Value, AnyFloat);

impl fmt::Debug for AnyFloat {
    #[inline(always)]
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
    print_in_full(f, style.shown(value), style)
}

impl Style {
    /// The value without the trailing zeros that are not printed.
    #[inline(always)]
    fn shown(self, value: Value) -> Value {
        match value {
            Value::Finite(x) if !self.keeps_zeros => Value::Finite(x.trimmed()),
            _ => value,
        }
    }
}

fn print_in_full(f: &mut Formatter<'_>, value: Value, style: Style) -> fmt::Result {
    let sign = sign(f, value);
    let Value::Finite(x) = value else {
        let (name, letter) = value.name();
        return pad(f, sign, &|out| {
            out.write_str(name)?;
            letter.map_or(Ok(()), |letter| out.write_char(letter))
        });
    };
    with_digits(x, |digits, exponent| print_digits(f, x, Digits::new(digits, exponent), style))
        .unwrap_or_else(|| pad(f, sign, &|out| write!(out, "{}*2^{}", x.significand, x.exponent)))
}

/// Prints the `digits` of `x`, which gives only their sign and whether they are zero.
fn print_digits(f: &mut Formatter<'_>, x: Finite, mut digits: Digits, style: Style) -> fmt::Result {
    let (sign, precision) = (sign(f, Value::Finite(x)), f.precision());
    let notation = digits.prepare(x, precision, style);
    pad(f, sign, &|out| digits.write(out, notation, precision))
}

fn sign(f: &Formatter<'_>, value: Value) -> &'static str {
    match value {
        _ if value.is_nan() => "",
        _ if value.is_sign_negative() => "-",
        _ if f.sign_plus() => "+",
        _ => "",
    }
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
