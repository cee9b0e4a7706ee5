//! The text of a [`Scale`].

use core::fmt;
use core::str::FromStr;

use crate::exact::round::Unrounded;
use crate::number::scale::{Ratio, Scale, Term};
use crate::number::value::{Finite, Radix, Value};
use crate::text::scan::{Numeral, leading_exponent, split_sign};

/// The largest exponent of a decimal or a power, of either sign. It bounds the long arithmetic.
const MOST_EXPONENT: i64 = 400;

/// Text that is not a [`Scale`].
///
/// ```
/// let error = "0.5*40".parse::<codec_core::Scale>().unwrap_err();
/// assert_eq!(error.offset(), 3);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct ParseScaleError {
    cause: Cause,
    offset: usize,
}

impl ParseScaleError {
    /// The byte offset of the fault in the text.
    pub const fn offset(&self) -> usize {
        self.offset
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
enum Cause {
    #[error("expected a number, such as 0.01, 2^-9 or 10/663")]
    NoNumber,
    #[error("a scale is a factor and at most one offset, as in 0.5-40")]
    TextLeft,
    #[error("a power must be of 2 or of 10")]
    OtherBase,
    #[error("an exponent must be a whole number")]
    NoExponent,
    #[error("an exponent in a scale must be from -{MOST_EXPONENT} to {MOST_EXPONENT}")]
    ExponentTooLarge,
    #[error("a number in a scale may have at most 19 significant digits")]
    TooManyDigits,
    #[error("the factor cannot be zero")]
    ZeroFactor,
    #[error("a ratio cannot divide by zero")]
    ZeroDivisor,
}

/// A cause, and the text from the fault on.
type Fault<'a> = (Cause, &'a [u8]);
/// What was read, and the text after it.
type Read<'a, T> = Result<(T, &'a [u8]), Fault<'a>>;

impl FromStr for Scale {
    type Err = ParseScaleError;

    fn from_str(text: &str) -> Result<Self, ParseScaleError> {
        let fault =
            |(cause, rest): Fault| ParseScaleError { cause, offset: text.len() - rest.len() };
        scale(text.as_bytes().trim_ascii_start()).map_err(fault)
    }
}

fn scale(text: &[u8]) -> Result<Scale, Fault<'_>> {
    let (factor, rest) = ratio(text)?;
    let (offset, rest) = match rest {
        [b'+', rest @ ..] => ratio(rest)?,
        [b'-', ..] => ratio(rest)?,
        _ => (Ratio::ZERO, rest),
    };
    match rest {
        [_, ..] => Err((Cause::TextLeft, rest)),
        [] if factor.is_zero() => Err((Cause::ZeroFactor, text)),
        [] => Ok(Scale { factor, offset: if offset.is_zero() { Ratio::ZERO } else { offset } }),
    }
}

fn ratio(text: &[u8]) -> Read<'_, Ratio> {
    let (negative, unsigned) = split_sign(text.trim_ascii_start());
    let (top, rest) = term(unsigned.trim_ascii_start())?;
    let Some(divisor) = rest.strip_prefix(b"/").map(<[u8]>::trim_ascii_start) else {
        return Ok((Ratio { negative, top, bottom: Term::ONE }, rest));
    };
    match term(divisor)? {
        (Term::ZERO, _) => Err((Cause::ZeroDivisor, divisor)),
        (bottom, rest) => Ok((Ratio { negative, top, bottom }, rest)),
    }
}

/// A decimal or a power, with no sign.
fn term(text: &[u8]) -> Read<'_, Term> {
    if matches!(text, [b'+' | b'-', ..]) {
        return Err((Cause::NoNumber, text));
    }
    let (numeral, rest) =
        Numeral::leading_decimal(text, Some(b'.')).map_err(|rest| (Cause::NoNumber, rest))?;
    let (radix, x, rest) = match rest {
        [b'^', power @ ..] => {
            let radix = match &text[..text.len() - rest.len()] {
                b"2" => Radix::Binary,
                b"10" => Radix::Decimal,
                _ => return Err((Cause::OtherBase, text)),
            };
            let (exponent, rest) = leading_exponent(power).map_err(|at| (Cause::NoExponent, at))?;
            (radix, Unrounded::of_digits(false, b"1".iter().copied(), exponent), rest)
        }
        _ => (Radix::Decimal, numeral.long(), rest),
    };
    if x.significand != 0 && (x.magnitude(radix) - 1).abs() > MOST_EXPONENT {
        return Err((Cause::ExponentTooLarge, text));
    }
    let (significand, exponent) = (x.significand, x.exponent as i32);
    let term = Term::of(Finite { negative: false, significand, exponent, radix });
    let term = term.filter(|_| x.tail.is_zero()).ok_or((Cause::TooManyDigits, text))?;
    Ok((term, rest.trim_ascii_start()))
}

impl fmt::Display for Scale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_ratio(f, self.factor, "")?;
        if self.offset.is_zero() { Ok(()) } else { write_ratio(f, self.offset, "+") }
    }
}

impl fmt::Debug for Scale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

fn write_ratio(f: &mut fmt::Formatter<'_>, ratio: Ratio, plus: &str) -> fmt::Result {
    f.write_str(if ratio.negative { "-" } else { plus })?;
    write_term(f, ratio.top)?;
    if ratio.bottom != Term::ONE {
        f.write_str("/")?;
        write_term(f, ratio.bottom)?;
    }
    Ok(())
}

fn write_term(f: &mut fmt::Formatter<'_>, Term { rest, twos, fives }: Term) -> fmt::Result {
    /// Powers of two that are easier to read as decimals: 0.125 to 65536.
    const FAMILIAR: core::ops::RangeInclusive<i16> = -3..=16;
    /// Powers of ten whose zeros are written out.
    const PLAIN: core::ops::RangeInclusive<i16> = 1..=9;

    let tens = twos.min(fives);
    let powers = [(2u128, twos - tens), (5, fives - tens)];
    let digits = powers.into_iter().try_fold(u128::from(rest), |digits, (base, power)| {
        digits.checked_mul(base.checked_pow(power.unsigned_abs().into())?)
    });
    match digits {
        _ if (rest, fives) == (1, 0) && !FAMILIAR.contains(&twos) => write!(f, "2^{twos}"),
        Some(digits) if PLAIN.contains(&tens) => {
            write!(f, "{digits}{:0>zeros$}", 0, zeros = tens as usize)
        }
        Some(digits) => write!(f, "{}", Value::decimal(false, digits, tens.into())),
        // Only a scale that a codec has combined with a picture's point gets here.
        None => write!(f, "{rest}*2^{twos}*5^{fives}"),
    }
}
