//! Writing values in a format, under a call's options.
//!
//! The layer adds two rules to those of a `Codec`. One is `via`. The other is that SAS's plain
//! missing value and the plain NaN mean the same, so turning one into the other loses nothing.

use super::number::{nan_with_payload, not_a_number};
use super::packing::{read_unpacked, write_unpacked};
use super::via::{Via, both_steps, with_losses};
use super::{InputError, Number, Result, Setting, Syntax, quoted, tidy};
use crate::internal::ShortDecimal;
use crate::{AnyFloat, Codec, Error, Missing, Native, Options, Report, Special, Status, Value};

/// How many values are held on the stack between the two steps of `via`.
const HELD: usize = 512;

/// A format to write. Get one from [`Choices::writer`](super::Choices::writer).
#[derive(Clone, Copy, Debug)]
pub struct Writer {
    codec: Codec,
    options: Options,
    /// Whether a non-number is written as a SAS missing value.
    writes_missing: bool,
    first_step: Option<(Via, Options)>,
    syntax: Syntax,
}

impl Writer {
    pub(super) fn new(
        codec: Codec,
        options: Options,
        has_absent: bool,
        first_step: Option<(Via, Options)>,
        syntax: Syntax,
    ) -> Self {
        let writes_missing = codec.spec().has(Special::Missing) && !has_absent;
        Self { codec: codec.with_options(options), options, writes_missing, first_step, syntax }
    }

    /// The target, with its options.
    pub fn codec(&self) -> &Codec {
        &self.codec
    }

    /// Writes numbers that were scanned from text. Returns `None` if they must be written one at a
    /// time, because one of them fails or both steps of `via` lose something.
    #[inline]
    pub fn write_decimals(&self, numbers: &[ShortDecimal], out: &mut [u8]) -> Option<Report> {
        let Some((via, options)) = self.first_step else {
            return self.codec.encode_decimals(numbers, out).ok();
        };
        let (via, mut held) = (via.codec(options), vec![0; numbers.len() * size_of::<f64>()]);
        let first = via.encode_decimals(numbers, &mut held).ok()?;
        let reader = via.with_options(Options::new());
        let second = self.codec.convert_from(&reader, &held[..first.bytes_written()], out).ok()?;
        match (first.is_exact(), second.is_exact()) {
            (true, _) => Some(second),
            (_, true) => Some(with_losses(second, |status| first.count(status))),
            _ => None,
        }
    }

    /// Writes one value at the start of `out`. A packed format needs [`write_all`](Self::write_all).
    pub fn write(&self, number: &Number<'_>, out: &mut [u8]) -> Result<Report> {
        let unwritable = |error, shown: String| {
            self.error(error).prefixed(format_args!("{shown}: cannot write it as "))
        };
        match number {
            Number::Value(value) => {
                self.write_value(*value, out).map_err(|error| unwritable(error, value.to_string()))
            }
            Number::Missing => {
                self.write_missing(out).map_err(|error| unwritable(error, "a missing value".into()))
            }
            Number::Text(text, setting) => {
                let text = text.trim();
                self.write_text(&tidy(text), out).map_err(|error| match error.offset() {
                    Some(offset) => not_a_number(text, offset, *setting),
                    None => unwritable(error, quoted(text)),
                })
            }
        }
    }

    /// Writes values back to back. An error has the index of its value.
    pub fn write_all(&self, numbers: &[Number<'_>], out: &mut [u8]) -> Result<Report> {
        self.in_parts(numbers.len(), out, |writer, out| {
            let mut report = Report::default();
            for (index, number) in numbers.iter().enumerate() {
                let out = out.get_mut(report.bytes_written()..).unwrap_or_default();
                report += writer.write(number, out).map_err(|error| error.after(index))?;
            }
            Ok(report)
        })
    }

    /// Writes the number in `text`, which is a value on its own.
    pub fn write_str(&self, text: &str, out: &mut [u8]) -> Result<Report> {
        self.write(&Number::Text(text.into(), Setting::Item), out)
    }

    /// Converts all of `bytes`, which `source` reads. An error has the index of its value, and the
    /// values before it are written.
    #[inline]
    pub fn convert(&self, source: &Codec, bytes: &[u8], out: &mut [u8]) -> Result<Report> {
        let involves_sas = self.writes_missing || source.spec().has(Special::Missing);
        if self.first_step.is_none() && !involves_sas {
            return self.codec.convert_from(source, bytes, out).map_err(|error| self.error(error));
        }
        read_unpacked(source, bytes, self.syntax, |source, bytes| {
            self.in_parts(bytes.len(), out, |writer, out| {
                writer.convert_by_rules(source, bytes, out)
            })
        })
    }

    /// Lets `write` make several calls that together write up to `most` values. A packed group can
    /// then span two calls, and only the last group is padded.
    #[inline]
    pub(super) fn in_parts(
        &self,
        most: usize,
        out: &mut [u8],
        write: impl FnOnce(&Self, &mut [u8]) -> Result<Report>,
    ) -> Result<Report> {
        write_unpacked(&self.codec, most, out, |&codec, out| write(&Self { codec, ..*self }, out))
    }

    /// Converts with `via` or SAS's rule, between formats that are not packed.
    fn convert_by_rules(&self, source: &Codec, bytes: &[u8], out: &mut [u8]) -> Result<Report> {
        match (self.first_step, source.width()) {
            (_, None) => self.one_by_one(source, bytes, out),
            (None, _) => self.convert_sas(source, bytes, out),
            (Some((Via::Single, options)), _) => self.through::<f32>(options, source, bytes, out),
            (Some((Via::Double, options)), _) => self.through::<f64>(options, source, bytes, out),
        }
    }

    /// As [`convert`](Self::convert), from several parts of whole values, such as rows.
    pub fn convert_parts<'a>(
        &self,
        source: &Codec,
        parts: impl IntoIterator<Item = &'a [u8]>,
        out: &mut [u8],
    ) -> Result<Report> {
        self.in_parts(usize::MAX, out, |writer, out| {
            let mut report = Report::default();
            for part in parts {
                let out = out.get_mut(report.bytes_written()..).unwrap_or_default();
                report +=
                    writer.convert(source, part, out).map_err(|e| e.after(report.values()))?;
            }
            Ok(report)
        })
    }

    fn write_missing(&self, out: &mut [u8]) -> std::result::Result<Report, Error> {
        self.codec.encode_text(if self.writes_missing { "." } else { "NaN" }, out)
    }

    fn write_value(&self, value: AnyFloat, out: &mut [u8]) -> std::result::Result<Report, Error> {
        if self.only_changes_spelling(value.value()) {
            return self.write_missing(out);
        }
        let Some((via, options)) = self.first_step else { return self.codec.encode(value, out) };
        let first = via.round(value, options)?;
        Ok(both_steps(first.status, self.codec.encode(first.value, out)?))
    }

    fn write_text(&self, text: &str, out: &mut [u8]) -> std::result::Result<Report, Error> {
        if text == "." || text.eq_ignore_ascii_case("nan") {
            return self.write_missing(out);
        }
        let written = match self.first_step.and_then(|(via, options)| via.parse(text, options)) {
            Some(first) => first.and_then(|first| {
                Ok(both_steps(first.status, self.codec.encode(first.value, out)?))
            }),
            None => self.codec.encode_text(text, out),
        };
        written.or_else(|error| self.write_value(nan_with_payload(text).ok_or(error)?, out))
    }

    /// Whether `value` is the plain NaN on its way to SAS's `.`, or the reverse.
    fn only_changes_spelling(&self, value: Value) -> bool {
        match value {
            Value::Nan(nan) => self.writes_missing && !nan.is_signalling() && nan.payload() == 0,
            other => !self.writes_missing && other == Value::Missing(Missing::DOT),
        }
    }

    /// Converts in bulk, and then takes the plain missing values out of the count of losses.
    fn convert_sas(&self, source: &Codec, bytes: &[u8], out: &mut [u8]) -> Result<Report> {
        let lenient = self.codec.with_options(self.options.strict(false));
        let Ok(report) = lenient.convert_from(source, bytes, out) else {
            return self.one_by_one(source, bytes, out);
        };
        let unchanged = match report.count(Status::Changed) {
            0 => 0,
            _ => self.count_respelled(source, bytes, &out[..report.bytes_written()]),
        };
        let report = with_losses(report, |status| {
            report.count(status).saturating_sub(if status == Status::Changed {
                unchanged
            } else {
                0
            })
        });
        if self.options.get_strict() && !report.is_exact() {
            return self.one_by_one(source, bytes, out);
        }
        Ok(report)
    }

    fn count_respelled(&self, source: &Codec, bytes: &[u8], written: &[u8]) -> usize {
        let has_plain_non_number = (self.write_missing(&mut vec![0; self.codec.max_len()]))
            .is_ok_and(|report| report.is_exact());
        if !has_plain_non_number {
            return 0;
        }
        let sas_values = match self.writes_missing {
            true => written.chunks_exact(self.codec.max_len()),
            false => bytes.chunks_exact(source.max_len()),
        };
        // SAS's `.` has that character in its top byte, so most numbers need not be decoded.
        let may_be_dot = |sas: &[u8]| matches!(sas, [b'.', ..] | [.., 0, b'.']);
        let is_respelled = |value| {
            source.decode(value).is_ok_and(|(value, _)| self.only_changes_spelling(value.value()))
        };
        let pairs = sas_values.zip(bytes.chunks_exact(source.max_len()));
        pairs.filter(|&(sas, value)| may_be_dot(sas) && is_respelled(value)).count()
    }

    /// Takes both steps of `via` in bulk. A block goes value by value if it has a non-number, or if
    /// both steps lose something, since each value must be counted only once.
    fn through<N: Native>(
        &self,
        options: Options,
        source: &Codec,
        bytes: &[u8],
        out: &mut [u8],
    ) -> Result<Report> {
        let (reader, width) = (source.with_options(options), source.max_len());
        let (mut report, mut held) = (Report::default(), [N::default(); HELD]);
        for block in bytes.chunks(HELD * width) {
            let out = out.get_mut(report.bytes_written()..).unwrap_or_default();
            let held = &mut held[..block.len() / width];
            let first = reader.decode_slice(block, held).ok().filter(|r| r.non_numbers() == 0);
            let steps =
                first.and_then(|first| Some((first, self.codec.encode_slice(held, out).ok()?)));
            let done = report.values();
            report += match steps {
                Some((first, second)) if first.is_exact() => second,
                Some((first, second)) if second.is_exact() => {
                    with_losses(second, |s| first.count(s))
                }
                _ => self.one_by_one(source, block, out).map_err(|error| error.after(done))?,
            };
        }
        Ok(report)
    }

    fn one_by_one(&self, source: &Codec, mut bytes: &[u8], out: &mut [u8]) -> Result<Report> {
        let mut report = Report::default();
        while !bytes.is_empty() {
            let done = report.values();
            let out = out.get_mut(report.bytes_written()..).unwrap_or_default();
            let written = source.decode(bytes).and_then(|(value, rest)| {
                bytes = rest;
                self.write_value(value, out)
            });
            report += written.map_err(|error| self.error(error).after(done))?;
        }
        Ok(report)
    }

    #[cold]
    fn error(&self, error: Error) -> InputError {
        InputError::conversion(error, self.syntax)
    }
}
