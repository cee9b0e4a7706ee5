//! The loop that the compiler makes vectors of, and the choice of instructions for it.

use core::hint::select_unpredictable as select;

use crate::format::bytes::{Decode, Encode};
use crate::number::options::SimdLevel;
use crate::vector::settings::Settings;
use crate::vector::tally::{DEFERRED, Sums, Tally};
use crate::vector::word::{GROUP, Integer, MOST_LANES, Word};

/// Converts one value with no branch. It gives the general path's bits and status, or defers.
pub(super) trait Kernel: Sized {
    type Source: Decode;
    type Target: Encode;
    type Word: Word;

    /// Whether its only mark is to defer, so that there is nothing to count.
    const ONLY_DEFERS: bool = false;

    /// Works out what is the same for every value, unless the settings need another path.
    fn new(settings: &Settings) -> Option<Self>;

    /// `AVX512` is also true where there are no x86 vectors: it says which instructions are cheap.
    fn convert<const AVX512: bool>(&self, slot: &[u8]) -> Lane<Self::Word>;
}

/// A kernel's result.
#[derive(Clone, Copy, Default)]
pub(super) struct Lane<W> {
    /// The target's, in order, at the start of the word.
    pub bytes: W,
    pub marks: W,
}

impl<W: Word> Lane<W> {
    #[inline(always)]
    pub fn new(bytes: W, marks: i64) -> Self {
        Self { bytes, marks: W::of(marks) }
    }

    #[inline(always)]
    pub fn deferred() -> Self {
        Self::new(W::of(0), DEFERRED)
    }

    #[inline(always)]
    pub fn replace_if(self, condition: bool, other: Self) -> Self {
        Self {
            bytes: select(condition, other.bytes, self.bytes),
            marks: select(condition, other.marks, self.marks),
        }
    }

    /// Writes the bytes, and gives the marks.
    #[inline(always)]
    fn store(self, slot: &mut [u8]) -> W {
        self.bytes.store(slot);
        self.marks
    }

    /// Replaces the marks alone.
    #[inline(always)]
    pub fn mark_if(self, condition: bool, marks: i64) -> Self {
        Self { marks: select(condition, W::of(marks), self.marks), ..self }
    }
}

/// How far apart a kernel finds the values of a format this wide. Vectors have no odd lanes.
pub(super) const fn slot(width: usize) -> usize {
    width.next_power_of_two()
}

/// The least length of a value in bytes.
pub(super) const fn width_of<F: Decode>() -> usize {
    if let Some(shape) = F::SHAPE { shape.width } else { 1 }
}

/// Runs kernel `K` over `count` slots, with the best instructions that the CPU and the options allow.
///
/// Vectors take whole groups. The last runs on past `count` if the slices have room, and otherwise
/// starts early and converts some values again. Either way, only the lanes that are new are tallied.
pub(super) fn run<K: Kernel>(
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Tally {
    let Some(kernel) = K::new(settings) else { return Tally::DEFERRED };
    let (from, to) = const { (slot(width_of::<K::Source>()), slot(K::Target::MAX_LEN)) };
    let room = (source.len() / from).min(target.len() / to);
    let level = if room < GROUP { Level::Baseline } else { Level::best(settings.options.simd) };
    // Clearing these bits of a length leaves whole groups.
    let odd = if matches!(level, Level::Baseline) { 0 } else { GROUP - 1 };
    let count = count.min(room);
    let end = if (count + odd) & !odd <= room { (count + odd) & !odd } else { count };

    let (mut tally, mut done) = (Tally::default(), 0);
    while done < count {
        let start = done.min(end - odd - 1);
        let len = if K::ONLY_DEFERS { end - start } else { (end - start).min(MOST_LANES) } & !odd;
        let first_weight = if start < done {
            GROUP - (done - start)
        } else {
            GROUP + MOST_LANES - (count - done).min(MOST_LANES)
        };
        let weights =
            K::Word::weights().get(first_weight * size_of::<K::Word>()..).unwrap_or_default();
        let sources = source.get(start * from..(start + len) * from).unwrap_or_default();
        let targets = target.get_mut(start * to..).unwrap_or_default();
        tally += level.run(&kernel, sources, targets, weights);
        done = start + len;
    }
    tally
}

#[derive(Clone, Copy)]
enum Level {
    #[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
    Avx512(fearless_simd::Avx512),
    #[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
    Avx2(fearless_simd::Avx2),
    /// What the build assumes.
    Baseline,
}

#[cfg(not(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64"))))]
impl Level {
    #[inline(always)]
    fn best(_: SimdLevel) -> Self {
        Self::Baseline
    }

    #[inline(always)]
    fn run<K: Kernel>(self, kernel: &K, source: &[u8], target: &mut [u8], weights: &[u8]) -> Tally {
        with_baseline(kernel, source, target, weights)
    }
}

#[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
impl Level {
    #[inline(always)]
    fn best(cap: SimdLevel) -> Self {
        let level = fearless_simd::Level::new();
        match (cap, level.as_avx512(), level.as_avx2()) {
            (SimdLevel::Best, Some(avx512), _) => Self::Avx512(avx512),
            (SimdLevel::Best | SimdLevel::Avx2, _, Some(avx2)) => Self::Avx2(avx2),
            _ => Self::Baseline,
        }
    }

    #[inline(always)]
    fn run<K: Kernel>(self, kernel: &K, source: &[u8], target: &mut [u8], weights: &[u8]) -> Tally {
        fearless_simd::kernel!(
            #[inline(always)]
            fn with_avx512(
                _token: Avx512,
                kernel: &impl Kernel,
                source: &[u8],
                target: &mut [u8],
                weights: &[u8],
            ) -> Tally {
                each::<_, true, GROUP>(kernel, source, target, weights)
            }
        );
        fearless_simd::kernel!(
            #[inline(always)]
            fn with_avx2(
                _token: Avx2,
                kernel: &impl Kernel,
                source: &[u8],
                target: &mut [u8],
                weights: &[u8],
            ) -> Tally {
                each::<_, false, GROUP>(kernel, source, target, weights)
            }
        );
        match self {
            Self::Avx512(token) => with_avx512(token, kernel, source, target, weights),
            Self::Avx2(token) => with_avx2(token, kernel, source, target, weights),
            Self::Baseline => with_baseline(kernel, source, target, weights),
        }
    }
}

#[inline(never)]
fn with_baseline<K: Kernel>(kernel: &K, source: &[u8], target: &mut [u8], weights: &[u8]) -> Tally {
    each::<K, { !cfg!(target_arch = "x86_64") }, 1>(kernel, source, target, weights)
}

/// The loop itself, over as many slots as `source` has, which the compiler is shown to be a
/// multiple of `GROUP`.
#[inline(always)]
pub(super) fn each<K: Kernel, const AVX512: bool, const GROUP: usize>(
    kernel: &K,
    source: &[u8],
    target: &mut [u8],
    weights: &[u8],
) -> Tally {
    let (from, to, word) =
        const { (slot(width_of::<K::Source>()), slot(K::Target::MAX_LEN), size_of::<K::Word>()) };
    let len = source.len() / from / GROUP * GROUP;
    let Some(target) = target.get_mut(..len * to) else { return Tally::DEFERRED };
    let slots = source[..len * from].chunks_exact(from).zip(target.chunks_exact_mut(to));
    let mut sums = Sums::default();
    if const { GROUP > 1 && !K::ONLY_DEFERS } {
        let Some(weights) = weights.get(..len * word) else { return Tally::DEFERRED };
        for ((from, to), weight) in slots.zip(weights.chunks_exact(word)) {
            sums.add(kernel.convert::<AVX512>(from).store(to), K::Word::load(weight));
        }
    } else {
        for (from, to) in slots {
            let marks = kernel.convert::<AVX512>(from).store(to);
            if K::ONLY_DEFERS { sums.note(marks) } else { sums.add(marks, !K::Word::of(0)) }
        }
    }
    sums.tally()
}
