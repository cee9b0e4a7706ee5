//! The one driver for slices: it cuts them into blocks, tries the tiers, and adds up the report.

use crate::format::native::Native;
use crate::number::error::{Error, ErrorKind};
use crate::number::options::{Options, SimdLevel};
use crate::number::spec::Spec;
use crate::number::status::Report;
use crate::slice::CacheLines;
use crate::slice::general::Pair;
use crate::slice::groups::MOST_COUNTED;
use crate::slice::loops::Loop;
use crate::slice::route::Tiers;
use crate::vector::kernel::Tier;
use crate::vector::marks::Tally;
use crate::vector::settings::Settings;
use crate::vector::trace::{Event, record};

/// Values go through a kernel in blocks of this many.
pub(crate) const BLOCK: usize = 4 * MOST_COUNTED;
/// A block that no kernel completes is tried again in pieces of this many values, so that one
/// unusual value sends few others down the general path.
const PIECE: usize = 64;

/// The conversion of slices in one direction, between a format and `f32` or `f64`.
#[derive(Clone, Copy)]
pub(crate) struct Path {
    pub pair: &'static Pair,
    pub is_decoding: bool,
    /// For a variable-length format, the least.
    pub source_width: usize,
    pub target_width: usize,
    pub tiers: Tiers,
}

impl Path {
    /// Fills `out` from exactly as many values.
    #[inline(always)]
    pub fn decode<N: Native>(
        &self,
        settings: &Settings,
        bytes: &[u8],
        out: &mut [N],
    ) -> Result<Report, Error> {
        let (count, target) = (out.len(), bytemuck::cast_slice_mut(out));
        match self.short(settings, bytes, target, count) {
            Some(report) => Ok(report),
            None => self.fill(settings, bytes, target),
        }
    }

    /// Writes `values` at the start of `out`.
    #[inline(always)]
    pub fn encode<N: Native>(
        &self,
        settings: &Settings,
        values: &[N],
        out: &mut [u8],
    ) -> Result<Report, Error> {
        self.convert(settings, bytemuck::cast_slice(values), out, values.len())
    }

    /// As [`run`](Self::run), where `source` is likely to hold `count` values.
    #[inline(always)]
    pub fn convert(
        &self,
        settings: &Settings,
        source: &[u8],
        target: &mut [u8],
        count: usize,
    ) -> Result<Report, Error> {
        match self.short(settings, source, target, count) {
            Some(report) => Ok(report),
            None => self.run(settings, source, target),
        }
    }

    /// Converts one block, if a kernel can. It is small enough to inline, so that a short call costs
    /// little more than its loop.
    #[inline(always)]
    fn short(
        &self,
        settings: &Settings,
        source: &[u8],
        target: &mut [u8],
        count: usize,
    ) -> Option<Report> {
        if count > BLOCK || source.len() != count * self.source_width {
            return None;
        }
        let target = target.get_mut(..count * self.target_width)?;
        let (_, tally) = self.by_kernel(Tier::Ordinary, settings, source, target, count)?;
        Some(tally.report(count, target.len()))
    }

    /// Converts the first `count` values, at most a block, in the first tier from `lowest` on that
    /// accepts them all. It may also write to the rest of `target`.
    #[inline(always)]
    pub fn by_kernel(
        &self,
        lowest: Tier,
        settings: &Settings,
        source: &[u8],
        target: &mut [u8],
        count: usize,
    ) -> Option<(Tier, Tally)> {
        let (mut tier, mut run) = self.tiers.first(lowest, settings)?;
        loop {
            let tally = run(settings, source, target, count);
            if tally.is_complete(settings.options.strict) {
                record(Event::Kernel(tier));
                return Some((tier, tally));
            }
            (tier, run) = self.tier_after(tier, settings)?;
        }
    }

    /// It is not inlined, so that a short call has only the steps for its first tier.
    #[cold]
    #[inline(never)]
    fn tier_after(&self, tier: Tier, settings: &Settings) -> Option<(Tier, Loop)> {
        self.tiers.first(tier.next()?, settings)
    }

    /// Converts all of `source` into the start of `target`.
    pub fn run(
        &self,
        settings: &Settings,
        source: &[u8],
        target: &mut [u8],
    ) -> Result<Report, Error> {
        let Some((fastest, _)) = self.tiers.first(Tier::Ordinary, settings) else {
            return self.without_kernels(settings, source, target);
        };
        let count = (source.len() / self.source_width).min(target.len() / self.target_width);
        let (source, source_rest) = source.split_at(count * self.source_width);
        let (target, target_rest) = target.split_at_mut(count * self.target_width);
        let backoff = Backoff { tier: fastest, blocks_left: 0, length: 0 };
        let mut driver = Driver { path: self, settings, fastest, backoff };
        // A few values go first. They show cheaply which tier the data needs, and they align the
        // stores of the rest with the cache lines.
        let to_next_line = target.as_ptr().addr().wrapping_neg() % align_of::<CacheLines<u8>>();
        let head = if count > BLOCK { PIECE + to_next_line / self.target_width } else { 0 };
        let (target_head, target) = target.split_at_mut(head * self.target_width);
        let (source_head, source_body) = source.split_at(head * self.source_width);
        let mut report = driver.blocks(BLOCK, source_head, target_head)?;
        report.merge(
            driver
                .blocks(BLOCK, source_body, target)
                .map_err(|error| error.after(head, source_head.len()))?,
        );
        // Anything left over is cut off or has no room. The general path makes that error.
        self.by_general_path(settings, source_rest, target_rest)
            .map_err(|error| error.after(count, source.len()))?;
        Ok(report)
    }

    /// As [`run`](Self::run), by the loop for shortest digits wherever there is one and it can.
    fn without_kernels(
        &self,
        settings: &Settings,
        source: &[u8],
        target: &mut [u8],
    ) -> Result<Report, Error> {
        let Options { precision, exact_value, simd, .. } = settings.options;
        let keeps_digits =
            precision.is_none() && !exact_value && settings.absent.number().is_none();
        let Some(run) =
            self.tiers.shortest_digits.filter(|_| keeps_digits && simd != SimdLevel::Off)
        else {
            return self.by_general_path(settings, source, target);
        };
        let (mut report, width) = (Report::default(), self.source_width);
        while let Some(rest @ [_, ..]) = source.get(report.values * width..) {
            report.merge(run(rest, &mut target[report.bytes..]));
            let (done, room) = (report.values * width, &mut target[report.bytes..]);
            let part =
                self.by_general_path(settings, &source[done..source.len().min(done + width)], room);
            report.merge(part.map_err(|error| error.after(report.values, done))?);
        }
        Ok(report)
    }

    /// As [`run`](Self::run), by the general path alone.
    fn by_general_path(
        &self,
        settings: &Settings,
        source: &[u8],
        target: &mut [u8],
    ) -> Result<Report, Error> {
        if self.is_decoding {
            let native = Settings { options: settings.decoding(), ..Settings::NATIVE };
            self.pair.convert((source, settings), (target, &native))
        } else {
            self.pair.convert((source, &Settings::NATIVE), (target, settings))
        }
    }

    /// As [`run`](Self::run), where `source` must have enough values to fill `target`.
    fn fill(&self, settings: &Settings, source: &[u8], target: &mut [u8]) -> Result<Report, Error> {
        let result = self.run(settings, source, target);
        require_filled(result, (self.pair.source, self.source_width), source, target)
    }
}

/// Fails unless decoding `source`, whose values have this format and width, has filled `target`.
#[inline]
pub(crate) fn require_filled(
    result: Result<Report, Error>,
    (format, needed): (&Spec, usize),
    source: &[u8],
    target: &[u8],
) -> Result<Report, Error> {
    // The output is a slice of floats, so the error names the format that is being read.
    let report = result.map_err(|error| match error.kind() {
        ErrorKind::OutputTooSmall => error.in_format(format),
        _ => error,
    })?;
    if report.bytes < target.len() {
        let kind = ErrorKind::Truncated { needed, available: 0 };
        return Err(Error::new(kind, format).at(report.values, source.len()));
    }
    Ok(report)
}

/// A call on many blocks.
struct Driver<'a> {
    path: &'a Path,
    settings: &'a Settings,
    fastest: Tier,
    backoff: Backoff,
}

/// When a block needs a slower tier, the next blocks start there. The more often in a row that has
/// happened, the more blocks do.
struct Backoff {
    tier: Tier,
    blocks_left: usize,
    length: usize,
}

impl Driver<'_> {
    fn blocks(&mut self, size: usize, source: &[u8], target: &mut [u8]) -> Result<Report, Error> {
        let Path { source_width, target_width, .. } = *self.path;
        let mut report = Report::default();
        for (from, to) in
            source.chunks(size * source_width).zip(target.chunks_mut(size * target_width))
        {
            let count = from.len() / source_width;
            let part = match self.block(from, to, count) {
                Some(tally) => Ok(tally.report(count, to.len())),
                None if count > PIECE => self.blocks(PIECE, from, to),
                None => self.path.by_general_path(self.settings, from, to),
            };
            report.merge(
                part.map_err(|error| error.after(report.values, report.values * source_width))?,
            );
        }
        Ok(report)
    }

    fn block(&mut self, source: &[u8], target: &mut [u8], count: usize) -> Option<Tally> {
        const LONGEST_BACKOFF: usize = 64;

        let backoff = &mut self.backoff;
        let lowest = if backoff.blocks_left > 0 { backoff.tier } else { self.fastest };
        let (tier, tally) = self.path.by_kernel(lowest, self.settings, source, target, count)?;
        if tier > lowest {
            let length = (8 * backoff.length).clamp(2, LONGEST_BACKOFF);
            *backoff = Backoff { tier, blocks_left: length, length };
        } else if backoff.blocks_left > 0 {
            backoff.blocks_left -= 1;
        } else {
            backoff.length = 0;
        }
        Some(tally)
    }
}
