//! Converting runs of values that lie a fixed distance apart: a channel in its frames, or in rows.
//!
//! A long run is converted where it lies. Short ones are gathered on the stack until there are
//! enough for vectors, and scattered from there if their targets lie apart too.

use crate::number::error::Error;
use crate::number::status::Report;
use crate::slice::CacheLines;
use crate::slice::driver::Path;
use crate::vector::settings::Settings;

/// From this many values on, a call for each run costs less than copying it.
const LONG: usize = 64;
/// How many bytes are gathered for one call.
const GATHERED: usize = 4096;

/// The runs on one side of a conversion. The first starts at the start of its slice.
#[derive(Clone, Copy)]
pub(super) struct Spacing {
    /// The length of a value, in bytes.
    pub width: usize,
    /// From the start of a run to the start of the next, in bytes.
    pub stride: usize,
}

/// Room on the stack, which is not cleared unless it is needed.
#[derive(Default)]
pub(super) struct Scratch {
    gathered: Option<CacheLines<[u8; GATHERED]>>,
    converted: Option<CacheLines<[u8; GATHERED]>>,
}

fn cleared() -> CacheLines<[u8; GATHERED]> {
    CacheLines([0; GATHERED])
}

/// `count` runs of `len` values each.
#[derive(Clone, Copy)]
pub(super) struct Runs<'a> {
    pub path: &'a Path,
    pub settings: &'a Settings,
    pub from: Spacing,
    pub to: Spacing,
    pub len: usize,
    pub count: usize,
}

impl Runs<'_> {
    /// Both slices must reach the end of the last run. An error has the index of its value.
    pub fn convert(
        self,
        source: &[u8],
        target: &mut [u8],
        scratch: &mut Scratch,
    ) -> Result<Report, Error> {
        let Self { path, settings, from, to, len, count } = self;
        let (from_run, to_run) = (len * from.width, len * to.width);
        let (gathers, scatters) = (from.stride != from_run, to.stride != to_run);
        let together = match gathers || scatters {
            true if len >= LONG || count == 1 => 1,
            true => GATHERED / from_run.max(to_run),
            false => count,
        };
        let (mut report, mut done) = (Report::default(), 0);
        while done < count {
            let runs = together.min(count - done);
            let (source, target) = (&source[done * from.stride..], &mut target[done * to.stride..]);
            let (from_len, to_len) = (runs * from_run, runs * to_run);
            let part = if runs == 1 || !(gathers || scatters) {
                path.convert(settings, &source[..from_len], &mut target[..to_len], runs * len)
            } else {
                let source = if gathers {
                    let CacheLines(gathered) = scratch.gathered.get_or_insert_with(cleared);
                    copy_runs(source, from.stride, gathered, from_run, from_run, runs);
                    &gathered[..from_len]
                } else {
                    &source[..from_len]
                };
                if scatters {
                    let CacheLines(converted) = scratch.converted.get_or_insert_with(cleared);
                    let part = path.convert(settings, source, &mut converted[..to_len], runs * len);
                    let values = part.map_or_else(|e| e.index().unwrap_or(0), |all| all.values);
                    self.scatter(converted, target, values);
                    part
                } else {
                    path.convert(settings, source, &mut target[..to_len], runs * len)
                }
            };
            report.merge(part.map_err(|error| error.after(report.values, 0))?);
            done += runs;
        }
        Ok(report)
    }

    /// Puts the first `values` in their places, even if they end inside a run.
    fn scatter(&self, converted: &[u8], target: &mut [u8], values: usize) {
        let (whole, run) = (values / self.len, self.len * self.to.width);
        copy_runs(converted, run, target, self.to.stride, run, whole);
        if let rest @ [_, ..] = &converted[whole * run..values * self.to.width] {
            target[whole * self.to.stride..][..rest.len()].copy_from_slice(rest);
        }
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
