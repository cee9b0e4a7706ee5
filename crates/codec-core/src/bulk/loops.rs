//! The two loops that are compiled for each pair of formats: by kernel, and value by value.

use super::simd::{SimdLevel, vectorise};
use crate::convert::{general, general_out_of_line};
use crate::kernel::{Flags, Lane, has_kernel, lane};
use crate::{ByteOrder, Decode, Encode, Error, Options, Report};

/// How many lanes raised each of the [`Flags`].
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    inexact: u32,
    underflowed: u32,
    overflowed: u32,
    changed: u32,
    non_numbers: u32,
    deferred: u32,
}

impl Tally {
    #[inline(always)]
    fn add(&mut self, flags: Flags) {
        self.inexact += u32::from(flags.inexact);
        self.underflowed += u32::from(flags.underflowed);
        self.overflowed += u32::from(flags.overflowed);
        self.changed += u32::from(flags.changed);
        self.non_numbers += u32::from(flags.non_number);
        self.deferred |= u32::from(flags.defer);
    }

    /// The flags that any lane raised.
    pub fn flags(self) -> Flags {
        Flags {
            inexact: self.inexact > 0,
            underflowed: self.underflowed > 0,
            overflowed: self.overflowed > 0,
            changed: self.changed > 0,
            non_number: self.non_numbers > 0,
            defer: self.deferred > 0,
        }
    }

    pub fn report(self, values: usize, bytes: usize) -> Report {
        Report {
            values,
            bytes,
            rounded: (self.inexact - self.underflowed - self.overflowed) as usize,
            overflowed: self.overflowed as usize,
            underflowed: self.underflowed as usize,
            changed: self.changed as usize,
            non_numbers: self.non_numbers as usize,
        }
    }
}

/// Runs the pair's kernel over a block.
pub(super) fn by_kernel<S: Decode, SO: ByteOrder, T: Encode, TO: ByteOrder>(
    simd: SimdLevel,
    source: &[u8],
    target: &mut [u8],
) -> Tally {
    // A function of its own, so that the compiler knows that the slices do not overlap.
    #[inline(always)]
    fn block<S: Decode, SO: ByteOrder, T: Encode, TO: ByteOrder>(
        source: &[u8],
        target: &mut [u8],
    ) -> Tally {
        let mut tally = Tally::default();
        let width = S::SHAPE.map_or(1, |shape| shape.width);
        for (from, to) in source.chunks_exact(width).zip(target.chunks_exact_mut(T::MAX_LEN)) {
            if let Ok((value, _)) = S::decode::<SO>(from)
                && let Some(Lane(value, flags)) = lane::<S, T>(value)
                && value.encode::<TO>(to).is_ok()
            {
                tally.add(flags);
            }
        }
        tally
    }

    vectorise(
        simd,
        #[inline(always)]
        || block::<S, SO, T, TO>(source, target),
    )
}

/// Converts one value at a time, under any options.
pub(super) fn by_value<S: Decode, SO: ByteOrder, T: Encode, TO: ByteOrder>(
    source: &[u8],
    target: &mut [u8],
    options: &Options,
) -> Result<Report, Error> {
    each_value(
        source,
        target,
        #[inline(always)]
        |source, target| {
            let (value, rest) = S::decode::<SO>(source)?;
            let (rounded, non_number) = if const { has_kernel::<S, T>() } {
                general_out_of_line::<S, T>(value, options)?
            } else {
                general::<S, T>(value, options)?
            };
            let len = rounded.value.encode::<TO>(target)?;
            Ok((Report::single(rounded.map(|_| len), non_number), rest))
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
