//! Slices by the general path, for the formats that have no kernel and for finding an error.

use crate::format::bytes::{Decode, Encode};
use crate::format::float::spec_of;
use crate::number::error::Error;
use crate::number::spec::Spec;
use crate::number::status::Report;
use crate::number::value::Value;
use crate::vector::settings::{Settings, read};
use crate::vector::writer::Writer;

pub(crate) type Unpack = fn(&[u8], little_endian: bool) -> Result<(Value, &[u8]), Error>;

pub(crate) fn unpack_first<F: Decode>(
    bytes: &[u8],
    little_endian: bool,
) -> Result<(Value, &[u8]), Error> {
    read::<F>(bytes, little_endian).map(|(value, rest)| (value.unpack(), rest))
}

/// A source and a target with their types erased, so that one loop serves every pair.
#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub source: &'static Spec,
    pub unpack: Unpack,
    pub writer: Writer,
}

impl Pair {
    pub const fn of<S: Decode, T: Encode>() -> Self {
        let writer = Writer::of::<T>(S::SPEC.radix);
        Self { source: spec_of::<S>(), unpack: unpack_first::<S>, writer }
    }

    /// Converts all of `source`, whose values need not be of one width. The options are `to`'s.
    pub fn convert(
        &self,
        (source, from): (&[u8], &Settings),
        (target, to): (&mut [u8], &Settings),
    ) -> Result<Report, Error> {
        to.options.check(self.writer.spec)?;
        let (mut report, mut rest) = (Report::default(), source);
        while !rest.is_empty() {
            let place = |error: Error| error.at(report.values, source.len() - rest.len());
            // By reference, since copying a value that has just been stored stalls the CPU.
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
