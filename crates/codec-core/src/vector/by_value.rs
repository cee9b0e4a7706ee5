//! Slices by the general path, for the formats that have no kernel and for finding an error.

use crate::exact::fit::fit;
use crate::format::bytes::{Decode, Encode};
use crate::format::convert::fit_pair;
use crate::format::float::{pack, spec_of};
use crate::number::error::Error;
use crate::number::options::Options;
use crate::number::spec::Spec;
use crate::number::status::{Report, Rounded};
use crate::number::value::Value;
use crate::vector::settings::{Settings, read, write};

/// A loop over values that need not be of one width.
pub(super) type ByValue = fn(&Settings, &[u8], &mut [u8]) -> Result<Report, Error>;
pub(crate) type Unpack = fn(&[u8], little_endian: bool) -> Result<(Value, &[u8]), Error>;
/// It takes a value that has been fitted to the format.
pub(crate) type Pack = fn(Value, &mut [u8], little_endian: bool) -> Result<usize, Error>;

#[inline(always)]
pub(crate) fn unpack_first<F: Decode>(
    bytes: &[u8],
    little_endian: bool,
) -> Result<(Value, &[u8]), Error> {
    read::<F>(bytes, little_endian).map(|(value, rest)| (value.unpack(), rest))
}

#[inline(always)]
pub(crate) fn pack_into<F: Encode>(
    fitted: Value,
    out: &mut [u8],
    little_endian: bool,
) -> Result<usize, Error> {
    write(pack::<F>(fitted), out, little_endian)
}

/// The two formats of a loop.
struct Pair {
    unpack: Unpack,
    pack: Pack,
    source: &'static Spec,
    target: &'static Spec,
    is_decoding: bool,
}

impl Pair {
    const fn of<S: Decode, T: Encode>(is_decoding: bool) -> Self {
        Self {
            unpack: unpack_first::<S>,
            pack: pack_into::<T>,
            source: spec_of::<S>(),
            target: spec_of::<T>(),
            is_decoding,
        }
    }

    #[inline(always)]
    fn convert(
        &self,
        settings: &Settings,
        source: &[u8],
        target: &mut [u8],
        fit: impl Fn(Value, &Options) -> Result<Rounded<Value>, Error>,
    ) -> Result<Report, Error> {
        let (from, to, options) = match self.is_decoding {
            true => (settings, &Settings::NATIVE, settings.decoding()),
            false => (&Settings::NATIVE, settings, settings.options),
        };
        options.check(self.target)?;
        each_value(
            source,
            target,
            #[inline(always)]
            |source, target| {
                let (value, rest) = (self.unpack)(source, from.little_endian)?;
                let value = from.absent.read(value);
                let fitted = to.absent.write(
                    value,
                    self.target,
                    &options,
                    #[inline(always)]
                    |options| fit(value, options),
                )?;
                let len = (self.pack)(fitted.value, target, to.little_endian)?;
                Ok((Report::single(fitted.map(|_| len), value.is_nan()), rest))
            },
        )
    }

    #[inline(never)]
    fn convert_slowly(
        &self,
        settings: &Settings,
        source: &[u8],
        target: &mut [u8],
    ) -> Result<Report, Error> {
        self.convert(settings, source, target, |value, options| {
            fit(value, Some(self.source), self.target, options)
        })
    }
}

/// With the general path compiled for the pair.
pub(super) fn by_own_loop<S: Decode, T: Encode, const DECODING: bool>(
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
) -> Result<Report, Error> {
    const { Pair::of::<S, T>(DECODING) }.convert(settings, source, target, fit_pair::<S, T>)
}

/// By the one loop that serves every pair whose kernel leaves it little but errors.
pub(super) fn by_shared_loop<S: Decode, T: Encode, const DECODING: bool>(
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
) -> Result<Report, Error> {
    const { &Pair::of::<S, T>(DECODING) }.convert_slowly(settings, source, target)
}

/// Repeats `step`, which converts the first value and returns the input after it.
#[inline(always)]
pub(crate) fn each_value<'a>(
    source: &'a [u8],
    target: &mut [u8],
    step: impl Fn(&'a [u8], &mut [u8]) -> Result<(Report, &'a [u8]), Error>,
) -> Result<Report, Error> {
    let (mut report, mut rest) = (Report::default(), source);
    while !rest.is_empty() {
        let room = target.get_mut(report.bytes..).unwrap_or_default();
        match step(rest, room) {
            Ok((one, after)) => {
                report.merge(one);
                rest = after;
            }
            Err(error) => return Err(error.at(report.values, source.len() - rest.len())),
        }
    }
    Ok(report)
}
