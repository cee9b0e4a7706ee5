//! Converting slices by the general path, one value at a time. The formats are function pointers
//! here, so that one loop serves every pair.

use crate::exact::fit::fit;
use crate::number::error::Error;
use crate::number::spec::Spec;
use crate::number::status::{Report, Rounded};
use crate::number::value::{Finite, Radix, Value};
use crate::vector::settings::Settings;
use crate::vector::trace::{Event, record};

/// Reads the first value, and returns it with the bytes after it.
pub(crate) type Unpack = fn(&[u8], little_endian: bool) -> Result<(Value, &[u8]), Error>;

/// The length that was written, and the status.
pub(crate) type Written = Result<Rounded<usize>, Error>;
pub(crate) type WriteNumber = fn(&Finite, source: &Spec, &Settings, &mut [u8]) -> Written;

/// Rounds values to a format and writes their bytes.
#[derive(Clone, Copy)]
pub(crate) struct Writer {
    pub spec: &'static Spec,
    /// Writes a value that has been fitted to the format.
    pub pack: fn(Value, &mut [u8], little_endian: bool) -> Result<usize, Error>,
    /// The general path compiled for this format, for numbers of one radix and no absent value. It
    /// is three times as fast as the one that reads the `Spec` at run time.
    pub for_numbers: Option<(Radix, WriteNumber)>,
}

impl Writer {
    /// Writes a value of the format `source` at the start of `out`.
    #[inline(always)]
    pub fn write(
        &self,
        value: &Value,
        source: &Spec,
        settings: &Settings,
        out: &mut [u8],
    ) -> Result<Report, Error> {
        let written = match (value, self.for_numbers) {
            (Value::Finite(x), Some((radix, write_number)))
                if x.radix == radix && settings.absent.number().is_none() =>
            {
                write_number(x, source, settings, out)
            }
            _ => self.write_any(value, source, settings, out),
        };
        Ok(Report::single(written?, value.is_nan()))
    }

    fn write_any(&self, value: &Value, source: &Spec, to: &Settings, out: &mut [u8]) -> Written {
        let fit = |options: &_| fit(*value, Some(source), self.spec, options);
        let fitted = to.absent.write(*value, self.spec, &to.options, fit)?;
        let len = (self.pack)(fitted.value, out, to.little_endian)?;
        Ok(fitted.map(|_| len))
    }
}

/// A source and a target.
#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub source: &'static Spec,
    pub unpack: Unpack,
    pub writer: Writer,
}

impl Pair {
    /// Converts all of `source`, whose values may vary in width, with the options of `to`.
    pub fn convert(
        &self,
        (source, from): (&[u8], &Settings),
        (target, to): (&mut [u8], &Settings),
    ) -> Result<Report, Error> {
        to.options.check(self.writer.spec)?;
        let (mut report, mut rest) = (Report::default(), source);
        while !rest.is_empty() {
            record(Event::GeneralPath);
            let place = |error: Error| error.at(report.values, source.len() - rest.len());
            // The value is passed by reference, because copying it just after its store is slow.
            let unpacked = (self.unpack)(rest, from.little_endian);
            let (value, after) = unpacked.as_ref().map_err(|&error| place(error))?;
            let value = if from.absent.is(value) { &Value::NAN } else { value };
            let room = target.get_mut(report.bytes..).unwrap_or_default();
            report.merge(self.writer.write(value, self.source, to, room).map_err(place)?);
            rest = after;
        }
        Ok(report)
    }
}
