//! Slices of the codecs that no kernel serves directly: those with a shuffle, a scale or a field of
//! digits. A block of their raw numbers goes through a buffer of `f64`, and whatever that cannot
//! hold exactly goes one value at a time.

use crate::codec::runtime::Codec;
use crate::codec::storage::{DigitField, Storage};
use crate::exact::scaled::Scaled;
use crate::format::any::AnyFloat;
use crate::format::native::Native;
use crate::number::error::{Error, ErrorKind};
use crate::number::options::{Options, Rounding, SimdLevel};
use crate::number::scale::Scale;
use crate::number::status::{Report, Rounded, Status};
use crate::number::value::{Finite, Value};
use crate::slice::CacheLines;
use crate::slice::loops::with_best_instructions;
use crate::vector::linear::Linear;
use crate::vector::marks::{Marks, Sums, Tally};
use crate::vector::order::Order;
use crate::vector::settings::Settings;
use crate::vector::trace::{Event, record};

/// How many raw numbers are held at a time.
const HELD: usize = 512;

type Outcome = Result<Report, Error>;

impl Codec {
    /// Converts the first `most` values of `bytes` into floats of type `N`, at the start of `out`.
    /// Only the padding of a last group may be left over.
    #[inline]
    pub(super) fn decode_floats<N: Native>(
        &self,
        (bytes, most): (&[u8], usize),
        out: &mut [u8],
    ) -> Outcome {
        if let Some(format) = self.direct() {
            let count = bytes.len() / format.max_len;
            return format.paths(N::WIDTH).decoding.convert(&self.settings, bytes, out, count);
        }
        if let Some(shuffled) = self.shuffled() {
            let decode = |bytes: &_, out: &mut _| {
                shuffled.ordinary.decode_floats::<N>((bytes, usize::MAX), out)
            };
            return shuffled.read((bytes, most), out, &decode);
        }
        let options = self.settings.decoding();
        let is_nearest = matches!(options.rounding, None | Some(Rounding::NearestEven));
        let linear = self.linear().filter(|linear| is_nearest || linear.is_exact_in::<N>());
        let write = |value: AnyFloat, out: &mut [u8]| {
            let Rounded { value: float, status } = value.convert::<N>(options)?;
            let len = write_native(float, out)?;
            Ok(Report::single(Rounded::new(len, status), value.value.is_nan()))
        };
        in_blocks((bytes, self.max_len()), (out, N::WIDTH), &mut |rest, count, out, raw| {
            let quick = linear.and_then(|it| self.decode_block::<N>(&it, rest, out, raw?));
            let block = &rest[..rest.len().min(count * self.max_len())];
            quick.map_or_else(|| each_value(block, out, &|bytes| self.decode(bytes), &write), Ok)
        })
    }

    /// Writes all of `floats`, which are of type `N`, at the start of `out`.
    #[inline]
    pub(super) fn encode_floats<N: Native>(&self, floats: &[u8], out: &mut [u8]) -> Outcome {
        if let Some(format) = self.direct() {
            let count = floats.len() / N::WIDTH;
            return format.paths(N::WIDTH).encoding.convert(&self.settings, floats, out, count);
        }
        self.settings.options.check(self.spec())?;
        if let Some(shuffled) = self.shuffled() {
            let encode =
                |floats: &_, out: &mut _| shuffled.ordinary.encode_floats::<N>(floats, out);
            return shuffled.write((floats, &|_, count| count * N::WIDTH), out, &encode);
        }
        let linear = self.linear().filter(|_| self.spec().exponents() == (0..=0));
        in_blocks((floats, N::WIDTH), (out, self.max_len()), &mut |rest, count, out, raw| {
            let block = &rest[..rest.len().min(count * N::WIDTH)];
            let quick = linear.and_then(|it| self.encode_block::<N>(&it, block, out, raw?));
            let write = |value: AnyFloat, out: &mut [u8]| self.encode(value, out);
            quick.map_or_else(|| each_value(block, out, &read_float::<N>, &write), Ok)
        })
    }

    #[inline]
    fn linear(&self) -> Option<Linear> {
        let is_on = !cfg!(small) && self.settings.options.simd != SimdLevel::Off;
        is_on.then(|| Linear::new(&self.scale.unwrap_or(Scale::NONE), self.spec()))?
    }

    /// Decodes as many values as `raw` has room for, unless one needs the general path.
    #[inline]
    fn decode_block<N: Native>(
        &self,
        linear: &Linear,
        bytes: &[u8],
        out: &mut [u8],
        raw: &mut [f64],
    ) -> Option<Report> {
        let options = &self.settings.options;
        let first = match self.storage {
            Storage::Ordinary(format) | Storage::Shuffled(format, _) => {
                let lenient = Options::new().simd_level(options.simd);
                let settings = Settings { options: lenient, ..self.settings };
                format.with_f64.decoding.decode(
                    &settings,
                    &bytes[..raw.len() * format.max_len],
                    raw,
                )
            }
            Storage::Digits(field, width) => Ok(self.read_digits((field, width), bytes, raw)?),
        };
        let first = first.ok().filter(|it| it.rounded + it.overflowed + it.underflowed == 0)?;
        let tally = match (linear.divides(), linear.are_all_short() && first.non_numbers == 0) {
            (true, true) => apply::<N, true, false>(linear, raw, out),
            (false, true) => apply::<N, false, false>(linear, raw, out),
            (_, false) => apply::<N, true, true>(linear, raw, out),
        };
        let is_complete =
            tally.is_complete(options.strict) && (first.is_exact() || !options.strict);
        is_complete.then(|| {
            record(Event::Scale);
            let (changed, non_numbers) = (first.changed, first.non_numbers);
            Report { changed, non_numbers, ..tally.report(raw.len(), raw.len() * N::WIDTH) }
        })
    }

    /// Fills `raw` with the numbers of some fields, or NaN, and counts the latter.
    #[inline]
    fn read_digits(
        &self,
        (DigitField { spec, coding, .. }, width): (DigitField, usize),
        bytes: &[u8],
        raw: &mut [f64],
    ) -> Option<Report> {
        let mut report = Report::default();
        if !(coding.read_many)(spec, bytes, raw) {
            for (slot, field) in raw.iter_mut().zip(bytes.chunks(width)).filter(|it| it.0.is_nan())
            {
                match (coding.read)(spec, field) {
                    Value::Finite(x) => *slot = as_float(x)?,
                    _ => report.changed += 1,
                }
            }
        }
        report.non_numbers = report.changed;
        if self.settings.absent.number().is_some() {
            // A longer one could equal a field that was rounded.
            let absent =
                Some(self.settings.absent.as_f64()).filter(|it| it.abs() < 1.0 / f64::EPSILON)?;
            report.non_numbers +=
                raw.iter_mut().filter(|x| **x == absent).map(|x| *x = f64::NAN).count();
        }
        Some(report)
    }

    /// Encodes all of `floats` into an integer format, unless one overflows or is an error.
    #[inline]
    fn encode_block<N: Native>(
        &self,
        linear: &Linear,
        floats: &[u8],
        out: &mut [u8],
        raw: &mut [f64],
    ) -> Option<Report> {
        let (options, target, mut report) =
            (&self.settings.options, self.scaled(), Report::default());
        let rounding = options.rounding.unwrap_or(target.spec.rounding);
        let by_digits = target.takes_digits(options);
        for (float, raw) in floats.chunks_exact(N::WIDTH).zip(&mut *raw) {
            let float = Order::NATIVE.read::<N>(float);
            let (number, status) = (linear.undo(float, rounding, by_digits))
                .or_else(|| undo_exactly(float.into(), target, &self.settings))?;
            report.merge(Report::single(Rounded::new(0, status), false));
            *raw = number;
        }
        (report.is_exact() || !options.strict).then_some(())?;
        let exactly = Settings { options: options.strict(true), ..self.settings };
        let written = match self.storage {
            Storage::Ordinary(format) => format.with_f64.encoding.encode(&exactly, raw, out),
            _ => {
                let unscaled = Self { scale: None, settings: exactly, ..*self };
                let write = |value: AnyFloat, out: &mut [u8]| unscaled.encode(value, out);
                each_value(bytemuck::cast_slice(raw), out, &read_integer, &write)
            }
        };
        record(Event::Scale);
        written.ok().map(|Report { bytes, non_numbers, .. }| Report {
            bytes,
            non_numbers,
            ..report
        })
    }
}

/// The raw integer for a value that [`Linear`] leaves open, or NaN for the absent value.
#[cold]
#[inline]
fn undo_exactly(value: AnyFloat, target: Scaled<'_>, to: &Settings) -> Option<(f64, Status)> {
    if value.value == Value::NAN && to.absent.number().is_some() {
        return Some((f64::NAN, Status::Exact));
    }
    let fitted = value.fit(target, &to.options).ok()?;
    let Value::Finite(x) = fitted.value else { return None };
    Some((as_float(x).filter(|_| !value.value.is_nan())?, fitted.status))
}

/// An integer, if a float holds it exactly.
#[inline]
fn as_float(x: Finite) -> Option<f64> {
    let size =
        (x.significand >> f64::MANTISSA_DIGITS == 0).then_some(x.significand as u64 as f64)?;
    Some(if x.negative { -size } else { size })
}

#[inline]
fn apply<N: Native, const DIVIDES: bool, const CHECKS: bool>(
    linear: &Linear,
    raw: &[f64],
    out: &mut [u8],
) -> Tally {
    with_best_instructions(
        #[inline(always)]
        || {
            let (linear, mut sums) = (*linear, Sums::default());
            for (&raw, slot) in raw.iter().zip(out.chunks_exact_mut(N::WIDTH)) {
                let lane = linear.apply::<N, DIVIDES, CHECKS>(raw);
                Order::NATIVE.write::<N, _>(lane.bits, slot);
                sums.add(lane.marks, Marks::FirstSet);
            }
            sums.tally(Marks::FirstSet)
        },
    )
}

#[inline]
fn read_native<N: Native>(bytes: &[u8]) -> Result<(N, &[u8]), Error> {
    let kind = ErrorKind::Truncated { needed: N::WIDTH, available: bytes.len() };
    let (first, rest) = bytes.split_at_checked(N::WIDTH).ok_or(Error::new(kind, &N::SPEC))?;
    Ok((bytemuck::pod_read_unaligned(first), rest))
}

#[inline]
fn write_native<N: Native>(float: N, out: &mut [u8]) -> Result<usize, Error> {
    let room = out.get_mut(..N::WIDTH).ok_or(Error::new(ErrorKind::OutputTooSmall, &N::SPEC))?;
    room.copy_from_slice(bytemuck::bytes_of(&float));
    Ok(N::WIDTH)
}

#[inline]
fn read_float<N: Native>(bytes: &[u8]) -> Result<(AnyFloat, &[u8]), Error> {
    read_native::<N>(bytes).map(|(float, rest)| (float.into(), rest))
}

/// Reads an `f64` that is a whole number or NaN, without the search for its shortest digits.
#[inline]
fn read_integer(bytes: &[u8]) -> Result<(AnyFloat, &[u8]), Error> {
    let (x, rest) = read_native::<f64>(bytes)?;
    let value = match x.is_nan() {
        true => Value::NAN,
        false => Value::decimal(x.is_sign_negative(), (x.abs() as u64).into(), 0),
    };
    Ok((AnyFloat { value, ..x.into() }, rest))
}

/// Converts the first so many values of some bytes, which may go on past them. It has a buffer for
/// their raw numbers, unless they are cut off or have no room.
type Block<'a> = &'a mut dyn FnMut(&[u8], usize, &mut [u8], Option<&mut [f64]>) -> Outcome;

/// Each side is some bytes and the width of their values.
#[inline]
fn in_blocks(from: (&[u8], usize), to: (&mut [u8], usize), convert: Block<'_>) -> Outcome {
    let ((source, source_width), (target, target_width)) = (from, to);
    let (mut report, CacheLines(held)) = (Report::default(), &mut CacheLines([0.0; HELD]));
    while let Some(rest @ [_, ..]) = source.get(report.values * source_width..) {
        let out = target.get_mut(report.bytes..).unwrap_or_default();
        let count = rest.len().div_ceil(source_width).min(HELD);
        let fits = count * source_width <= rest.len() && count * target_width <= out.len();
        let part = convert(rest, count, out, held.get_mut(..count).filter(|_| fits));
        report.merge(part.map_err(|e| e.after(report.values, source.len() - rest.len()))?);
    }
    Ok(report)
}

type Read<'a> = &'a dyn Fn(&[u8]) -> Result<(AnyFloat, &[u8]), Error>;

/// Converts all of `source` by the general path.
#[inline]
pub(super) fn each_value(
    source: &[u8],
    target: &mut [u8],
    read: Read<'_>,
    write: &dyn Fn(AnyFloat, &mut [u8]) -> Outcome,
) -> Outcome {
    let (mut report, mut rest) = (Report::default(), source);
    while !rest.is_empty() {
        let place = |error: Error| error.at(report.values, source.len() - rest.len());
        let (value, later) = read(rest).map_err(place)?;
        let out = target.get_mut(report.bytes..).unwrap_or_default();
        report.merge(write(value, out).map_err(place)?);
        rest = later;
    }
    Ok(report)
}
