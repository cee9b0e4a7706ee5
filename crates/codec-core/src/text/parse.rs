//! Text as an exact decimal of any length.

use crate::exact::fit::{enforce_strict, settle};
use crate::exact::radix::written::round_written;
use crate::exact::round::Unrounded;
use crate::exact::special::fit_special;
use crate::format::float::{FloatFormat, pack, spec_of};
use crate::number::error::{Error, ErrorKind};
use crate::number::options::Options;
use crate::number::spec::Spec;
use crate::number::status::{Rounded, Status};
use crate::number::value::{Missing, Nan, Value};

/// Reads a decimal number of any length, rounding once, to nearest.
///
/// The grammar is that of Rust's floats, with the names `sNaN`, `NRes`, `RFU`, `.`, `._` and `.A`
/// to `.Z` besides, in any letter case. A decimal target keeps the precision of the text.
///
/// ```
/// assert_eq!(codec_core::parse::<f32>("7038531e-32")?.to_bits(), 0x15ae_43fd);
/// # Ok::<(), codec_core::Error>(())
/// ```
///
/// # Errors
/// If the text is not a number, with the offset of the fault; otherwise as
/// [`convert`](crate::convert).
pub fn parse<F: FloatFormat>(text: &str) -> Result<F, Error> {
    parse_with(text, Options::new()).map(|rounded| rounded.value)
}

/// As [`parse`], with options, and says what was lost.
///
/// ```
/// use codec_core::{Options, Status, parse_with};
///
/// assert_eq!(parse_with::<f64>("0.375", Options::new())?.status, Status::Exact);
/// # Ok::<(), codec_core::Error>(())
/// ```
///
/// # Errors
/// If the text is not a number, with the offset of the fault; otherwise as
/// [`convert_with`](crate::convert_with).
pub fn parse_with<F: FloatFormat>(text: &str, options: Options) -> Result<Rounded<F>, Error> {
    parse_as(text, spec_of::<F>(), &options).map(|(rounded, _)| rounded.map(pack))
}

/// Fits text to `target`, and says whether it named a non-number.
pub(crate) fn parse_as(
    text: &str,
    target: &Spec,
    options: &Options,
) -> Result<(Rounded<Value>, bool), Error> {
    options.check(target)?;
    let offset = match Decimal::scan(text) {
        Ok(decimal) => {
            return Ok((settle(decimal.round(target, options), target, options)?, false));
        }
        Err(offset) => offset,
    };
    let found = text.get(offset..).and_then(|rest| rest.chars().next());
    let kind = found.map_or(ErrorKind::MissingDigits, ErrorKind::UnexpectedCharacter);
    let value = named(text).ok_or(Error::new(kind, target).at_offset(offset))?;
    let mut fitted = fit_special(value, None, target, options)?;
    // Text names only a kind: whatever prints the same is what it meant.
    if value.is_nan() && value.name() == fitted.value.name() {
        fitted.status = Status::Exact;
    }
    Ok((enforce_strict(fitted, target, options)?, value.is_nan()))
}

fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count())
}

/// The infinity or non-number that `text` names.
pub(crate) fn named(text: &str) -> Option<Value> {
    let (negative, unsigned) = split_sign(text.as_bytes());
    let is = |name: &str| unsigned.eq_ignore_ascii_case(name.as_bytes());
    match text.as_bytes() {
        _ if is("inf") || is("infinity") => Some(Value::Infinity { negative }),
        _ if is("nan") || is("snan") => Some(Value::Nan(Nan::new(negative, is("snan"), 0))),
        _ if text.eq_ignore_ascii_case("nres") => Some(Value::NRes),
        _ if text.eq_ignore_ascii_case("rfu") => Some(Value::Reserved),
        b"." => Some(Value::Missing(Missing::DOT)),
        [b'.', code] if *code != b'.' => {
            Missing::from_code(code.to_ascii_uppercase()).map(Value::Missing)
        }
        _ => None,
    }
}

/// A number as it was written.
struct Decimal<'a> {
    negative: bool,
    integer: &'a [u8],
    fraction: &'a [u8],
    exponent: i64,
}

impl<'a> Decimal<'a> {
    /// Splits up a number, or gives the offset at which the text stops being one.
    fn scan(text: &'a str) -> Result<Self, usize> {
        let fault = |rest: &[u8]| Err(text.len() - rest.len());
        let (negative, rest) = split_sign(text.as_bytes());
        let (integer, rest) = split_digits(rest);
        let (fraction, mut rest) = rest.strip_prefix(b".").map_or((&[][..], rest), split_digits);
        if integer.is_empty() && fraction.is_empty() {
            return fault(rest);
        }
        let mut exponent = 0;
        if let [b'e' | b'E', signed @ ..] = rest {
            let (negative, unsigned) = split_sign(signed);
            let digits;
            (digits, rest) = split_digits(unsigned);
            if digits.is_empty() {
                return fault(rest);
            }
            // The cap is beyond every format, and beyond what any run of zeros could take back.
            let push = |n: i64, digit: &u8| (n * 10 + i64::from(digit - b'0')).min(1 << 58);
            exponent = digits.iter().fold(0, push) * if negative { -1 } else { 1 };
        }
        if rest.is_empty() {
            Ok(Self { negative, integer, fraction, exponent })
        } else {
            fault(rest)
        }
    }

    fn round(&self, target: &Spec, options: &Options) -> Result<Rounded<Value>, ErrorKind> {
        let digits = self.integer.iter().chain(self.fraction).copied();
        let last_exponent = self.exponent - self.fraction.len() as i64;
        let x = Unrounded::of_digits(self.negative, digits.clone(), last_exponent);
        round_written(x, digits, target, options)
    }
}
