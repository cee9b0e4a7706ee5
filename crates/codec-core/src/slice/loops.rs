//! The loop over a kernel, which the compiler vectorises for whatever CPU it is building for.

use core::hint::black_box;

use crate::format::fixed::FixedWidth;
use crate::number::options::SimdLevel;
use crate::slice::groups::{self, Geometry, MOST_COUNTED, Prepared};
use crate::slice::{few, two_steps};
use crate::vector::kernel::Kernel;
use crate::vector::marks::{Marks, Sums, Tally};
use crate::vector::order::Order;
use crate::vector::settings::Settings;
use crate::vector::trace::{Event, record};
use crate::vector::word::Word;

/// Converts the first `count` values. If both slices go on past them, it may convert more values to
/// fill a vector, but it does not count those.
pub(crate) type Loop = fn(&Settings, source: &[u8], target: &mut [u8], count: usize) -> Tally;

/// How far apart a loop finds the values of a format. Vectors have no lanes of an odd width.
pub(super) const fn slot(width: usize) -> usize {
    if width <= size_of::<u64>() { width.next_power_of_two() } else { width }
}

/// The slots of kernel `K`'s source and target.
pub(super) const fn slots<K: Kernel>() -> (usize, usize) {
    (slot(K::Source::WIDTH), slot(K::Target::WIDTH))
}

/// The width of kernel `K`'s format, as against its float.
pub(super) const fn stored_width<K: Kernel>() -> usize {
    if K::DECODING { K::Source::WIDTH } else { K::Target::WIDTH }
}

const fn geometry<K: Kernel>() -> Geometry {
    let (from, to) = slots::<K>();
    let mask = if K::HAS_TWO_STEPS { None } else { Some(size_of::<K::Word>()) };
    let longest = if matches!(K::MARKS, Marks::OnlyDeferred) { usize::MAX } else { MOST_COUNTED };
    Geometry { from, to, mask, longest }
}

/// SSE2 has two wide lanes, no select and no variable shift, so only the simplest steps gain.
const fn gains_from_sse2<K: Kernel>() -> bool {
    K::IS_SHORT && !K::IS_RARE && size_of::<K::Word>() == size_of::<u32>()
}

/// Whether the baseline is the only loop that a build has. If it is not, it mostly converts single
/// values, so it is not worth a copy for each byte order.
const BASELINE_IS_BEST: bool = !cfg!(x86_dispatch);

/// The [`Loop`] of kernel `K`, over values that are in slots.
pub(super) fn run<K: Kernel>(
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Tally {
    // Frames have many short runs, and they are read far more often than they are written.
    if const { K::DECODING && K::IS_SHORT && matches!(stored_width::<K>(), 2 | 4) } && count == 1 {
        return few::one::<K>(settings, source, target).unwrap_or(Tally::DEFERRED);
    }
    #[cfg(x86_dispatch)]
    if const { K::TAKES_FEW && matches!(stored_width::<K>(), 2 | 4) }
        && (few::LANES..=few::MOST).contains(&count)
        && let Some(tally) = super::x86::run_few::<K>(settings, source, target, count)
    {
        return tally;
    }
    let Some(kernel) = K::new(settings) else { return Tally::DEFERRED };
    let kernel = InOrder { kernel, little_endian: settings.little_endian };
    groups::run(const { &geometry::<K>() }, settings.options.simd, (source, target), count, &kernel)
}

struct InOrder<K> {
    kernel: K,
    little_endian: bool,
}

impl<K: Kernel> Prepared for InOrder<K> {
    fn convert(&self, _level: SimdLevel, source: &[u8], target: &mut [u8], _masks: &[u8]) -> Tally {
        let Self { kernel, little_endian } = self;
        #[cfg(x86_dispatch)]
        if let Some(tally) =
            super::x86::run((kernel, *little_endian), _level, source, target, _masks)
        {
            return tally;
        }
        baseline(kernel, *little_endian, source, target)
    }
}

/// Runs `f`, which must be inlined, with AVX2 if the CPU has it. It is for loops that are not
/// kernels.
#[inline(always)]
pub fn with_best_instructions<R>(f: impl FnOnce() -> R) -> R {
    #[cfg(x86_dispatch)]
    if let Some(avx2) = fearless_simd::Level::new().as_avx2() {
        return fearless_simd::Simd::vectorize(avx2, f);
    }
    f()
}

/// The loop with the instructions that the build assumes: NEON, simd128 or SSE2.
#[inline(always)]
fn baseline<K: Kernel>(kernel: &K, little_endian: bool, source: &[u8], target: &mut [u8]) -> Tally {
    /// SSE2 lacks these instructions too, but its loop is mostly scalar, where they are cheap.
    const WIDE_OPS: bool = !cfg!(target_family = "wasm");

    record(Event::Instructions(SimdLevel::Baseline));
    if const { BASELINE_IS_BEST } {
        in_known_order::<K, WIDE_OPS, 1>(kernel, little_endian, source, target, &[])
    } else {
        each::<K, WIDE_OPS, 1>(kernel, Order::new(little_endian), source, target, &[])
    }
}

/// As [`each`], with a loop for each byte order if the kernel is short. In a long kernel, selecting
/// the order in each lane takes a small part of the time, and a second loop would double its size.
#[inline(always)]
pub(super) fn in_known_order<K: Kernel, const WIDE_OPS: bool, const MULTIPLE: usize>(
    kernel: &K,
    little_endian: bool,
    source: &[u8],
    target: &mut [u8],
    counted: &[u8],
) -> Tally {
    if const { !K::IS_SHORT || K::Source::WIDTH == 1 || K::Target::WIDTH == 1 } {
        each::<K, WIDE_OPS, MULTIPLE>(kernel, Order::new(little_endian), source, target, counted)
    } else if little_endian {
        each::<K, WIDE_OPS, MULTIPLE>(kernel, Order::new(true), source, target, counted)
    } else {
        each::<K, WIDE_OPS, MULTIPLE>(kernel, Order::new(false), source, target, counted)
    }
}

/// Converts every slot of `source`. Their number is a `MULTIPLE`, which spares a vector loop its
/// scalar tail. If that is above 1, `counted` has a word for each slot, which masks its marks.
#[inline(always)]
pub(super) fn each<K: Kernel, const WIDE_OPS: bool, const MULTIPLE: usize>(
    kernel: &K,
    order: Order,
    source: &[u8],
    target: &mut [u8],
    counted: &[u8],
) -> Tally {
    record(Event::Loop { wide_ops: WIDE_OPS });
    if const { K::HAS_TWO_STEPS && (MULTIPLE > 1 || BASELINE_IS_BEST) } {
        return two_steps::each::<K, MULTIPLE>(kernel, order, source, target);
    }
    let ((from, to), word) = const { (slots::<K>(), size_of::<K::Word>()) };
    let (read, write) = if K::DECODING { (order, Order::NATIVE) } else { (Order::NATIVE, order) };
    let len = source.len() / from / MULTIPLE * MULTIPLE;
    let Some(target) = target.get_mut(..len * to) else { return Tally::DEFERRED };
    let slots = source[..len * from].chunks_exact(from).zip(target.chunks_exact_mut(to));
    let mut sums = Sums::default();
    if const { MULTIPLE > 1 && !matches!(K::MARKS, Marks::OnlyDeferred) } {
        let Some(masks) = counted.get(..len * word) else { return Tally::DEFERRED };
        for ((from, to), mask) in slots.zip(masks.chunks_exact(word)) {
            let lane = kernel.convert::<WIDE_OPS>(from, read);
            write.write::<K::Target, _>(lane.bits, to);
            sums.add(lane.marks & K::Word::load(mask), K::MARKS);
        }
    } else {
        for (from, to) in slots {
            if const { MULTIPLE == 1 && !BASELINE_IS_BEST && !gains_from_sse2::<K>() } {
                // This keeps the compiler from making vectors, which would double the loop's size.
                black_box(());
            }
            let lane = kernel.convert::<WIDE_OPS>(from, read);
            write.write::<K::Target, _>(lane.bits, to);
            sums.add(lane.marks, K::MARKS);
        }
    }
    sums.tally(K::MARKS)
}
