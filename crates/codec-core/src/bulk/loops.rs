//! The two loops that are compiled for each pair of formats: by kernel, and value by value.

use core::ops::AddAssign;

use super::simd::{SimdLevel, vectorise};
use super::tally::Tally;
use crate::convert::{general, general_out_of_line};
use crate::kernel::{FULL, Lane, has_kernel, lane};
use crate::{ByteOrder, Decode, Encode, Error, Options, Report};

/// Runs one of the pair's kernels over a block.
pub(super) fn by_kernel<S: Decode, SO: ByteOrder, T: Encode, TO: ByteOrder, const TIER: usize>(
    simd: SimdLevel,
    source: &[u8],
    target: &mut [u8],
) -> Tally {
    #[cfg(all(feature = "half", feature = "std", target_arch = "x86_64"))]
    if const { crate::half::f16c::serves::<S, T>() }
        && let Some(tally) = crate::half::f16c::run::<S, SO, T, TO, TIER>(simd, source, target)
    {
        return tally;
    }
    vectorise(
        simd,
        #[inline(always)]
        || lanes::<S, SO, T, TO, TIER>(source, target),
    )
}

/// The loop that the compiler makes vectors of.
#[inline(always)]
pub(crate) fn lanes<S: Decode, SO: ByteOrder, T: Encode, TO: ByteOrder, const TIER: usize>(
    source: &[u8],
    target: &mut [u8],
) -> Tally {
    #[inline(always)]
    fn counting_in<C, S: Decode, SO: ByteOrder, T: Encode, TO: ByteOrder, const TIER: usize>(
        source: &[u8],
        target: &mut [u8],
    ) -> Tally
    where
        C: Copy + Default + From<bool> + Into<u64> + AddAssign,
    {
        let mut tally = Tally::<C>::default();
        let sources = source.chunks_exact(S::SHAPE.map_or(1, |shape| shape.width));
        for (from, to) in sources.zip(target.chunks_exact_mut(T::MAX_LEN)) {
            if let Ok((value, _)) = S::decode::<SO>(from)
                && let Some(Lane(value, flags)) = lane::<S, T, TIER>(value)
                && value.encode::<TO>(to).is_ok()
            {
                tally += flags.into();
            }
        }
        Tally(tally.0.map(C::into))
    }

    // Counters as wide as the lanes take the flags with no shuffling.
    if const { size_of::<S>() > 4 } {
        counting_in::<u64, S, SO, T, TO, TIER>(source, target)
    } else {
        counting_in::<u32, S, SO, T, TO, TIER>(source, target)
    }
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
            let (rounded, non_number) = if const { has_kernel::<S, T>(FULL) } {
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
