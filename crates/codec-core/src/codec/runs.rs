//! Converting runs of values that lie a fixed distance apart: a channel in its frames, or in rows.
//!
//! A long run is converted where it lies. Short ones are gathered on the stack until there are
//! enough for vectors, and scattered from there if their targets lie apart too.

use crate::codec::erased::Paths;
use crate::codec::runtime::Codec;
use crate::codec::shuffle::Group;
use crate::format::native::Native;
use crate::number::error::Error;
use crate::number::status::Report;
use crate::slice::CacheLines;

/// From this many values on, a call for each run costs less than copying it.
const LONG: usize = 64;
/// How many bytes are gathered for one call.
const GATHERED: usize = 4096;

/// Room on the stack, which is not cleared unless it is needed.
#[derive(Default)]
pub(super) struct Scratch {
    gathered: Option<CacheLines<[u8; GATHERED]>>,
    converted: Option<CacheLines<[u8; GATHERED]>>,
}

fn cleared() -> CacheLines<[u8; GATHERED]> {
    CacheLines([0; GATHERED])
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Decoding,
    Encoding,
}

/// `count` runs of `len` values each. On each side, the first starts at the start of its slice.
#[derive(Clone, Copy)]
pub(super) struct Runs<'a> {
    pub codec: &'a Codec,
    pub group: Group,
    pub direction: Direction,
    /// From the start of a run to the start of the next: in stored bytes, and in floats.
    pub stored_stride: usize,
    pub float_stride: usize,
    pub len: usize,
    pub count: usize,
}

impl Runs<'_> {
    /// Converts to or from floats of type `N`. Both slices must reach the end of the last run. An
    /// error has the index of its value.
    pub fn convert<N: Native>(
        self,
        source: &[u8],
        target: &mut [u8],
        scratch: &mut Scratch,
    ) -> Result<Report, Error> {
        let Self { group, len, count, .. } = self;
        let stored = (group.bytes_for(len), self.stored_stride);
        let floats = (len * N::WIDTH, self.float_stride * N::WIDTH);
        let ((from_run, from_stride), (to_run, to_stride)) = match self.direction {
            Direction::Decoding => (stored, floats),
            Direction::Encoding => (floats, stored),
        };
        let (gathers, scatters) = (from_stride != from_run, to_stride != to_run);
        let together = match gathers || scatters {
            // A run that ends in padding cannot be joined to the next.
            _ if !len.is_multiple_of(group.values) => 1,
            true if len >= LONG || count == 1 => 1,
            true => GATHERED / from_run.max(to_run),
            false => count,
        };
        let (mut report, mut done) = (Report::default(), 0);
        while done < count {
            let runs = together.min(count - done);
            let (source, target) = (&source[done * from_stride..], &mut target[done * to_stride..]);
            let (from_len, to_len) = (runs * from_run, runs * to_run);
            let source = if gathers && runs > 1 {
                let CacheLines(gathered) = scratch.gathered.get_or_insert_with(cleared);
                copy_runs(source, from_stride, gathered, from_run, from_run, runs);
                &gathered[..from_len]
            } else {
                &source[..from_len]
            };
            let part = if scatters && runs > 1 {
                let CacheLines(converted) = scratch.converted.get_or_insert_with(cleared);
                let part = self.back_to_back::<N>(source, &mut converted[..to_len], runs * len);
                let values = part.map_or_else(|e| e.index().unwrap_or(0), |all| all.values);
                let done = match self.direction {
                    Direction::Decoding => values * N::WIDTH,
                    Direction::Encoding => group.bytes_for(values),
                };
                scatter(&converted[..done], to_run, target, to_stride);
                part
            } else {
                self.back_to_back::<N>(source, &mut target[..to_len], runs * len)
            };
            report.merge(part.map_err(|error| error.after(report.values, 0))?);
            done += runs;
        }
        Ok(report)
    }

    #[inline(always)]
    fn back_to_back<N: Native>(
        &self,
        source: &[u8],
        target: &mut [u8],
        count: usize,
    ) -> Result<Report, Error> {
        let Self { codec, direction, .. } = *self;
        let Some(format) = codec.direct() else {
            return match direction {
                Direction::Decoding => codec.decode_floats::<N>((source, count), target),
                Direction::Encoding => codec.encode_floats::<N>(source, target),
            };
        };
        let Paths { decoding, encoding } = format.paths(N::WIDTH);
        let path = if direction == Direction::Decoding { decoding } else { encoding };
        path.convert(&codec.settings, source, target, count)
    }
}

/// Puts runs of `run` bytes in their places, even if the last is cut short.
fn scatter(converted: &[u8], run: usize, target: &mut [u8], stride: usize) {
    let whole = converted.len() / run;
    copy_runs(converted, run, target, stride, run, whole);
    if let rest @ [_, ..] = &converted[whole * run..] {
        target[whole * stride..][..rest.len()].copy_from_slice(rest);
    }
}

/// Copies `count` runs of `run` bytes. A call to `memcpy` for each would cost more than the kernel,
/// so a short run is one move of a constant size, or two that overlap.
fn copy_runs(
    source: &[u8],
    source_stride: usize,
    target: &mut [u8],
    target_stride: usize,
    run: usize,
    count: usize,
) {
    #[inline(always)]
    fn ends<const N: usize>(from: &[u8], to: &mut [u8]) {
        to[..N].copy_from_slice(&from[..N]);
        let last = from.len() - N;
        to[last..].copy_from_slice(&from[last..]);
    }

    let Some(most) = count.checked_sub(1) else { return };
    let (sources, last_source) = source.split_at(most * source_stride);
    let (targets, last_target) = target.split_at_mut(most * target_stride);
    last_target[..run].copy_from_slice(&last_source[..run]);
    let pairs = sources.chunks_exact(source_stride).zip(targets.chunks_exact_mut(target_stride));
    macro_rules! each {
        ($run:expr, $copy:expr) => {
            pairs.for_each(|(from, to)| $copy(&from[..$run], &mut to[..$run]))
        };
    }
    match run {
        1 => each!(1, ends::<1>),
        2 => each!(2, ends::<2>),
        3 => each!(3, ends::<2>),
        4 => each!(4, ends::<4>),
        5..8 => each!(run, ends::<4>),
        8 => each!(8, ends::<8>),
        9..=16 => each!(run, ends::<8>),
        17..=32 => each!(run, ends::<16>),
        33..=64 => each!(run, ends::<32>),
        _ => each!(run, |from, to: &mut [u8]| to.copy_from_slice(from)),
    }
}
