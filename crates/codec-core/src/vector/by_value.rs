//! Slices by the general path, for the formats that have no kernel and for finding an error.

use crate::exact::fit::fit;
use crate::format::bytes::{Decode, Encode};
use crate::format::convert::fit_pair;
use crate::format::float::{pack, spec_of};
use crate::number::error::Error;
use crate::number::status::Report;
use crate::vector::settings::{Settings, read, write};

/// Converts one value at a time. It is compiled for the pair only where no kernel does the work.
pub(super) fn by_value<S: Decode, T: Encode, const DECODING: bool>(
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
) -> Result<Report, Error> {
    let (from, to) = settings.sides::<DECODING>();
    let options = if DECODING { settings.decoding() } else { settings.options };
    options.check(spec_of::<T>())?;
    each_value(
        source,
        target,
        #[inline(always)]
        |source, target| {
            let (value, rest) = read::<S>(source, from.little_endian)?;
            let value = from.absent.read(value.unpack());
            let fitted = to.absent.write(
                value,
                spec_of::<T>(),
                &options,
                #[inline(always)]
                |options| match const { S::SPEC.is_binary() && T::SPEC.is_binary() } {
                    true => fit(value, Some(spec_of::<S>()), spec_of::<T>(), options),
                    false => fit_pair::<S, T>(value, options),
                },
            )?;
            let len = write(pack::<T>(fitted.value), target, to.little_endian)?;
            Ok((Report::single(fitted.map(|_| len), value.is_nan()), rest))
        },
    )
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
