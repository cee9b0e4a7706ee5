//! Many short decimal numbers into and out of one format. The results are those of
//! [`Codec::encode_text`] and of printing each value.

use crate::codec::runtime::Codec;
use crate::exact::radix::shortest::{shortest, shortest_by_call};
use crate::format::any::AnyFloat;
use crate::format::float::FloatFormat;
use crate::number::error::Error;
use crate::number::options::{Options, Rounding};
use crate::number::spec::Spec;
use crate::number::status::Report;
use crate::number::value::{Finite, Radix, Value};
use crate::text::short::{ShortDecimal, ToF64};

/// How many numbers are held on the stack between the two steps.
const BLOCK: usize = 128;

/// A format that holds what [`ShortDecimal::to_sticky_binary`] gives.
const STICKY_BINARY: Spec = Spec::binary("text", u64::BITS, -2000..=2000).with_subnormals();

/// A sticky bit stands in for the rest of a number only if it lies below the half unit.
const GUARD_BITS: u32 = 2;

impl Codec {
    /// Writes the numbers at the start of `out`.
    ///
    /// # Errors
    /// If [`encode_text`](Self::encode_text) would fail on any of them. The error does not say
    /// which.
    #[doc(hidden)]
    pub fn encode_decimals(
        &self,
        numbers: &[ShortDecimal],
        out: &mut [u8],
    ) -> Result<Report, Error> {
        self.settings.options.check(self.spec())?;
        if self.ungrouped().is_some() {
            return Err(self.storage.width_mismatch());
        }
        let mut report = Report::default();
        for block in numbers.chunks(BLOCK) {
            let out = out.get_mut(report.bytes..).unwrap_or_default();
            report += match self.encode_through_f64(block, out) {
                Some(result) => result?,
                None => self.encode_each(block, out)?,
            };
        }
        Ok(report)
    }

    /// Fills the start of `numbers` with the digits that the leading values in `bytes` print as.
    /// It stops at anything but a short number. Returns the count of values and their length.
    #[doc(hidden)]
    pub fn decode_decimals(&self, bytes: &[u8], numbers: &mut [ShortDecimal]) -> (usize, usize) {
        self.decode_through_f64(bytes, numbers).unwrap_or_else(|| self.decode_each(bytes, numbers))
    }

    /// Decodes a slice to `f64`, if that is exact, and finds the digits on the format's own grid.
    fn decode_through_f64(
        &self,
        bytes: &[u8],
        numbers: &mut [ShortDecimal],
    ) -> Option<(usize, usize)> {
        let spec = self.spec();
        let is_short = spec.is_binary() && spec.digits <= f64::MANTISSA_DIGITS;
        let width = self.width().filter(|_| is_short && self.scale.is_none())?;
        let count = (bytes.len() / width).min(numbers.len()).min(BLOCK);
        let values = &mut [0.0; BLOCK][..count];
        let report =
            self.with_options(Options::new()).decode_slice(&bytes[..count * width], values);
        report.ok().filter(|it| it.rounded + it.overflowed + it.underflowed == 0)?;
        let count = match spec {
            _ if spec.exponents() == (0..=0) => fill_from_f64(numbers, values, as_integer),
            _ if self.is_native() && width == size_of::<f32>() => {
                fill_from_f64(numbers, values, |x| shortest(x, &f32::SPEC))
            }
            _ if self.is_native() => fill_from_f64(numbers, values, |x| shortest(x, &f64::SPEC)),
            _ => fill_from_f64(numbers, values, |x| shortest(x, spec)),
        };
        Some((count, count * width))
    }

    fn decode_each(&self, bytes: &[u8], numbers: &mut [ShortDecimal]) -> (usize, usize) {
        let (mut count, mut rest) = (0, bytes);
        for number in numbers {
            let Ok((value, later)) = self.decode(rest) else { break };
            let shown =
                if value.scaled.is_some() { value.scaled_digits() } else { Some(value.value) };
            let Some(Value::Finite(x)) = shown else { break };
            let digits = if x.radix == Radix::Binary { shortest_by_call(x, value.spec) } else { x };
            let Some(short) = ShortDecimal::new(digits) else { break };
            (*number, count, rest) = (short, count + 1, later);
        }
        (count, bytes.len() - rest.len())
    }

    /// Converts to `f64`, and from there as a slice, if that cannot change a result.
    fn encode_through_f64(
        &self,
        numbers: &[ShortDecimal],
        out: &mut [u8],
    ) -> Option<Result<Report, Error>> {
        if self.is_binary_within(f64::MANTISSA_DIGITS) {
            let mut values = [0.0; BLOCK];
            to_f64(numbers, ToF64::Odd, &mut values)?;
            return Some(self.encode_slice(&values[..numbers.len()], out));
        }
        let options = &self.settings.options;
        let rounds_as_f64 = self.is_native()
            && options.rounding.is_none_or(|mode| mode == Rounding::NearestEven)
            && self.settings.absent.number().is_none();
        if !rounds_as_f64 {
            return None;
        }
        let mut values = [0.0; BLOCK];
        let rounded = to_f64(numbers, ToF64::NearestEven, &mut values)?;
        if options.strict && rounded > 0 {
            return None;
        }
        let report = self.encode_slice(&values[..numbers.len()], out);
        Some(report.map(|report| Report { rounded, ..report }))
    }

    fn encode_each(&self, numbers: &[ShortDecimal], out: &mut [u8]) -> Result<Report, Error> {
        // Each format has a compiled routine for binary numbers, which is much the faster.
        let goes_by_binary = self.is_binary_within(u64::BITS - 1);
        let mut report = Report::default();
        for number in numbers {
            let value = match goes_by_binary.then(|| number.to_sticky_binary()).flatten() {
                Some(value) => AnyFloat::new(value, &STICKY_BINARY),
                None => AnyFloat::new(Value::Finite(number.exact()), &ShortDecimal::SPEC),
            };
            report += self.encode(value, out.get_mut(report.bytes..).unwrap_or_default())?;
        }
        Ok(report)
    }

    /// Whether a binary number of this many bits, the last of them sticky, rounds into the format
    /// as the exact number would.
    fn is_binary_within(&self, bits: u32) -> bool {
        self.scale.is_none() && self.spec().is_binary() && self.spec().digits + GUARD_BITS <= bits
    }
}

/// Fills the start of `values`, and returns how many of them were rounded.
#[inline(always)]
fn to_f64(numbers: &[ShortDecimal], rounding: ToF64, values: &mut [f64]) -> Option<usize> {
    let mut rounded = 0;
    for (number, value) in numbers.iter().zip(values) {
        let (bits, is_inexact) = number.to_f64_bits(rounding)?;
        (*value, rounded) = (f64::from_bits(bits), rounded + usize::from(is_inexact));
    }
    Some(rounded)
}

/// Finds the `digits` of each value up to the first that is not finite, and returns their count.
#[inline(always)]
fn fill_from_f64(
    numbers: &mut [ShortDecimal],
    values: &[f64],
    digits: impl Fn(Finite) -> Finite,
) -> usize {
    let mut count = 0;
    for (number, value) in numbers.iter_mut().zip(values) {
        let Value::Finite(x) = value.unpack() else { break };
        let Some(short) = ShortDecimal::new(digits(x)) else { break };
        (*number, count) = (short, count + 1);
    }
    count
}

/// An `f64` that is a whole number, with an exponent of 0.
#[inline(always)]
fn as_integer(x: Finite) -> Finite {
    let significand = (x.significand as u64).unbounded_shr(x.exponent.unsigned_abs()).into();
    Finite { significand, exponent: 0, ..x }
}
