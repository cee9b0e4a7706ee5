//! Text as an exact number of any length, decimal or hexadecimal.

use crate::exact::fit::{enforce_strict, fit, to_result};
use crate::exact::radix::hex::{BITS_PER_DIGIT, round_hexadecimal};
use crate::exact::radix::written::round_written;
use crate::exact::round::{Tail, Unrounded};
use crate::exact::scaled::Scaled;
use crate::exact::special::fit_special;
use crate::format::float::{FloatFormat, pack, spec_of};
use crate::number::error::{Error, ErrorKind};
use crate::number::options::Options;
use crate::number::spec::Spec;
use crate::number::status::{Rounded, Status};
use crate::number::value::{Missing, Nan, Radix, Value};
use crate::text::scan::{Fault, Numeral, split_sign};

/// Reads a number of any length, rounding once, to nearest.
///
/// The grammar is that of Rust's floats, with the names `sNaN`, `NRes`, `RFU`, `.`, `._` and `.A`
/// to `.Z` besides, in any letter case. A decimal target keeps the precision of the text.
///
/// A number may also be a hexadecimal float, as in C. It stands for its exact value, and needs its
/// `p`: `0x43099000` looks like a bit pattern, and is an error.
///
/// ```
/// assert_eq!(codec_core::parse::<f32>("0x1.8p3")?, 12.0);
/// assert_eq!(codec_core::parse::<f32>("7038531e-32")?.to_bits(), 0x15ae_43fd);
/// # Ok::<(), codec_core::Error>(())
/// ```
///
/// # Errors
/// If the text is not a number, with the offset of the fault; otherwise as
/// [`convert`](crate::convert).
pub fn parse<F: FloatFormat>(text: &str) -> Result<F, Error> {
    parse_typed(text, const { &Options::new() }).map(|rounded| rounded.value)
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
    parse_typed(text, &options)
}

/// [`parse_as`], with the part for everyday numbers compiled for one format.
#[inline(always)]
fn parse_typed<F: FloatFormat>(text: &str, options: &Options) -> Result<Rounded<F>, Error> {
    let target = spec_of::<F>();
    if !cfg!(small)
        && options.check(target).is_ok()
        && let Ok(numeral) = Numeral::decimal(text.as_bytes())
        && let Some(x) = numeral.short()
    {
        let fitted = round_written(x, core::iter::empty(), target, options);
        return Ok(to_result(fitted, target, options)?.map(pack));
    }
    parse_as(text, target, options).map(|(rounded, _)| rounded.map(pack))
}

/// Fits text to `target`, and says whether it named a non-number.
pub(crate) fn parse_as(
    text: &str,
    target: &Spec,
    options: &Options,
) -> Result<(Rounded<Value>, bool), Error> {
    options.check(target)?;
    let fault = match round_number(text.as_bytes(), target, options) {
        Ok(fitted) => return Ok((to_result(fitted, target, options)?, false)),
        Err(fault) => fault,
    };
    let offset = text.len() - fault.len();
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

/// As [`parse_as`], for a format that may have a scale. It returns the raw value.
#[inline]
pub(crate) fn parse_raw(
    text: &str,
    target: Scaled<'_>,
    options: &Options,
) -> Result<Rounded<Value>, Error> {
    if target.scale.is_none() {
        return Ok(parse_as(text, target.spec, options)?.0);
    }
    let (numeral, power) = match (Numeral::decimal(text.as_bytes()), text.as_bytes()) {
        (Ok(numeral), _) => (numeral, (Radix::Decimal, numeral.last_power_of_ten())),
        (_, bytes) => match Numeral::hexadecimal(bytes) {
            Some(Ok(hex)) => (hex, (Radix::Binary, hex.last_power_of_two())),
            _ => {
                let value = named(text).unwrap_or(Value::from(0));
                let options = &target.with_raw_substitute(value, options)?;
                return match value {
                    Value::Infinity { .. } => fit(target.signed(value), None, target.spec, options),
                    _ => Ok(parse_as(text, target.spec, options)?.0),
                };
            }
        },
    };
    target.fit_written(numeral.negative, numeral.digits(), power, options)
}

fn round_number<'a>(
    text: &'a [u8],
    target: &Spec,
    options: &Options,
) -> Result<Result<Rounded<Value>, ErrorKind>, Fault<'a>> {
    match Numeral::decimal(text) {
        Ok(numeral) => {
            let x = numeral.short().unwrap_or_else(|| numeral.long());
            Ok(round_written(x, numeral.digits(), target, options))
        }
        Err(fault) => {
            let hex = Numeral::hexadecimal(text).ok_or(fault)??;
            Ok(round_hexadecimal(
                hex.negative,
                hex.digits(),
                hex.last_power_of_two(),
                target,
                options,
            ))
        }
    }
}

impl Numeral<'_> {
    /// A decimal number's value, if its digits fit in a word.
    #[inline(always)]
    fn short(&self) -> Option<Unrounded> {
        let (significand, exponent) = (self.word?.into(), self.last_power_of_ten());
        Some(Unrounded { negative: self.negative, significand, exponent, tail: Tail::ZERO })
    }

    /// The power of two of a hexadecimal float's last digit.
    fn last_power_of_two(&self) -> i64 {
        self.exponent - i64::from(BITS_PER_DIGIT) * self.fraction.len() as i64
    }

    pub(super) fn long(&self) -> Unrounded {
        Unrounded::of_digits(self.negative, self.digits(), self.last_power_of_ten())
    }
}

/// The infinity or non-number that `text` names.
pub(crate) fn named(text: &str) -> Option<Value> {
    let (negative, unsigned) = split_sign(text.as_bytes());
    let is = |name: &str| unsigned.eq_ignore_ascii_case(name.as_bytes());
    match text.as_bytes() {
        _ if unsigned.first()?.is_ascii_digit() => None,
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
