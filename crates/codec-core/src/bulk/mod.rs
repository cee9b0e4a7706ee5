//! The one driver for slices: dispatch, blocks, tails and the report.

mod absent;
pub(crate) mod loops;
pub(crate) mod simd;
pub(crate) mod tally;

use absent::Vicinity;
use loops::{by_kernel, by_value};
use simd::SimdLevel;
use tally::Tally;

use crate::format::spec_of;
use crate::kernel::{FULL, QUICK, has_kernel};
use crate::{
    ByteOrder, Decode, Encode, Error, ErrorKind, Native, NativeEndian, Options, Report, Spec,
};

/// Values go through the kernel in blocks of the first size. A block that it cannot settle is
/// tried again in smaller ones, so that one odd value sends few others down the slow path.
const BLOCK_SIZES: [usize; 2] = [2048, 64];

/// The way between a format and byte order, and `f32` or `f64`.
#[derive(Clone, Copy)]
pub(crate) struct Path {
    source: &'static Spec,
    target: &'static Spec,
    /// For a variable-length format, the least.
    source_width: usize,
    target_width: usize,
    /// Which side is `f32` or `f64` in native order: the target, or else the source.
    is_decoding: bool,
    full: Option<ByKernel>,
    quick: Option<ByKernel>,
    by_value: ByValue,
}

type ByKernel = fn(SimdLevel, &[u8], &mut [u8]) -> Tally;
type ByValue = fn(&[u8], &mut [u8], &Options) -> Result<Report, Error>;

impl Path {
    pub const fn decoding<F: Decode, O: ByteOrder, N: Native>() -> Self {
        Self::of::<F, O, N, NativeEndian>(true)
    }

    pub const fn encoding<F: Encode, O: ByteOrder, N: Native>() -> Self {
        Self::of::<N, NativeEndian, F, O>(false)
    }

    const fn of<S: Decode, SO: ByteOrder, T: Encode, TO: ByteOrder>(is_decoding: bool) -> Self {
        Self {
            source: spec_of::<S>(),
            target: spec_of::<T>(),
            source_width: if let Some(shape) = S::SHAPE { shape.width } else { 1 },
            target_width: T::MAX_LEN,
            is_decoding,
            full: if has_kernel::<S, T>(FULL) {
                Some(by_kernel::<S, SO, T, TO, FULL>)
            } else {
                None
            },
            quick: if has_kernel::<S, T>(QUICK) {
                Some(by_kernel::<S, SO, T, TO, QUICK>)
            } else {
                None
            },
            by_value: by_value::<S, SO, T, TO>,
        }
    }

    /// Converts all of `source` into the start of `target`.
    pub fn run(
        &self,
        source: &[u8],
        target: &mut [u8],
        options: &Options,
    ) -> Result<Report, Error> {
        options.check(self.target)?;
        let applies = options.simd != SimdLevel::Off && options.precision.is_none();
        let Some(full) = self.full.filter(|_| applies) else {
            return (self.by_value)(source, target, options);
        };
        let count = (source.len() / self.source_width).min(target.len() / self.target_width);
        let (source, source_rest) = source.split_at(count * self.source_width);
        let (target, target_rest) = target.split_at_mut(count * self.target_width);
        let absent = [
            options.source_absent.map(|absent| Vicinity::of(absent, self.source)),
            options.target_absent.map(|absent| Vicinity::of(absent, self.target)),
        ];
        let mut run = Run { path: self, full, options, absent, misses: 0 };
        let report = run.blocks(&BLOCK_SIZES, source, target)?;
        // Anything left over is a cut-off value or has no room, and this says which.
        (self.by_value)(source_rest, target_rest, options)
            .map_err(|error| error.after(count, source.len()))?;
        Ok(report)
    }

    /// As [`run`](Self::run), where `source` must have enough values to fill `target`.
    pub fn fill(
        &self,
        source: &[u8],
        target: &mut [u8],
        options: &Options,
    ) -> Result<Report, Error> {
        let report = self.run(source, target, options)?;
        if report.bytes < target.len() {
            let kind = ErrorKind::Truncated { needed: self.source_width, available: 0 };
            return Err(Error::new(kind, self.source).at(report.values, source.len()));
        }
        Ok(report)
    }
}

struct Run<'a> {
    path: &'a Path,
    full: ByKernel,
    options: &'a Options,
    absent: [Option<Vicinity>; 2],
    /// How many blocks in a row the quick kernel has not settled.
    misses: u32,
}

impl Run<'_> {
    fn blocks(
        &mut self,
        sizes: &[usize],
        source: &[u8],
        target: &mut [u8],
    ) -> Result<Report, Error> {
        let Path { source_width, target_width, by_value, .. } = *self.path;
        let Some((size, smaller)) = sizes.split_first() else {
            return by_value(source, target, self.options);
        };
        let mut report = Report::default();
        let targets = target.chunks_mut(size * target_width);
        for (from, to) in source.chunks(size * source_width).zip(targets) {
            let tally = self.by_kernel(from, to);
            let (natives, width) =
                if self.path.is_decoding { (&*to, target_width) } else { (from, source_width) };
            let stands = tally.flags().stand_under(self.options, self.path.target)
                && !self.absent.iter().flatten().any(|absent| absent.meets(natives, width));
            report.merge(if stands {
                tally.report(to.len() / target_width, to.len())
            } else {
                self.blocks(smaller, from, to)
                    .map_err(|error| error.after(report.values, report.values * source_width))?
            });
        }
        Ok(report)
    }

    fn by_kernel(&mut self, source: &[u8], target: &mut [u8]) -> Tally {
        // The longer that it has been no use, the more rarely the quick kernel is tried.
        if let Some(quick) = self.path.quick
            && matches!(self.misses, 0 | 1 | 8 | 64)
            && let tally = quick(self.options.simd, source, target)
            && !tally.flags().defer
        {
            self.misses = 0;
            return tally;
        }
        self.misses = if self.misses < 128 { self.misses + 1 } else { 64 };
        (self.full)(self.options.simd, source, target)
    }
}
