//! The driver for slices: blocks, tiers and the report.

use crate::format::bytes::{Decode, Encode};
use crate::format::native::Native;
use crate::number::error::{Error, ErrorKind};
use crate::number::options::SimdLevel;
use crate::number::status::Report;
use crate::vector::by_value::Pair;
use crate::vector::lanes::width_of;
use crate::vector::route::{Tier, Tiers};
use crate::vector::settings::Settings;
use crate::vector::slots::through_slots;
use crate::vector::tally::Tally;
use crate::vector::word::{CacheLines, MOST_LANES};

/// Values go through a kernel in blocks of this many.
pub(crate) const BLOCK: usize = 4 * MOST_LANES;
/// A block that no kernel settles is tried again in pieces, so that one odd value sends few others
/// down the general path.
const PIECE: usize = 64;

/// The way between a format and `f32` or `f64`.
#[derive(Clone, Copy)]
pub(crate) struct Path {
    pair: &'static Pair,
    is_decoding: bool,
    /// For a variable-length format, the least.
    source_width: usize,
    target_width: usize,
    tiers: Option<Tiers>,
    has_odd_width: bool,
}

impl Path {
    pub const fn decoding<F: Decode, N: Native>() -> Self {
        Self::of::<F, N, true>()
    }

    pub const fn encoding<F: Encode, N: Native>() -> Self {
        Self::of::<N, F, false>()
    }

    const fn of<S: Decode, T: Encode, const DECODING: bool>() -> Self {
        Self {
            pair: const { &Pair::of::<S, T>() },
            is_decoding: DECODING,
            source_width: width_of::<S>(),
            target_width: T::MAX_LEN,
            tiers: Tiers::of::<S, T, DECODING>(),
            has_odd_width: !(width_of::<S>() * T::MAX_LEN).is_power_of_two(),
        }
    }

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

    /// The whole of a call of one block in which nothing goes wrong. It is small enough to inline,
    /// so that such a call costs little more than the kernel's own.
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
        let tally = self.settle(settings, source, target, count)?;
        Some(tally.report(count, target.len()))
    }

    /// Converts the first `count` values, at most a block, if a kernel can. Slices that go on past
    /// them may be converted to their ends, where that fills a vector.
    #[inline(always)]
    pub fn settle(
        &self,
        settings: &Settings,
        source: &[u8],
        target: &mut [u8],
        count: usize,
    ) -> Option<Tally> {
        let tiers = self.tiers.as_ref().filter(|_| settings.options.simd != SimdLevel::Off)?;
        for quick in tiers.quick(settings) {
            if let Some(quick) = quick
                && let tally @ Some(_) = self.attempt(quick, settings, source, target, count)
            {
                return tally;
            }
        }
        self.attempt(tiers.full, settings, source, target, count)
    }

    #[inline(always)]
    fn attempt(
        &self,
        tier: Tier,
        settings: &Settings,
        source: &[u8],
        target: &mut [u8],
        count: usize,
    ) -> Option<Tally> {
        let tally = if self.has_odd_width {
            let source = &source[..count * self.source_width];
            let target = &mut target[..count * self.target_width];
            through_slots(tier, settings, (source, self.source_width), (target, self.target_width))
        } else {
            tier(settings, source, target, count)
        };
        tally.stands(settings.options.strict).then_some(tally)
    }

    /// Converts all of `source` into the start of `target`.
    pub fn run(
        &self,
        settings: &Settings,
        source: &[u8],
        target: &mut [u8],
    ) -> Result<Report, Error> {
        let Some(tiers) = self.tiers.filter(|_| settings.options.simd != SimdLevel::Off) else {
            return self.by_value(settings, source, target);
        };
        let count = (source.len() / self.source_width).min(target.len() / self.target_width);
        let (source, source_rest) = source.split_at(count * self.source_width);
        let (target, target_rest) = target.split_at_mut(count * self.target_width);
        let mut driver = Driver { path: self, tiers, settings, pauses: Default::default() };
        // A few values go first. They show cheaply which kernels the data is too odd for, and the
        // rest are then stored in whole lines of the cache.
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
        // Anything left over is a cut-off value or has no room, and this says which.
        self.by_value(settings, source_rest, target_rest)
            .map_err(|error| error.after(count, source.len()))?;
        Ok(report)
    }

    /// As [`run`](Self::run), by the general path alone.
    fn by_value(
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
        // The output is a slice of floats, so what is worth naming is the format being read.
        let report = self.run(settings, source, target).map_err(|error| match error.kind() {
            ErrorKind::OutputTooSmall => error.in_format(self.pair.source),
            _ => error,
        })?;
        if report.bytes < target.len() {
            let kind = ErrorKind::Truncated { needed: self.source_width, available: 0 };
            return Err(Error::new(kind, self.pair.source).at(report.values, source.len()));
        }
        Ok(report)
    }
}

/// A call on many blocks.
struct Driver<'a> {
    path: &'a Path,
    tiers: Tiers,
    settings: &'a Settings,
    /// For each quick kernel.
    pauses: [Pause; 2],
}

/// How many blocks pass a quick kernel by: the more, the longer it has been of no use.
#[derive(Default)]
struct Pause {
    left: usize,
    last: usize,
}

impl Driver<'_> {
    fn blocks(&mut self, size: usize, source: &[u8], target: &mut [u8]) -> Result<Report, Error> {
        let Path { source_width, target_width, .. } = *self.path;
        let mut report = Report::default();
        for (from, to) in
            source.chunks(size * source_width).zip(target.chunks_mut(size * target_width))
        {
            let count = from.len() / source_width;
            let part = match self.by_kernel(from, to, count) {
                Some(tally) => Ok(tally.report(count, to.len())),
                None if count > PIECE => self.blocks(PIECE, from, to),
                None => self.path.by_value(self.settings, from, to),
            };
            report.merge(
                part.map_err(|error| error.after(report.values, report.values * source_width))?,
            );
        }
        Ok(report)
    }

    fn by_kernel(&mut self, source: &[u8], target: &mut [u8], count: usize) -> Option<Tally> {
        const LONGEST_PAUSE: usize = 64;

        let mut attempt = |tier| self.path.attempt(tier, self.settings, source, target, count);
        for (quick, pause) in self.tiers.quick(self.settings).into_iter().zip(&mut self.pauses) {
            if pause.left > 0 {
                pause.left -= 1;
            } else if let tally @ Some(_) = quick.and_then(&mut attempt) {
                pause.last = 0;
                return tally;
            } else {
                let length = (8 * pause.last).clamp(2, LONGEST_PAUSE);
                *pause = Pause { left: length, last: length };
            }
        }
        attempt(self.tiers.full)
    }
}
