//! The loop that the compiler makes vectors of, and the choice of instructions for it.

use core::hint::select_unpredictable as select;

use crate::format::bytes::{Decode, Encode};
use crate::vector::settings::Settings;
use crate::vector::tally::{DEFERRED, Marks, Sums, Tally};
use crate::vector::word::Word;

/// Converts one value with no branch. It gives the general path's bits and status, or defers.
pub(super) trait Kernel: Sized {
    type Source: Decode;
    type Target: Encode;
    type Word: Word;

    const MARKS: Marks = Marks::Any;
    /// Whether short calls on it are common enough for a copy of the way to its loops. One for
    /// every kernel would add a twentieth to a binary that has every format.
    const HAS_OWN_DISPATCH: bool = true;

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
    if const { GROUP > 1 && !matches!(K::MARKS, Marks::OnlyDeferred) } {
        let Some(weights) = weights.get(..len * word) else { return Tally::DEFERRED };
        for ((from, to), weight) in slots.zip(weights.chunks_exact(word)) {
            sums.add(kernel.convert::<AVX512>(from).store(to) & K::Word::load(weight), K::MARKS);
        }
    } else {
        for (from, to) in slots {
            sums.add(kernel.convert::<AVX512>(from).store(to), K::MARKS);
        }
    }
    sums.tally(K::MARKS)
}
